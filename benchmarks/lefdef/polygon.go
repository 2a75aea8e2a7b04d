package lefdef

import (
	"slices"

	"lambdaroute/geometry"
)

// slantSteps is the number of stairs that stand for a slanted edge between two
// corners. Such edges are rare, and short beside a tile.
const slantSteps = 16

// polygonRects cuts a polygon into rectangles by the even-odd rule.
func polygonRects(corners []geometry.Point) []geometry.Rect {
	levels := make([]float64, len(corners))
	for i, p := range corners {
		levels[i] = p.Y
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	var rects []geometry.Rect
	for i := 1; i < len(levels); i++ {
		bottom, top, steps := levels[i-1], levels[i], 1
		if _, slanted := crossings(corners, (bottom+top)/2); slanted {
			steps = slantSteps
		}
		level := func(step int) float64 { return bottom + (top-bottom)*float64(step)/float64(steps) }
		for step := range steps {
			low, high := level(step), level(step+1)
			xs, _ := crossings(corners, (low+high)/2)
			for ; len(xs) > 1 && len(rects) <= maxPolygonRects; xs = xs[2:] {
				rects = append(rects, between(geometry.Point{X: xs[0], Y: low}, geometry.Point{X: xs[1], Y: high}))
			}
		}
		if len(rects) > maxPolygonRects {
			break
		}
	}
	return rects
}

// crossings returns where the polygon's edges cross the level y, from the left,
// and whether one of those edges is slanted.
func crossings(corners []geometry.Point, y float64) (xs []float64, slanted bool) {
	p := corners[len(corners)-1]
	for _, q := range corners {
		if (p.Y < y) != (q.Y < y) {
			xs = append(xs, p.X+(q.X-p.X)*(y-p.Y)/(q.Y-p.Y))
			slanted = slanted || p.X != q.X
		}
		p = q
	}
	slices.Sort(xs)
	return xs, slanted
}

// wireRects returns the metal of a straight wire that runs on past p by before,
// and past q by after.
func wireRects(p, q geometry.Point, width, before, after float64) []geometry.Rect {
	along := geometry.Point{X: 1}
	if d := q.Sub(p); p != q {
		along = geometry.Point{X: d.X / d.Norm(), Y: d.Y / d.Norm()}
	}
	side := geometry.Point{X: -along.Y, Y: along.X}.Scale(width / 2)
	p, q = p.Sub(along.Scale(before)), q.Add(along.Scale(after))
	if along.X == 0 || along.Y == 0 {
		return []geometry.Rect{between(p.Sub(side), q.Add(side))}
	}
	return polygonRects([]geometry.Point{p.Sub(side), q.Sub(side), q.Add(side), p.Add(side)})
}
