package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"lambdaroute/circuit"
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
		Long: `Route circuits in several architectures and compare them.

A DEF design keeps its stack, and is routed on its exact pins. Another circuit
keeps its stack if that has four layers to turn; otherwise each lambda gets
the same metal. --same-stack=false, --stack, --layers and --pins choose otherwise.

--lambda takes a list, by default 2,3,4,6. Changes are against the first.`,
		Example: `  router compare --demo
  router compare ibm01.modified.txt --lambda 2,3,4,6 --out out
  router compare aes.def --lef Nangate45.lef --lambda 2,4
  router compare ibm0*.txt --lambda 2,4 --min-capacity --format markdown`,
		Args: someCircuits,
		RunE: func(cmd *cobra.Command, args []string) error {
			// One λ in the config file is meant for route.
			if len(a.lambdas) == 1 && !a.flags.Changed("lambda") {
				a.lambdas = []geometry.Lambda{2, 3, 4, 6}
			}
			a.prefersExactPins = !a.isStated("pins") && a.routing.Architecture.Model == circuit.Metal &&
				!slices.Contains(a.write, outputGuide) && !slices.Contains(a.write, outputSolution)
			b := batch{table: report.Comparison, choose: a.chooseFairly, review: report.WarnOfUnlikeStacks}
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

// chooseFairly fills in what the settings leave open, so that one λ's run differs from
// another's in nothing else: the same stack where there is one to keep, and exact pins for DEF.
func (a *app) chooseFairly(c *circuit.Circuit, o router.Options) router.Options {
	// With fewer layers, not even λ = 4 has one for each orientation.
	const leastToKeep = 4
	if a.prefersExactPins && c.Format == circuit.DEF {
		o.Architecture.Pins = circuit.Exact
		if a.out != "" && len(a.write) == 0 && o.Architecture.Lambda == 2 {
			a.note("the comparison is on exact pins, which have no guides and no contest solution: --pins centres writes those too")
		}
	}
	if o.SameStack || a.isStated("same-stack") || o.Architecture.Layers != 0 || len(o.Architecture.Stack) > 0 {
		return o
	}
	turnable, twoWay := 0, false
	for _, l := range c.Layers {
		if l.Direction == circuit.BothWays {
			twoWay = true // It stays at 90°, which an odd λ does not have.
		} else if l.Direction != circuit.Closed {
			turnable++
		}
	}
	lambda := int(o.Architecture.Lambda)
	o.SameStack = (c.Format == circuit.DEF || turnable >= leastToKeep) && turnable >= lambda && (!twoWay || lambda%2 == 0)
	return o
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
