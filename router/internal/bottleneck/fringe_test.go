package bottleneck

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// chargeByLength adds a wire's demand under the metal model, by clipping it to
// every side's cell.
func chargeByLength(p *Problem, demand []float64, from, to [2]float64) {
	for tile := range points(p.die()) {
		for facing := range 2 {
			if from[facing] == to[facing] || !tile.Add(image.Pt(1-facing, facing)).In(p.die()) {
				continue
			}
			corner := [2]float64{float64(tile.X), float64(tile.Y)}
			corner[facing] += 0.5
			enter, leave := 0.0, 1.0
			for axis := range 2 {
				// No wire here lies along a cell's border, so there is no 0 / 0.
				a, b := (corner[axis]-from[axis])/(to[axis]-from[axis]), (corner[axis]+1-from[axis])/(to[axis]-from[axis])
				enter, leave = max(enter, min(a, b)), min(leave, max(a, b))
			}
			demand[2*int(p.tile(tile))+facing] += max(leave-enter, 0) * math.Abs(to[facing]-from[facing])
		}
	}
}

func centre(tile image.Point) [2]float64 {
	return [2]float64{float64(tile.X) + 0.5, float64(tile.Y) + 0.5}
}

// cheapestPath returns the least weighted demand of a path between two centres,
// over many that bend at random or just beside the borders of cells.
func cheapestPath(r *rand.Rand, p *Problem, weights []float64, from, to image.Point) float64 {
	stops := [][2]float64{centre(from), centre(to)}
	for range 60 {
		stop := [2]float64{r.Float64() * float64(p.Columns), r.Float64() * float64(p.Rows)}
		for axis := range r.IntN(4) {
			stop[axis%2] = math.Floor(2*stop[axis%2])/2 + []float64{0.001, 0.499}[r.IntN(2)]
		}
		stops = append(stops, stop)
	}
	cost, done := slices.Repeat([]float64{math.Inf(1)}, len(stops)), make([]bool, len(stops))
	cost[0] = 0
	demand := make([]float64, len(weights))
	for next := 0; next != 1; {
		done[next] = true
		here := next
		next = 1
		for i := range stops {
			if done[i] {
				continue
			}
			clear(demand)
			chargeByLength(p, demand, stops[here], stops[i])
			through := cost[here]
			for side, weight := range weights {
				through += weight * demand[side]
			}
			cost[i] = min(cost[i], through)
			if cost[i] < cost[next] {
				next = i
			}
		}
	}
	return cost[1]
}

func weightsOf(p *Problem, border, fringe []int32) []float64 {
	weights := make([]float64, len(p.Tracks))
	for _, side := range fringe {
		weights[side] = 0.5
	}
	for _, side := range border {
		weights[side] = 1
	}
	return weights
}

func TestAWirePaysInFullForEachRegionThatItLeaves(t *testing.T) {
	ctx, cheated := t.Context(), 0
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 6))
		p := newProblem(2+r.IntN(2), 2+r.IntN(2), 1)
		p.ByLength = true
		from, to := image.Pt(0, r.IntN(p.Rows)), image.Pt(1+r.IntN(p.Columns-1), r.IntN(p.Rows))
		p.addNets(1, []image.Point{from}, []image.Point{to})
		s := newSearch(ctx, p)
		for range 10 {
			inside := make([]bool, area(p.die()))
			for i := range inside {
				inside[i] = r.IntN(2) == 0
			}
			if region := s.measure(p.die(), inside); len(region.Nets) > 0 {
				s.take([]Region{region})
			}
		}
		var border []int32
		for _, region := range s.taken {
			border = append(border, region.Border...)
		}
		slices.Sort(border)
		owed := float64(len(s.taken)) - 1e-9
		require.GreaterOrEqual(t, cheapestPath(r, p, weightsOf(p, border, p.fringeOf(border)), from, to), owed)
		if cheated == 0 && cheapestPath(r, p, weightsOf(p, border, nil), from, to) < 0.75*owed {
			cheated++
		}
	})
	assert.Positive(t, cheated, "without the fringe, some path should get away with less")
}

func TestTheFringeCountsHalfAndALineHasNone(t *testing.T) {
	p := newProblem(30, 30, 7)
	p.ByLength = true
	p.addNets(40, at(0, 0), at(15, 15))
	p.Tracks[2*p.tile(image.Pt(15, 15))] = 100
	proof := find(t, p)
	require.Len(t, proof.Regions, 2)
	assert.Equal(t, []int32{3, 60}, proof.Regions[0].Fringe)
	assert.Equal(t, [2]float64{21, 35}, [2]float64{proof.Regions[0].Tracks, proof.Regions[1].Tracks})
	assert.Equal(t, 19.0+5, proof.Overflow)

	p = newProblem(2, 3, 1)
	p.ByLength = true
	for y := range 3 {
		p.addNets(2, at(0, y), at(1, y))
	}
	assert.Equal(t, 3.0, find(t, p).Overflow)
}

func TestARectangleReplacesARegionWithMoreCorners(t *testing.T) {
	p := newProblem(40, 40, 4)
	p.ByLength = true
	for i := range 50 {
		p.addNets(1, at(10+i%3%2, 10+i%3/2), at(20+i%10*2, 25+i/10*2))
	}
	proof := find(t, p)
	require.Len(t, proof.Regions, 1)
	assert.Len(t, slices.Collect(proof.Regions[0].Tiles()), 4)
	assert.Equal(t, 50.0-8*4-8*4/2, proof.Overflow)
}
