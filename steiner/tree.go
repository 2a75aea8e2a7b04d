package steiner

import (
	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/scratch"
)

const rectilinear geometry.Lambda = 2

// Tree is a Steiner tree. Each edge stands for any shortest path between its
// ends, so it may be bent.
type Tree struct {
	// Points has the distinct terminals first, in the order given, and then
	// the Steiner points.
	Points []geometry.Point
	// Terminals is the number of points that are terminals.
	Terminals int
	Edges     []Edge
	Length    float64
	// Optimal is true only when it is proved that no tree is shorter, to within
	// 1e-9 of the length or the rounding of the coordinates.
	Optimal bool
}

// Edge joins two of a tree's points, by index.
type Edge struct{ A, B int }

// Component is a full Steiner tree within a Tree: a largest subtree that has
// terminals only at its leaves.
type Component struct {
	// Terminals and SteinerPoints are indices into the tree's Points.
	Terminals, SteinerPoints []int
	// Edges are indices into the tree's Edges.
	Edges []int
}

// Components splits t at its terminals into full Steiner trees, in the order
// of their first edges. It takes linear time.
func (t Tree) Components() []Component {
	if len(t.Edges) == 0 {
		return nil
	}
	owner, sizes := t.labelEdges()
	components := make([]Component, len(sizes))
	// A component with e edges lists them and its e + 1 points.
	store := make([]int, 2*len(t.Edges)+len(sizes))
	carve := func(n int) []int {
		part := store[:0:n]
		store = store[n:]
		return part
	}
	for i, size := range sizes {
		components[i] = Component{carve(size.terminals), carve(size.edges + 1 - size.terminals), carve(size.edges)}
	}
	listed := make([]bool, len(t.Points))
	for i, e := range t.Edges {
		c := &components[owner[i]]
		c.Edges = append(c.Edges, i)
		for _, p := range [2]int{e.A, e.B} {
			if p < t.Terminals {
				c.Terminals = append(c.Terminals, p)
			} else if !listed[p] {
				listed[p] = true
				c.SteinerPoints = append(c.SteinerPoints, p)
			}
		}
	}
	return components
}

type componentSize struct{ terminals, edges int }

// labelEdges gives each edge the number of its component.
func (t Tree) labelEdges() (owner []int, sizes []componentSize) {
	var sets scratch.DisjointSets
	sets.Reset(len(t.Points))
	for _, e := range t.Edges {
		if min(e.A, e.B) >= t.Terminals {
			sets.Union(e.A, e.B)
		}
	}
	labels := make([]int, len(t.Edges)+len(t.Points))
	owner, countAtRoot := labels[:len(t.Edges)], labels[len(t.Edges):]
	sizes = make([]componentSize, 0, t.Terminals)
	for i, e := range t.Edges {
		owner[i] = len(sizes)
		if high := max(e.A, e.B); high < t.Terminals {
			sizes = append(sizes, componentSize{terminals: 1})
		} else if root := sets.Find(high); countAtRoot[root] == 0 {
			sizes = append(sizes, componentSize{})
			countAtRoot[root] = len(sizes)
		} else {
			owner[i] = countAtRoot[root] - 1
		}
		sizes[owner[i]].edges++
		if min(e.A, e.B) < t.Terminals {
			sizes[owner[i]].terminals++
		}
	}
	return owner, sizes
}
