package window

import (
	"context"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/exact"
	"lambdaroute/steiner/internal/fulltree"
	"lambdaroute/steiner/internal/nearby"
	"lambdaroute/steiner/internal/scratch"
)

const (
	// windowSize is the usual number of terminals in a window. Twice as many
	// gain 0.1% of length, and take twice as long.
	windowSize = 20
	// windowCore is the share of those, nearest to the middle, that need no
	// window of their own.
	windowCore = 0.4
	// windowBudget is some ten times what a usual window needs. On a lattice,
	// ties can make one need far more. Windows then shrink, and grow again while
	// they take less than easyWindow.
	windowBudget int64 = 4_000_000
	easyWindow         = windowBudget / 8
	// leastWindow is a size that is never hard.
	leastWindow = 5
	// scaleStep is the ratio of one scale to the next.
	scaleStep = 4
	// maxPasses bounds the time. Later passes visit only what has changed.
	maxPasses = 3
)

// refiner is the heuristic for large nets. It starts from the minimum spanning
// tree, and moves a window of nearby terminals over the net. The full trees
// inside the window are taken out, and the parts that remain are connected
// again by the exact search. The window's terminals need not be near each other
// in the tree, so it also finds the short cuts across long detours.
type refiner struct {
	forest
	search *exact.Search
	points []geometry.Point
	due    []bool // whether a terminal still needs a window around it

	size   int // of the next window
	window []int
	inside []int // the pieces with all their terminals in the window
	roots  []int // of the tree that each group lies in, without those pieces
}

// view is the net at one scale: the pieces that are at least so long.
type view struct {
	scale     float64
	terminals []int // of those pieces; the index numbers them in this order
	index     *nearby.KDTree
	due       []bool
}

// Refine returns the full trees of a short tree for the points. It stops early
// when ctx ends.
func Refine(ctx context.Context, s *exact.Search, points []geometry.Point) []fulltree.FullTree {
	n := len(points)
	whole := view{terminals: make([]int, n), index: nearby.NewKDTree(s.Lambda, points), due: scratch.Filled([]bool(nil), n, true)}
	r := refiner{forest: newForest(whole.index.SpanningLinks()), search: s, points: points, due: whole.due, size: windowSize}
	for t := range n {
		whole.terminals[t] = t
	}
	for pass := 0; pass < maxPasses && ctx.Err() == nil; pass++ {
		for _, scale := range r.coarseScales() {
			r.sweep(ctx, r.viewAt(scale))
		}
		r.sweep(ctx, whole)
	}
	return r.trees()
}

// coarseScales returns the scales at which the net has pieces, the largest
// first. Edges between clusters only come into one window at such a scale.
func (r *refiner) coarseScales() (scales []float64) {
	var lengths []float64
	for _, f := range r.trees() {
		lengths = append(lengths, f.Length)
	}
	slices.Sort(lengths)
	// Pieces up to twice a step above the lower quartile are ordinary.
	next := 2 * scaleStep * lengths[len(lengths)/4]
	for _, length := range lengths {
		if length >= next {
			scales, next = append(scales, length), length*scaleStep
		}
	}
	slices.Reverse(scales)
	return scales
}

func (r *refiner) viewAt(scale float64) view {
	v := view{scale: scale}
	var points []geometry.Point
	for t, pieces := range r.at {
		if slices.ContainsFunc(pieces, func(p int) bool { return r.pieces[p].Length >= scale }) {
			v.terminals, points, v.due = append(v.terminals, t), append(points, r.points[t]), append(v.due, true)
		}
	}
	if len(points) > 0 {
		v.index = nearby.NewKDTree(r.search.Lambda, points)
	}
	return v
}

// sweep puts a window around each terminal of the view that is due.
func (r *refiner) sweep(ctx context.Context, v view) {
	if v.index == nil {
		return
	}
	near := make([]nearby.Neighbour, min(windowSize, len(v.terminals)))
	for _, i := range v.index.Order {
		if !v.due[i] {
			continue
		}
		v.index.Nearest(v.index.Points[i], near)
		for done := false; !done; {
			if ctx.Err() != nil {
				return
			}
			r.open(v, near)
			solved := r.improve(ctx)
			done = solved || r.size == leastWindow
			if !solved {
				r.size = max(r.size*2/3, leastWindow)
			} else if windowBudget-r.search.Left < easyWindow {
				r.size = min(r.size+1, windowSize)
			}
		}
	}
}

// open fills the window with the nearest terminals and all that share a piece
// with them, however far away: long edges have the most to gain.
func (r *refiner) open(v view, near []nearby.Neighbour) {
	r.window = r.window[:0]
	for i, centre := range near {
		if len(r.window) >= r.size {
			break
		}
		if float64(i) < windowCore*float64(r.size) {
			v.due[centre.Point] = false
		}
		r.admit(v.terminals[centre.Point])
		for _, p := range r.at[v.terminals[centre.Point]] {
			if r.pieces[p].Length >= v.scale {
				r.admit(r.pieces[p].Terminals...)
			}
		}
	}
	outside := func(t int) bool { return !slices.Contains(r.window, t) }
	r.inside = r.inside[:0]
	for _, t := range r.window {
		for _, p := range r.at[t] {
			if terminals := r.pieces[p].Terminals; terminals[0] == t && !slices.ContainsFunc(terminals, outside) {
				r.inside = append(r.inside, p)
			}
		}
	}
}

func (r *refiner) admit(terminals ...int) {
	for _, t := range terminals {
		if !slices.Contains(r.window, t) {
			r.window = append(r.window, t)
		}
	}
}

// improve replaces the inside pieces by shortest ones. It takes only what is
// proved shortest, as that is fulsome, and reports whether it had a proof.
func (r *refiner) improve(ctx context.Context) bool {
	if len(r.inside) == 0 {
		return true
	}
	saving := 0.0
	for _, p := range r.inside {
		r.disconnect(p)
		saving += r.pieces[p].Length
	}
	r.pose()
	chosen, proved := r.search.Run(ctx, windowBudget)
	for _, f := range chosen {
		saving -= f.Length
	}
	if proved && saving > r.search.Tolerance {
		r.replace(chosen)
	}
	for _, p := range r.inside {
		r.connect(p)
	}
	return proved
}

// pose hands the window to the search, with a group for each remaining part.
func (r *refiner) pose() {
	s := r.search
	s.Points, s.Group, r.roots = s.Points[:0], s.Group[:0], r.roots[:0]
	for _, t := range r.window {
		root := r.connections.root(t)
		if !slices.Contains(r.roots, root) {
			r.roots = append(r.roots, root)
		}
		s.Points, s.Group = append(s.Points, r.points[t]), append(s.Group, slices.Index(r.roots, root))
	}
	s.Groups = len(r.roots)
}

// replace makes the chosen trees the inside pieces. The terminals of those that
// are new become due.
func (r *refiner) replace(chosen []fulltree.FullTree) {
	old := slices.Clone(r.inside)
	r.inside = r.inside[:0]
	for _, f := range chosen {
		for i, t := range f.Terminals {
			f.Terminals[i] = r.window[t]
		}
		isNew := !slices.ContainsFunc(old, func(p int) bool { return fulltree.SameSet(r.pieces[p].Terminals, f.Terminals) })
		for _, t := range f.Terminals {
			r.due[t] = r.due[t] || isNew
		}
		r.inside = append(r.inside, r.add(fulltree.FullTree{Terminals: slices.Clone(f.Terminals), Steiner: slices.Clone(f.Steiner), Edges: slices.Clone(f.Edges), Length: f.Length}))
	}
	for _, p := range old {
		r.remove(p)
	}
}
