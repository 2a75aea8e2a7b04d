package parallel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDealPartsNeighboursAndFinishesEachRunFirst(t *testing.T) {
	items := []int32{0, 1, 2, 3, 4, 5, 6, 7, 8}
	dealt := func(random *rand.Rand) (batches [][]int32) {
		for batch := range Deal(items, 5, 2, random) {
			batches = append(batches, slices.Clone(batch))
		}
		return batches
	}
	want := [][]int32{{0, 2}, {1, 3}, {4, 6, 8}, {5, 7}}
	assert.Equal(t, want, dealt(nil))
	shuffled := dealt(rand.New(rand.NewPCG(1, 2)))
	assert.ElementsMatch(t, want[:2], shuffled[:2])
	assert.ElementsMatch(t, want[2:], shuffled[2:])
}
