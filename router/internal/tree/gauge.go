package tree

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// Vias says what the vias of a layout cost.
type Vias struct {
	// Cost is that of one layer step.
	Cost int64
	// Level is, by layer, its place on the final stack. A pooled layer lies
	// where the lowest of its layers does.
	Level [circuit.MaxLayers + 1]uint8
}

// NewVias returns the vias of the final stack, or of its planar layout, with the
// cost of one in tiles.
func NewVias(layout, final *resource.Layout, cost float64) *Vias {
	v := &Vias{Cost: resource.CostOf(cost)}
	if !layout.IsPlanar() {
		v.Cost = max(v.Cost, 1) // Even free vias cost a trifle, so that wires do not wander between layers.
	}
	for i := range layout.Layers {
		v.Level[i+1] = uint8(i + 1)
		if layout != final {
			v.Level[i+1] = uint8(final.LayersOf(i)[0])
		}
	}
	return v
}

// At returns the level of a layer, as a set.
func (v *Vias) At(layer int) resource.LayerSet { return resource.Only(int(v.Level[layer])) }

// Gauge measures trees. It owns scratch space, so each goroutine needs its own.
type Gauge struct {
	Store *resource.Store
	// Meter says what wires take, and View what that costs the net at hand.
	Meter *resource.Meter
	View  *resource.View
	Vias  *Vias

	wires   []resource.LayerSet // by node
	charges []resource.Charge
}

// NewGauge returns a gauge with a view of its own.
func NewGauge(costs *resource.Costs, vias *Vias) *Gauge {
	view := resource.NewView(costs)
	return &Gauge{Store: costs.Store, Meter: view.Meter, View: view, Vias: vias}
}

// Size is the part of a tree's cost that does not depend on other nets.
type Size struct{ Length, Vias int64 }

// Cost returns the sum of the two.
func (s Size) Cost() int64 { return s.Length + s.Vias }

func (g *Gauge) findLevels(t Tree) {
	g.wires = slices.Grow(g.wires[:0], len(t))[:len(t)]
	clear(g.wires)
	for i := 1; i < len(t); i++ {
		level := g.Vias.At(int(t[i].Layer))
		g.wires[i] |= level
		g.wires[t[i].Parent] |= level
	}
}

// Size returns the cost of a tree's length and vias.
func (g *Gauge) Size(t Tree) (s Size) {
	for i := 1; i < len(t); i++ {
		s.Length += g.Store.LengthCost(t[t[i].Parent].At, t[i].At)
	}
	if g.Vias.Cost > 0 {
		s.Vias = g.Vias.Cost * int64(g.CountVias(t))
	}
	return s
}

// CountVias returns the number of a tree's vias.
func (g *Gauge) CountVias(t Tree) (vias int) {
	g.findLevels(t)
	for i := range t {
		vias += (g.wires[i] | t[i].Pins()).Vias()
	}
	return vias
}

// AppendCharges appends what a tree's wires and vias take.
func (g *Gauge) AppendCharges(charges []resource.Charge, t Tree, netWidth int) []resource.Charge {
	for i := 1; i < len(t); i++ {
		charges = g.Meter.AppendWire(charges, t[t[i].Parent].At, t[i].At, int(t[i].Layer), netWidth)
	}
	return g.AppendStacks(charges, t)
}

// AppendStacks appends what a tree's vias take.
func (g *Gauge) AppendStacks(charges []resource.Charge, t Tree) []resource.Charge {
	if g.Store.ChargesVias() {
		g.findLevels(t)
		for i := range t {
			charges = g.Store.AppendStack(charges, resource.TileAt(t[i].At), g.wires[i], t[i].Pins())
		}
	}
	return charges
}

// Cost returns the whole cost of a tree: its length, its vias and its slots.
func (g *Gauge) Cost(t Tree, netWidth int) int64 {
	g.charges = g.AppendCharges(g.charges[:0], t, netWidth)
	return g.Size(t).Cost() + g.View.Charges(g.charges)
}

// StackCost returns the whole cost of the vias that join wires and pins in a tile.
func (g *Gauge) StackCost(t circuit.Tile, wires, pins resource.LayerSet) int64 {
	cost := g.Vias.Cost * int64((wires | pins).Vias())
	if g.Store.ChargesVias() {
		cost += g.View.Stack(t, wires, pins)
	}
	return cost
}

// WireCost returns the whole cost of a wire: its length and its slots.
func (g *Gauge) WireCost(w *circuit.Wire) int64 {
	return g.Store.LengthCost(w.From, w.To) + g.View.Wire(w.From, w.To, w.Layer)
}
