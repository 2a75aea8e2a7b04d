package linesearch

import (
	"math"

	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
)

// metric is the geometry that all searches of one graph share, in tile coordinates.
type metric struct {
	// forms has one linear form for each of the 2λ sectors between neighbouring
	// directions. It gives the length of any vector in its sector, and less for all
	// others, so a length is the largest of the forms.
	forms []geometry.Point
	// headings has, for each sector, the direction in which to sweep towards a goal there.
	headings []geometry.Point
	// waste is by sector and family: how much of a wire's length brings it no nearer to a goal there.
	waste [][]float64
	// detours and meetings are by family, and the latter then by another family.
	detours  [][]detour
	meetings [][]meeting
}

// detour is a way out to a family's line and back: out in one sector, and back in
// its mirror image. Its length grows by 1 for every perTile of the line's offset.
type detour struct {
	out, back int
	perTile   float64
}

// meeting says how far along a line it meets one of another family.
type meeting struct{ own, other float64 }

func (m meeting) along(offset, otherOffset float64) float64 {
	return float64(m.own*offset) + float64(m.other*otherOffset)
}

// firstCentre is where every family's coordinates are 0.
func firstCentre() geometry.Point { return resource.Centre(0, 0) }

func newMetric(g *graph.Graph) (m metric) {
	die, lambda := &g.Store.Lattice, len(g.Families)
	for sector := range 2 * lambda {
		a, b := die.Lambda.Direction(sector), die.Lambda.Direction(sector+1)
		form := die.Stretch(a.Add(b).Scale(1 / (1 + a.Dot(b))))
		m.forms = append(m.forms, form)
		waste := make([]float64, lambda)
		for k := range waste {
			waste[k] = 1 - math.Abs(form.Dot(die.Unstretch(die.Lambda.Direction(k))))
		}
		m.waste = append(m.waste, waste)
		// No family may lie square to a heading, or its stops would have no order. At
		// even λ none is square to a sector's middle, and at odd λ none to a direction.
		if lambda%2 == 1 {
			form = die.Stretch(a)
		}
		m.headings = append(m.headings, form)
	}
	m.detours, m.meetings = make([][]detour, lambda), make([][]meeting, lambda)
	for direction := range 2 * lambda {
		f := &g.Families[direction%lambda]
		for i := range lambda {
			out, back := (direction+i)%(2*lambda), (direction+lambda-1-i)%(2*lambda)
			growth := m.forms[out].Add(m.forms[back]).Dot(f.Point(1, 0).Sub(firstCentre()))
			m.detours[direction%lambda] = append(m.detours[direction%lambda], detour{out, back, 1 / growth})
		}
	}
	for k := range g.Families {
		m.meetings[k] = make([]meeting, lambda)
		for j := range g.Families {
			if j != k {
				perOffset, _ := g.Families[j].Locate(g.Families[k].Point(1, 0))
				perStep, _ := g.Families[j].Locate(g.Families[k].Point(0, 1))
				m.meetings[k][j] = meeting{own: -perOffset / perStep, other: 1 / perStep}
			}
		}
	}
	return m
}

// length returns that of a shortest path along v, and the sector that v lies in.
func (m *metric) length(v geometry.Point) (length float64, sector int) {
	half := len(m.forms) / 2
	for i, form := range m.forms[:half] {
		if d := form.Dot(v); d > length {
			length, sector = d, i
		} else if -d > length {
			length, sector = -d, i+half
		}
	}
	return length, sector
}

// headingFor returns the number of the direction in which to sweep from a point to one that lies v further.
func (m *metric) headingFor(v geometry.Point) int {
	_, sector := m.length(v)
	if n := len(m.forms); n/2%2 == 1 {
		// A sector lies between two directions. Take the one nearer to v.
		if before, after := m.forms[(sector+n-1)%n], m.forms[(sector+1)%n]; after.Dot(v) > before.Dot(v) {
			sector = (sector + 1) % n
		}
	}
	return sector
}

// shareWithin returns how much of the way from p to q stays within a radius of
// the origin. The way must start there.
func (m *metric) shareWithin(p, q geometry.Point, radius float64) float64 {
	share := 1.0
	for _, form := range m.forms {
		if end := form.Dot(q); end > radius {
			start := form.Dot(p)
			if start >= radius {
				return 0
			}
			share = min(share, (radius-start)/(end-start))
		}
	}
	return share
}

// hull is a convex polygon round some points. It has, for each form, the most that
// it gives for any of them, counted from the first tile's centre.
type hull [2 * geometry.MaxLambda]float64

func (m *metric) startHull(h *hull, p geometry.Point) {
	p = p.Sub(firstCentre())
	for i, form := range m.forms {
		h[i] = form.Dot(p)
	}
}

func (m *metric) growHull(h *hull, p geometry.Point) {
	p = p.Sub(firstCentre())
	for i, form := range m.forms {
		h[i] = max(h[i], form.Dot(p))
	}
}

// gap returns a lower bound on the length of a path between two hulls.
func (m *metric) gap(a, b *hull) (length float64) {
	half := len(m.forms) / 2
	for i := range half {
		length = max(length, max(-a[i]-b[i+half], -a[i+half]-b[i]))
	}
	return length
}

// reach returns the offsets of a family's lines that a path between two hulls can
// touch, if it is at most so long.
func (m *metric) reach(family int, a, b *hull, length float64) span {
	s := everywhere()
	for _, d := range m.detours[family] {
		if limit := (length + a[d.out] + b[d.back]) * d.perTile; d.perTile > 0 {
			s.high = min(s.high, limit)
		} else {
			s.low = max(s.low, limit)
		}
	}
	return s
}
