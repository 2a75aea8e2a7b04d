package window

import "lambdaroute/steiner/internal/scratch"

// linkCut tells which points of a changing forest are connected, in amortised
// logarithmic time (Sleator and Tarjan's link-cut trees). Each tree is split
// into paths, and each path is a splay tree in order of depth.
type linkCut struct {
	nodes []pathNode
	stack []int
}

type pathNode struct {
	children [2]int
	// parent is the one in the splay tree, or else the point that the path hangs from.
	parent   int
	reversed bool // the order below is yet to be turned round
}

func newLinkCut(points int) linkCut {
	return linkCut{nodes: scratch.Filled([]pathNode(nil), points, pathNode{children: [2]int{none, none}, parent: none})}
}

// link adds an edge between two trees.
func (f *linkCut) link(a, b int) {
	f.makeRoot(b)
	f.nodes[b].parent = a
}

// cut removes an edge.
func (f *linkCut) cut(a, b int) {
	f.makeRoot(a)
	f.expose(b)
	f.nodes[b].children[0], f.nodes[a].parent = none, none
}

// root returns the same point for all of a tree, until the next link or cut.
func (f *linkCut) root(v int) int {
	f.expose(v)
	for f.settle(v); f.nodes[v].children[0] != none; f.settle(v) {
		v = f.nodes[v].children[0]
	}
	f.splay(v)
	return v
}

func (f *linkCut) makeRoot(v int) {
	f.expose(v)
	f.nodes[v].reversed = !f.nodes[v].reversed
}

// expose makes one path of the way from the root to v, with v on top of it.
func (f *linkCut) expose(v int) {
	for below, at := none, v; at != none; below, at = at, f.nodes[at].parent {
		f.splay(at)
		f.nodes[at].children[1] = below
	}
	f.splay(v)
}

// side returns which child v is in its splay tree, or none at the top.
func (f *linkCut) side(v int) int {
	if parent := f.nodes[v].parent; parent != none {
		for side, child := range f.nodes[parent].children {
			if child == v {
				return side
			}
		}
	}
	return none
}

// settle hands a reversal down one level.
func (f *linkCut) settle(v int) {
	n := &f.nodes[v]
	if !n.reversed {
		return
	}
	n.children, n.reversed = [2]int{n.children[1], n.children[0]}, false
	for _, child := range n.children {
		if child != none {
			f.nodes[child].reversed = !f.nodes[child].reversed
		}
	}
}

func (f *linkCut) splay(v int) {
	f.stack = append(f.stack[:0], v)
	for at := v; f.side(at) != none; f.stack = append(f.stack, at) {
		at = f.nodes[at].parent
	}
	for i := len(f.stack) - 1; i >= 0; i-- {
		f.settle(f.stack[i])
	}
	for f.side(v) != none {
		if parent := f.nodes[v].parent; f.side(parent) == f.side(v) {
			f.rotate(parent)
		} else if f.side(parent) != none {
			f.rotate(v)
		}
		f.rotate(v)
	}
}

// rotate lifts v above its parent.
func (f *linkCut) rotate(v int) {
	parent, side := f.nodes[v].parent, f.side(v)
	above, inner := f.nodes[parent].parent, f.nodes[v].children[1-side]
	if outer := f.side(parent); outer != none {
		f.nodes[above].children[outer] = v
	}
	f.nodes[parent].children[side] = inner
	if inner != none {
		f.nodes[inner].parent = parent
	}
	f.nodes[v].children[1-side], f.nodes[v].parent, f.nodes[parent].parent = parent, above, v
}
