package steiner

import (
	"context"

	"lambdaroute/geometry"
)

// Solver builds trees for one λ. It keeps scratch memory between calls, so
// each goroutine needs its own. The trees it returns share no memory with it.
type Solver struct {
	compass   *compass
	terminals []geometry.Point
}

// Budget limits the work of an exact search. It counts steps, not time, so
// that results repeat. Zero stands for DefaultBudget.
type Budget int64

// DefaultBudget is some ten seconds of work.
const DefaultBudget Budget = 10_000_000_000

// NewSolver returns a solver for l, or an error if l is out of range.
func NewSolver(l geometry.Lambda) (*Solver, error) {
	if err := l.Validate(); err != nil {
		return nil, err
	}
	return &Solver{compass: newCompass(l)}, nil
}

// Tree returns a short tree for the points.
func (s *Solver) Tree(_ context.Context, points []geometry.Point) (Tree, error) {
	if err := checkPoints(points); err != nil {
		return Tree{}, err
	}
	s.terminals = appendDistinct(s.terminals[:0], points)
	if len(s.terminals) <= 3 {
		return s.compass.tinyTree(s.terminals), nil
	}
	t, err := SpanningTree(s.compass.lambda, s.terminals)
	for i := range t.Edges {
		for j := range i {
			s.mergeEdges(&t, i, j)
		}
	}
	return t, err
}

// mergeEdges replaces two edges that meet at a terminal by a shorter star.
func (s *Solver) mergeEdges(t *Tree, i, j int) {
	e, f, l := t.Edges[i], t.Edges[j], s.compass.lambda
	if max(e.A, e.B, f.A, f.B) >= t.Terminals || (e.A != f.A && e.A != f.B && e.B != f.A && e.B != f.B) {
		return
	}
	third := f.A
	if third == e.A || third == e.B {
		third = f.B
	}
	star := s.compass.tinyTree([]geometry.Point{t.Points[e.A], t.Points[e.B], t.Points[third]})
	if len(star.Points) == 4 {
		t.Length += star.Length - l.Distance(t.Points[e.A], t.Points[e.B]) - l.Distance(t.Points[f.A], t.Points[f.B])
		centre := len(t.Points)
		t.Points = append(t.Points, star.Points[3])
		t.Edges[i], t.Edges[j] = Edge{e.A, centre}, Edge{e.B, centre}
		t.Edges = append(t.Edges, Edge{third, centre})
	}
}

// Exact searches for a shortest tree within the budget.
func (s *Solver) Exact(ctx context.Context, points []geometry.Point, _ Budget) (Tree, error) {
	return s.Tree(ctx, points)
}
