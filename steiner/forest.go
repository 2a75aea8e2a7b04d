package steiner

import "slices"

// forest is a set of full trees over a net's terminals that can be cut and
// linked. Each of its trees hangs from a root, which moves to where the work
// is, so that the walks up from there are short.
type forest struct {
	pieces []piece
	unused []int   // the pieces that were removed
	up     []int   // each terminal's piece towards the root, or none
	at     [][]int // all pieces at each terminal
}

type piece struct {
	fullTree
	top int // the terminal nearest to the root
}

func newForest(terminals int) forest {
	const usualDegree = 3
	f := forest{pieces: make([]piece, 0, terminals), up: filled([]int(nil), terminals, none), at: make([][]int, terminals)}
	store := make([]int, usualDegree*terminals)
	for t := range f.at {
		f.at[t] = store[usualDegree*t : usualDegree*t : usualDegree*(t+1)]
	}
	return f
}

// hang makes terminal t the root of its tree.
func (f *forest) hang(t int) {
	for below := none; ; {
		above := f.up[t]
		if f.up[t] = below; above == none {
			return
		}
		below = above
		t, f.pieces[above].top = f.pieces[above].top, t
	}
}

// link adds a full tree whose terminals all lie in different trees.
func (f *forest) link(tree fullTree) {
	index := len(f.pieces)
	if last := len(f.unused) - 1; last >= 0 {
		index, f.unused = f.unused[last], f.unused[:last]
	} else {
		f.pieces = append(f.pieces, piece{})
	}
	f.pieces[index] = piece{tree, tree.terminals[0]}
	for i, t := range tree.terminals {
		f.at[t] = append(f.at[t], index)
		if i > 0 {
			f.hang(t)
			f.up[t] = index
		}
	}
}

func (f *forest) cut(index int) {
	for _, t := range f.pieces[index].terminals {
		f.at[t] = slices.DeleteFunc(f.at[t], func(other int) bool { return other == index })
		if f.up[t] == index {
			f.up[t] = none
		}
	}
	f.pieces[index], f.unused = piece{}, append(f.unused, index)
}

// plant fills an empty forest with the edges of a spanning tree. Going down
// from the root, no link needs a walk.
func (f *forest) plant(edges []link) {
	incident := make([][]link, len(f.up))
	for _, l := range edges {
		incident[l.A], incident[l.B] = append(incident[l.A], l), append(incident[l.B], link{Edge{l.B, l.A}, l.length})
	}
	only := []Edge{{0, 1}}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, l := range incident[queue[0]] {
			if len(f.at[l.B]) == 0 {
				f.link(fullTree{terminals: []int{l.A, l.B}, edges: only, length: l.length})
				queue = append(queue, l.B)
			}
		}
	}
}

func (f *forest) trees() []fullTree {
	trees := make([]fullTree, 0, len(f.pieces))
	for _, p := range f.pieces {
		if len(p.terminals) > 0 {
			trees = append(trees, p.fullTree)
		}
	}
	return trees
}
