package gridsearch

import (
	"math/bits"

	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

// subtree is what the window holds of one of the pieces that a rip-up leaves.
type subtree struct {
	root      geometry.Point
	terminals []terminal
	box       box
}

// terminal is a vertex at which new wire may join a subtree, for a cost in vias.
type terminal struct {
	ripup.Contact
	vertex vertex
	// bare says that a via stack which goes on from here would pass without a wire.
	bare bool
	cost int64
}

// gather lists the terminals of the subtree that hangs from a node, as far as it
// runs inside the window.
func (s *Search) gather(into *subtree, root int32) {
	r, m, window := s.ripUp, s.ripUp.Mesh, &s.aStar.window
	first := r.ContactAt(root, s.grid.vias)
	into.root, into.terminals, into.box = first.At, into.terminals[:0], emptyBox()
	s.addContact(into, first)
	for _, place := range r.OtherPlaces(&first) {
		if place.At != first.At && window.holds(int(place.At.X), int(place.At.Y)) {
			s.addContact(into, first.MovedTo(place))
		}
	}
	s.pending = m.AppendBranches(s.pending[:0], root, tree.NoEnd)
	for len(s.pending) > 0 {
		e := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.addInside(into, e)
		far := m.NodeOf(e.Far())
		if at := m.Nodes[far].At; window.holds(int(at.X), int(at.Y)) {
			s.addContact(into, r.ContactAt(far, s.grid.vias))
			s.pending = m.AppendBranches(s.pending, far, e.Far())
		}
	}
}

// addInside adds the tile centres that a wire passes, from its end in the window.
func (s *Search) addInside(into *subtree, e tree.End) {
	wire := s.ripUp.Mesh.WireFrom(e)
	t := terminal{
		Contact: ripup.Contact{Inside: e, Wires: s.grid.vias.At(wire.Layer)},
		vertex:  vertex{int16(wire.From.X), int16(wire.From.Y), s.grid.planeOf[wire.Layer]},
	}
	dx, dy := int16(wire.To.X)-t.vertex.x, int16(wire.To.Y)-t.vertex.y
	for range abs(int(dx+dy)) - 1 {
		t.vertex.x += max(min(dx, 1), -1)
		t.vertex.y += max(min(dy, 1), -1)
		if !s.aStar.window.holdsVertex(t.vertex) {
			return
		}
		t.At = t.vertex.centre()
		into.add(&t)
	}
}

// addContact adds the planes that a contact's via stack spans, and the next one
// beyond each end of it that is no plane.
func (s *Search) addContact(into *subtree, c ripup.Contact) {
	g, stack := s.grid, c.Wires|c.Pins
	if stack == 0 {
		return
	}
	t := terminal{Contact: c, vertex: vertex{x: int16(c.At.X), y: int16(c.At.Y)}}
	for i := range g.planes {
		if g.planes[i].level < stack.Low() && i+1 < len(g.planes) && g.planes[i+1].level <= stack.Low() {
			continue
		}
		level := resource.Only(g.planes[i].level)
		more := (stack | level).Cuts() &^ stack.Cuts()
		t.vertex.plane, t.cost = uint8(i), g.vias.Cost*int64(bits.OnesCount32(uint32(more)))
		if g.store.ChargesVias() {
			t.cost += resource.BlockedCost * int64(bits.OnesCount32(uint32(more&g.store.BlockedCuts(t.vertex.tile()))))
			t.bare = g.store.Passed(c.Wires, stack|level|level<<1)&level != 0
		}
		into.add(&t)
		if g.planes[i].level >= stack.High() {
			return
		}
	}
}

func (s *subtree) add(t *terminal) {
	s.terminals = append(s.terminals, *t)
	s.box.include(t.vertex)
}

func (t *terminal) start() label {
	if t.bare {
		return onBare
	}
	return onWire
}

func (s *subtree) has(v vertex) bool {
	for i := range s.terminals {
		if s.terminals[i].vertex == v {
			return true
		}
	}
	return false
}

// contactAt returns the cheapest contact that a vertex of the subtree stands for.
func (s *subtree) contactAt(v vertex) ripup.Contact {
	var best *terminal
	for i := range s.terminals {
		if t := &s.terminals[i]; t.vertex == v && (best == nil || t.cost < best.cost) {
			best = t
		}
	}
	return best.Contact
}
