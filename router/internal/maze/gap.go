package maze

import (
	"lambdaroute/internal/resource"
)

// gap is what is ripped out of a tree: one chain, which leaves two parts; or two
// or three that meet at a hub, which leave three. With three the hub goes too.
// A chain is a path between key joints.
type gap struct {
	hub int32
	// first has each chain's end at the hub.
	first [3]end
	count int
}

// survey is what lies in a gap.
type survey struct {
	// price is the cost of the slots; it is part of cost.
	cost, price, length int64
	wires               int64
	marked              bool
	box                 box
	// roots has a joint of each part.
	roots [3]int32
	parts int
}

// ripUp marks a gap's links as ripped, and lists them in w.ripped.
func (w *Worker) ripUp(g *gap) (s survey) {
	d, gauge := &w.draft, w.gauge
	s.box, s.marked = emptyBox(), !w.limits.MarkedOnly
	w.ripped = w.ripped[:0]
	s.box.includeTile(int(d.joints[g.hub].at.X), int(d.joints[g.hub].at.Y))
	if g.count < 3 {
		s.roots[0], s.parts = g.hub, 1
	}
	for _, e := range g.first[:g.count] {
		for {
			wire := d.wire(e)
			d.link(e).ripped, d.link(e).tried, w.ripped = true, true, append(w.ripped, e)
			s.length += gauge.LengthCost(wire.From, wire.To)
			price := gauge.Wire(wire.From, wire.To, wire.Layer)
			s.price += price
			s.marked = s.marked || price > 0 && gauge.IsMarked(wire.From, wire.To, wire.Layer)
			s.box.includeTile(int(wire.To.X), int(wire.To.Y))
			if d.joints[d.jointOf(e.far())].isKey() {
				break
			}
			e = d.onward(e)
		}
		s.roots[s.parts] = d.jointOf(e.far())
		s.parts++
	}
	s.wires, s.cost = int64(len(w.ripped)), s.length
	if w.graph.vias.Cost > 0 || w.graph.ChargesVias() {
		w.addStack(&s, g.hub)
		for _, e := range w.ripped {
			w.addStack(&s, d.jointOf(e.far()))
		}
	}
	s.cost += s.price
	return s
}

// addStack adds what the ripped wires add to the vias at a joint.
func (w *Worker) addStack(s *survey, at int32) {
	j := &w.draft.joints[at]
	all, kept := w.draft.levels(at, w.graph.vias)
	s.cost += w.graph.vias.Cost * int64((all|j.pins).Vias()-(kept|j.pins).Vias())
	if w.graph.ChargesVias() {
		tile := resource.TileAt(j.at)
		price := w.gauge.Stack(tile, all, j.pins)
		s.price += price - w.gauge.Stack(tile, kept, j.pins)
		s.marked = s.marked || price > 0 && w.gauge.IsStackMarked(tile, all, j.pins)
	}
}

// tryGap replaces what lies in a gap if something cheaper joins the parts.
func (w *Worker) tryGap(g gap) bool {
	old := w.ripUp(&g)
	found := old.marked && (!w.limits.PricedOnly || old.price >= w.limits.MinGain) && w.findPatch(&g, &old)
	for _, e := range w.ripped {
		w.draft.link(e).ripped = false
		if found {
			w.draft.remove(e)
		}
	}
	if found {
		w.draft.mend(&w.patch)
		for _, root := range old.roots[:old.parts] {
			w.draft.prune(root)
		}
	}
	return found
}

// findPatch leaves a better way to fill a gap in w.patch, if it finds one.
func (w *Worker) findPatch(g *gap, old *survey) (found bool) {
	graph := w.graph
	bound, slack := old.cost-w.limits.MinGain, int64(0)
	straightens := graph.planar && (graph.stretch > 0 || w.limits.Tidy)
	if graph.Lambda > 2 {
		bound -= old.wires // Each wire's length is rounded.
		if straightens {
			slack = int64(graph.stretch * float64(old.length))
		}
	}

	w.search.setWindow(old.box, w.limits.Margin)
	for i, root := range old.roots[:old.parts] {
		w.gather(&w.parts[i], root)
		// The most compact part makes the sharpest aim.
		if len(w.parts[i].entrances) < len(w.parts[0].entrances) {
			w.parts[0], w.parts[i] = w.parts[i], w.parts[0]
		}
	}
	if len(w.parts[0].entrances) > 0 && w.rejoin(old, min(bound+slack, maxCost)) {
		if straightens {
			w.straightener.straighten(&w.patch)
		}
		if cost := w.patch.cost(w.gauge); cost < bound {
			bound, found = cost, true
		}
	}
	if !straightens {
		return found
	}
	w.copyGap(g, &w.rival)
	wires := w.rival.wires()
	if w.straightener.straighten(&w.rival) {
		cost := w.rival.cost(w.gauge)
		if cost < bound || !found && w.limits.Tidy && w.rival.wires() < wires && cost <= old.cost {
			w.patch, w.rival, found = w.rival, w.patch, true
		}
	}
	return found
}

// copyGap describes what lies in a gap as a patch.
func (w *Worker) copyGap(g *gap, p *patch) {
	d := &w.draft
	p.reset(d.joints[g.hub].at)
	if g.count < 3 {
		p.addLeg(w.anchorAt(g.hub))
	}
	l := p.addLeg(anchor{})
	for i, e := range w.ripped {
		l.wires = append(l.wires, d.wire(e))
		if far := d.jointOf(e.far()); d.joints[far].isKey() {
			l.wires, l.end = merged(l.wires), w.anchorAt(far)
			if i+1 < len(w.ripped) {
				l = p.addLeg(anchor{})
			}
		}
	}
}
