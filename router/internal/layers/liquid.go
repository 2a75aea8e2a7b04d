package layers

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
)

// Liquefier moves short wires onto a neighbouring wire's layer, against that
// layer's orientation, to save vias (Zachariasen's survey, section 4.2).
type Liquefier struct {
	tracks *congestion.Map
	meter  *congestion.Meter
	index  contactIndex
}

// NewLiquefier returns a liquefier for a map that holds the routing's demand,
// and keeps that demand up to date.
func NewLiquefier(m *congestion.Map) *Liquefier {
	return &Liquefier{tracks: m, meter: congestion.NewMeter(m)}
}

// Liquefy changes layers in a route wherever the tracks that a wire would cut
// are free, and returns the number of vias saved.
func (l *Liquefier) Liquefy(route circuit.Route, pins []circuit.Pin, netWidth int) (saved int) {
	l.index.reset(pins, route)
	for i := range route {
		ends := [2][]contact{l.index.contactsAt(route[i].From), l.index.contactsAt(route[i].To)}
		for _, end := range ends {
			for _, neighbour := range end {
				if neighbour.wire < 0 {
					continue
				}
				gain := viasWith(route, ends, i, route[i].Layer) - viasWith(route, ends, i, route[neighbour.wire].Layer)
				if gain > 0 && l.move(route[i:i+1], route[neighbour.wire].Layer, netWidth) {
					saved += gain
				}
			}
		}
	}
	return saved
}

// viasWith returns the vias at the two ends of a wire if it lay on a layer.
func viasWith(route circuit.Route, ends [2][]contact, wire, layer int) (vias int) {
	for _, end := range ends {
		stack := noLayers().with(layer)
		for _, c := range end {
			if c.wire < 0 {
				stack = stack.with(c.layer)
			} else if c.wire != wire {
				stack = stack.with(route[c.wire].Layer)
			}
		}
		vias += stack.vias()
	}
	return vias
}

// move puts one wire on a layer if it is legal there and overfills nothing.
func (l *Liquefier) move(wire circuit.Route, layer, netWidth int) bool {
	moved := wire[0]
	moved.Layer = layer
	if _, legal := l.meter.Charges(moved, netWidth); !legal {
		return false
	}
	l.meter.Add(circuit.Route{moved}, netWidth, 1)
	charges, _ := l.meter.Charges(moved, netWidth)
	if slices.ContainsFunc(charges, func(c congestion.Charge) bool { return l.tracks.Overflow(c.Slot) > 0 }) {
		l.meter.Add(circuit.Route{moved}, netWidth, -1)
		return false
	}
	l.meter.Add(wire, netWidth, -1)
	wire[0] = moved
	return true
}
