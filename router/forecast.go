package router

import (
	"math"

	"lambdaroute/congestion"
	"lambdaroute/router/internal/maze"
)

const (
	// certainOverflowCost is what negotiation will pay for the smallest detour.
	certainOverflowCost = 2 * maze.Unit
	// blockedPatternCost outweighs every other side that a pattern can cross.
	blockedPatternCost = 1 << 30
	// dodging discounts the waiting wire, some of which will avoid a full side.
	// On the ISPD98 circuits 0.7 to 0.8 leaves 2% less overflow than 1.
	dodging = 0.8
	// leastVariance, in wires squared, keeps a full side from looking free
	// until the last track, once nothing is expected there any more.
	leastVariance = 0.5
)

// forecast holds the cost of each slot: the risk that one more wire there ends
// up as overflow, given the routed nets and the estimate of those that wait.
type forecast struct {
	planar  *congestion.Map
	waiting *congestion.Estimate
	// perWire is, by slot, the wires in one unit of capacity; 0 where blocked.
	perWire []float32
	costs   []int32
}

func newForecast(planar *congestion.Map, waiting *congestion.Estimate) *forecast {
	f := &forecast{planar: planar, waiting: waiting, perWire: make([]float32, len(planar.Capacity)), costs: make([]int32, len(planar.Capacity))}
	for i := range planar.Layers {
		for side, slot := range planar.Slots(i + 1) {
			if !planar.Blocked(planar.SideIndex(side)) {
				f.perWire[slot] = 1 / float32(planar.Layers[i].Use(0))
			}
			f.update(slot)
		}
	}
	return f
}

func (f *forecast) update(slot int) {
	if f.perWire[slot] == 0 {
		f.costs[slot] = blockedPatternCost
		return
	}
	expected := f.waiting.Wires(slot)
	excess := float64(f.planar.Demand[slot]-f.planar.Capacity[slot])*float64(f.perWire[slot]) + dodging*expected + 0.5
	// An S-curve from 0 to 1. Like any count, the waiting wires have a variance
	// about as large as their mean.
	risk := (1 + excess/math.Sqrt(excess*excess+leastVariance+expected)) / 2
	f.costs[slot] = int32(certainOverflowCost * risk)
}
