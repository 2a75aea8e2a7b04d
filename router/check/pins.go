package check

import (
	"slices"

	"lambdaroute/circuit"
)

// anyPlace tries pin i of a net and then its alternatives, until one passes.
func anyPlace(net *circuit.Net, i int, passes func(circuit.Pin) bool) bool {
	return passes(net.Pins[i]) || slices.ContainsFunc(net.Alternatives, func(a circuit.Alternative) bool {
		return a.Of == i && passes(a.Place)
	})
}

// firstMissedPin calls reached for every pin, and returns the first that is
// not reached at any of its places.
func firstMissedPin(net *circuit.Net, reached func(circuit.Pin) bool) (missed circuit.Pin, found bool) {
	for i, pin := range net.Pins {
		if !anyPlace(net, i, reached) && !found {
			missed, found = pin, true
		}
	}
	return missed, found
}

// fitsOneTile reports whether some tile has a place of every pin, so that the
// net needs no wire. Such a tile has a place of the first pin.
func fitsOneTile(g *circuit.Grid, net *circuit.Net) bool {
	return len(net.Pins) == 0 || anyPlace(net, 0, func(first circuit.Pin) bool {
		tile := g.TileAt(first.At)
		_, missed := firstMissedPin(net, func(pin circuit.Pin) bool { return g.TileAt(pin.At) == tile })
		return !missed
	})
}
