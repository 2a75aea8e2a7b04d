package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"lambdaroute/geometry"
	"lambdaroute/internal/report"
	"lambdaroute/internal/sweep"
	"lambdaroute/router"
)

func (a *app) compareCommand() *cobra.Command {
	var minCapacity bool
	cmd := &cobra.Command{
		Use:   "compare CIRCUIT...",
		Short: "Route circuits in several architectures and compare them",
		Long: `Route circuits in several architectures and compare them: each with the same
metal, or under --same-stack or --turn on the same layers.

--lambda takes a list, by default 2,3,4,6. Changes are against the first.`,
		Example: `  router compare --demo
  router compare ibm01.modified.txt --lambda 2,3,4,6 --out out
  router compare aes.def --lef Nangate45.lef --same-stack --lambda 2,4
  router compare ibm0*.txt --lambda 2,4 --min-capacity --format markdown`,
		Args: someCircuits,
		RunE: func(cmd *cobra.Command, args []string) error {
			// One λ in the config file is meant for route.
			if len(a.lambdas) == 1 && !a.flags.Changed("lambda") {
				a.lambdas = []geometry.Lambda{2, 3, 4, 6}
			}
			b := batch{table: report.Comparison}
			if minCapacity {
				b.extend = a.addMinCapacity
			}
			return a.runBatch(cmd.Context(), a.paths(args), b)
		},
	}
	a.acceptDemo(cmd)
	cmd.Flags().BoolVar(&minCapacity, "min-capacity", false, "add the least capacity scale at which each lambda routes without overflow (slow)")
	a.accept(cmd, routingSettings, outputSettings, tableSettings, "fail-on-overflow", circuitSettings)
	return cmd
}

func (a *app) addMinCapacity(ctx context.Context, in input, options router.Options, s *report.Summary) error {
	start := options.Architecture.CapacityScale
	least, err := sweep.LeastScale(start, func(scale float64) (bool, error) {
		if scale == start {
			return s.TotalOverflow == 0, nil
		}
		options.Architecture.CapacityScale = scale
		result, err := router.Route(ctx, in.Circuit, options)
		if err = errors.Join(err, ctx.Err()); err != nil {
			return false, err
		}
		overflow := result.Map.Usage().TotalOverflow
		a.note(fmt.Sprintf("%s: overflow %v at capacity scale %.2f", runLabel(in.Name, s.Lambda), report.Int(overflow), scale))
		return overflow == 0, nil
	})
	if err == nil {
		s.MinCapacityScale = &least
	}
	return err
}
