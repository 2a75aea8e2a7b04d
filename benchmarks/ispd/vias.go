package ispd

import (
	"math/bits"
	"slices"

	"lambdaroute/circuit"
)

// viaStack spans the layers of the wires that end in a tile, and of the pins there.
type viaStack struct {
	tile      circuit.Tile
	low, high int
}

func (s *viaStack) reach(layer int) { s.low, s.high = min(s.low, layer), max(s.high, layer) }

// viaFinder spells out the vias that a route implies, one net at a time.
type viaFinder struct {
	c      *circuit.Circuit
	stacks []viaStack
	// slots is a hash table by tile, of places in stacks plus 1. It grows with
	// the route, where an array would with the grid.
	slots   []int32
	reached []bool // by pin
}

// start begins a net with at most so many stacks.
func (v *viaFinder) start(stacks int) {
	size := 2 << bits.Len(uint(stacks))
	v.stacks, v.slots = v.stacks[:0], slices.Grow(v.slots[:0], size)[:size]
	clear(v.slots)
}

func (v *viaFinder) slot(t circuit.Tile) *int32 {
	const goldenRatio = 0x9e3779b9 // Knuth's multiplicative hash
	mask := uint32(len(v.slots) - 1)
	at := (uint32(t.Y*v.c.Grid.Columns+t.X) * goldenRatio) >> bits.LeadingZeros32(mask)
	for v.slots[at] != 0 && v.stacks[v.slots[at]-1].tile != t {
		at = (at + 1) & mask
	}
	return &v.slots[at]
}

func (v *viaFinder) endWire(t circuit.Tile, layer int) {
	slot := v.slot(t)
	if *slot == 0 {
		v.stacks = append(v.stacks, viaStack{t, layer, layer})
		*slot = int32(len(v.stacks))
	}
	v.stacks[*slot-1].reach(layer)
}

// joinPins joins each pin at the first of its places that has a stack, and
// reports whether all have one.
func (v *viaFinder) joinPins(net *circuit.Net) bool {
	v.reached = v.reached[:0]
	for _, pin := range net.Pins {
		v.reached = append(v.reached, v.join(pin))
	}
	for _, alternative := range net.Alternatives {
		v.reached[alternative.Of] = v.reached[alternative.Of] || v.join(alternative.Place)
	}
	return !slices.Contains(v.reached, false)
}

func (v *viaFinder) join(pin circuit.Pin) bool {
	slot := *v.slot(v.c.Grid.TileAt(pin.At))
	if slot > 0 {
		v.stacks[slot-1].reach(pin.Layer)
	}
	return slot > 0
}

// joinWithinTile gives a net without wires the one stack that ISPD 2024 asks
// for, in the first tile that has a place of every pin.
func (v *viaFinder) joinWithinTile(net *circuit.Net) {
	serves := func(place circuit.Pin) bool {
		v.start(1)
		v.endWire(v.c.Grid.TileAt(place.At), place.Layer)
		return v.joinPins(net)
	}
	found := serves(net.Pins[0]) || slices.ContainsFunc(net.Alternatives, func(a circuit.Alternative) bool { return a.Of == 0 && serves(a.Place) })
	switch stack := &v.stacks[0]; {
	case !found:
		v.start(0)
	case stack.low < stack.high:
	case stack.high < len(v.c.Layers):
		stack.high++
	default:
		stack.low--
	}
}
