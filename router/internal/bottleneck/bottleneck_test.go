package bottleneck

import (
	"context"
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func newProblem(columns, rows int, tracks float64) *Problem {
	return &Problem{
		Columns: columns, Rows: rows, Tracks: slices.Repeat([]float64{tracks}, 2*columns*rows),
		Demand: make([]float64, 2*columns*rows), FirstPin: []int32{0}, FirstTile: []int32{0},
	}
}

// addNets adds copies of a net, routed in L shapes between the pins' first tiles.
func (p *Problem) addNets(copies int, pins ...[]image.Point) {
	for range copies {
		for i, pin := range pins {
			for _, at := range pin {
				p.Tiles = append(p.Tiles, p.tile(at))
			}
			p.FirstTile = append(p.FirstTile, int32(len(p.Tiles)))
			p.routeL(pins[max(i-1, 0)][0], pin[0])
		}
		p.FirstPin = append(p.FirstPin, int32(len(p.FirstTile)-1))
	}
}

func (p *Problem) routeL(from, to image.Point) {
	take := func(side int32) {
		p.Demand[side]++
		if p.Demand[side] > p.Tracks[side] && p.Demand[side]-1 <= p.Tracks[side] {
			p.Overfull = append(p.Overfull, side)
		}
	}
	for x := min(from.X, to.X); x < max(from.X, to.X); x++ {
		take(2 * p.tile(image.Pt(x, from.Y)))
	}
	for y := min(from.Y, to.Y); y < max(from.Y, to.Y); y++ {
		take(2*p.tile(image.Pt(to.X, y)) + 1)
	}
}

func at(x, y int) []image.Point { return []image.Point{{x, y}} }

func randomProblem(r *rand.Rand, columns, rows int) *Problem {
	p := newProblem(columns, rows, 0)
	for side := range p.Tracks {
		p.Tracks[side] = float64(r.IntN(24)) / 4
	}
	for range 1 + r.IntN(columns*rows) {
		pins := make([][]image.Point, r.IntN(5))
		for i := range pins {
			for range 1 + r.IntN(4)/3 {
				pins[i] = append(pins[i], image.Pt(r.IntN(columns), r.IntN(rows)))
			}
		}
		p.addNets(1+r.IntN(4), pins...)
	}
	return p
}

// recount is the slow twin of measure.
func recount(p *Problem, holds func(tile int32) bool) (border, nets []int32, tracks float64) {
	columns, tiles := int32(p.Columns), int32(p.Columns*p.Rows)
	for side := range 2 * tiles {
		tile := side / 2
		beyond, exists := tile+1, (tile+1)%columns != 0
		if side%2 == 1 {
			beyond, exists = tile+columns, tile+columns < tiles
		}
		if exists && holds(tile) != holds(beyond) {
			border, tracks = append(border, side), tracks+p.Tracks[side]
		}
	}
	for net := range p.nets() {
		var inside, outside bool
		for pin := p.FirstPin[net]; pin < p.FirstPin[net+1]; pin++ {
			inside = inside || !slices.ContainsFunc(p.tilesOf(pin), func(tile int32) bool { return !holds(tile) })
			outside = outside || !slices.ContainsFunc(p.tilesOf(pin), holds)
		}
		if inside && outside {
			nets = append(nets, net)
		}
	}
	return border, nets, tracks
}

func find(t require.TestingT, p *Problem) Proof {
	proof, err := Find(context.Background(), p)
	require.NoError(t, err)
	return proof
}

func TestAProofRecountsFromItsTiles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		p := randomProblem(r, 1+r.IntN(12), 1+r.IntN(12))
		var present, sum float64
		for _, side := range p.Overfull {
			present += p.overflow(side)
		}
		if r.IntN(2) == 0 {
			p.Demand, p.Overfull = nil, p.Overfull[:min(len(p.Overfull), 2)]
		}
		proof, used := find(t, p), map[int32]bool{}
		for _, region := range proof.Regions {
			border, nets, tracks := recount(p, func(tile int32) bool { return region.Holds(p.place(tile)) })
			require.Equal(t, border, region.Border)
			require.Equal(t, nets, region.Nets)
			require.Equal(t, tracks, region.Tracks)
			require.Positive(t, region.Shortfall())
			var bounds image.Rectangle
			for tile := range region.Tiles() {
				bounds = bounds.Union(square(tile))
			}
			require.Equal(t, bounds, region.Bounds)
			for _, side := range border {
				require.False(t, used[side])
				used[side] = true
			}
			sum += region.Shortfall()
		}
		require.Equal(t, sum, proof.Overflow)
		require.LessOrEqual(t, proof.Overflow, present)
		require.Equal(t, proof, find(t, p))
	})
}

// bestPacking tries every family of tile sets whose borders share no side.
func bestPacking(p *Problem) float64 {
	type candidate struct {
		border    uint32
		shortfall float64
	}
	var candidates []candidate
	for set := range 1 << (p.Columns*p.Rows - 1) {
		border, nets, tracks := recount(p, func(tile int32) bool { return set>>tile&1 != 0 })
		c := candidate{shortfall: float64(len(nets)) - tracks}
		for _, side := range border {
			c.border |= 1 << side
		}
		if c.shortfall > 0 {
			candidates = append(candidates, c)
		}
	}
	var pack func(rest []candidate, used uint32) float64
	pack = func(rest []candidate, used uint32) (best float64) {
		for i, c := range rest {
			if c.border&used == 0 {
				best = max(best, c.shortfall+pack(rest[i+1:], used|c.border))
			}
		}
		return best
	}
	return pack(candidates, 0)
}

func TestTheSearchComesCloseToAnExhaustiveOne(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var found, possible float64
	var provable, missed int
	for range 200 {
		p := randomProblem(r, 4, 3)
		overflow, best := find(t, p).Overflow, bestPacking(p)
		require.LessOrEqual(t, overflow, best)
		found, possible = found+overflow, possible+best
		if best > 0 {
			provable++
		}
		if best > 0 && overflow == 0 {
			missed++
		}
	}
	t.Logf("found %v of %v, and nothing in %d of %d", found, possible, missed, provable)
	assert.Greater(t, found, 0.95*possible)
	assert.Less(t, missed, provable/20)
}

func TestRegionsNestInACorner(t *testing.T) {
	p := newProblem(30, 30, 7)
	for i := range 90 {
		p.addNets(1, at(i/30, i/30), at(15+i%10, 15+i/10))
	}
	proof := find(t, p)
	assert.Equal(t, 16.0+32+48+34+20+6, proof.Overflow)
	worst := proof.Regions[0]
	assert.Equal(t, image.Rect(0, 0, 3, 3), worst.Bounds)
	assert.Len(t, worst.Nets, 90)
	assert.Equal(t, 42.0, worst.Tracks)
}

func TestAPinThatReachesOutOfARegionDoesNotCount(t *testing.T) {
	p := newProblem(30, 30, 2)
	p.addNets(11, []image.Point{{10, 10}, {11, 10}, {10, 11}}, []image.Point{{25, 25}, {26, 25}, {27, 25}, {28, 25}})
	p.addNets(8, at(10, 10), []image.Point{{3, 25}, {3, 26}})
	assert.Equal(t, 19.0-16, find(t, p).Overflow)
}

// wall takes all but one track from the sides around a set of tiles.
func (p *Problem) wall(holds func(image.Point) bool) (sides int) {
	border, _, _ := recount(p, func(tile int32) bool { return holds(p.place(tile)) })
	for _, side := range border {
		p.Tracks[side] = 1
	}
	return len(border)
}

func TestARegionMayBeFarLargerThanItsWindow(t *testing.T) {
	for name, holds := range map[string]func(image.Point) bool{
		"a block":           func(at image.Point) bool { return at.In(image.Rect(20, 20, 70, 70)) },
		"an end of the die": func(at image.Point) bool { return at.X < 60+at.Y/10 },
	} {
		p := newProblem(200, 100, 1000)
		sides := p.wall(holds)
		p.addNets(sides+5, at(45, 45), at(150, 50))
		// As a router would leave it, every side of the wall is full.
		for side, tracks := range p.Tracks {
			if tracks == 1 {
				p.Demand[side] = max(p.Demand[side], 1)
			}
		}
		proof := find(t, p)
		require.Equal(t, 5.0, proof.Overflow, name)
		for tile := range points(p.die()) {
			require.Equal(t, holds(tile), proof.Regions[0].Holds(tile), name)
		}
	}
}

func TestLinesProveOverflowOnADieTooLargeForAWindow(t *testing.T) {
	p := newProblem(300, 300, 1)
	for i := range 300 {
		p.addNets(2, at(0, i), at(299, i))
		p.addNets(2, at(i, 0), at(i, 299))
	}
	assert.Equal(t, 2.0*299*300, find(t, p).Overflow)
}

func TestEveryOneOfManyHotSpotsIsProved(t *testing.T) {
	p := newProblem(1000, 1000, 10)
	for i := range 100 {
		p.addNets(43, at(50+i%10*90, 50+i/10*90), at(70+i%10*90, 70+i/10*90))
	}
	p.FirstTile = nil
	assert.Equal(t, 2.0*100*3, find(t, p).Overflow)
}

func TestACancelledSearchReturnsTheContextsError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Find(ctx, randomProblem(rand.New(rand.NewPCG(1, 3)), 20, 20))
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkFind(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 4))
	p := newProblem(320, 320, 30)
	for range 150_000 {
		x, y := r.IntN(310), r.IntN(310)
		p.addNets(1, at(x, y), at(x+r.IntN(10), y+r.IntN(10)), at(x+r.IntN(10), y+r.IntN(10)))
	}
	for y := 100; y < 160; y++ {
		p.addNets(40, at(0, y), at(r.IntN(320), r.IntN(320)))
	}
	for b.Loop() {
		b.ReportMetric(find(b, p).Overflow, "overflow")
	}
}
