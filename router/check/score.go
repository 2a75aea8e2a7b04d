package check

import (
	"math"

	"lambdaroute/circuit"
)

// The ISPD 2024 cost of a side is exp(openSlope · (demand − capacity)), or with
// at most noTracks of capacity exp(closedSlope · demand) once it has any demand.
const (
	openSlope, closedSlope = 0.5, 1.5
	noTracks               = 0.001
)

// score returns the ISPD 2024 score of what has been counted.
func (t *tally) score() circuit.Score {
	scoring := t.stack.c.Scoring
	score := circuit.Score{Wire: scoring.WireCost * t.steps, Via: scoring.ViaCost * float64(t.Vias)}
	for i, layer := range scoring.Layers {
		if t.stack.isClosed(i+1) || layer.Weight == 0 {
			continue
		}
		sum, facing := 0.0, int(facingOf(t.stack.c.Layers[i]))
		for tile, capacity := range layer.Tracks {
			demand := 0.0
			if t.demand[i] != nil {
				demand = t.demand[i][2*tile+facing]
			}
			if capacity > noTracks {
				sum += exp(float64(openSlope * (demand - capacity)))
			} else if demand > 0 {
				sum += exp(float64(closedSlope * demand))
			}
		}
		score.Overflow += float64(layer.Weight * sum)
	}
	return score
}

// facingOf returns the sides that the wires of a layer with one direction cross.
func facingOf(layer circuit.Layer) circuit.Facing {
	if layer.Direction == circuit.Vertical {
		return circuit.North
	}
	return circuit.East
}

// exp sums the power series, since math.Exp differs between processors.
func exp(x float64) float64 {
	const terms = 13 // reach full precision where |rest| ≤ ln(2)/2
	twos := math.Round(x / math.Ln2)
	rest, sum := x-float64(twos*math.Ln2), 1.0
	for n := terms; n > 0; n-- {
		sum = 1 + sum*rest/float64(n)
	}
	return math.Ldexp(sum, int(twos))
}
