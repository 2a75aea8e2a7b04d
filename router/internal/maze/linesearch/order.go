package linesearch

import (
	"math"
	"slices"

	"lambdaroute/router/internal/maze/ripup"
)

// Stops in one bucket come in the order in which they were made. Any order gives
// true paths, and a wrong one only misses a wire that is shorter than a bucket.
const (
	bucketsPerTile, thoroughBucketsPerTile = 16, 256
	mostBuckets                            = 1 << 16
)

func sized[T int32 | label | [2]int32](buffer []T, n int) []T {
	return slices.Grow(buffer[:0], n)[:n]
}

// layOutBuckets cuts the region into slices across the heading, and tells each
// line which of them it runs through.
func (s *Search) layOutBuckets() {
	all, heading := nowhere(), s.metric.headings[s.heading]
	for i := range s.lines {
		l := &s.lines[i]
		f := &s.graph.Families[l.family]
		l.bucket = heading.Dot(f.Point(l.offset, 0))
		l.bucketsPerStep = heading.Dot(f.Point(l.offset, 1)) - l.bucket
		all = all.joined(between(l.bucket+float64(l.along.low*l.bucketsPerStep), l.bucket+float64(l.along.high*l.bucketsPerStep)))
	}
	scale := float64(bucketsPerTile)
	if s.query.Care >= ripup.Thorough {
		scale = thoroughBucketsPerTile
	}
	scale = min(scale, mostBuckets/(all.high-all.low))
	// Stops at round distances would otherwise lie on the buckets' borders, and be parted by rounding error.
	const shift = 1 / math.E
	for i := range s.lines {
		l := &s.lines[i]
		l.bucket, l.bucketsPerStep = float64((l.bucket-all.low)*scale)+shift, l.bucketsPerStep*scale
	}
	s.starts = sized(s.starts, int((all.high-all.low)*scale)+2)
}

func (l *line) bucketAt(along float64) int32 {
	return int32(l.bucket + float64(along*l.bucketsPerStep))
}

// sortStops lists the stops' ranges of vertices by bucket.
func (s *Search) sortStops() {
	starts, order := s.starts, sized(s.order, len(s.stops))
	clear(starts)
	for i := range s.stops {
		starts[s.stops[i].bucket]++
	}
	sum := int32(0)
	for i, count := range starts {
		starts[i], sum = sum, sum+count
	}
	for i := range s.stops {
		stop := &s.stops[i]
		order[starts[stop.bucket]] = [2]int32{stop.first, stop.end}
		starts[stop.bucket]++
	}
	s.order, s.isReversed = order, false
}

// turnHeading turns it by about a right angle, and sorts the stops anew.
func (s *Search) turnHeading() {
	s.heading = (s.heading + len(s.families)/2) % len(s.metric.headings)
	s.layOutBuckets()
	for i := range s.stops {
		stop := &s.stops[i]
		stop.bucket = s.lines[stop.line].bucketAt(stop.along)
	}
	s.sortStops()
}
