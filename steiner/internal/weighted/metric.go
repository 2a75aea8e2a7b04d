// Package weighted builds trees for any fixed orientations, each with its own
// cost per unit of length (the survey, sections 2.1 and 3.1).
package weighted

import (
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// Metric is a norm whose unit circle is a polygon.
type Metric struct {
	// corners are the legal vectors of cost 1, counter-clockwise. The second
	// half is the first, reversed.
	corners []geometry.Point
	// forms has, for each side of the first half, the linear form that is 1 on it.
	forms []geometry.Point
}

// New returns the metric of some legal vectors of cost 1, in counter-clockwise
// order within half a turn. It also lists those that are not corners of the unit
// circle, because two others do their work at no more cost.
func New(vectors []geometry.Point) (m Metric, unused []int) {
	kept := scratch.Indices(len(vectors))
	at := func(i int) geometry.Point {
		if i < 0 || i == len(kept) {
			return vectors[kept[(i+len(kept))%len(kept)]].Scale(-1)
		}
		return vectors[kept[i]]
	}
	for i := 0; i < len(kept) && len(kept) > 2; i++ {
		parts := plane.Linear{X: at(i - 1), Y: at(i + 1)}.Solve(at(i))
		if parts.X+parts.Y <= 1+plane.RelativeTolerance {
			unused = append(unused, kept[i])
			kept, i = slices.Delete(kept, i, i+1), -1
		}
	}
	corners := make([]geometry.Point, len(kept))
	for i := range kept {
		corners[i] = at(i)
	}
	return withCorners(corners), unused
}

func withCorners(half []geometry.Point) Metric {
	m := Metric{corners: half}
	for _, c := range half {
		m.corners = append(m.corners, c.Scale(-1))
	}
	for k, a := range half {
		b := m.corners[k+1]
		m.forms = append(m.forms, geometry.Point{X: (b.Y - a.Y) / a.Cross(b), Y: (a.X - b.X) / a.Cross(b)})
	}
	return m
}

// Uniform returns the metric of a λ, with its directions moved by a map.
func Uniform(l geometry.Lambda, moved plane.Linear) Metric {
	corners := make([]geometry.Point, l)
	for k := range corners {
		corners[k] = moved.Apply(l.Direction(k))
	}
	return withCorners(corners)
}

// AsUniform finds the arguments of Uniform that give m, if there are any. There
// are for any two orientations.
func (m Metric) AsUniform() (geometry.Lambda, plane.Linear, bool) {
	l := geometry.Lambda(len(m.forms))
	if l.Validate() != nil {
		return 0, plane.Linear{}, false
	}
	up := plane.Linear{X: l.Direction(0), Y: l.Direction(1)}.Solve(geometry.Point{Y: 1})
	fitted := plane.Linear{X: m.corners[0], Y: plane.Linear{X: m.corners[0], Y: m.corners[1]}.Apply(up)}
	for _, moved := range [2]plane.Linear{plane.Identity(), fitted} {
		same := func(a, b geometry.Point) bool { return m.Distance(a, b) <= plane.RelativeTolerance }
		if slices.EqualFunc(Uniform(l, moved).corners, m.corners, same) {
			return l, moved, true
		}
	}
	return 0, plane.Linear{}, false
}

// Distance returns the least cost of a path from p to q.
func (m Metric) Distance(p, q geometry.Point) float64 {
	v, most := q.Sub(p), 0.0
	for _, form := range m.forms {
		most = scratch.Larger(most, math.Abs(form.Dot(v)))
	}
	return most
}

// cone returns the two neighbouring corners between which v lies.
func (m Metric) cone(v geometry.Point) (first, second int) {
	most := 0.0
	for k, form := range m.forms {
		if d := form.Dot(v); d > most {
			first, most = k, d
		} else if -d > most {
			first, most = k+len(m.forms), -d
		}
	}
	return first, (first + 1) % len(m.corners)
}

// Wired makes each edge of t straight and legal, with a bend where it needs one.
func (m Metric) Wired(t network.Tree) network.Tree {
	// A tree is found only to within the tolerance, which may leave bends and
	// edges a few times as long. Those are too short to have a direction.
	const slack = 64
	tolerance := plane.Tolerance(t.Points) + float64(slack*plane.NewFrame(2, t.Points).Tolerance)
	return t.Contracted(tolerance).Bent(func(from, to geometry.Point) []geometry.Point {
		first, second := m.cone(to.Sub(from))
		parts := plane.Linear{X: m.corners[first], Y: m.corners[second]}.Solve(to.Sub(from))
		leg := m.corners[first].Scale(parts.X)
		if min(leg.Norm(), m.corners[second].Scale(parts.Y).Norm()) <= tolerance {
			return nil
		}
		return []geometry.Point{from.Add(leg)}
	})
}

// rounded returns a metric whose unit circle lies between a diamond and a
// square, and the map from its plane to that of m. It keeps the arithmetic
// sound however narrow m's unit circle is.
func (m Metric) rounded() (Metric, plane.Linear) {
	half := slices.Clone(m.corners[:len(m.forms)])
	widest := plane.Linear{X: half[0], Y: half[1]}
	for i, a := range half {
		for _, b := range half[i+1:] {
			if a.Cross(b) > widest.X.Cross(widest.Y) {
				widest = plane.Linear{X: a, Y: b}
			}
		}
	}
	for k, c := range half {
		half[k] = widest.Solve(c)
	}
	return withCorners(half), widest
}
