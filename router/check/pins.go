package check

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
)

// firstMissedPin calls reached for the places of every pin, its own and then
// its alternatives, until one passes. It returns the first pin at which none does.
func firstMissedPin(net *circuit.Net, reached func(circuit.Pin) bool) (missed circuit.Pin, found bool) {
	return firstMissedPinOr(net, reached, func(int) bool { return false })
}

// firstMissedPinOr is firstMissedPin with a last way to reach a pin, by its number.
func firstMissedPinOr(net *circuit.Net, reached func(circuit.Pin) bool, otherwise func(pin int) bool) (missed circuit.Pin, found bool) {
	byPin := func(a, b circuit.Alternative) int { return cmp.Compare(a.Of, b.Of) }
	rest := net.Alternatives
	if !slices.IsSortedFunc(rest, byPin) {
		rest = slices.SortedStableFunc(slices.Values(rest), byPin)
	}
	for i, pin := range net.Pins {
		ok := reached(pin)
		for ; len(rest) > 0 && rest[0].Of == i; rest = rest[1:] {
			ok = ok || reached(rest[0].Place)
		}
		if !ok && !otherwise(i) && !found {
			missed, found = pin, true
		}
	}
	return missed, found
}

// commonTile returns the first tile of the first pin that has a place of every
// pin, so that the net needs no wire.
func commonTile(g *circuit.Grid, net *circuit.Net) (tile circuit.Tile, found bool) {
	if len(net.Pins) == 0 {
		return tile, true
	}
	serves := func(first circuit.Pin) bool {
		tile = g.TileAt(first.At)
		_, missed := firstMissedPin(net, func(pin circuit.Pin) bool { return g.TileAt(pin.At) == tile })
		return !missed
	}
	found = serves(net.Pins[0]) || slices.ContainsFunc(net.Alternatives, func(a circuit.Alternative) bool { return a.Of == 0 && serves(a.Place) })
	return tile, found
}

func fitsOneTile(g *circuit.Grid, net *circuit.Net) bool {
	_, found := commonTile(g, net)
	return found
}
