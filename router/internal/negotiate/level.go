package negotiate

import (
	"math"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tuning"
)

// level spreads the overflow that is left, for the least maximum at no greater a total.
// It sets the session's peak, which no later round may pass.
func (s *Session) level() {
	if s.overflow() == 0 {
		return
	}
	s.peak = s.Costs.Peak()
	wire := s.Costs.NarrowestWire()
	even := resource.Levelling{PerUnit: tuning.LevellingPrice / float32(wire), MostUse: s.peak.Use}
	// Negotiation counts overflow in wires, which take more units on some layers than on
	// others. Nor does it tell a layer of one track from one of twenty.
	isUneven := s.HasWideNets || s.Costs.HasUnequalWires() || s.peak.Fullest > s.peak.Use
	for before := s.overflow() + 1; isUneven && s.overflow() < before; {
		before = s.overflow()
		s.playLevelling(even, 0)
	}
	highest := s.peak.Overflow
	// fellAt is the effort until the peak last fell.
	fellAt := s.effort()
	for stalls := 0; s.peak.Overflow > wire && stalls < tuning.LevellingPatience && s.effort()-fellAt < tuning.LevellingBudget; stalls++ {
		before, steep := s.peak, even
		band := 1 - float64(tuning.LevellingBand*float64(stalls+1))
		steep.Above = min(int64(math.Ceil(band*float64(before.Overflow))), before.Overflow-wire)
		steep.Steepness = tuning.LevellingSteepness / float32(wire*(before.Overflow-steep.Above))
		s.playLevelling(steep, stalls)
		if s.peak.Overflow < before.Overflow {
			stalls, fellAt = -1, s.effort()
		} else if s.peak.Slots < before.Slots {
			stalls = -1
		}
	}
	s.restore()
	// Slots just under the peak were relieved too, which is not worth any wire.
	for i := 0; s.peak.Overflow < highest && i < tuning.RecoveryRounds; i++ {
		s.play(&round{
			history: resource.Unchanged(), penalty: resource.Penalty{Levelling: even}, propose: i > 0, search: true, movedOnly: true,
			limits: maze.Limits{Margin: s.Tuning.Margin, Junctions: i > 0, MinGain: resource.CostOf(tuning.PolishGain)},
		})
		if s.restore(); float64(s.moves) < tuning.RecoveryShare*float64(len(s.nets)) {
			return
		}
	}
}

// playLevelling reroutes what lies on the marked slots, more widely after each round that
// has stalled. It keeps the routing if the peak has fallen.
func (s *Session) playLevelling(prices resource.Levelling, stalls int) {
	s.play(&round{
		history: resource.Unchanged(), penalty: resource.Penalty{Levelling: prices}, search: true,
		limits: maze.Limits{Care: ripup.TurnsBack, MarkedOnly: true, Margin: s.Tuning.Margin << stalls, Junctions: stalls > 0, MinGain: resource.Unit},
	})
	peak := s.Costs.Peak()
	if peak.Overflow < s.peak.Overflow || peak.Fullest < s.peak.Fullest {
		s.keep()
	}
	s.peak.Overflow, s.peak.Slots, s.peak.Fullest = peak.Overflow, peak.Slots, peak.Fullest
}
