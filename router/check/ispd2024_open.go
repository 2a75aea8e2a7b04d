package check

import (
	"fmt"
	"slices"

	"lambdaroute/circuit"
)

// checkConnection first asks for one piece of metal that reaches every pin, and
// failing that applies the evaluator's test.
func (s *scoreChecker) checkConnection() {
	starts := s.numbersOfFirstPin()
	if slices.ContainsFunc(starts, func(start int) bool { return s.gapFrom(start) == "" }) {
		return
	}
	if len(starts) == 0 {
		s.fault(s.net.Name, Open, "%s", s.describeGap(s.net.Pins[0]))
		return
	}
	gap := s.gapFrom(starts[0])
	for _, start := range starts {
		s.pieces.join(start, starts[0])
	}
	for i, n := range s.held {
		if above, isHeld := s.numbers[n.above()]; isHeld {
			s.pieces.join(i, above)
		}
		if next, isHeld := s.numbers[s.along(n.Node)]; isHeld && !s.stack.isClosed(int(n.Layer)) {
			s.pieces.join(i, next)
		}
	}
	if stillOpen := s.gapFrom(starts[0]); stillOpen != "" {
		s.fault(s.net.Name, Open, "%s", stillOpen)
	} else {
		s.lax.fault(s.net.Name, Open, "%s, but the evaluator joins neighbouring tiles and layers, and the first pin's access points, for nothing", gap)
	}
}

func (s *scoreChecker) numbersOfFirstPin() (numbers []int) {
	add := func(place circuit.Pin) {
		if number, isHeld := s.numberOf(place); isHeld {
			numbers = append(numbers, number)
		}
	}
	add(s.net.Pins[0])
	for _, a := range s.net.Alternatives {
		if a.Of == 0 {
			add(a.Place)
		}
	}
	return numbers
}

func (s *scoreChecker) numberOf(place circuit.Pin) (number int, isHeld bool) {
	tile := s.grid.TileAt(place.At)
	number, isHeld = s.numbers[Node{int32(tile.X), int32(tile.Y), int32(place.Layer)}]
	return number, isHeld
}

// gapFrom names a pin that the piece of a held node misses, or is empty.
func (s *scoreChecker) gapFrom(start int) string {
	missed, isMissed := firstMissedPin(s.net, func(place circuit.Pin) bool {
		number, isHeld := s.numberOf(place)
		return isHeld && s.pieces.root(number) == s.pieces.root(start)
	})
	if !isMissed {
		return ""
	}
	return s.describeGap(missed)
}

func (s *scoreChecker) describeGap(pin circuit.Pin) string {
	tile := s.grid.TileAt(pin.At)
	return fmt.Sprintf("no metal joins the pin at (%d, %d, %d) to the others", pin.Layer-1, tile.X, tile.Y)
}
