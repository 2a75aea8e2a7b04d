package tree

import (
	"math"

	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// Packed is a tree at rest. Trees are most of a large run's memory, and reading one is mostly
// waiting for that. So a node at a tile's centre takes one word, and any other node three.
type Packed []uint64

// A node's first word has these fields, from the lowest bit up. A parent is named by how
// many nodes it lies back. A node whose fields do not fit has 0 there, and that number
// in place of its tile. Its position then follows in two words.
const (
	layerBits, backBits, tileBits = 6, 18, 14

	lowPinShift  = layerBits
	highPinShift = 2 * layerBits
	backShift    = 3 * layerBits
	xShift       = backShift + backBits
	yShift       = xShift + tileBits
)

// Pack appends a tree to p.
func (p Packed) Pack(t Tree) Packed {
	for i := range t {
		n := &t[i]
		x, y, back := int(n.At.X), int(n.At.Y), uint64(int32(i)+1-n.Parent)
		word := uint64(n.Layer) | uint64(n.lowPin)<<lowPinShift | uint64(n.highPin)<<highPinShift
		if n.At == resource.Centre(x, y) && back < 1<<backBits {
			p = append(p, word|back<<backShift|uint64(x)<<xShift|uint64(y)<<yShift)
		} else {
			p = append(p, word|back<<xShift, math.Float64bits(n.At.X), math.Float64bits(n.At.Y))
		}
	}
	return p
}

// Unpack writes the tree into the memory of t.
func (p Packed) Unpack(t Tree) Tree {
	const layerMask = 1<<layerBits - 1
	t = t[:0]
	for i := 0; i < len(p); i++ {
		t = append(t, Node{})
		n, word := &t[len(t)-1], p[i]
		back := word >> backShift & (1<<backBits - 1)
		if back > 0 {
			n.At = resource.Centre(int(word>>xShift&(1<<tileBits-1)), int(word>>yShift))
		} else {
			back, n.At = word>>xShift, geometry.Point{X: math.Float64frombits(p[i+1]), Y: math.Float64frombits(p[i+2])}
			i += 2
		}
		n.Parent = int32(len(t)) - int32(back)
		n.Layer, n.lowPin, n.highPin = uint8(word&layerMask), uint8(word>>lowPinShift&layerMask), uint8(word>>highPinShift&layerMask)
	}
	return t
}

// Packer packs trees. It owns scratch space, so each goroutine needs its own.
type Packer struct{ scratch, free Packed }

// Alone returns a tree in memory of its own.
func (p *Packer) Alone(t Tree) Packed {
	p.scratch = p.scratch[:0].Pack(t)
	return append(make(Packed, 0, len(p.scratch)), p.scratch...)
}

// InSlab returns a tree in the memory of old, if it fits, or else beside the last one in a large
// slab. That spares the collector millions of objects, and trees then lie in the order of their use.
func (p *Packer) InSlab(old Packed, t Tree) Packed {
	const slabWords = 4096
	p.scratch = p.scratch[:0].Pack(t)
	if words := len(p.scratch); words > cap(old) {
		if words > len(p.free) {
			p.free = make(Packed, max(slabWords, words))
		}
		old, p.free = p.free[:0:words], p.free[words:]
	}
	return append(old[:0], p.scratch...)
}
