package steiner

import "slices"

// forest is a changing set of full trees, its pieces, over a net's terminals.
type forest struct {
	pieces []fullTree
	unused []int   // the pieces that were removed
	at     [][]int // the pieces at each terminal
	// connections has a star for each piece that is connected.
	connections linkCut
}

// newForest makes a piece of each edge of a spanning tree.
func newForest(edges []link) forest {
	const usualDegree = 3
	n := len(edges) + 1
	f := forest{pieces: make([]fullTree, 0, n), at: make([][]int, n), connections: newLinkCut(n)}
	store := make([]int, usualDegree*n)
	for t := range f.at {
		f.at[t] = store[usualDegree*t : usualDegree*t : usualDegree*(t+1)]
	}
	only := []Edge{{0, 1}}
	for _, l := range edges {
		f.connect(f.add(fullTree{terminals: []int{l.A, l.B}, edges: only, length: l.length}))
	}
	return f
}

// add returns the number of a new piece, which is not yet connected.
func (f *forest) add(tree fullTree) int {
	piece := len(f.pieces)
	if last := len(f.unused) - 1; last >= 0 {
		piece, f.unused = f.unused[last], f.unused[:last]
		f.pieces[piece] = tree
	} else {
		f.pieces = append(f.pieces, tree)
	}
	for _, t := range tree.terminals {
		f.at[t] = append(f.at[t], piece)
	}
	return piece
}

// remove takes away a piece that is disconnected.
func (f *forest) remove(piece int) {
	for _, t := range f.pieces[piece].terminals {
		f.at[t] = slices.DeleteFunc(f.at[t], func(other int) bool { return other == piece })
	}
	f.pieces[piece], f.unused = fullTree{}, append(f.unused, piece)
}

func (f *forest) connect(piece int) {
	terminals := f.pieces[piece].terminals
	for _, t := range terminals[1:] {
		f.connections.link(terminals[0], t)
	}
}

func (f *forest) disconnect(piece int) {
	terminals := f.pieces[piece].terminals
	for _, t := range terminals[1:] {
		f.connections.cut(terminals[0], t)
	}
}

func (f *forest) trees() []fullTree {
	return slices.DeleteFunc(slices.Clone(f.pieces), func(t fullTree) bool { return len(t.terminals) == 0 })
}
