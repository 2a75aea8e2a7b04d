package linesearch

import (
	"math"

	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/ripup"
)

// chooseLines picks each family's lines, and prices their lanes.
func (s *Search) chooseLines() {
	s.lines, s.sums, s.laneLayers = s.lines[:0], s.sums[:0], s.laneLayers[:0]
	s.isFlat = !s.graph.Store.ChargesVias()
	closest := s.closestSpacing()
	for k := range s.families {
		f := &s.families[k]
		// A family that only leads too far from the goal gets no lines, but is no reason to turn back.
		isWorthLines := len(f.layers) > 0 && s.meetsAny(k)
		f.first, f.isOpen = len(s.lines), len(f.layers) > 0 && !isWorthLines
		if isWorthLines {
			var along span
			along, f.useful = s.findBorders(k)
			s.listOwnOffsets(k)
			s.listParallels(k, closest, along)
			for _, offset := range s.offsets {
				s.addLine(k, offset, s.clip(along, offset))
			}
		}
		f.end = len(s.lines)
		s.isFlat = s.isFlat && len(f.layers) <= 1
	}
}

// closestSpacing returns how far apart parallel lines must be for all vertices to have room.
func (s *Search) closestSpacing() float64 {
	families, lanes := 0, 0
	for k := range s.families {
		if layers := len(s.families[k].layers); layers > 0 {
			families, lanes = families+1, lanes+layers
		}
	}
	// At a spacing of one tile, each lane has up to two vertices a tile for each other family.
	w := s.query.Window
	tiles := float64(float64(w.Right-w.Left+1) * float64(w.Top-w.Bottom+1))
	return math.Sqrt(2 * tiles * float64(lanes*max(families-1, 1)) / MostVertices)
}

// listOwnOffsets lists the lines through the roots and along the old wires. With
// them, a path can end at a root without a jog, and keep any part of the old one.
func (s *Search) listOwnOffsets(k int) {
	f := &s.graph.Families[k]
	s.offsets, s.ownSteps = s.offsets[:0], s.ownSteps[:0]
	add := func(offset, _ float64) {
		if len(s.offsets) < s.query.Lines.Most+len(s.subtrees) && s.families[k].useful.holds(offset) && !isNear(s.offsets, offset, samePlace) {
			s.offsets = append(s.offsets, offset)
		}
	}
	for i := range s.subtrees {
		add(f.Locate(s.subtrees[i].root()))
	}
	// An old wire may overflow by a sliver that its steps do not show. It would then win
	// every search, so every other thorough one does without.
	keepsOld := s.query.Care != ripup.Thorough || s.query.Draw>>31 == 0
	for i := range s.oldWires {
		if stretch, ok := f.StretchOf(&s.oldWires[i]); ok {
			s.ownSteps = append(s.ownSteps, stretch)
			if keepsOld {
				add(stretch.Offset, 0)
			}
		}
	}
	for i := range s.subtrees {
		for _, place := range s.subtrees[i].nodes[1:s.subtrees[i].roots] {
			add(f.Locate(place.At))
		}
	}
	if s.query.Lines.Midway {
		// On this line, a Z leaves both of its ends on the layer next to their pins.
		first, _ := f.Locate(s.subtrees[0].root())
		second, _ := f.Locate(s.subtrees[1].root())
		add(float64((first+second)/2), 0)
	}
}

func isNear(offsets []float64, offset, distance float64) bool {
	for _, other := range offsets {
		if math.Abs(other-offset) < distance {
			return true
		}
	}
	return false
}

// listParallels lists evenly spaced lines. Where a family has too many, it takes
// one of every two or three. A thorough search takes the cheapest of them. Otherwise
// the query's draw picks, so that all have their turn over the rounds.
func (s *Search) listParallels(k int, closest float64, along span) {
	// A parallel this close to one of the net's own lines, in pitches, offers nothing new.
	const tooClose = 0.3
	const places = graph.StoredPerTile
	offsets, pitch, draw := s.families[k].useful, s.query.Lines.Pitch, s.query.Draw>>(2*k)
	start := float64(float64(draw%places) / places)
	// Wires between centres take whole tracks and halves, which fill a slot without a gap.
	// Where all wires can, a thorough search also takes the lines half way between.
	if s.graph.Families[k].JoinsCentres() {
		start = 0
		if s.query.Care < ripup.Thorough || !s.graph.JoinsCentres() {
			pitch = 1
		}
	}
	skip := math.Floor(max((offsets.high-offsets.low)/float64(s.query.Lines.Most), closest)/pitch) + 1
	own, spacing := len(s.offsets), float64(skip*pitch)
	if skip > 1 && s.query.Care >= ripup.Thorough {
		for first := start + float64(math.Ceil((offsets.low-start)/pitch)*pitch); first <= offsets.high; first += spacing {
			offset := s.cheapestAmong(k, span{first, min(first+spacing-pitch, offsets.high)}, pitch, along, s.offsets[:own])
			if !isNear(s.offsets[:own], offset, tooClose*pitch) {
				s.offsets = append(s.offsets, offset)
			}
		}
		return
	}
	start += float64(float64(draw/places%uint32(skip)) * pitch)
	for offset := start + float64(math.Ceil((offsets.low-start)/spacing)*spacing); offset <= offsets.high; offset += spacing {
		if !isNear(s.offsets[:own], offset, tooClose*pitch) {
			s.offsets = append(s.offsets, offset)
		}
	}
}

// cheapestAmong returns the offset of the line, not yet taken, whose steps cost least on
// average. That is the one that leads through the gap in a wall, if any does.
func (s *Search) cheapestAmong(k int, offsets span, pitch float64, along span, taken []float64) (best float64) {
	best, least := offsets.low, int64(math.MaxInt64)
	for offset := offsets.low; offset <= offsets.high+samePlace; offset += pitch {
		if isNear(taken, offset, pitch) {
			continue
		}
		l, isInRegion := lineAt(k, offset, s.clip(along, offset))
		for i := 0; isInRegion && i < len(s.families[k].layers); i++ {
			s.priceLane(&graph.Lane{Family: &s.graph.Families[k], Offset: offset, Layer: s.families[k].layers[i]}, &l)
			sum := int64(0)
			for _, cost := range s.steps {
				sum += int64(cost)
			}
			if mean := sum / int64(l.steps); mean < least {
				best, least = offset, mean
			}
		}
	}
	return best
}
