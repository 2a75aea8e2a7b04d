// Package graphsteiner finds Steiner trees in undirected graphs: exactly for few
// terminals, and for many a good tree and a true lower bound.
//
// A terminal is a list of vertices, of which a tree must hold at least one. The
// vertices of such a group are not joined to one another; where they should be,
// add edges of weight 0 and name just one of them.
//
// Results depend only on the graph, the terminals and the budget.
package graphsteiner

import "slices"

// Graph is an undirected graph. Build it with Reset, AddEdge and Finish, which
// reuse its memory. Any number of solvers may then read it at once.
//
// Weights must not be negative, and no tree may weigh 2^60 or more.
type Graph struct {
	// Edge e has two arcs: 2e leaves ends[2e], and 2e+1 leaves ends[2e+1].
	ends    []int32
	weights []int64
	// The arcs that leave v are arcs[first[v]:first[v+1]].
	first []int32
	arcs  []arc
}

type arc struct{ head, id int32 }

// Reset empties g and gives it the vertices from 0 to vertices − 1.
func (g *Graph) Reset(vertices int) {
	g.ends, g.weights = g.ends[:0], g.weights[:0]
	g.first = filled(g.first, vertices+1, 0)
}

// Grow makes room for so many more edges, which spares a large graph the copying.
func (g *Graph) Grow(edges int) {
	g.ends, g.weights = slices.Grow(g.ends, 2*edges), slices.Grow(g.weights, edges)
}

// AddEdge joins u and v. Edges are numbered from 0 in the order of the calls.
func (g *Graph) AddEdge(u, v int32, weight int64) (edge int32) {
	g.ends = append(g.ends, u, v)
	g.weights = append(g.weights, weight)
	return int32(len(g.weights) - 1)
}

// Finish must be called between the last AddEdge and a search.
func (g *Graph) Finish() {
	clear(g.first)
	for _, v := range g.ends {
		g.first[v]++
	}
	for v := range g.Vertices() {
		g.first[v+1] += g.first[v]
	}
	g.arcs = resized(g.arcs, len(g.ends))
	for id, tail := range slices.Backward(g.ends) {
		g.first[tail]--
		g.arcs[g.first[tail]] = arc{head: g.ends[id^1], id: int32(id)}
	}
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.first) - 1 }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.weights) }

// Ends returns an edge's vertices, in the order given to AddEdge.
func (g *Graph) Ends(edge int32) (u, v int32) { return g.ends[2*edge], g.ends[2*edge+1] }

// Weight returns an edge's weight.
func (g *Graph) Weight(edge int32) int64 { return g.weights[edge] }

// SetWeight changes an edge's weight, also after Finish.
func (g *Graph) SetWeight(edge int32, weight int64) { g.weights[edge] = weight }

func (g *Graph) leaving(v int32) []arc { return g.arcs[g.first[v]:g.first[v+1]] }

func (a arc) edge() int32 { return a.id >> 1 }

// resized returns n elements of any value, in the memory of s if they fit.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func filled[T any](s []T, n int, value T) []T {
	s = resized(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}
