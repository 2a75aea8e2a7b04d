package maze

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/pattern"
)

// rejoin looks for the cheapest way to join two or three parts, and leaves it
// in w.patch if it costs less than the bound.
//
// Three parts meet at a hub: two waves price the way from two of the parts to
// every vertex, and their sums are the sources of a search for the third
// (Dreyfus and Wagner's recurrence, pruned by lower bounds).
func (w *Worker) rejoin(old *survey, bound int64) bool {
	g, s, parts := w.graph, &w.search, old.parts
	switch {
	case w.canSweep(bound) && parts == 2:
		return w.sweepTwo(old, bound)
	case w.canSweep(bound):
		return w.sweepThree(bound)
	}
	target, last := &w.parts[0], &w.waves[0]
	aim := g.aimAt(target.box)
	if parts == 2 {
		w.start(last, &w.parts[1], &aim, bound)
	} else {
		for i := 1; i <= 2; i++ {
			both := g.aimAt(target.box, w.parts[3-i].box)
			w.start(&w.waves[i], &w.parts[i], &both, bound)
			s.spread(&w.waves[i], &both, bound)
			if len(s.reached) == 0 {
				return false
			}
		}
		s.begin(last)
		for _, v := range s.reached {
			if other := w.waves[1].labels[s.index(v)]; w.waves[1].knows(other) {
				s.addSource(last, &aim, v, other.cost()+w.waves[2].labels[s.index(v)].cost(), bound, onWire)
			}
		}
	}
	if len(s.queue.waiting) == 0 {
		return false
	}
	s.clear(&s.goals)
	for i := range target.entrances {
		e := &target.entrances[i]
		s.lower(&s.goals, e.vertex, e.cost, e.start())
	}
	goal, found := s.spread(last, &aim, bound)
	if found {
		w.tracePatch(parts, goal)
	}
	return found
}

func (w *Worker) start(into *wave, from *part, a *aim, bound int64) {
	w.search.begin(into)
	for i := range from.entrances {
		e := &from.entrances[i]
		w.search.addSource(into, a, e.vertex, e.cost, bound, e.start())
	}
}

func (w *Worker) tracePatch(parts int, goal vertex) {
	p, first := &w.patch, w.parts[0].anchorFor(goal)
	p.reset(first.at)
	l := p.addLeg(first)
	if parts == 2 {
		l = p.addLeg(first)
		l.wires = w.appendAccess(l.wires, p.hub, goal.centre(), goal)
		w.traceLeg(l, 0, &w.parts[1], goal)
		return
	}
	var hub vertex
	l.wires, hub = w.search.traceBack(w.appendAccess(l.wires, p.hub, goal.centre(), goal), &w.waves[0], goal)
	l.wires = merged(l.wires)
	reverse(l.wires)
	p.hub = hub.centre()
	for i := 1; i <= 2; i++ {
		w.traceLeg(p.addLeg(first), i, &w.parts[i], hub)
	}
}

// traceLeg extends a leg from v along a wave, back to the part it came from.
func (w *Worker) traceLeg(l *leg, wave int, to *part, v vertex) {
	l.wires, v = w.search.traceBack(l.wires, &w.waves[wave], v)
	w.endLeg(l, to, v)
}

// endLeg joins a leg that has come to v to a part.
func (w *Worker) endLeg(l *leg, to *part, v vertex) {
	l.end = to.anchorFor(v)
	l.wires = merged(w.appendAccess(l.wires, v.centre(), l.end.at, v))
}

// appendAccess appends the wires between an anchor and the vertex that stands for it.
func (w *Worker) appendAccess(path circuit.Route, from, to geometry.Point, v vertex) circuit.Route {
	if from == to {
		return path
	}
	start := len(path)
	path = pattern.AppendShortest(path, &w.graph.Lattice, from, to)
	for i := start; i < len(path); i++ {
		path[i].Layer = w.graph.nearestLayer(path[i].Layer-1, int(v.plane))
	}
	return path
}
