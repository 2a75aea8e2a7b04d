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
	contacts  []ripup.Contact
	terminals []terminal
	box       box
}

// terminal is a vertex at which new wire may join a subtree, for a cost in vias.
type terminal struct {
	vertex vertex
	// bare says that a via stack which goes on from here would pass without a wire.
	bare bool
	// contact is its place among the subtree's. The terminals inside one wire share one.
	contact int32
	cost    int64
}

// gather lists the terminals of the subtree that hangs from a node, as far as it
// runs inside the window.
func (s *Search) gather(into *subtree, root int32) {
	r, m, window := s.ripUp, s.ripUp.Mesh, &s.aStar.window
	first := r.ContactAt(root, s.grid.vias)
	into.root, into.contacts, into.terminals, into.box = first.At, into.contacts[:0], into.terminals[:0], emptyBox()
	s.addContact(into, &first)
	for _, place := range r.OtherPlaces(&first) {
		if place.At != first.At && window.holds(int(place.At.X), int(place.At.Y)) {
			moved := first.MovedTo(place)
			s.addContact(into, &moved)
		}
	}
	s.pending = m.AppendBranches(s.pending[:0], root, tree.NoEnd)
	for len(s.pending) > 0 {
		e := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.addInside(into, e)
		far := m.NodeOf(e.Far())
		if at := m.Nodes[far].At; window.holds(int(at.X), int(at.Y)) {
			contact := r.ContactAt(far, s.grid.vias)
			s.addContact(into, &contact)
			s.pending = m.AppendBranches(s.pending, far, e.Far())
		}
	}
}

// addInside adds the tile centres that a wire passes, from its end in the window.
func (s *Search) addInside(into *subtree, e tree.End) {
	m := s.ripUp.Mesh
	from, to, layer := &m.Nodes[m.NodeOf(e)].At, &m.Nodes[m.NodeOf(e.Far())].At, int(m.WireOf(e).Layer)
	x, y, plane := int(from.X), int(from.Y), s.grid.planeOf[layer]
	dx, dy := int(to.X)-x, int(to.Y)-y
	inside := abs(dx+dy) - 1
	if inside == 0 {
		return
	}
	into.contacts = append(into.contacts, ripup.Contact{Inside: e, Wires: s.grid.vias.At(layer)})
	for dx, dy = max(min(dx, 1), -1), max(min(dy, 1), -1); inside > 0 && s.aStar.window.holds(x+dx, y+dy); inside-- {
		x, y = x+dx, y+dy
		into.add(x, y, plane)
	}
}

// addContact adds the planes that a contact's via stack spans, and the next one
// beyond each end of it that is no plane.
func (s *Search) addContact(into *subtree, c *ripup.Contact) {
	g, stack := s.grid, c.Wires|c.Pins
	if stack == 0 {
		return
	}
	into.contacts = append(into.contacts, *c)
	low, high := stack.Low(), stack.High()
	for i := range g.planes {
		at := g.planes[i].level
		if at < low && i+1 < len(g.planes) && g.planes[i+1].level <= low {
			continue
		}
		t := into.add(int(c.At.X), int(c.At.Y), uint8(i))
		t.cost = g.vias.Cost * int64(max(low-at, at-high, 0))
		if level := resource.Only(at); g.store.ChargesVias() {
			more := (stack | level).Cuts() &^ stack.Cuts()
			t.cost += resource.BlockedCost * int64(bits.OnesCount32(uint32(more&g.store.BlockedCuts(t.vertex.tile()))))
			t.bare = g.store.Passed(c.Wires, stack|level|level<<1)&level != 0
		}
		if at >= high {
			return
		}
	}
}

// add returns a new terminal of the latest contact. It is filled in where it lies, since
// copying one that has just been written stalls the processor.
func (s *subtree) add(x, y int, plane uint8) *terminal {
	s.terminals = append(s.terminals, terminal{})
	t := &s.terminals[len(s.terminals)-1]
	t.vertex.x, t.vertex.y, t.vertex.plane, t.contact = int16(x), int16(y), plane, int32(len(s.contacts)-1)
	s.box.include(x, y, int(plane))
	return t
}

func (s *subtree) contactOf(t *terminal) ripup.Contact {
	c := s.contacts[t.contact]
	c.At = t.vertex.centre()
	return c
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
	return s.contactOf(best)
}
