package main

import (
	"context"
	"slices"

	"lambdaroute/benchmarks/guide"
	"lambdaroute/benchmarks/ispd"
	"lambdaroute/benchmarks/routes"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
	"lambdaroute/router/check"
)

// readStart reads the routing that --from names, for the nets of a circuit that may have changed since.
func (a *app) readStart(ctx context.Context, c *circuit.Circuit) (*circuit.Routing, error) {
	text, err := textio.Open(ctx, a.from)
	if err != nil {
		return nil, err
	}
	defer text.Close()
	head, err := text.Head()
	if err != nil {
		return nil, err
	}
	var solution []check.ContestRoute
	switch {
	case routes.Detect(head):
		return startOfRoutes(ctx, c, text)
	case hasGuides(text.Preview(), len(a.lef) > 0):
		guides, err := guide.ReadKnown(ctx, text.Name(), text, c)
		if err != nil {
			return nil, err
		}
		return routingOfGuides(c, guides), nil
	case c.Format == circuit.ISPD2024:
		solution, err = ispd.ReadSolution2024(ctx, text.Name(), text)
	default:
		solution, err = ispd.ReadSolution(ctx, text.Name(), text, &c.Grid)
	}
	if err != nil {
		return nil, err
	}
	// Where no net needs wire, an empty file is the right solution.
	if len(solution) == 0 {
		if found, err := check.Contest(ctx, c, nil); err != nil || !found.Legal() {
			return nil, emptyRoutes(text)
		}
	}
	for _, route := range solution {
		if slices.ContainsFunc(route.Segments, func(s check.Segment) bool { return !hasNode(c, s.From) || !hasNode(c, s.To) }) {
			return nil, textio.Errorf(text.Name(), 0, "net %q leaves the grid of %d × %d tiles on %d layers: start from a routing of the same grid",
				route.Net, c.Grid.Columns, c.Grid.Rows, len(c.Layers))
		}
	}
	return routingOfSolution(c, solution), nil
}

func startOfRoutes(ctx context.Context, c *circuit.Circuit, text *textio.Reader) (*circuit.Routing, error) {
	file, err := routes.Read(ctx, text.Name(), text)
	if err != nil {
		return nil, err
	}
	if g := &c.Grid; file.Columns != 0 && (file.Columns != g.Columns || file.Rows != g.Rows) {
		return nil, textio.Errorf(text.Name(), 0, "its grid is %d × %d tiles, and the circuit's %d × %d: start from a routing of the same grid",
			file.Columns, file.Rows, g.Columns, g.Rows)
	}
	return routingOfNamed(c, file.Architecture, file.Nets), nil
}
