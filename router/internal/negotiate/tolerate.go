package negotiate

import (
	"math"

	"lambdaroute/internal/resource"
)

// Bottleneck is a set of sides that overflow by so many wires together, whatever
// is tried. No two share a side, unless they are charged by length.
type Bottleneck struct {
	Sides []int32
	Wires float64
}

func totalWires(bottlenecks []Bottleneck) (wires float64) {
	for _, b := range bottlenecks {
		wires += b.Wires
	}
	return wires
}

// Accept has negotiation take bottlenecks as given.
func (s *Session) Accept(bottlenecks []Bottleneck) {
	s.bottlenecks = bottlenecks
	s.tolerateProved()
}

// prove looks for bottlenecks that explain more of the overflow than those known.
func (s *Session) prove() {
	s.tolerateNothing()
	if found := s.Prove(s.ctx, s.Costs.AppendMarked(nil)); totalWires(found) > totalWires(s.bottlenecks) {
		s.bottlenecks = found
	}
	s.tolerateProved()
}

// tolerateProved stops the work on each bottleneck whose overflow is as low as it
// can be. That overflow is taken off the demand, so its slots look just full, and
// negotiation goes on around them as if nothing were wrong.
func (s *Session) tolerateProved() {
	s.tolerateNothing()
	costs := s.Costs
	for _, b := range s.bottlenecks {
		first, wires := len(s.tolerated), 0.0
		for _, side := range b.Sides {
			for slot := side * int32(costs.Depth); slot < (side+1)*int32(costs.Depth); slot++ {
				excess := costs.Excess(slot)
				wires += costs.InWires(slot, excess)
				if excess > 0 && costs.Marked(slot) {
					s.tolerated = append(s.tolerated, resource.Charge{Slot: slot, Amount: excess * resource.One})
				}
			}
		}
		if wires > math.Ceil(b.Wires) {
			s.tolerated = s.tolerated[:first]
		}
		for _, ch := range s.tolerated[first:] {
			costs.Add(ch.Negated())
			s.toleratedOverflow += ch.Amount / resource.One
		}
	}
}

func (s *Session) tolerateNothing() {
	for _, ch := range s.tolerated {
		s.Costs.Add(ch)
	}
	s.tolerated, s.toleratedOverflow = s.tolerated[:0], 0
}

// Unresolved returns the overflow that is left as bottlenecks: those that were
// proved, and each other overfull side by itself, unless forcing had few rounds to try.
func (s *Session) Unresolved() []Bottleneck {
	costs, unresolved := s.Costs, []Bottleneck(nil)
	s.tolerateProved()
	defer s.tolerateNothing()
	if s.overflow() == 0 || s.Tuning.Quick.MostRounds > 0 {
		return s.bottlenecks
	}
	s.tolerateNothing()
	for _, slot := range costs.AppendMarked(nil) {
		side := slot / int32(costs.Depth)
		if last := len(unresolved) - 1; last < 0 || unresolved[last].Sides[0] != side {
			unresolved = append(unresolved, Bottleneck{Sides: []int32{side}})
		}
		unresolved[len(unresolved)-1].Wires += costs.InWires(slot, costs.Excess(slot))
	}
	return unresolved
}
