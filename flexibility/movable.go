package flexibility

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

const rectilinear geometry.Lambda = 2

// MovableSet is an edge of a rectilinear tree that can slide sideways at no
// cost in length, and thereby makes a neighbour more flexible (Theorems 3 and 4).
type MovableSet struct {
	// Edge is the straight edge between two Steiner points that slides.
	Edge int
	// Parallel has the edges that it slides along, which get shorter.
	Parallel [2]int
	// Candidates has the one or two edges that gain flexibility.
	Candidates []int
	// Direction is the unit vector of the slide.
	Direction geometry.Point
	// Limit is the longest whole-number slide that leaves something of both
	// parallel edges. It may be 0.
	Limit float64
}

// MovableSets returns the movable sets of a stable rectilinear tree, in the
// order of its edges. A tree whose components are all fulsome has none.
func MovableSets(tree steiner.Tree) []MovableSet {
	if !joinsSteinerPoints(tree) {
		return nil
	}
	g, ok := newGraph(rectilinear, tree)
	if !ok {
		return nil
	}
	var sets []MovableSet
	for e := range tree.Edges {
		for _, turn := range [2]int{1, 3} {
			if set, ok := g.movableSet(e, rotate(rectilinear, g.arcs[2*e].direction, turn)); ok {
				sets = append(sets, set)
			}
		}
	}
	return sets
}

// joinsSteinerPoints settles most trees without allocating.
func joinsSteinerPoints(tree steiner.Tree) bool {
	return slices.ContainsFunc(tree.Edges, func(e steiner.Edge) bool { return min(e.A, e.B) >= tree.Terminals })
}

func (g *graph) movableSet(e, direction int) (MovableSet, bool) {
	set := MovableSet{Edge: e, Direction: rectilinear.Direction(direction), Limit: math.Inf(1)}
	if isBent(g.vector(2 * e)) {
		return set, false
	}
	for end, a := range [2]int{2 * e, 2*e + 1} {
		if v := g.arcs[a].from; g.isTerminal(v) || g.nodes[v].degree != 3 {
			return set, false
		}
		parallel := g.arcs[a].next
		third := g.arcs[parallel].next
		if g.vector(parallel).Dot(set.Direction) <= 0 {
			parallel, third = third, parallel
		}
		along, other := g.vector(parallel), g.vector(third)
		if isBent(along) || along.Dot(set.Direction) <= 0 || other.Dot(set.Direction) > 0 {
			return set, false
		}
		set.Parallel[end] = parallel / 2
		set.Limit = min(set.Limit, math.Ceil(span(along))-1)
		if other.Cross(set.Direction) != 0 {
			set.Candidates = append(set.Candidates, third/2)
		}
	}
	return set, len(set.Candidates) > 0
}

func (g *graph) vector(a int) geometry.Point {
	return g.points[g.head(a)].Sub(g.points[g.arcs[a].from])
}

// Stable reports whether the bounding boxes of a rectilinear tree's edges meet
// only in common end points, so that no choice of shortest paths makes wires
// overlap (section II-B). Every Steiner minimum tree is stable.
func Stable(tree steiner.Tree) bool {
	type box struct {
		geometry.Rect
		steiner.Edge
	}
	boxes := make([]box, len(tree.Edges))
	for i, e := range tree.Edges {
		boxes[i] = box{geometry.Bounds([]geometry.Point{tree.Points[e.A], tree.Points[e.B]}), e}
	}
	slices.SortFunc(boxes, func(p, q box) int { return cmp.Compare(p.Min.X, q.Min.X) })
	for i, p := range boxes {
		for _, q := range boxes[i+1:] {
			width := min(p.Max.X, q.Max.X) - q.Min.X
			if width < 0 {
				break
			}
			height := min(p.Max.Y, q.Max.Y) - max(p.Min.Y, q.Min.Y)
			adjacent := p.A == q.A || p.A == q.B || p.B == q.A || p.B == q.B
			if height >= 0 && (!adjacent || width > 0 || height > 0) {
				return false
			}
		}
	}
	return true
}
