package main

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"lambdaroute/benchmarks/generate"
	"lambdaroute/benchmarks/ispd"
	"lambdaroute/benchmarks/labyrinth"
	"lambdaroute/circuit"
	"lambdaroute/internal/atomicfile"
	"lambdaroute/internal/report"
)

func (a *app) generateCommand() *cobra.Command {
	// These flags describe the new circuit, and so are not the settings of the same names.
	options := generate.Options{Nets: 10_000, Layers: 2}
	var grid, capacity [2]int
	var path string
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Make a seeded circuit with realistic net degrees, locality and hot spots",
		Long: `Make a seeded circuit with realistic net degrees, locality and hot spots.

It is written in the Labyrinth format, or with over two layers as an ISPD 2008
.gr file. The same flags always give the same circuit.`,
		Example: `  router generate --nets 50000 --seed 7 --out circuit.txt
  router generate --layers 6 --grid 128x64 > circuit.gr`,
		Args: arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			options.Columns, options.Rows = grid[0], grid[1]
			options.HorizontalTracks, options.VerticalTracks = capacity[0], capacity[1]
			options.Seed = a.routing.Seed
			if a.demo && slices.ContainsFunc([]string{"nets", "grid", "capacity", "layers", "seed"}, cmd.Flags().Changed) {
				return usageErrorf("the demo circuit is fixed: leave out --demo, or the flags that describe a circuit")
			}
			return a.generate(cmd.Context(), options, path)
		},
	}
	flags := cmd.Flags()
	flags.Var(one(&options.Nets, whole(1, circuit.MaxNets)), "nets", "number of nets")
	flags.Var(one(&grid, gridSyntax()), "grid", "tiles, such as 64x64 (unset: a square with four nets a tile)")
	flags.Var(one(&capacity, capacitySyntax()), "capacity", "horizontal and vertical tracks per tile (unset: tight but routable)")
	flags.Var(one(&options.Layers, whole(2, circuit.MaxLayers)), "layers", "number of layers")
	flags.BoolVar(&a.demo, "demo", false, "write the circuit that route --demo routes")
	flags.StringVar(&path, "out", "", "write to `FILE` in place of standard output")
	a.accept(cmd, "seed")
	return cmd
}

func (a *app) generate(ctx context.Context, options generate.Options, path string) (err error) {
	var c *circuit.Circuit
	if a.demo {
		c, err = generate.Demo(ctx)
	} else if c, err = generate.Circuit(ctx, options); err != nil {
		err = usageError{err}
	}
	if err != nil {
		return err
	}
	write := func(w io.Writer) error {
		if c.Format == circuit.Labyrinth {
			return labyrinth.Write(w, c)
		}
		return ispd.Write(w, c)
	}
	if path == "" {
		return write(a.stdout)
	}
	if err := atomicfile.Write(path, write); err != nil {
		return err
	}
	a.note(fmt.Sprintf("wrote %s: %v, %d × %d tiles, %s", path, c.Format, c.Grid.Columns, c.Grid.Rows, report.Count(len(c.Nets), "net")))
	return nil
}
