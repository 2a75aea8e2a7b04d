package linesearch

import (
	"math"
	"slices"

	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/ripup"
)

// line is one of the graph's, cut to the region. It has a lane on each of its family's layers.
type line struct {
	family int
	offset float64
	along  span
	// It has so many steps, from the first on.
	first, steps int
	// firstLane is the number of its lowest lane, and sums the place of that lane's sums.
	firstLane, sums int32
	// At 0 along it lies in this bucket.
	bucket, bucketsPerStep float64
}

// chooseLines picks each family's lines, and prices their lanes.
func (s *Search) chooseLines() {
	s.lines, s.sums, s.laneLayers = s.lines[:0], s.sums[:0], s.laneLayers[:0]
	s.isFlat = !s.graph.Store.ChargesVias()
	closest := s.closestSpacing()
	for k := range s.families {
		f := &s.families[k]
		f.first, f.isOpen = len(s.lines), false
		if len(f.layers) > 0 {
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
	tiles := float64(w.Right-w.Left+1) * float64(w.Top-w.Bottom+1)
	return math.Sqrt(2 * tiles * float64(lanes*max(families-1, 1)) / mostVertices)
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
	// All lines in one row or column take the same slots. And wires from centre to centre
	// take whole tracks and halves, which fill a slot without a gap.
	if f := &s.graph.Families[k]; !f.IsSlanted() || f.JoinsCentres() && s.query.Care != ripup.Thorough {
		pitch, start = 1, 0
	}
	skip := math.Floor(greater((offsets.high-offsets.low)/float64(s.query.Lines.Most), closest)/pitch) + 1
	own, spacing := len(s.offsets), float64(skip*pitch)
	if skip > 1 && s.query.Care == ripup.Thorough {
		for first := start + float64(math.Ceil((offsets.low-start)/pitch)*pitch); first <= offsets.high; first += spacing {
			offset := s.cheapestAmong(k, span{first, lesser(first+spacing-pitch, offsets.high)}, pitch, along)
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

// cheapestAmong returns the offset of the line whose steps cost least on average.
// That is the one that leads through the gap in a wall, if any does.
func (s *Search) cheapestAmong(k int, offsets span, pitch float64, along span) (best float64) {
	best, least := offsets.low, int64(math.MaxInt64)
	for offset := offsets.low; offset <= offsets.high+samePlace; offset += pitch {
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

// lineAt returns a line without lanes, and whether it is long enough for a wire.
func lineAt(k int, offset float64, along span) (_ line, ok bool) {
	const rounding = 1e-6
	if along.high-along.low < shortestWire {
		return line{}, false
	}
	first := int(along.low + rounding)
	return line{family: k, offset: offset, along: along.widened(samePlace), first: first, steps: int(math.Ceil(along.high-rounding)) - first}, true
}

// addLine adds a line, unless it misses the region or is too dear everywhere.
func (s *Search) addLine(k int, offset float64, along span) {
	l, isInRegion := lineAt(k, offset, along)
	if !isInRegion {
		return
	}
	l.firstLane, l.sums = int32(len(s.laneLayers)), int32(len(s.sums))
	cheapest := int32(math.MaxInt32)
	for _, layer := range s.families[k].layers {
		lane := graph.Lane{Family: &s.graph.Families[k], Offset: offset, Layer: layer}
		s.priceLane(&lane, &l)
		cheapest = min(cheapest, s.appendSums(lane.Family.Length))
		s.laneLayers = append(s.laneLayers, layer)
	}
	// A wire that short could as well be left out.
	const leastShare = 8
	if int64(cheapest) > leastShare*s.query.Bound {
		s.sums, s.laneLayers = s.sums[:l.sums], s.laneLayers[:l.firstLane]
		return
	}
	s.lines = append(s.lines, l)
	s.families[k].isOpen = s.families[k].isOpen || int64(cheapest) < s.spare
}

// appendSums adds up a lane's steps, which each cost so much in length, and returns
// the least cost of a step's slots. The last sum comes twice, for a point at the very end.
func (s *Search) appendSums(length int64) (cheapest int32) {
	start, sum, cheapest := len(s.sums), int64(0), int32(math.MaxInt32)
	s.sums = slices.Grow(s.sums, len(s.steps)+2)[:start+len(s.steps)+2]
	sums, dearest := s.sums[start:][:len(s.steps)], int64(graph.DearestStep)
	if len(sums) > dearestLane/graph.DearestStep {
		dearest = dearestLane / int64(len(sums))
	}
	for i, cost := range s.steps {
		sums[i], cheapest = sum, min(cheapest, cost)
		sum += min(int64(cost), dearest) + length
	}
	s.sums[len(s.sums)-2], s.sums[len(s.sums)-1] = sum, sum
	return cheapest
}

// priceLane leaves the costs of a lane's slots in steps.
func (s *Search) priceLane(lane *graph.Lane, l *line) {
	s.steps, s.work = sized(s.steps, l.steps), s.work+stepWork*int64(l.steps)
	view := s.gauge.View
	if s.query.Care == ripup.Thorough || view.IsForWideNet() || !s.graph.Stores(lane.Family) {
		s.graph.Price(s.steps, lane, l.first, view)
		return
	}
	s.graph.Steps(s.steps, lane, l.first)
	// The stored costs include the demand of the old wires.
	for i := range s.ownSteps {
		own := &s.ownSteps[i]
		if !own.IsBeside(lane) {
			continue
		}
		for step := max(own.First, l.first); step < min(own.End, l.first+l.steps); step++ {
			if at := step - l.first; s.steps[at] != 0 {
				s.graph.Price(s.steps[at:at+1], lane, step, view)
			}
		}
	}
}

// sumAt returns the cost from the start of one of a line's lanes to a point so far along.
func (l *line) sumAt(sums []int64, lane int32, along float64) label {
	at := int(along*(1<<fractionBits)) - l.first<<fractionBits
	step := int(l.sums) + int(lane)*(l.steps+2) + max(at>>fractionBits, 0)
	return label(sums[step]+(sums[step+1]-sums[step])*int64(max(at, 0)&(1<<fractionBits-1))>>fractionBits) << vertexBits
}

// fractionBits is the precision, below one step, of a place on a line.
const fractionBits = 16
