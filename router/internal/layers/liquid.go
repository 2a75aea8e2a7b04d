package layers

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// Liquefier moves short wires onto a neighbouring wire's layer, against that
// layer's orientation, to save vias (Zachariasen's survey, section 4.2).
type Liquefier struct {
	*resource.Meter
	stacks tree.Stacks
	// counts is, by stack and layer, the wires that end there.
	counts        [][circuit.MaxLayers]uint8
	before, after []resource.Charge
}

// NewLiquefier returns a liquefier for a store that holds the routing's demand,
// and keeps that demand up to date.
func NewLiquefier(s *resource.Store) *Liquefier { return &Liquefier{Meter: resource.NewMeter(s)} }

// Liquefy changes layers in a route wherever the tracks that a wire would cut
// are free, and returns the number of vias saved.
func (l *Liquefier) Liquefy(route circuit.Route, pins *tree.Pins, netWidth int) (saved int) {
	l.stacks.Find(route, pins)
	l.counts = slices.Grow(l.counts[:0], len(l.stacks.All))[:len(l.stacks.All)]
	clear(l.counts)
	for i, ends := range l.stacks.Ends {
		l.counts[ends[0]][route[i].Layer-1]++
		l.counts[ends[1]][route[i].Layer-1]++
	}
	for i, ends := range l.stacks.Ends {
		for others := l.stacks.All[ends[0]].Wires | l.stacks.All[ends[1]].Wires; others != 0; others &= others - 1 {
			saved += l.move(&route[i], ends, others.Low(), netWidth)
		}
	}
	return saved
}

// move puts a wire on a layer if that saves vias, is legal and overfills
// nothing, and returns the vias saved.
func (l *Liquefier) move(w *circuit.Wire, ends [2]int32, layer, netWidth int) (saved int) {
	var wires [2]resource.LayerSet
	for k, end := range ends {
		stack := &l.stacks.All[end]
		wires[k] = stack.Wires
		if l.counts[end][w.Layer-1] == 1 {
			wires[k] &^= resource.Only(w.Layer)
		}
		wires[k] |= resource.Only(layer)
		saved += (stack.Wires | stack.Pins).Vias() - (wires[k] | stack.Pins).Vias()
	}
	if saved <= 0 {
		return 0
	}
	var legal bool
	l.after, legal = l.AppendAny(l.after[:0], circuit.Wire{From: w.From, To: w.To, Layer: layer}, netWidth)
	if !legal {
		return 0
	}
	l.before, _ = l.AppendAny(l.before[:0], *w, netWidth)
	for k, end := range ends {
		stack := &l.stacks.All[end]
		l.before = l.Store.AppendStack(l.before, resource.TileAt(stack.At), stack.Wires, stack.Pins)
		l.after = l.Store.AppendStack(l.after, resource.TileAt(stack.At), wires[k], stack.Pins)
	}
	l.exchange(l.before, l.after)
	if slices.ContainsFunc(l.after, func(c resource.Charge) bool { return !l.Store.HasRoom(int(c.Slot)) }) {
		l.exchange(l.after, l.before)
		return 0
	}
	for k, end := range ends {
		l.stacks.All[end].Wires = wires[k]
		l.counts[end][w.Layer-1]--
		l.counts[end][layer-1]++
	}
	w.Layer = layer
	return saved
}

func (l *Liquefier) exchange(out, in []resource.Charge) {
	for _, c := range out {
		l.Store.Book(c.Negated())
	}
	for _, c := range in {
		l.Store.Book(c)
	}
}
