package main

import (
	"context"
	"io"
	"os"

	"github.com/spf13/cobra"

	"lambdaroute/benchmarks/ispd"
	"lambdaroute/circuit"
	"lambdaroute/internal/atomicfile"
)

func (a *app) convertCommand() *cobra.Command {
	// These flags describe the new file, and so are not the settings of the same names.
	var how ispd.Conversion
	var copies [2]int
	var path string
	cmd := &cobra.Command{
		Use:   "convert CIRCUIT",
		Short: "Write a circuit of any format as an ISPD 2008 .gr file",
		Long: `Write a circuit of any format as an ISPD 2008 .gr file, for other routers.

A warning names each thing that the format cannot hold.`,
		Example: `  router convert ibm01.modified.txt --layers 6 --out ibm01-6l.gr
  router convert gcd.def --lef Nangate45.lef --copies 4x4 --out gcd-x16.gr`,
		Args: arguments("CIRCUIT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			how.Across, how.Up = copies[0], copies[1]
			return a.convert(cmd.Context(), a.paths(args)[0], path, how)
		},
	}
	a.acceptDemo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&path, "out", "", "write to `FILE` in place of standard output")
	flags.Var(one(&how.Layers, optional(whole(2, circuit.MaxLayers))), "layers", "deal the tracks out over this many layers, odd ones horizontal (unset: the circuit's own)")
	flags.Var(one(&copies, pair("COLUMNSxROWS", "x", 1, circuit.MaxGridSide)), "copies", "abut copies of the circuit, such as 2x5")
	a.accept(cmd, "threads", circuitSettings)
	return cmd
}

func (a *app) convert(ctx context.Context, from, to string, how ispd.Conversion) error {
	if isSameFile(from, to) {
		return usageErrorf("--out is the circuit itself: name another file")
	}
	c, err := a.openCircuit(ctx, from)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error {
		warnings, err := ispd.Convert(stoppableWriter{ctx, w}, c, how)
		for _, warning := range warnings {
			a.warn(warning)
		}
		return err
	}
	if to == "" {
		return write(a.stdout)
	}
	if err := atomicfile.Write(to, write); err != nil {
		return err
	}
	a.note("wrote " + to)
	return nil
}

func isSameFile(one, other string) bool {
	a, errA := os.Stat(one)
	b, errB := os.Stat(other)
	return errA == nil && errB == nil && a.Mode().IsRegular() && os.SameFile(a, b)
}

// stoppableWriter fails once its context is cancelled.
type stoppableWriter struct {
	ctx context.Context
	out io.Writer
}

func (w stoppableWriter) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.out.Write(p)
}
