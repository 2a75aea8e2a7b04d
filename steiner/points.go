package steiner

import (
	"fmt"
	"math"

	"lambdaroute/geometry"
)

const (
	// maxCoordinate keeps products of two coordinates finite.
	maxCoordinate = 1e150
	// relativeTolerance is the share of a net's extent below which two lengths
	// count as equal. It is some 4,000 ulps, far more than a chain of line
	// intersections loses.
	relativeTolerance = 1e-12
	// twoUlps is the least relative distance at which two points are sure to
	// stay apart when they are rounded.
	twoUlps = 0x1p-51
	// scanLimit is the most points for which comparing all pairs beats an index.
	scanLimit = 48
)

func checkPoints(points []geometry.Point) error {
	for i, p := range points {
		if !(math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate) {
			return fmt.Errorf("point %d is %g,%g: use finite coordinates no larger than %g", i+1, p.X, p.Y, maxCoordinate)
		}
	}
	return nil
}

// appendDistinct appends the first of each set of equal points to the empty
// slice distinct.
func appendDistinct(distinct, points []geometry.Point) []geometry.Point {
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

// frame is where a net's arithmetic is done: near the origin, so that a small
// net far away loses no precision.
type frame struct {
	origin    geometry.Point
	tolerance float64
}

func newFrame(l geometry.Lambda, points []geometry.Point) frame {
	origin, extent := points[0], 0.0
	for _, p := range points[1:] {
		if d := math.Abs(p.X-origin.X) + math.Abs(p.Y-origin.Y); d > extent {
			extent = d
		}
	}
	if l == 2 {
		// Steiner points only copy coordinates, and must copy them exactly.
		return frame{tolerance: relativeTolerance * extent}
	}
	return frame{origin, relativeTolerance*extent + twoUlps*(math.Abs(origin.X)+math.Abs(origin.Y))}
}

// appendLocal appends the points as seen from the frame's origin.
func (f frame) appendLocal(local, points []geometry.Point) []geometry.Point {
	for _, p := range points {
		local = append(local, p.Sub(f.origin))
	}
	return local
}
