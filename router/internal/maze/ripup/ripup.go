// Package ripup takes a few paths out of a net's tree, and puts back what a
// search has found in their place. It is what the searches of package maze share.
package ripup

import (
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// Paths names one to three key paths that start at one node. A key path runs from
// one pin or branch point to the next. Taking out one leaves two subtrees, and
// taking out two leaves three. Three take their Steiner point with them, and so
// leave three as well.
type Paths struct {
	Hub int32
	// First has each path's end at the hub.
	First [3]tree.End
	Count int
}

// RipUp is a net's tree without some of its paths.
type RipUp struct {
	Mesh *tree.Mesh
	// Bill is that of the tree that the mesh was loaded from.
	Bill *tree.Bill
	// Pins is nil unless one of the net's pins has several places.
	Pins *tree.Pins

	// Wires are those that were taken out, each by its end nearer the hub.
	Wires []tree.End
	// Roots has, for each subtree, the node at which a path met it.
	Roots []int32
	// Box holds the wires.
	Box tree.Box
	// Cost is all that the wires added to the subtrees. SlotCost is the part of it
	// that is for slots, and not for length and vias.
	Cost, SlotCost int64

	hub int32
}

// Take rips up paths of the mesh.
func (r *RipUp) Take(p Paths) {
	m := r.Mesh
	r.hub, r.Wires, r.Roots = p.Hub, r.Wires[:0], r.Roots[:0]
	if p.Count < 3 {
		r.Roots = append(r.Roots, p.Hub)
	}
	for _, e := range p.First[:p.Count] {
		r.Wires = append(r.Wires, e)
		for !m.Nodes[m.NodeOf(e.Far())].IsKey() {
			e = m.Onward(e)
			r.Wires = append(r.Wires, e)
		}
		r.Roots = append(r.Roots, m.NodeOf(e.Far()))
	}
	for _, e := range r.Wires {
		w := m.WireOf(e)
		w.Ripped, w.Searched = true, w.Searched || p.Count == 1
	}
}

// IsMarked reports whether the wires, or their vias, take a marked slot.
func (r *RipUp) IsMarked(g *tree.Gauge) bool {
	hasMarkedStack := func(node int32) bool {
		if !g.Store.ChargesVias() {
			return false
		}
		n := &r.Mesh.Nodes[node]
		all, _ := r.Mesh.Levels(node, g.Vias)
		return g.View.IsStackMarked(resource.TileAt(n.At), all, n.Pins)
	}
	for _, e := range r.Wires {
		if g.View.AnyMarked(r.Bill.WireCharges(r.Mesh, e)) || hasMarkedStack(r.Mesh.NodeOf(e.Far())) {
			return true
		}
	}
	return hasMarkedStack(r.hub)
}

// Measure sets Box, Cost and SlotCost.
func (r *RipUp) Measure(g *tree.Gauge) {
	r.Box, r.Cost, r.SlotCost = tree.BoxAt(r.Mesh.Nodes[r.hub].At), 0, 0
	for _, e := range r.Wires {
		wire := r.Mesh.WireFrom(e)
		r.Box = r.Box.With(wire.To)
		r.Cost += g.Store.LengthCost(wire.From, wire.To)
		r.SlotCost += r.Bill.WireSlotCost(r.Mesh, e)
	}
	if g.Vias.Cost > 0 || g.Store.ChargesVias() {
		r.measureVias(r.hub, g)
		for _, e := range r.Wires {
			r.measureVias(r.Mesh.NodeOf(e.Far()), g)
		}
	}
	r.Cost += r.SlotCost
}

// measureVias counts what the ripped wires added to the via stack at a node.
func (r *RipUp) measureVias(node int32, g *tree.Gauge) {
	n := &r.Mesh.Nodes[node]
	all, kept := r.Mesh.Levels(node, g.Vias)
	r.Cost += g.Vias.Cost * int64((all|n.Pins).Vias()-(kept|n.Pins).Vias())
	if g.Store.ChargesVias() && all != kept {
		tile := resource.TileAt(n.At)
		r.SlotCost += g.View.Stack(tile, all, n.Pins) - g.View.Stack(tile, kept, n.Pins)
	}
}

// Root returns the position of a subtree's root.
func (r *RipUp) Root(subtree int) geometry.Point { return r.Mesh.Nodes[r.Roots[subtree]].At }

// Restore puts the wires back.
func (r *RipUp) Restore() {
	for _, e := range r.Wires {
		r.Mesh.WireOf(e).Ripped = false
	}
}

// Replace joins the subtrees by a star in place of the wires.
func (r *RipUp) Replace(s *Star) {
	for _, e := range r.Wires {
		r.Mesh.Remove(e)
	}
	s.addTo(r.Mesh)
	for _, root := range r.Roots {
		r.Mesh.Prune(root)
	}
}
