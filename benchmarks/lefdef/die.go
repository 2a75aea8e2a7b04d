package lefdef

import (
	"math"
	"slices"
	"sort"

	"lambdaroute/geometry"
)

func (d *Design) hasDie() bool { return d.die != geometry.Rect{} }

func (r *defReader) dieArea() {
	if r.hasDie() {
		r.failf("the design has a second DIEAREA: keep one")
	}
	corners := r.points(2, maxPolygonCorners)
	r.expect(";")
	r.die = geometry.Bounds(corners)
	if r.die.Width() < 1 || r.die.Height() < 1 {
		r.failf("DIEAREA is %v by %v: give it a width and a height", r.die.Width(), r.die.Height())
	}
	if len(corners) == 2 {
		return
	}
	// By the even-odd rule, the outline and its bounding box together enclose
	// what lies outside the die. The edge between them is walked twice.
	low, high := r.die.Min, r.die.Max
	step := geometry.Point{X: low.X, Y: corners[0].Y}
	frame := []geometry.Point{corners[0], step, low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}, step}
	r.outside = slices.DeleteFunc(r.cut(append(corners, frame...)), func(b geometry.Rect) bool { return b.Width() == 0 })
	for _, l := range r.lib.routing {
		r.obstruct(appendRects(nil, shape{layer: l, clearance: clearance{rule: bySpacing}}, r.outside...))
	}
}

// isOutside reports whether p lies in the part of the die's bounds that its
// polygon leaves out.
func (d *Design) isOutside(p geometry.Point) bool {
	// The rectangles come in rows, from the bottom.
	first := sort.Search(len(d.outside), func(i int) bool { return d.outside[i].Max.Y >= p.Y })
	for _, r := range d.outside[first:] {
		if r.Min.Y > p.Y {
			break
		}
		if r.Min.X <= p.X && p.X <= r.Max.X {
			return true
		}
	}
	return false
}

// inferDie takes for the die the bounds of all that the design lays out.
func (r *defReader) inferDie() {
	low, high := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}
	hold := func(a axis, from, to float64) { low[a], high[a] = min(low[a], from), max(high[a], to) }
	holdRect := func(b geometry.Rect) {
		hold(alongX, b.Min.X, b.Max.X)
		hold(alongY, b.Min.Y, b.Max.Y)
	}
	for _, a := range [...]axis{alongX, alongY} {
		for _, borders := range r.gcells[a].list {
			hold(a, borders.start, borders.at(borders.count-1))
		}
		for _, l := range r.lib.routing {
			for _, tracks := range r.tracks[l.number-1][a].list {
				// A track has half a pitch of room on either side.
				room := half(min(tracks.step, r.pitch(r.lib.front[1])))
				hold(a, tracks.start-room, tracks.at(tracks.count-1)+room)
			}
		}
	}
	for _, c := range r.components {
		if c.placed {
			holdRect(c.outline())
		}
	}
	for _, obstacles := range r.obstacles {
		for _, o := range obstacles {
			holdRect(o.Rect)
		}
	}
	r.die.Min = geometry.Point{X: math.Floor(low[alongX]), Y: math.Floor(low[alongY])}
	r.die.Max = geometry.Point{X: math.Ceil(high[alongX]), Y: math.Ceil(high[alongY])}
	if !(r.die.Width() >= 1 && r.die.Height() >= 1) {
		r.failf("the design has no DIEAREA, and nothing from which to work it out: add one")
	}
	r.notef("the design has no DIEAREA: taking ( %.0f %.0f ) ( %.0f %.0f ), which holds its tracks, components, pins and wiring",
		r.die.Min.X, r.die.Min.Y, r.die.Max.X, r.die.Max.Y)
}
