package exact

import (
	"lambdaroute/steiner/internal/fulltree"
	"lambdaroute/steiner/internal/scratch"
)

const (
	// leastViolation is the least by which a cut must be violated to be added.
	leastViolation = 1e-5
	// leastFlow is the least flow that is more than rounding error.
	leastFlow = 1e-9
)

// separator finds violated subtour constraints, and finds one if there is any.
//
// Let each candidate F supply x(F), and each group need its degree less 1. A
// set's constraint holds just when the candidates that touch the set can meet
// its needs with 1 to spare. So each group in turn asks for 1 more, along
// augmenting paths. If it cannot get it, the groups it reaches are a violated set.
type separator struct {
	arcs   []arc   // those of a candidate side by side
	at     [][]int // the arcs at each group
	supply []source
	need   []float64
	// The search tree: the arc by which each group would give up flow, and the
	// one by which its parent would take that flow.
	gives, takes []int
	reached      []int
	visits       []int
	visit        int
}

type source struct {
	begin, end int // its arcs
	left       float64
}

type arc struct {
	source, group int
	flow          float64
}

// separate adds violated cuts to r, and reports whether there were any.
func (s *separator) separate(r *relaxation) bool {
	s.build(r)
	found := false
	for group, need := range s.need {
		if need < -leastViolation {
			// A group that is hardly connected leaves too much for the others.
			s.reached = s.reached[:0]
			for other := range s.need {
				if other != group {
					s.reached = append(s.reached, other)
				}
			}
			r.addCut(s.reached)
			found = true
		}
	}
	for group := range s.need {
		s.serve(group, &r.Meter)
	}
	for group := 0; group < len(s.need) && !r.Stopped; group++ {
		s.need[group] = scratch.Larger(s.need[group], 0) + 1
		s.serve(group, &r.Meter)
		if s.need[group] > leastViolation {
			r.addCut(s.reached)
			found = true
		}
		// All sets with this group are settled, so it leaves.
		for _, i := range s.at[group] {
			a := &s.arcs[i]
			s.supply[a.source].left, a.flow = s.supply[a.source].left+a.flow, 0
		}
	}
	return found
}

func (s *separator) build(r *relaxation) {
	n := r.Groups
	s.arcs, s.supply, s.at, s.need = s.arcs[:0], s.supply[:0], scratch.Emptied(s.at, n), scratch.Filled(s.need, n, -1)
	s.gives, s.takes, s.visits, s.visit = scratch.Resized(s.gives, n), scratch.Resized(s.takes, n), scratch.Filled(s.visits, n, 0), 0
	for i := range r.trees {
		x := r.variables[i].value
		if x <= leastFlow {
			continue
		}
		begin := len(s.arcs)
		for _, t := range r.trees[i].Terminals {
			group := r.Group[t]
			s.at[group], s.need[group] = append(s.at[group], len(s.arcs)), s.need[group]+x
			s.arcs = append(s.arcs, arc{source: len(s.supply), group: group})
		}
		s.supply = append(s.supply, source{begin, len(s.arcs), x})
	}
}

// serve meets as much of a group's need as it can.
func (s *separator) serve(group int, m *fulltree.Meter) {
	for s.need[group] > leastFlow {
		last := s.findSupply(group)
		m.Spend(30 * len(s.reached))
		if last == none {
			return
		}
		from := &s.supply[s.arcs[last].source]
		amount := scratch.Smaller(s.need[group], from.left)
		for g := s.arcs[last].group; g != group; g = s.arcs[s.takes[g]].group {
			amount = scratch.Smaller(amount, s.arcs[s.gives[g]].flow)
		}
		for g := s.arcs[last].group; g != group; g = s.arcs[s.takes[g]].group {
			s.arcs[s.gives[g]].flow -= amount
			s.arcs[s.takes[g]].flow += amount
		}
		s.arcs[last].flow += amount
		from.left -= amount
		s.need[group] -= amount
	}
}

// findSupply searches breadth first for an arc from a candidate with some left.
func (s *separator) findSupply(start int) int {
	s.visit++
	s.reached, s.visits[start] = append(s.reached[:0], start), s.visit
	for next := 0; next < len(s.reached); next++ {
		for _, taking := range s.at[s.reached[next]] {
			from := &s.supply[s.arcs[taking].source]
			if from.left > leastFlow {
				return taking
			}
			for giving := from.begin; giving < from.end; giving++ {
				if a := &s.arcs[giving]; a.flow > leastFlow && s.visits[a.group] != s.visit {
					s.visits[a.group], s.gives[a.group], s.takes[a.group] = s.visit, giving, taking
					s.reached = append(s.reached, a.group)
				}
			}
		}
	}
	return none
}
