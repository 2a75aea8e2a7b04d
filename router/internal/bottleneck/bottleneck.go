// Package bottleneck proves that overflow cannot be avoided. It looks for regions,
// sets of tiles that more nets must leave than their border has tracks. Where no
// two borders share a side, every routing overflows by at least the sum of the
// shortfalls.
//
// Finding the best regions is NP-hard, so the search is a heuristic. Whatever it
// proposes is counted afresh from the tiles, so no proof rests on it.
package bottleneck

import (
	"cmp"
	"context"
	"slices"
)

// Problem is a grid with its nets. Tile (x, y) is y·Columns + x, and its sides are
// 2·tile to the east and 2·tile + 1 to the north.
type Problem struct {
	Columns, Rows int
	// Tracks is by side: the most wires that all its layers together take without
	// overflow. A tolerance that the model grants must be included.
	Tracks []float64
	// Overfull lists the sides that overflow now. The search starts from them.
	Overfull []int32
	// Demand is by side, in wires, and may be nil. It lets the search follow a
	// border along sides that are full but do not overflow.
	Demand []float64

	// Net n has the pins from FirstPin[n] up to FirstPin[n+1]. Pin p may be reached
	// in any of Tiles[FirstTile[p]:FirstTile[p+1]], of which there is at least one.
	// If FirstTile is nil, pin p lies in Tiles[p].
	FirstPin, FirstTile, Tiles []int32

	// ByLength says that wires are charged by their length in each side's cell,
	// and may leave the lines between tile centres: the metal model at λ > 2.
	// Regions then have a [Region.Fringe].
	ByLength bool
}

// Proof is a set of regions whose borders share no side.
type Proof struct {
	// Regions has the greatest shortfall first.
	Regions []Region
	// Overflow is the least total overflow of any routing, in wires. It is the sum of
	// the shortfalls, or more where a fringe meets another region's border or fringe.
	Overflow float64
}

const (
	// The work of a search is bounded by baseWork and workPerPin, in steps of a
	// few nanoseconds, so that it stays far below a round of negotiation's.
	baseWork   = 16_000_000
	workPerPin = 16
)

// Find returns the best proof that it can find, which has no regions if the
// overflow may be avoidable. The same problem gives the same proof. The only error
// is the context's.
func Find(ctx context.Context, p *Problem) (Proof, error) {
	if len(p.Overfull) == 0 || len(p.FirstPin) < 2 {
		return Proof{}, ctx.Err()
	}
	s := newSearch(ctx, p)
	budget := baseWork + workPerPin*len(p.Tiles)
	lines := s.overfullLines()
	var best Proof
	if len(lines) > 0 {
		// A region may improve on a line, but may also take sides from many.
		s.take(lines)
		s.searchWindows(budget / 2)
		best = s.conclude()
	}
	s.searchWindows(budget)
	s.take(lines)
	proof := s.conclude()
	if proof.Overflow > best.Overflow {
		best = proof
	}
	if err := ctx.Err(); err != nil {
		return Proof{}, err
	}
	return best, nil
}

// search is the state of one call of Find.
type search struct {
	*Problem
	meter
	pins     pinIndex
	overfull bitset // by side
	taken    []Region
	onBorder bitset // by side: a region in taken has it
	inWindow bitset // by tile
}

func newSearch(ctx context.Context, p *Problem) *search {
	tiles := p.Columns * p.Rows
	s := &search{
		Problem: p, meter: meter{ctx: ctx}, pins: newPinIndex(p),
		overfull: newBitset(2 * tiles), onBorder: newBitset(2 * tiles), inWindow: newBitset(tiles),
	}
	s.overfull.setAll(p.Overfull, true)
	return s
}

// take adds those of the regions whose borders are still free, and returns the
// sum of their shortfalls.
func (s *search) take(regions []Region) (shortfall float64) {
	for _, r := range regions {
		if !slices.ContainsFunc(r.Border, s.onBorder.has) {
			s.onBorder.setAll(r.Border, true)
			s.taken = append(s.taken, r)
			shortfall += r.Shortfall()
		}
	}
	return shortfall
}

// keepFirst gives up all but the first n regions that were taken.
func (s *search) keepFirst(n int) {
	for _, r := range s.taken[n:] {
		s.onBorder.setAll(r.Border, false)
	}
	s.taken = s.taken[:n]
}

// conclude turns the regions that were taken into a proof, and starts afresh.
func (s *search) conclude() Proof {
	proof := Proof{Regions: slices.Clone(s.taken)}
	slices.SortStableFunc(proof.Regions, func(a, b Region) int { return cmp.Compare(b.Shortfall(), a.Shortfall()) })
	var border []int32
	for _, r := range proof.Regions {
		proof.Overflow += float64(len(r.Nets))
		border = append(border, r.Border...)
	}
	slices.Sort(border)
	proof.Overflow -= s.tracksOf(border, s.fringeOf(border))
	s.keepFirst(0)
	return proof
}

// meter counts work against a limit.
type meter struct {
	ctx         context.Context
	work, limit int
}

func (m *meter) spent() bool { return m.work >= m.limit || m.ctx.Err() != nil }

type bitset []uint64

func newBitset(n int) bitset { return make(bitset, n/64+1) }

func (b bitset) has(i int32) bool { return b[i>>6]>>(i&63)&1 != 0 }

func (b bitset) set(i int32) { b[i>>6] |= 1 << (i & 63) }

func (b bitset) setAll(indices []int32, on bool) {
	for _, i := range indices {
		b[i>>6] &^= 1 << (i & 63)
		if on {
			b.set(i)
		}
	}
}
