package steiner

import (
	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
)

// HalfPerimeter returns half the perimeter of the smallest convex polygon with
// legal sides around the points. No tree is shorter (Zachariasen's survey,
// Theorem 4.1). At λ = 2 it is the bounding box's width plus its height. It
// takes O(λn) time.
func HalfPerimeter(l geometry.Lambda, points []geometry.Point) (float64, error) {
	if err := l.Validate(); err != nil {
		return 0, err
	}
	if err := plane.CheckPoints(points); err != nil {
		return 0, err
	}
	widths := 0.0
	for k := range int(l) {
		u, low, high := l.Direction(k), 0.0, 0.0
		for _, p := range points {
			offset := u.Cross(p.Sub(points[0]))
			low, high = min(low, offset), max(high, offset)
		}
		widths += high - low
	}
	// Cauchy's formula, for a polygon whose sides turn by π/λ.
	u := l.Direction(1)
	return widths * u.Y / (1 + u.X), nil
}
