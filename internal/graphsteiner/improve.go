package graphsteiner

import (
	"cmp"
	"slices"
)

// A key vertex of a tree is a terminal's or a branching one, and a key path runs
// from one to the next. A move takes out up to three key paths that meet, and
// joins the two or three pieces again as cheaply as it can.
type move struct {
	removed []int32
	saving  int64
	// ends has a vertex of each piece, and pieces its vertices near that one.
	ends   []int32
	pieces [3][]int32
	// centres are the vertices that this pass has yet to try.
	centres []int32
}

// improve makes moves on the best tree until none pays or the budget is spent.
func (s *Solver) improve() {
	s.draft.edges = append(s.draft.edges[:0], s.best.Edges...)
	s.submit(s.best.Reached[0])
	for before := int64(infinite); s.best.Cost < before; {
		before = s.best.Cost
		s.move.centres = append(s.move.centres[:0], s.draft.vertices...)
		for _, v := range s.move.centres {
			if s.spent() || s.best.Optimal() {
				return
			}
			if s.draft.degree[v] > 0 && s.isKey(v) {
				s.improveAt(v)
			}
		}
	}
}

func (s *Solver) isKey(v int32) bool { return s.draft.degree[v] != 2 || s.firstMembership[v] != none }

// improveAt makes the first move that pays among those centred on v.
func (s *Solver) improveAt(v int32) {
	// Four arcs are all that a planar grid has, and keep the pairs few elsewhere.
	arcs := make([]arc, 0, 4)
	for _, a := range s.graph.leaving(v) {
		if s.draft.holds[a.edge()] && len(arcs) < cap(arcs) {
			arcs = append(arcs, a)
		}
	}
	for _, a := range arcs {
		if s.try(v, a) {
			return
		}
	}
	if len(arcs) == 3 && s.firstMembership[v] == none {
		s.try(none, arcs...)
		return
	}
	for i, a := range arcs {
		for _, b := range arcs[:i] {
			if s.try(v, a, b) {
				return
			}
		}
	}
}

// try takes out the key paths that begin with the arcs, and reports whether the
// pieces could be joined for less. The centre is a piece too, unless it is none.
func (s *Solver) try(centre int32, arcs ...arc) bool {
	m, d := &s.move, &s.draft
	m.removed, m.ends, m.saving = m.removed[:0], m.ends[:0], 0
	if centre != none {
		m.ends = append(m.ends, centre)
	}
	for _, a := range arcs {
		m.ends = append(m.ends, s.removeKeyPath(a))
	}
	// A lone key path is met from both ends, and is tried from the lower.
	if len(arcs) > 1 || centre < m.ends[1] {
		for i, end := range m.ends {
			m.pieces[i] = s.nearby(end, m.pieces[i][:0])
		}
		if last := s.rejoin(); last != none {
			return s.submit(last)
		}
	}
	for _, e := range m.removed {
		d.holds[e] = true
	}
	return false
}

func (s *Solver) removeKeyPath(a arc) (end int32) {
	for m := &s.move; ; a = s.onward(a.head, none) {
		m.removed = append(m.removed, a.edge())
		m.saving += s.graph.weights[a.edge()]
		s.draft.holds[a.edge()] = false
		if s.isKey(a.head) {
			return a.head
		}
	}
}

// nearby lists the places at which the piece that holds end may be joined: those
// within the move's saving along the tree, which keeps a move's work local.
func (s *Solver) nearby(end int32, vertices []int32) []int32 {
	if s.onward(end, none).head == none {
		// A vertex that stands alone for one group may give way to any of it.
		if m := s.firstMembership[end]; m != none && s.memberships[m].next == none {
			return append(vertices, s.terminals[s.memberships[m].terminal]...)
		}
	}
	p := &s.paths[0]
	p.reset(s.graph.Vertices())
	p.offer(end, 0, none)
	for v := p.next(); v != none && p.distance[v] <= s.move.saving; v = p.next() {
		vertices = append(vertices, v)
		for _, a := range s.graph.leaving(v) {
			if s.draft.holds[a.edge()] {
				p.offer(a.head, p.distance[v]+s.graph.weights[a.edge()], a.id)
			}
		}
	}
	s.step(len(vertices))
	return vertices
}

// rejoin looks for a path or a star between the pieces that costs less than the
// move saves. It drafts the new tree and returns one of its vertices, or none.
func (s *Solver) rejoin() int32 {
	g, m, d := s.graph, &s.move, &s.draft
	sorted := m.pieces
	pieces := sorted[:len(m.ends)]
	// Only the first search spreads in all directions, so it gets the least piece.
	slices.SortStableFunc(pieces, func(a, b []int32) int { return len(a) - len(b) })
	first, second, stem := &s.paths[0], &s.paths[1], &s.paths[0]
	first.start(g, pieces[0])
	s.spread(first, nil)
	if len(pieces) == 3 {
		second.start(g, pieces[1])
		s.spread(second, first)
		stem = &s.paths[2]
		stem.reset(g.Vertices())
		for _, v := range second.reached {
			if both := first.distance[v] + second.distance[v]; both < m.saving {
				stem.offer(v, both, none)
			}
		}
		s.spread(stem, nil)
	}
	last := slices.MinFunc(pieces[len(pieces)-1], func(u, v int32) int { return cmp.Compare(stem.distance[u], stem.distance[v]) })
	if stem.distance[last] >= m.saving {
		return none
	}
	d.edges = slices.DeleteFunc(append(d.edges[:0], d.held...), func(e int32) bool { return !d.holds[e] })
	var fork int32
	d.edges, fork = stem.trace(g, last, d.edges)
	if len(pieces) == 3 {
		d.edges, _ = first.trace(g, fork, d.edges)
		d.edges, _ = second.trace(g, fork, d.edges)
	}
	return last
}

// spread runs p as far as its distance, plus that in other if there is one,
// stays below the move's saving.
func (s *Solver) spread(p, other *paths) {
	for v := p.next(); v != none && p.distance[v] < s.move.saving && s.step(1); v = p.next() {
		if other == nil || other.distance[v]+p.distance[v] < s.move.saving {
			p.relax(s.graph, v)
		}
	}
}
