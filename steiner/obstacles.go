package steiner

import (
	"context"
	"fmt"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/obstacle"
	"lambdaroute/steiner/internal/plane"
)

// Obstacles are areas that wires must keep out of. Wires may run along a
// border, also between two obstacles that touch. Any number of goroutines may
// use them at once.
type Obstacles struct {
	outlines []geometry.Polygon
	set      *obstacle.Set
}

// NewObstacles takes simple polygons with horizontal and vertical sides, which
// may overlap. Two points stand for the rectangle with those corners.
func NewObstacles(polygons []geometry.Polygon) (*Obstacles, error) {
	name := func(i int) string {
		if len(polygons) == 1 {
			return "the obstacle"
		}
		return fmt.Sprintf("obstacle %d", i+1)
	}
	o := &Obstacles{}
	for i, p := range polygons {
		if err := plane.CheckPoints(p); err != nil {
			return nil, fmt.Errorf("%s's %w", name(i), err)
		}
		if len(p) == 2 {
			box := geometry.Bounds(p)
			p = geometry.Polygon{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}}
		}
		if box := geometry.Bounds(p); box.Width() == 0 || box.Height() == 0 {
			return nil, fmt.Errorf("%s has no area: give two opposite corners, or all corners of a polygon", name(i))
		}
		o.outlines = append(o.outlines, slices.Clone(p))
	}
	var err error
	o.set, err = obstacle.NewSet(o.outlines, name)
	if err != nil {
		return nil, err
	}
	return o, nil
}

// Outlines returns the obstacles with all of their corners. They must not be changed.
func (o *Obstacles) Outlines() []geometry.Polygon { return o.outlines }

// Avoiding returns a short tree that keeps out of the obstacles (the survey,
// section 4.3). It is exact for two points at any λ. At λ = 2 it is exact for 10
// points among 30 obstacles, and for more where the budget allows. A point that
// is inside an obstacle, or walled in, gets an error that names it.
//
// Every edge is straight, so the bends are among the Steiner points. If ctx
// ends first, the error is that of ctx.
func (s *Solver) Avoiding(ctx context.Context, obstacles *Obstacles, points []geometry.Point, budget Budget) (Tree, error) {
	terminals, budget, err := accept(points, budget)
	if err != nil {
		return Tree{}, err
	}
	return s.GroupsAvoiding(ctx, obstacles, slices.Collect(slices.Chunk(terminals, 1)), budget)
}

// GroupsAvoiding is Avoiding for a tree that reaches one point of each group.
// It passes over the points that no wire can reach.
func (s *Solver) GroupsAvoiding(ctx context.Context, obstacles *Obstacles, groups [][]geometry.Point, budget Budget) (Tree, error) {
	groups, budget, err := acceptGroups(groups, budget)
	if err != nil {
		return Tree{}, err
	}
	groups, err = obstacles.set.Usable(groups)
	if err != nil {
		return Tree{}, err
	}
	free := s.groupTree(ctx, groups, budget)
	net := obstacle.Net{Builder: s.unhindered(ctx), Groups: groups, Budget: int64(budget)}
	t, proved, err := obstacles.set.Tree(ctx, net, free.network(), free.Optimal)
	if err != nil {
		return Tree{}, err
	}
	return finish(ctx, publicTree(t, s.compass.Lambda.Distance, proved))
}
