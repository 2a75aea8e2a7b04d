package steiner

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/geometry"
)

func TestRotationIsNoLongerThanASweep(t *testing.T) {
	const steps = 200
	for seed := range uint64(22) {
		l, points := geometry.Lambda(2+seed%11), randomPoints(seed, 2+int(seed%6), []int{6, 1000}[seed%2])
		solver := mustSolver(t, l)
		tree, degrees, err := solver.Rotated(t.Context(), points, 0)
		require.NoError(t, err)
		require.True(t, tree.Optimal && degrees >= 0 && degrees < 180/float64(l), "seed %d: %g", seed, degrees)
		requireWires(t, uniformOrientations(l, degrees), points, tree)
		for step := range steps {
			u, turned := unit(180*float64(step)/steps/float64(l)), slices.Clone(points)
			for i, p := range points {
				turned[i] = geometry.Point{X: u.Dot(p), Y: u.Cross(p)}
			}
			swept, err := solver.Tree(t.Context(), turned)
			require.NoError(t, err)
			require.LessOrEqual(t, tree.Length, swept.Length*(1+1e-12))
		}
	}
}

func TestRotationFindsExactAngles(t *testing.T) {
	for net, want := range map[string]float64{"0,0 1,1 2,0 1,-1": 0, "0,0 2,2 0,2 2,0": 45, "0,0 4,3": 36.86989764584402} {
		tree, degrees, err := mustSolver(t, 2).Rotated(t.Context(), parsePoints(t, net), 0)
		require.NoError(t, err)
		assert.InDelta(t, want, degrees, 1e-12, net)
		assert.LessOrEqual(t, len(tree.Edges), 4, "no tiny bend is left")
	}
}

func TestRotationKeepsPointsThatRoundingMerges(t *testing.T) {
	tree, _, err := mustSolver(t, 2).Rotated(t.Context(), parsePoints(t, "3,4 0,0 1e-30,0"), 0)
	require.NoError(t, err)
	assert.Len(t, tree.Edges, 2)
	assert.InEpsilon(t, 5, tree.Length, 1e-12)
}
