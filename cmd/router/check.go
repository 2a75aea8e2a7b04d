package main

import (
	"context"
	"fmt"
	"reflect"

	"github.com/spf13/cobra"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/ispd"
	"lambdaroute/benchmarks/routes"
	"lambdaroute/circuit"
	"lambdaroute/internal/report"
	"lambdaroute/internal/textio"
	"lambdaroute/router/check"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check CIRCUIT ROUTES",
		Short: "Verify a routing, this program's or another's, and recount its figures",
		Long: `Verify a routing, this program's or another's, and recount its figures.

ROUTES is a routes.json, an ISPD 2008 contest solution or a file of route
guides, told apart by content. A routes.json brings its own λ, stack and grid.
The exit status is 1 for an illegal routing; overflow is legal.`,
		Example: `  router check ibm01.modified.txt out/routes.json
  router check adaptec1.gr.gz solution.txt --json
  router check gcd.def out/routes.guide --lef Nangate45.lef`,
		Args: arguments("CIRCUIT", "ROUTES"),
		RunE: func(cmd *cobra.Command, args []string) error {
			paths := a.paths(args)
			return a.check(cmd.Context(), paths[0], paths[1])
		},
	}
	a.acceptDemo(cmd)
	a.accept(cmd, "json fail-on-overflow", circuitSettings)
	return cmd
}

func (a *app) check(ctx context.Context, circuitPath, routesPath string) error {
	verdict, err := a.recount(ctx, circuitPath, routesPath)
	if err != nil {
		return err
	}
	if a.json {
		err = report.WriteJSON(a.stdout, verdict)
	} else {
		err = verdict.WriteText(a.stdout)
	}
	switch {
	case err == nil && !verdict.Legal:
		return fmt.Errorf("%s is not a legal routing: %s", routesPath, report.Printable(verdict.Faults[0]))
	case err == nil && verdict.TotalOverflow > 0 && a.failOnOverflow:
		return errOverflow
	}
	return err
}

func (a *app) recount(ctx context.Context, circuitPath, routesPath string) (*report.Verdict, error) {
	text, err := textio.Open(ctx, routesPath)
	if err != nil {
		return nil, err
	}
	defer text.Close()
	head, err := text.Head()
	if err != nil {
		return nil, err
	}
	switch {
	case routes.Detect(head):
		return a.recountRoutes(ctx, circuitPath, text)
	case hasGuides(text.Preview()) && circuitPath != demoPath:
		c, found, err := benchmarks.CheckGuides(ctx, circuitPath, routesPath, a.circuitOptions())
		if err != nil {
			return nil, err
		}
		return report.NewVerdict(c, circuit.Architecture{Lambda: 2}, found), nil
	}
	return a.recountSolution(ctx, circuitPath, text)
}

// hasGuides looks for the lone bracket that opens a net's rectangles.
func hasGuides(s *textio.Scanner) bool {
	for s.Next() {
		if s.Len() <= 2 && s.Is(s.Len()-1, "(") {
			return true
		}
	}
	return false
}

func (a *app) recountSolution(ctx context.Context, circuitPath string, text *textio.Reader) (*report.Verdict, error) {
	c, err := a.openCircuit(ctx, circuitPath)
	if err != nil {
		return nil, err
	}
	solution, err := ispd.ReadSolution(ctx, text.Name(), text, &c.Grid)
	if err != nil {
		return nil, err
	}
	found, err := check.Contest(ctx, c, solution)
	if err != nil {
		return nil, err
	}
	// Where no net needs wire, an empty file is the right solution.
	if len(solution) == 0 && !found.Legal() {
		return nil, textio.Errorf(text.Name(), 0, "the file is empty: name a routes.json, a contest solution or a file of guides")
	}
	return report.NewVerdict(c, circuit.Architecture{Lambda: 2}, found), nil
}

func (a *app) recountRoutes(ctx context.Context, circuitPath string, text *textio.Reader) (*report.Verdict, error) {
	file, err := routes.Read(ctx, text.Name(), text)
	if err != nil {
		return nil, err
	}
	c, err := a.openWith(ctx, circuitPath, a.asRecorded(file.Options))
	if err != nil {
		return nil, err
	}
	found, err := check.Named(ctx, c, file.Architecture, file.Nets)
	if err != nil {
		return nil, err
	}
	return report.NewVerdict(c, file.Architecture, found), nil
}

// asRecorded returns the options that a routes file was made with. The
// settings supply the paths of other files, and the rest if it records nothing.
func (a *app) asRecorded(recorded benchmarks.Options) benchmarks.Options {
	given := a.circuitOptions()
	if reflect.ValueOf(recorded).IsZero() {
		return given
	}
	if len(a.given(gridSettings)) > 0 {
		a.warn("the grid and capacity are those that the routes file records, not those of the flags")
	}
	recorded.LEF, recorded.Placement, recorded.Library, recorded.Net = given.LEF, given.Placement, given.Library, given.Net
	recorded.Note, recorded.Warn = given.Note, given.Warn
	return recorded
}
