// Package group chooses one point of each group, so that their Steiner tree is
// shortest (the survey, section 4.3).
package group

import (
	"context"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/internal/graphsteiner"
	"lambdaroute/steiner/internal/hanan"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

const (
	// A search has no hope beyond so many groups, or on a larger Hanan grid.
	maxSearched  = 24
	maxCrossings = 1 << 16
	// Up to so many groups, the search of the choices gets at least
	// choicesBudget, half a second, and then that in the grid gridBudget.
	sureGroups, choicesBudget, gridBudget = 10, 400_000_000, 20_000_000_000
	// callSteps is the work of a tree beyond what the builder counts.
	callSteps = 1000
)

// Choose returns a point of each group, and whether that choice is proved best.
// It stops early when ctx ends.
func Choose(ctx context.Context, builder network.Builder, groups [][]geometry.Point, budget int64) (chosen []geometry.Point, proved bool) {
	if points := slices.Concat(groups...); len(points) == len(groups) {
		return points, true
	}
	c := chooser{Builder: builder, ctx: ctx, groups: groups, bestLength: math.Inf(1)}
	c.guess()
	if len(groups) > maxSearched {
		return c.best, false
	}
	few := int64(scratch.Bit(len(groups) <= sureGroups))
	if c.Lambda != 2 || hanan.Crossings(slices.Concat(groups...)) > maxCrossings {
		proved = c.searchChoices(max(budget, few*choicesBudget))
	} else {
		// The choices are the quicker where groups overlap, and the grid where they do not.
		proved = c.overlap() && c.searchChoices(few*choicesBudget) || c.searchGrid(max(budget, few*gridBudget))
	}
	return c.best, proved
}

type chooser struct {
	network.Builder
	ctx        context.Context
	groups     [][]geometry.Point
	best       []geometry.Point
	bestLength float64
}

func (c *chooser) length(points []geometry.Point) (length float64, proved bool) {
	t, proved := c.Tree(points)
	return t.Length(c.Lambda.Distance), proved
}

// offer keeps a choice if it is the best so far, and returns its length.
func (c *chooser) offer(choice []geometry.Point) float64 {
	length, _ := c.length(choice)
	if length < c.bestLength {
		c.best, c.bestLength = slices.Clone(choice), length
	}
	return length
}

// overlap reports whether the best tree is shorter than the groups are wide together.
func (c *chooser) overlap() bool {
	widths := 0.0
	for _, points := range c.groups {
		box := geometry.Bounds(points)
		widths += max(box.Width(), box.Height())
	}
	return c.bestLength < widths
}

// searchGrid solves the problem in the Hanan grid, which holds a shortest
// rectilinear tree for every choice.
func (c *chooser) searchGrid(budget int64) bool {
	t, proved, err := hanan.Graph(c.groups, nil, nil).Shortest(c.ctx, new(graphsteiner.Solver), budget)
	if err != nil {
		return false
	}
	choice := make([]geometry.Point, len(c.groups))
	for g, points := range c.groups {
		choice[g] = t.Points[slices.IndexFunc(t.Points, func(p geometry.Point) bool { return slices.Contains(points, p) })]
	}
	c.offer(choice)
	return proved
}

// searchChoices is a branch and bound for any λ: the tree for a choice from
// some of the groups is no longer than one that goes on to the others.
func (c *chooser) searchChoices(budget int64) bool {
	order := plane.FarthestFirst(len(c.groups), func(a, b int) float64 { return c.Lambda.Distance(c.best[a], c.best[b]) })
	choice, partial := make([]geometry.Point, len(order)), make([]geometry.Point, len(order))
	start := c.Spent()
	var branch func(depth int) bool
	branch = func(depth int) bool {
		if depth == len(order) {
			c.offer(choice)
			return true
		}
		for _, p := range c.groups[order[depth]] {
			budget -= callSteps
			choice[order[depth]], partial[depth] = p, p
			length, proved := c.length(partial[:depth+1])
			if !proved || c.Spent()-start > budget || c.ctx.Err() != nil {
				return false
			}
			if length < c.bestLength*(1-plane.RelativeTolerance) && !branch(depth+1) {
				return false
			}
		}
		return true
	}
	return branch(0)
}
