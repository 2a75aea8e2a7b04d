package generate

import (
	"iter"
	"math/rand/v2"

	"lambdaroute/circuit"
)

const (
	// maxDetour is how far, in tiles, a connection may stray from its box. The
	// farther, the more of a circuit's nets a router has to send round.
	maxDetour = 4
	// shapesTried bounds the work on one connection.
	shapesTried = 24
)

// witness is a routing without overflow, of which only the demand is kept.
type witness struct {
	grid   *circuit.Grid
	random *rand.Rand
	tracks [2]int  // by facing
	demand []int32 // two sides for each tile
	taken  []int   // the sides that the current net crosses
	isOwn  []bool  // per side, whether it is among those
}

func newWitness(grid *circuit.Grid, random *rand.Rand, tracks [2]int) *witness {
	sides := 2 * grid.Columns * grid.Rows
	return &witness{grid: grid, random: random, tracks: tracks, demand: make([]int32, sides), isOwn: make([]bool, sides)}
}

// route adds a net along its spanning tree, and reports whether it fitted.
func (w *witness) route(tiles []circuit.Tile) bool {
	fits := true
	for from, to := range spanningTree(tiles) {
		if fits = w.connect(from, to); !fits {
			break
		}
	}
	for _, side := range w.taken {
		w.isOwn[side] = false
		if fits {
			w.demand[side]++
		}
	}
	w.taken = w.taken[:0]
	return fits
}

// connect tries paths of three legs, with the middle one ever farther out.
func (w *witness) connect(from, to circuit.Tile) bool {
	for try := range shapesTried {
		detour := try * (maxDetour + 1) / shapesTried
		first, second := from, to
		if w.random.IntN(2) == 0 {
			first.X = w.between(from.X, to.X, detour, w.grid.Columns)
			second.X = first.X
		} else {
			first.Y = w.between(from.Y, to.Y, detour, w.grid.Rows)
			second.Y = first.Y
		}
		before := len(w.taken)
		if w.take(from, first) && w.take(first, second) && w.take(second, to) {
			return true
		}
		for _, side := range w.taken[before:] {
			w.isOwn[side] = false
		}
		w.taken = w.taken[:before]
	}
	return false
}

// between draws one of count tiles from a to b, or up to margin beyond them.
func (w *witness) between(a, b, margin, count int) int {
	low, high := max(min(a, b)-margin, 0), min(max(a, b)+margin, count-1)
	return low + w.random.IntN(high-low+1)
}

// take claims the sides along a straight leg, until it meets a full one.
func (w *witness) take(a, b circuit.Tile) bool {
	facing, step := circuit.East, 1
	if a.X == b.X {
		facing, step = circuit.North, w.grid.Columns
	}
	start, end := a.Y*w.grid.Columns+a.X, b.Y*w.grid.Columns+b.X
	for tile := min(start, end); tile < max(start, end); tile += step {
		side := 2*tile + int(facing)
		if int(w.demand[side]) >= w.tracks[facing] {
			return false
		}
		if !w.isOwn[side] {
			w.isOwn[side], w.taken = true, append(w.taken, side)
		}
	}
	return true
}

// spanningTree yields the edges of a shortest spanning tree, by Prim's method.
func spanningTree(tiles []circuit.Tile) iter.Seq2[circuit.Tile, circuit.Tile] {
	type link struct{ inside, outside circuit.Tile }
	length := func(a, b circuit.Tile) int { return abs(a.X-b.X) + abs(a.Y-b.Y) }
	return func(yield func(from, to circuit.Tile) bool) {
		links := make([]link, len(tiles)-1)
		for i := range links {
			links[i] = link{tiles[0], tiles[i+1]}
		}
		for newest := tiles[0]; len(links) > 0; links = links[1:] {
			for i, l := range links {
				if length(newest, l.outside) < length(l.inside, l.outside) {
					links[i].inside = newest
				}
				if length(links[i].inside, l.outside) < length(links[0].inside, links[0].outside) {
					links[0], links[i] = links[i], links[0]
				}
			}
			if newest = links[0].outside; !yield(links[0].inside, newest) {
				return
			}
		}
	}
}

func abs(n int) int { return max(n, -n) }
