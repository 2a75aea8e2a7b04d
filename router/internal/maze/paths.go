package maze

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// stencilPaths returns the paths from one tile centre to its near neighbours,
// shortest first, without those that are two others in a row or that take the
// same slots as a simpler one.
func stencilPaths(l *resource.Layout) []circuit.Route {
	start := resource.Centre(stencilOrigin, stencilOrigin)
	var paths []circuit.Route
	for _, step := range stencilSteps() {
		var taken [][]resource.Run
		for _, path := range pathsBetween(&l.Lattice, start, start.Add(step)) {
			runs := layeredRuns(l, path)
			if !passesCentre(path) && !slices.ContainsFunc(taken, func(r []resource.Run) bool { return slices.Equal(r, runs) }) {
				paths, taken = append(paths, path), append(taken, runs)
			}
		}
	}
	slices.SortStableFunc(paths, func(a, b circuit.Route) int { return cmp.Compare(lengthOf(&l.Lattice, a), lengthOf(&l.Lattice, b)) })
	return paths
}

// stencilSteps returns the steps within reach that are no multiple of another.
func stencilSteps() (steps []geometry.Point) {
	for dy := -stencilReach; dy <= stencilReach; dy++ {
		for dx := -stencilReach; dx <= stencilReach; dx++ {
			if dx%2 != 0 || dy%2 != 0 {
				steps = append(steps, geometry.Point{X: float64(dx), Y: float64(dy)})
			}
		}
	}
	return steps
}

// pathsBetween returns the two L shapes from p to q and, between neighbouring
// tiles at λ > 2, the two Z shapes and the V shapes, which spare a full layer.
func pathsBetween(l *resource.Lattice, p, q geometry.Point) []circuit.Route {
	through := func(points ...geometry.Point) (path circuit.Route) {
		for i := 1; i < len(points); i++ {
			path = pattern.AppendShortest(path, l, points[i-1], points[i])
		}
		return merged(path)
	}
	step := q.Sub(p)
	ell := through(p, q)
	paths := []circuit.Route{ell}
	if len(ell) == 2 {
		lead, other := ell[0].To.Sub(p), q.Sub(ell[0].To)
		paths = append(paths, through(p, p.Add(other), q))
		for _, leg := range []geometry.Point{lead, other} {
			if l.Lambda > 2 && math.Abs(step.X) <= 1 && math.Abs(step.Y) <= 1 {
				paths = append(paths, through(p, p.Add(leg.Scale(0.5)), q.Sub(leg.Scale(0.5)), q))
			}
		}
	}
	if step.Norm() == 1 {
		paths = append(paths, confinedPath(*l, p, q))
		paths = append(paths, vShapes(l, p, q)...)
	}
	return slices.DeleteFunc(paths, func(path circuit.Route) bool {
		return slices.ContainsFunc(path, func(w circuit.Wire) bool { return !l.Holds(w.To) })
	})
}

// vShapes returns the paths of two wires from p to q that are not too long.
func vShapes(l *resource.Lattice, p, q geometry.Point) (paths []circuit.Route) {
	// The longest is just over √2 times a shortest path, as two diagonals are. Longer ones gain nothing.
	const leastWire, longest = 1e-3, 1.45
	v, directions := l.Stretch(q.Sub(p)), 2*int(l.Lambda)
	for pair := range directions * directions {
		first, second := pair/directions, pair%directions
		a, b := l.Lambda.Direction(first), l.Lambda.Direction(second)
		if (first-second)%int(l.Lambda) == 0 {
			continue
		}
		s, t := v.Cross(b)/a.Cross(b), a.Cross(v)/a.Cross(b)
		if min(s, t) > leastWire && s+t < longest*l.Distance(p, q) {
			corner := p.Add(l.Unstretch(a.Scale(s)))
			paths = append(paths, circuit.Route{{From: p, To: corner, Layer: first%int(l.Lambda) + 1}, {From: corner, To: q, Layer: second%int(l.Lambda) + 1}})
		}
	}
	return paths
}

// confinedPath returns a shortest path between neighbouring centres that enters
// no third tile. On narrow tiles that takes a staircase.
func confinedPath(l resource.Lattice, p, q geometry.Point) circuit.Route {
	corner := geometry.Point{X: math.Floor(min(p.X, q.X)), Y: math.Floor(min(p.Y, q.Y))}
	l.Columns, l.Rows = 1+int(math.Abs(q.X-p.X)), 1+int(math.Abs(q.Y-p.Y))
	path := pattern.AppendShortest(nil, &l, p.Sub(corner), q.Sub(corner))
	for i := range path {
		path[i].From, path[i].To = path[i].From.Add(corner), path[i].To.Add(corner)
	}
	return path
}

// merged joins, in place, the wires of a path that continue one another.
func merged(path circuit.Route) circuit.Route {
	kept := path[:0]
	for _, w := range path {
		kept = extended(kept, w)
	}
	return kept
}

// extended appends a wire to a path, or lengthens the last wire if it continues that.
func extended(path circuit.Route, w circuit.Wire) circuit.Route {
	if last := len(path) - 1; last >= 0 && continues(&path[last], &w) {
		path[last].To = w.To
		return path
	}
	return append(path, w)
}

func continues(a, b *circuit.Wire) bool {
	u, v := a.To.Sub(a.From), b.To.Sub(b.From)
	return a.Layer == b.Layer && u.Dot(v) > 0 && tree.AreParallel(u, v)
}

// layeredRuns names what a path takes of each side and layer, in a fixed order.
func layeredRuns(l *resource.Layout, path circuit.Route) []resource.Run {
	const rounding = 64 // of a share, to hide the nudge
	var taken resource.Ledger
	for _, w := range path {
		for _, run := range l.AppendRuns(nil, w.From, w.To) {
			taken.Add(resource.Charge{Slot: run.Side*circuit.MaxLayers + int32(w.Layer), Amount: int64(run.Share)})
		}
	}
	var runs []resource.Run
	for _, ch := range taken.Charges {
		runs = append(runs, resource.Run{Side: ch.Slot, Share: int32((ch.Amount + rounding/2) / rounding)})
	}
	slices.SortFunc(runs, func(a, b resource.Run) int { return cmp.Compare(a.Side, b.Side) })
	return runs
}

func lengthOf(l *resource.Lattice, path circuit.Route) (cost int64) {
	for i := range path {
		cost += l.LengthCost(path[i].From, path[i].To)
	}
	return cost
}

// passesCentre reports whether a path meets a tile centre before its end.
func passesCentre(path circuit.Route) bool {
	end := path[len(path)-1].To
	for _, w := range path {
		for _, p := range tree.AppendStops(nil, w.From, w.To) {
			if tree.KeyOf(p).IsCentre() && tree.KeyOf(p) != tree.KeyOf(end) {
				return true
			}
		}
	}
	return false
}

// stencilStretch returns by what share a path of moves may exceed a shortest
// one. That is worst along a legal direction that lies between two steps.
func stencilStretch(l *resource.Lattice) float64 {
	worst := 0.0
	for k := range int(l.Lambda) {
		v, best := l.Unstretch(l.Lambda.Direction(k)), math.Inf(1)
		for _, a := range stencilSteps() {
			for _, b := range stencilSteps() {
				if s, t := v.Cross(b)/a.Cross(b), a.Cross(v)/a.Cross(b); a.Cross(b) > 0 && s > -1e-12 && t > -1e-12 {
					best = min(best, float64(s*l.Distance(geometry.Point{}, a))+float64(t*l.Distance(geometry.Point{}, b)))
				}
			}
		}
		worst = max(worst, best-1)
	}
	const rounding = 1e-9
	if worst < rounding {
		return 0
	}
	return worst
}
