package router

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/parallel"
)

// PinSteinerLength returns the sum of the nets' Steiner trees on the pins' true
// positions, in the circuit's unit of length. When offCentre is false, every pin
// lies at its tile's centre and the figure is no news. Of a pin with several
// places it takes the first; [Result.PinLengths] takes the one that a route reaches.
func PinSteinerLength(ctx context.Context, c *circuit.Circuit, o Options) (length float64, offCentre bool, err error) {
	if err := errors.Join(o.Validate(), c.Validate()); err != nil {
		return 0, false, err
	}
	f := newFrame(c, circuit.Architecture{Lambda: cmp.Or(o.Architecture.Lambda, 2)})
	length = f.sumOfTrees(ctx, o.Threads, len(c.Nets), func(points []geometry.Point, net int) []geometry.Point {
		for _, pin := range c.Nets[net].Pins {
			points = append(points, pin.At)
		}
		return points
	})
	return length, c.HasTruePins(), ctx.Err()
}

// PinLengths returns a routing's lengths on the pins' true positions: that of the Steiner
// trees on the places which the routes reach, and that plus the routes' detours. With
// exact pins they are SteinerLength and Wirelength. The result must have routes.
func (r *Result) PinLengths(ctx context.Context, threads int) (steiner, wire float64, err error) {
	c := r.Circuit
	if len(r.Routing.Routes) != len(c.Nets) {
		return 0, 0, errors.New("the result has no routes: let the run reach the pattern stage")
	}
	if math.IsNaN(r.SteinerLength) {
		return 0, 0, errors.New("the result has no Steiner trees: route at effort normal, or without From")
	}
	if r.store.Exact {
		return r.SteinerLength, r.Wirelength, nil
	}
	steiner = r.frame.sumOfTrees(ctx, threads, len(c.Nets), r.appendReached)
	// SteinerLength is on the tiles first chosen, which some routes have left.
	var first lengthSum
	var moved [][]terminal
	for i := range r.nets {
		if reached, hasMoved := r.tilesReached(&r.nets[i]); hasMoved {
			first.add(r.nets[i].shape.tree.Length)
			moved = append(moved, reached)
		}
	}
	last := r.frame.sumOfTrees(ctx, threads, len(moved), func(points []geometry.Point, i int) []geometry.Point {
		for _, t := range moved[i] {
			points = append(points, c.Grid.Centre(t.tile()))
		}
		return points
	})
	return steiner, steiner + r.Wirelength - (r.SteinerLength - r.frame.length(first.tiles) + last), ctx.Err()
}

// tilesReached returns those in which a route reaches its net's pins, if they are not the ones first chosen.
func (r *Result) tilesReached(n *net) (reached []terminal, hasMoved bool) {
	if !n.movable {
		return nil, false
	}
	for _, p := range r.appendReached(nil, int(n.index)) {
		reached = append(reached, newTerminal(r.Circuit.Grid.TileAt(p), 1))
	}
	slices.Sort(reached)
	reached = slices.Compact(reached)
	shareTile := func(a, b terminal) bool { return a.tile() == b.tile() }
	return reached, !slices.EqualFunc(reached, slices.CompactFunc(slices.Clone(r.terminalsOf(n)), shareTile), shareTile)
}

// appendReached appends, for each pin of a net, the true position of the first place at
// whose tile's centre a wire ends. For a net without wires, those lie in one tile.
func (r *Result) appendReached(points []geometry.Point, net int) []geometry.Point {
	n, grid, route := &r.Circuit.Nets[net], &r.Circuit.Grid, r.Routing.Routes[net]
	if len(n.Alternatives) == 0 {
		for _, pin := range n.Pins {
			points = append(points, pin.At)
		}
		return points
	}
	places, ends := placesOf(n), map[circuit.Tile]bool{}
	for _, w := range route {
		for _, end := range [...]geometry.Point{w.From, w.To} {
			if t := grid.TileAt(end); isOnePoint(r.frame.toTiles(end), r.frame.toTiles(grid.Centre(t))) {
				ends[t] = true
			}
		}
	}
	chosen := slices.Clone(n.Pins)
	if len(route) == 0 && r.gather(places, chosen) {
		ends[grid.TileAt(chosen[0].At)] = true
	}
	for _, choice := range places {
		reached := slices.IndexFunc(choice, func(p circuit.Pin) bool { return ends[grid.TileAt(p.At)] })
		points = append(points, choice[max(reached, 0)].At)
	}
	return points
}

// sumOfTrees returns the length of so many Steiner trees, whose points appendTo gives in the input's coordinates.
func (f *frame) sumOfTrees(ctx context.Context, threads, count int, appendTo func(points []geometry.Point, i int) []geometry.Point) float64 {
	builders, lengths := make([]*treeBuilder, parallel.SizeFor(threads)), make([]float64, count)
	for i := range builders {
		builders[i] = newTreeBuilder(f.lattice.Lambda)
	}
	parallel.For(threads, count, func(worker, i int) {
		b := builders[worker]
		b.points = appendTo(b.points[:0], i)
		for k, p := range b.points {
			b.points[k] = f.lattice.Stretch(f.toTiles(p))
		}
		lengths[i] = b.tree(ctx).Length
	})
	var total lengthSum
	for _, length := range lengths {
		total.add(length)
	}
	return f.length(total.tiles)
}
