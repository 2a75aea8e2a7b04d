package steiner

import (
	"context"
	"fmt"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/group"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
)

// Groups returns a short tree that reaches one point of each group (the survey,
// section 4.3). A group's points are not joined to one another. The result is
// the solver's tree for the points chosen, which are its terminals.
//
// At λ = 2 it is exact for 10 groups of up to 5 points. Otherwise it is exact
// where the budget allows, which is seldom beyond 20 groups. Optimal means that
// no choice gives a shorter tree. If ctx ends first, the error is that of ctx.
func (s *Solver) Groups(ctx context.Context, groups [][]geometry.Point, budget Budget) (Tree, error) {
	groups, budget, err := acceptGroups(groups, budget)
	if err != nil {
		return Tree{}, err
	}
	return finish(ctx, s.groupTree(ctx, groups, budget))
}

func (s *Solver) groupTree(ctx context.Context, groups [][]geometry.Point, budget Budget) Tree {
	chosen, proved := group.Choose(ctx, s.unhindered(ctx), groups, int64(budget))
	t := s.within(ctx, chosen, budget)
	t.Optimal = t.Optimal && proved
	return t
}

// acceptGroups is accept for groups.
func acceptGroups(groups [][]geometry.Point, budget Budget) ([][]geometry.Point, Budget, error) {
	_, budget, err := accept(nil, budget)
	if err != nil {
		return nil, 0, err
	}
	distinct := make([][]geometry.Point, len(groups))
	for i, points := range groups {
		if len(points) == 0 {
			return nil, 0, fmt.Errorf("group %d is empty: give it a point", i+1)
		}
		if err := plane.CheckPoints(points); err != nil {
			return nil, 0, fmt.Errorf("group %d: %w", i+1, err)
		}
		distinct[i] = plane.AppendDistinct(nil, points)
	}
	return distinct, budget, nil
}

// unhindered lends the solver to the methods that build on its trees.
func (s *Solver) unhindered(ctx context.Context) network.Builder {
	return network.Builder{
		Lambda: s.compass.Lambda,
		Tree: func(points []geometry.Point) (network.Tree, bool) {
			t := s.within(ctx, points, BriefBudget)
			return t.network(), t.Optimal
		},
		Spent: func() int64 { return s.search.Spent },
	}
}
