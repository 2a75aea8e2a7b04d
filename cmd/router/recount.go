package main

import (
	"bytes"
	"context"
	"reflect"
	"slices"
	"sync"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/guide"
	"lambdaroute/benchmarks/ispd"
	"lambdaroute/benchmarks/routes"
	"lambdaroute/circuit"
	"lambdaroute/internal/report"
	"lambdaroute/internal/textio"
	"lambdaroute/router/check"
)

// checked is a routing that has been judged.
type checked struct {
	*report.Verdict
	circuit *circuit.Circuit
	// routing makes its wires, which only a report needs. The file must still be open.
	routing func() (*circuit.Routing, error)
}

func (a *app) recount(ctx context.Context, circuitPath string, text *textio.Reader) (checked, error) {
	head, err := text.Head()
	if err != nil {
		return checked{}, err
	}
	if routes.Detect(head) {
		return a.recountRoutes(ctx, circuitPath, text)
	}
	if hasGuides(text.Preview(), len(a.lef) > 0) && circuitPath != demoPath {
		return a.recountGuides(ctx, circuitPath, text)
	}
	c, err := a.openCircuit(ctx, circuitPath)
	switch {
	case err != nil:
		return checked{}, err
	case c.Format == circuit.ISPD2024:
		return recountScored(ctx, c, text)
	}
	return recountSolution(ctx, c, text)
}

// hasGuides looks for the lone bracket that opens a net's rectangles. An ISPD
// 2024 solution has it too, above lines of six numbers.
func hasGuides(s *textio.Scanner, isDesign bool) bool {
	const segmentFields = 6
	hasBracket := false
	for isInside := false; s.Next(); {
		if isInside && !s.Is(0, ")") {
			return s.Len() != segmentFields
		}
		isInside = s.Len() <= 2 && s.Is(s.Len()-1, "(")
		hasBracket = hasBracket || isInside
	}
	return hasBracket && isDesign
}

func (a *app) recountGuides(ctx context.Context, circuitPath string, text *textio.Reader) (checked, error) {
	c, found, err := benchmarks.CheckGuides(ctx, circuitPath, text.Name(), a.circuitOptions())
	if err != nil {
		return checked{}, err
	}
	for _, warning := range c.Warnings {
		a.warn(warning)
	}
	routing := func() (*circuit.Routing, error) {
		guides, err := guide.Read(ctx, text.Name(), text, c)
		if err != nil {
			return nil, err
		}
		return routingOfGuides(c, guides), nil
	}
	return checked{report.NewVerdict(c, circuit.Architecture{Lambda: 2}, found), c, routing}, nil
}

func recountSolution(ctx context.Context, c *circuit.Circuit, text *textio.Reader) (checked, error) {
	solution, err := ispd.ReadSolution(ctx, text.Name(), text, &c.Grid)
	if err != nil {
		return checked{}, err
	}
	if report.HasRouteFile(c) {
		dropLocalNets(c, solution)
	}
	found, err := check.Contest(ctx, c, solution)
	if err != nil {
		return checked{}, err
	}
	// Where no net needs wire, an empty file is the right solution.
	if len(solution) == 0 && !found.Legal() {
		return checked{}, emptyRoutes(text)
	}
	return checked{report.NewVerdict(c, circuit.Architecture{Lambda: 2}, found), c, wiresOnDemand(c, solution)}, nil
}

func emptyRoutes(text *textio.Reader) error {
	return textio.Errorf(text.Name(), 0, "the file is empty: name a routes.json, a contest solution or a file of guides")
}

func wiresOnDemand(c *circuit.Circuit, solution []check.ContestRoute) func() (*circuit.Routing, error) {
	return sync.OnceValues(func() (*circuit.Routing, error) { return routingOfSolution(c, solution), nil })
}

// dropLocalNets drops the segments of nets within one tile, as the DAC 2012 contest does.
func dropLocalNets(c *circuit.Circuit, solution []check.ContestRoute) {
	numbers := netNumbers(c)
	for i, route := range solution {
		n, known := numbers[route.Net]
		if !known {
			continue
		}
		pins := c.Nets[n].Pins
		if !slices.ContainsFunc(pins, func(pin circuit.Pin) bool { return c.Grid.TileAt(pin.At) != c.Grid.TileAt(pins[0].At) }) {
			solution[i].Segments = nil
		}
	}
}

func recountScored(ctx context.Context, c *circuit.Circuit, text *textio.Reader) (checked, error) {
	solution, err := ispd.ReadSolution2024(ctx, text.Name(), text)
	if err != nil {
		return checked{}, err
	}
	if len(solution) == 0 {
		return checked{}, emptyRoutes(text)
	}
	found, err := check.ISPD2024(ctx, c, solution)
	if err != nil {
		return checked{}, err
	}
	return checked{report.NewScoredVerdict(c, found), c, wiresOnDemand(c, solution)}, nil
}

func (a *app) recountRoutes(ctx context.Context, circuitPath string, text *textio.Reader) (checked, error) {
	file, err := routes.Read(ctx, text.Name(), text)
	if err != nil {
		return checked{}, err
	}
	c, err := a.openWith(ctx, circuitPath, a.asRecorded(file.Options))
	if err != nil {
		return checked{}, err
	}
	found, err := check.Named(ctx, c, file.Architecture, file.Nets)
	if err != nil {
		return checked{}, err
	}
	routing := sync.OnceValue(func() *circuit.Routing { return routingOfNamed(c, file.Architecture, file.Nets) })
	result := checked{report.NewVerdict(c, file.Architecture, found), c, func() (*circuit.Routing, error) { return routing(), nil }}
	if c.Format != circuit.ISPD2024 || !found.Legal() || !report.IsAsStated(file.Architecture) {
		return result, nil
	}
	// The score is that of the solution which these routes give.
	var solution bytes.Buffer
	if err := ispd.WriteSolution(&solution, c, routing()); err != nil {
		return checked{}, err
	}
	scored, err := recountScored(ctx, c, textio.NewReader(ctx, text.Name(), &solution))
	result.Verdict = scored.Verdict
	return result, err
}

// asRecorded returns the options that a routes file was made with. The
// settings supply the paths of other files, and the rest if it records nothing.
func (a *app) asRecorded(recorded benchmarks.Options) benchmarks.Options {
	given := a.circuitOptions()
	given.ExactPins, recorded.ExactPins = recorded.ExactPins, false
	if reflect.ValueOf(recorded).IsZero() {
		return given
	}
	if len(a.given(gridSettings)) > 0 {
		a.warn("the grid and capacity are those that the routes file records, not those of the flags")
	}
	recorded.LEF, recorded.Placement, recorded.Library, recorded.Net = given.LEF, given.Placement, given.Library, given.Net
	recorded.ExactPins, recorded.Note, recorded.Warn = given.ExactPins, given.Note, given.Warn
	return recorded
}
