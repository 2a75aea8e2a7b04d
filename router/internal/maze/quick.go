package maze

import (
	"lambdaroute/circuit"
	"lambdaroute/router/internal/tuning"
)

// canSweep reports whether the quick search will do for a gap.
func (w *Worker) canSweep(bound int64) bool {
	return w.limits.Quick && w.graph.Lambda == 2 && bound < sweepBound && !w.gauge.IsForWideNet()
}

var passes = int(tuning.Knob("passes", 2))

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
	a, b := w.draft.joints[old.roots[0]].at, w.draft.joints[old.roots[1]].at
	v := b.Sub(a)
	if from.root == old.roots[1] {
		v = a.Sub(b)
	}
	onward := circuit.Facing(w.graph.Orientation(a, b))
	w.loadSweep(w.withDetours(window, bound-least), onward)

	s, f := &w.sweep, &w.fields[0]
	first, last := s.seed(f, from)
	end := s.lines - 1
	if [...]float64{v.X, v.Y}[onward] < 0 {
		first, last, end = last, first, 0
	}
	if passes > 2 {
		s.run(*f, last, s.lines-1-end)
		first = s.lines - 1 - end
	}
	s.run(*f, first, end)
	if passes > 1 {
		back := s.vertexAt(0, 0, 0)
		back.x, back.y = int16(to.box.left), int16(to.box.bottom)
		if end == 0 {
			back.x, back.y = int16(to.box.right), int16(to.box.top)
		}
		s.run(*f, end, min(max(s.lineOf(back), 0), s.lines-1))
	}
	var goal *entrance
	for i := range to.entrances {
		if e := &to.entrances[i]; s.window.holds(int(e.vertex.x), int(e.vertex.y)) {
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
	return w.traceSweep(*f, from, goal.vertex)
}

// hopefulEntrances returns the bounds of a part's entrances from which a box
// might be reached below the bound, and the least that it can cost.
func (w *Worker) hopefulEntrances(p *part, target box, bound int64) (hopeful box, least int64) {
	aim := w.graph.aimAt(1<<greedBits, target)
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
	b.left, b.right = max(b.left-across, limit.left), min(b.right+across, limit.right)
	b.bottom, b.top = max(b.bottom-up, limit.bottom), min(b.top+up, limit.top)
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
	w.sweep.work += int64(len(w.sweep.ahead))
}

// traceSweep adds the leg from v back to a part, and reports whether it got there.
func (w *Worker) traceSweep(f field, from *part, v vertex) bool {
	l := w.patch.addLeg(anchor{})
	l.wires, v = w.sweep.traceBack(l.wires, f, from, v)
	if !from.has(v) {
		return false
	}
	l.end = from.anchorFor(v)
	return true
}

// sweepThree is rejoin for three parts: it sweeps outwards from each, and puts
// the hub where their costs add up to the least.
func (w *Worker) sweepThree(old *survey, bound int64) bool {
	window, least := emptyBox(), int64(0)
	for i := range w.parts {
		p, aim := &w.parts[i], w.graph.aimAt(1<<greedBits, w.parts[(i+1)%3].box, w.parts[(i+2)%3].box)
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
	v := s.vertexAt(hub/s.breadth/len(w.graph.planes), hub/s.breadth%len(w.graph.planes), hub%s.breadth)
	w.patch.reset(v.centre())
	return w.traceSweep(w.fields[0], &w.parts[0], v) && w.traceSweep(w.fields[1], &w.parts[1], v) && w.traceSweep(w.fields[2], &w.parts[2], v)
}
