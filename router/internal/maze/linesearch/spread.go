package linesearch

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/router/internal/maze/ripup"
)

// label is the cost of the cheapest path to a vertex, and below that the vertex
// which the path came from. So one min picks both, without a branch.
type label int64

const (
	vertexBits = 20
	// MostVertices is the most that a search has.
	MostVertices = 1 << vertexBits
	vertexMask   = MostVertices - 1
	// dearestLane caps the cost of a lane's slots. There is room to add that to unreached.
	dearestLane       = 1 << 40
	unreached   label = 1 << 61
	// trifle is added to every wire, so that no path runs in a circle for free.
	trifle label = 1 << vertexBits
)

func labelOf(cost int64, from int32) label { return label(cost<<vertexBits) | label(from) }

func (l label) cost() int64 { return int64(l >> vertexBits) }

func (l label) from() int32 { return int32(l & vertexMask) }

// leaving returns the label with which a path goes on from a vertex that has l.
func (l label) leaving(vertex int32) label { return l&^vertexMask | label(vertex) }

// front is where the cheapest path so far has got onto a lane.
type front struct {
	// leaving is the label with which it goes on from there, and sum that vertex's.
	leaving, sum label
}

// arrival returns the label with which that path comes to a vertex of the lane.
func (f *front) arrival(v *vertex) label {
	return f.leaving + max(v.sum-f.sum, f.sum-v.sum) + trifle
}

// offer moves the front to a vertex whose label is below that of the front's arrival there.
func (f *front) offer(l, arrival label, vertex int32, sum label) {
	// A branch here would be mispredicted at every third vertex.
	takes := (l - arrival) >> 63
	f.leaving ^= (f.leaving ^ l.leaving(vertex)) & takes
	f.sum ^= (f.sum ^ sum) & takes
}

// spreadFrom returns the labels of the paths from a subtree.
func (s *Search) spreadFrom(subtree int) []label {
	labels := sized(s.labels[subtree], len(s.vertices))
	s.labels[subtree] = labels
	for i := range labels {
		labels[i] = unreached
	}
	for i := range s.subtrees[subtree].contacts {
		c := &s.subtrees[subtree].contacts[i]
		for v := s.stops[c.stop].first; v < s.stops[c.stop].end; v++ {
			labels[v] = labelOf(s.entryCost(c, v), v)
		}
	}
	if s.query.Care >= ripup.Thorough {
		s.passUntilSettled(labels)
		return labels
	}
	// The heading leads from the first subtree to the second.
	for pass := range s.passes(subtree) {
		s.pass(labels, (subtree == 1) != (pass%2 == 1))
	}
	return labels
}

// passes returns how many the paths from a subtree need.
func (s *Search) passes(subtree int) int {
	families := 0 // that are at hand: open, and without a via to pay
	for k := range s.families {
		if f := &s.families[k]; f.isOpen && f.vias < BendCost {
			families++
		}
	}
	switch {
	case s.query.Care == ripup.TurnsBack || families < 3 && len(s.subtrees) == 2:
		// With two families every detour turns back. Forth, back and forth again goes round either side.
		return 3
	case families < 3 || subtree == 2:
		return 2 // A leg may turn back to its hub, and the third subtree has the others on either side.
	}
	return 1
}

// passUntilSettled passes forth and back until no label falls. Each time it turns the
// heading by a right angle, since a zigzag across it takes a pass for every bend.
func (s *Search) passUntilSettled(labels []label) {
	const mostTurns = 128 // enough for a labyrinth of blocked sides
	before := s.sumOf(labels)
	for range mostTurns {
		s.pass(labels, false)
		s.pass(labels, true)
		after := s.sumOf(labels)
		if after == before || s.stop() {
			return
		}
		before = after
		s.turnHeading()
	}
}

// pass takes the labels over all stops, in the direction of the heading or against it.
func (s *Search) pass(labels []label, backwards bool) {
	if backwards != s.isReversed {
		slices.Reverse(s.order)
		s.isReversed = backwards
	}
	s.fronts = slices.Grow(s.fronts[:0], len(s.laneLayers))[:len(s.laneLayers)]
	for i := range s.fronts {
		s.fronts[i] = front{leaving: unreached}
	}
	s.work += passWork * int64(len(s.vertices))
	if s.isFlat {
		s.passFlat(labels)
	} else {
		s.passStacks(labels)
	}
}

// sumOf adds up the costs of labels as far as they are below the bound. It falls whenever one of those does.
func (s *Search) sumOf(labels []label) (sum int64) {
	for _, l := range labels {
		sum += min(l.cost(), s.limit())
	}
	return sum
}

func (s *Search) passFlat(labels []label) {
	fronts, vertices := s.fronts, s.vertices
	for _, stop := range s.order {
		first := stop[0]
		pair, own := (*[2]vertex)(vertices[first:]), (*[2]label)(labels[first:])
		a, b := &fronts[pair[0].lane], &fronts[pair[1].lane]
		onA, onB, lift := a.arrival(&pair[0]), b.arrival(&pair[1]), labelOf(int64(pair[1].lift), 0)
		byWireA, byWireB := min(own[0], onA), min(own[1], onB)
		bestA, bestB := min(byWireA, byWireB.leaving(first+1)+lift), min(byWireB, byWireA.leaving(first)+lift)
		own[0], own[1] = bestA, bestB
		a.offer(bestA, onA, first, pair[0].sum)
		b.offer(bestB, onB, first+1, pair[1].sum)
	}
}

func (s *Search) passStacks(labels []label) {
	fronts, vertices := s.fronts, s.vertices
	var arrivals [2 * circuit.MaxLayers]label
	for _, stop := range s.order {
		first := stop[0]
		stack := vertices[first:stop[1]]
		own, passing, arrivals := labels[first:][:len(stack)], s.passing[first:][:len(stack)], arrivals[:len(stack)]
		// Along each lane, and up the vias.
		carried := unreached
		for i := range stack {
			v := &stack[i]
			arrivals[i] = fronts[v.lane].arrival(v)
			byWire := min(own[i], arrivals[i])
			carried += labelOf(int64(v.lift), 0)
			own[i] = min(byWire, carried)
			carried = min(byWire.leaving(first+int32(i)), carried+labelOf(int64(passing[i]), 0))
		}
		// Down the vias, and onto each lane.
		carried = unreached
		for i := len(stack) - 1; i >= 0; i-- {
			v, before := &stack[i], own[i]
			own[i] = min(before, carried)
			fronts[v.lane].offer(own[i], arrivals[i], first+int32(i), v.sum)
			carried = min(before.leaving(first+int32(i)), carried+labelOf(int64(passing[i]), 0)) + labelOf(int64(v.lift), 0)
		}
	}
}
