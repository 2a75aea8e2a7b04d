package steiner

import (
	"math"
	"slices"

	"lambdaroute/geometry"
)

// instance is the problem that the exact search solves: to connect groups of
// terminals, where each group is connected already. In a whole net, every
// terminal is a group.
//
// Of all shortest trees the search wants one with the fewest Steiner points,
// counting a cross as two; that is what makes a tree fulsome. So a test may
// reject a full tree that can be replaced by a shorter one, or by an equally
// long one with fewer Steiner points, but not on any other tie.
type instance struct {
	meter
	lambda    geometry.Lambda
	points    []geometry.Point
	group     []int // of each terminal, from 0
	groups    int
	tolerance float64
	// spanning is a minimum spanning tree of the groups, shortest edge first.
	spanning []link
	// bottlenecks has, for each pair of terminals, the longest edge between
	// them in that tree. No edge on a path between the two is as long, in a
	// full tree with Steiner points that is worth having.
	bottlenecks []float64

	outside []link
}

// link is an edge with its length.
type link struct {
	Edge
	length float64
}

func (in *instance) bottlenecksFrom(t int) []float64 {
	n := len(in.points)
	return in.bottlenecks[t*n : (t+1)*n]
}

// span finds the spanning tree and the bottlenecks by Prim's algorithm.
func (in *instance) span() {
	n := len(in.points)
	in.bottlenecks, in.spanning = resized(in.bottlenecks, n*n), in.spanning[:0]
	// The first entries are the tree's edges, each named for its end B; the
	// others are the shortest edges from the tree to the remaining terminals.
	in.outside = resized(in.outside, n)
	links := in.outside
	for i := range links {
		links[i] = link{Edge{0, i}, math.Inf(1)}
	}
	for joined := range links {
		last := links[joined]
		row, parentRow := in.bottlenecksFrom(last.B), in.bottlenecksFrom(last.A)
		row[last.B] = 0
		for _, l := range links[:joined] {
			row[l.B] = larger(parentRow[l.B], last.length)
			in.bottlenecks[l.B*n+last.B] = row[l.B]
		}
		if in.group[last.A] != in.group[last.B] {
			in.addSpanning(last)
		}
		if rest := links[joined+1:]; len(rest) > 0 {
			nearest := in.approach(last.B, rest)
			rest[0], rest[nearest] = rest[nearest], rest[0]
		}
	}
	in.spend(8 * n * n)
}

// approach shortens the links that can start at terminal t, and returns the
// index of the shortest.
func (in *instance) approach(t int, links []link) int {
	p, group := in.points[t], in.group[t]
	nearest, least := 0, math.Inf(1)
	for i := range links {
		l := &links[i]
		d := 0.0
		if in.group[l.B] != group {
			d = in.distance(p, in.points[l.B])
		}
		if d < l.length {
			l.A, l.length = t, d
		}
		if l.length < least {
			nearest, least = i, l.length
		}
	}
	return nearest
}

func (in *instance) addSpanning(l link) {
	at := len(in.spanning)
	in.spanning = append(in.spanning, l)
	for ; at > 0 && in.spanning[at-1].length > l.length; at-- {
		in.spanning[at] = in.spanning[at-1]
	}
	in.spanning[at] = l
}

func (in *instance) distance(p, q geometry.Point) float64 { return in.lambda.Distance(p, q) }

// bottleneckSpan returns the length of a minimum spanning tree of the
// terminals under bottleneck distances: what the spanning tree would save if
// they were connected for free.
func (in *instance) bottleneckSpan(terminals []int) float64 {
	// Bottlenecks form an ultrametric, where joining each terminal to the
	// nearest earlier one gives a minimum spanning tree in any order.
	total := 0.0
	for i := 1; i < len(terminals); i++ {
		row := in.bottlenecksFrom(terminals[i])
		least := row[terminals[0]]
		for _, t := range terminals[1:i] {
			least = smaller(least, row[t])
		}
		total += least
	}
	return total
}

// lune is the region that must hold no terminal around an edge of a full tree:
// such a terminal could take the edge's place, from either end.
type lune struct {
	from, to             geometry.Point
	fromRadius, toRadius float64
}

// newLune returns the lune of an edge that ends at a Steiner point. A terminal
// on its rim counts where the exchange would cost the far end its third edge.
func (in *instance) newLune(from geometry.Point, fromTerminal bool, to geometry.Point, length float64) lune {
	if fromTerminal {
		return lune{from, to, length + in.tolerance, length - in.tolerance}
	}
	return lune{from, to, length + in.tolerance, length + in.tolerance}
}

func (in *instance) isEmpty(l lune) bool {
	return !slices.ContainsFunc(in.points, func(p geometry.Point) bool {
		return in.distance(p, l.to) < l.toRadius && in.distance(p, l.from) < l.fromRadius
	})
}

// smaller and larger spare hot loops the care that min and max take over NaN.
func smaller(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func larger(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}
