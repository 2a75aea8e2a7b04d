package topology

import (
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
)

// embedder places the Steiner points of a full topology.
//
// A tree whose edges all keep to the colours of one direction set is shortest
// for its topology, since the set is a solution of the dual linear program. So
// for each set the embedder works out, from the leaves up, the range in which
// each Steiner point can serve its subtree. A range is a convex polygon with
// sides along the set's directions, hence with at most 12 corners.
type embedder struct {
	Shape
	*plane.Compass
	terminals []geometry.Point
	tolerance float64
	field     geometry.Polygon // holds every range
	set       int
	// below has each point's range for each colour of the edge to its parent.
	below [][3]subtreeRange
}

type subtreeRange struct {
	places  geometry.Polygon
	colours [2]int // of the edges to the children
}

func newEmbedder(c *plane.Compass, shape Shape, terminals []geometry.Point, tolerance float64) *embedder {
	box := geometry.Bounds(terminals)
	margin := geometry.Point{X: 1, Y: 1}.Scale(box.Width() + box.Height())
	low, high := box.Min.Sub(margin), box.Max.Add(margin)
	e := &embedder{
		Shape: shape, Compass: c, terminals: terminals, tolerance: tolerance,
		field: geometry.Polygon{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}},
		below: make([][3]subtreeRange, len(shape.parent)),
	}
	for i := range terminals {
		for colour := range 3 {
			e.below[i][colour].places = terminals[i : i+1]
		}
	}
	return e
}

// Embed returns all points of the shortest tree of this shape, for three
// terminals or more. It returns nil if that tree is not full and fulsome.
func (t Shape) Embed(c *plane.Compass, terminals []geometry.Point, tolerance float64) []geometry.Point {
	e := newEmbedder(c, t, terminals, tolerance)
	top := e.order[0]
	for e.set = range e.Count {
		e.findRanges()
		for colour, r := range e.below[top] {
			if len(e.reaching(r.places, top, colour, e.terminals[:1])) > 0 {
				// One dual solution describes all of the shortest trees.
				return e.place(colour)
			}
		}
	}
	return nil
}

func (e *embedder) findRanges() {
	for _, p := range slices.Backward(e.order) {
		for colour := range 3 {
			next, last := (colour+1)%3, (colour+2)%3
			for _, colours := range [2][2]int{{next, last}, {last, next}} {
				places := e.field
				for i, child := range e.children[p] {
					places = e.reaching(places, p, colours[i], e.below[child][colours[i]].places)
				}
				e.below[p][colour] = subtreeRange{places, colours}
				if len(places) > 0 {
					break
				}
			}
		}
	}
}

// place goes down from the top. It narrows each range to the places that the
// point has in some shortest tree, and picks one that suits its parent's pick.
func (e *embedder) place(topColour int) []geometry.Point {
	n := len(e.parent)
	points, colours, ranges := make([]geometry.Point, n), make([]int, n), make([]geometry.Polygon, n)
	copy(points, e.terminals)
	colours[e.order[0]], ranges[0] = topColour, e.terminals[:1]
	for _, p := range e.order {
		below, parent := e.below[p][colours[p]], e.parent[p]
		ranges[p] = e.reaching(below.places, p, colours[p], ranges[parent])
		choice := e.reaching(below.places, p, colours[p], points[parent:parent+1])
		if len(choice) == 0 || e.touchesTerminal(p, ranges[p]) {
			return nil
		}
		for _, corner := range choice {
			points[p] = points[p].Add(corner.Sub(choice[0]))
		}
		points[p] = choice[0].Add(points[p].Scale(1 / float64(len(choice))))
		colours[e.children[p][0]], colours[e.children[p][1]] = below.colours[0], below.colours[1]
	}
	return points
}

// touchesTerminal looks at corners only: the range lies in a cone whose apex
// is the terminal.
func (e *embedder) touchesTerminal(p int, places geometry.Polygon) bool {
	for _, q := range [3]int{e.parent[p], e.children[p][0], e.children[p][1]} {
		if q < len(e.terminals) && slices.ContainsFunc(places, func(x geometry.Point) bool { return e.same(x, e.terminals[q]) }) {
			return true
		}
	}
	return false
}

func (e *embedder) same(p, q geometry.Point) bool { return p.Sub(q).Norm() <= e.tolerance }

// reaching returns those places of Steiner point p from which an edge of the
// colour can end in target.
func (e *embedder) reaching(places geometry.Polygon, p, colour int, target geometry.Polygon) geometry.Polygon {
	if len(target) == 0 {
		return nil
	}
	set := &e.Sets[e.set]
	if e.odd[p] {
		set = &e.Sets[e.Opposite(e.set)]
	}
	first, second := e.Unit[set[colour].Primary], e.Unit[set[colour].Secondary]
	for _, sides := range set {
		for _, k := range [4]int{sides.Primary, sides.Secondary, e.Opposite(sides.Primary), e.Opposite(sides.Secondary)} {
			// A side bounds the result unless the edge can run across it.
			if u := e.Unit[k]; min(u.Cross(first), u.Cross(second)) > -plane.RelativeTolerance {
				limit := math.Inf(-1)
				for _, corner := range target {
					limit = max(limit, u.Cross(corner))
				}
				places = e.clip(places, u, limit)
			}
		}
	}
	return places
}

// clip keeps the part of a convex polygon where u × p ≤ limit. Corners within
// the tolerance stay as they are, so segments and points survive.
func (e *embedder) clip(polygon geometry.Polygon, u geometry.Point, limit float64) geometry.Polygon {
	if !slices.ContainsFunc(polygon, func(p geometry.Point) bool { return u.Cross(p)-limit > e.tolerance }) {
		return polygon
	}
	var kept geometry.Polygon
	keep := func(p geometry.Point) {
		if len(kept) == 0 || (!e.same(p, kept[0]) && !e.same(p, kept[len(kept)-1])) {
			kept = append(kept, p)
		}
	}
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		overP, overQ := u.Cross(p)-limit, u.Cross(q)-limit
		if overP <= e.tolerance {
			keep(p)
		}
		if min(overP, overQ) < -e.tolerance && max(overP, overQ) > e.tolerance {
			keep(p.Add(q.Sub(p).Scale(overP / (overP - overQ))))
		}
	}
	return kept
}
