package steiner

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/weighted"
)

// Limits on orientations, which keep the linear programs small and sound.
const (
	maxOrientations = 36
	leastAngle      = 0.01 // between two, in degrees
	maxCost         = 1e6
)

// Orientation is an angle at which wires may run, with their cost per unit of length.
type Orientation struct{ Degrees, Cost float64 }

// Orientations is a wiring architecture with any angles and costs. Any number
// of goroutines may use it at once.
type Orientations struct {
	metric weighted.Metric
	unused []Orientation
}

// NewOrientations takes from 2 to 36 orientations that are at least 0.01°
// apart, with costs from 1e-6 to 1e6. Angles count modulo 180°.
func NewOrientations(list []Orientation) (*Orientations, error) {
	if len(list) < 2 || len(list) > maxOrientations {
		return nil, fmt.Errorf("the number of orientations is %d: give from 2 to %d", len(list), maxOrientations)
	}
	for _, o := range list {
		if !(math.Abs(o.Degrees) <= 360 && o.Cost >= 1/maxCost && o.Cost <= maxCost) {
			return nil, fmt.Errorf("orientation %g:%g is out of range: give degrees from -360 to 360, and a cost from %g to %g",
				o.Degrees, o.Cost, 1/maxCost, maxCost)
		}
	}
	sorted := slices.SortedStableFunc(slices.Values(list), func(a, b Orientation) int { return cmp.Compare(a.angle(), b.angle()) })
	vectors := make([]geometry.Point, len(sorted))
	for i, o := range sorted {
		if next := sorted[(i+1)%len(sorted)]; math.Mod(next.angle()-o.angle()+180, 180) < leastAngle {
			return nil, fmt.Errorf("orientations %g and %g are less than %g° apart: give only one of them", o.Degrees, next.Degrees, leastAngle)
		}
		vectors[i] = plane.Rotation(o.angle()).X.Scale(1 / o.Cost)
	}
	metric, unused := weighted.New(vectors)
	result := &Orientations{metric: metric}
	for _, i := range slices.Sorted(slices.Values(unused)) {
		result.unused = append(result.unused, sorted[i])
	}
	return result, nil
}

func (o Orientation) angle() float64 { return math.Mod(o.Degrees+360, 180) }

// Unused returns the orientations that no tree takes, because a zigzag of two
// others costs no more.
func (o *Orientations) Unused() []Orientation { return slices.Clone(o.unused) }

// Tree returns a cheapest tree for up to 8 points, and for up to 16 if the
// budget allows; beyond that, a cheap one. Any two orientations, and uniform
// ones of one cost, are a λ metric in other coordinates and get a [Solver]'s trees.
//
// Length is the cost. Every edge is straight, so the bends are among the
// Steiner points. If ctx ends first, the error is that of ctx.
func (o *Orientations) Tree(ctx context.Context, points []geometry.Point, budget Budget) (Tree, error) {
	terminals, budget, err := accept(points, budget)
	if err != nil || len(terminals) < 2 {
		return lone(terminals), err
	}
	var t network.Tree
	var proved bool
	if l, moved, ok := o.metric.AsUniform(); ok {
		t, proved = newSolver(l).movedTree(ctx, terminals, moved, budget)
	} else {
		t, proved = o.metric.Tree(ctx, terminals, int64(budget))
	}
	return finish(ctx, publicTree(o.metric.Wired(t), o.metric.Distance, proved))
}

// movedTree returns a tree in the metric whose directions are the solver's,
// moved by a map, and whether it is proved shortest.
func (s *Solver) movedTree(ctx context.Context, terminals []geometry.Point, moved plane.Linear, budget Budget) (network.Tree, bool) {
	var origin geometry.Point
	if moved != plane.Identity() {
		origin = terminals[0]
	}
	local := make([]geometry.Point, len(terminals))
	for i, p := range terminals {
		local[i] = moved.Solve(p.Sub(origin))
	}
	found := s.within(ctx, local, budget)
	t := network.Tree{Points: slices.Clone(terminals), Terminals: len(terminals)}
	// Rounding may have merged terminals. Each then hangs on the first of its kind.
	index := make([]int, 0, len(found.Points))
	for i, p := range local {
		if len(index) < found.Terminals && p == found.Points[len(index)] {
			index = append(index, i)
		} else {
			t.Edges = append(t.Edges, plane.Edge{A: slices.Index(local, p), B: i})
		}
	}
	for _, p := range found.Points[found.Terminals:] {
		index, t.Points = append(index, len(t.Points)), append(t.Points, moved.Apply(p).Add(origin))
	}
	for _, e := range found.Edges {
		t.Edges = append(t.Edges, plane.Edge{A: index[e.A], B: index[e.B]})
	}
	return t, found.Optimal
}
