package resource

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

func update(c *Costs, step HistoryStep, p Penalty) {
	c.SetPenalty(p)
	for block := range c.Blocks() {
		c.Update(block, step)
	}
}

// drawCosts returns the costs of a small die with a reserve and a blocked side.
func drawCosts(t *rapid.T) *Costs {
	c := plainCircuit(4)
	c.Layers[0].Reserve, c.Adjustments = 0.5, []circuit.Adjustment{{Side: east(2, 2), Layer: 1}}
	costs := NewCosts(mustStore(t, c, circuit.Architecture{Lambda: geometry.Lambda(rapid.IntRange(2, 4).Draw(t, "lambda"))}), 3)
	update(costs, Unchanged(), Forbidding())
	return costs
}

func drawWire(t *rapid.T, s *Store) circuit.Wire {
	k := rapid.IntRange(0, int(s.Lambda)-1).Draw(t, "orientation")
	from := Centre(rapid.IntRange(2, 3).Draw(t, "x"), rapid.IntRange(1, 3).Draw(t, "y"))
	return circuit.Wire{From: from, To: from.Add(s.Lambda.Direction(k).Scale(float64(rapid.IntRange(1, 2).Draw(t, "length")))), Layer: k + 1}
}

func lay(c *Costs, w circuit.Wire, width int, times int64) []Charge {
	charges := NewMeter(c.Store).AppendWire(nil, w.From, w.To, w.Layer, width)
	for _, ch := range charges {
		c.Add(Charge{Slot: ch.Slot, Amount: times * ch.Amount})
	}
	return charges
}

// crowd lays wires and updates the costs in turn, with a penalty that sometimes changes.
func crowd(t *rapid.T, c *Costs) {
	for range rapid.IntRange(1, 30).Draw(t, "steps") {
		lay(c, drawWire(t, c.Store), 0, int64(rapid.IntRange(1, 3).Draw(t, "times")))
		if rapid.Bool().Draw(t, "update") {
			step := HistoryStep{Keep: 1, Up: 0.5, Down: float32(rapid.IntRange(0, 1).Draw(t, "down")), Most: 3}
			update(c, step, Penalty{Step: float32(rapid.IntRange(1, 2).Draw(t, "step")), Rise: 0.3, Relief: 0.2, Ceiling: 50})
		}
	}
}

func TestKeptCostsAndTotalsMatchWorkingThemOutAnew(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := drawCosts(t)
		crowd(t, c)
		var overflow int64
		var overfull []int32
		for layer := 1; layer <= len(c.Layers); layer++ {
			for side, slot := range c.Slots(layer) {
				require.EqualValues(t, c.Of(Charge{Slot: int32(slot), Amount: One}, Charge{}), c.Whole()[slot], "%v on layer %d", side, layer)
				if excess := c.Excess(int32(slot)); excess > 0 && !c.Blocked(c.SideIndex(side)) {
					overflow, overfull = overflow+excess, append(overfull, int32(slot))
				}
			}
		}
		require.Equal(t, overflow, c.Totals.Overflow)
		require.ElementsMatch(t, overfull, c.AppendMarked(nil))
	})
}

func TestAViewMatchesRippingTheNetUpForReal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, width := drawCosts(t), rapid.IntRange(0, 3).Draw(t, "width")
		own, probe := drawWire(t, c.Store), drawWire(t, c.Store)
		charges := lay(c, own, width, 1)
		crowd(t, c)
		view := NewView(c)
		view.RipUp(3, charges[:min(len(charges), 1)]) // It must leave no trace.
		view.RipUp(width, slices.Clone(charges))
		got := view.Wire(probe.From, probe.To, probe.Layer)

		lay(c, own, width, -1)
		var want int64
		for _, ch := range view.Meter.AppendWire(nil, probe.From, probe.To, probe.Layer, width) {
			want += c.Change(ch)
		}
		require.Equal(t, want, got)
	})
}

func TestAReservedTrackHasAPriceAndIsNoOverflow(t *testing.T) {
	c := plainCircuit(4)
	c.Layers[0].Reserve = 0.5
	costs := NewCosts(mustStore(t, c, circuit.Architecture{Lambda: 2}), 3)
	update(costs, Unchanged(), Forbidding())
	for _, want := range []int32{0, 0, 3 * Unit, 3 * Unit} {
		assert.Equal(t, want, costs.Whole()[0])
		costs.Add(Charge{Amount: One})
	}
	assert.Equal(t, Totals{Standing: 6 * Unit}, costs.Totals)
	assert.Equal(t, int64(2), costs.LayerUsages()[0].ReserveUsed)
	assert.EqualValues(t, MaxCost+3*Unit, costs.Whole()[0])
}

func TestCostsFollowTheContestsExponential(t *testing.T) {
	c := plainCircuit(3)
	c.Scoring = &circuit.Scoring{WireCost: 2, ViaCost: 4, Steps: [2][]int{slices.Repeat([]int{1}, size-1), slices.Repeat([]int{1}, size-1)}}
	for range c.Layers {
		c.Scoring.Layers = append(c.Scoring.Layers, circuit.ScoredLayer{Weight: 5, Tracks: slices.Repeat([]float64{2.5, 0}, size*size/2)})
	}
	costs := NewCosts(mustStore(t, c, circuit.Architecture{Lambda: 2}), 0)
	empty := costs.CongestionScore(c, 1)
	assert.InEpsilon(t, 5*size*size*math.Exp(-1.25), empty, 1e-12)
	for range 4 {
		lay(costs, circuit.Wire{From: Centre(0, 0), To: Centre(2, 0), Layer: 1}, 0, 1)
		assert.InEpsilon(t, costs.CongestionScore(c, 1)-empty, float64(costs.Totals.Standing)/Unit*ScorePerTile(c), 1e-3)
		assert.InEpsilon(t, costs.Of(Charge{Amount: One / 2}, Charge{}), HalfTrackCost(int64(costs.Whole()[0])), 1e-2)
	}
}

func TestViasTakeCapacityButLeaveTheWiresTheirUnreservedTracks(t *testing.T) {
	c := plainCircuit(4)
	c.ViaRule, c.Layers = circuit.ViasTakePassedLayers, append(c.Layers, c.Layers...)
	c.Layers[1].Reserve = 0.5
	costs := NewCosts(mustStore(t, c, circuit.Architecture{Lambda: 2}), 3)
	update(costs, Unchanged(), Forbidding())
	slot := costs.Slot(costs.SideIndex(north(2, 2)), 2)
	for stacks := range 16 {
		assert.Equal(t, stacks > 12, costs.Whole()[slot] > 0, "%d stacks", stacks)
		for _, ch := range costs.AppendStack(nil, circuit.Tile{X: 2, Y: 2}, Only(3), Only(1)) {
			costs.Add(ch)
		}
	}
	assert.Equal(t, Totals{}, costs.Totals)
	usage := costs.LayerUsages()[2]
	assert.Equal(t, []float64{8, 0}, []float64{usage.Demand, float64(usage.ReserveUsed)})
}
