package resource

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
)

// slantedCosts returns those of a die whose first slot has room for so many wires.
func slantedCosts(t *testing.T, wires float64) *Costs {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: 2, Rows: 2, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(9, 9)}
	s, err := New(c, circuit.Architecture{Lambda: 4})
	require.NoError(t, err)
	s.SetCapacity(0, amountOf(wires))
	costs := NewCosts(s, 0)
	costs.SetPenalty(Penalty{Ceiling: 100})
	return costs
}

func TestASliverThatTheEmptySlotCannotHoldCostsTheCeiling(t *testing.T) {
	costs := slantedCosts(t, 0)
	costs.Add(Charge{Amount: One / 8}) // Another net's, which has made the unit of overflow.
	assert.Equal(t, CostOf(100), costs.Of(Charge{Amount: One / 8}, Charge{}))
}

func TestAWeightIsPaidOnlyForOverflow(t *testing.T) {
	costs := slantedCosts(t, 2)
	costs.AddWeights()
	costs.Add(Charge{Amount: 3 * One})
	costs.Update(0, HistoryStep{Keep: 1, Up: 1e-9, Weigh: 10})
	costs.Add(Charge{Amount: -3 * One / 2})
	costOf := func(wires float64) int64 { return costs.Of(Charge{Amount: amountOf(wires)}, Charge{}) }
	assert.Zero(t, costOf(0.5))
	assert.Positive(t, costOf(0.6))
	assert.Greater(t, costOf(1), costOf(0.6))
	costs.DropWeights()
	assert.Zero(t, costOf(1))
}
