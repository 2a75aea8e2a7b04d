package geometry

// Polygon is a closed boundary, counter-clockwise, with the first vertex not
// repeated. It may be degenerate: a point, a segment, or an area with spikes.
type Polygon []Point

// Area returns the enclosed area, negative for a clockwise boundary.
func (p Polygon) Area() float64 {
	twice := 0.0
	// Measuring from the first vertex keeps precision far from the origin.
	for i := 2; i < len(p); i++ {
		twice += p[i-1].Sub(p[0]).Cross(p[i].Sub(p[0]))
	}
	return twice / 2
}

// Contains reports whether q lies inside p or within tolerance of its boundary.
func (p Polygon) Contains(q Point, tolerance float64) bool {
	inside := false
	for i, a := range p {
		b := p[(i+1)%len(p)]
		if distanceToSegment(q, a, b) <= tolerance {
			return true
		}
		if (a.Y > q.Y) != (b.Y > q.Y) && q.X < a.X+(q.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

func distanceToSegment(q, a, b Point) float64 {
	along, offset := b.Sub(a), q.Sub(a)
	if along == (Point{}) {
		return offset.Norm()
	}
	t := min(max(offset.Dot(along)/along.Dot(along), 0), 1)
	return offset.Sub(along.Scale(t)).Norm()
}
