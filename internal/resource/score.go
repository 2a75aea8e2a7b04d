package resource

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/internal/portable"
)

// The ISPD 2024 congestion cost of a side is exp(steepness · (demand − capacity)).
// One without tracks costs exp(closedSteepness · demand) once it has any demand.
const (
	steepness       = 0.5
	closedSteepness = 1.5
	noTracks        = 0.001
)

// HalfTrackCost returns the congestion cost of half a wire, given that of a whole
// one: (e^¼ − 1) / (e^½ − 1) of it, at any load.
func HalfTrackCost(whole int64) int64 { return whole * 28693 >> 16 }

// ScorePerTile returns the score of a tile of wire, by which the other parts of
// a circuit's Scoring are turned into tiles. Where wire is next to free, it is
// raised so that those stay in range.
func ScorePerTile(c *circuit.Circuit) float64 {
	const dearest = 100 // tiles for a via, or for the weight of a side
	other := c.Scoring.ViaCost
	for _, l := range c.Scoring.Layers {
		other = max(other, l.Weight)
	}
	return max(c.Scoring.WireCost*(c.Grid.TileWidth+c.Grid.TileHeight)/2, other/dearest, math.SmallestNonzeroFloat32)
}

// stretch returns by how many tiles the step across a side exceeds the grid's.
func (in *input) stretch(side circuit.Side, a circuit.Architecture) float64 {
	if in.Scoring == nil || a.Lambda != 2 {
		return 0
	}
	step, usual := in.Scoring.Steps[side.Facing][[...]int{side.X, side.Y}[side.Facing]], [...]float64{in.Grid.TileWidth, in.Grid.TileHeight}[side.Facing]
	return (float64(step) - usual) / ((in.Grid.TileWidth + in.Grid.TileHeight) / 2)
}

// weigh sets the weight of a slot's congestion cost, in tiles. A layer that is
// not the input's own has the mean weight of those.
func (k *class) weigh(c *circuit.Circuit, layer int, own bool) {
	if c.Scoring == nil {
		return
	}
	weight, count := 0.0, 0.0
	for i, l := range c.Scoring.Layers {
		if c.Layers[i].Direction != circuit.Closed && (!own || i+1 == layer) {
			weight, count = weight+l.Weight, count+1
		}
	}
	k.weight = float32(weight / count / ScorePerTile(c))
	if k.capacity > amountOf(noTracks) {
		k.pooled = 1
	}
}

// CongestionScore returns the overflow part of the ISPD 2024 score, for a store
// of a circuit's own stack at a capacity scale.
func (s *Store) CongestionScore(c *circuit.Circuit, scale float64) (total float64) {
	// Loads repeat, and an exponential is slow.
	type known struct{ exponent, power float64 }
	var powers [1 << 10]known
	exp := func(x float64) float64 {
		p := &powers[int64(x*64)&int64(len(powers)-1)]
		if p.exponent != x || p.power == 0 {
			*p = known{x, portable.Exp(x)}
		}
		return p.power
	}
	for i, layer := range s.Layers {
		if len(layer.Orientations) == 0 {
			continue
		}
		sum := 0.0
		for tile, tracks := range c.Scoring.Layers[i].Tracks {
			demand := float64(s.Demand[s.Slot(2*tile+layer.Orientations[0], i+1)]) / One
			tracks *= scale
			if tracks > noTracks {
				sum += exp(steepness * (float64(demand) - float64(tracks)))
			} else if demand > 0 {
				sum += exp(closedSteepness * demand)
			}
		}
		total += float64(c.Scoring.Layers[i].Weight * sum)
	}
	return total
}

// exponential is a slot's congestion cost as 2^(rate·load + offset).
type exponential struct{ rate, offset float64 }

// exponentialOf returns the congestion cost of a class. Pooled layers are taken
// to share the load so that it costs least.
func exponentialOf(k *class) exponential {
	const weightless = -1 << 10
	e := exponential{closedSteepness * math.Log2E / One, weightless}
	if k.weight > 0 {
		e.offset = portable.Log(float64(k.weight)*Unit) * math.Log2E
	}
	if k.pooled > 0 {
		e.rate = steepness * math.Log2E / One / float64(k.pooled)
		e.offset = float64(e.offset) - float64(e.rate*float64(k.capacity))
	}
	return e
}

// powerSteps is the number of powers of two that are kept for each octave.
// Between them a straight line is within 0.002%.
const powerSteps = 64

var powersOfTwo = func() (powers [powerSteps + 1]float64) {
	for i := range powers {
		powers[i] = portable.Pow(2, float64(i)/powerSteps)
	}
	return powers
}()

// at returns the cost of a load. Beyond what any detour costs it grows in a
// straight line, so that it stays in range and still leads downhill.
func (e exponential) at(load int64) int64 {
	const lastOctave = 24
	x := float64(e.rate*float64(load)) + e.offset
	switch {
	case x < 0:
		return 0
	case x >= lastOctave:
		return int64((x - lastOctave + 1) * (1 << lastOctave))
	}
	x = float64(x * powerSteps)
	step := int(x)
	low, high := powersOfTwo[step%powerSteps], powersOfTwo[step%powerSteps+1]
	return int64((low + float64((high-low)*(x-float64(step)))) * float64(int64(1)<<(step/powerSteps)))
}
