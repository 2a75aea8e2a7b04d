package gridfile

import (
	"slices"
	"strings"

	"lambdaroute/circuit"
)

const (
	// Slabs double between these sizes, so that a small file stays small and a
	// large one wastes little.
	firstSlab, largestSlab = 1 << 8, 1 << 16
	// trustFactor is how far a list may grow ahead of the data.
	trustFactor = 16
	cacheLine   = 64
)

// Grow returns the list with more room. It never trusts the declared length
// beyond trustFactor times the room that has been filled, yet arrives at
// exactly that length having copied only a small part.
func Grow[T any](list []T, declared int) []T {
	size := declared
	for size > trustFactor*max(cap(list)+1, firstSlab) {
		size /= trustFactor
	}
	return append(make([]T, 0, size), list...)
}

// Store keeps names and pins in slabs, which spares two allocations a net.
type Store struct {
	names strings.Builder
	pins  []circuit.Pin // pins[taken:] belong to the net being read
	taken int
	_     [cacheLine]byte // keeps the stores of two cores apart
}

func nextSlab(last int) int { return min(max(2*last, firstSlab), largestSlab) }

// Name returns text as a string.
func (s *Store) Name(text []byte) string {
	if size := s.names.Cap(); s.names.Len()+len(text) > size {
		s.names.Reset()
		s.names.Grow(nextSlab(size) + len(text))
	}
	start := s.names.Len()
	s.names.Write(text)
	return s.names.String()[start:]
}

// AddPin adds a pin to the net being read.
func (s *Store) AddPin(pin circuit.Pin) {
	if len(s.pins) == cap(s.pins) {
		begun := s.pins[s.taken:]
		s.pins, s.taken = append(make([]circuit.Pin, 0, nextSlab(cap(s.pins))+2*len(begun)), begun...), 0
	}
	s.pins = append(s.pins, pin)
}

// TakePins returns the pins added since it was last called.
func (s *Store) TakePins() []circuit.Pin {
	if s.taken == len(s.pins) {
		return nil
	}
	pins := slices.Clip(s.pins[s.taken:])
	s.taken = len(s.pins)
	return pins
}
