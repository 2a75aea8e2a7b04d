package octsearch

import (
	"cmp"

	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

// subtree is what the window holds of one of the pieces that a rip-up leaves.
type subtree struct {
	// contacts has the root first.
	contacts []contact
	// They lie from the left slice to the right one.
	left, right int
}

// contact is a vertex on a subtree: inside a wire, or else at a node.
type contact struct {
	spot
	vertex int
	inside tree.End
	node   int32
}

func (s *Search) gatherSubtrees() {
	s.subtrees = s.subtrees[:len(s.ripUp.Roots)]
	for i, root := range s.ripUp.Roots {
		s.gather(&s.subtrees[i], root)
		for t := s.subtrees; i > 0 && t[i].contacts[0].x < t[i-1].contacts[0].x; i-- {
			t[i], t[i-1] = t[i-1], t[i]
		}
	}
}

// gather follows a subtree from its root for as long as it stays on the grid and in the window.
func (s *Search) gather(t *subtree, root int32) {
	m := s.ripUp.Mesh
	at, _ := s.locate(m.Nodes[root].At)
	t.contacts, t.left, t.right = append(t.contacts[:0], contact{at, s.vertexAt(at), tree.NoEnd, root}), at.x, at.x
	s.pending = m.AppendBranches(s.pending[:0], root, tree.NoEnd)
	for len(s.pending) > 0 {
		e := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if s.addWire(t, e) {
			s.pending = m.AppendBranches(s.pending, m.NodeOf(e.Far()), e.Far())
		}
	}
}

// addWire adds the vertices of a wire whose near end is one, and reports whether its far end is too.
func (s *Search) addWire(t *subtree, e tree.End) bool {
	m := s.ripUp.Mesh
	far := m.NodeOf(e.Far())
	at, _ := s.locate(m.Nodes[m.NodeOf(e)].At)
	end, isOnGrid := s.locate(m.Nodes[far].At)
	if !isOnGrid {
		return false
	}
	d := spot{cmp.Compare(end.x, at.x), cmp.Compare(end.y, at.y)}
	if d.x == 0 || d.y == 0 {
		d = d.plus(d)
	}
	for at = at.plus(d); s.holds(at); at = at.plus(d) {
		t.left, t.right = min(t.left, at.x), max(t.right, at.x)
		if at == end {
			t.contacts = append(t.contacts, contact{at, s.vertexAt(at), tree.NoEnd, far})
			return true
		}
		t.contacts = append(t.contacts, contact{at, s.vertexAt(at), e, 0})
	}
	return false
}

// bestContact returns the one with the most budget left, or nil if none is reached.
func (t *subtree) bestContact(labels []uint16) (best *contact) {
	most := uint16(0)
	for i := range t.contacts {
		if c := &t.contacts[i]; labels[c.vertex] > most {
			best, most = c, labels[c.vertex]
		}
	}
	return best
}

func (s *Search) describe(c *contact) ripup.Contact {
	if c.inside == tree.NoEnd {
		return s.ripUp.ContactAt(c.node, s.graph.Vias)
	}
	return ripup.Contact{At: s.pointOf(c.spot), Inside: c.inside, Wires: s.graph.Vias.At(int(s.ripUp.Mesh.WireOf(c.inside).Layer))}
}
