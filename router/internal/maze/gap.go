package maze

import (
	"slices"

	"lambdaroute/circuit"
)

// gap is what is taken out of a tree: one chain, which leaves two parts; or two
// or three that meet at a hub, which leave three. With three the hub goes too.
type gap struct {
	// chains are in the order of their nodes.
	chains [3]chain
	count  int
	hub    int32
}

func (g *gap) parts() int { return min(g.count+1, 3) }

// part is what the window holds of one piece of the tree.
type part struct {
	nodes []int32
	box   box
}

// partOf returns the part to which a node belongs, or −1 when it is in the gap.
func (g *gap) partOf(o *outline, node int32) int {
	for i := g.count - 1; i >= 0; i-- {
		if c := g.chains[i]; node >= c.first && node < o.end[c.key] {
			switch {
			case node < c.key || g.count == 3 && i == 0:
				return -1
			case g.count == 3:
				return i
			}
			return i + 1
		}
	}
	return 0
}

// survey is what lies in a gap.
type survey struct {
	base, price int64
	links       int64
	marked      bool
	offCentre   bool
	box         box
}

func (w *Worker) survey(g *gap) survey {
	s := survey{box: emptyBox(), marked: w.limits.Marked == nil}
	for _, c := range g.chains[:g.count] {
		top := &w.tree.Nodes[w.tree.Nodes[c.first].parent]
		s.box.include(top)
		s.offCentre = s.offCentre || top.is(offCentre)
		for i := c.first; i <= c.key; i++ {
			n := &w.tree.Nodes[i]
			s.box.include(n)
			s.base += int64(n.length)
			if n.orientation() == viaLink {
				s.base += w.graph.via
			}
			s.price += n.price(w.search.costs)
			s.marked = s.marked || n.takes(w.limits.Marked)
			s.offCentre = s.offCentre || n.is(offCentre)
			s.links++
		}
	}
	return s
}

// tryGap replaces what lies in a gap if something cheaper joins the parts.
func (w *Worker) tryGap(g gap) bool {
	old := w.survey(&g)
	if !old.marked || w.limits.PricedOnly && old.price < w.limits.MinGain {
		return false
	}
	w.budget -= len(w.tree.Nodes)
	bound := old.base + old.price - w.limits.MinGain
	straightens := w.graph.planar && (w.graph.tracks.Lambda > 2 || w.limits.Tidy)
	slack := int64(0)
	if w.graph.tracks.Lambda > 2 {
		bound -= old.links / 2 // Each link's length is rounded.
		if straightens {
			slack = int64(w.graph.stretch * float64(old.base))
		}
	}

	found := false
	w.search.setWindow(old.box, w.limits.Margin)
	w.gather(&g)
	if w.rejoin(g.parts(), bound+slack) {
		if straightens {
			w.straightener.straighten(&w.patch)
		}
		if cost := w.straightener.cost(&w.patch); cost < bound {
			bound, found = cost, true
		}
	}
	if straightens {
		w.copyGap(&g, &w.rival)
		wires := w.rival.wires()
		if w.straightener.straighten(&w.rival) {
			cost := w.straightener.cost(&w.rival)
			if cost < bound || !found && w.limits.Tidy && w.rival.wires() < wires && cost <= old.base+old.price+old.links/2 {
				w.patch, w.rival, found = w.rival, w.patch, true
			}
		}
	}
	if found {
		w.mend(&g, &w.patch)
	}
	return found
}

// gather sorts the window's nodes into parts, the most compact part first.
func (w *Worker) gather(g *gap) {
	parts := w.parts[:g.parts()]
	for i := range parts {
		parts[i] = part{parts[i].nodes[:0], emptyBox()}
	}
	for i := range w.tree.Nodes {
		if n := &w.tree.Nodes[i]; w.search.window.holds(n) {
			if p := g.partOf(&w.outline, int32(i)); p >= 0 {
				parts[p].nodes = append(parts[p].nodes, int32(i))
				parts[p].box.include(n)
			}
		}
	}
	for i := 1; i < len(parts); i++ {
		if len(parts[i].nodes) < len(parts[0].nodes) {
			parts[0], parts[i] = parts[i], parts[0]
		}
	}
}

// copyGap describes what lies in a gap as a patch.
func (w *Worker) copyGap(g *gap, p *patch) {
	t := &w.tree
	p.reset(t.point(g.hub))
	if g.count < 3 {
		p.addLeg(t, g.hub)
	}
	for _, c := range g.chains[:g.count] {
		end := c.key
		if c.key == g.hub {
			end = t.Nodes[c.first].parent
		}
		l := p.addLeg(t, end)
		for i := c.first; i <= c.key; i++ {
			if n := &t.Nodes[i]; n.orientation() != viaLink {
				l.wires = append(l.wires, circuit.Wire{From: t.point(n.parent), To: t.point(i), Layer: w.graph.layerOf(n)})
			}
		}
		if l.wires = merged(l.wires); c.key == g.hub {
			reverse(l.wires)
		}
	}
}

func reverse(path circuit.Route) {
	slices.Reverse(path)
	for i := range path {
		path[i].From, path[i].To = path[i].To, path[i].From
	}
}

// mend rebuilds the tree with a patch in place of what lay in the gap.
func (w *Worker) mend(g *gap, p *patch) {
	t, b := &w.tree, &w.builder
	w.budget -= rebuildWork * len(t.Nodes)
	b.reset(len(t.Nodes))
	// No two nodes share a place, so joints and nodes have the same numbers.
	for i := range t.Nodes {
		n := &t.Nodes[i]
		j := &b.joints[b.jointAt(t.point(int32(i)), int(n.plane))]
		j.flags = n.traits & (atPin | triedAll)
	}
	next := 0
	for i := int32(1); int(i) < len(t.Nodes); i++ {
		if next < g.count && i == g.chains[next].first {
			i = g.chains[next].key
			next++
			continue
		}
		n := &t.Nodes[i]
		b.connect(n.parent, i, n.Slots, n.length, n.orientation())
	}
	hub := b.jointAt(p.hub, p.legs[0].firstPlane(w.graph))
	for i := range p.legs[:p.count] {
		l, at := &p.legs[i], hub
		for k := range l.wires {
			at = b.extend(at, &l.wires[k])
		}
		if at = b.climb(at, l.endPlane); at != l.end {
			// Rounding has put two copies of one point into different places.
			b.connect(at, l.end, [2]int32{NoSlot, NoSlot}, 0, viaLink)
		}
	}
	b.build(&w.spare, 0)
	w.tree, w.spare = w.spare, w.tree
	w.outline.trace(&w.tree)
}
