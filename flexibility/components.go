// Package flexibility finds where a Steiner tree can go without getting longer.
//
// [Components] gives the flexibility polygon of each full Steiner tree, and
// the regions of its Steiner points and edges, after Brazil, Winter and
// Zachariasen, "Flexibility of Steiner Trees in Uniform Orientation Metrics"
// (2004). [MostFlexible] makes a rectilinear tree more flexible, after
// Bozorgzadeh, Kastner and Sarrafzadeh, "Creating and Exploiting Flexibility in
// Rectilinear Steiner Trees" (2003).
package flexibility

import (
	"math"
	"slices"
	"sync"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

// Component is one full Steiner tree of a [steiner.Tree], with the places that
// it can take at the same length and in the same topology.
type Component struct {
	// Terminals and SteinerPoints index the tree's Points. The terminals are in
	// counter-clockwise order round the component.
	Terminals, SteinerPoints []int
	// Edges indexes the tree's Edges.
	Edges []int
	// Polygon is the union of all shortest trees. It runs along both sides of
	// a wire that cannot move, so it may have spikes or no area at all.
	Polygon geometry.Polygon
	Area    float64
	// SteinerRegions and EdgeRegions are parallel to SteinerPoints and Edges.
	// Each is convex, and may be a point or a segment. A lone edge's region
	// shares its memory with Polygon.
	SteinerRegions, EdgeRegions []geometry.Polygon
	// Pinned is true for a component that is not shortest for its topology, or
	// not fulsome: one of its edges can shrink to nothing. Its Steiner points
	// are then held where they are, so that the polygon and the regions cover
	// only the freedom of each edge alone.
	Pinned bool
}

// Two positions count as one when they are closer than the sum of these shares
// of a component's length and of its largest coordinate.
const (
	// lengthTolerance allows for a long chain of line intersections.
	lengthTolerance = 1e-11
	// coordinateTolerance is some 20 ulps, for small trees far from the origin.
	coordinateTolerance = 4e-15
)

// verticesPerPart is the room for output per edge and Steiner point. It is
// enough for most trees.
const verticesPerPart = 4

// builders keeps the scratch memory of finished calls, which is as large as their results.
var builders = sync.Pool{New: func() any { return new(builder) }}

// builder holds the state of one call of Components.
type builder struct {
	graph
	lambda geometry.Lambda

	// The component in hand.
	walk              []int // its arcs, counter-clockwise from a terminal and back
	length, tolerance float64

	slabs
}

// slabs is the memory that all results are cut from, to keep allocations few.
type slabs struct {
	indices  []int
	polygons []geometry.Polygon
	vertices []geometry.Point
}

// Components splits a tree at its terminals and returns the flexibility of
// each part, in O(λn) time. It returns nil if the tree has no edges, if its
// edges do not form a tree on finite points, or if λ is not valid.
func Components(lambda geometry.Lambda, tree steiner.Tree) []Component {
	return new(Finder).Components(lambda, tree)
}

// Finder reuses the memory of its results, for a caller who goes through many trees.
// The zero value is ready, and serves one goroutine at a time.
type Finder struct {
	slabs
	components []Component
}

// Components is [Components], but its result holds only until the next call.
func (f *Finder) Components(lambda geometry.Lambda, tree steiner.Tree) []Component {
	edges, points := len(tree.Edges), len(tree.Points)
	b := builders.Get().(*builder)
	defer b.release()
	b.graph = graph{tree.Points, tree.Terminals, slices.Grow(b.arcs, 2*edges)[:2*edges], slices.Grow(b.nodes, points)[:points]}
	b.lambda = lambda
	if !b.connect(lambda, tree.Edges) {
		return nil
	}
	count, parts := b.countComponents(), edges+points-tree.Terminals
	f.slabs = slabs{
		indices:  slices.Grow(f.indices[:0], 2*edges+count)[:2*edges+count],
		polygons: slices.Grow(f.polygons[:0], parts)[:parts],
		vertices: slices.Grow(f.vertices[:0], verticesPerPart*parts),
	}
	b.slabs, f.components = f.slabs, slices.Grow(f.components[:0], count)
	for a := range b.arcs {
		if b.isTerminal(b.arcs[a].from) && !b.arcs[a].walked {
			f.components = append(f.components, b.component(a))
		}
	}
	return f.components
}

// release hands back the builder with its memory blank, and no hold on the results.
func (b *builder) release() {
	clear(b.arcs)
	clear(b.nodes)
	*b = builder{graph: graph{arcs: b.arcs[:0], nodes: b.nodes[:0]}, walk: b.walk}
	builders.Put(b)
}

// component follows the three steps of the polygon paper's section 4.
func (b *builder) component(start int) Component {
	c := b.walkRound(start)
	b.measureEdges(c)
	if len(c.SteinerPoints) > 0 && !b.isCross(c) {
		c.Pinned = !b.findDirectionSet() || !b.placeSteinerPoints(c)
	}
	if c.Pinned {
		for _, v := range c.SteinerPoints {
			b.nodes[v].region = nil
		}
	}
	b.draw(&c)
	return c
}

// draw fills in the polygon and the regions, once the Steiner points are placed.
func (b *builder) draw(c *Component) {
	c.Polygon = b.boundary()
	c.SteinerRegions = cut(&b.polygons, len(c.SteinerPoints))
	c.EdgeRegions = cut(&b.polygons, len(c.Edges))
	for i, v := range c.SteinerPoints {
		c.SteinerRegions[i] = b.steinerRegion(v)
	}
	for i, e := range c.Edges {
		if len(c.Edges) == 1 {
			c.EdgeRegions[i] = c.Polygon
		} else {
			c.EdgeRegions[i] = b.edgeRegion(e)
		}
	}
	// What rounding leaves between the two sides of a wire is no area.
	if area := c.Polygon.Area(); area > b.tolerance*b.length {
		c.Area = area
	}
}

// walkRound records the outer walk from a terminal's arc, and returns the
// points and edges that it meets.
func (b *builder) walkRound(start int) Component {
	b.walk = b.walk[:0]
	terminals := 0
	for a := start; !b.arcs[a].walked; a = b.turnRight(a) {
		b.arcs[a].walked, b.arcs[a].outward = true, !b.arcs[reverse(a)].walked
		b.walk = append(b.walk, a)
		if b.isTerminal(b.arcs[a].from) {
			terminals++
		}
	}
	edges := len(b.walk) / 2
	c := Component{
		Terminals:     cut(&b.indices, terminals)[:0],
		SteinerPoints: cut(&b.indices, edges+1-terminals)[:0],
		Edges:         cut(&b.indices, edges)[:0],
	}
	c.Terminals = append(c.Terminals, b.arcs[start].from)
	for _, a := range b.walk {
		if !b.arcs[a].outward {
			continue
		}
		c.Edges = append(c.Edges, a/2)
		if v := b.head(a); b.isTerminal(v) {
			c.Terminals = append(c.Terminals, v)
		} else {
			c.SteinerPoints = append(c.SteinerPoints, v)
		}
	}
	return c
}

// measureEdges sets the component's length and tolerance, and straightens the
// edges that only rounding has bent.
func (b *builder) measureEdges(c Component) {
	b.length = 0
	for _, e := range c.Edges {
		b.length += b.arcs[2*e].length()
	}
	p := b.points[c.Terminals[0]]
	b.tolerance = float64(lengthTolerance*b.length) + float64(coordinateTolerance*max(math.Abs(p.X), math.Abs(p.Y)))
	for _, a := range b.walk {
		b.arcs[a].path = b.arcs[a].straightened(b.lambda, b.tolerance)
	}
}

// isCross reports whether c is two straight wires that cross, which cannot move.
func (b *builder) isCross(c Component) bool {
	if len(c.SteinerPoints) != 1 || len(c.Terminals) != 4 {
		return false
	}
	for a := range b.around(c.SteinerPoints[0]) {
		this, opposite := b.arcs[a].path, b.arcs[b.arcs[b.arcs[a].next].next].path
		if this.second != 0 || opposite.direction != rotate(b.lambda, this.direction, int(b.lambda)) {
			return false
		}
	}
	return true
}

// cut takes the first n items off a slab. Appending to them spares the rest.
func cut[T int | geometry.Polygon](slab *[]T, n int) []T {
	part := (*slab)[:n:n]
	*slab = (*slab)[n:]
	return part
}

// keep copies a polygon into the results.
func (b *builder) keep(p geometry.Polygon) geometry.Polygon {
	room := b.reserve(len(p))
	return b.commit(append(room, p...))
}

// reserve returns an empty polygon with room for n vertices. Hand it to commit.
func (b *builder) reserve(n int) geometry.Polygon {
	if cap(b.vertices) < n {
		b.vertices = make([]geometry.Point, 0, n+verticesPerPart*len(b.arcs)/4)
	}
	return b.vertices
}

func (b *builder) commit(p geometry.Polygon) geometry.Polygon {
	b.vertices = p[len(p):]
	return p[:len(p):len(p)]
}
