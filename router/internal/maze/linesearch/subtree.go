package linesearch

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

// subtree is what lies within reach of one of the pieces that a rip-up leaves.
type subtree struct {
	// nodes has the root first. Up to roots, the others are places that the root's pin may move to.
	nodes []ripup.Contact
	roots int
	wires []tree.End
	// hull holds those nodes and wires, and levels is all that they lie on.
	hull   hull
	levels resource.LayerSet
	// contacts are where the search's lines meet them.
	contacts []contact
}

func (t *subtree) root() geometry.Point { return t.nodes[0].At }

// gatherSubtrees lists the subtrees, and sets the heading from the first to the second.
func (s *Search) gatherSubtrees() {
	r := s.ripUp
	s.subtrees = s.subtrees[:len(r.Roots)]
	s.oldWires = s.oldWires[:0]
	for _, e := range r.Wires {
		s.oldWires = append(s.oldWires, r.Mesh.WireFrom(e))
	}
	for i := range r.Roots {
		s.gather(i)
	}
	if len(s.subtrees) == 3 {
		s.putFarthestFirst()
	} else if a, b := &s.subtrees[0], &s.subtrees[1]; len(a.wires) > len(b.wires) {
		// Every contact of the first is priced, and of the second only those that are reached.
		*a, *b = *b, *a
	}
	_, s.sector = s.metric.length(s.subtrees[1].root().Sub(s.subtrees[0].root()))
	s.heading = s.metric.headingFor(s.subtrees[1].root().Sub(s.subtrees[0].root()))
}

// putFarthestFirst leaves last the one of three subtrees that lies between the others.
func (s *Search) putFarthestFirst() {
	middle, longest := 2, 0.0
	for i := range s.subtrees {
		if length, _ := s.metric.length(s.subtrees[(i+1)%3].root().Sub(s.subtrees[(i+2)%3].root())); length > longest {
			middle, longest = i, length
		}
	}
	if middle != 2 {
		s.subtrees[middle], s.subtrees[2] = s.subtrees[2], s.subtrees[middle]
	}
}

// gather follows a subtree from its root as far as a path to the next one could start.
func (s *Search) gather(i int) {
	t, r, m := &s.subtrees[i], s.ripUp, s.ripUp.Mesh
	root, next := r.ContactAt(r.Roots[i], s.graph.Vias), (i+1)%len(r.Roots)
	t.nodes, t.wires, t.levels = append(t.nodes[:0], root), t.wires[:0], root.Wires|root.Pins
	s.metric.startHull(&t.hull, root.At)

	goal, radius := r.Root(next), float64(float64(s.query.Bound)/resource.Unit)
	if m.Nodes[r.Roots[next]].Degree > 1 {
		radius += s.query.Lines.Slide // The path may leave that root too.
	}
	for _, place := range r.OtherPlaces(&root) {
		if length, _ := s.metric.length(place.At.Sub(goal)); place.At != root.At && length < radius && s.query.Window.Holds(place.At) {
			s.addNode(t, root.MovedTo(place))
		}
	}
	t.roots = len(t.nodes)

	s.pending = m.AppendBranches(s.pending[:0], root.Node, tree.NoEnd)
	for len(s.pending) > 0 {
		e := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if s.addWire(t, e, m.WireFrom(e), goal, radius) {
			far := m.NodeOf(e.Far())
			s.addNode(t, r.ContactAt(far, s.graph.Vias))
			s.pending = m.AppendBranches(s.pending, far, e.Far())
		}
	}
}

func (s *Search) addNode(t *subtree, c ripup.Contact) {
	t.nodes, t.levels = append(t.nodes, c), t.levels|c.Wires|c.Pins
	s.metric.growHull(&t.hull, c.At)
}

// addWire adds what a wire has within a radius of the goal, and reports whether its far end is to be added too.
func (s *Search) addWire(t *subtree, e tree.End, w circuit.Wire, goal geometry.Point, radius float64) bool {
	share := s.metric.shareWithin(w.From.Sub(goal), w.To.Sub(goal), radius)
	if share == 0 {
		return false
	}
	t.wires = append(t.wires, e)
	if share == 1 && s.query.Window.Holds(w.To) {
		return true
	}
	s.metric.growHull(&t.hull, w.From.Add(w.To.Sub(w.From).Scale(share)))
	return false
}

// viasTo returns how many vias a wire on a level needs to reach the subtree.
func (t *subtree) viasTo(level int) int {
	if t.levels == 0 {
		return 0
	}
	return max(t.levels.Low()-level, level-t.levels.High(), 0)
}
