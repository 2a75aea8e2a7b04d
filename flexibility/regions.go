package flexibility

import "lambdaroute/geometry"

// scratchVertices holds any polygon on the way to a region: an edge's has two
// hexagons and two corners, and a convex hull passes each of them twice.
const scratchVertices = 32

type scratch [scratchVertices]geometry.Point

// placeSteinerPoints finds the regions of the Steiner points, and reports
// whether the component is fulsome. It is when no edge can shrink to nothing,
// that is, when the regions of no edge's two ends meet.
func (b *builder) placeSteinerPoints(c Component) bool {
	b.constructSubtrees()
	var one, other scratch
	for _, v := range c.SteinerPoints {
		if b.isHeld(v) {
			continue
		}
		// No point moves further than the tree is long.
		p, r := b.points[v], b.length
		one[0], one[1] = geometry.Point{X: -r, Y: -r}, geometry.Point{X: r, Y: -r}
		one[2], one[3] = geometry.Point{X: r, Y: r}, geometry.Point{X: -r, Y: r}
		region := tidy(b.confine(one[:4], other[:0], v), b.tolerance)
		if len(region) > 1 {
			b.nodes[v].region = b.keep(translate(region, p))
		}
	}
	for _, e := range c.Edges {
		u, v := b.arcs[2*e].from, b.head(2*e)
		if b.nodes[v].region == nil {
			u, v = v, u
		}
		if b.nodes[v].region == nil {
			continue
		}
		moves := translate(b.appendPlaces(one[:0], u), b.points[v].Scale(-1))
		if len(b.confine(moves, other[:0], v)) > 0 {
			return false
		}
	}
	return true
}

// isHeld spots the commonest Steiner point that cannot move: one on two wires
// that cannot move sideways. At λ = 2 these are never in line.
func (b *builder) isHeld(v int) bool {
	rigid := 0
	for a := range b.around(v) {
		if bounds := &b.arcs[reverse(a)].bounds; bounds[primary].slack == 0 && bounds[secondary].slack == 0 {
			rigid++
		}
	}
	return rigid >= 2
}

// confine cuts a convex set of moves of Steiner point v down to those that
// keep it within the six lines of its three subtrees (Theorem 5.2). It
// overwrites both polygons.
func (b *builder) confine(moves, spare geometry.Polygon, v int) geometry.Polygon {
	a := b.nodes[v].first
	for i := 0; i < 3 && len(moves) > 0; i, a = i+1, b.arcs[a].next {
		for kind, line := range b.arcs[reverse(a)].bounds {
			moves, spare = clip(spare[:0], moves, b.inward(reverse(a), kind), line.slack, b.tolerance), moves
		}
	}
	return moves
}

// appendPlaces appends the vertices of a point's region.
func (b *builder) appendPlaces(p geometry.Polygon, v int) geometry.Polygon {
	if region := b.nodes[v].region; region != nil {
		return append(p, region...)
	}
	return append(p, b.points[v])
}

func (b *builder) steinerRegion(v int) geometry.Polygon {
	if region := b.nodes[v].region; region != nil {
		return region
	}
	return b.keep(b.points[v : v+1])
}

// edgeRegion returns the regions of an edge's ends and the part of the polygon
// between them (section 5). The shortest trees form a convex set, so this is
// the hull of those regions and of the corners on the edge's two sides.
func (b *builder) edgeRegion(e int) geometry.Polygon {
	forth, back := &b.arcs[2*e], &b.arcs[2*e+1]
	if b.nodes[forth.from].region == nil && b.nodes[back.from].region == nil {
		from, to := b.points[forth.from], b.points[back.from]
		if forth.second == 0 {
			return b.keep(geometry.Polygon{from, to})
		}
		return b.keep(geometry.Polygon{from, forth.corner, to, back.corner})
	}
	var one, other scratch
	places := b.appendPlaces(b.appendPlaces(append(one[:0], forth.corner, back.corner), forth.from), back.from)
	return b.keep(tidy(convexHull(other[:0], places), b.tolerance))
}
