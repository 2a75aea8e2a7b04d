package lefdef

import (
	"context"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

// addNets gives the circuit its signal nets, with the places at which each pin
// is reached.
func (b *builder) addNets(ctx context.Context) error {
	b.circuit.Nets = make([]circuit.Net, len(b.nets))
	finder := &netFinder{placeFinder: placeFinder{grid: &b.circuit.Grid, stack: b.stack}, pads: b.viaPads()}
	for i := range b.nets {
		if err := ctx.Err(); err != nil {
			return err
		}
		n, routed := &b.nets[i], &b.circuit.Nets[i]
		*routed = circuit.Net{Name: n.name, ID: i, Pins: make([]circuit.Pin, 0, len(n.terminals))}
		if n.rule != nil {
			routed.Width = n.rule.tracks(b.stack)
		}
		if err := b.addPins(finder, n, routed); err != nil {
			return err
		}
		if len(routed.Pins) < 2 {
			continue
		}
		if n.fixed == nil || !b.joinFixedWiring(ctx, &finder.placeFinder, n, routed) {
			b.wired = append(b.wired, i)
		}
	}
	var spare finding
	for _, c := range b.components {
		if !c.placed {
			spare.add(c.name)
		}
	}
	if spare.count > 0 {
		b.notef("components that are not placed, and that no net has to reach, are left out %v", spare)
	}
	return nil
}

// netFinder has what is kept from net to net.
type netFinder struct {
	placeFinder
	pads         []viaPad
	metal        []check.Box
	alternatives []circuit.Alternative
	landings     []circuit.Landing
}

func (b *builder) addPins(f *netFinder, n *net, routed *circuit.Net) error {
	f.alternatives, f.landings = f.alternatives[:0], f.landings[:0]
	var unpatched []int
	for i, t := range n.terminals {
		f.metal = b.appendMetal(f.metal[:0], t)
		if len(f.metal) == 0 {
			if len(n.terminals) == 1 { // Nothing has to reach it.
				return nil
			}
			return b.unreachable(n, t)
		}
		places := f.places(f.metal)
		if b.exactPins {
			for _, box := range f.metal {
				routed.Shapes = append(routed.Shapes, circuit.Shape{Of: i, Bounds: box.Rect, Layer: box.Layer})
			}
			if t.component != nil && !t.component.macro.block {
				places = f.middle(f.metal)
			}
		}
		routed.Pins = append(routed.Pins, places[0].Pin)
		for _, other := range places[1:] {
			f.alternatives = append(f.alternatives, circuit.Alternative{Of: i, Place: other.Pin})
		}
		if len(n.terminals) == 1 {
			break
		}
		if len(places) > 1 {
			f.addLandings(i, places)
		}
		if t.component == nil || t.component.macro.block {
			unpatched = append(unpatched, i)
		}
		if len(b.outside) > 0 && !slices.ContainsFunc(f.metal, b.touchesDie) {
			b.found[pinOutsideDie].add(t.String() + " of net " + n.name)
		}
	}
	routed.Alternatives = append(routed.Alternatives, f.alternatives...)
	if len(unpatched)+len(f.landings) > 0 {
		routed.Access = &circuit.Access{Unpatched: unpatched, Landings: append([]circuit.Landing(nil), f.landings...)}
	}
	return nil
}

// touchesDie reports whether a corner of the box is in or on the die's polygon.
func (d *Design) touchesDie(box check.Box) bool {
	r := clip(grown(box.Rect, 1), d.die)
	corners := [...]geometry.Point{r.Min, r.Max, {X: r.Min.X, Y: r.Max.Y}, {X: r.Max.X, Y: r.Min.Y}}
	return slices.ContainsFunc(corners[:], func(p geometry.Point) bool { return !d.isOutside(p) })
}

// PinMetal returns the shapes of the pins of the circuit's Nets[net], by which
// [check.Guides] judges guides on any grid.
func (d *Design) PinMetal(net int) []check.PinMetal {
	terminals := d.nets[net].terminals
	shapes := 0
	for _, t := range terminals {
		shapes += len(t.pin.shapes)
	}
	pins, boxes := make([]check.PinMetal, len(terminals)), make([]check.Box, 0, shapes)
	for i, t := range terminals {
		first := len(boxes)
		boxes = d.appendMetal(boxes, t)
		pins[i] = check.PinMetal{Name: t.String(), Boxes: slices.Clip(boxes[first:])}
	}
	return pins
}

// appendMetal appends the shapes of a pin on routing layers, clipped to the die.
func (d *Design) appendMetal(boxes []check.Box, t terminal) []check.Box {
	switch {
	case t.component == nil:
		return d.appendBoxes(boxes, t.pin.shapes, transform{})
	case t.component.placed:
		return d.appendBoxes(boxes, t.pin.shapes, t.component.place)
	}
	return boxes
}

func (d *Design) appendBoxes(boxes []check.Box, shapes []shape, place transform) []check.Box {
	for _, s := range shapes {
		r := clip(place.rect(s.Rect), d.die)
		if s.layer.number == 0 || r.Width() < 0 || r.Height() < 0 {
			continue
		}
		// A point, or a shape that only touches the die, gets one unit inside it.
		if r.Width() == 0 {
			r.Min.X = min(r.Min.X, d.die.Max.X-1)
			r.Max.X = r.Min.X + 1
		}
		if r.Height() == 0 {
			r.Min.Y = min(r.Min.Y, d.die.Max.Y-1)
			r.Max.Y = r.Min.Y + 1
		}
		boxes = append(boxes, check.Box{Rect: r, Layer: s.layer.number})
	}
	return boxes
}

// unreachable says why a pin has no metal within the die.
func (d *Design) unreachable(n *net, t terminal) error {
	line := t.pin.line
	if t.component != nil {
		line = t.component.line
	}
	switch {
	case t.component != nil && !t.component.placed:
		return d.errorf(line, "component %s is not placed, and net %s has to reach it: place the design before routing it", t.component.name, n.name)
	case t.pin.unplaced:
		return d.errorf(line, "the I/O pin %s of net %s is not placed: place the pins before routing", t, n.name)
	case slices.ContainsFunc(t.pin.shapes, func(s shape) bool { return s.layer.number > 0 }):
		return d.errorf(line, "pin %s of net %s lies wholly outside the die: move it within DIEAREA", t, n.name)
	}
	return d.errorf(line, "pin %s of net %s has no shape on a routing layer: give it one on one of %s", t, n.name, d.lib.routingNames())
}
