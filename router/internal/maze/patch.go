package maze

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// patch joins the parts of a tree by legs that start at one hub.
type patch struct {
	hub   geometry.Point
	legs  [3]leg
	count int
}

// leg is a path from the hub to the tree. It has no wires if the hub lies there.
type leg struct {
	wires circuit.Route
	end   anchor
}

func (p *patch) reset(hub geometry.Point) { p.hub, p.count = hub, 0 }

func (p *patch) addLeg(end anchor) *leg {
	l := &p.legs[p.count]
	p.count++
	*l = leg{l.wires[:0], end}
	return l
}

func (p *patch) wires() (count int) {
	for i := range p.legs[:p.count] {
		count += len(p.legs[i].wires)
	}
	return count
}

// cost returns all that a patch adds to the parts: length, vias and slots.
func (p *patch) cost(g *tree.Gauge) (total int64) {
	var hub anchor
	for i := range p.legs[:p.count] {
		l := &p.legs[i]
		tile := resource.TileAt(l.end.at)
		total -= g.StackCost(tile, l.end.wires, l.end.pins)
		if len(l.wires) == 0 {
			hub.wires, hub.pins = hub.wires|l.end.wires, hub.pins|l.end.pins
			continue
		}
		hub.wires |= g.Vias.At(l.wires[0].Layer)
		total += pathCost(g, l.wires) + g.StackCost(tile, l.end.wires|g.Vias.At(l.wires[len(l.wires)-1].Layer), l.end.pins)
	}
	return total + g.StackCost(resource.TileAt(p.hub), hub.wires, hub.pins)
}

// pathCost returns the cost of a path's wires, and of the vias between them.
func pathCost(g *tree.Gauge, path circuit.Route) (total int64) {
	for i := range path {
		total += g.WireCost(&path[i])
		if i > 0 {
			total += g.StackCost(resource.TileAt(path[i].From), g.Vias.At(path[i-1].Layer)|g.Vias.At(path[i].Layer), 0)
		}
	}
	return total
}

func reverse(path circuit.Route) {
	slices.Reverse(path)
	for i := range path {
		path[i].From, path[i].To = path[i].To, path[i].From
	}
}

// mend lays a patch into the draft.
func (d *draft) mend(p *patch) {
	var ends [3]int32
	hub := int32(-1)
	for i := range p.legs[:p.count] {
		a := &p.legs[i].end
		if a.link != noEnd {
			ends[i] = d.jointOf(d.split(a.link, a.at))
		} else {
			ends[i], d.joints[a.joint].at, d.joints[a.joint].pins = a.joint, a.at, a.pins
		}
		if len(p.legs[i].wires) == 0 {
			hub = ends[i]
		}
	}
	if hub < 0 {
		hub = d.addJoint(p.hub)
	}
	for i := range p.legs[:p.count] {
		from, wires := hub, p.legs[i].wires
		for k, w := range wires {
			to := ends[i]
			if k+1 < len(wires) {
				to = d.addJoint(w.To)
			}
			d.addLink(from, to, uint8(w.Layer), true)
			from = to
		}
		if from != ends[i] {
			d.merge(ends[i], hub) // Two parts touch at the hub.
		}
	}
}

// merge moves a joint's wires and pins to another at the same point.
func (d *draft) merge(from, to int32) {
	for d.joints[from].first != noEnd {
		e := d.joints[from].first
		d.addLink(to, d.jointOf(e.far()), d.link(e).layer, d.link(e).tried)
		d.remove(e)
	}
	d.joints[to].pins |= d.joints[from].pins
	d.joints[to].lonePin, d.joints[from].pins = -1, 0
}
