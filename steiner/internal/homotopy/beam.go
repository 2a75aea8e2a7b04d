package homotopy

// beam is the cuts that start on a run of points and lead away to one side, as
// they reach a vertical grid line. A cut is a path of king's moves.
//
// Of all shortest cuts between two points, it is enough to follow the one that
// goes level, then diagonally, then up or down. If an obstacle is in its way,
// the cuts to and from that obstacle ask at least as much.
type beam struct {
	steps int
	// level, rising and falling are where those cuts are.
	level, rising, falling span
	// cone is where any cut of so many steps can be.
	cone span
	// gate bounds where a cut can have started, for the portals on its way.
	gate span
}

func (b beam) within(s span) (beam, bool) {
	b.level, b.rising, b.falling, b.cone = b.level.within(s), b.rising.within(s), b.falling.within(s), b.cone.within(s)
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
	b := beam{level: p.run, rising: p.run, falling: p.run, cone: p.run, gate: p.run}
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
			if next, lit := leaving.within(portal.span); lit {
				next.gate = next.gate.within(portal.widened(next.steps))
				cross(l.across(portal), next)
			}
		}
	}
	cross(p.lift, b)
}
