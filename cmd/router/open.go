package main

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/generate"
	"lambdaroute/circuit"
)

// demoPath stands for the demo circuit in a list of paths. No file has this name.
const demoPath = "\x00demo"

// circuitOptions returns what the circuit settings tell the readers.
func (a *app) circuitOptions() benchmarks.Options {
	return benchmarks.Options{
		LEF: a.lef, Placement: a.placement, Library: a.library, Net: a.net,
		Columns: a.grid[0], Rows: a.grid[1], TileSize: a.tileSize,
		HorizontalTracks: a.capacity[0], VerticalTracks: a.capacity[1],
		MinLayer: a.minLayer, MaxLayer: a.maxLayer, Reduce: byLayer(a.reduce), Reserve: byLayer(a.reserve),
		ExactPins: a.routing.Architecture.Pins == circuit.Exact || a.prefersExactPins,
		Note:      a.note, Warn: a.warn,
	}
}

// openCircuit reads a circuit under the circuit settings.
func (a *app) openCircuit(ctx context.Context, path string) (*circuit.Circuit, error) {
	return a.openWith(ctx, path, a.circuitOptions())
}

func (a *app) openWith(ctx context.Context, path string, o benchmarks.Options) (*circuit.Circuit, error) {
	if path != demoPath {
		return benchmarks.Open(ctx, path, o)
	}
	c, err := generate.Demo(ctx)
	if err != nil {
		return nil, err
	}
	for _, name := range a.given(circuitSettings) {
		warning := "--" + name + " has no bearing on the demo circuit"
		a.warn(warning)
		c.Warnings = append(c.Warnings, warning)
	}
	return c, nil
}

// input is a circuit, and the time that it took to read.
type input struct {
	*circuit.Circuit
	reading time.Duration
}

func (a *app) openInput(ctx context.Context, path string) (input, error) {
	start := time.Now()
	c, err := a.openCircuit(ctx, path)
	return input{c, time.Since(start)}, err
}

// acceptDemo gives cmd the flag --demo, which stands for its first argument.
func (a *app) acceptDemo(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&a.demo, "demo", false, "take a generated, congested circuit in place of a file")
	check := cmd.Args
	cmd.Args = func(cmd *cobra.Command, args []string) error { return check(cmd, a.paths(args)) }
}

// paths returns the arguments, with the demo circuit first under --demo.
func (a *app) paths(args []string) []string {
	if a.demo {
		return append([]string{demoPath}, args...)
	}
	return args
}

// someCircuits accepts one circuit or more.
func someCircuits(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return usageErrorf("%s needs at least one CIRCUIT", cmd.Name())
	}
	return nil
}
