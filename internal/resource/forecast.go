package resource

import "math"

// Forecast prices a slot by the risk that one more wire there ends up as
// overflow, in place of a Penalty.
type Forecast struct {
	// Expected is the wires still to come, by slot, in steps of ExpectedStep. It may be nil.
	Expected     []int64
	ExpectedStep float64
	// Dodging is the share of them that will not go elsewhere.
	Dodging float64
	// Certain is the cost of sure overflow, in tiles.
	Certain float64
	// Negligible is taken off every risk.
	Negligible float64
}

func (c *Costs) forecastCost(r *rate, slot int32, load, amount int64) int64 {
	// leastVariance, in wires squared, keeps a full side from looking free
	// until the last track, once nothing is expected there any more.
	const leastVariance = 0.5
	f := c.Forecast
	expected := 0.0
	if int(slot) < len(f.Expected) {
		expected = float64(float64(max(f.Expected[slot], 0)) * f.ExpectedStep)
	}
	if c.Scored {
		load += amountOf(f.Dodging * expected)
		return min(max(c.standingCost(r, load+amount)-c.standingCost(r, load), 0), MaxCost)
	}
	// An S-curve from 0 to 1. Like any count, the waiting wires have a variance
	// about as large as their mean.
	excess := float64(float64(load-r.unreserved)*float64(r.perWire)) + float64(f.Dodging*expected) + 0.5
	risk := float64((1+excess/math.Sqrt(float64(excess*excess)+leastVariance+float64(expected)))/2) - f.Negligible
	return int64(max(risk, 0) * f.Certain * Unit * float64(amount) * float64(r.perWire))
}
