package lefdef

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// shape is a rectangle of metal, or of space that wires must keep out of.
type shape struct {
	geometry.Rect
	layer     *layer
	clearance clearance
}

// clearance says how far wires keep from a shape.
type clearance struct {
	rule     clearanceRule
	distance float64
}

type clearanceRule uint8

const (
	// byOwnWidth is the layer's spacing for metal as wide as the shape.
	byOwnWidth clearanceRule = iota
	// byWidth is the layer's spacing for metal as wide as the distance.
	byWidth
	// bySpacing is the distance itself.
	bySpacing
)

// leastClearance is for obstructions and blockages, which stand for unknown
// wires and not for one wide piece of metal.
var leastClearance = clearance{rule: byWidth}

// inUnits turns shapes in microns into database units, shifted by origin.
func inUnits(shapes []shape, origin geometry.Point, perMicron float64) []shape {
	scale := func(p geometry.Point) geometry.Point {
		p = p.Add(origin).Scale(perMicron)
		return geometry.Point{X: math.Round(p.X), Y: math.Round(p.Y)}
	}
	scaled := make([]shape, len(shapes))
	for i, s := range shapes {
		s.Min, s.Max = scale(s.Min), scale(s.Max)
		s.clearance.distance = math.Round(s.clearance.distance * perMicron)
		scaled[i] = s
	}
	return scaled
}

// between returns the rectangle with the opposite corners p and q.
func between(p, q geometry.Point) geometry.Rect {
	return geometry.Rect{
		Min: geometry.Point{X: min(p.X, q.X), Y: min(p.Y, q.Y)},
		Max: geometry.Point{X: max(p.X, q.X), Y: max(p.Y, q.Y)},
	}
}

// clip returns the part of r within limit. Its width or height is negative if
// the two do not touch.
func clip(r, limit geometry.Rect) geometry.Rect {
	return geometry.Rect{
		Min: geometry.Point{X: max(r.Min.X, limit.Min.X), Y: max(r.Min.Y, limit.Min.Y)},
		Max: geometry.Point{X: min(r.Max.X, limit.Max.X), Y: min(r.Max.Y, limit.Max.Y)},
	}
}

// touch reports whether two rectangles have a point in common.
func touch(a, b geometry.Rect) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y
}

func grown(r geometry.Rect, by float64) geometry.Rect {
	step := geometry.Point{X: by, Y: by}
	return geometry.Rect{Min: r.Min.Sub(step), Max: r.Max.Add(step)}
}

// half and area round their products, which keeps a processor from fusing them
// with a sum.
func half(v float64) float64 { return float64(v / 2) }

func area(r geometry.Rect) float64 { return float64(r.Width() * r.Height()) }

// axis is a direction of the plane, as an index.
type axis uint8

const (
	alongX axis = iota
	alongY
)

func (a axis) other() axis { return 1 - a }

// of returns the coordinate of p along a.
func (a axis) of(p geometry.Point) float64 {
	if a == alongX {
		return p.X
	}
	return p.Y
}

func (a axis) ofTile(t circuit.Tile) int {
	if a == alongX {
		return t.X
	}
	return t.Y
}

// tile returns the tile with the given index along a, and the other across it.
func (a axis) tile(along, across int) circuit.Tile {
	if a == alongX {
		return circuit.Tile{X: along, Y: across}
	}
	return circuit.Tile{X: across, Y: along}
}

// span returns the least and greatest coordinate of r along a.
func (a axis) span(r geometry.Rect) (low, high float64) { return a.of(r.Min), a.of(r.Max) }

// orientation is one of the eight ways to lay a cell down: the axes are swapped
// first, then negated.
type orientation struct{ swap, negateX, negateY bool }

func parseOrientation(keyword string) (orientation, bool) {
	switch keyword {
	case "N":
		return orientation{}, true
	case "S":
		return orientation{negateX: true, negateY: true}, true
	case "W":
		return orientation{swap: true, negateX: true}, true
	case "E":
		return orientation{swap: true, negateY: true}, true
	case "FN":
		return orientation{negateX: true}, true
	case "FS":
		return orientation{negateY: true}, true
	case "FW":
		return orientation{swap: true}, true
	case "FE":
		return orientation{swap: true, negateX: true, negateY: true}, true
	}
	return orientation{}, false
}

// transform turns about the origin, then shifts.
type transform struct {
	orientation
	shift geometry.Point
}

func (t transform) point(p geometry.Point) geometry.Point {
	if t.swap {
		p.X, p.Y = p.Y, p.X
	}
	if t.negateX {
		p.X = -p.X
	}
	if t.negateY {
		p.Y = -p.Y
	}
	return p.Add(t.shift)
}

func (t transform) rect(r geometry.Rect) geometry.Rect {
	return between(t.point(r.Min), t.point(r.Max))
}

// appendPlaced appends the shapes as t places them.
func appendPlaced(to, shapes []shape, t transform) []shape {
	for _, s := range shapes {
		s.Rect = t.rect(s.Rect)
		to = append(to, s)
	}
	return to
}

// appendRects appends one shape like model for each rectangle.
func appendRects(to []shape, model shape, rects ...geometry.Rect) []shape {
	for _, model.Rect = range rects {
		to = append(to, model)
	}
	return to
}
