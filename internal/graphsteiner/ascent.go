package graphsteiner

// dual is a solution of the dual of the directed cut relaxation (Wong, 1984).
// Seen as leading away from the root, every tree enters each set of vertices that
// holds a whole terminal and no vertex of the root. Such cuts are given values, and
// no arc pays more than its weight for the cuts that it enters, so the values add
// up to a lower bound.
type dual struct {
	// reduced is by arc: its weight less the values of the cuts that it enters.
	reduced []int64
	// enclosed[v·terminals + t] is the value of the cuts around t that hold v.
	// One terminal's cuts are nested. Only the exact search has this filled in.
	enclosed []int64

	waiting queue  // active terminals, by the arcs of their last cut
	active  []bool // by terminal: its cuts may grow further
	inside  []int32
	within  []bool  // by vertex: it is listed in inside
	met     []int32 // by terminal: its vertices that are inside
}

// A terminal's turn lasts until its cut has this many percent of the arcs of
// the next smallest. Small cuts first give the best bound, but each turn starts
// by finding its cut again (Pajor, Uchoa and Werneck, 2018).
const turnPercent = 150

// ascend returns a lower bound, which is infinite where it finds a terminal cut off.
func (s *Solver) ascend(record bool) (bound int64) {
	d, g := &s.dual, s.graph
	d.reduced = resized(d.reduced, 2*g.Edges())
	for e, weight := range g.weights {
		d.reduced[2*e], d.reduced[2*e+1] = weight, weight
	}
	d.within = filled(d.within, g.Vertices(), false)
	d.met, d.active = filled(d.met, len(s.terminals), 0), filled(d.active, len(s.terminals), true)
	d.enclosed = d.enclosed[:0]
	if record {
		d.enclosed = filled(d.enclosed, g.Vertices()*len(s.terminals), 0)
	}
	d.waiting.clear()
	for t := range int32(len(s.terminals)) {
		if t != s.root {
			d.waiting.push(0, t)
		}
	}
	for len(d.waiting) > 0 && !s.spent() && bound < s.best.Cost {
		t, limit := d.waiting.pop().item, int64(infinite)
		if len(d.waiting) > 0 {
			limit = d.waiting[0].key * turnPercent / 100
		}
		value, arcs := s.widen(t, limit)
		s.charge(t, value)
		bound += value
		if d.active[t] {
			d.waiting.push(arcs, t)
		}
	}
	return bound
}

// widen grows a series of cuts around t, as a search for the paths that lead to
// t under the reduced weights. It returns their value, which is the distance
// covered, and the number of arcs that enter the last.
func (s *Solver) widen(t int32, limit int64) (value, arcs int64) {
	d, g, p := &s.dual, s.graph, &s.paths[0]
	p.start(g, s.terminals[t])
	d.inside = d.inside[:0]
	for v := p.next(); v != none; v = p.next() {
		if p.distance[v] > value && (value > 0 && arcs > limit || s.spent()) {
			return value, arcs
		}
		value = p.distance[v]
		// Vertices at the same distance need no queue.
		from := len(d.inside)
		d.inside = append(d.inside, v)
		for ; from < len(d.inside); from++ {
			v = d.inside[from]
			d.within[v] = true
			if s.endsTurns(v, t) || !s.step(1) {
				d.active[t] = false
				return value, arcs
			}
			arcs += s.enclose(v)
		}
	}
	d.active[t] = false
	return infinite, 0
}

// enclose relaxes the arcs that enter v, and returns by how many the cut grows.
func (s *Solver) enclose(v int32) (arcs int64) {
	d, p := &s.dual, &s.paths[0]
	distance := p.distance[v]
	for _, a := range s.graph.leaving(v) {
		u, reduced := a.head, d.reduced[a.id^1]
		if d.within[u] {
			arcs--
			continue
		}
		arcs++
		switch {
		case distance+reduced >= p.distance[u]:
		case reduced > 0:
			p.lower(u, distance+reduced, none)
		default:
			p.note(u, distance)
			d.inside = append(d.inside, u)
		}
	}
	return arcs
}

// endsTurns counts v as inside the cut around t, and reports whether that now
// meets the root, or holds a whole active terminal, whose cuts will serve for both.
func (s *Solver) endsTurns(v, t int32) (ends bool) {
	for other := range s.terminalsAt(v) {
		s.dual.met[other]++
		whole := int(s.dual.met[other]) == len(s.terminals[other])
		ends = ends || other == s.root || other != t && whole && s.dual.active[other]
	}
	return ends
}

// charge makes the arcs pay for the cuts that widen has grown.
func (s *Solver) charge(t int32, value int64) {
	d, distance := &s.dual, s.paths[0].distance
	for _, v := range d.inside {
		d.within[v] = false
		for other := range s.terminalsAt(v) {
			d.met[other] = 0
		}
		joined := distance[v]
		if joined == value {
			continue
		}
		if len(d.enclosed) > 0 {
			d.enclosed[int(v)*len(s.terminals)+int(t)] += value - joined
		}
		for _, a := range s.graph.leaving(v) {
			d.reduced[a.id^1] -= max(0, min(distance[a.head], value)-joined)
		}
	}
}
