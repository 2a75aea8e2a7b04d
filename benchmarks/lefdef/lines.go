package lefdef

import (
	"slices"
)

// lines is a pattern of evenly spaced tracks or tile borders.
type lines struct {
	start, step float64
	count       int
}

func (l lines) at(i int) float64 { return l.start + float64(float64(i)*l.step) }

// patterns is the lines whose positions are given along one axis.
type patterns struct {
	list  []lines
	total int
}

func (r *defReader) add(p *patterns, l lines) {
	p.list, p.total = append(p.list, l), p.total+l.count
	if p.total > maxLines {
		r.failf("this makes %d lines along one axis: the limit is %d", p.total, maxLines)
	}
}

// lines reads "X start DO count STEP step".
func (r *defReader) lines() (axis, lines) {
	along := alongX
	if word := r.keyword("X or Y"); word == "Y" {
		along = alongY
	} else if word != "X" {
		r.unexpected(word, "X or Y")
	}
	l := lines{start: r.number()}
	r.expect("DO")
	l.count = r.count("lines", maxLines)
	r.expect("STEP")
	l.step = r.distance()
	if l.step == 0 && l.count > 1 {
		r.failf("%d lines have a STEP of 0: give their distance", l.count)
	}
	return along, l
}

func (r *defReader) trackPattern() {
	along, pattern := r.lines()
	r.skipMask()
	r.accept("SAMEMASK")
	layers := r.lib.routing
	if r.accept("LAYER") {
		for layers = nil; r.err == nil && r.peek() != ";"; {
			layers = append(layers, r.knownLayer())
		}
	}
	r.expect(";")
	for _, l := range layers {
		if l.number > 0 {
			r.add(&r.tracks[l.number-1][along], pattern)
		}
	}
}

func (r *defReader) gcellGrid() {
	for more := true; more; more = r.until(";") {
		along, pattern := r.lines()
		r.add(&r.gcells[along], pattern)
	}
}

// within returns the positions from low to high, sorted and without repeats.
func (p patterns) within(low, high float64) []float64 {
	var positions []float64
	for _, l := range p.list {
		for i := range l.count {
			if v := l.at(i); v >= low && v <= high {
				positions = append(positions, v)
			}
		}
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}
