package homotopy

import (
	"errors"
	"fmt"
	"math"

	"lambdaroute/geometry"
)

// net is a Net in its cover.
type net struct {
	Net
	index     int
	terminals []terminal
	// lifts are those that it passes through, parents first.
	lifts []*lift
}

// terminal is on the boundary of its lift, or tied to that by a step to the
// wall round the grid.
type terminal struct {
	place
	onModule bool
	anchor   gridPoint
}

// locate returns a terminal in a new lift of its cell.
func (s *space) locate(at gridPoint) (terminal, error) {
	before, after := s.cellAt(at.x-1, at.y), s.cellAt(at.x, at.y)
	c, side := after, left
	if c == nil {
		c, side = before, right
	}
	if c == nil {
		return terminal{}, errors.New("is inside a module: move it onto a side that is free")
	}
	through := c.portalAt(side, float64(at.y))
	t := terminal{onModule: through == nil || through.low == at.y || through.high == at.y, anchor: at}
	switch {
	case through == nil && before != nil && after != nil:
		return terminal{}, errors.New("is where two modules meet at their corners: move it")
	case t.onModule:
	case at.x == 0:
		c, side, t.anchor.x = before, right, -1
	case at.x == s.width:
		t.anchor.x++
	case at.y == 0:
		t.anchor.y--
	case at.y == s.height:
		t.anchor.y++
	default:
		return terminal{}, errors.New("is on no border: move it onto that of the grid or of a module")
	}
	t.place = place{&lift{cell: c}, side, span{at.y, at.y}}
	return t, nil
}

// trace follows a net's paths through the cover. It finds the lift of each
// terminal, and the ports of the lifts between them.
func (s *space) trace(n *net) error {
	for _, p := range n.Terminals {
		t, err := s.locate(onGrid(p))
		if err != nil {
			return fmt.Errorf("terminal %g,%g %w", p.X, p.Y, err)
		}
		n.terminals = append(n.terminals, t)
	}
	at := n.terminals[0].lift
	for i, path := range n.Paths {
		for j, to := range path[1:] {
			at = at.follow(snapped(path[j]), snapped(to))
			if at == nil {
				return fmt.Errorf("path %d crosses a module between %g,%g and %g,%g: lead it round", i+1, path[j].X, path[j].Y, to.X, to.Y)
			}
		}
		end := &n.terminals[(i+1)%len(n.terminals)]
		if at.cell != end.cell {
			at = at.across(end.portalAt(end.side, float64(end.run.low)))
		}
		if i+1 == len(n.terminals) && at != end.lift {
			return errors.New("its paths make a loop around a module: lead them all along one side of it")
		}
		end.lift = at
	}
	n.findPorts()
	return nil
}

// follow returns the lift in which a straight line ends, or nil if it enters a module.
func (l *lift) follow(from, to geometry.Point) *lift {
	if from.X == to.X {
		return l.climb(to)
	}
	for at := from; at.X != to.X; {
		strip, side, next := math.Floor(at.X), right, min(math.Floor(at.X)+1, to.X)
		if to.X < from.X {
			strip, side, next = math.Ceil(at.X)-1, left, max(math.Ceil(at.X)-1, to.X)
		}
		if l.x != int(strip) {
			p := l.portalAt(side, at.Y)
			if p == nil {
				return nil
			}
			l = l.across(p)
		}
		at = geometry.Point{X: next, Y: from.Y + float64((to.Y-from.Y)*((next-from.X)/(to.X-from.X)))}
		if !l.reaches(at.Y) {
			return nil
		}
	}
	return l
}

// climb is follow for a vertical line. On a grid line, that may go on along a
// module's side, in the next cell.
func (l *lift) climb(to geometry.Point) *lift {
	for !l.reaches(to.Y) {
		end := l.nearest(int(math.Round(to.Y)))
		if to.X != math.Round(to.X) {
			return nil
		}
		p := l.portalAt(int(to.X)-l.x, float64(end))
		if p == nil {
			return nil
		}
		l = l.across(p)
		if to.Y > float64(end) && l.high == end || to.Y < float64(end) && l.low == end {
			return nil
		}
	}
	return l
}

// snapped puts a coordinate on a grid line if it is within rounding of one.
func snapped(p geometry.Point) geometry.Point {
	snap := func(x float64) float64 {
		if math.Abs(x-math.Round(x)) <= tolerance {
			return math.Round(x)
		}
		return x
	}
	return geometry.Point{X: snap(p.X), Y: snap(p.Y)}
}
