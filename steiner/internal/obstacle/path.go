package obstacle

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// shortestPath joins the first two groups exactly. It is A* on all pairs of
// points, and looks for obstacles only between those that would shorten a path.
func (g *sightGraph) shortestPath() (network.Tree, bool) {
	n := len(g.Points)
	behind, ahead := scratch.Filled([]float64(nil), n, math.Inf(1)), scratch.Filled([]float64(nil), n, math.Inf(1))
	for v, p := range g.Points {
		for _, goal := range g.Groups[1] {
			ahead[v] = min(ahead[v], g.lambda.Distance(p, g.Points[goal]))
		}
	}
	for _, v := range g.Groups[0] {
		behind[v] = 0
	}
	previous, open := scratch.Indices(n), scratch.Indices(n)
	for len(open) > 0 && g.ctx.Err() == nil {
		at := slices.MinFunc(open, func(a, b int) int {
			return cmp.Or(cmp.Compare(behind[a]+ahead[a], behind[b]+ahead[b]), cmp.Compare(ahead[a], ahead[b]))
		})
		if math.IsInf(behind[at], 1) {
			break
		}
		if ahead[at] == 0 {
			return g.pathTo(at, previous), true
		}
		open = slices.DeleteFunc(open, func(v int) bool { return v == at })
		for _, v := range open {
			if d := behind[at] + g.lambda.Distance(g.Points[at], g.Points[v]); d < behind[v]-g.tolerance && g.joins(g.Points[at], g.Points[v]) {
				behind[v], previous[v] = d, at
			}
		}
	}
	return network.Tree{}, false
}

func (g *sightGraph) pathTo(goal int, previous []int) network.Tree {
	var edges []plane.Edge
	start := goal
	for ; previous[start] != start; start = previous[start] {
		edges = append(edges, plane.Edge{A: previous[start], B: start})
	}
	return network.Extract(g.Points, slices.Compact([]int{start, goal}), edges)
}
