package graphsteiner

import "math/bits"

// tables hold what the exact search knows beforehand. Sets of terminals are bit
// masks, and the tables have a row of one entry a terminal.
type tables struct {
	// single has the terminals of one vertex, which every tree is sure to hold.
	all, single uint64
	// fromRoot is by vertex: its distance under the reduced weights.
	fromRoot []int64
	// distance has a row for each vertex, filled in for single terminals.
	distance []int64
	// enclosedWhole has a row for each terminal: the value of the cuts around
	// each other one that hold all of it.
	enclosedWhole []int64
	// owed has a row for each subset: the value of the cuts around each terminal
	// that hold a terminal outside the subset.
	owed []int64
}

// subset is what the labels for one set of terminals have in common.
type subset struct {
	terminals uint64
	// For the cost ceiling, each of the terminals can be joined to one of the
	// anchors, which are single terminals outside the subset. A dearer label is part
	// of no cheapest tree, since that forest could replace it (the paper's Lemma 15).
	ceiling int64
	anchors uint64
	// gap is the least distance from a single terminal inside to one outside, gapTo.
	gap   int64
	gapTo int
}

func (s *Solver) row(table []int64, i int32) []int64 {
	return table[int(i)*len(s.terminals):][:len(s.terminals)]
}

// fillTables reports whether the budget sufficed.
func (s *Solver) fillTables() bool {
	x, g, p, k := &s.search.tables, s.graph, &s.paths[0], len(s.terminals)
	p.start(g, s.terminals[s.root])
	for v := p.next(); v != none && s.step(1); v = p.next() {
		for _, a := range g.leaving(v) {
			p.offer(a.head, p.distance[v]+s.dual.reduced[a.id], a.id)
		}
	}
	x.fromRoot = append(x.fromRoot[:0], p.distance[:g.Vertices()]...)
	x.distance = filled(x.distance, g.Vertices()*k, infinite)
	x.enclosedWhole = filled(x.enclosedWhole, k*k, infinite)
	x.all, x.single, x.owed = 1<<k-1, 0, x.owed[:0]
	for t, vertices := range s.terminals {
		whole := s.row(x.enclosedWhole, int32(t))
		for _, v := range vertices {
			for other, value := range s.row(s.dual.enclosed, v) {
				whole[other] = min(whole[other], value)
			}
		}
		if len(vertices) == 1 && !s.spent() {
			x.single |= 1 << t
			s.fillDistances(t)
		}
	}
	return !s.spent()
}

// fillDistances keeps to the vertices that a cheaper tree than the best may hold.
// A distance that is too long only makes a ceiling higher than it could be.
func (s *Solver) fillDistances(t int) {
	x, p := &s.search.tables, &s.paths[0]
	p.start(s.graph, s.terminals[t])
	for v := p.next(); v != none && s.step(1); v = p.next() {
		s.row(x.distance, v)[t] = p.distance[v]
		if s.best.Bound+x.fromRoot[v] < s.best.Cost {
			p.relax(s.graph, v)
		}
	}
}

// subsetOf returns the number of a set of terminals.
func (s *Solver) subsetOf(terminals uint64) int32 {
	x := &s.search
	id, isNew := x.subsetIndex.find(terminals)
	if !isNew {
		return id
	}
	set := subset{terminals: terminals, ceiling: infinite, gap: infinite}
	for range s.terminals {
		x.owed = append(x.owed, 0)
	}
	owed := s.row(x.owed, id)
	for outside := x.all &^ terminals; outside != 0; outside &= outside - 1 {
		t := bits.TrailingZeros64(outside)
		for other, value := range s.row(x.enclosedWhole, int32(t)) {
			owed[other] = max(owed[other], value)
		}
		if x.single>>t&1 == 0 {
			continue
		}
		if gap, _ := s.nearest(s.terminals[t][0], terminals); gap < set.gap {
			set.gap, set.gapTo = gap, t
		}
	}
	s.work += int64(len(s.terminals))
	x.subsets = append(x.subsets, set)
	return id
}

// future returns a lower bound on a tree that joins the root to v and to the
// terminals outside a subset. That tree enters every cut that holds one of them,
// and pays the reduced weights of a path to v besides.
func (s *Solver) future(v, subset int32) int64 {
	bound := s.search.fromRoot[v]
	owed := s.row(s.search.owed, subset)
	for t, value := range s.row(s.dual.enclosed, v) {
		bound += max(value, owed[t])
	}
	return bound
}

// nearest returns the nearest to v of the single terminals in a set.
func (s *Solver) nearest(v int32, among uint64) (distance int64, terminal int) {
	distance = infinite
	distances := s.row(s.search.distance, v)
	for among &= s.search.single; among != 0; among &= among - 1 {
		if t := bits.TrailingZeros64(among); distances[t] < distance {
			distance, terminal = distances[t], t
		}
	}
	return distance, terminal
}

// lowerCeiling joins the tree of l to the nearest terminal outside it.
func (s *Solver) lowerCeiling(l *label) {
	set := &s.search.subsets[l.subset]
	distance, anchor := s.nearest(l.vertex, ^set.terminals)
	if set.gap < distance {
		distance, anchor = set.gap, set.gapTo
	}
	if l.cost+distance < set.ceiling {
		set.ceiling, set.anchors = l.cost+distance, 1<<anchor
	}
}

// inherit takes the forests of two parts of the set together, unless each may
// be anchored only in the other.
func (set *subset) inherit(a, b *subset) {
	if a.ceiling+b.ceiling < set.ceiling && (a.anchors&b.terminals == 0 || b.anchors&a.terminals == 0) {
		set.ceiling, set.anchors = a.ceiling+b.ceiling, (a.anchors|b.anchors)&^set.terminals
	}
}
