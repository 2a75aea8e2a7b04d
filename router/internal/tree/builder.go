package tree

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// Builder makes a tree from any connected heap of wires: it merges ends that
// coincide, drops wires that close a cycle, prunes branches without a pin, and
// joins wires that continue one another. Each goroutine needs its own.
type Builder struct {
	points  Points
	joints  []joint
	links   []link
	visits  []visit
	pending []visit
}

// joint is a node to be.
type joint struct {
	at geometry.Point
	// firstEnd starts the list of link ends here: 2·link + 0 or 1, or −1.
	firstEnd int32
	pins     resource.LayerSet
	seen     bool
}

type link struct {
	joints, nextEnd [2]int32
	layer           uint8
}

// visit is a joint in depth-first order.
type visit struct {
	joint, parent int32
	// branches counts the children beyond which a pin lies, and child is one of them.
	branches, child int32
	// node is its index in the tree, or that of the node that stands in for it.
	node  int32
	layer uint8
}

// Reset starts a tree of about so many wires.
func (b *Builder) Reset(wires int) {
	b.points.Reset(wires + 1)
	b.joints, b.links = b.joints[:0], b.links[:0]
}

// Joint returns the joint at a point, which it makes if need be.
func (b *Builder) Joint(at geometry.Point) int32 {
	number, isNew := b.points.Add(at)
	if isNew {
		b.joints = append(b.joints, joint{at: at, firstEnd: -1})
	}
	return number
}

// Link adds a wire between two joints.
func (b *Builder) Link(from, to int32, layer uint8) {
	if from == to {
		return
	}
	end := int32(2 * len(b.links))
	b.links = append(b.links, link{[2]int32{from, to}, [2]int32{b.joints[from].firstEnd, b.joints[to].firstEnd}, layer})
	b.joints[from].firstEnd, b.joints[to].firstEnd = end, end+1
}

// Pin puts pins on these layers at a joint.
func (b *Builder) Pin(at int32, layers resource.LayerSet) { b.joints[at].pins |= layers }

// Attach puts every pin at the first of its places that has a joint, in place
// of the pins so far.
func (b *Builder) Attach(pins *Pins) {
	for i := range b.joints {
		b.joints[i].pins = 0
	}
	for i := range pins.Count() {
		if at, layer := b.points.FirstOf(pins.Of(i)); at >= 0 {
			b.Pin(at, resource.Only(layer))
		}
	}
}

// FromRoute writes the tree of a route that reaches its pins into t's memory.
func (b *Builder) FromRoute(t Tree, route circuit.Route, pins *Pins) Tree {
	b.Reset(len(route))
	for i := range route {
		b.Link(b.Joint(route[i].From), b.Joint(route[i].To), uint8(route[i].Layer))
	}
	b.Attach(pins)
	return b.Build(t)
}

// Build writes the tree into t's memory.
func (b *Builder) Build(t Tree) Tree {
	b.walk()
	for i := int32(len(b.visits)) - 1; i > 0; i-- {
		if v := &b.visits[i]; v.branches > 0 || b.joints[v.joint].pins != 0 {
			parent := &b.visits[v.parent]
			parent.branches, parent.child = parent.branches+1, i
		}
	}
	t = t[:0]
	for i := range b.visits {
		v := &b.visits[i]
		j, above := &b.joints[v.joint], b.visits[v.parent].node
		n := Node{At: j.at, Parent: above, Layer: v.layer}
		switch {
		case j.pins != 0:
			n.lowPin, n.highPin = uint8(j.pins.Low()), uint8(j.pins.High())
		case v.branches == 0:
			continue
		case v.branches == 1 && b.continues(v, t[above].At):
			v.node = above
			continue
		}
		v.node, t = int32(len(t)), append(t, n)
	}
	return t
}

// continues reports whether the wire into v and the only one out of it make one.
func (b *Builder) continues(v *visit, from geometry.Point) bool {
	at, next := b.joints[v.joint].at, &b.visits[v.child]
	return next.layer == v.layer && AreParallel(at.Sub(from), b.joints[next.joint].at.Sub(at))
}

// walk lists a spanning tree of the joints in depth-first order from a pin.
func (b *Builder) walk() {
	var root int32
	for b.joints[root].pins == 0 {
		root++
	}
	b.visits, b.pending = b.visits[:0], append(b.pending[:0], visit{joint: root})
	b.joints[root].seen = true
	for len(b.pending) > 0 {
		v := b.pending[len(b.pending)-1]
		b.pending = b.pending[:len(b.pending)-1]
		for end := b.joints[v.joint].firstEnd; end >= 0; end = b.links[end>>1].nextEnd[end&1] {
			l := &b.links[end>>1]
			if next := l.joints[1-end&1]; !b.joints[next].seen {
				b.joints[next].seen = true
				b.pending = append(b.pending, visit{joint: next, parent: int32(len(b.visits)), layer: l.layer})
			}
		}
		b.visits = append(b.visits, v)
	}
}
