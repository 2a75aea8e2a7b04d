package network

import (
	"context"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// maxPasses bounds the time of Improved. Later passes visit only what has
// changed, and the last ones next to nothing.
const maxPasses = 5

// Patch is a connected part of a tree. Its terminals are its points that are
// terminals of the whole or lead on to the rest, so any tree for them can take
// its place. The first is the one nearest to the whole tree's first terminal.
type Patch struct {
	Tree
	// Sinks has, for each terminal but the first, the number of the whole
	// tree's terminals that are at it or reached through it.
	Sinks []int
}

// Improved offers a patch of at most size terminals around each branch and
// terminal, and puts in its place the tree that better returns with true. That
// tree must have the patch's terminals, in their order. It stops when ctx ends.
func (t Tree) Improved(ctx context.Context, size int, better func(Patch) (Tree, bool)) Tree {
	if len(t.Edges) == 0 {
		return t
	}
	r := rooted{terminals: t.Terminals}
	sinks := scratch.Filled([]int(nil), t.Terminals, 1)
	for _, p := range t.Points[:t.Terminals] {
		r.nodes = append(r.nodes, node{point: p, parent: none})
	}
	r.graft(t, scratch.Indices(t.Terminals), sinks)
	for range maxPasses {
		for v := range len(r.nodes) {
			if ctx.Err() != nil || !r.nodes[v].due || v >= r.terminals && len(r.nodes[v].next) < 3 {
				continue
			}
			r.nodes[v].due = false
			r.improveAround(v, size, better)
		}
	}
	return r.tree()
}

// rooted is a tree that hangs from its first terminal, and can be changed in
// parts. Nodes that were cut out have no neighbours.
type rooted struct {
	nodes     []node
	terminals int
}

type node struct {
	point  geometry.Point
	next   []int
	parent int
	sinks  int // the terminals at and below it
	due    bool
}

func (r *rooted) improveAround(centre, size int, better func(Patch) (Tree, bool)) {
	rim, inner := r.grow(centre, size)
	members := slices.Concat(rim, inner)
	patch := Patch{Tree{Terminals: len(rim)}, make([]int, len(rim))}
	for i, v := range members {
		patch.Points = append(patch.Points, r.nodes[v].point)
		if i < len(rim) {
			patch.Sinks[i] = r.nodes[v].sinks
		}
	}
	for i, v := range members[1:] {
		parent := slices.Index(members, r.nodes[v].parent)
		patch.Edges = append(patch.Edges, plane.Edge{A: parent, B: i + 1})
		if parent < len(rim) {
			patch.Sinks[parent] -= r.nodes[v].sinks
		}
	}
	if len(rim) < 2 || len(plane.AppendDistinct(nil, patch.Points[:len(rim)])) < len(rim) {
		return
	}
	replacement, ok := better(patch)
	if !ok {
		return
	}
	for _, v := range members {
		r.nodes[v].next = slices.DeleteFunc(r.nodes[v].next, func(w int) bool { return slices.Contains(members, w) })
	}
	r.graft(replacement, rim, patch.Sinks)
}

// grow returns the terminals of a patch, the top one first, and its other nodes.
func (r *rooted) grow(centre, size int) (rim, inner []int) {
	members := []int{centre}
	for i := 0; i < len(members); i++ {
		v := members[i]
		grown := members
		for _, w := range r.nodes[v].next {
			if !slices.Contains(members, w) {
				grown = append(grown, w)
			}
		}
		isInner := v >= r.terminals
		fits := len(grown)-len(inner)-int(scratch.Bit(isInner)) <= size
		if fits {
			members = grown
		}
		if fits && isInner {
			inner = append(inner, v)
		} else {
			rim = append(rim, v)
		}
	}
	top := slices.IndexFunc(rim, func(v int) bool { return !slices.Contains(members, r.nodes[v].parent) })
	rim[0], rim[top] = rim[top], rim[0]
	return rim, inner
}

// graft adds a tree whose terminals are the nodes of the rim.
func (r *rooted) graft(t Tree, rim, sinks []int) {
	index := slices.Clone(rim)
	for _, p := range t.Points[t.Terminals:] {
		index, r.nodes = append(index, len(r.nodes)), append(r.nodes, node{point: p})
	}
	order, parents := t.hang()
	for i, v := range rim {
		r.nodes[v].sinks, r.nodes[v].due = sinks[i], true
	}
	for _, i := range slices.Backward(order[1:]) {
		child, parent := &r.nodes[index[i]], &r.nodes[index[parents[i]]]
		child.parent, child.due = index[parents[i]], true
		child.next, parent.next = append(child.next, child.parent), append(parent.next, index[i])
		parent.sinks += child.sinks
	}
}

func (r *rooted) tree() Tree {
	points := make([]geometry.Point, len(r.nodes))
	var edges []plane.Edge
	for v, n := range r.nodes {
		points[v] = n.point
		if v > 0 && len(n.next) > 0 {
			edges = append(edges, plane.Edge{A: n.parent, B: v})
		}
	}
	return Extract(points, scratch.Indices(r.terminals), edges)
}
