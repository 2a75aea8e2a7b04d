// Package layers puts planar routes on the layers of a stack, and saves vias by
// liquid routing. Points are in tile coordinates.
package layers

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// Assigner gives each tile-long step of a tree its cheapest layer, by dynamic
// programming from the leaves up. It owns scratch space, so each goroutine needs
// its own.
type Assigner struct {
	*tree.Gauge
	// most is the most layers that an orientation has.
	most int

	wires []wire // by node: the one from its parent
	// costs and picks are by node and by choice of layer. A cost is that of the
	// node's wire and all beyond it, given the layer at the parent's end. A pick is
	// the choice at that end, given the parent's choice at its own node.
	costs   []int64
	picks   []uint8
	changes []change
	stops   []geometry.Point
	stack   stackSearch
	builder tree.Builder
}

type wire struct {
	layers         []int
	child, sibling int32
	// Its changes of layer are changes[firstChange:endChange], from the node back.
	firstChange, endChange int32
	// last is the choice of layer at the node.
	last uint8
}

// change says that a wire which reaches a stop with one choice of layer goes on with another.
type change struct {
	stop     int32
	from, to uint8
}

// NewAssigner returns an assigner that reads costs through a gauge.
func NewAssigner(g *tree.Gauge) *Assigner {
	a := &Assigner{Gauge: g}
	for k := range int(g.Store.Lambda) {
		a.most = max(a.most, len(g.Store.LayersOf(k)))
	}
	return a
}

// Assign writes the tree that follows t at the least cost in slots and vias into
// the memory of into. It ignores t's layers. Where pins have several places,
// they are given; otherwise pins is nil.
func (a *Assigner) Assign(into, t tree.Tree, pins *tree.Pins) tree.Tree {
	a.wires = slices.Grow(a.wires[:0], len(t))[:len(t)]
	a.costs = slices.Grow(a.costs[:0], len(t)*a.most)[:len(t)*a.most]
	a.picks = slices.Grow(a.picks[:0], len(t)*a.most)[:len(t)*a.most]
	a.changes, a.wires[0] = a.changes[:0], wire{}
	for i := 1; i < len(t); i++ {
		parent := &a.wires[t[i].Parent]
		a.wires[i] = wire{layers: a.Store.LayersOf(a.Store.Orientation(t[t[i].Parent].At, t[i].At)), sibling: parent.child}
		parent.child = int32(i)
	}
	for i := len(t) - 1; i > 0; i-- {
		a.chooseStacks(t, i)
		a.climbWire(t, i)
	}
	a.chooseStacks(t, 0)
	return a.emit(into, t, pins)
}

// climbWire takes a node's costs along its wire to the parent's end.
func (a *Assigner) climbWire(t tree.Tree, node int) {
	w, from, to := &a.wires[node], t[t[node].Parent].At, t[node].At
	costs := a.costs[node*a.most:][:len(w.layers)]
	w.firstChange = int32(len(a.changes))
	switch {
	case len(costs) == 1: // There is nothing to choose.
	case a.Store.OnGrid():
		row := a.Store.RowOf(to, from, w.layers[0])
		for step := range row.Count {
			if step > 0 && a.isUneven(costs, w.layers) {
				at := to.Add(from.Sub(to).Scale(float64(step) / float64(row.Count)))
				a.changeLayers(costs, w.layers, row.Count-step-1, at)
			}
			// An orientation's layers have neighbouring slots.
			for k := range costs {
				if slot := int32(row.First + step*row.Stride + k); a.View.IsPlain(slot) {
					costs[k] += a.View.Plain(slot)
				} else {
					costs[k] += a.View.Share(slot, resource.One)
				}
			}
		}
	default:
		a.stops = tree.AppendStops(append(a.stops[:0], from), from, to)
		for stop := len(a.stops) - 1; stop > 0; stop-- {
			if stop < len(a.stops)-1 && a.isUneven(costs, w.layers) {
				a.changeLayers(costs, w.layers, stop-1, a.stops[stop])
			}
			for k, layer := range w.layers {
				costs[k] += a.View.Wire(a.stops[stop-1], a.stops[stop], layer)
			}
		}
	}
	w.endChange = int32(len(a.changes))
}

// isUneven reports whether any two layers' costs differ by more than the vias between them.
func (a *Assigner) isUneven(costs []int64, layers []int) bool {
	via := a.View.UsualVia(a.Vias.Cost)
	for k := 1; k < len(costs); k++ {
		if difference := costs[k] - costs[k-1]; max(difference, -difference) > via*int64(layers[k]-layers[k-1]) {
			return true
		}
	}
	return false
}

// changeLayers lets a wire go on from one of its stops on another layer.
func (a *Assigner) changeLayers(costs []int64, layers []int, stop int, at geometry.Point) {
	var beyond [circuit.MaxLayers]int64
	copy(beyond[:], costs)
	for from := range costs {
		best := from
		for to := range costs {
			if beyond[to]+a.Vias.Cost*int64(max(layers[to]-layers[from], layers[from]-layers[to])) >= costs[from] {
				continue
			}
			if cost := beyond[to] + a.StackCost(resource.TileAt(at), resource.Only(layers[from])|resource.Only(layers[to]), 0); cost < costs[from] {
				best, costs[from] = to, cost
			}
		}
		if best != from {
			a.changes = append(a.changes, change{int32(stop), uint8(from), uint8(best)})
		}
	}
}

// emit follows the picks from the root down.
func (a *Assigner) emit(into, t tree.Tree, pins *tree.Pins) tree.Tree {
	into = append(into[:0], t...)
	// Only where layers change inside a wire, or have ceased to, do nodes come or go.
	sameNodes := true
	for i := 1; i < len(t); i++ {
		w, above := &a.wires[i], t[i].Parent
		w.last = a.picks[i*a.most+int(a.wires[above].last)]
		into[i].Layer = uint8(w.layers[w.last])
		if above > 0 && t[above].Pins() == 0 && a.wires[a.wires[above].child].sibling == 0 && a.wires[above].layers[a.wires[above].last] == w.layers[w.last] {
			sameNodes = false
		}
		for c := a.nextChange(w, w.endChange); c >= 0; c = a.nextChange(w, c) {
			w.last, sameNodes = a.changes[c].to, false
		}
	}
	if sameNodes {
		return into
	}
	b := &a.builder
	b.Reset(len(t))
	b.Pin(b.NodeAt(t[0].At), t[0].Pins())
	for i := 1; i < len(t); i++ {
		w, start := &a.wires[i], t[t[i].Parent].At
		from := b.NodeAt(start)
		w.last = a.picks[i*a.most+int(a.wires[t[i].Parent].last)]
		a.stops = a.stops[:0]
		for c := a.nextChange(w, w.endChange); c >= 0; c = a.nextChange(w, c) {
			if len(a.stops) == 0 {
				a.stops = tree.AppendStops(a.stops, start, t[i].At)
			}
			to := b.NodeAt(a.stops[a.changes[c].stop])
			b.Join(from, to, uint8(w.layers[w.last]))
			from, w.last = to, a.changes[c].to
		}
		to := b.NodeAt(t[i].At)
		b.Join(from, to, uint8(w.layers[w.last]))
		b.Pin(to, t[i].Pins())
	}
	if pins != nil {
		b.Attach(pins)
	}
	return b.Build(into)
}

// nextChange returns the next change that a wire with its choice so far meets
// after another, or −1. The first comes after endChange.
func (a *Assigner) nextChange(w *wire, after int32) int32 {
	passed := int32(math.MinInt32)
	if after < w.endChange {
		passed = a.changes[after].stop
	}
	for c := after - 1; c >= w.firstChange; c-- {
		if a.changes[c].from == w.last && a.changes[c].stop > passed {
			return c
		}
	}
	return -1
}
