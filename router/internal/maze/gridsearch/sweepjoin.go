package gridsearch

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/router/internal/maze/ripup"
)

// sweepTwo joins two subtrees by a sweep from one to the other.
func (s *Search) sweepTwo(bound int64, turnsBack bool) bool {
	to, from := &s.subtrees[0], &s.subtrees[1]
	sources, least := s.hopefulTerminals(from, &to.box, bound)
	if least >= bound {
		return false
	}
	window, _ := s.hopefulTerminals(to, &sources, bound)
	if window.left > window.right {
		return false
	}
	window.includeTile(sources.left, sources.bottom)
	window.includeTile(sources.right, sources.top)
	window.high = max(window.high, sources.high)
	v := to.root.Sub(from.root)
	onward := circuit.East
	if math.Abs(v.Y) > math.Abs(v.X) {
		onward = circuit.North
	}
	s.loadSweep(s.withDetours(window, bound-least), onward)

	sweep, d := &s.sweep, &s.distances[0]
	first, last := sweep.seed(d, from)
	start, end := 0, sweep.lines-1
	arrival := vertex{x: int16(to.box.left), y: int16(to.box.bottom)}
	if [...]float64{v.X, v.Y}[onward] < 0 {
		first, last, start, end = last, first, end, start
		arrival = vertex{x: int16(to.box.right), y: int16(to.box.top)}
	}
	if turnsBack {
		// The way out of a crowded spot may lead away from the goal, as may the way in.
		sweep.run(*d, last, start)
		sweep.run(*d, start, end)
		sweep.run(*d, end, min(max(sweep.lineOf(arrival), 0), sweep.lines-1))
	} else {
		sweep.run(*d, first, end)
	}
	var goal *terminal
	for i := range to.terminals {
		if e := &to.terminals[i]; sweep.holds(e.vertex) {
			if cost := sweep.costAt(*d, e); cost < bound {
				goal, bound = e, cost
			}
		}
	}
	if goal == nil {
		return false
	}
	s.star.Reset(goal.vertex.centre())
	s.star.AddLeg(to.contactOf(goal))
	return s.traceSweep(*d, from, goal.vertex)
}

// hopefulTerminals returns the bounds of a subtree's terminals from which a box
// might be reached below the bound, and the least that it can cost.
func (s *Search) hopefulTerminals(p *subtree, target *box, bound int64) (hopeful box, least int64) {
	g := s.grid
	vias := g.viaBounds[target.low*len(g.planes)+target.high]
	hopeful, least = emptyBox(), bound
	for i := range p.terminals {
		e := &p.terminals[i]
		x, y, plane := int(e.vertex.x), int(e.vertex.y), int(e.vertex.plane)
		dx, dy := target.offsets(x, y)
		if cost := e.cost + g.distance(dx, dy) + viasFrom(vias, plane, dx, dy); cost < bound {
			hopeful.include(x, y, plane)
			least = min(least, cost)
		}
	}
	return hopeful, least
}

// withDetours widens a box as far as a path can go out and back for a cost,
// within the search's window.
func (s *Search) withDetours(b box, cost int64) box {
	across, up, limit := int(cost/(2*s.grid.stepCost[0])), int(cost/(2*s.grid.stepCost[1])), &s.aStar.window
	b.left, b.right = max(b.left-across, limit.left), min(b.right+across, limit.right)
	b.bottom, b.top = max(b.bottom-up, limit.bottom), min(b.top+up, limit.top)
	// The least cost may already count on the next plane, for its direction.
	next := min(b.high+1, len(s.grid.planes)-1)
	for b.high = next; b.high+1 < len(s.grid.planes) && 2*s.grid.viasBetween(next, b.high+1) < cost; {
		b.high++
	}
	return b
}

func (s *Search) loadSweep(window box, onward circuit.Facing) {
	s.sweep.load(window, onward)
	for _, e := range s.ripUp.Wires {
		s.sweep.ripUp(s.ripUp.Mesh.WireFrom(e))
	}
	if s.grid.store.ChargesVias() {
		s.sweep.loadVias()
		for _, e := range s.ripUp.Wires {
			s.sweep.ripUpVias(s.ripUp.Mesh.WireFrom(e))
		}
	}
}

// traceSweep adds the leg from v back to a subtree, and reports whether it got there.
func (s *Search) traceSweep(d distances, from *subtree, v vertex) bool {
	leg := s.star.AddLeg(ripup.Contact{})
	v = s.sweep.traceBack(leg, d, from, v)
	if !from.has(v) {
		return false
	}
	leg.End = from.contactAt(v)
	return true
}

// sweepThree joins three subtrees: it sweeps outwards from each, and puts
// the hub where their costs add up to the least.
func (s *Search) sweepThree(bound int64) bool {
	window, least := emptyBox(), int64(0)
	for i := range s.subtrees {
		p, aim := &s.subtrees[i], s.grid.aimAt(s.subtrees[(i+1)%3].box, s.subtrees[(i+2)%3].box)
		nearest := bound
		for k := range p.terminals {
			e := &p.terminals[k]
			if cost := e.cost + s.grid.remaining(&aim, int(e.vertex.x), int(e.vertex.y), int(e.vertex.plane)); cost < bound {
				window.include(int(e.vertex.x), int(e.vertex.y), int(e.vertex.plane))
				nearest = min(nearest, cost)
			}
		}
		least = max(least, nearest)
		if least >= bound {
			return false
		}
	}
	window = s.withDetours(window, bound-least)
	onward := circuit.East
	if window.top-window.bottom < window.right-window.left {
		onward = circuit.North // Long lines make quick loops.
	}
	s.loadSweep(window, onward)
	sweep := &s.sweep
	for i := range s.subtrees {
		first, last := sweep.seed(&s.distances[i], &s.subtrees[i])
		sweep.run(s.distances[i], first, sweep.lines-1)
		sweep.run(s.distances[i], last, 0)
	}
	hub, cheapest := -1, int32(2*bound)
	for at := range s.distances[0] {
		if cost := s.distances[0][at] + s.distances[1][at] + s.distances[2][at]; cost < cheapest {
			hub, cheapest = at, cost
		}
	}
	if hub < 0 {
		return false
	}
	v := sweep.vertexAt(hub/sweep.row/len(sweep.planes), hub/sweep.row%len(sweep.planes), hub%sweep.row)
	s.star.Reset(v.centre())
	for i := range s.subtrees {
		if !s.traceSweep(s.distances[i], &s.subtrees[i], v) {
			return false
		}
	}
	return true
}
