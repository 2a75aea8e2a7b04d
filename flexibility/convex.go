package flexibility

import (
	"math"

	"lambdaroute/geometry"
)

// clip appends the part of a convex polygon where normal·p + offset ≥ 0.
// Vertices within tolerance of the line stay as they are.
func clip(out, polygon geometry.Polygon, normal geometry.Point, offset, tolerance float64) geometry.Polygon {
	if len(polygon) == 0 {
		return out
	}
	p := polygon[len(polygon)-1]
	heightP := normal.Dot(p) + offset
	for _, q := range polygon {
		heightQ := normal.Dot(q) + offset
		if heightP > tolerance && heightQ < -tolerance || heightP < -tolerance && heightQ > tolerance {
			// Dividing last keeps whole numbers whole at λ = 2.
			step, fall := q.Sub(p).Scale(heightP), heightP-heightQ
			out = append(out, geometry.Point{X: p.X + step.X/fall, Y: p.Y + step.Y/fall})
		}
		if heightQ >= -tolerance {
			out = append(out, q)
		}
		p, heightP = q, heightQ
	}
	return out
}

// convexHull appends the hull of a few points, which it sorts, to an empty polygon.
func convexHull(hull geometry.Polygon, points []geometry.Point) geometry.Polygon {
	for i, p := range points {
		for ; i > 0 && (p.X < points[i-1].X || p.X == points[i-1].X && p.Y < points[i-1].Y); i-- {
			points[i] = points[i-1]
		}
		points[i] = p
	}
	for _, p := range points {
		hull = extendChain(hull, 1, p)
	}
	lower := len(hull)
	for i := len(points) - 2; i >= 0; i-- {
		hull = extendChain(hull, lower, points[i])
	}
	return hull[:len(hull)-1]
}

// extendChain adds p to a chain that turns left only, whose first vertices are fixed.
func extendChain(chain geometry.Polygon, fixed int, p geometry.Point) geometry.Polygon {
	n := len(chain)
	for n > fixed && chain[n-1].Sub(chain[n-2]).Cross(p.Sub(chain[n-2])) <= 0 {
		n--
	}
	return append(chain[:n], p)
}

// tidy drops, in place, the vertices that repeat or that the boundary passes
// straight through. The tips of spikes stay.
func tidy(polygon geometry.Polygon, tolerance float64) geometry.Polygon {
	n := 0
	for _, p := range polygon {
		if n > 0 && coincide(polygon[n-1], p, tolerance) {
			continue
		}
		for n > 1 && between(polygon[n-2], polygon[n-1], p, tolerance) {
			n--
		}
		polygon[n] = p
		n++
	}
	for n > 1 {
		switch {
		case coincide(polygon[n-1], polygon[0], tolerance), n > 2 && between(polygon[n-2], polygon[n-1], polygon[0], tolerance):
			n--
		case n > 2 && between(polygon[n-1], polygon[0], polygon[1], tolerance):
			n--
			polygon[0] = polygon[n]
		default:
			return polygon[:n]
		}
	}
	return polygon[:n]
}

func coincide(p, q geometry.Point, tolerance float64) bool {
	return math.Abs(p.X-q.X) <= tolerance && math.Abs(p.Y-q.Y) <= tolerance
}

// between reports whether q lies on the straight way from p to r.
func between(p, q, r geometry.Point, tolerance float64) bool {
	in, out, whole := q.Sub(p), r.Sub(q), r.Sub(p)
	twiceArea := in.Cross(out)
	return in.Dot(out) > 0 && twiceArea*twiceArea <= tolerance*tolerance*whole.Dot(whole)
}

// translate moves a polygon in place.
func translate(polygon geometry.Polygon, by geometry.Point) geometry.Polygon {
	for i, p := range polygon {
		polygon[i] = p.Add(by)
	}
	return polygon
}
