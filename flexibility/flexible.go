package flexibility

import (
	"math"
	"slices"

	"lambdaroute/steiner"
)

// MostFlexible is the paper's Generate_flexible_tree. It moves the Steiner
// points of a stable rectilinear tree by whole numbers, to maximise the
// measure. The length, the edges and the order of the points stay the same, the
// tree stays stable, and no bent edge gets narrower or lower.
//
// For a Steiner minimum tree the result is the best possible, short of chains
// of many overlapping movable sets. In other trees, where the best slides would
// shorten the tree or run into other edges, the sets slide one at a time.
//
// A tree that is not stable, or has no movable set, is returned as it is.
// Otherwise the result has Points of its own.
func MostFlexible(tree steiner.Tree, measure Measure) steiner.Tree {
	sets := MovableSets(tree)
	if len(sets) == 0 || !Stable(tree) {
		return tree
	}
	g, _ := newGraph(rectilinear, tree)
	overlaps := newOverlapSolver(&g, measure)
	tree.Points = slices.Clone(tree.Points)
	var unsolved []MovableSet
	for _, set := range sets {
		if !overlaps.solve(set.Edge, tree.Points) {
			unsolved = append(unsolved, set)
		}
	}
	if !Stable(tree) {
		copy(tree.Points, g.points)
		unsolved = sets
	}
	for _, set := range unsolved {
		slide(tree, set)
	}
	return tree
}

// slide moves one set in place, if earlier slides have left it movable. It
// halves the slide until the tree is stable.
func slide(tree steiner.Tree, set MovableSet) {
	g, _ := newGraph(rectilinear, tree)
	direction, _, _ := rectilinear.Split(set.Direction)
	set, ok := g.movableSet(set.Edge, direction)
	if !ok {
		return
	}
	e := tree.Edges[set.Edge]
	a, b := tree.Points[e.A], tree.Points[e.B]
	moveBy := func(steps float64) {
		by := set.Direction.Scale(steps)
		tree.Points[e.A], tree.Points[e.B] = a.Add(by), b.Add(by)
	}
	steps := set.Limit
	for moveBy(steps); steps > 0 && !Stable(tree); moveBy(steps) {
		steps = math.Floor(steps / 2)
	}
}
