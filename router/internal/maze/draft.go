package maze

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// draft is a tree without a root, in which wires can be ripped up and added in
// constant time.
type draft struct {
	joints []joint
	links  []link
}

// end is one end of a link: 2·link + 0 or 1.
type end int32

const noEnd end = -1

func (e end) far() end { return e ^ 1 }

type joint struct {
	at    geometry.Point
	first end
	pins  resource.LayerSet
	// lonePin is the number of the only pin here if that has other places, else −1.
	lonePin int32
	degree  int16
}

// isKey reports whether chains end at j.
func (j *joint) isKey() bool { return j.degree != 2 || j.pins != 0 }

type link struct {
	joints [2]int32
	next   [2]end
	layer  uint8
	// A link is ripped while a gap is tried, and gone once it has been replaced.
	ripped, gone, tried bool
}

func (d *draft) load(t tree.Tree) {
	d.joints, d.links = d.joints[:0], d.links[:0]
	for i := range t {
		d.joints[d.addJoint(t[i].At)].pins = t[i].Pins()
		if i > 0 {
			d.addLink(t[i].Parent, int32(i), t[i].Layer, false)
		}
	}
}

func (d *draft) addJoint(at geometry.Point) int32 {
	d.joints = append(d.joints, joint{at: at, first: noEnd, lonePin: -1})
	return int32(len(d.joints) - 1)
}

func (d *draft) addLink(from, to int32, layer uint8, tried bool) end {
	e, a, b := end(2*len(d.links)), &d.joints[from], &d.joints[to]
	d.links = append(d.links, link{joints: [2]int32{from, to}, next: [2]end{a.first, b.first}, layer: layer, tried: tried})
	a.first, b.first = e, e.far()
	a.degree++
	b.degree++
	return e
}

func (d *draft) link(e end) *link { return &d.links[e>>1] }

func (d *draft) jointOf(e end) int32 { return d.links[e>>1].joints[e&1] }

// next returns the next end at the same joint.
func (d *draft) next(e end) end { return d.links[e>>1].next[e&1] }

// wire returns a link as a wire that starts at the end e.
func (d *draft) wire(e end) circuit.Wire {
	l := d.link(e)
	return circuit.Wire{From: d.joints[l.joints[e&1]].at, To: d.joints[l.joints[1-e&1]].at, Layer: int(l.layer)}
}

// onward returns the end by which a chain leaves the joint that e's link leads to.
func (d *draft) onward(e end) end {
	first := d.joints[d.jointOf(e.far())].first
	if first == e.far() {
		return d.next(first)
	}
	return first
}

func (d *draft) remove(e end) {
	for _, e := range [...]end{e, e.far()} {
		j := &d.joints[d.jointOf(e)]
		at := &j.first
		for *at != e {
			at = &d.link(*at).next[*at&1]
		}
		*at = d.next(e)
		j.degree--
	}
	d.link(e).gone = true
}

// split cuts a link at a point, and returns the new joint's end of the far part.
func (d *draft) split(e end, at geometry.Point) end {
	from, to, l, middle := d.jointOf(e), d.jointOf(e.far()), *d.link(e), d.addJoint(at)
	d.remove(e)
	d.addLink(from, middle, l.layer, l.tried)
	return d.addLink(middle, to, l.layer, l.tried)
}

// prune removes the wire that leads only to a joint without a pin.
func (d *draft) prune(at int32) {
	for j := &d.joints[at]; j.degree == 1 && j.pins == 0; j = &d.joints[at] {
		at = d.jointOf(j.first.far())
		d.remove(j.first)
	}
}

// levels returns those of the wires at a joint, with and without the ripped ones.
func (d *draft) levels(at int32, vias *tree.Vias) (all, kept resource.LayerSet) {
	for e := d.joints[at].first; e != noEnd; e = d.next(e) {
		l := d.link(e)
		all |= vias.At(int(l.layer))
		if !l.ripped {
			kept |= vias.At(int(l.layer))
		}
	}
	return all, kept
}

// store hands the draft to a builder.
func (d *draft) store(b *tree.Builder) {
	b.Reset(len(d.links))
	for i := range d.links {
		if l := &d.links[i]; !l.gone {
			from, to := &d.joints[l.joints[0]], &d.joints[l.joints[1]]
			a, z := b.Joint(from.at), b.Joint(to.at)
			b.Link(a, z, l.layer)
			b.Pin(a, from.pins)
			b.Pin(z, to.pins)
		}
	}
}
