package graphsteiner

import "slices"

// draft is a tree in the making: connected edges that reach every terminal, but
// may repeat, close cycles or lead nowhere.
type draft struct {
	edges []int32
	// The rest describes the tree that submit last made of them.
	vertices []int32
	degree   []int32 // by vertex; none off the tree
	holds    []bool  // by edge
	held     []int32 // the edges that may be set in holds
	cover    []int32 // by terminal: its vertices on the tree
}

// submit trims the draft, which holds the vertex start, to a tree. It keeps that
// as the best one if it is cheaper, and reports whether it is.
func (s *Solver) submit(start int32) bool {
	s.span(start)
	d := &s.draft
	for _, v := range d.vertices {
		s.trimLeaf(v)
	}
	d.vertices = slices.DeleteFunc(d.vertices, func(v int32) bool { return d.degree[v] == none })
	d.held = slices.DeleteFunc(d.held, func(e int32) bool { return !d.holds[e] })
	var cost int64
	for _, e := range d.held {
		cost += s.graph.weights[e]
	}
	s.step(len(d.edges))
	if cost >= s.best.Cost {
		return false
	}
	s.found, s.best.Cost = true, cost
	s.best.Edges = append(s.best.Edges[:0], d.held...)
	s.best.Reached = resized(s.best.Reached, len(s.terminals))
	for _, v := range d.vertices {
		for t := range s.terminalsAt(v) {
			s.best.Reached[t] = v
		}
	}
	return true
}

// span finds a spanning tree of the draft's edges, breadth first.
func (s *Solver) span(start int32) {
	d, g := &s.draft, s.graph
	d.clear(g)
	d.cover = filled(d.cover, len(s.terminals), 0)
	for _, e := range d.edges {
		d.holds[e] = true
	}
	d.vertices, d.degree[start] = append(d.vertices, start), 0
	for i := 0; i < len(d.vertices); i++ {
		v := d.vertices[i]
		for t := range s.terminalsAt(v) {
			d.cover[t]++
		}
		for _, a := range g.leaving(v) {
			if d.holds[a.edge()] && d.degree[a.head] == none {
				d.degree[v]++
				d.degree[a.head] = 1
				d.vertices, d.held = append(d.vertices, a.head), append(d.held, a.edge())
			}
		}
	}
	for _, e := range d.edges {
		d.holds[e] = false
	}
	for _, e := range d.held {
		d.holds[e] = true
	}
}

func (d *draft) clear(g *Graph) {
	for _, v := range d.vertices {
		d.degree[v] = none
	}
	for _, e := range d.held {
		d.holds[e] = false
	}
	d.vertices, d.held = d.vertices[:0], d.held[:0]
	if len(d.degree) < g.Vertices() {
		d.degree = filled(d.degree, g.Vertices(), none)
	}
	if len(d.holds) < g.Edges() {
		d.holds = filled(d.holds, g.Edges(), false)
	}
}

// trimLeaf removes v, and the path behind it, while no terminal needs it.
func (s *Solver) trimLeaf(v int32) {
	d := &s.draft
	for d.degree[v] == 1 && s.release(v) {
		a := s.onward(v, none)
		d.holds[a.edge()], d.degree[v] = false, none
		v = a.head
		d.degree[v]--
	}
}

// release takes v out of its terminals' cover, unless that leaves one with none.
func (s *Solver) release(v int32) bool {
	needed := false
	for t := range s.terminalsAt(v) {
		s.draft.cover[t]--
		needed = needed || s.draft.cover[t] == 0
	}
	if needed {
		for t := range s.terminalsAt(v) {
			s.draft.cover[t]++
		}
	}
	return !needed
}

// onward returns a tree arc that leaves v by another edge than the one given.
func (s *Solver) onward(v, edge int32) arc {
	for _, a := range s.graph.leaving(v) {
		if s.draft.holds[a.edge()] && a.edge() != edge {
			return a
		}
	}
	return arc{none, none}
}
