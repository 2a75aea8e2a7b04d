package tree

import (
	"math"
	"math/bits"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// keyBits is the precision, in bits below one tile, at which two points are the
// same: far above rounding error and far below any real distance.
const keyBits = 17

// Key is a point, rounded so that it can be compared exactly.
type Key uint64

// KeyOf returns the key of a point inside the die.
func KeyOf(p geometry.Point) Key {
	return Key(int64(float64(p.X*(1<<keyBits))+0.5)<<32 | int64(float64(p.Y*(1<<keyBits))+0.5))
}

// IsCentre reports whether the key is that of a tile's centre.
func (k Key) IsCentre() bool {
	const fraction, half = 1<<keyBits - 1, 1 << (keyBits - 1)
	return k&(fraction<<32|fraction) == half<<32|half
}

// Points numbers the distinct points that it is shown, from 0.
type Points struct {
	keys []Key
	// table is an open-addressed index of keys, plus one.
	table []int32
}

// Reset forgets all points, and makes room for about so many.
func (p *Points) Reset(expected int) {
	p.keys = p.keys[:0]
	p.rehash(2 * expected)
}

func (p *Points) rehash(least int) {
	size := 1 << bits.Len(uint(least|15))
	p.table = slices.Grow(p.table[:0], size)[:size]
	clear(p.table)
	for i, key := range p.keys {
		*p.entry(key) = int32(i + 1)
	}
}

func (p *Points) entry(key Key) *int32 {
	const goldenRatio = 0x9E3779B97F4A7C15
	for i := int(uint64(key^key>>29) * goldenRatio >> 40); ; i++ {
		if e := &p.table[i&(len(p.table)-1)]; *e == 0 || p.keys[*e-1] == key {
			return e
		}
	}
}

// Find returns the number of a point, or −1.
func (p *Points) Find(at geometry.Point) int32 { return *p.entry(KeyOf(at)) - 1 }

// FirstOf returns the number and the layer of the first of a pin's places that
// is among the points, or −1.
func (p *Points) FirstOf(places []circuit.Pin) (number int32, layer int) {
	for i := range places {
		if number := p.Find(places[i].At); number >= 0 {
			return number, places[i].Layer
		}
	}
	return -1, 0
}

// Add returns the number of a point, and whether it is new.
func (p *Points) Add(at geometry.Point) (number int32, isNew bool) {
	if 2*len(p.keys) >= len(p.table) {
		p.rehash(2 * len(p.table))
	}
	key := KeyOf(at)
	e := p.entry(key)
	if *e != 0 {
		return *e - 1, false
	}
	p.keys = append(p.keys, key)
	*e = int32(len(p.keys))
	return *e - 1, true
}

// AppendStops appends the points after p at which the wire to q meets the
// centre lines across its main axis, and then q.
func AppendStops(stops []geometry.Point, p, q geometry.Point) []geometry.Point {
	const tooClose = 1e-4
	from, to, fromOther, toOther := p.X, q.X, p.Y, q.Y
	steep := math.Abs(q.Y-p.Y) > math.Abs(q.X-p.X)+tooClose
	if steep {
		from, to, fromOther, toOther = p.Y, q.Y, p.X, q.X
	}
	sign := math.Copysign(1, to-from)
	slope := (toOther - fromOther) / (to - from)
	for at := float64(sign * (math.Floor(float64(sign*from)+0.5+tooClose) + 0.5)); sign*(to-at) > tooClose; at += sign {
		stop := geometry.Point{X: at, Y: fromOther + float64(slope*(at-from))}
		if steep {
			stop.X, stop.Y = stop.Y, stop.X
		}
		stops = append(stops, stop)
	}
	return append(stops, q)
}

// AreParallel reports whether two legal wires have the same orientation.
func AreParallel(u, v geometry.Point) bool {
	// Legal directions are 15° apart or more, and even on tiles far from square
	// well above this.
	const tolerance = 1e-6
	return math.Abs(u.Cross(v)) < tolerance*math.Abs(u.Dot(v))
}
