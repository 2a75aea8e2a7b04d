package geometry

import (
	"fmt"
	"math"

	"lambdaroute/internal/portable"
)

// Lambda is a wiring architecture: wires may lie at the angles kπ/λ from the
// x axis. Orientations are numbered 0 to λ−1, and directions, which tell a
// wire's two senses apart, 0 to 2λ−1. Its methods need a λ that is valid.
type Lambda int

// The range of architectures.
const (
	MinLambda Lambda = 2
	MaxLambda Lambda = 12
)

// straightTolerance is the share of a vector's length below which one of its
// two legal parts counts as rounding error. It is some 4,000 ulps: enough for
// a chain of line intersections, and far below any real bend.
const straightTolerance = 1e-12

// unitCircle holds the corners of one metric's unit circle, and for each of
// its sides the linear form that is 1 on that side.
type unitCircle struct{ corners, forms [2 * MaxLambda]Point }

// unitCircles is computed once and never written again.
var unitCircles = func() (circles [MaxLambda + 1]unitCircle) {
	for l := MinLambda; l <= MaxLambda; l++ {
		c, n := &circles[l], 2*int(l)
		for k := range n {
			c.corners[k] = corner(k, int(l))
		}
		for k := range n {
			a, b := c.corners[k], c.corners[(k+1)%n]
			c.forms[k] = a.Add(b).Scale(1 / (1 + a.Dot(b)))
		}
	}
	return circles
}()

// corner mirrors the first quadrant, so that the axes and the symmetries of
// the unit circle are exact.
func corner(k, l int) Point {
	switch {
	case k >= l:
		return Point{}.Sub(corner(k-l, l))
	case 2*k > l:
		p := corner(l-k, l)
		return Point{-p.X, p.Y}
	}
	sine := func(halfSteps int) float64 { return portable.Sin(float64(halfSteps) * math.Pi / float64(2*l)) }
	return Point{sine(l - 2*k), sine(2 * k)}
}

// Validate returns an error unless l is from MinLambda to MaxLambda.
func (l Lambda) Validate() error {
	if l < MinLambda || l > MaxLambda {
		return fmt.Errorf("lambda is %d: use a whole number from %d to %d", l, MinLambda, MaxLambda)
	}
	return nil
}

// Direction returns the unit vector at the angle kπ/λ, for any integer k.
func (l Lambda) Direction(k int) Point {
	if n := 2 * int(l); k < 0 || k >= n {
		k = (k%n + n) % n
	}
	return unitCircles[l].corners[k]
}

// Distance returns the length of a shortest path of legal wires from p to q.
func (l Lambda) Distance(p, q Point) float64 {
	v := Point{math.Abs(q.X - p.X), math.Abs(q.Y - p.Y)}
	if l == 2 {
		return v.X + v.Y
	}
	longest := 0.0
	for _, form := range unitCircles[l].forms[:(l+1)/2] {
		if d := form.Dot(v); d > longest {
			longest = d
		}
	}
	return longest
}

// Split writes v as first·Direction(k) + second·Direction(k+1), with both
// lengths at least 0 and k from 0 to 2λ−1. Their sum is v's length in the
// metric. When v lies in a legal direction, that is k, and second is 0.
func (l Lambda) Split(v Point) (k int, first, second float64) {
	c, n := &unitCircles[l], 2*int(l)
	length := 0.0
	for i, form := range c.forms[:l] {
		if d := form.Dot(v); d > length {
			k, length = i, d
		} else if -d > length {
			k, length = i+int(l), -d
		}
	}
	next := k + 1
	if next == n {
		next = 0
	}
	a, b := c.corners[k], c.corners[next]
	sine := a.Cross(b)
	first, second = v.Cross(b)/sine, a.Cross(v)/sine
	switch {
	case second <= straightTolerance*length:
		return k, length, 0
	case first <= straightTolerance*length:
		return next, length, 0
	}
	return k, first, second
}

// Orientation returns the legal orientation nearest to that of v.
func (l Lambda) Orientation(v Point) int {
	nearest, longest := 0, 0.0
	for k, u := range unitCircles[l].corners[:l] {
		if d := math.Abs(u.Dot(v)); d > longest {
			nearest, longest = k, d
		}
	}
	return nearest
}
