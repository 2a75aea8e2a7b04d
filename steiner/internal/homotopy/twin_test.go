package homotopy

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"github.com/stretchr/testify/require"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/scratch"
)

// The functions here know nothing of cells or covers. They name a path's
// homotopy class by the rays up from the modules that it crosses.

// word lists those rays: a letter for each, and a capital from right to left.
type word string

func (b board) extend(w word, p, q geometry.Point) word {
	for i, m := range b.Modules {
		// Steps are short, and modules with the same ray are met in their order.
		if q.X < p.X {
			i = len(b.Modules) - 1 - i
			m = b.Modules[i]
		}
		if x := m.Min.X + 0.49; (p.X < x) == (q.X < x) || p.Y < m.Min.Y+0.5 {
			continue
		}
		letter := rune(0x100 + 2*i + int(scratch.Bit(q.X < p.X)))
		if shorter, ok := strings.CutSuffix(string(w), string(letter^1)); ok {
			w = word(shorter)
		} else {
			w += word(letter)
		}
	}
	return w
}

// words returns the class of the way from a net's first terminal to each one.
func (b board) words(n Net) map[gridPoint]word {
	words, w := map[gridPoint]word{onGrid(n.Terminals[0]): ""}, word("")
	for i, path := range n.Paths[:len(n.Terminals)-1] {
		for j, to := range path[1:] {
			w = b.extend(w, path[j], to)
		}
		words[onGrid(n.Terminals[i+1])] = w
	}
	return words
}

// requireLegal checks that the trees are disjoint, keep off the modules, and
// have the classes of the sketch. It returns their lengths.
func requireLegal(t require.TestingT, s Sketch, trees []network.Tree) (lengths []int) {
	b, used := board{&s, 1}, map[gridPoint]bool{}
	require.Len(t, trees, len(s.Nets))
	for i, tree := range trees {
		want, next, before := b.words(s.Nets[i]), tree.Neighbours(), len(used)
		visit := func(v gridPoint, w word) {
			class, isTerminal := want[v]
			require.False(t, used[v], "%v is used twice", v)
			require.True(t, isTerminal && class == w || !isTerminal && !b.onModule(v.point()), "net %d at %v", i, v)
			used[v] = true
			delete(want, v)
		}
		var walk func(at, from int, w word)
		walk = func(at, from int, w word) {
			for _, to := range slices.DeleteFunc(next[at], func(to int) bool { return to == from }) {
				v, end, class := onGrid(tree.Points[at]), onGrid(tree.Points[to]), w
				for v != end {
					step := gridPoint{v.x + cmp.Compare(end.x, v.x), v.y + cmp.Compare(end.y, v.y)}
					require.Contains(t, b.neighbours(v), step)
					v, class = step, b.extend(class, v.point(), step.point())
					visit(v, class)
				}
				walk(to, at, class)
			}
		}
		visit(onGrid(tree.Points[0]), "")
		walk(0, none, "")
		require.Empty(t, want, "net %d misses terminals", i)
		lengths = append(lengths, len(used)-before-1)
	}
	return lengths
}

// allTrees returns the point sets of a net's trees, the smallest first, on a
// grid of at most 64 points. It leaves out some that have a point to spare.
func (b board) allTrees(n Net) []uint64 {
	bit := func(v gridPoint) uint64 { return 1 << (v.y*(b.Width+1) + v.x) }
	want, classes, found := b.words(n), map[gridPoint]word{}, map[uint64]bool{}
	var foreign uint64
	for _, other := range b.Nets {
		for _, p := range other.Terminals {
			if !slices.Contains(n.Terminals, p) {
				foreign |= bit(onGrid(p))
			}
		}
	}
	var connect func(terminal int, tree uint64)
	var walk func(terminal int, v gridPoint, w word, tree, path uint64)
	// walk leads a path from a terminal until it is next to the tree.
	walk = func(terminal int, v gridPoint, w word, tree, path uint64) {
		if class, isTerminal := want[v]; isTerminal && class != w || !isTerminal && b.onModule(v.point()) || foreign&bit(v) != 0 {
			return
		}
		classes[v] = w
		touches := func(set uint64) (count int) {
			for _, u := range b.neighbours(v) {
				count += int(scratch.Bit(set&bit(u) != 0 && classes[u] == b.extend(w, v.point(), u.point())))
			}
			return count
		}
		switch {
		case touches(path) > 1:
		case touches(tree) > 0:
			connect(terminal+1, tree|path|bit(v))
		default:
			for _, u := range b.neighbours(v) {
				if (tree|path)&bit(u) == 0 {
					walk(terminal, u, b.extend(w, v.point(), u.point()), tree, path|bit(v))
				}
			}
		}
	}
	connect = func(terminal int, tree uint64) {
		if terminal == len(n.Terminals) {
			found[tree] = true
		} else if v := onGrid(n.Terminals[terminal]); tree&bit(v) != 0 {
			connect(terminal+1, tree)
		} else {
			walk(terminal, v, want[v], tree, 0)
		}
	}
	connect(1, bit(onGrid(n.Terminals[0])))
	return slices.SortedFunc(maps.Keys(found), func(a, b uint64) int { return bits.OnesCount64(a) - bits.OnesCount64(b) })
}

// unroutable is more than any total length.
const unroutable = 1000

// leastTotal returns the least length of disjoint trees, one from each list, if
// that is below the limit.
func leastTotal(lists [][]uint64, limit int) int {
	if len(lists) == 0 {
		return 0
	}
	others := 0
	for i, list := range lists {
		if len(list) == 0 {
			return limit
		}
		others += min(i, 1) * (bits.OnesCount64(list[0]) - 1)
	}
	for _, tree := range lists[0] {
		length := bits.OnesCount64(tree) - 1
		if length+others >= limit {
			break
		}
		var rest [][]uint64
		for _, list := range lists[1:] {
			rest = append(rest, slices.DeleteFunc(slices.Clone(list), func(other uint64) bool { return other&tree != 0 }))
		}
		limit = length + leastTotal(rest, limit-length)
	}
	return limit
}
