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
	// Marked says that the wires, or their vias, take a marked slot.
	Marked bool
}

// Take rips up paths of the mesh. It looks for marked slots only if it is asked to.
func (r *RipUp) Take(p Paths, g *tree.Gauge, findMarked bool) {
	m := r.Mesh
	r.Wires, r.Roots, r.Box = r.Wires[:0], r.Roots[:0], tree.BoxAt(m.Nodes[p.Hub].At)
	r.Cost, r.SlotCost, r.Marked = 0, 0, false
	if p.Count < 3 {
		r.Roots = append(r.Roots, p.Hub)
	}
	for _, e := range p.First[:p.Count] {
		r.takeWire(e, g, findMarked)
		for !m.Nodes[m.NodeOf(e.Far())].IsKey() {
			e = m.Onward(e)
			r.takeWire(e, g, findMarked)
		}
		r.Roots = append(r.Roots, m.NodeOf(e.Far()))
	}
	for i := 0; p.Count == 1 && i < len(r.Wires); i++ {
		m.WireOf(r.Wires[i]).Searched = true
	}
	if g.Vias.Cost > 0 || g.Store.ChargesVias() {
		r.takeVias(p.Hub, g, findMarked)
		for _, e := range r.Wires {
			r.takeVias(m.NodeOf(e.Far()), g, findMarked)
		}
	}
	r.Cost += r.SlotCost
}

func (r *RipUp) takeWire(e tree.End, g *tree.Gauge, findMarked bool) {
	wire, state := r.Mesh.WireFrom(e), r.Mesh.WireOf(e)
	state.Ripped = true
	slotCost := g.View.Wire(wire.From, wire.To, wire.Layer)
	r.Wires, r.Box = append(r.Wires, e), r.Box.With(wire.To)
	r.Cost += g.Store.LengthCost(wire.From, wire.To)
	r.SlotCost += slotCost
	r.Marked = r.Marked || findMarked && slotCost > 0 && g.View.IsMarked(wire.From, wire.To, wire.Layer)
}

// takeVias counts what the ripped wires added to the via stack at a node.
func (r *RipUp) takeVias(node int32, g *tree.Gauge, findMarked bool) {
	n := &r.Mesh.Nodes[node]
	all, kept := r.Mesh.Levels(node, g.Vias)
	r.Cost += g.Vias.Cost * int64((all|n.Pins).Vias()-(kept|n.Pins).Vias())
	if g.Store.ChargesVias() {
		tile := resource.TileAt(n.At)
		slotCost := g.View.Stack(tile, all, n.Pins)
		r.SlotCost += slotCost - g.View.Stack(tile, kept, n.Pins)
		r.Marked = r.Marked || findMarked && slotCost > 0 && g.View.IsStackMarked(tile, all, n.Pins)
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
