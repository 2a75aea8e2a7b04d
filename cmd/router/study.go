package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"lambdaroute/circuit"
	"lambdaroute/internal/report"
	"lambdaroute/router"
	"lambdaroute/router/study"
)

// studySettings are the routing settings that both studies leave to the user.
const studySettings = "effort stop-after layers stack via-cost capacity-scale threads seed time-limit memory-limit"

func (a *app) studyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "study flexibility|ordering CIRCUIT...",
		Short: "Measure what flexibility buys",
		Example: `  router study flexibility ibm01.modified.txt
  router study ordering ibm01.modified.txt --lambda 4`,
		Args: cobra.ArbitraryArgs,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return usageErrorf("study needs flexibility or ordering")
			}
			return usageErrorf("%q is no study: use flexibility or ordering", args[0])
		},
	}
	cmd.AddCommand(a.flexibilityStudyCommand(), a.orderingStudyCommand())
	return cmd
}

func (a *app) flexibilityStudyCommand() *cobra.Command {
	var threshold int
	var grids [][2]int
	cmd := &cobra.Command{
		Use:   "flexibility CIRCUIT...",
		Short: "Compare flexible and inflexible rectilinear trees of the same length",
		Long: `Compare flexible and inflexible rectilinear trees of the same length.

This is the experiment of Bozorgzadeh, Kastner and Sarrafzadeh (Table II). All
other nets are routed first; then the four-terminal nets with one movable edge,
as either tree, with Z and with L patterns.`,
		Example: `  router study flexibility --demo
  router study flexibility ibm0*.txt --capacity-scale 0.8 --threshold 2 --stop-after pattern
  router study flexibility primary1.yal primary2.yal --grids 8x16,16x16`,
		Args: someCircuits,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.studyFlexibility(cmd.Context(), a.paths(args), grids, threshold)
		},
	}
	a.acceptDemo(cmd)
	cmd.Flags().VarP(one(&threshold, whole(0, circuit.MaxCapacity)), "threshold", "t", "wires by which a side may exceed its capacity without overflow")
	cmd.Flags().Var(many(&grids, gridSyntax()), "grids", "a --grid for each circuit in turn, such as 8x16,16x16")
	a.accept(cmd, "lambda order estimate pattern", studySettings, tableSettings, circuitSettings)
	return cmd
}

func (a *app) studyFlexibility(ctx context.Context, paths []string, grids [][2]int, threshold int) error {
	if err := a.requireRectilinear("the flexibility study"); err != nil {
		return err
	}
	options, err := a.studyOptions()
	switch {
	case err != nil:
		return err
	case grids != nil && a.flags.Changed("grid"):
		return usageErrorf("--grid and --grids both set the grid: give only one of them")
	case grids != nil && len(grids) != len(paths):
		return usageErrorf("--grids lists %s for %s: give one for each", report.Count(len(grids), "grid"), report.Count(len(paths), "circuit"))
	}
	var studies []report.FlexibilityStudy
	for i, path := range paths {
		if grids != nil {
			a.grid = grids[i]
		}
		c, err := a.openCircuit(ctx, path)
		if err != nil {
			return err
		}
		if options.ViaCost, err = a.viaCost.inTiles(c); err != nil {
			return err
		}
		progress := a.showProgress(c.Name)
		options.Progress = progress.update
		var result study.FlexibilityResult
		progress.during(func() { result, err = study.Flexibility(ctx, c, options, threshold) })
		if err != nil {
			return err
		}
		studies = append(studies, report.FlexibilityStudy{Circuit: c.Name, Columns: c.Grid.Columns, Rows: c.Grid.Rows, FlexibilityResult: result})
	}
	return a.writeTable(report.FlexibilityTable(studies, threshold))
}

func (a *app) orderingStudyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ordering CIRCUIT...",
		Short: "Compare every --order and --estimate, and the estimates' accuracy",
		Long: `Compare every --order and --estimate, and the estimates' accuracy.

Each circuit is routed 15 times. --stop-after pattern is much quicker, and gives
the same overflow after the pattern stage.`,
		Example: `  router study ordering --demo
  router study ordering ibm0*.txt --lambda 4 --stop-after pattern --format markdown`,
		Args: someCircuits,
		RunE: func(cmd *cobra.Command, args []string) error { return a.studyOrdering(cmd.Context(), a.paths(args)) },
	}
	a.acceptDemo(cmd)
	a.accept(cmd, "lambda pattern", studySettings, tableSettings, circuitSettings)
	return cmd
}

func (a *app) studyOrdering(ctx context.Context, paths []string) error {
	options, err := a.studyOptions()
	if err != nil {
		return err
	}
	var studies []report.OrderingStudy
	for _, path := range paths {
		c, err := a.openCircuit(ctx, path)
		if err != nil {
			return err
		}
		if options.ViaCost, err = a.viaCost.inTiles(c); err != nil {
			return err
		}
		result, err := study.Ordering(ctx, c, options, func(run study.Run) {
			a.note(fmt.Sprintf("%s: order %v, estimate %v done in %.2f s", report.Printable(c.Name), run.Order, run.Estimator, run.Duration.Seconds()))
		})
		if err != nil {
			return err
		}
		studies = append(studies, report.OrderingStudy{Circuit: c.Name, OrderingResult: result})
	}
	return report.WriteOrdering(a.stdout, studies, a.tableFormat())
}

func (a *app) studyOptions() (router.Options, error) {
	if _, err := a.lambda(); err != nil {
		return router.Options{}, err
	}
	options, err := a.batchOptions()
	if err != nil {
		return router.Options{}, err
	}
	return options[0], nil
}

// requireRectilinear refuses any λ but 2, for the feature that is named.
func (a *app) requireRectilinear(feature string) error {
	lambda, err := a.lambda()
	if err == nil && lambda != 2 {
		return usageErrorf("lambda is %d: %s is rectilinear, so use --lambda 2", lambda, feature)
	}
	return err
}
