package tree

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// Builder makes a tree from any connected heap of wires: it merges ends that
// coincide, drops wires that close a cycle, prunes branches without a pin, and
// joins wires that continue one another. Each goroutine needs its own.
type Builder struct {
	// points numbers the mesh's nodes.
	points  Points
	mesh    Mesh
	visits  []visit
	pending []visit
}

// visit is a node of the mesh in depth-first order.
type visit struct {
	node, parent int32
	// branches counts the children beyond which a pin lies, and child is one of them.
	branches, child int32
	// place is its index in the tree, or that of the node that stands in for it.
	place int32
	layer uint8
}

// Reset starts a tree of about so many wires.
func (b *Builder) Reset(wires int) {
	b.points.Reset(wires + 1)
	b.mesh.Reset()
}

// NodeAt returns the node at a point, which it makes if need be.
func (b *Builder) NodeAt(at geometry.Point) int32 {
	number, isNew := b.points.Add(at)
	if isNew {
		b.mesh.AddNode(at)
	}
	return number
}

// Join adds a wire between two nodes.
func (b *Builder) Join(from, to int32, layer uint8) {
	if from != to {
		b.mesh.AddWire(from, to, layer, false)
	}
}

// Pin puts pins on these layers at a node.
func (b *Builder) Pin(node int32, layers resource.LayerSet) { b.mesh.Nodes[node].Pins |= layers }

// Attach puts every pin at the first of its places that has a node, in place
// of the pins so far. It reports whether each has found one.
func (b *Builder) Attach(pins *Pins) (hasAll bool) {
	hasAll = true
	for i := range b.mesh.Nodes {
		b.mesh.Nodes[i].Pins = 0
	}
	for i := range pins.Count() {
		if node, layer := b.points.FirstOf(pins.Of(i)); node >= 0 {
			b.Pin(node, resource.Only(layer))
		} else {
			hasAll = false
		}
	}
	return hasAll
}

// FromRoute writes the tree of a route that reaches its pins into t's memory.
func (b *Builder) FromRoute(t Tree, route circuit.Route, pins *Pins) Tree {
	b.load(route)
	b.Attach(pins)
	return b.Build(t)
}

// FromAnyRoute is FromRoute for a route that may not join its pins, and reports whether it does.
func (b *Builder) FromAnyRoute(t Tree, route circuit.Route, pins *Pins) (_ Tree, isJoined bool) {
	if b.load(route); !b.Attach(pins) {
		return t, false
	}
	t = b.Build(t)
	return t, len(t) > 1 && !slices.ContainsFunc(b.mesh.Nodes, func(n MeshNode) bool { return n.Pins != 0 && !n.visited })
}

// Rewired is FromRoute for a route that reaches the pins of another tree.
func (b *Builder) Rewired(t, old Tree, route circuit.Route) Tree {
	b.load(route)
	for i := range old {
		if pins := old[i].Pins(); pins != 0 {
			b.Pin(b.NodeAt(old[i].At), pins)
		}
	}
	return b.Build(t)
}

func (b *Builder) load(route circuit.Route) {
	b.Reset(len(route))
	for i := range route {
		b.Join(b.NodeAt(route[i].From), b.NodeAt(route[i].To), uint8(route[i].Layer))
	}
}

// FromMesh writes the tree of a mesh into t's memory. Where pins have several
// places, they are given; otherwise pins is nil.
func (b *Builder) FromMesh(t Tree, m *Mesh, pins *Pins) Tree {
	b.Reset(len(m.Wires))
	for i := range m.Wires {
		if w := &m.Wires[i]; !w.Removed {
			from, to := &m.Nodes[w.nodes[0]], &m.Nodes[w.nodes[1]]
			first, last := b.NodeAt(from.At), b.NodeAt(to.At)
			b.Join(first, last, w.Layer)
			b.Pin(first, from.Pins)
			b.Pin(last, to.Pins)
		}
	}
	if pins != nil {
		b.Attach(pins)
	}
	return b.Build(t)
}

// Build writes the tree into t's memory.
func (b *Builder) Build(t Tree) Tree {
	b.walk()
	for i := int32(len(b.visits)) - 1; i > 0; i-- {
		if v := &b.visits[i]; v.branches > 0 || b.mesh.Nodes[v.node].Pins != 0 {
			parent := &b.visits[v.parent]
			parent.branches, parent.child = parent.branches+1, i
		}
	}
	t = t[:0]
	for i := range b.visits {
		v := &b.visits[i]
		source, above := &b.mesh.Nodes[v.node], b.visits[v.parent].place
		n := Node{At: source.At, Parent: above, Layer: v.layer}
		switch {
		case source.Pins != 0:
			n.lowPin, n.highPin = uint8(source.Pins.Low()), uint8(source.Pins.High())
		case v.branches == 0:
			continue
		case v.branches == 1 && b.continues(v, t[above].At):
			v.place = above
			continue
		}
		v.place, t = int32(len(t)), append(t, n)
	}
	return t
}

// continues reports whether the wire into v and the only one out of it make one.
func (b *Builder) continues(v *visit, from geometry.Point) bool {
	at, next := b.mesh.Nodes[v.node].At, &b.visits[v.child]
	return next.layer == v.layer && AreParallel(at.Sub(from), b.mesh.Nodes[next.node].At.Sub(at))
}

// walk lists a spanning tree of the mesh in depth-first order from a pin.
func (b *Builder) walk() {
	m, root := &b.mesh, int32(0)
	for m.Nodes[root].Pins == 0 {
		root++
	}
	b.visits, b.pending = b.visits[:0], append(b.pending[:0], visit{node: root})
	m.Nodes[root].visited = true
	for len(b.pending) > 0 {
		v := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]
		for e := m.Nodes[v.node].First; e != NoEnd; e = m.Next(e) {
			if next := m.NodeOf(e.Far()); !m.Nodes[next].visited {
				m.Nodes[next].visited = true
				b.pending = append(b.pending, visit{node: next, parent: int32(len(b.visits)), layer: m.WireOf(e).Layer})
			}
		}
		b.visits = append(b.visits, v)
	}
}
