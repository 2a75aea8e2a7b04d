package graphsteiner

import (
	"context"
	"errors"
	"math"
)

const (
	// Unlimited is a budget that is never spent. A budget counts steps of some
	// 100 ns each: a vertex or a label taken from a queue, or the like.
	Unlimited = math.MaxInt64
	// MaxExactTerminals is the most terminals for which the exact search runs.
	MaxExactTerminals = 64

	infinite = math.MaxInt64 / 4
	none     = -1
	// pollEvery is the work between two looks at the context: under a millisecond.
	pollEvery = 1 << 12
)

// ErrDisconnected says that no tree reaches every terminal.
var ErrDisconnected = errors.New("no tree reaches every terminal")

// Tree is the result of a search. Its slices belong to the solver, and hold
// until that is next called.
type Tree struct {
	Edges []int32
	// Reached names, for each terminal, one of its vertices that the tree holds.
	Reached []int32
	Cost    int64
	// Bound is proved: no tree costs less.
	Bound int64
}

// Optimal reports whether t is proved to be a cheapest tree.
func (t Tree) Optimal() bool { return t.Cost == t.Bound }

// Solver holds the memory of the searches, which allocate only while it grows.
// The zero value is ready, and serves one goroutine at a time.
type Solver struct {
	problem
	best   Tree
	found  bool
	draft  draft
	move   move
	paths  [3]paths
	dual   dual
	search search
}

// Exact returns a cheapest tree. If the budget or the search's room of some
// 500 MB runs out first, or there are over MaxExactTerminals, it returns the best
// tree and bound that it has: see [Tree.Optimal].
func (s *Solver) Exact(ctx context.Context, g *Graph, terminals [][]int32, budget int64) (Tree, error) {
	tree, found, err := s.Cheaper(ctx, g, terminals, infinite, budget)
	if err == nil && !found {
		err = ErrDisconnected
	}
	return tree, err
}

// Cheaper is Exact for a caller who already has a tree that costs known, and is
// much faster where that is the least. If it finds no cheaper tree, the result
// has no edges, the cost known, and a bound of at most known.
func (s *Solver) Cheaper(ctx context.Context, g *Graph, terminals [][]int32, known, budget int64) (tree Tree, found bool, err error) {
	if s.begin(ctx, g, terminals, known, budget) {
		s.solve()
	}
	s.best.Bound = min(s.best.Bound, s.best.Cost)
	return s.best, s.found && s.err == nil, s.err
}

func (s *Solver) solve() {
	searchable := len(s.terminals) <= MaxExactTerminals && len(s.terminals)*s.graph.Vertices() <= maxTableEntries
	s.best.Bound = s.ascend(searchable)
	open := func() bool { return s.best.Bound < s.best.Cost && s.err == nil }
	if open() && (s.spent() || !s.construct(true)) {
		s.construct(false)
	}
	if open() && s.found {
		s.improve()
	}
	if open() && searchable && s.best.Cost < infinite && !s.spent() {
		s.best.Bound = max(s.best.Bound, s.searchLabels())
	}
}

// Heuristic returns a good tree. The first tree takes a few sweeps of the graph,
// whatever the budget; what is left of that goes into improving it. The bound is
// 0 where there are over two terminals.
func (s *Solver) Heuristic(ctx context.Context, g *Graph, terminals [][]int32, budget int64) (Tree, error) {
	if s.begin(ctx, g, terminals, infinite, budget) && s.construct(false) {
		s.improve()
	}
	if s.err == nil && !s.found {
		return Tree{}, ErrDisconnected
	}
	return s.best, s.err
}

// LowerBound returns a cost that no tree falls below, by dual ascent. It holds
// under any budget, and is weak under too small a one.
func (s *Solver) LowerBound(ctx context.Context, g *Graph, terminals [][]int32, budget int64) (int64, error) {
	if s.begin(ctx, g, terminals, infinite, budget) {
		s.best.Bound = s.ascend(false)
	}
	if s.err == nil && s.best.Bound >= infinite {
		return 0, ErrDisconnected
	}
	return s.best.Bound, s.err
}

// Work returns what the last call spent, in the unit of a budget.
func (s *Solver) Work() int64 { return s.work }

// begin takes up a problem, and reports whether it needs more than a path.
func (s *Solver) begin(ctx context.Context, g *Graph, terminals [][]int32, known, budget int64) bool {
	s.reset(ctx, g, terminals, budget)
	s.best = Tree{Edges: s.best.Edges[:0], Reached: s.best.Reached[:0], Cost: min(known, infinite)}
	s.found = false
	switch {
	case s.err != nil:
	case len(terminals) == 0:
		s.best.Cost, s.found = 0, known > 0
	case len(terminals[s.root]) == 0:
		s.best.Bound = infinite
	case len(terminals) <= 2:
		s.shortestPath()
		s.best.Bound = s.best.Cost
	default:
		return true
	}
	return false
}

func (s *Solver) shortestPath() {
	p, goal := &s.paths[0], int32(len(s.terminals)-1)
	p.start(s.graph, s.terminals[0])
	for v := p.next(); v != none && p.distance[v] < s.best.Cost && s.step(1); v = p.next() {
		if s.belongs(v, goal) {
			s.draft.edges, _ = p.trace(s.graph, v, s.draft.edges[:0])
			s.submit(v)
			return
		}
		p.relax(s.graph, v)
	}
}
