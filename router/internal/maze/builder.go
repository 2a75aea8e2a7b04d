package maze

import (
	"math"
	"math/bits"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// placeBits is the precision, in bits below one tile, at which two points are
// the same: far above rounding error and far below any real distance.
const placeBits = 24

// place is a point, rounded so that it can be compared exactly.
type place struct{ x, y int64 }

func placeOf(p geometry.Point) place {
	return place{int64(p.X*(1<<placeBits) + 0.5), int64(p.Y*(1<<placeBits) + 0.5)}
}

func (p place) isCentre() bool {
	const fraction, half = 1<<placeBits - 1, 1 << (placeBits - 1)
	return p.x&fraction == half && p.y&fraction == half
}

// AppendStops appends the points after p at which the wire to q meets the
// centre lines across its main axis, and then q.
func AppendStops(stops []geometry.Point, p, q geometry.Point) []geometry.Point {
	const tooClose = 1e-5
	from, to, fromOther, toOther := p.X, q.X, p.Y, q.Y
	steep := math.Abs(q.Y-p.Y) > math.Abs(q.X-p.X)+tooClose
	if steep {
		from, to, fromOther, toOther = p.Y, q.Y, p.X, q.X
	}
	sign := math.Copysign(1, to-from)
	slope := (toOther - fromOther) / (to - from)
	for at := sign * (math.Floor(sign*from+0.5+tooClose) + 0.5); sign*(to-at) > tooClose; at += sign {
		stop := geometry.Point{X: at, Y: fromOther + slope*(at-from)}
		if steep {
			stop.X, stop.Y = stop.Y, stop.X
		}
		stops = append(stops, stop)
	}
	return append(stops, q)
}

// builder makes a tree from any connected heap of wires: it merges points that
// coincide, drops links that close a cycle, and prunes branches without a pin.
type builder struct {
	graph  *Graph
	joints []joint
	links  []link
	// table is an open-addressed index of joints by place and plane, plus one.
	table []int32

	stops   []geometry.Point
	slots   []int32
	visits  []visit
	pending []visit
}

// joint is a node to be.
type joint struct {
	at    geometry.Point
	place place
	// firstEnd starts the list of link ends here: 2·link + 0 or 1, or −1.
	firstEnd int32
	plane    uint8
	seen     bool
	flags    traits
}

type link struct {
	joints, nextEnd [2]int32
	slots           [2]int32
	length          uint16
	orientation     traits
}

// visit is a joint in depth-first order.
type visit struct {
	joint, link, parent int32
	// node is its index in the tree once pruned, or −1 when no pin lies beyond.
	node int32
}

func (b *builder) reset(expected int) {
	b.joints, b.links = b.joints[:0], b.links[:0]
	b.rehash(4 * expected)
}

func (b *builder) rehash(least int) {
	size := 1 << bits.Len(uint(least|15))
	b.table = slices.Grow(b.table[:0], size)[:size]
	clear(b.table)
	for i := range b.joints {
		*b.lookUp(b.joints[i].place, b.joints[i].plane) = int32(i + 1)
	}
}

func (b *builder) lookUp(p place, plane uint8) *int32 {
	const goldenRatio, rootTwo = 0x9E3779B97F4A7C15, 0xB504F333F9DE6485
	hash := (uint64(p.x)*rootTwo + uint64(p.y) + uint64(plane)) * goldenRatio
	for i := int(hash>>40) & (len(b.table) - 1); ; i = (i + 1) & (len(b.table) - 1) {
		if j := b.table[i]; j == 0 || b.joints[j-1].place == p && b.joints[j-1].plane == plane {
			return &b.table[i]
		}
	}
}

// jointAt returns the joint at a point and plane, making it if need be.
func (b *builder) jointAt(at geometry.Point, plane int) int32 {
	if 2*len(b.joints) >= len(b.table) {
		b.rehash(2 * len(b.table))
	}
	p := placeOf(at)
	entry := b.lookUp(p, uint8(plane))
	if *entry == 0 {
		// A search has just placed a new joint well, so it needs no try.
		b.joints = append(b.joints, joint{at: at, place: p, firstEnd: -1, plane: uint8(plane), flags: triedAll})
		*entry = int32(len(b.joints))
	}
	return *entry - 1
}

func (b *builder) connect(from, to int32, slots [2]int32, length uint16, orientation traits) {
	end := int32(2 * len(b.links))
	b.links = append(b.links, link{[2]int32{from, to}, [2]int32{b.joints[from].firstEnd, b.joints[to].firstEnd}, slots, length, orientation})
	b.joints[from].firstEnd, b.joints[to].firstEnd = end, end+1
}

// climb adds vias from a joint to a plane, and returns the joint there.
func (b *builder) climb(from int32, plane int) int32 {
	for at := int(b.joints[from].plane); at != plane; {
		at += max(min(plane-at, 1), -1)
		to := b.jointAt(b.joints[from].at, at)
		b.connect(from, to, [2]int32{NoSlot, NoSlot}, 0, viaLink)
		from = to
	}
	return from
}

// reach returns the joint at a point and plane, joined by vias to the nearest
// one that is already at that point.
func (b *builder) reach(at geometry.Point, plane int) int32 {
	p := placeOf(at)
	for away := range b.graph.planes {
		for _, other := range [2]int{plane - away, plane + away} {
			if other >= 0 && other < b.graph.planes {
				if known := *b.lookUp(p, uint8(other)); known != 0 {
					return b.climb(known-1, plane)
				}
			}
		}
	}
	return b.jointAt(at, plane)
}

// extend adds a wire that starts at a joint's point, and returns its last joint.
func (b *builder) extend(from int32, w *circuit.Wire) int32 {
	m, plane := b.graph.tracks, b.graph.planeOf(w.Layer)
	from = b.climb(from, plane)
	orientation := traits(w.Layer - 1)
	if !b.graph.planar {
		orientation = traits(m.Orientation(w.From, w.To))
	}
	b.stops = AppendStops(b.stops[:0], w.From, w.To)
	start := w.From
	for _, stop := range b.stops {
		b.slots = append(m.AppendSlots(b.slots[:0], circuit.Wire{From: start, To: stop, Layer: w.Layer}), NoSlot, NoSlot)
		to := b.jointAt(stop, plane)
		b.connect(from, to, [2]int32(b.slots), uint16(Unit*m.Distance(start, stop)+0.5), orientation)
		from, start = to, stop
	}
	return from
}

// build writes the tree that hangs from a pin's joint into t, reusing its memory.
func (b *builder) build(t *Tree, root int32) {
	b.walk(root)
	for i := len(b.visits) - 1; i > 0; i-- {
		if v := &b.visits[i]; v.node == 0 || b.joints[v.joint].flags&atPin != 0 {
			v.node, b.visits[v.parent].node = 0, 0
		}
	}
	*t = Tree{Nodes: t.Nodes[:0], points: t.points[:0]}
	anyOffCentre := false
	for i := range b.visits {
		v := &b.visits[i]
		if i > 0 && v.node < 0 {
			continue
		}
		v.node = int32(len(t.Nodes))
		j := &b.joints[v.joint]
		n := Node{Slots: [2]int32{NoSlot, NoSlot}, x: int16(j.at.X), y: int16(j.at.Y), plane: j.plane, traits: j.flags}
		if !j.place.isCentre() {
			n.traits, anyOffCentre = n.traits|offCentre, true
		}
		if i > 0 {
			l := &b.links[v.link]
			n.parent, n.Slots, n.length, n.traits = b.visits[v.parent].node, l.slots, l.length, n.traits|l.orientation
			t.Length += int64(l.length)
			if l.orientation == viaLink {
				t.Vias += b.graph.via
				j.at = t.points[n.parent] // Both ends of a via get the same digits.
			}
		}
		t.Nodes, t.points = append(t.Nodes, n), append(t.points, j.at)
	}
	if !anyOffCentre {
		t.points = t.points[:0]
	}
}

// walk lists a spanning tree of the joints in depth-first order.
func (b *builder) walk(root int32) {
	b.visits, b.pending = b.visits[:0], append(b.pending[:0], visit{joint: root, node: -1})
	b.joints[root].seen = true
	for len(b.pending) > 0 {
		v := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]
		for end := b.joints[v.joint].firstEnd; end >= 0; end = b.links[end/2].nextEnd[end%2] {
			if next := b.links[end/2].joints[1-end%2]; !b.joints[next].seen {
				b.joints[next].seen = true
				b.pending = append(b.pending, visit{next, end / 2, int32(len(b.visits)), -1})
			}
		}
		b.visits = append(b.visits, v)
	}
}

// Import makes the tree of a route whose wires come depth first. Pins are at
// tile centres. The tree is valid until the worker's next call.
func (w *Worker) Import(route circuit.Route, pins []circuit.Pin) *Tree {
	b := &w.builder
	b.reset(4 * len(route))
	for i := range route {
		b.extend(b.reach(route[i].From, w.graph.planeOf(route[i].Layer)), &route[i])
	}
	var root int32
	for _, pin := range slices.Backward(pins) {
		root = b.reach(pin.At, w.graph.planeOf(pin.Layer))
		b.joints[root].flags |= atPin
	}
	b.build(&w.imported, root)
	return &w.imported
}
