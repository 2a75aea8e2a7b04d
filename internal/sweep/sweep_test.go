package sweep

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestLeastScaleFindsAnyThreshold(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := float64(rapid.IntRange(1, MaxScale*steps).Draw(t, "threshold")) / steps
		tried := map[float64]bool{}
		got, err := LeastScale(rapid.Float64Range(0.001, 1000).Draw(t, "start"), func(scale float64) (bool, error) {
			require.False(t, tried[scale], "%v is tried twice", scale)
			tried[scale] = true
			return scale >= want, nil
		})
		require.NoError(t, err)
		require.Equal(t, want, got)
		require.Less(t, len(tried), 32)
	})
}

func TestLeastScaleGivesUp(t *testing.T) {
	got, err := LeastScale(1, func(float64) (bool, error) { return false, nil })
	require.NoError(t, err)
	require.Zero(t, got)

	_, err = LeastScale(1, func(float64) (bool, error) { return true, context.Canceled })
	require.ErrorIs(t, err, context.Canceled)
}
