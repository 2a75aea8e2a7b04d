package tree

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

func TestPointsAreOneExactlyWithinReach(t *testing.T) {
	const cellBorder = 3 + 1.0/(1<<(stepBits-cellBits+1))
	coordinate := rapid.Custom(func(t *rapid.T) float64 {
		near := rapid.SampledFrom([]float64{cellBorder, 0.5, 0}).Draw(t, "near")
		return near + float64(rapid.IntRange(-8, 8).Draw(t, "offset"))*0.37*resource.Tolerance
	})
	rapid.Check(t, func(t *rapid.T) {
		var points Points
		var known []geometry.Point
		points.resetWithin(1, resource.Tolerance)
		for range 60 {
			at := geometry.Point{X: coordinate.Draw(t, "x"), Y: coordinate.Draw(t, "y")}
			isNear := func(p geometry.Point) bool { return p.Sub(at).Norm() <= resource.Tolerance }
			number, isNew := points.Add(at)
			require.Equal(t, !slices.ContainsFunc(known, isNear), isNew)
			if isNew {
				known = append(known, at)
			}
			require.True(t, isNear(known[number]))
		}
	})
}
