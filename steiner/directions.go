package steiner

import "lambdaroute/geometry"

// A direction set holds the directions in which edges may leave a Steiner
// point (Zachariasen's survey, section 2.2). It has three colours in
// counter-clockwise order, each with a primary and a secondary direction.
// Those of colour 0 are neighbours; those of the others are neighbours if λ is
// a multiple of 3, and else equal. All Steiner points of a fulsome full tree
// use one set, turned by π from each point to the next.
type directionSet [3]struct{ primary, secondary int }

// compass holds the directions and direction sets of one λ. Set k has k as the
// primary direction of colour 0.
type compass struct {
	lambda geometry.Lambda
	count  int // of directions, and of sets: 2λ
	unit   [2 * geometry.MaxLambda]geometry.Point
	sets   [2 * geometry.MaxLambda]directionSet
}

func newCompass(l geometry.Lambda) *compass {
	c := &compass{lambda: l, count: 2 * int(l)}
	third := c.count / 3
	offsets := directionSet{{0, 1}, {third + 1, third + 1}, {c.count - third, c.count - third}}
	if l%3 == 0 {
		offsets = directionSet{{0, 1}, {third, third + 1}, {2 * third, 2*third + 1}}
	}
	for k := range c.count {
		c.unit[k] = l.Direction(k)
		for colour, o := range offsets {
			c.sets[k][colour].primary = (k + o.primary) % c.count
			c.sets[k][colour].secondary = (k + o.secondary) % c.count
		}
	}
	return c
}

// opposite turns a direction, or a direction set, by π.
func (c *compass) opposite(k int) int { return c.wrap(k + int(c.lambda)) }

// wrap brings a direction that is at most one full turn off into range.
func (c *compass) wrap(k int) int {
	if k < 0 {
		k += c.count
	}
	if k >= c.count {
		k -= c.count
	}
	return k
}
