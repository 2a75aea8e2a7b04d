package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"lambdaroute/circuit"
	"lambdaroute/internal/report"
	"lambdaroute/router"
)

func (a *app) routeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "route CIRCUIT",
		Short: "Route a circuit and report on it",
		Long: `Route a circuit and report on it.

CIRCUIT is a Labyrinth, ISPD 2007/2008, ISPD 2024 (.cap), Bookshelf, YAL or DEF
file, told apart by content. After Ctrl-C or --time-limit, the best routing so
far is still reported and written.`,
		Example: `  router route --demo
  router route ibm01.modified.txt --lambda 4 --effort high --out out
  router route adaptec1.gr.gz --out out --write solution
  router route gcd.def --lef Nangate45.lef --out out
  router route changed.gr --from out/routes.json --effort fast --out out2`,
		Args: arguments("CIRCUIT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("from") && a.from == "" {
				return usageError{errors.New("--from is empty: name a routing, or leave the flag out")}
			}
			return a.routeOne(cmd.Context(), a.paths(args)[0])
		},
	}
	a.acceptDemo(cmd)
	// It is no setting, since a file of one circuit's routes serves no other run.
	cmd.Flags().StringVar(&a.from, "from", "", "start from the routes.json, contest solution or guides in this `FILE`")
	a.accept(cmd, routingSettings, outputSettings, "bound json fail-on-overflow", circuitSettings)
	return cmd
}

func (a *app) estimateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "estimate CIRCUIT",
		Short: "Estimate a circuit's congestion without routing it",
		Example: `  router estimate --demo
  router estimate ibm01.modified.txt --lambda 4 --out out`,
		Args: arguments("CIRCUIT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			a.routing.StopAfter = router.StageEstimate
			return a.routeOne(cmd.Context(), a.paths(args)[0])
		},
	}
	a.acceptDemo(cmd)
	a.accept(cmd, "lambda estimate layers stack turn same-stack model pins capacity-scale threads seed memory-limit out write", "json", circuitSettings)
	return cmd
}

func (a *app) routeOne(ctx context.Context, path string) error {
	options, err := a.routerOptions()
	if err != nil {
		return err
	}
	in, err := a.openInput(ctx, path)
	if err != nil {
		return err
	}
	if options, err = a.fitTo(in.Circuit, options); err != nil {
		return err
	}
	if a.from != "" {
		start := time.Now()
		if options.From, err = a.readStart(ctx, in.Circuit); err != nil {
			return err
		}
		in.reading += time.Since(start)
		if err := options.Validate(); err != nil {
			return usageError{err}
		}
	}
	plan, err := a.planOutput(a.out, in.Circuit, []router.Options{options})
	if err != nil {
		return err
	}
	run, err := a.routeInput(ctx, in, options, "")
	if errors.Is(err, router.ErrBadStart) {
		return fmt.Errorf("%s: %w", a.from, err)
	}
	if err != nil {
		return err
	}
	// Files come first, since a closed pipe ends the process.
	err = a.writeOutput(plan, []report.Run{run})
	if a.json {
		err = errors.Join(err, report.WriteJSON(a.stdout, run.Summary))
	} else {
		err = errors.Join(err, report.WriteText(a.stdout, run.Summary))
	}
	if err != nil {
		return err
	}
	return a.judge(run.Summary)
}

// routeInput routes a circuit and shows its progress, under a label if there
// are several runs.
func (a *app) routeInput(ctx context.Context, in input, options router.Options, label string) (report.Run, error) {
	progress := a.showProgress(label)
	options.Progress, options.MemoryLimit = progress.update, a.memoryLimit()
	for _, warning := range report.StackWarnings(in.Circuit, options.Architecture) {
		progress.update(router.Event{Warning: warning})
	}
	var result *router.Result
	var err error
	start := time.Now()
	progress.during(func() { result, err = router.Route(ctx, in.Circuit, options) })
	elapsed := time.Since(start)
	if err != nil {
		return report.Run{}, err
	}
	run := report.NewRun(result, options, in.reading, elapsed)
	if run.Summary.Routed != nil {
		a.addLaterFigures(ctx, run, in.HasTruePins() || options.Architecture.Pins == circuit.Exact, options)
	}
	return run, nil
}

// addLaterFigures adds what takes more work once the routing is there. An
// interrupt only leaves these figures out.
func (a *app) addLaterFigures(ctx context.Context, run report.Run, hasTruePins bool, options router.Options) {
	if hasTruePins && run.Outcome != router.TimedOut && ctx.Err() == nil {
		if steiner, wire, err := run.PinLengths(ctx, options.Threads); err == nil {
			run.Summary.PinSteinerLength, run.Summary.PinWirelength = &steiner, &wire
		}
	}
	if a.bound && ctx.Err() == nil {
		if bound, err := router.ProveBound(ctx, run.Result, options); err == nil {
			run.Summary.AddBound(bound)
		}
	}
}

// judge returns the error, if any, with which a command ends after these runs.
func (a *app) judge(summaries ...*report.Summary) error {
	failed, overflow := 0, false
	for _, s := range summaries {
		if s.HasFailed() {
			failed++
		}
		overflow = overflow || s.Routed != nil && s.TotalOverflow > 0
	}
	switch {
	case failed > 0:
		return fmt.Errorf("%d of %s failed", failed, report.Count(len(summaries), "run"))
	case overflow && a.failOnOverflow:
		return errOverflow
	}
	return nil
}
