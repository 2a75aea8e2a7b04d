package router

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
)

// orientationsUnder returns each layer's once it has been turned.
func orientationsUnder(layers []turnable, turns []circuit.Turn) (orientations []int) {
	for _, l := range layers {
		orientations = append(orientations, l.orientation)
	}
	for _, turn := range turns {
		orientations[turn.Layer-1] = turn.Orientation
	}
	return orientations
}

func TestEveryDraftGivesEachOrientationALayer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lambda := rapid.IntRange(3, 12).Draw(t, "lambda")
		vertical := []int{lambda / 2, mustTurn}[lambda%2]
		amount := rapid.SampledFrom([]float64{0, 1, 2, 50})
		var layers []turnable
		for i := range lambda + rapid.IntRange(0, 6).Draw(t, "more layers") {
			layers = append(layers, turnable{i + 1, rapid.SampledFrom([]int{0, vertical}).Draw(t, "orientation"), amount.Draw(t, "metal")})
		}
		for _, turns := range draftStacks(layers, rapid.SliceOfN(amount, lambda, lambda).Draw(t, "demand")) {
			orientations := slices.Compact(slices.Sorted(slices.Values(orientationsUnder(layers, turns))))
			require.Len(t, orientations, lambda)
			require.Equal(t, []int{0, lambda - 1}, []int{orientations[0], orientations[lambda-1]})
		}
	})
}

func TestOneDraftSharesTheMetalOutByDemand(t *testing.T) {
	var layers []turnable
	for i := range 6 {
		layers = append(layers, turnable{layer: i + 1, orientation: i % 2 * 2, metal: 1})
	}
	drafts := draftStacks(layers, []float64{1, 3, 1, 1})
	assert.ElementsMatch(t, []int{0, 1, 1, 1, 2, 3}, orientationsUnder(layers, drafts[len(drafts)-1]))
}
