package plane

import (
	"math"

	"lambdaroute/geometry"
	"lambdaroute/internal/portable"
)

// Linear is a linear map of the plane, by the images of the two axes.
type Linear struct{ X, Y geometry.Point }

// Identity returns the map that moves nothing.
func Identity() Linear { return Linear{geometry.Point{X: 1}, geometry.Point{Y: 1}} }

// Rotation turns counter-clockwise. Right angles are exact.
func Rotation(degrees float64) Linear {
	const rightAngle = 90
	rest := math.Mod(degrees, rightAngle)
	sin, cos := portable.Sincos(float64(rest * (math.Pi / 180)))
	for range (int(math.Mod(degrees-rest, 360))/rightAngle + 4) % 4 {
		sin, cos = cos, -sin
	}
	return Linear{geometry.Point{X: cos, Y: sin}, geometry.Point{X: -sin, Y: cos}}
}

// Apply returns the image of v.
func (m Linear) Apply(v geometry.Point) geometry.Point { return m.X.Scale(v.X).Add(m.Y.Scale(v.Y)) }

// Solve returns the vector whose image is v.
func (m Linear) Solve(v geometry.Point) geometry.Point {
	determinant := m.X.Cross(m.Y)
	return geometry.Point{X: v.Cross(m.Y) / determinant, Y: m.X.Cross(v) / determinant}
}

// Tolerance returns the distance below which two places near the points count
// as one, where the arithmetic is done in their own coordinates.
func Tolerance(points []geometry.Point) float64 {
	box := geometry.Bounds(points)
	largest := max(-box.Min.X, box.Max.X) + max(-box.Min.Y, box.Max.Y)
	return float64(RelativeTolerance*(box.Width()+box.Height())) + float64(twoUlps*largest)
}
