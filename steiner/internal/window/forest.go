package window

import (
	"slices"

	"lambdaroute/steiner/internal/fulltree"
	"lambdaroute/steiner/internal/plane"
)

// forest is a changing set of full trees, its pieces, over a net's terminals.
type forest struct {
	pieces []fulltree.FullTree
	unused []int   // the pieces that were removed
	at     [][]int // the pieces at each terminal
	// connections has a star for each piece that is connected.
	connections linkCut
}

// newForest makes a piece of each edge of a spanning tree.
func newForest(edges []plane.Link) forest {
	const usualDegree = 3
	n := len(edges) + 1
	f := forest{pieces: make([]fulltree.FullTree, 0, n), at: make([][]int, n), connections: newLinkCut(n)}
	store := make([]int, usualDegree*n)
	for t := range f.at {
		f.at[t] = store[usualDegree*t : usualDegree*t : usualDegree*(t+1)]
	}
	only := []plane.Edge{{A: 0, B: 1}}
	for _, l := range edges {
		f.connect(f.add(fulltree.FullTree{Terminals: []int{l.A, l.B}, Edges: only, Length: l.Length}))
	}
	return f
}

// add returns the number of a new piece, which is not yet connected.
func (f *forest) add(tree fulltree.FullTree) int {
	piece := len(f.pieces)
	if last := len(f.unused) - 1; last >= 0 {
		piece, f.unused = f.unused[last], f.unused[:last]
		f.pieces[piece] = tree
	} else {
		f.pieces = append(f.pieces, tree)
	}
	for _, t := range tree.Terminals {
		f.at[t] = append(f.at[t], piece)
	}
	return piece
}

// remove takes away a piece that is disconnected.
func (f *forest) remove(piece int) {
	for _, t := range f.pieces[piece].Terminals {
		f.at[t] = slices.DeleteFunc(f.at[t], func(other int) bool { return other == piece })
	}
	f.pieces[piece], f.unused = fulltree.FullTree{}, append(f.unused, piece)
}

func (f *forest) connect(piece int) {
	terminals := f.pieces[piece].Terminals
	for _, t := range terminals[1:] {
		f.connections.link(terminals[0], t)
	}
}

func (f *forest) disconnect(piece int) {
	terminals := f.pieces[piece].Terminals
	for _, t := range terminals[1:] {
		f.connections.cut(terminals[0], t)
	}
}

func (f *forest) trees() []fulltree.FullTree {
	return slices.DeleteFunc(slices.Clone(f.pieces), func(t fulltree.FullTree) bool { return len(t.Terminals) == 0 })
}
