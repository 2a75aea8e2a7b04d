package router

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// Shortage says what a run that has stalled with overflow lacks.
type Shortage struct {
	// Orientation has the most overflow: k, for wires at the angle kπ/λ.
	Orientation int
	// CapacityScale is the one to try next. It is an estimate, which may well be too low.
	CapacityScale float64
}

const (
	// A window of this many sides is about as far as negotiation spreads the wires across a cut.
	shortageWindow = 40
	// Negotiation needs this much more capacity than demand to pack whole wires, and fractions.
	roomForWholes, roomForFractions = 1.05, 1.2
)

// findShortage returns nil if all overflow lies on blocked sides and vias, which no scale helps.
// Under a score it does so too, since overflow has its price there and may well stay.
func (r *run) findShortage() *Shortage {
	if r.Circuit.Scoring != nil {
		return nil
	}
	s := r.store
	overflow := make([]int64, s.Lambda)
	for i, layer := range s.Layers {
		for side, slot := range s.Slots(i + 1) {
			if s.Demand[slot] > 0 && !s.Blocked(s.SideIndex(side)) {
				// A layer with tracks both ways has the horizontal first.
				overflow[layer.Orientations[min(int(side.Facing), len(layer.Orientations)-1)]] += s.Overflow(slot)
			}
		}
	}
	if slices.Max(overflow) == 0 {
		return nil
	}
	use := max(1, peakUse(s, circuit.East), peakUse(s, circuit.North))
	for _, region := range r.Regions {
		if region.Tracks > 0 {
			use = max(use, float64(len(region.Nets))/region.Tracks)
		}
	}
	const steps = 20 // to a whole scale: more digits would claim too much
	room := roomForWholes
	if s.Metal {
		room = roomForFractions
	}
	scale := cmp.Or(r.Routing.Architecture.CapacityScale, 1) * use * room
	return &Shortage{slices.Index(overflow, slices.Max(overflow)), math.Ceil(scale*steps) / steps}
}

// peakUse returns the highest demand over capacity in any window of sides that lie
// next to one another on a straight cut. All layers count together, since wires can
// change their orientation.
func peakUse(s *resource.Store, facing circuit.Facing) (peak float64) {
	cuts, length := s.Columns-1, s.Rows
	if facing == circuit.North {
		cuts, length = s.Rows-1, s.Columns
	}
	// These add up along one cut.
	wires, room := make([]float64, length+1), make([]float64, length+1)
	for cut := range cuts {
		for i := range length {
			tile := circuit.Tile{X: cut, Y: i}
			if facing == circuit.North {
				tile = circuit.Tile{X: i, Y: cut}
			}
			wires[i+1], room[i+1] = wires[i], room[i]
			if side := s.SideIndex(circuit.Side{Tile: tile, Facing: facing}); !s.Blocked(side) {
				wires[i+1], room[i+1] = wires[i]+s.WiresAt(side), room[i]+s.RoomAt(side)
			}
		}
		for end := min(shortageWindow, length); end <= length; end++ {
			if first := max(end-shortageWindow, 0); room[end]-room[first] >= 1 {
				peak = max(peak, (wires[end]-wires[first])/(room[end]-room[first]))
			}
		}
	}
	return peak
}
