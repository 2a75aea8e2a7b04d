package steiner

import (
	"context"
	"slices"

	"lambdaroute/geometry"
)

const (
	// windowSize is the number of terminals in a window, and windowCore the number
	// nearest to its middle that need no window of their own. Larger windows
	// gain less than 0.1%, at a cost that grows with their square.
	windowSize = 20
	windowCore = 5
	// maxPasses bounds the time. Later passes visit only what has changed.
	maxPasses = 3
	// windowBudget is some fifty times what a usual window needs.
	windowBudget Budget = 50_000_000
)

// refiner is the heuristic for large nets. It starts from the minimum spanning
// tree, and moves a window of nearby terminals over the net. The full trees
// inside the window are taken out, and the parts that remain are connected
// again by the exact search. The window's terminals need not be near each other
// in the tree, so it also finds the short cuts across long detours.
type refiner struct {
	forest
	search *search
	index  *kdTree
	due    []bool // whether a terminal still needs a window around it

	window []int
	inside []int // the pieces with all their terminals in the window
	// slot has each window terminal's place in the window, and for a terminal
	// passed on a walk, the place where that walk began. Others have none.
	slot   []int
	passed []int
	parts  disjointSets
}

// refine returns the full trees of a short tree for the points. It stops early
// when ctx ends.
func refine(ctx context.Context, s *search, points []geometry.Point) []fullTree {
	n := len(points)
	r := refiner{
		forest: newForest(n), search: s, index: newKDTree(s.lambda, points),
		due: filled([]bool(nil), n, true), slot: filled([]int(nil), n, none),
	}
	r.plant(r.index.spanningLinks())
	near := make([]neighbour, min(windowSize, n))
	for range maxPasses {
		for _, t := range r.index.order {
			if r.due[t] && ctx.Err() == nil {
				r.index.nearest(points[t], near)
				r.visit(ctx, near)
			}
		}
	}
	trees := make([]fullTree, 0, len(r.pieces))
	for _, p := range r.pieces {
		if len(p.terminals) > 0 {
			trees = append(trees, p.fullTree)
		}
	}
	return trees
}

// visit improves the tree around the first of the terminals. Where ties make a
// window too hard, it tries a smaller one.
func (r *refiner) visit(ctx context.Context, near []neighbour) {
	for size, solved := windowSize, false; !solved && size > 2 && ctx.Err() == nil; size /= 2 {
		r.open(near, size)
		solved = r.improve(ctx)
		for _, t := range r.passed {
			r.slot[t] = none
		}
	}
}

// open fills the window with the nearest terminals and all that share a piece
// with them, however far away: long edges have the most to gain.
func (r *refiner) open(near []neighbour, size int) {
	r.window = r.window[:0]
	for i, centre := range near {
		if len(r.window) >= size {
			break
		}
		if i < windowCore {
			r.due[centre.point] = false
		}
		for _, p := range r.at[centre.point] {
			for _, t := range r.pieces[p].terminals {
				if r.slot[t] == none {
					r.slot[t], r.window = len(r.window), append(r.window, t)
				}
			}
		}
	}
	r.hang(r.window[0])
	r.inside = r.inside[:0]
	for _, t := range r.window {
		if p := r.up[t]; p != none && !slices.Contains(r.inside, p) &&
			!slices.ContainsFunc(r.pieces[p].terminals, func(other int) bool { return r.slot[other] == none }) {
			r.inside = append(r.inside, p)
		}
	}
	r.findParts()
}

// findParts works out which window terminals are connected without the inside
// pieces, by walking up from each until it meets the window or another walk.
func (r *refiner) findParts() {
	r.parts.reset(len(r.window))
	r.passed = append(r.passed[:0], r.window...)
	for i, t := range r.window {
		if r.up[t] == none || slices.Contains(r.inside, r.up[t]) {
			continue
		}
		for t = r.pieces[r.up[t]].top; r.slot[t] == none; t = r.pieces[r.up[t]].top {
			r.slot[t], r.passed = i, append(r.passed, t)
		}
		r.parts.union(i, r.slot[t])
	}
}

// improve replaces the inside pieces if shorter ones exist. It takes only what
// is proved shortest, as that is fulsome, and reports whether it had a proof.
func (r *refiner) improve(ctx context.Context) bool {
	s := r.search
	s.points, s.group, s.groups = s.points[:0], s.group[:0], 0
	for i, t := range r.window {
		s.points, s.group = append(s.points, r.index.points[t]), append(s.group, s.groups)
		if first := r.parts.find(i); first < i {
			s.group[i] = s.group[first]
		} else {
			s.groups++
		}
	}
	chosen, proved := s.run(ctx, windowBudget)
	saving := 0.0
	for _, p := range r.inside {
		saving += r.pieces[p].length
	}
	for _, f := range chosen {
		saving -= f.length
	}
	if proved && saving > s.tolerance {
		r.replace(chosen)
	}
	return proved
}

func (r *refiner) replace(chosen []fullTree) {
	fresh := make([]fullTree, 0, len(chosen))
	for _, f := range chosen {
		for i, t := range f.terminals {
			f.terminals[i] = r.window[t]
		}
		same := slices.IndexFunc(r.inside, func(p int) bool {
			return sameSet(r.pieces[p].terminals, f.terminals) && r.pieces[p].length <= f.length+r.search.tolerance
		})
		if same >= 0 {
			r.inside = slices.Delete(r.inside, same, same+1)
		} else {
			fresh = append(fresh, fullTree{slices.Clone(f.terminals), slices.Clone(f.steiner), slices.Clone(f.edges), f.length})
		}
	}
	for _, p := range r.inside {
		r.cut(p)
	}
	for _, f := range fresh {
		r.link(f)
		for _, t := range f.terminals {
			r.due[t] = true
		}
	}
}
