package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"lambdaroute/internal/atomicfile"
	"lambdaroute/internal/report"
	"lambdaroute/internal/textio"
	"lambdaroute/steiner"
)

const (
	// standardInput is the path that stands for it.
	standardInput = "-"
	// maxDrawnTrees keeps a picture small enough to open and to read.
	maxDrawnTrees = 100
)

// treeCommands work on points and sketches, where the others take a circuit.
func (a *app) treeCommands() []*cobra.Command {
	return []*cobra.Command{a.treeCommand(), a.homotopicCommand()}
}

func (a *app) treeCommand() *cobra.Command {
	job := treeJob{budget: 1}
	cmd := &cobra.Command{
		Use:   "tree [FILE]",
		Short: "Build the Steiner trees and flexibility polygons of point sets",
		Long: `Build the Steiner trees and flexibility polygons of point sets.

FILE, or else standard input, has one net a line: x,y x,y ... A group, of which
any one point will do, is x,y|x,y. A file with one point a line is one net, and
OR-Library's estein files and TSPLIB are read too. With --json, each tree is one
object on one line.`,
		Example: `  echo "0,0 2,5 5,-3 8,2" | router tree --flexibility --svg tree.svg
  router tree nets.txt --lambda 4 --exact --json
  router tree nets.txt --region outline.txt
  router tree nets.txt --obstacles macros.txt
  router tree nets.txt --orientations 0:1,60:1.5,90:1`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := job.checkFlags(cmd.Flags().Changed); err != nil {
				return err
			}
			return a.buildTrees(cmd.Context(), append(args, standardInput)[0], job)
		},
	}
	a.accept(cmd, "lambda json")
	flags := cmd.Flags()
	flags.BoolVar(&job.exact, "exact", false, "search for a shortest tree of large nets too, for some seconds a net")
	flags.Var(one(&job.budget, number(0.001, 1e6)), "budget", "multiply the work that --exact may spend on a net by this")
	flags.BoolVar(&job.flexibility, "flexibility", false, "add each full tree's flexibility polygon, and the regions of its points and edges")
	flags.StringVar(&job.regionPath, "region", "", "stay inside the rectilinear polygon in `FILE` (x,y x,y ...), with terminals on its boundary")
	flags.StringVar(&job.obstaclesPath, "obstacles", "", "keep out of the obstacles in `FILE`, one a line: two corners x,y x,y, or a rectilinear polygon")
	flags.BoolVar(&job.delay, "delay", false, "among the shortest trees, find the least sum of path lengths from the first point")
	flags.BoolVar(&job.rotate, "rotate", false, "turn the orientations by the angle that gives the shortest tree")
	flags.Var(many(&job.orientationList, orientationSyntax()), "orientations", "use these orientations, each with its cost per unit length, in place of --lambda")
	flags.StringVar(&job.svgPath, "svg", "", "draw the trees in `FILE`")
	return cmd
}

func orientationSyntax() syntax[steiner.Orientation] {
	return syntax[steiner.Orientation]{
		kind: "DEGREES:COST,...",
		parse: func(text string) (steiner.Orientation, error) {
			left, right, hasCost := strings.Cut(text, ":")
			if !hasCost {
				right = "1"
			}
			degrees, okDegrees := textio.ParseFloat([]byte(strings.TrimSpace(left)))
			cost, okCost := textio.ParseFloat([]byte(strings.TrimSpace(right)))
			if !okDegrees || !okCost {
				return steiner.Orientation{}, fmt.Errorf("%q is not DEGREES:COST: write, for example, 0:1,60:1.5,90:1", text)
			}
			return steiner.Orientation{Degrees: degrees, Cost: cost}, nil
		},
		format: func(o steiner.Orientation) string { return fmt.Sprintf("%g:%g", o.Degrees, o.Cost) },
	}
}

func (a *app) buildTrees(ctx context.Context, path string, job treeJob) error {
	if err := a.prepareTrees(ctx, path, &job); err != nil {
		return err
	}
	name, list, err := a.readPoints(ctx, path)
	if err != nil {
		return err
	}
	nets := list.Sets
	if len(nets) == 0 {
		a.note(name + " has no nets")
	}
	write := (*report.Tree).WriteText
	if a.json {
		write = (*report.Tree).WriteJSON
	}
	var drawn []report.Tree
	for _, net := range nets {
		tree, err := job.build(ctx, net)
		if err != nil {
			return &textio.Error{File: name, Line: net.Line, Err: err}
		}
		// An interrupted search still gives its best tree.
		if err := write(&tree, a.stdout); err != nil || ctx.Err() != nil {
			return err
		}
		if len(drawn) < maxDrawnTrees {
			drawn = append(drawn, tree)
		}
	}
	if job.svgPath == "" {
		return nil
	}
	if len(drawn) < len(nets) {
		a.warn(fmt.Sprintf("%s shows only the first %d of %s", job.svgPath, len(drawn), report.Count(len(nets), "net")))
	}
	return atomicfile.Write(job.svgPath, func(w io.Writer) error { return report.WriteTreesSVG(w, drawn, job.region) })
}
