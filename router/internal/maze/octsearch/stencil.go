package octsearch

import "lambdaroute/router/internal/graph"

// directions are the steps from a spot: three to the left, three to the right, up and down.
var directions = [...]spot{{-2, 0}, {-1, -1}, {-1, 1}, {2, 0}, {1, 1}, {1, -1}, {0, 2}, {0, -2}}

// Where each group of directions starts.
const leftwards, rightwards, upwards = 0, 3, 6

// step says where to find the label at its far end and the costs of its two halves,
// from the label and the first cost of the vertex at hand.
type step struct{ label, first, second int }

// stencil has the steps in a window of one height, for centres and then for corners.
type stencil struct {
	steps [2][len(directions)]step
	// forth and back are for a sweep to the right and one to the left.
	forth, back [2]relaxation
}

// relaxation says how a sweep works on a slice. The assembly code knows its layout.
type relaxation struct {
	// from has the steps to where the sweep has been.
	from [3]step
	up   step
	// nextLabels and nextCosts lead to those of the next slice.
	nextLabels, nextCosts int
}

func (s *Search) stencilFor(height int) *stencil {
	blocks := height / graph.Block
	for len(s.stencils) <= blocks {
		s.stencils = append(s.stencils, nil)
	}
	if s.stencils[blocks] == nil {
		s.stencils[blocks] = newStencil(height)
	}
	return s.stencils[blocks]
}

func newStencil(height int) *stencil {
	t, w := new(stencil), window{height: height}
	for parity := range t.steps {
		from, steps := spot{parity, parity}, &t.steps[parity]
		for i, d := range directions {
			first, second := halvesOf(&w, from, d)
			steps[i] = step{w.vertexAt(from.plus(d)) - w.vertexAt(from), first - w.costsAt(from), second - w.costsAt(from)}
		}
		column := graph.Kinds * height
		t.forth[parity] = relaxation{[3]step(steps[leftwards:]), steps[upwards], height, parity * column}
		t.back[parity] = relaxation{[3]step(steps[rightwards:]), steps[upwards], -height, (parity - 1) * column}
	}
	return t
}

// halvesOf returns the places of the costs of a step's halves. These follow the model:
// a wire takes from the sides in whose cells it lies, and along a border from the upper or right ones.
func halvesOf(w *window, from, d spot) (first, second int) {
	// These take a point in quarter tiles.
	east := func(kind graph.Kind, x, y int) int { return w.costsAt(spot{x >> 1, (y + 2) >> 1}) + int(kind)*w.height }
	north := func(kind graph.Kind, x, y int) int { return w.costsAt(spot{(x + 2) >> 1, y >> 1}) + int(kind)*w.height }
	x, y := 2*from.x+d.x, 2*from.y+d.y // the step's middle
	switch {
	case d.y == 0:
		return east(graph.LevelEast, x-1, y), east(graph.LevelEast, x+1, y)
	case d.x == 0:
		return north(graph.UprightNorth, x, y-1), north(graph.UprightNorth, x, y+1)
	case d.x == d.y:
		return east(graph.RisingEast, x, y), north(graph.RisingNorth, x, y)
	}
	return east(graph.FallingEast, x, y), north(graph.FallingNorth, x, y)
}
