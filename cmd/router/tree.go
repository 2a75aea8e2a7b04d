package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"lambdaroute/benchmarks/points"
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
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

// treeJob is one run of the tree command.
type treeJob struct {
	exact, flexibility  bool
	budget              float64
	svgPath, regionPath string

	lambda geometry.Lambda
	solver *steiner.Solver
	region geometry.Polygon
}

// treeCommands work on points and sketches, where the others take a circuit.
func (a *app) treeCommands() []*cobra.Command { return []*cobra.Command{a.treeCommand()} }

func (a *app) treeCommand() *cobra.Command {
	job := treeJob{budget: 1}
	cmd := &cobra.Command{
		Use:   "tree [FILE]",
		Short: "Build the Steiner trees and flexibility polygons of point sets",
		Long: `Build the Steiner trees and flexibility polygons of point sets.

FILE, or else standard input, has one net a line: x,y x,y ... With --json, each
tree is one object on one line.`,
		Example: `  echo "0,0 2,5 5,-3 8,2" | router tree --flexibility --svg tree.svg
  router tree nets.txt --lambda 4 --exact --json
  router tree nets.txt --region outline.txt`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("budget") && !job.exact {
				return usageErrorf("--budget needs --exact")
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
	flags.StringVar(&job.svgPath, "svg", "", "draw the trees in `FILE`")
	return cmd
}

func (a *app) buildTrees(ctx context.Context, path string, job treeJob) error {
	if err := a.prepareTrees(ctx, path, &job); err != nil {
		return err
	}
	name, nets, err := a.readPoints(ctx, path)
	if err != nil {
		return err
	}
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

// prepareTrees checks the flags against each other, and reads the region.
func (a *app) prepareTrees(ctx context.Context, path string, job *treeJob) (err error) {
	if job.lambda, err = a.lambda(); err != nil {
		return err
	}
	if job.solver, err = steiner.NewSolver(job.lambda); err != nil || job.regionPath == "" {
		return err
	}
	switch err := a.requireRectilinear("--region"); {
	case err != nil:
		return err
	case job.flexibility:
		return usageErrorf("--flexibility takes no account of --region: give only one of them")
	case job.regionPath == standardInput && path == standardInput:
		return usageErrorf("the nets and the region cannot both come from standard input: put one in a file")
	}
	name, lines, err := a.readPoints(ctx, job.regionPath)
	if err != nil {
		return err
	}
	// A long outline may be wrapped.
	for _, line := range lines {
		job.region = append(job.region, line.Points...)
	}
	// With no terminals, any fault is the region's own.
	if _, err := steiner.InRegion(ctx, job.region, nil); err != nil {
		return &textio.Error{File: name, Err: err}
	}
	return nil
}

// readPoints also returns the name of the input in messages.
func (a *app) readPoints(ctx context.Context, path string) (string, []points.Set, error) {
	var source *textio.Reader
	var err error
	if path == standardInput {
		source = textio.NewReader(ctx, "standard input", interruptible(ctx, a.stdin))
	} else if source, err = textio.Open(ctx, path); err != nil {
		return "", nil, err
	}
	defer source.Close()
	list, err := points.Read(ctx, source.Name(), source)
	if list.Title != "" {
		a.note(fmt.Sprintf("%s: %s is taken for a title", source.Name(), textio.Quote([]byte(list.Title))))
	}
	return source.Name(), list.Sets, err
}

// interruptible lets Ctrl-C end a read that waits for a terminal or a pipe.
func interruptible(ctx context.Context, source io.Reader) io.Reader {
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(writer, source)
		writer.CloseWithError(err)
	}()
	return reader
}

func (j *treeJob) build(ctx context.Context, net points.Set) (tree report.Tree, err error) {
	tree = report.Tree{Lambda: j.lambda, Line: net.Line}
	switch {
	case j.regionPath != "":
		tree.Tree, err = steiner.InRegion(ctx, j.region, net.Points)
	case j.exact:
		tree.Tree, err = j.solver.Exact(ctx, net.Points, steiner.Budget(j.budget*float64(steiner.DefaultBudget)))
	default:
		tree.Tree, err = j.solver.Tree(ctx, net.Points)
	}
	if j.flexibility {
		// Not nil even for one point, so that the report has its empty list.
		tree.Flexibility = append([]flexibility.Component{}, flexibility.Components(j.lambda, tree.Tree)...)
	}
	return tree, err
}
