package geometry_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/geometry"
)

// slowDistance tries every pair of orientations.
func slowDistance(lambda int, v geometry.Point) float64 {
	unit := func(k int) geometry.Point {
		return geometry.Point{X: math.Cos(float64(k) * math.Pi / float64(lambda)), Y: math.Sin(float64(k) * math.Pi / float64(lambda))}
	}
	best := math.Inf(1)
	for i := range lambda {
		for j := range i {
			a, b := unit(i), unit(j)
			best = min(best, (math.Abs(v.Cross(b))+math.Abs(a.Cross(v)))/math.Abs(a.Cross(b)))
		}
	}
	return best
}

func TestDistanceAndSplitMatchTheBestPairOfOrientations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := geometry.Lambda(rapid.IntRange(2, 12).Draw(t, "lambda"))
		v := geometry.Point{X: float64(rapid.IntRange(-20, 20).Draw(t, "x")), Y: float64(rapid.IntRange(-20, 20).Draw(t, "y"))}
		want := slowDistance(int(l), v)
		require.InDelta(t, want, l.Distance(geometry.Point{}, v), 1e-11)

		k, first, second := l.Split(v)
		require.GreaterOrEqual(t, min(first, second), 0.0)
		require.InDelta(t, want, first+second, 1e-11)
		require.InDelta(t, 0, l.Direction(k).Scale(first).Add(l.Direction(k+1).Scale(second)).Sub(v).Norm(), 1e-10)
	})
}

func TestLegalDirectionsAreStraight(t *testing.T) {
	for l := geometry.MinLambda; l <= geometry.MaxLambda; l++ {
		for k := range 2 * int(l) {
			direction, _, second := l.Split(l.Direction(k).Scale(7))
			assert.Equal(t, k, direction)
			assert.Zero(t, second)
			assert.Equal(t, k%int(l), l.Orientation(l.Direction(k-2*int(l))))
		}
	}
	assert.Equal(t, geometry.Point{Y: 1}, geometry.Lambda(6).Direction(3), "the axes are exact")
	assert.ErrorContains(t, geometry.Lambda(13).Validate(), "13")
}

func TestPolygonWithASpike(t *testing.T) {
	p := geometry.Polygon{{X: 0, Y: 0}, {X: 2, Y: 0}, {X: 5, Y: 0}, {X: 2, Y: 0}, {X: 2, Y: 3}, {X: 0, Y: 3}}
	assert.InDelta(t, 6, p.Area(), 1e-12)
	assert.True(t, p.Contains(geometry.Point{X: 1, Y: 1}, 0))
	assert.True(t, p.Contains(geometry.Point{X: 4}, 1e-9))
	assert.False(t, p.Contains(geometry.Point{X: 4, Y: 0.1}, 1e-9))
}

func ExampleLambda_Distance() {
	for _, l := range []geometry.Lambda{2, 3, 4} {
		fmt.Printf("%.3f\n", l.Distance(geometry.Point{}, geometry.Point{X: 4, Y: 3}))
	}
	// Output:
	// 7.000
	// 5.732
	// 5.243
}
