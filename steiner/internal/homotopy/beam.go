package homotopy

import (
	"math"
	"slices"
)

// beam is the cuts that start on a run of points and lead away to one side, as
// they reach a vertical grid line. A cut is a path of king's moves.
//
// If an obstacle lies on any shortest cut between two points, the cuts to and
// from that obstacle ask at least as much. So it is enough to follow the one
// that goes level, then diagonally, then up or down, until it meets an obstacle
// or goes round one.
type beam struct {
	start span
	steps int
	// level, rising and falling are where those cuts are.
	level, rising, falling span
	// headroom ends at the obstacles that all of them would have to go round.
	headroom span
	// cone is where any cut of so many steps can be.
	cone span
	// gate bounds where a cut can have started, for the portals on its way.
	gate span
}

func (b beam) within(s span) (beam, bool) {
	if s.high < b.start.low+b.steps {
		b.headroom.high = min(b.headroom.high, s.high)
	}
	if s.low > b.start.high-b.steps {
		b.headroom.low = max(b.headroom.low, s.low)
	}
	b.level, b.cone = b.level.within(s), b.cone.within(s)
	b.rising, b.falling = b.rising.within(s).within(span{s.low, b.headroom.high}), b.falling.within(s).within(span{b.headroom.low, s.high})
	return b, !b.level.empty() || !b.rising.empty() || !b.falling.empty()
}

// length returns that of the shortest cut to a run on the beam's line.
func (b *beam) length(to span) int { return b.steps + b.cone.gap(to) }

// starts returns the starting points that have a cut to a run of less than the length.
func (b *beam) starts(to span, length int) span {
	ends := to.widened(length - 1 - b.steps).within(b.cone)
	if length <= b.steps || ends.empty() {
		return span{1, 0}
	}
	return ends.widened(b.steps).within(b.gate)
}

// scan visits the place's own side of its cell, and then the far side of each
// cell that cuts reach within so many steps.
func (p place) scan(steps int, visit func(l *lift, side int, b *beam)) {
	b := beam{start: p.run, headroom: span{math.MinInt, math.MaxInt}, level: p.run, rising: p.run, falling: p.run, cone: p.run, gate: p.run}
	visit(p.lift, p.side, &b)
	far := 1 - p.side
	var cross func(l *lift, entering beam)
	cross = func(l *lift, entering beam) {
		entering.steps++
		entering.rising, entering.falling = entering.rising.hull(entering.level).shifted(1), entering.falling.hull(entering.level).shifted(-1)
		entering.cone = entering.cone.widened(1)
		leaving, lit := entering.within(l.span)
		if !lit || leaving.steps > steps {
			return
		}
		b = leaving
		visit(l, far, &b)
		for _, portal := range l.portals[far] {
			if next, lit := leaving.within(portal.span); lit && leaving.steps < l.horizon(portal) {
				next.gate = next.gate.within(portal.widened(next.steps))
				cross(l.across(portal), next)
			}
		}
	}
	cross(p.lift, b)
}

// horizon returns the length from which on a cut need not pass a portal. Going
// from one of the portal's ends instead leaves out more steps than nets, so what
// lies beyond asks nothing that is not asked already.
func (l *lift) horizon(p *portal) int {
	nodes := p.nodes[p.sideOf(l.cell)]
	// An end may be a terminal, which is one more net.
	clearances := clearance(l.distance(nodes[0])) + clearance(l.distance(nodes[len(nodes)-1])) + 2
	return (clearances+p.high-p.low)/2 + 1
}

// clearance returns the king's moves that a net must keep from an obstacle that
// is so many steps from it in the dual tree.
func clearance(apart int) int { return (apart + 1) / 2 }

// openRuns returns the parts of a run on a gate's portal that are far enough
// from every obstacle. Short cuts bar most points, so only those that they leave
// are given long ones.
func openRuns(gate *lift, run span) []span {
	open := []span{run}
	bar := func(b *beam, obstacle span, apart int) {
		if barred := b.starts(obstacle, clearance(apart)); !barred.empty() {
			open = without(open, barred)
		}
	}
	visit := func(l *lift, side int, b *beam) {
		for _, w := range l.walls[side] {
			bar(b, w.span, l.distance(w.face))
		}
		for _, m := range l.marks[side] {
			bar(b, m.span, l.distanceToOwner(m))
		}
	}
	const short = 4
	for _, steps := range [2]int{short, math.MaxInt} {
		for _, l := range [2]*lift{gate, gate.parent} {
			for _, start := range slices.Clone(open) {
				place{l, 1 - gate.via.sideOf(l.cell), start}.scan(steps, visit)
			}
		}
	}
	return open
}

// without takes a span out of some runs, in place.
func without(runs []span, gone span) []span {
	for i := len(runs) - 1; i >= 0; i-- {
		if run := runs[i]; run.gap(gone) == 0 {
			rest := [2]span{{run.low, gone.low - 1}, {gone.high + 1, run.high}}
			runs = slices.Replace(runs, i, i+1, slices.DeleteFunc(rest[:], span.empty)...)
		}
	}
	return runs
}
