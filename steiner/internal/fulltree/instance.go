package fulltree

import (
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// Instance is the problem that the exact search solves: to connect groups of
// terminals, where each group is connected already. In a whole net, every
// terminal is a group.
//
// Of all shortest trees the search wants one with the fewest Steiner points,
// counting a cross as two; that is what makes a tree fulsome. So a test may
// reject a full tree that can be replaced by a shorter one, or by an equally
// long one with fewer Steiner points, but not on any other tie.
type Instance struct {
	Meter
	Lambda    geometry.Lambda
	Points    []geometry.Point
	Group     []int // of each terminal, from 0
	Groups    int
	Tolerance float64
	// Spanning is a minimum spanning tree of the groups, shortest edge first.
	Spanning []plane.Link
	// bottlenecks has, for each pair of terminals, the longest edge between
	// them in that tree. No edge on a path between the two is as long, in a
	// full tree with Steiner points that is worth having.
	bottlenecks []float64

	outside []plane.Link
}

func (in *Instance) bottlenecksFrom(t int) []float64 {
	n := len(in.Points)
	return in.bottlenecks[t*n : (t+1)*n]
}

// Span finds the spanning tree and the bottlenecks by Prim's algorithm.
func (in *Instance) Span() {
	n := len(in.Points)
	in.bottlenecks, in.Spanning = scratch.Resized(in.bottlenecks, n*n), in.Spanning[:0]
	// The first entries are the tree's edges, each named for its end B; the
	// others are the shortest edges from the tree to the remaining terminals.
	in.outside = scratch.Resized(in.outside, n)
	links := in.outside
	for i := range links {
		links[i] = plane.Link{Edge: plane.Edge{A: 0, B: i}, Length: math.Inf(1)}
	}
	for joined := range links {
		last := links[joined]
		row, parentRow := in.bottlenecksFrom(last.B), in.bottlenecksFrom(last.A)
		row[last.B] = 0
		for _, l := range links[:joined] {
			row[l.B] = scratch.Larger(parentRow[l.B], last.Length)
			in.bottlenecks[l.B*n+last.B] = row[l.B]
		}
		if in.Group[last.A] != in.Group[last.B] {
			in.addSpanning(last)
		}
		if rest := links[joined+1:]; len(rest) > 0 {
			nearest := in.approach(last.B, rest)
			rest[0], rest[nearest] = rest[nearest], rest[0]
		}
	}
	in.Spend(8 * n * n)
}

// approach shortens the links that can start at terminal t, and returns the
// index of the shortest.
func (in *Instance) approach(t int, links []plane.Link) int {
	p, group := in.Points[t], in.Group[t]
	// Which link wins is hard to predict, so the loop selects by rank and does not branch.
	nearest, least := 0, int64(math.MaxInt64)
	for i := range links {
		l := &links[i]
		d := rectilinear(p, in.Points[l.B])
		if in.Lambda != 2 {
			d = in.distance(p, in.Points[l.B])
		}
		from, length, direct := l.A, rank(l.Length), rank(d)
		if in.Group[l.B] == group {
			direct = 0
		}
		if direct < length {
			from = t
		}
		length = min(length, direct)
		l.A, l.Length = from, unrank(length)
		if length < least {
			nearest = i
		}
		least = min(least, length)
	}
	return nearest
}

// rectilinear is the distance at λ = 2, in a form that is inlined.
func rectilinear(p, q geometry.Point) float64 { return math.Abs(p.X-q.X) + math.Abs(p.Y-q.Y) }

func (in *Instance) addSpanning(l plane.Link) {
	at := len(in.Spanning)
	in.Spanning = append(in.Spanning, l)
	for ; at > 0 && in.Spanning[at-1].Length > l.Length; at-- {
		in.Spanning[at] = in.Spanning[at-1]
	}
	in.Spanning[at] = l
}

func (in *Instance) distance(p, q geometry.Point) float64 { return in.Lambda.Distance(p, q) }

// bottleneckSpan returns the length of a minimum spanning tree of the
// terminals under bottleneck distances: what the spanning tree would save if
// they were connected for free.
func (in *Instance) bottleneckSpan(terminals []int) float64 {
	// Bottlenecks form an ultrametric, where joining each terminal to the
	// nearest earlier one gives a minimum spanning tree in any order.
	total := 0.0
	for i := 1; i < len(terminals); i++ {
		row := in.bottlenecksFrom(terminals[i])
		least := row[terminals[0]]
		for _, t := range terminals[1:i] {
			least = scratch.Smaller(least, row[t])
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
func (in *Instance) newLune(from geometry.Point, fromTerminal bool, to geometry.Point, length float64) lune {
	if fromTerminal {
		return lune{from, to, length + in.Tolerance, length - in.Tolerance}
	}
	return lune{from, to, length + in.Tolerance, length + in.Tolerance}
}

func (in *Instance) isEmpty(l lune) bool {
	if in.Lambda == 2 {
		for _, p := range in.Points {
			if scratch.Bit(rectilinear(p, l.to) < l.toRadius)&scratch.Bit(rectilinear(p, l.from) < l.fromRadius) != 0 {
				return false
			}
		}
		return true
	}
	return !slices.ContainsFunc(in.Points, func(p geometry.Point) bool {
		return in.distance(p, l.to) < l.toRadius && in.distance(p, l.from) < l.fromRadius
	})
}
