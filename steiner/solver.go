package steiner

import (
	"context"
	"fmt"
	"slices"

	"lambdaroute/geometry"
)

// Budget limits the work of an exact search. It counts steps, not time, so
// that results repeat. A step is roughly a nanosecond's worth.
type Budget int64

// DefaultBudget is several seconds of work. A budget of 0 stands for it.
const DefaultBudget Budget = 6_000_000_000

const (
	// Tree tries the exact search on nets up to this size, where it is seldom
	// slower than the heuristic, and gives it this much work.
	smallNet              = 150
	smallNetBudget Budget = 200_000_000
	// maxExactNet keeps the table of bottlenecks to 32 MB.
	maxExactNet = 2000
)

// Solver builds trees for one λ. It keeps scratch memory between calls, so
// each goroutine needs its own. The trees it returns share no memory with it.
//
// In those trees every full component is shortest for its topology and fulsome:
// none of its Steiner points can move onto a terminal at no cost. No edge has
// length zero. Steiner points have three edges, or four in a cross, and at
// λ = 2 they lie on the terminals' Hanan grid.
type Solver struct {
	compass   *compass
	search    *search
	terminals []geometry.Point
}

// NewSolver returns a solver for l, or an error if l is out of range.
func NewSolver(l geometry.Lambda) (*Solver, error) {
	if err := l.Validate(); err != nil {
		return nil, err
	}
	c := newCompass(l)
	return &Solver{compass: c, search: newSearch(c)}, nil
}

// Tree returns a shortest tree for a small net, and a nearly shortest one, in
// near-linear time, for a large net. Repeated points count once. If ctx ends,
// it returns the best tree so far, at worst a minimum spanning tree. The only
// error is for a coordinate that is NaN, infinite or beyond ±1e150.
func (s *Solver) Tree(ctx context.Context, points []geometry.Point) (Tree, error) {
	if err := checkPoints(points); err != nil {
		return Tree{}, err
	}
	s.terminals = appendDistinct(s.terminals[:0], points)
	if len(s.terminals) <= 3 {
		return s.compass.tinyTree(s.terminals), nil
	}
	f := newFrame(s.compass.lambda, s.terminals)
	s.search.tolerance = f.tolerance
	if len(s.terminals) <= smallNet {
		if trees, proved := s.searchNet(ctx, f, smallNetBudget); proved {
			return s.assemble(f, trees, true), nil
		}
	}
	return s.assemble(f, refine(ctx, s.search, f.appendLocal(nil, s.terminals)), false), nil
}

// Exact is Tree for a net of any size, with a search for a shortest tree that
// goes on until the budget is spent or ctx ends. It then returns its best tree
// with Optimal false, and no error. Past 2,000 points it does not search.
func (s *Solver) Exact(ctx context.Context, points []geometry.Point, budget Budget) (Tree, error) {
	if budget < 0 {
		return Tree{}, fmt.Errorf("the budget is %d: give a positive number of steps, or 0 for the default", budget)
	}
	if budget == 0 {
		budget = DefaultBudget
	}
	best, err := s.Tree(ctx, points)
	if err != nil || best.Optimal || best.Terminals > maxExactNet {
		return best, err
	}
	f := newFrame(s.compass.lambda, s.terminals)
	trees, proved := s.searchNet(ctx, f, budget)
	if found := s.assemble(f, trees, proved); proved || (found.Length < best.Length && !slices.ContainsFunc(trees, s.splits)) {
		return found, nil
	}
	return best, nil
}

func (s *Solver) searchNet(ctx context.Context, f frame, budget Budget) ([]fullTree, bool) {
	in := &s.search.instance
	in.points, in.group, in.groups = f.appendLocal(in.points[:0], s.terminals), in.group[:0], len(s.terminals)
	for t := range s.terminals {
		in.group = append(in.group, t)
	}
	return s.search.run(ctx, budget)
}

// splits reports whether a candidate may fail to be fulsome. Only a search that
// was cut short can choose one that does.
func (s *Solver) splits(f fullTree) bool {
	if len(f.steiner) <= 1 {
		return false
	}
	terminals := make([]geometry.Point, len(f.terminals))
	for i, t := range f.terminals {
		terminals[i] = s.terminals[t]
	}
	_, err := ForTopology(s.compass.lambda, terminals, f.edges)
	return err != nil
}

func (s *Solver) assemble(f frame, trees []fullTree, optimal bool) Tree {
	n := len(s.terminals)
	points := n
	for i := range trees {
		points += len(trees[i].steiner)
	}
	t := Tree{
		Points: append(make([]geometry.Point, 0, points), s.terminals...), Terminals: n,
		Edges: make([]Edge, 0, points-1), Optimal: optimal,
	}
	for i := range trees {
		trees[i].appendTo(&t, f)
	}
	return t
}
