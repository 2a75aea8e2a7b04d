package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"lambdaroute/internal/report"
	"lambdaroute/internal/textio"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check CIRCUIT ROUTES",
		Short: "Verify a routing, this program's or another's, and recount its figures",
		Long: `Verify a routing, this program's or another's, and recount its figures.

ROUTES is a routes.json, an ISPD 2008 or 2024 contest solution or a file of route
guides, told apart by content. A routes.json brings its own λ, stack and grid.
The exit status is 1 for an illegal routing; overflow is legal.`,
		Example: `  router check ibm01.modified.txt out/routes.json
  router check adaptec1.gr.gz solution.txt --json
  router check ariane133.cap solution.txt --out peer
  router check gcd.def out/routes.guide --lef Nangate45.lef`,
		Args: arguments("CIRCUIT", "ROUTES"),
		RunE: func(cmd *cobra.Command, args []string) error {
			paths := a.paths(args)
			return a.check(cmd.Context(), paths[0], paths[1])
		},
	}
	a.acceptDemo(cmd)
	// The settings of the same names are for route, whose report this would replace.
	cmd.Flags().StringVar(&a.out, "out", "", "write the report that route would to this `DIR`")
	cmd.Flags().Var(many(&a.write, enumeration(outputHTML)), "write", "which of summary, edges, images and html to write (unset: all)")
	a.accept(cmd, "threads memory-limit json fail-on-overflow", circuitSettings)
	return cmd
}

func (a *app) check(ctx context.Context, circuitPath, routesPath string) error {
	plan, err := a.planReport()
	if err != nil {
		return err
	}
	start := time.Now()
	text, err := textio.Open(ctx, routesPath)
	if err != nil {
		return err
	}
	defer text.Close()
	found, err := a.recount(ctx, circuitPath, text)
	if err != nil {
		return err
	}
	if report.HasRouteFile(found.circuit) && found.Legal {
		routing, err := found.routing()
		if err != nil {
			return err
		}
		found.AddRoutability(found.circuit, routing)
	}
	if found.Legal && found.LaxCount > 0 {
		a.warn(fmt.Sprintf("%s passes only by the evaluator's lax rules, in %s", routesPath, report.Count(found.LaxCount, "place")))
	}
	// Files come first, since a closed pipe ends the process.
	if plan.wanted != nil {
		err = a.writeReport(ctx, plan, found, time.Since(start))
	}
	if a.json {
		err = errors.Join(err, report.WriteJSON(a.stdout, found.Verdict))
	} else {
		err = errors.Join(err, found.WriteText(a.stdout))
	}
	switch {
	case !found.Legal:
		return errors.Join(fmt.Errorf("%s is not a legal routing: %s", routesPath, report.Printable(found.Faults[0])), err)
	case err == nil && found.TotalOverflow > 0 && a.failOnOverflow:
		return errOverflow
	}
	return err
}
