package check

import (
	"context"
	"errors"

	"lambdaroute/circuit"
)

// ScoredReport is the verdict on an ISPD 2024 solution. It is legal where that
// contest's evaluator finds it valid.
type ScoredReport struct {
	*Report
	Score circuit.Score
	// Lax has the first of the faults that the evaluator lets through, though they
	// may lower the score, and LaxCount counts all of them.
	Lax      []Fault
	LaxCount int
}

// ISPD2024 scores a solution by the rules of that contest. Every net must be
// listed, a wire must follow its layer from its low end, and nothing is merged:
// a segment or a net that is given twice pays twice.
func ISPD2024(ctx context.Context, c *circuit.Circuit, solution []ContestRoute) (*ScoredReport, error) {
	if c.Scoring == nil || c.ViaRule != circuit.ViasAsISPD2024 {
		return nil, errors.New("the circuit has no ISPD 2024 score: use Contest")
	}
	t, err := newTally(c, circuit.Architecture{Lambda: 2})
	if err != nil {
		return nil, err
	}
	nets, listed := make(map[string]int, len(c.Nets)), make([]bool, len(c.Nets))
	for i := range c.Nets {
		nets[c.Nets[i].Name] = i
	}
	s := scoreChecker{tally: t}
	for _, route := range solution {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		i, known := nets[route.Net]
		if !known {
			s.lax.fault(route.Net, UnknownNet, "the circuit has no such net, so its route is skipped")
			continue
		}
		if listed[i] {
			s.lax.fault(route.Net, RepeatedNet, "it is listed again, and pays for both routes")
		}
		s.net, listed[i] = &c.Nets[i], true
		s.checkNet(route.Segments)
	}
	for i := range c.Nets {
		if !listed[i] {
			t.fault(c.Nets[i].Name, Open, "it is not listed")
		}
	}
	report := t.finish(0)
	return &ScoredReport{Report: report, Score: t.score(), Lax: s.lax.Faults, LaxCount: s.lax.FaultCount}, nil
}

type scoreChecker struct {
	*tally
	lax Report
	net *circuit.Net // the one being checked
	// held has the nodes that its segments touch, and numbers their places there.
	held    []heldNode
	numbers map[Node]int
	pieces  pieces // of held
}

type heldNode struct {
	Node
	// hasVia says that a via climbs from it.
	hasWire, hasVia bool
}

func (s *scoreChecker) checkNet(segments []Segment) {
	s.held, s.numbers = s.held[:0], emptied(s.numbers)
	s.pieces.reset()
	faults := s.FaultCount
	for _, segment := range segments {
		s.checkSegment(segment)
	}
	for _, n := range s.held {
		if n.hasVia && !n.hasWire {
			s.passLayer(n.tile(), int(n.Layer))
		}
	}
	if s.FaultCount == faults && len(s.net.Pins) > 1 {
		s.checkConnection()
	}
}

func (s *scoreChecker) checkSegment(segment Segment) {
	a, b := segment.From, segment.To
	fail := func(r *Report, kind FaultKind, reason string) {
		r.fault(s.net.Name, kind, `the segment "%d %d %d %d %d %d" %s`, a.X, a.Y, a.Layer-1, b.X, b.Y, b.Layer-1, reason)
	}
	isOnGrid := func(n Node) bool { return s.grid.HasTile(n.tile()) && n.Layer >= 1 && int(n.Layer) <= s.stack.layers }
	switch isVia := a.X == b.X && a.Y == b.Y; {
	case !isOnGrid(a) || !isOnGrid(b):
		fail(s.Report, OutsideDie, "leaves the grid")
	case isVia && a.Layer > b.Layer:
		fail(&s.lax, BadOrientation, "is a via written downward, which is dropped")
	case isVia && a.Layer < b.Layer:
		s.addVia(a, b)
	case isVia || a.Layer != b.Layer || a.X != b.X && a.Y != b.Y:
		fail(s.Report, BadOrientation, "must change exactly one of column, row and layer")
	case s.stack.isClosed(int(a.Layer)):
		fail(s.Report, WrongLayer, "lies on a layer that takes no wires")
	case (a.X == b.X) != (s.facing(a) == circuit.North):
		fail(s.Report, WrongLayer, "runs against its layer's direction")
	case a.X > b.X || a.Y > b.Y:
		fail(s.Report, BadOrientation, "must have its low end first")
	default:
		s.addWire(a, b)
	}
}

// facing returns the sides that the wires of a node's layer cross.
func (s *scoreChecker) facing(n Node) circuit.Facing { return facingOf(s.stack.c.Layers[n.Layer-1]) }

// along returns the next node in the direction of n's layer.
func (s *scoreChecker) along(n Node) Node {
	if s.facing(n) == circuit.North {
		return Node{n.X, n.Y + 1, n.Layer}
	}
	return Node{n.X + 1, n.Y, n.Layer}
}

func (n Node) above() Node { return Node{n.X, n.Y, n.Layer + 1} }

func (s *scoreChecker) addVia(from, to Node) {
	for n := from; n != to; n = n.above() {
		foot := s.hold(n)
		s.held[foot].hasVia = true
		s.pieces.join(s.hold(n.above()), foot)
		s.climb(n.tile(), int(n.Layer))
	}
}

func (s *scoreChecker) addWire(from, to Node) {
	first := s.hold(from)
	s.held[first].hasWire = true
	for n := from; n != to; n = s.along(n) {
		side, next := circuit.Side{Tile: n.tile(), Facing: s.facing(n)}, s.hold(s.along(n))
		s.cross(side)
		s.charge(side, int(n.Layer), 1)
		s.held[next].hasWire = true
		s.pieces.join(next, first)
	}
}

func (s *scoreChecker) hold(n Node) int {
	number, known := s.numbers[n]
	if !known {
		number = s.pieces.add()
		s.numbers[n], s.held = number, append(s.held, heldNode{Node: n})
	}
	return number
}
