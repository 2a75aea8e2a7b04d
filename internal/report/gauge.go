package report

import "lambdaroute/circuit"

// quantity is what a map holds against capacity.
type quantity uint8

const (
	estimated quantity = iota
	routed
)

func (q quantity) String() string { return [...]string{"estimated", "routed"}[q] }

// level is a use in one byte, which keeps the maps of a large die small.
type level uint8

const (
	// noTracks is the level of a side with neither tracks nor wires.
	noTracks level = 0
	unused   level = 1
	// full leaves room in the byte for maxShownUse.
	full     level = unused + 160
	topLevel level = 255
)

// use returns demand over capacity, or a negative number for noTracks.
func (l level) use() float64 { return float64(int(l)-int(unused)) / float64(full-unused) }

// gauge holds demand against capacity, on one layer or several. Both are in
// ordinary wires, so that layers of different pitch add up.
type gauge struct {
	load, tracks float64
	// isOver says that a layer has overflow: the model forgives a slight excess.
	isOver bool
}

func (g *gauge) add(other gauge) {
	g.load, g.tracks, g.isOver = g.load+other.load, g.tracks+other.tracks, g.isOver || other.isOver
}

// level rounds down, but never from overfull to full.
func (g gauge) level() level {
	const roundingError = 1e-9
	switch {
	case g.tracks == 0 && g.isOver:
		return topLevel
	case g.tracks == 0:
		return noTracks
	case g.load <= 0:
		return unused
	}
	l := unused + level(min(float64(g.load/g.tracks*float64(full-unused))+roundingError, float64(topLevel-unused)))
	if g.isOver && g.load > g.tracks {
		return max(l, full+1)
	}
	return min(l, full)
}

// crossing is a layer whose wires cross the sides of one facing.
type crossing struct {
	layer, orientation int
	// wire is the demand of an ordinary wire.
	wire float64
}

// sideReader reads the figures of one side after another.
type sideReader struct {
	run      Run
	quantity quantity
	// crossings is by facing.
	crossings [2][]crossing

	// layers is parallel to the crossings of the side that was read last.
	layers, orientations []gauge
	pooled               gauge
	// overflow is in the map's unit, and price that of the dearest layer.
	overflow, price float64
	isBlocked       bool
}

func newSideReader(r Run, q quantity) *sideReader {
	s := &sideReader{run: r, quantity: q, orientations: make([]gauge, r.Map.Lambda)}
	for facing := range s.crossings {
		for i := range r.Map.Layers {
			if layer := &r.Map.Layers[i]; r.Map.Slot(r.Map.SideIndex(circuit.Side{Facing: circuit.Facing(facing)}), i+1) >= 0 {
				// A layer that takes both ways has the horizontal one first.
				orientation := layer.Orientations[min(facing, len(layer.Orientations)-1)]
				s.crossings[facing] = append(s.crossings[facing], crossing{i + 1, orientation, float64(max(layer.Use(0), 1))})
			}
		}
	}
	return s
}

func (s *sideReader) read(side circuit.Side) {
	m := s.run.Map
	index := m.SideIndex(side)
	s.layers, s.pooled, s.overflow, s.price, s.isBlocked = s.layers[:0], gauge{}, 0, 0, m.Blocked(index)
	clear(s.orientations)
	for _, c := range s.crossings[side.Facing] {
		slot := m.Slot(index, c.layer)
		load, capacity, overflow := s.run.load(s.quantity, side, c.layer, slot), m.Tracks(slot), 0.0
		switch {
		case load <= capacity:
		case s.quantity == routed:
			overflow = float64(m.Overflow(slot))
		case !s.isBlocked && load-capacity > leastDemand*c.wire: // The estimate takes no notice of walls.
			overflow = load - capacity
		}
		g := gauge{load / c.wire, capacity / c.wire, overflow > 0}
		s.layers = append(s.layers, g)
		s.orientations[c.orientation].add(g)
		s.pooled.add(g)
		s.overflow += overflow
		if s.quantity == routed && load > 0 {
			s.price = max(s.price, m.Price(slot))
		}
	}
}

// fullest returns the fullest orientation of the side that was read last.
func (s *sideReader) fullest() (orientation int, most level) {
	for k, g := range s.orientations {
		if l := g.level(); l > most {
			orientation, most = k, l
		}
	}
	return orientation, most
}

// load returns the estimated or routed demand in the slot of a side and layer.
func (r Run) load(q quantity, side circuit.Side, layer, slot int) float64 {
	switch {
	case q == routed:
		return r.Map.Load(slot)
	case r.Estimate == nil:
		return 0
	}
	return r.Estimate.Demand(r.Map, side, layer)
}

// furthest returns the last quantity that the run reached.
func (r Run) furthest() quantity {
	if r.isRouted() {
		return routed
	}
	return estimated
}
