package flexibility

import (
	"math"

	"lambdaroute/geometry"
)

// boundary is step 3: it joins the rightmost concave paths in one outer walk
// (Theorem 3.4), and records the corner of each arc.
func (b *builder) boundary() geometry.Polygon {
	polygon := b.reserve(2 * len(b.walk))
	from := b.points[b.arcs[b.walk[0]].from]
	for _, a := range b.walk {
		this := &b.arcs[a]
		to, p := b.points[b.head(a)], this.path
		if b.nodes[this.from].region != nil || b.nodes[b.head(a)].region != nil {
			to = b.rightmostHead(a)
			p = split(b.lambda, to.Sub(from)).straightened(b.lambda, b.tolerance)
		}
		polygon = append(polygon, from)
		this.corner = to
		if p.second != 0 {
			this.corner = from.Add(b.lambda.Direction(p.direction).Scale(p.first))
			polygon = append(polygon, this.corner)
		}
		from = to
	}
	if len(b.walk) > 2 {
		polygon = tidy(polygon, b.tolerance)
	}
	return b.commit(polygon)
}

// rightmostHead returns where arc a ends on its rightmost concave path. The
// subtree behind it takes all the primary wire that it can, and the subtree
// ahead all the secondary, which gives the three forms of Lemma 5.1.
func (b *builder) rightmostHead(a int) geometry.Point {
	v := b.head(a)
	region := b.nodes[v].region
	if region == nil {
		return b.points[v]
	}
	out := b.turnRight(a)
	ahead, aside := reverse(out), reverse(b.arcs[out].next)
	behindLine, aheadLine := b.inward(a, primary), b.inward(ahead, secondary)
	switch {
	case !b.subtreeExists(a, primary):
		return lowest(region, aheadLine.Add(b.inward(aside, secondary)))
	case !b.subtreeExists(ahead, secondary):
		return lowest(region, behindLine.Add(b.inward(aside, primary)))
	}
	return lowest(region, behindLine.Add(aheadLine))
}

// subtreeExists reports whether the tree has enough wire of one kind for arc a
// and all behind it. The arc's head, which must have a region, then reaches the line.
func (b *builder) subtreeExists(a, kind int) bool {
	v, inward := b.head(a), b.inward(a, kind)
	move := lowest(b.nodes[v].region, inward).Sub(b.points[v])
	return b.arcs[a].bounds[kind].slack+inward.Dot(move) <= 2*b.tolerance
}

// lowest returns the vertex that lies least far in a direction.
func lowest(p geometry.Polygon, direction geometry.Point) geometry.Point {
	best, least := p[0], math.Inf(1)
	for _, q := range p {
		if height := direction.Dot(q.Sub(p[0])); height < least {
			best, least = q, height
		}
	}
	return best
}
