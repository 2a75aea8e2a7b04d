package maze

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/geometry"
	"lambdaroute/patternroute"
)

const (
	// stencilReach is how many tiles a move may go along each axis. Two leaves
	// paths a few percent long at worst, which straightening then takes out.
	stencilReach = 2
	// doglegLength, in tiles, is the wire with which a dog-leg crosses a side on
	// another orientation's layer. The model would allow a sliver, but that
	// would pool all orientations' tracks for free and void the comparison of λ.
	doglegLength = 0.5
	// stencilOrigin is a tile far enough inside a scratch lattice for any move.
	stencilOrigin = 8
)

// move is a step from one vertex to another: a via, or a short legal path.
type move struct {
	dx, dy int16
	// The tiles that it passes, relative to its start.
	left, right, bottom, top int16
	from, to                 uint8
	// cost is that of its length and vias.
	cost int32
	// Its slots are slotOffsets[firstSlot:endSlot].
	firstSlot, endSlot int32
	// wires start at the centre of tile (stencilOrigin, stencilOrigin).
	wires circuit.Route
}

func (g *Graph) buildStencil() {
	scratch := g.tracks.Lattice
	scratch.Columns, scratch.Rows = 2*stencilOrigin+1, 2*stencilOrigin+1
	paths := stencilPaths(&scratch)
	for plane := range g.planes {
		g.firstMove = append(g.firstMove, len(g.moves))
		for _, path := range paths {
			if g.planes == 1 || g.tracks.Layers[plane].Takes(path[0].Layer-1) {
				g.addMove(&scratch, plane, path)
			}
		}
		for _, to := range []int{plane + 1, plane - 1} {
			if to >= 0 && to < g.planes {
				g.moves = append(g.moves, move{from: uint8(plane), to: uint8(to), cost: int32(g.via)})
			}
		}
	}
	g.firstMove = append(g.firstMove, len(g.moves))
	g.stretch = stencilStretch(&scratch)
}

// addMove adds a path whose wires are on their orientations' planar layers.
func (g *Graph) addMove(scratch *congestion.Lattice, plane int, path circuit.Route) {
	end := path[len(path)-1].To
	m := move{
		dx: int16(int(end.X) - stencilOrigin), dy: int16(int(end.Y) - stencilOrigin),
		from: uint8(plane), to: uint8(plane), firstSlot: int32(len(g.slotOffsets)), wires: slices.Clone(path),
	}
	for i := range m.wires {
		w := &m.wires[i]
		w.Layer = g.nearestLayer(w.Layer-1, int(m.to)+1)
		m.cost += int32(Unit*scratch.Distance(w.From, w.To)+0.5) + int32(g.via)*int32(abs(g.planeOf(w.Layer)-int(m.to)))
		m.to = uint8(g.planeOf(w.Layer))
		for _, index := range scratch.AppendSides(nil, w.From, w.To) {
			side := scratch.Side(int(index))
			tiles := (side.Y-stencilOrigin)*g.tracks.Columns + side.X - stencilOrigin
			g.slotOffsets = append(g.slotOffsets, int32(tiles*g.slotsPerTile+g.tracks.Slot(int(side.Facing), w.Layer)))
		}
		// A corner on a tile's border counts as in both tiles.
		const margin = 1e-4
		m.left, m.right = min(m.left, int16(w.To.X-margin)-stencilOrigin), max(m.right, int16(w.To.X+margin)-stencilOrigin)
		m.bottom, m.top = min(m.bottom, int16(w.To.Y-margin)-stencilOrigin), max(m.top, int16(w.To.Y+margin)-stencilOrigin)
	}
	m.endSlot = int32(len(g.slotOffsets))
	g.moves = append(g.moves, m)
}

// stencilPaths returns the paths from one tile centre to its near neighbours,
// shortest first, without those that are two others in a row or that take the
// same slots as a simpler one.
func stencilPaths(l *congestion.Lattice) []circuit.Route {
	start := centre(stencilOrigin, stencilOrigin)
	var paths []circuit.Route
	for _, step := range stencilSteps() {
		var taken [][]int32
		for _, path := range pathsBetween(l, start, start.Add(step)) {
			slots := slotsOf(l, path)
			if !passesCentre(path) && !slices.ContainsFunc(taken, func(s []int32) bool { return slices.Equal(s, slots) }) {
				paths, taken = append(paths, path), append(taken, slots)
			}
		}
	}
	slices.SortStableFunc(paths, func(a, b circuit.Route) int { return cmp.Compare(lengthOf(l, a), lengthOf(l, b)) })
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
// tiles at λ > 2, the two Z shapes and a dog-leg for each orientation.
func pathsBetween(l *congestion.Lattice, p, q geometry.Point) []circuit.Route {
	through := func(points ...geometry.Point) (path circuit.Route) {
		for i := 1; i < len(points); i++ {
			path = patternroute.AppendShortest(path, l, points[i-1], points[i])
		}
		return merged(path)
	}
	step, middle := q.Sub(p), p.Add(q).Scale(0.5)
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
	for k := 0; k < 2*int(l.Lambda) && l.Lambda > 2 && step.Norm() == 1; k++ {
		half := l.Unstretch(l.Lambda.Direction(k))
		half = half.Scale(doglegLength / 2 / half.Norm())
		if half.Dot(step) > doglegLength/8 {
			paths = append(paths, through(p, middle.Sub(half), middle.Add(half), q))
		}
	}
	if step.Norm() == 1 {
		paths = append(paths, confinedPath(*l, p, q))
	}
	return slices.DeleteFunc(paths, func(path circuit.Route) bool {
		return slices.ContainsFunc(path, func(w circuit.Wire) bool { return !l.Holds(w.To) })
	})
}

// confinedPath returns a shortest path between neighbouring centres that enters
// no third tile. On narrow tiles that takes a staircase.
func confinedPath(l congestion.Lattice, p, q geometry.Point) circuit.Route {
	corner := geometry.Point{X: math.Floor(min(p.X, q.X)), Y: math.Floor(min(p.Y, q.Y))}
	l.Columns, l.Rows = 1+int(math.Abs(q.X-p.X)), 1+int(math.Abs(q.Y-p.Y))
	path := patternroute.AppendShortest(nil, &l, p.Sub(corner), q.Sub(corner))
	for i := range path {
		path[i].From, path[i].To = path[i].From.Add(corner), path[i].To.Add(corner)
	}
	return path
}

// merged joins, in place, the wires of a path that continue one another.
func merged(path circuit.Route) circuit.Route {
	kept := path[:0]
	for _, w := range path {
		if n := len(kept); n > 0 && continues(&kept[n-1], &w) {
			kept[n-1].To = w.To
		} else {
			kept = append(kept, w)
		}
	}
	return kept
}

func continues(a, b *circuit.Wire) bool {
	// Legal directions are 15° apart or more, even on tiles far from square
	// well above this.
	const parallel = 1e-6
	u, v := a.To.Sub(a.From), b.To.Sub(b.From)
	along := u.Dot(v)
	return a.Layer == b.Layer && along > 0 && math.Abs(u.Cross(v)) < parallel*along
}

// slotsOf names the sides and layers that a path takes, in a fixed order.
func slotsOf(l *congestion.Lattice, path circuit.Route) (slots []int32) {
	for _, w := range path {
		for _, side := range l.AppendSides(nil, w.From, w.To) {
			slots = append(slots, side*circuit.MaxLayers+int32(w.Layer))
		}
	}
	slices.Sort(slots)
	return slots
}

func lengthOf(l *congestion.Lattice, path circuit.Route) (cost int64) {
	for _, w := range path {
		cost += int64(Unit*l.Distance(w.From, w.To) + 0.5)
	}
	return cost
}

// passesCentre reports whether a path meets a tile centre before its end.
func passesCentre(path circuit.Route) bool {
	end := path[len(path)-1].To
	for _, w := range path {
		for _, p := range AppendStops(nil, w.From, w.To) {
			if placeOf(p).isCentre() && placeOf(p) != placeOf(end) {
				return true
			}
		}
	}
	return false
}

// stencilStretch returns by what share a path of moves may exceed a shortest
// one. That is worst along a legal direction that lies between two steps.
func stencilStretch(l *congestion.Lattice) float64 {
	worst := 0.0
	for k := range int(l.Lambda) {
		v, best := l.Unstretch(l.Lambda.Direction(k)), math.Inf(1)
		for _, a := range stencilSteps() {
			for _, b := range stencilSteps() {
				if s, t := v.Cross(b)/a.Cross(b), a.Cross(v)/a.Cross(b); a.Cross(b) > 0 && s > -1e-12 && t > -1e-12 {
					best = min(best, s*l.Distance(geometry.Point{}, a)+t*l.Distance(geometry.Point{}, b))
				}
			}
		}
		worst = max(worst, best-1)
	}
	return worst
}
