package check

import (
	"math/bits"

	"lambdaroute/circuit"
)

// reachedPin is the place at which a guide is taken to reach a pin.
type reachedPin struct {
	tile  circuit.Tile
	layer int
	claim claim
	// landed says that the place has a landing.
	landed bool
}

// claim says how sure it is that a place is the one that was routed to. A guide
// may hold others, to give the pin room for a via.
type claim uint8

const (
	notHeld claim = iota
	held
	wirePasses
	wireEnds
)

func (c *guideColumn) claim(layer int) claim {
	switch {
	case c.held&layerSetOf(layer) == 0:
		return notHeld
	case c.in != c.out:
		return wireEnds
	case c.wired() != 0:
		return wirePasses
	}
	return held
}

// reachPins gives each pin one via stack, at the likeliest of its places, and
// marks the tiles in which patches may lie.
func (g *guideCounter) reachPins(net *circuit.Net) {
	g.reached = append(g.reached[:0], make([]reachedPin, len(net.Pins))...)
	try := func(pin int, place circuit.Pin) {
		tile := g.circuit.Grid.TileAt(place.At)
		column := g.column(tile)
		found := column.claim(place.Layer)
		if found > g.reached[pin].claim {
			g.reached[pin] = reachedPin{tile: tile, layer: place.Layer, claim: found}
		}
		column.overPin = column.overPin || found != notHeld
	}
	for i, pin := range net.Pins {
		try(i, pin)
	}
	for _, a := range net.Alternatives {
		try(a.Of, a.Place)
	}
	for _, pin := range g.reached {
		g.column(pin.tile).claimed = true
	}
	if net.Access != nil {
		g.findLandings(net.Access.Landings)
	}
	for _, pin := range g.reached {
		if pin.claim != notHeld {
			g.column(pin.tile).pins |= g.toOpen(pin.layer)
		}
	}
}

// findLandings marks the landings that the guide holds. A pin moves to the place
// of one if nothing else explains that tile: neither a pin, nor its own landing.
func (g *guideCounter) findLandings(landings []circuit.Landing) {
	for _, l := range landings {
		pin := &g.reached[l.Of]
		pin.landed = pin.landed || pin.tile == l.Place
	}
	for _, l := range landings {
		missing := (l.High.X - l.Low.X + 1) * (l.High.Y - l.Low.Y + 1)
		g.eachColumn(l.Span, func(_ circuit.Tile, column *guideColumn) {
			if column.claim(l.Layer) != notHeld {
				missing--
			}
		})
		if missing > 0 {
			continue
		}
		g.eachColumn(l.Span, func(_ circuit.Tile, column *guideColumn) { column.overPin = true })
		if pin, column := &g.reached[l.Of], g.column(l.Place); !pin.landed && !column.claimed && column.claim(l.Layer) >= pin.claim {
			*pin = reachedPin{l.Place, l.Layer, pin.claim, true}
		}
	}
}

// toOpen returns a pin's layer and, if that is closed, the next open one.
func (g *guideCounter) toOpen(layer int) layerSet {
	own := layerSetOf(layer)
	if above := g.open &^ (own - 1); above != 0 {
		return own | layerSetOf(above.lowest())
	}
	return own | layerSetOf(bits.Len32(uint32(g.open)))
}

// leaveOutFixedWiring unmarks the wire that has taken its tracks already.
func (g *guideCounter) leaveOutFixedWiring(net *circuit.Net) {
	for _, span := range fixedWiring(net) {
		layer := layerSetOf(span.Layer)
		g.eachColumn(span, func(t circuit.Tile, column *guideColumn) {
			column.overPin, column.fixed = true, column.fixed|layer
			for facing, axis := range [...][3]int{{span.Low.X, t.X, span.High.X}, {span.Low.Y, t.Y, span.High.Y}} {
				low, at, high := axis[0], axis[1], axis[2]
				if at > low {
					column.in[facing] &^= layer
				}
				if at < high {
					column.out[facing] &^= layer
				}
			}
		})
	}
}

// eachColumn visits the tiles of a span that the guide holds on any layer.
func (g *guideCounter) eachColumn(span circuit.Span, visit func(circuit.Tile, *guideColumn)) {
	for y := span.Low.Y; y <= span.High.Y; y++ {
		for x := span.Low.X; x <= span.High.X; x++ {
			if t := (circuit.Tile{X: x, Y: y}); *g.slot(t) != 0 {
				visit(t, g.column(t))
			}
		}
	}
}
