package fulltree

import (
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// FullTree is a full Steiner tree on some terminals of an instance.
type FullTree struct {
	Terminals []int
	Steiner   []geometry.Point
	// Edges number the terminals by their places above, and then the Steiner points.
	Edges  []plane.Edge
	Length float64
}

func (f *FullTree) clear() {
	*f = FullTree{Terminals: f.Terminals[:0], Steiner: f.Steiner[:0], Edges: f.Edges[:0]}
}

// Candidates holds the full trees from which a shortest tree can be put
// together: the shortest one known for each set of three terminals or more,
// and in the end the edges of the spanning tree.
type Candidates struct {
	Trees []FullTree
	// The trees with the same lowest terminal form a list.
	first, next []int
	store       FullTree // the memory behind the trees
}

// Reset empties c for an instance with so many terminals.
func (c *Candidates) Reset(terminals int) {
	c.Trees, c.next, c.first = c.Trees[:0], c.next[:0], scratch.Filled(c.first, terminals, none)
	c.store.clear()
}

// add copies f, unless its terminals have a tree that is as good. Of two that
// are equally long, the one that needs no cross is better.
func (c *Candidates) add(in *Instance, f *FullTree) {
	lowest := slices.Min(f.Terminals)
	for i := c.first[lowest]; i != none; i = c.next[i] {
		in.Spend(len(f.Terminals))
		if known := &c.Trees[i]; SameSet(known.Terminals, f.Terminals) {
			saving := known.Length - f.Length
			if saving > in.Tolerance || (saving >= -in.Tolerance && len(f.Steiner) > len(known.Steiner)) {
				*known = c.keep(f)
			}
			return
		}
	}
	c.next, c.first[lowest] = append(c.next, c.first[lowest]), len(c.Trees)
	c.Trees = append(c.Trees, c.keep(f))
}

// AddEdge appends an edge of the spanning tree.
func (c *Candidates) AddEdge(l plane.Link) {
	c.Trees = append(c.Trees, c.keep(&FullTree{Terminals: []int{l.A, l.B}, Edges: []plane.Edge{{A: 0, B: 1}}, Length: l.Length}))
}

func (c *Candidates) keep(f *FullTree) FullTree {
	s := &c.store
	return FullTree{scratch.Stash(&s.Terminals, f.Terminals), scratch.Stash(&s.Steiner, f.Steiner), scratch.Stash(&s.Edges, f.Edges), f.Length}
}

// SameSet reports whether two lists of distinct terminals differ only in order.
func SameSet(a, b []int) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(t int) bool { return !slices.Contains(b, t) })
}
