package generate

import (
	"iter"
	"math"
	"math/rand/v2"

	"lambdaroute/circuit"
)

const (
	// maxDetour is how far, in tiles, a connection may stray from its box. The
	// farther, the more of a circuit's nets a router has to send round.
	maxDetour = 5
	// shapesTried bounds the work on one connection.
	shapesTried = 48
	// lastTrackCost is the detour, in tiles, that keeps a side's last track free.
	lastTrackCost = 6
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
		fits = w.connect(w.nearestWire(from, to), to)
		if !fits {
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

// nearestWire returns the tile of the net's wires that is nearest to pin, or
// start if none is nearer. Branching there makes nearly a Steiner tree.
func (w *witness) nearestWire(start, pin circuit.Tile) circuit.Tile {
	for _, index := range w.taken {
		side := circuit.Side{Tile: circuit.Tile{X: index / 2 % w.grid.Columns, Y: index / 2 / w.grid.Columns}, Facing: circuit.Facing(index % 2)}
		for _, tile := range [...]circuit.Tile{side.Tile, side.Beyond()} {
			if distance(tile, pin) < distance(start, pin) {
				start = tile
			}
		}
	}
	return start
}

// path is a connection of three straight legs, given by their ends.
type path [4]circuit.Tile

// connect takes the cheapest of some paths, whose middle legs lie ever farther
// out. It reports whether any had room.
func (w *witness) connect(from, to circuit.Tile) bool {
	best, bestCost := path{}, math.Inf(1)
	for try := range shapesTried {
		detour := try * (maxDetour + 1) / shapesTried
		if bestCost <= float64(distance(from, to)+2*detour) {
			break
		}
		p := path{from, from, to, to}
		if w.random.IntN(2) == 0 {
			p[1].X = w.between(from.X, to.X, detour, w.grid.Columns)
			p[2].X = p[1].X
		} else {
			p[1].Y = w.between(from.Y, to.Y, detour, w.grid.Rows)
			p[2].Y = p[1].Y
		}
		if cost := w.cost(p); cost < bestCost {
			best, bestCost = p, cost
		}
	}
	if math.IsInf(bestCost, 1) {
		return false
	}
	for side := range w.newSides(best) {
		w.isOwn[side], w.taken = true, append(w.taken, side)
	}
	return true
}

// cost is a path's length, with more for sides that are nearly full. That fills
// a hot spot evenly, and leaves a router little room to do better.
func (w *witness) cost(p path) (cost float64) {
	for side := range w.newSides(p) {
		free := w.tracks[side%2] - int(w.demand[side])
		if free == 0 {
			return math.Inf(1)
		}
		cost += 1 + lastTrackCost/float64(free*free)
	}
	return cost
}

// between draws one of count tiles from a to b, or up to margin beyond them.
func (w *witness) between(a, b, margin, count int) int {
	low, high := max(min(a, b)-margin, 0), min(max(a, b)+margin, count-1)
	return low + w.random.IntN(high-low+1)
}

// newSides yields the sides on a path that the current net does not cross yet.
func (w *witness) newSides(p path) iter.Seq[int] {
	return func(yield func(int) bool) {
		for leg, b := range p[1:] {
			a, facing, step := p[leg], circuit.East, 1
			if a.X == b.X {
				facing, step = circuit.North, w.grid.Columns
			}
			start, end := a.Y*w.grid.Columns+a.X, b.Y*w.grid.Columns+b.X
			for tile := min(start, end); tile < max(start, end); tile += step {
				if side := 2*tile + int(facing); !w.isOwn[side] && !yield(side) {
					return
				}
			}
		}
	}
}

// spanningTree yields the edges of a shortest spanning tree, by Prim's method.
func spanningTree(tiles []circuit.Tile) iter.Seq2[circuit.Tile, circuit.Tile] {
	type link struct{ inside, outside circuit.Tile }
	return func(yield func(from, to circuit.Tile) bool) {
		links := make([]link, len(tiles)-1)
		for i := range links {
			links[i] = link{tiles[0], tiles[i+1]}
		}
		for newest := tiles[0]; len(links) > 0; links = links[1:] {
			for i, l := range links {
				if distance(newest, l.outside) < distance(l.inside, l.outside) {
					links[i].inside = newest
				}
				if distance(links[i].inside, l.outside) < distance(links[0].inside, links[0].outside) {
					links[0], links[i] = links[i], links[0]
				}
			}
			newest = links[0].outside
			if !yield(links[0].inside, newest) {
				return
			}
		}
	}
}

func distance(a, b circuit.Tile) int { return abs(a.X-b.X) + abs(a.Y-b.Y) }

func abs(n int) int { return max(n, -n) }
