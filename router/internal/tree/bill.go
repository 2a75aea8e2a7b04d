package tree

import (
	"slices"

	"lambdaroute/internal/resource"
)

// Bill is what a tree takes, wire by wire. It goes on to serve a [Mesh] that is loaded
// from the tree, so that no wire is followed or priced twice while its net is searched.
type Bill struct {
	Tree  Tree
	gauge *Gauge
	width int
	// charges has those of the tree's wires, from vias on those of its vias, and from
	// added on those of the wires that the mesh has gained.
	charges     []resource.Charge
	vias, added int
	// items are by the wire's number in the mesh.
	items []item
}

// item is one wire's part of a bill: charges[first:end], and what those cost.
type item struct {
	first, end int32
	cost       int64
}

// unknown stands for an item's first charge, or its cost, until that is asked for.
const unknown = -1

// Itemize sets a bill to that of a tree. Its costs will be as the gauge's view has them
// when they are first asked for.
func (g *Gauge) Itemize(b *Bill, t Tree, netWidth int) {
	charges, items := b.charges[:0], slices.Grow(b.items[:0], len(t))[:len(t)-1]
	for i := range items {
		n, first := &t[i+1], len(charges)
		charges = g.Meter.AppendWire(charges, t[n.Parent].At, n.At, int(n.Layer), netWidth)
		items[i] = item{int32(first), int32(len(charges)), unknown}
	}
	vias := len(charges)
	charges = g.AppendStacks(charges, t)
	*b = Bill{Tree: t, gauge: g, width: netWidth, charges: charges, vias: vias, added: len(charges), items: items}
}

// Charges returns those of the tree. They are read only.
func (b *Bill) Charges() []resource.Charge { return b.charges[:b.added] }

// SlotCost returns the cost of the slots that the tree takes.
func (b *Bill) SlotCost() int64 {
	cost := b.gauge.View.Charges(b.charges[b.vias:b.added])
	for i := range len(b.Tree) - 1 {
		cost += b.costOf(&b.items[i])
	}
	return cost
}

// WireCharges returns those of a wire of the mesh. They are read only.
func (b *Bill) WireCharges(m *Mesh, e End) []resource.Charge {
	it := b.itemOf(m, e)
	return b.charges[it.first:it.end]
}

// WireSlotCost returns the cost of the slots that a wire of the mesh takes.
func (b *Bill) WireSlotCost(m *Mesh, e End) int64 { return b.costOf(b.itemOf(m, e)) }

func (b *Bill) itemOf(m *Mesh, e End) *item {
	for len(b.items) <= int(e>>1) {
		b.items = append(b.items, item{first: unknown})
	}
	it := &b.items[e>>1]
	if it.first == unknown {
		w, first := m.WireFrom(e), len(b.charges)
		b.charges = b.gauge.Meter.AppendWire(b.charges, w.From, w.To, w.Layer, b.width)
		*it = item{int32(first), int32(len(b.charges)), unknown}
	}
	return it
}

func (b *Bill) costOf(it *item) int64 {
	if it.cost == unknown {
		it.cost = b.gauge.View.Charges(b.charges[it.first:it.end])
	}
	return it.cost
}
