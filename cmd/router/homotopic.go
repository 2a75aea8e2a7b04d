package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"lambdaroute/benchmarks/sketch"
	"lambdaroute/internal/atomicfile"
	"lambdaroute/internal/report"
	"lambdaroute/internal/textio"
	"lambdaroute/steiner"
)

func (a *app) homotopicCommand() *cobra.Command {
	var svgPath string
	cmd := &cobra.Command{
		Use:   "homotopic SKETCH",
		Short: "Turn a sketch of nets into disjoint shortest trees that pass each module on the same side",
		Long: `Turn a sketch of nets into disjoint shortest trees that pass each module on the same side.

SKETCH is a JSON file, or - for standard input:

  {"width": 10, "height": 8, "modules": [[4, 2, 6, 5]],
   "nets": [{"name": "a", "terminals": [[0, 3], [10, 3]],
             "paths": [[[0, 3], [3, 6.2], [7, 6.2], [10, 3]]]}]}

Terminals lie on the border of the grid or of a module. Each path leads from a
terminal to the next, and the last back to the first; two terminals need one.
For a sketch that cannot be routed, the answer is the cut that is too narrow.`,
		Example: `  router homotopic sketch.json --svg sketch.svg
  router homotopic sketch.json --json`,
		Args: arguments("SKETCH"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.routeSketch(cmd.Context(), args[0], svgPath) },
	}
	a.accept(cmd, "json")
	cmd.Flags().StringVar(&svgPath, "svg", "", "draw the sketch, and its trees or its cut, in `FILE`")
	return cmd
}

func (a *app) routeSketch(ctx context.Context, path, svgPath string) error {
	source, err := a.openText(ctx, path)
	if err != nil {
		return err
	}
	defer source.Close()
	file, err := sketch.Read(ctx, source.Name(), source)
	if err != nil {
		return err
	}
	result := report.Homotopic{Sketch: file.Sketch}
	result.Trees, result.Cut, err = steiner.Homotopic(ctx, file.Sketch)
	if fault, ok := errors.AsType[*steiner.SketchError](err); ok {
		return &textio.Error{File: source.Name(), Line: file.NetLines[fault.Net], Err: err}
	}
	if err != nil {
		return &textio.Error{File: source.Name(), Err: err}
	}
	write := result.WriteText
	if a.json {
		write = result.WriteJSON
	}
	if err := write(a.stdout); err != nil || svgPath == "" {
		return err
	}
	return atomicfile.Write(svgPath, result.WriteSVG)
}
