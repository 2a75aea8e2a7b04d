package layers

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// keyOf packs a point, rounded to about a millionth of a tile so that rounding
// error does not part two copies of it.
func keyOf(p geometry.Point) [2]int64 {
	const scale = 1 << 20
	return [2]int64{int64(p.X*scale + 0.5), int64(p.Y*scale + 0.5)}
}

// contact is a pin or a wire's end.
type contact struct {
	key   [2]int64
	layer int
	// wire is the index of the wire that ends here, or −1 for a pin.
	wire int
}

func compareKeys(a contact, key [2]int64) int {
	if a.key[0] != key[0] {
		return cmp.Compare(a.key[0], key[0])
	}
	return cmp.Compare(a.key[1], key[1])
}

// contactIndex is a sorted list of contacts, in which those at one point are neighbours.
type contactIndex struct{ contacts []contact }

func (x *contactIndex) reset(pins []circuit.Pin, route circuit.Route) {
	x.contacts = x.contacts[:0]
	for _, p := range pins {
		x.contacts = append(x.contacts, contact{keyOf(p.At), p.Layer, -1})
	}
	for i, w := range route {
		x.contacts = append(x.contacts, contact{keyOf(w.From), w.Layer, i}, contact{keyOf(w.To), w.Layer, i})
	}
	slices.SortFunc(x.contacts, func(a, b contact) int { return compareKeys(a, b.key) })
}

func (x *contactIndex) contactsAt(p geometry.Point) []contact {
	key := keyOf(p)
	first, _ := slices.BinarySearchFunc(x.contacts, key, compareKeys)
	end := first
	for end < len(x.contacts) && x.contacts[end].key == key {
		end++
	}
	return x.contacts[first:end]
}

// at returns the layers that the contacts at a point span.
func (x *contactIndex) at(p geometry.Point) span {
	s := noLayers()
	for _, c := range x.contactsAt(p) {
		s = s.with(c.layer)
	}
	return s
}

// ViaCounter counts vias. It owns scratch space, so each goroutine needs its own.
type ViaCounter struct{ index contactIndex }

// Count returns the layer steps that join a route's wires and pins.
func (v *ViaCounter) Count(route circuit.Route, pins []circuit.Pin) (vias int) {
	if len(route) == 0 {
		return 0
	}
	v.index.reset(pins, route)
	stack := noLayers()
	for i, c := range v.index.contacts {
		if stack = stack.with(c.layer); i+1 == len(v.index.contacts) || v.index.contacts[i+1].key != c.key {
			vias, stack = vias+stack.vias(), noLayers()
		}
	}
	return vias
}
