package steiner

import (
	"slices"

	"lambdaroute/geometry"
)

// fullTree is a full Steiner tree on some terminals of an instance.
type fullTree struct {
	terminals []int
	steiner   []geometry.Point
	// edges number the terminals by their places above, and then the Steiner points.
	edges  []Edge
	length float64
}

func (f *fullTree) clear() {
	*f = fullTree{terminals: f.terminals[:0], steiner: f.steiner[:0], edges: f.edges[:0]}
}

// appendTo adds f to a tree that has its terminals, and Steiner points in frame.
func (f *fullTree) appendTo(t *Tree, in frame) {
	index := func(i int) int {
		if i < len(f.terminals) {
			return f.terminals[i]
		}
		return len(t.Points) + i - len(f.terminals)
	}
	for _, e := range f.edges {
		t.Edges = append(t.Edges, Edge{index(e.A), index(e.B)})
	}
	for _, p := range f.steiner {
		t.Points = append(t.Points, p.Add(in.origin))
	}
	t.Length += f.length
}

// candidates holds the full trees from which a shortest tree can be put
// together: the shortest one known for each set of three terminals or more,
// and in the end the edges of the spanning tree.
type candidates struct {
	trees []fullTree
	// The trees with the same lowest terminal form a list.
	first, next []int
	store       fullTree // the memory behind the trees
}

const none = -1

func (c *candidates) reset(terminals int) {
	c.trees, c.next, c.first = c.trees[:0], c.next[:0], filled(c.first, terminals, none)
	c.store.clear()
}

// add copies f, unless its terminals have a tree that is as good. Of two that
// are equally long, the one that needs no cross is better.
func (c *candidates) add(in *instance, f *fullTree) {
	lowest := slices.Min(f.terminals)
	for i := c.first[lowest]; i != none; i = c.next[i] {
		in.spend(len(f.terminals))
		if known := &c.trees[i]; sameSet(known.terminals, f.terminals) {
			saving := known.length - f.length
			if saving > in.tolerance || (saving >= -in.tolerance && len(f.steiner) > len(known.steiner)) {
				*known = c.keep(f)
			}
			return
		}
	}
	c.next, c.first[lowest] = append(c.next, c.first[lowest]), len(c.trees)
	c.trees = append(c.trees, c.keep(f))
}

func (c *candidates) addEdge(l link) {
	c.trees = append(c.trees, c.keep(&fullTree{terminals: []int{l.A, l.B}, edges: []Edge{{0, 1}}, length: l.length}))
}

func (c *candidates) keep(f *fullTree) fullTree {
	s := &c.store
	return fullTree{stash(&s.terminals, f.terminals), stash(&s.steiner, f.steiner), stash(&s.edges, f.edges), f.length}
}

// stash appends items to the store, and returns the copy.
func stash[T any](store *[]T, items []T) []T {
	*store = append(*store, items...)
	return (*store)[len(*store)-len(items):]
}

func sameSet(a, b []int) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(t int) bool { return !slices.Contains(b, t) })
}
