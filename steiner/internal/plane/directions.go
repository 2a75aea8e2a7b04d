package plane

import "lambdaroute/geometry"

// A direction set holds the directions in which edges may leave a Steiner
// point (Zachariasen's survey, section 2.2). It has three colours in
// counter-clockwise order, each with a primary and a secondary direction.
// Those of colour 0 are neighbours; those of the others are neighbours if λ is
// a multiple of 3, and else equal. All Steiner points of a fulsome full tree
// use one set, turned by π from each point to the next.
type directionSet [3]struct{ Primary, Secondary int }

// Compass holds the directions and direction sets of one λ. Set k has k as the
// primary direction of colour 0.
type Compass struct {
	Lambda geometry.Lambda
	Count  int // of directions, and of sets: 2λ
	Unit   [2 * geometry.MaxLambda]geometry.Point
	Sets   [2 * geometry.MaxLambda]directionSet
}

// NewCompass returns the compass of a valid λ.
func NewCompass(l geometry.Lambda) *Compass {
	c := &Compass{Lambda: l, Count: 2 * int(l)}
	third := c.Count / 3
	offsets := directionSet{{0, 1}, {third + 1, third + 1}, {c.Count - third, c.Count - third}}
	if l%3 == 0 {
		offsets = directionSet{{0, 1}, {third, third + 1}, {2 * third, 2*third + 1}}
	}
	for k := range c.Count {
		c.Unit[k] = l.Direction(k)
		for colour, o := range offsets {
			c.Sets[k][colour].Primary = (k + o.Primary) % c.Count
			c.Sets[k][colour].Secondary = (k + o.Secondary) % c.Count
		}
	}
	return c
}

// Opposite turns a direction, or a direction set, by π.
func (c *Compass) Opposite(k int) int { return c.Wrap(k + int(c.Lambda)) }

// Wrap brings a direction that is at most one full turn off into range.
func (c *Compass) Wrap(k int) int {
	if k < 0 {
		k += c.Count
	}
	if k >= c.Count {
		k -= c.Count
	}
	return k
}
