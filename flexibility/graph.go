package flexibility

import (
	"iter"
	"math"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

// none stands for a missing index.
const none = -1

// graph is a tree as it lies in the plane. Arc 2e runs along edge e from A to
// B, and arc 2e+1 runs back.
type graph struct {
	points    []geometry.Point
	terminals int
	arcs      []arc
	nodes     []node
}

type arc struct {
	path
	from int
	// next is the following arc counter-clockwise round a Steiner point. At a
	// terminal, where components end, it is the arc itself.
	next int
	// walked marks the arcs met by an outer walk, and outward those met before
	// their reverse.
	walked, outward bool
	// bounds are the primary and the secondary line of the subtree behind the arc.
	bounds [2]bound
	// corner is where the rightmost path bends, or its end if it is straight.
	corner geometry.Point
}

type node struct {
	// first is the arc at the smallest angle from a Steiner point.
	first, degree int
	// group links the points that connect has found to be connected.
	group int
	// region is where the point can go, or nil if it stays where it is.
	region geometry.Polygon
}

func newGraph(lambda geometry.Lambda, tree steiner.Tree) (graph, bool) {
	g := graph{tree.Points, tree.Terminals, make([]arc, 2*len(tree.Edges)), make([]node, len(tree.Points))}
	return g, g.connect(lambda, tree.Edges)
}

// connect fills in blank arcs and nodes. It reports false unless λ is valid and
// the edges join finite points, at least one of them a terminal, into a tree.
func (g *graph) connect(lambda geometry.Lambda, edges []steiner.Edge) bool {
	n := len(g.points)
	if lambda.Validate() != nil || n < 2 || len(edges) != n-1 || g.terminals < 1 || g.terminals > n {
		return false
	}
	for v := range g.nodes {
		g.nodes[v].first, g.nodes[v].group = none, v
	}
	for e, edge := range edges {
		if min(edge.A, edge.B) < 0 || max(edge.A, edge.B) >= n || !g.join(edge.A, edge.B) {
			return false
		}
		v := g.points[edge.B].Sub(g.points[edge.A])
		if size := v.Dot(v); math.IsNaN(size) || math.IsInf(size, 0) {
			return false
		}
		p := split(lambda, v)
		g.attach(2*e, edge.A, p)
		p.direction = rotate(lambda, p.direction, int(lambda))
		g.attach(2*e+1, edge.B, p)
	}
	return true
}

// join connects two points, and reports false if that closes a cycle.
func (g *graph) join(u, v int) bool {
	u, v = g.leader(u), g.leader(v)
	g.nodes[u].group = v
	return u != v
}

func (g *graph) leader(v int) int {
	for g.nodes[v].group != v {
		g.nodes[v].group = g.nodes[g.nodes[v].group].group
		v = g.nodes[v].group
	}
	return v
}

// attach puts arc a into the ring round its start, in order of angle.
func (g *graph) attach(a, from int, p path) {
	this, at := &g.arcs[a], &g.nodes[from]
	this.path, this.from, this.next = p, from, a
	at.degree++
	if g.isTerminal(from) || at.first == none {
		at.first = a
		return
	}
	before := at.first
	smallest := p.precedes(g.arcs[before].path)
	for next := g.arcs[before].next; next != at.first && (smallest || g.arcs[next].precedes(p)); next = g.arcs[next].next {
		before = next
	}
	this.next, g.arcs[before].next = g.arcs[before].next, a
	if smallest {
		at.first = a
	}
}

func reverse(a int) int { return a ^ 1 }

func (g *graph) isTerminal(v int) bool { return v < g.terminals }

func (g *graph) head(a int) int { return g.arcs[reverse(a)].from }

// turnRight returns the arc after a on a counter-clockwise outer walk.
func (g *graph) turnRight(a int) int { return g.arcs[reverse(a)].next }

// around yields the arcs that leave a Steiner point, counter-clockwise.
func (g *graph) around(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		a := g.nodes[v].first
		for range g.nodes[v].degree {
			if !yield(a) {
				return
			}
			a = g.arcs[a].next
		}
	}
}

// countComponents uses that a terminal of degree d parts a tree into d pieces.
func (g *graph) countComponents() int {
	count := 1
	for _, terminal := range g.nodes[:g.terminals] {
		count += terminal.degree - 1
	}
	return count
}

// path is a shortest path: so far in one direction, and so far in the next.
type path struct {
	direction     int
	first, second float64
}

func split(lambda geometry.Lambda, v geometry.Point) path {
	k, first, second := lambda.Split(v)
	return path{k, first, second}
}

func (p path) length() float64 { return p.first + p.second }

// precedes reports whether p lies at a smaller angle than q.
func (p path) precedes(q path) bool {
	if p.direction != q.direction {
		return p.direction < q.direction
	}
	return p.second*q.first < q.second*p.first
}

// straightened returns p without a part that is no longer than tolerance.
func (p path) straightened(lambda geometry.Lambda, tolerance float64) path {
	switch {
	case p.second <= tolerance:
		return path{p.direction, p.length(), 0}
	case p.first <= tolerance:
		return path{rotate(lambda, p.direction, 1), p.length(), 0}
	}
	return p
}

// rotate turns a direction counter-clockwise by 0 to 2λ steps.
func rotate(lambda geometry.Lambda, direction, steps int) int {
	direction += steps
	if direction >= 2*int(lambda) {
		direction -= 2 * int(lambda)
	}
	return direction
}
