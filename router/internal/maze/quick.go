package maze

import (
	"math"

	"lambdaroute/circuit"
)

// canSweep reports whether the quick search will do for a gap.
func (w *Worker) canSweep(bound int64) bool {
	return w.limits.Quick && bound < sweepBound && (w.graph.Lambda == 2 || bound < dearestSlot/4) && !w.gauge.IsForWideNet()
}

// sweepTwo is rejoin for two parts by a sweep from one to the other.
func (w *Worker) sweepTwo(old *survey, bound int64) bool {
	to, from := &w.parts[0], &w.parts[1]
	sources, least := w.hopefulEntrances(from, to.box, bound)
	if least >= bound {
		return false
	}
	window, _ := w.hopefulEntrances(to, sources, bound)
	if window.left > window.right {
		return false
	}
	window.includeTile(sources.left, sources.bottom)
	window.includeTile(sources.right, sources.top)
	window.high = max(window.high, sources.high)
	a, b := w.draft.joints[old.roots[0]].at, w.draft.joints[old.roots[1]].at
	v := b.Sub(a)
	if from.root == old.roots[1] {
		v = a.Sub(b)
	}
	onward := circuit.East
	if math.Abs(v.Y) > math.Abs(v.X) {
		onward = circuit.North
	}
	w.loadSweep(w.withDetours(window, bound-least), onward)

	s, f := &w.sweep, &w.fields[0]
	first, last := s.seed(f, from)
	start, end := 0, s.lines-1
	arrival := vertex{x: int16(to.box.left), y: int16(to.box.bottom)}
	if [...]float64{v.X, v.Y}[onward] < 0 {
		first, last, start, end = last, first, end, start
		arrival = vertex{x: int16(to.box.right), y: int16(to.box.top)}
	}
	if w.limits.MarkedOnly {
		// The way out of a crowded spot may lead away from the goal, as may the way in.
		s.run(*f, last, start)
		s.run(*f, start, end)
		s.run(*f, end, min(max(s.lineOf(arrival), 0), s.lines-1))
	} else {
		s.run(*f, first, end)
	}
	var goal *entrance
	for i := range to.entrances {
		if e := &to.entrances[i]; s.holds(e.vertex) {
			if cost := s.costAt(*f, e); cost < bound {
				goal, bound = e, cost
			}
		}
	}
	if goal == nil {
		return false
	}
	w.patch.reset(goal.at)
	w.patch.addLeg(goal.anchor)
	l := w.patch.addLeg(anchor{})
	l.wires = w.appendAccess(l.wires, goal.at, goal.vertex.centre(), goal.vertex)
	return w.traceSweep(l, *f, from, goal.vertex)
}

// hopefulEntrances returns the bounds of a part's entrances from which a box
// might be reached below the bound, and the least that it can cost.
func (w *Worker) hopefulEntrances(p *part, target box, bound int64) (hopeful box, least int64) {
	aim := w.graph.aimAt(target)
	hopeful, least = emptyBox(), bound
	for i := range p.entrances {
		e := &p.entrances[i]
		if cost := e.cost + w.graph.remaining(&aim, int(e.vertex.x), int(e.vertex.y), int(e.vertex.plane)); cost < bound {
			hopeful.include(e.vertex)
			least = min(least, cost)
		}
	}
	return hopeful, least
}

// withDetours widens a box as far as a path can go out and back for a cost,
// within the search's window.
func (w *Worker) withDetours(b box, cost int64) box {
	across, up, limit := int(cost/(2*w.graph.stepCost[0])), int(cost/(2*w.graph.stepCost[1])), &w.search.window
	if lambda := int(w.graph.Lambda); lambda > 2 {
		// Slanted detours are cheaper, and even a shortest path may take the next tile's sides.
		across, up = across*lambda/2+1, up*lambda/2+1
	}
	b.left, b.right = max(b.left-across, limit.left), min(b.right+across, limit.right)
	b.bottom, b.top = max(b.bottom-up, limit.bottom), min(b.top+up, limit.top)
	// The least cost may already count on the next plane, for its direction. A hop
	// may lead to any.
	next := min(b.high+1, len(w.graph.planes)-1)
	for b.high = next; b.high+1 < len(w.graph.planes) && (w.graph.Lambda > 2 || 2*w.graph.viasBetween(next, b.high+1) < cost); {
		b.high++
	}
	return b
}

func (w *Worker) loadSweep(window box, onward circuit.Facing) {
	w.sweep.load(window, onward)
	for _, e := range w.ripped {
		w.sweep.ripUp(w.draft.wire(e))
	}
	if w.graph.ChargesVias() {
		w.sweep.loadVias()
	}
	if w.graph.Lambda > 2 {
		w.sweep.priceHops()
	}
}

// traceSweep extends a leg from v back to a part, and reports whether it got there.
func (w *Worker) traceSweep(l *leg, f field, from *part, v vertex) bool {
	l.wires, v = w.sweep.traceBack(l.wires, f, from, v)
	if !from.has(v) {
		return false
	}
	w.endLeg(l, from, v)
	return true
}

// sweepThree is rejoin for three parts: it sweeps outwards from each, and puts
// the hub where their costs add up to the least.
func (w *Worker) sweepThree(bound int64) bool {
	window, least := emptyBox(), int64(0)
	for i := range w.parts {
		p, aim := &w.parts[i], w.graph.aimAt(w.parts[(i+1)%3].box, w.parts[(i+2)%3].box)
		nearest := bound
		for k := range p.entrances {
			e := &p.entrances[k]
			if cost := e.cost + w.graph.remaining(&aim, int(e.vertex.x), int(e.vertex.y), int(e.vertex.plane)); cost < bound {
				window.include(e.vertex)
				nearest = min(nearest, cost)
			}
		}
		least = max(least, nearest)
		if least >= bound {
			return false
		}
	}
	window = w.withDetours(window, bound-least)
	onward := circuit.East
	if window.top-window.bottom < window.right-window.left {
		onward = circuit.North // Long lines make quick loops.
	}
	w.loadSweep(window, onward)
	s := &w.sweep
	for i := range w.parts {
		first, last := s.seed(&w.fields[i], &w.parts[i])
		s.run(w.fields[i], first, s.lines-1)
		s.run(w.fields[i], last, 0)
	}
	hub, cheapest := -1, int32(2*bound)
	for at := range w.fields[0] {
		if cost := w.fields[0][at] + w.fields[1][at] + w.fields[2][at]; cost < cheapest {
			hub, cheapest = at, cost
		}
	}
	if hub < 0 {
		return false
	}
	v := s.vertexAt(hub/s.breadth/len(s.planes), hub/s.breadth%len(s.planes), hub%s.breadth)
	w.patch.reset(v.centre())
	for i := range w.parts {
		if !w.traceSweep(w.patch.addLeg(anchor{}), w.fields[i], &w.parts[i], v) {
			return false
		}
	}
	return true
}
