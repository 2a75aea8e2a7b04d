package tree

import (
	"math/bits"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

const (
	// sameJoint, in tiles, is how near two points are one in a tree. It is far above
	// rounding error. Yet a wire whose ends both move by this much keeps its angle
	// within the model's tolerance, even along a tile side of twice the mean.
	sameJoint = resource.Tolerance / 5

	// Points are filed by square cells, in whole steps. A step is about the model's
	// tolerance, so a point's match lies within matchSteps of it. Cells are so much
	// larger that it is nearly always in the same one.
	stepBits, cellBits = 20, 10
	matchSteps         = 2
)

// Points numbers the distinct points that it is shown, from 0. They are told apart
// by distance, since any rounding would part some that are as good as equal.
type Points struct {
	list []geometry.Point
	// table is an open-addressed index of list by cell, plus one.
	table        []int32
	squaredReach float64
}

// Reset forgets all points, and makes room for about so many.
func (p *Points) Reset(expected int) { p.resetWithin(expected, sameJoint) }

// resetWithin is Reset for points that are one within a reach of at most the model's tolerance.
func (p *Points) resetWithin(expected int, reach float64) {
	p.list, p.squaredReach = p.list[:0], reach*reach
	p.rehash(2 * expected)
}

func (p *Points) rehash(least int) {
	size := 1 << bits.Len(uint(least|15))
	p.table = slices.Grow(p.table[:0], size)[:size]
	clear(p.table)
	for i, at := range p.list {
		*p.probe(steps(at.X), steps(at.Y), at) = int32(i + 1)
	}
}

// steps counts from half a cell below 0, which puts tile centres in the middles of cells.
func steps(x float64) int64 { return int64(x*(1<<stepBits)) + 1<<(cellBits-1) }

func isNearCellBorder(steps int64) bool { return (steps+matchSteps)&(1<<cellBits-1) < 2*matchSteps }

// probe returns the entry of a point's match among those of the cell at these
// steps, or else the cell's next free one.
func (p *Points) probe(x, y int64, at geometry.Point) *int32 {
	const goldenRatio = 0x9E3779B97F4A7C15
	cell := uint64(x>>cellBits<<32 | y>>cellBits)
	for i := int((cell ^ cell>>29) * goldenRatio >> 40); ; i++ {
		e := &p.table[i&(len(p.table)-1)]
		if *e == 0 {
			return e
		}
		if v := p.list[*e-1].Sub(at); v.Dot(v) <= p.squaredReach {
			return e
		}
	}
}

// entry returns the entry of a point's match, or else the free one for it.
func (p *Points) entry(at geometry.Point) *int32 {
	x, y := steps(at.X), steps(at.Y)
	e := p.probe(x, y, at)
	if *e != 0 || !isNearCellBorder(x) && !isNearCellBorder(y) {
		return e
	}
	for _, x := range [...]int64{x - matchSteps, x + matchSteps} {
		for _, y := range [...]int64{y - matchSteps, y + matchSteps} {
			if near := p.probe(x, y, at); *near != 0 {
				return near
			}
		}
	}
	return e
}

// Find returns the number of a point, or −1.
func (p *Points) Find(at geometry.Point) int32 { return *p.entry(at) - 1 }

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
	if 2*len(p.list) >= len(p.table) {
		p.rehash(2 * len(p.table))
	}
	e := p.entry(at)
	if *e != 0 {
		return *e - 1, false
	}
	p.list = append(p.list, at)
	*e = int32(len(p.list))
	return *e - 1, true
}
