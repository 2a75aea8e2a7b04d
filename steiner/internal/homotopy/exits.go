package homotopy

import "slices"

// markTerminals marks them, and the points that their wires must take because
// none may run along a module. It returns a cut if a terminal has no way out.
func (n *net) markTerminals() *Cut {
	for i, t := range n.terminals {
		t.mark(terminalMark)
		if !t.onModule || len(n.terminals) == 1 {
			continue
		}
		switch exits := t.exits(); len(exits) {
		case 0:
			return shutIn(n.Terminals[i])
		case 1:
			exits[0].mark(exitMark)
		default:
			// A corner has two, but only one of them leads to a terminal next to it.
			for _, exit := range exits {
				if n.hasTerminalBeside(t, exit) {
					exit.mark(exitMark)
				}
			}
		}
	}
	return nil
}

// exits returns the neighbours of a terminal on a module that a wire can go to.
func (t terminal) exits() (exits []place) {
	y := t.run.low
	for _, p := range t.both() {
		if p.low < y && y < p.high {
			exits = append(exits, place{p.lift, 1 - p.side, p.run})
		}
	}
	if p := t.portalAt(t.side, float64(y)); p != nil {
		next := y + 1
		if y == p.high {
			next = y - 1
		}
		exits = append(exits, place{t.lift, t.side, span{next, next}})
	}
	return exits
}

// hasTerminalBeside reports whether the next point from a corner, along the
// side that an exit leads away from, is a terminal of the same lift.
func (n *net) hasTerminalBeside(corner terminal, exit place) bool {
	for _, own := range corner.both() {
		// The side of the module is the cell's top or bottom, or else its wall.
		onWall := own.low < own.run.low && own.run.low < own.high
		if onWall != (exit.run == own.run) {
			continue
		}
		beside := place{own.lift, 1 - own.side, own.run}
		if onWall {
			beside = place{own.lift, own.side, own.run.shifted(1)}
			if own.portalAt(own.side, float64(own.run.low)).low == own.run.low {
				beside.run = own.run.shifted(-1)
			}
		}
		return slices.ContainsFunc(n.terminals, func(t terminal) bool { return slices.Contains(t.both(), beside) })
	}
	return false
}
