package study

import (
	"context"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

const rectilinear geometry.Lambda = 2

// consideredNet is a net of four terminals whose shortest tree has a movable
// edge, with that edge at either end of its range. It is in tile coordinates.
type consideredNet struct{ inflexible, flexible steiner.Tree }

// setAside returns the considered nets, and the circuit without them.
func setAside(ctx context.Context, c *circuit.Circuit) ([]consideredNet, *circuit.Circuit, error) {
	solver, err := steiner.NewSolver(rectilinear)
	if err != nil {
		return nil, nil, err
	}
	var considered []consideredNet
	rest := *c
	rest.Nets = nil
	for _, net := range c.Nets {
		if terminals, ok := fourTerminals(&c.Grid, net.Pins); ok {
			shortest, err := solver.Tree(ctx, terminals)
			if err != nil {
				return nil, nil, err
			}
			if tree, ok := inflexibleTree(terminals, shortest.Length); ok {
				considered = append(considered, consideredNet{tree, flexibility.MostFlexible(tree, flexibility.HalfPerimeter)})
				continue
			}
		}
		rest.Nets = append(rest.Nets, net)
	}
	return considered, &rest, ctx.Err()
}

// fourTerminals returns the centres of the pins' tiles, if there are four.
func fourTerminals(g *circuit.Grid, pins []circuit.Pin) ([]geometry.Point, bool) {
	var terminals []geometry.Point
	for i := 0; i < len(pins) && len(terminals) <= 4; i++ {
		t := g.TileAt(pins[i].At)
		if p := (geometry.Point{X: float64(t.X) + 0.5, Y: float64(t.Y) + 0.5}); !slices.Contains(terminals, p) {
			terminals = append(terminals, p)
		}
	}
	return terminals, len(terminals) == 4
}

// inflexibleTree returns the least flexible tree of the given length whose
// middle edge can slide. The solver's own trees will not do: they are fulsome,
// so every such edge has slid onto a terminal.
func inflexibleTree(terminals []geometry.Point, length float64) (least steiner.Tree, found bool) {
	for direction := range 4 {
		// The edge slides towards the two terminals that lie furthest that way.
		ahead := rectilinear.Direction(direction)
		t := slices.Clone(terminals)
		slices.SortStableFunc(t, func(p, q geometry.Point) int { return int(q.Sub(p).Dot(ahead)) })
		// It starts level with the third, or a step on if that is in its way.
		for _, level := range [2]float64{t[2].Dot(ahead), t[2].Dot(ahead) + 1} {
			foot := func(p geometry.Point) geometry.Point { return p.Add(ahead.Scale(level - p.Dot(ahead))) }
			for _, behind := range [2][2]int{{2, 3}, {3, 2}} {
				tree := steiner.Tree{
					Points: append(t[:4:4], foot(t[0]), foot(t[1])), Terminals: 4, Length: length,
					Edges: []steiner.Edge{{A: 4, B: 5}, {A: 4, B: 0}, {A: 5, B: 1}, {A: 4, B: behind[0]}, {A: 5, B: behind[1]}},
				}
				if canSlide(tree) && (!found || flexibility.BoxArea.Of(tree) < flexibility.BoxArea.Of(least)) {
					least, found = tree, true
				}
			}
		}
	}
	return least, found
}

// canSlide also requires that the edges are all there and add up to tree.Length.
func canSlide(tree steiner.Tree) bool {
	length := 0.0
	for _, e := range tree.Edges {
		if tree.Points[e.A] == tree.Points[e.B] {
			return false
		}
		length += rectilinear.Distance(tree.Points[e.A], tree.Points[e.B])
	}
	if length != tree.Length {
		return false
	}
	sets := flexibility.MovableSets(tree)
	return len(sets) == 1 && sets[0].Limit > 0 && flexibility.Stable(tree)
}
