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

// lineAt returns a line without lanes, and whether it is long enough for a wire.
func lineAt(k int, offset float64, along span) (_ line, ok bool) {
	const rounding = 1e-6
	if along.high-along.low < shortestWire {
		return line{}, false
	}
	first := int(math.Floor(along.low + rounding))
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
	if s.query.Care >= ripup.Thorough || view.IsForWideNet() || s.hasSparedSlots() || !s.graph.Stores(lane.Family, l.first, l.steps) {
		s.graph.Price(s.steps, lane, l.first, view)
		if s.query.Care >= ripup.Unblocking && !s.graph.Store.Metal {
			s.leaveOutCrossings()
		}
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
