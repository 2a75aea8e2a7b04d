package portable

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestFunctionsAgreeWithPackageMath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, y := rapid.Float64Range(-50, 50).Draw(t, "x"), rapid.Float64Range(-5, 5).Draw(t, "y")
		require.InDelta(t, math.Sin(x), Sin(x), 1e-15)
		require.InDelta(t, math.Cos(x), Cos(x), 1e-15)
		require.InEpsilon(t, math.Exp(x), Exp(x), 1e-15)
		require.InDelta(t, x, Log(math.Exp(x)), 2e-14)
		require.InEpsilon(t, math.Pow(x+51, y), Pow(x+51, y), 2e-14)
		require.InDelta(t, math.Hypot(x, y), Hypot(x, y), 2e-14)
		if x != 0 || y != 0 {
			require.InDelta(t, math.Atan2(y, x), Atan2(y, x), 2e-15)
		}
	})
}

func TestExpLeavesTheRangeQuietly(t *testing.T) {
	require.Equal(t, []float64{0, math.Inf(1)}, []float64{Exp(-1e300), Exp(1e300)})
}
