package tree

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// Mesh is a net's wires without a root, so that one can be added or removed in
// constant time. Each node has a list of the wire ends that meet there.
type Mesh struct {
	Nodes []MeshNode
	Wires []MeshWire
}

// End is one end of a wire of a mesh: twice the wire's number, plus 0 or 1.
type End int32

// NoEnd closes a node's list of ends.
const NoEnd End = -1

// Far returns the other end of the same wire.
func (e End) Far() End { return e ^ 1 }

// MeshNode is a point where wires end.
type MeshNode struct {
	At geometry.Point
	// First starts the list of the ends here.
	First End
	Pins  resource.LayerSet
	// MovablePin is the number of the only pin here if that has other places. Otherwise it is negative.
	MovablePin int32
	Degree     int16

	// Fixed makes a key node of a bend, or of a point inside a straight run.
	Fixed bool

	visited bool
}

// IsKey reports whether n is a pin or a branch point, and not just a bend.
func (n *MeshNode) IsKey() bool { return n.Degree != 2 || n.Pins != 0 || n.Fixed }

// MeshWire joins two nodes.
type MeshWire struct {
	nodes [2]int32
	next  [2]End
	Layer uint8
	// A wire is Ripped while a search looks for something better, and Removed once that has
	// replaced it. Searched says that its key path has had its turn.
	Ripped, Searched, Removed bool
}

// Reset empties the mesh.
func (m *Mesh) Reset() { m.Nodes, m.Wires = m.Nodes[:0], m.Wires[:0] }

// Load sets the mesh to a tree, whose nodes keep their numbers.
func (m *Mesh) Load(t Tree) {
	m.Reset()
	for i := range t {
		m.Nodes[m.AddNode(t[i].At)].Pins = t[i].Pins()
		if i > 0 {
			m.AddWire(t[i].Parent, int32(i), t[i].Layer, false)
		}
	}
}

// AddNode returns the number of a new node.
func (m *Mesh) AddNode(at geometry.Point) int32 {
	m.Nodes = append(m.Nodes, MeshNode{At: at, First: NoEnd, MovablePin: -1})
	return int32(len(m.Nodes) - 1)
}

// AddWire joins two nodes, and returns the wire's end at the first.
func (m *Mesh) AddWire(from, to int32, layer uint8, searched bool) End {
	e, a, b := End(2*len(m.Wires)), &m.Nodes[from], &m.Nodes[to]
	m.Wires = append(m.Wires, MeshWire{nodes: [2]int32{from, to}, next: [2]End{a.First, b.First}, Layer: layer, Searched: searched})
	a.First, b.First = e, e.Far()
	a.Degree++
	b.Degree++
	return e
}

// WireOf returns the wire that has an end.
func (m *Mesh) WireOf(e End) *MeshWire { return &m.Wires[e>>1] }

// NodeOf returns the number of the node at an end.
func (m *Mesh) NodeOf(e End) int32 { return m.Wires[e>>1].nodes[e&1] }

// Next returns the next end at the same node, or NoEnd.
func (m *Mesh) Next(e End) End { return m.Wires[e>>1].next[e&1] }

// WireFrom returns the wire that starts at an end.
func (m *Mesh) WireFrom(e End) circuit.Wire {
	w := m.WireOf(e)
	return circuit.Wire{From: m.Nodes[w.nodes[e&1]].At, To: m.Nodes[w.nodes[1-e&1]].At, Layer: int(w.Layer)}
}

// Onward follows a wire to a bend, and returns the start of the wire after it.
func (m *Mesh) Onward(e End) End {
	first := m.Nodes[m.NodeOf(e.Far())].First
	if first == e.Far() {
		return m.Next(first)
	}
	return first
}

// Remove takes out the wire that has an end.
func (m *Mesh) Remove(e End) {
	for _, e := range [...]End{e, e.Far()} {
		n := &m.Nodes[m.NodeOf(e)]
		at := &n.First
		for *at != e {
			at = &m.WireOf(*at).next[*at&1]
		}
		*at = m.Next(e)
		n.Degree--
	}
	m.WireOf(e).Removed = true
}

// Split cuts a wire at a point, and returns the new node.
func (m *Mesh) Split(e End, at geometry.Point) int32 {
	from, to, w, middle := m.NodeOf(e), m.NodeOf(e.Far()), *m.WireOf(e), m.AddNode(at)
	m.Remove(e)
	m.AddWire(from, middle, w.Layer, w.Searched)
	m.AddWire(middle, to, w.Layer, w.Searched)
	return middle
}

// Merge moves a node's wires and pins to another at the same point.
func (m *Mesh) Merge(from, to int32) {
	for m.Nodes[from].First != NoEnd {
		e := m.Nodes[from].First
		m.AddWire(to, m.NodeOf(e.Far()), m.WireOf(e).Layer, m.WireOf(e).Searched)
		m.Remove(e)
	}
	m.Nodes[to].Pins |= m.Nodes[from].Pins
	m.Nodes[to].MovablePin, m.Nodes[from].Pins = -1, 0
}

// Prune removes the wires that lead only to a node without a pin.
func (m *Mesh) Prune(node int32) {
	for n := &m.Nodes[node]; n.Degree == 1 && n.Pins == 0; n = &m.Nodes[node] {
		node = m.NodeOf(n.First.Far())
		m.Remove(n.First)
	}
}

// Levels returns those of the wires at a node, with and without the ripped ones.
func (m *Mesh) Levels(node int32, vias *Vias) (all, kept resource.LayerSet) {
	for e := m.Nodes[node].First; e != NoEnd; e = m.Next(e) {
		w := m.WireOf(e)
		all |= vias.At(int(w.Layer))
		if !w.Ripped {
			kept |= vias.At(int(w.Layer))
		}
	}
	return all, kept
}

// AppendBranches appends the ends at a node whose wires are not ripped, except one.
func (m *Mesh) AppendBranches(ends []End, node int32, except End) []End {
	for e := m.Nodes[node].First; e != NoEnd; e = m.Next(e) {
		if e != except && !m.WireOf(e).Ripped {
			ends = append(ends, e)
		}
	}
	return ends
}
