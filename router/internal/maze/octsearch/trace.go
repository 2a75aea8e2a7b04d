package octsearch

import (
	"lambdaroute/circuit"
	"lambdaroute/router/internal/maze/ripup"
)

// traceLeg adds the leg from the hub back to a subtree.
func (s *Search) traceLeg(star *ripup.Star, subtree int, hub spot) {
	leg, contacts := star.AddLeg(ripup.Contact{}), s.subtrees[subtree].contacts
	end := s.trace(leg, s.labels[subtree], hub, false)
	for i := range contacts {
		if contacts[i].spot == end {
			leg.End = s.describe(&contacts[i])
			return
		}
	}
}

// trace adds the wires of the path by which a spot got its label, and returns where
// that began: at a hub, or else on a subtree. It goes straight on wherever it can.
func (s *Search) trace(leg *ripup.Leg, labels []uint16, at spot, toHub bool) spot {
	hasBegun := func() bool {
		v := s.vertexAt(at)
		if toHub {
			return int(labels[v])+int(s.budget) == int(s.labels[0][v])+int(s.labels[1][v])
		}
		return labels[v] == s.budget
	}
	for !hasBegun() {
		direction := int(s.query.Draw >> 1 % 3)
		for !s.leadsBack(labels, at, direction) {
			direction = (direction + 1) % len(directions)
		}
		from, d := at, directions[direction]
		for at = at.plus(d); !hasBegun() && s.leadsBack(labels, at, direction); {
			at = at.plus(d)
		}
		leg.Wires = append(leg.Wires, circuit.Wire{From: s.pointOf(from), To: s.pointOf(at), Layer: s.layerOf(d)})
	}
	return at
}

// leadsBack reports whether a path from the next spot in a direction gives a spot its
// label. It may give a better one, if a later sweep has raised that spot's.
func (w *window) leadsBack(labels []uint16, at spot, direction int) bool {
	v, costs, step := w.vertexAt(at), w.costsAt(at), &w.stencil.steps[at.x&1][direction]
	return int(labels[v+step.label])-int(w.costs[costs+step.first])-int(w.costs[costs+step.second]) >= int(labels[v])
}

// layerOf returns the layer of a step.
func (w *window) layerOf(d spot) int {
	const level, rising, upright, falling = 1, 2, 3, 4
	switch {
	case d.x == d.y:
		return rising
	case d.x == -d.y:
		return falling
	case d.y == 0 == (w.frame == circuit.East):
		return level
	}
	return upright
}
