package steiner

import (
	"cmp"
	"context"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/exact"
	"lambdaroute/steiner/internal/fulltree"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/window"
)

const (
	// Tree tries the exact search on nets up to this size, where it is seldom
	// slower than the heuristic.
	smallNet = 150
	// maxExactNet keeps the table of bottlenecks to 8 MB. Larger nets are beyond the search anyway.
	maxExactNet = 1000
)

// Solver builds trees for one λ. It keeps scratch memory between calls, so
// each goroutine needs its own. The trees it returns share no memory with it.
//
// In those trees every full component is shortest for its topology and fulsome:
// none of its Steiner points can move onto a terminal at no cost. No edge has
// length zero. Steiner points have three edges, or four in a cross, and at
// λ = 2 they lie on the terminals' Hanan grid.
type Solver struct {
	compass   *plane.Compass
	search    *exact.Search
	terminals []geometry.Point
}

// NewSolver returns a solver for l, or an error if l is out of range.
func NewSolver(l geometry.Lambda) (*Solver, error) {
	if err := l.Validate(); err != nil {
		return nil, err
	}
	return newSolver(l), nil
}

func newSolver(l geometry.Lambda) *Solver {
	c := plane.NewCompass(l)
	return &Solver{compass: c, search: exact.NewSearch(c)}
}

// Tree returns a shortest tree for a small net, and a nearly shortest one, in
// near-linear time, for a large net. Repeated points count once. If ctx ends,
// it returns the best tree so far, at worst a minimum spanning tree. The only
// error is for a coordinate that is NaN, infinite or beyond ±1e150.
func (s *Solver) Tree(ctx context.Context, points []geometry.Point) (Tree, error) {
	if err := plane.CheckPoints(points); err != nil {
		return Tree{}, err
	}
	return s.solve(ctx, points, smallNet, BriefBudget), nil
}

// Exact is Tree with a search for a shortest tree that goes on until the budget
// is spent or ctx ends. It then returns its best tree with Optimal false, and
// no error. Past 1,000 points it does not search.
func (s *Solver) Exact(ctx context.Context, points []geometry.Point, budget Budget) (Tree, error) {
	if err := cmp.Or(budget.validate(), plane.CheckPoints(points)); err != nil {
		return Tree{}, err
	}
	return s.solve(ctx, points, maxExactNet, cmp.Or(budget, DefaultBudget)), nil
}

// within is Tree for a brief budget and Exact for a larger one.
func (s *Solver) within(ctx context.Context, points []geometry.Point, budget Budget) Tree {
	if budget <= BriefBudget {
		return s.solve(ctx, points, smallNet, BriefBudget)
	}
	return s.solve(ctx, points, maxExactNet, budget)
}

// solve searches nets of at most limit terminals.
func (s *Solver) solve(ctx context.Context, points []geometry.Point, limit int, budget Budget) Tree {
	s.terminals = plane.AppendDistinct(s.terminals[:0], points)
	n := len(s.terminals)
	if n <= 3 {
		return tinyTree(s.compass, s.terminals)
	}
	f := plane.NewFrame(s.compass.Lambda, s.terminals)
	if n <= smallNet {
		// Most searches end sooner than the heuristic would.
		if tree := s.searchTree(ctx, f, min(budget, BriefBudget)); tree.Optimal {
			return tree
		}
	}
	// The heuristic goes before a long search, so that its tree is there if ctx ends.
	best := s.heuristicTree(ctx, f)
	if n <= limit && (n > smallNet || budget > BriefBudget) {
		if tree := s.searchTree(ctx, f, budget); tree.Optimal || (tree.Length < best.Length && s.isFulsome(s.search.Chosen)) {
			return tree
		}
	}
	return best
}

func (s *Solver) searchTree(ctx context.Context, f plane.Frame, budget Budget) Tree {
	in := &s.search.Instance
	in.Points, in.Group = f.AppendLocal(in.Points[:0], s.terminals), in.Group[:0]
	in.Groups, in.Tolerance = len(s.terminals), f.Tolerance
	for t := range s.terminals {
		in.Group = append(in.Group, t)
	}
	trees, proved := s.search.Run(ctx, int64(budget))
	return s.assemble(f, trees, proved)
}

func (s *Solver) heuristicTree(ctx context.Context, f plane.Frame) Tree {
	s.search.Tolerance = f.Tolerance
	return s.assemble(f, window.Refine(ctx, s.search, f.AppendLocal(nil, s.terminals)), false)
}

// isFulsome checks the candidates of a search that was cut short. A candidate
// with a Steiner point beats its spanning tree, which is enough if it has one.
func (s *Solver) isFulsome(trees []fulltree.FullTree) bool {
	for _, f := range trees {
		if len(f.Steiner) <= 1 {
			continue
		}
		terminals := make([]geometry.Point, len(f.Terminals))
		for i, t := range f.Terminals {
			terminals[i] = s.terminals[t]
		}
		if _, err := ForTopology(s.compass.Lambda, terminals, publicEdges(f.Edges)); err != nil {
			return false
		}
	}
	return true
}

func (s *Solver) assemble(f plane.Frame, trees []fulltree.FullTree, optimal bool) Tree {
	n := len(s.terminals)
	points := n
	for i := range trees {
		points += len(trees[i].Steiner)
	}
	t := Tree{
		Points: append(make([]geometry.Point, 0, points), s.terminals...), Terminals: n,
		Edges: make([]Edge, 0, points-1), Optimal: optimal,
	}
	for i := range trees {
		t.add(&trees[i], f)
	}
	return t
}

// add appends a full tree, whose Steiner points are in the frame. The tree must
// have its terminals already.
func (t *Tree) add(f *fulltree.FullTree, in plane.Frame) {
	index := func(i int) int {
		if i < len(f.Terminals) {
			return f.Terminals[i]
		}
		return len(t.Points) + i - len(f.Terminals)
	}
	for _, e := range f.Edges {
		t.Edges = append(t.Edges, Edge{index(e.A), index(e.B)})
	}
	for _, p := range f.Steiner {
		t.Points = append(t.Points, p.Add(in.Origin))
	}
	t.Length += f.Length
}
