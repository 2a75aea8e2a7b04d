package graphsteiner

// maxStarts bounds the trees grown from a root that is a group, one from each of
// its vertices. Local search can still move the tree to another.
const maxStarts = 8

// construct submits trees by the shortest path heuristic, and reports whether
// there is one. With tightOnly they keep to edges that the dual ascent has paid
// for in full, among which a cheapest tree mostly lies.
func (s *Solver) construct(tightOnly bool) bool {
	trees := 0
	for _, start := range s.terminals[s.root] {
		if s.grow(start, tightOnly) {
			s.submit(start)
			trees++
		}
		if trees == maxStarts || trees > 0 && s.spent() {
			break
		}
	}
	return trees > 0
}

// grow drafts a tree from start by joining the nearest terminal again and again
// (Takahashi and Matsuyama). One search serves throughout: each new path becomes
// a source, and only the vertices that it brings nearer are visited again.
func (s *Solver) grow(start int32, tightOnly bool) bool {
	g, p, d := s.graph, &s.paths[0], &s.draft
	d.edges, d.cover = d.edges[:0], filled(d.cover, len(s.terminals), 0)
	missing := len(s.terminals)
	p.reset(g.Vertices())
	p.offer(start, 0, none)
	for v := p.next(); v != none && s.step(1); v = p.next() {
		before := missing
		for t := range s.terminalsAt(v) {
			if d.cover[t] == 0 {
				d.cover[t] = 1
				missing--
			}
		}
		for u := v; missing < before && p.via[u] != none; {
			via := p.via[u]
			d.edges = append(d.edges, via>>1)
			p.lower(u, 0, none)
			u = g.ends[via]
		}
		if missing == 0 {
			return true
		}
		for _, a := range g.leaving(v) {
			if !tightOnly || s.dual.reduced[a.id] == 0 || s.dual.reduced[a.id^1] == 0 {
				p.offer(a.head, p.distance[v]+g.weights[a.edge()], a.id)
			}
		}
	}
	return false
}
