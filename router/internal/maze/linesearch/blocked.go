package linesearch

import (
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
)

// A step's cost is spread evenly over its length, but a blocked side is crossed at one
// point. A search for a way round one must know on which side of that point a wire ends.

// hasSparedSlots reports whether the steps leave out some blocked sides, beside the net's exact pins.
func (s *Search) hasSparedSlots() bool { return len(s.gauge.Meter.PinTiles) > 0 }

// leaveOutCrossings takes the blocked sides out of the steps at hand, under the model that charges crossings.
func (s *Search) leaveOutCrossings() {
	for i, cost := range s.steps {
		if cost == graph.DearestStep {
			s.steps[i] = 0
		}
	}
}

// chargeCrossings adds to each vertex's sum the blocked sides that its lane crosses before it.
func (s *Search) chargeCrossings() {
	s.crossings, s.lineOf = sized(s.crossings, len(s.sums)), s.lineOf[:0]
	for i := range s.lines {
		l := &s.lines[i]
		counts := s.crossings[l.sums:][:l.steps+1]
		counts[0] = 0
		for step := range l.steps {
			counts[step+1] = counts[step] + s.crossedBetween(l, step, s.stepStart(l, step+1))
		}
		for range s.families[l.family].layers {
			s.lineOf = append(s.lineOf, int32(i))
		}
	}
	for i := range s.stops {
		at := s.pointOf(&s.stops[i])
		for v := s.stops[i].first; v < s.stops[i].end; v++ {
			const most = dearestLane / resource.BlockedCost / 2
			count := s.crossedBefore(&s.lines[s.lineOf[s.vertices[v].lane]], at)
			s.vertices[v].sum += labelOf(resource.BlockedCost*int64(min(count, most)), 0)
		}
	}
}

// crossedBefore counts the blocked sides on a line up to one of its points.
func (s *Search) crossedBefore(l *line, at geometry.Point) int32 {
	_, along := s.graph.Families[l.family].Locate(at)
	step := min(max(int(along-float64(l.first)), 0), l.steps-1)
	counts := s.crossings[int(l.sums)+step:]
	if counts[0] == counts[1] {
		return counts[0]
	}
	return counts[0] + s.crossedBetween(l, step, at)
}

func (s *Search) crossedBetween(l *line, step int, to geometry.Point) int32 {
	return int32(s.gauge.Meter.BlockedCrossings(s.stepStart(l, step), to))
}

// stepStart returns where one of a line's steps starts, or the nearest point in the region.
func (s *Search) stepStart(l *line, step int) geometry.Point {
	return s.graph.Families[l.family].Point(l.offset, min(max(float64(l.first+step), l.along.low), l.along.high))
}
