package check

import (
	"context"
	"fmt"

	"lambdaroute/circuit"
)

// maxContestPins is the size of the largest net that the contests ask to route.
const maxContestPins = 1000

// Node is a tile on a layer. Layers count from 1.
type Node struct{ X, Y, Layer int32 }

func (n Node) String() string { return fmt.Sprintf("tile (%d, %d) on layer %d", n.X, n.Y, n.Layer) }

func (n Node) tile() circuit.Tile { return circuit.Tile{X: int(n.X), Y: int(n.Y)} }

// Segment is a straight wire, or a stack of vias, in a contest solution.
type Segment struct{ From, To Node }

// ContestRoute is what a contest solution says about one net.
type ContestRoute struct {
	Net      string
	Segments []Segment
}

// Contest scores a solution by the rules of the ISPD 2008 contest: vias are
// explicit, segments join wherever they touch, a repeated segment is charged
// again, and a pin must be reached on its own layer. A net within one tile, or
// with over 1,000 pins, needs no route.
func Contest(ctx context.Context, c *circuit.Circuit, solution []ContestRoute) (*Report, error) {
	t, err := newTally(c, circuit.Architecture{Lambda: 2})
	if err != nil {
		return nil, err
	}
	places, err := t.matchNames(c, len(solution), func(i int) string { return solution[i].Net })
	if err != nil {
		return nil, err
	}
	s := segmentChecker{tally: t}
	for i, place := range places {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.net, s.nodes = &c.Nets[i], emptied(s.nodes)
		s.pieces.reset()
		if place >= 0 {
			for _, segment := range solution[place].Segments {
				s.checkSegment(segment)
			}
		}
		s.checkConnection()
	}
	return t.finish(t.lengthOfCrossings()), nil
}

type segmentChecker struct {
	*tally
	net    *circuit.Net // the one being checked
	nodes  map[Node]int // that its segments touch, and their numbers in pieces
	pieces pieces
}

func (s *segmentChecker) checkSegment(segment Segment) {
	a, b := segment.From, segment.To
	if !s.hasNode(a) || !s.hasNode(b) {
		s.fault(s.net.Name, OutsideDie, "the segment from %v to %v leaves the %d × %d tiles on %d layers", a, b, s.grid.Columns, s.grid.Rows, s.stack.layers)
		return
	}
	if a.X > b.X || a.Y > b.Y || a.Layer > b.Layer {
		a, b = b, a
	}
	var step Node
	switch [...]bool{a.X != b.X, a.Y != b.Y, a.Layer != b.Layer} {
	case [...]bool{true, false, false}:
		step.X = 1
	case [...]bool{false, true, false}:
		step.Y = 1
	case [...]bool{false, false, true}:
		step.Layer = 1
	default:
		s.fault(s.net.Name, BadOrientation, "the segment from %v to %v must change exactly one of column, row and layer", segment.From, segment.To)
		return
	}
	for first := s.number(a); a != b; {
		s.takeStep(a, step)
		a = Node{a.X + step.X, a.Y + step.Y, a.Layer + step.Layer}
		s.pieces.join(s.number(a), first)
	}
}

func (s *segmentChecker) takeStep(from, step Node) {
	if step.Layer != 0 {
		s.Vias++
		return
	}
	side, layer := circuit.Side{Tile: from.tile(), Facing: circuit.East}, int(from.Layer)
	if step.Y != 0 {
		side.Facing = circuit.North
	}
	s.cross(side)
	s.charge(side, layer, s.stack.wireSize(s.net.Width, layer))
}

func (s *segmentChecker) hasNode(n Node) bool {
	return s.grid.HasTile(n.tile()) && n.Layer >= 1 && int(n.Layer) <= s.stack.layers
}

func (s *segmentChecker) number(n Node) int {
	number, known := s.nodes[n]
	if !known {
		number = s.pieces.add()
		s.nodes[n] = number
	}
	return number
}

func (s *segmentChecker) checkConnection() {
	switch gap := s.gap(); {
	case gap == "":
	case len(s.net.Pins) > maxContestPins:
		s.ExemptNets++
	default:
		s.fault(s.net.Name, Open, "%s", gap)
	}
}

// gap says why the net is open, and is empty if it is not.
func (s *segmentChecker) gap() string {
	if len(s.nodes) == 0 {
		if fitsOneTile(s.grid, s.net) {
			return ""
		}
		return "it has no segments"
	}
	missed, isMissed := firstMissedPin(s.net, func(pin circuit.Pin) bool {
		_, touched := s.nodes[s.pinNode(pin)]
		return touched
	})
	switch {
	case isMissed:
		return fmt.Sprintf("no segment reaches the pin in %v", s.pinNode(missed))
	case s.pieces.count > 1:
		return fmt.Sprintf("its segments form %d pieces", s.pieces.count)
	}
	return ""
}

func (s *segmentChecker) pinNode(pin circuit.Pin) Node {
	tile := s.grid.TileAt(pin.At)
	return Node{int32(tile.X), int32(tile.Y), int32(pin.Layer)}
}
