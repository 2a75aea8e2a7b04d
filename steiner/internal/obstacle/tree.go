package obstacle

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"lambdaroute/geometry"
	"lambdaroute/internal/graphsteiner"
	"lambdaroute/steiner/internal/hanan"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

const (
	// The search on the Hanan grid has no hope beyond so many terminals or crossings.
	maxSearched  = 24
	maxCrossings = 1 << 18
	// Up to so many terminals, it gets at least sureBudget: some four seconds.
	sureTerminals, sureBudget = 10, 4_000_000_000
	// stepsPerLink is the work that the graph heuristic gets, as a steiner.Budget counts it.
	stepsPerLink = 20_000
	// patchSize is a size at which a patch on the Hanan grid takes about a
	// millisecond. patchBudget is for the few that are far harder.
	patchSize, patchBudget = 8, 10_000_000
)

// Net is the problem of reaching one point of each group.
type Net struct {
	network.Builder
	Groups [][]geometry.Point
	Budget int64
}

// Usable returns the groups without their points that lie inside an obstacle.
// It is an error if that leaves one empty.
func (s *Set) Usable(groups [][]geometry.Point) ([][]geometry.Point, error) {
	usable := make([][]geometry.Point, len(groups))
	for g, points := range groups {
		usable[g] = slices.DeleteFunc(slices.Clone(points), func(p geometry.Point) bool { return s.holder(p) >= 0 })
		if len(usable[g]) == 0 {
			return nil, fmt.Errorf("terminal %s is inside obstacle %d: move it onto the border, or outside", groupText(points), s.holder(points[0])+1)
		}
	}
	return usable, nil
}

func groupText(points []geometry.Point) string {
	texts := make([]string, len(points))
	for i, p := range points {
		texts[i] = strconv.FormatFloat(p.X, 'f', -1, 64) + "," + strconv.FormatFloat(p.Y, 'f', -1, 64)
	}
	return strings.Join(texts, "|")
}

// router is the state of one call of Tree.
type router struct {
	wirer
	Net
	ctx     context.Context
	solver  graphsteiner.Solver
	corners []geometry.Point // those that are inside no obstacle
}

// Tree returns a tree of straight wires for a net whose points are all usable,
// and whether that is proved shortest. It starts from free, the net's tree where
// there are no obstacles, which is a bound if it is proved.
func (s *Set) Tree(ctx context.Context, net Net, free network.Tree, freeProved bool) (network.Tree, bool, error) {
	corners := slices.Concat(s.outlines...)
	r := router{wirer: newWirer(s, net.Lambda, append(slices.Concat(net.Groups...), corners...)), Net: net, ctx: ctx}
	t, proved := free, freeProved
	if !r.joinsAll(free) {
		r.corners = slices.DeleteFunc(plane.AppendDistinct(nil, corners), func(p geometry.Point) bool { return s.holder(p) >= 0 })
		var err error
		t, proved, err = r.detour(free)
		if err != nil {
			return network.Tree{}, false, err
		}
		proved = proved || freeProved && !r.shorter(free, t)
	}
	t = t.Bent(r.bends)
	if r.Lambda == 2 {
		t = untangled(t)
	}
	return t, proved, nil
}

func (r *router) shorter(t, other network.Tree) bool {
	return t.Length(r.Lambda.Distance) < other.Length(r.Lambda.Distance)*(1-plane.RelativeTolerance)
}

// detour returns a tree whose edges can all be laid.
func (r *router) detour(free network.Tree) (network.Tree, bool, error) {
	sight := r.newSightGraph(free)
	if len(r.Groups) == 2 {
		if path, found := sight.shortestPath(); found {
			return path.Bypass(r.joinsSimply), !r.gaveUp, nil
		}
	}
	if err := sight.connect(free); err != nil {
		return network.Tree{}, false, err
	}
	t, err := sight.Short(r.ctx, &r.solver, stepsPerLink*int64(len(sight.Links)))
	if err != nil {
		return network.Tree{}, false, err
	}
	for _, size := range [...]int{3, patchSize, 4} {
		t = t.Improved(r.ctx, size, r.shorterPatch)
	}
	if r.Lambda != 2 || len(r.Groups) > maxSearched {
		return t.Bypass(r.joinsSimply), false, nil
	}
	budget := r.Budget
	if len(r.Groups) <= sureTerminals {
		budget = max(budget, sureBudget)
	}
	exact, proved, found := r.onGrid(r.Groups, geometry.Bounds(sight.Points), budget)
	if found && r.shorter(exact, t) {
		t = exact
	}
	return t.Bypass(r.joinsSimply), proved, nil
}

// onGrid solves a rectilinear problem within a box, on the Hanan grid of the
// terminals and corners, which holds a shortest tree (Ganley and Cohoon).
func (r *router) onGrid(groups [][]geometry.Point, box geometry.Rect, budget int64) (t network.Tree, proved, found bool) {
	clamp := func(p geometry.Point) geometry.Point {
		return geometry.Point{X: min(max(p.X, box.Min.X), box.Max.X), Y: min(max(p.Y, box.Min.Y), box.Max.Y)}
	}
	var boxes []geometry.Rect
	lines := []geometry.Point{box.Min, box.Max}
	for leaf := range r.leaves(box) {
		boxes, lines = append(boxes, leaf.Rect), append(lines, clamp(leaf.Min), clamp(leaf.Max))
	}
	// A grid that the budget cannot even sweep is not worth building.
	const stepsPerCrossing = 1000
	if int64(hanan.Crossings(append(slices.Concat(groups...), lines...))) > min(maxCrossings, budget/stepsPerCrossing) {
		return t, false, false
	}
	t, proved, err := hanan.Graph(groups, lines, boxes).Shortest(r.ctx, &r.solver, budget)
	return t.Straightened(), proved, err == nil
}

// shorterPatch tries the tree that knows no obstacles. Where that is blocked it
// asks the grid, or at other λ for a tree through the corners that the patch has.
func (r *router) shorterPatch(p network.Patch) (network.Tree, bool) {
	terminals := slices.Clone(p.Points[:p.Terminals])
	t, _ := r.Builder.Tree(terminals)
	if !r.shorter(t, p.Tree) || r.joinsAll(t) {
		return t, r.shorter(t, p.Tree)
	}
	if r.Lambda == 2 {
		t, _, found := r.onGrid(slices.Collect(slices.Chunk(terminals, 1)), geometry.Bounds(p.Points), patchBudget)
		return t, found && r.shorter(t, p.Tree)
	}
	for _, q := range p.Points[p.Terminals:] {
		if r.isCorner(q) {
			terminals = append(terminals, q)
		}
	}
	t, _ = r.Builder.Tree(terminals)
	t = network.Extract(t.Points, scratch.Indices(p.Terminals), t.Edges)
	return t, r.shorter(t, p.Tree) && r.joinsAll(t)
}

func (s *Set) isCorner(p geometry.Point) bool {
	for leaf := range s.leaves(geometry.Rect{Min: p, Max: p}) {
		if slices.Contains(s.outlines[leaf.obstacle], p) {
			return true
		}
	}
	return false
}
