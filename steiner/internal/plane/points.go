package plane

import (
	"fmt"
	"math"
	"slices"

	"lambdaroute/geometry"
)

const (
	// maxCoordinate keeps products of two coordinates finite.
	maxCoordinate = 1e150
	// RelativeTolerance is the share of a net's extent below which two lengths
	// count as equal. It is some 4,000 ulps, far more than a chain of line
	// intersections loses.
	RelativeTolerance = 1e-12
	// twoUlps is the least relative distance at which two points are sure to
	// stay apart when they are rounded.
	twoUlps = 0x1p-51
	// scanLimit is the most points for which comparing all pairs beats an index.
	scanLimit = 48
)

// CheckPoints refuses coordinates that are not finite, or too large to multiply.
func CheckPoints(points []geometry.Point) error {
	for i, p := range points {
		if !(math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate) {
			return fmt.Errorf("point %d is %g,%g: use finite coordinates no larger than %g", i+1, p.X, p.Y, maxCoordinate)
		}
	}
	return nil
}

// AppendDistinct appends the first of each set of equal points to the empty
// slice distinct.
func AppendDistinct(distinct, points []geometry.Point) []geometry.Point {
	if len(points) > scanLimit {
		seen := make(map[geometry.Point]bool, len(points))
		for _, p := range points {
			if !seen[p] {
				seen[p] = true
				distinct = append(distinct, p)
			}
		}
		return distinct
	}
next:
	for _, p := range points {
		for _, q := range distinct {
			if p == q {
				continue next
			}
		}
		distinct = append(distinct, p)
	}
	return distinct
}

// Frame is where a net's arithmetic is done: near the origin, so that a small
// net far away loses no precision.
type Frame struct {
	Origin    geometry.Point
	Tolerance float64
}

// NewFrame returns the frame of one point or more.
func NewFrame(l geometry.Lambda, points []geometry.Point) Frame {
	origin, extent := points[0], 0.0
	for _, p := range points[1:] {
		if d := math.Abs(p.X-origin.X) + math.Abs(p.Y-origin.Y); d > extent {
			extent = d
		}
	}
	if l == 2 {
		// Steiner points only copy coordinates, and must copy them exactly.
		return Frame{Tolerance: RelativeTolerance * extent}
	}
	return Frame{origin, float64(RelativeTolerance*extent) + float64(twoUlps*(math.Abs(origin.X)+math.Abs(origin.Y)))}
}

// AppendLocal appends the points as seen from the frame's origin.
func (f Frame) AppendLocal(local, points []geometry.Point) []geometry.Point {
	for _, p := range points {
		local = append(local, p.Sub(f.Origin))
	}
	return local
}

// FarthestFirst orders n things so that each is the farthest from all before
// it. A branch and bound that adds them in this order soon has good bounds.
func FarthestFirst(n int, distance func(a, b int) float64) []int {
	order, gaps := make([]int, 0, n), make([]float64, n)
	for i := range gaps {
		gaps[i] = distance(0, i)
	}
	for len(order) < n {
		next := slices.Index(gaps, slices.Max(gaps))
		for i := range gaps {
			if d := distance(next, i); len(order) == 0 || d < gaps[i] {
				gaps[i] = d
			}
		}
		order, gaps[next] = append(order, next), -1
	}
	return order
}
