package generate

import (
	"math/rand/v2"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/portable"
)

// The shape of the nets, fitted to ibm01, ibm04 and ibm10.
const (
	// The share of nets with over k pins is exp((1−k)/degreeCutoff) / k: half
	// have two pins, and one in forty has 16 or more.
	degreeCutoff = 14
	// The median side of the box that k pins are drawn from is
	// twoPinSide · (k−1)^sideGrowth tiles.
	twoPinSide = 1.3
	sideGrowth = 0.75
	// sideSpread and shapeSpread are the deviations of the logarithms of a box's
	// size, and of its shape. They make a few nets span the die.
	sideSpread  = 1.0
	shapeSpread = 0.4
)

// Hot spots have the same size on any grid, so a larger one has more of them.
const (
	tilesPerHotSpot = 500
	// hotSpotRadius is the deviation, in tiles, of a net's centre from its spot's.
	hotSpotRadius = 3.5
	// hotShare of the nets belong to a spot, whose middle then has about three times
	// the pins of other places.
	hotShare = 0.2
)

// netSource draws nets at random.
type netSource struct {
	grid     *circuit.Grid
	random   *rand.Rand
	strips   [strips]strip
	hotSpots []geometry.Point
	drawn    []circuit.Tile
}

func newNetSource(grid *circuit.Grid, seed uint64) *netSource {
	s := &netSource{grid: grid, random: rand.New(rand.NewPCG(seed, 0)), strips: ziggurat()}
	for range 1 + grid.Columns*grid.Rows/tilesPerHotSpot {
		s.hotSpots = append(s.hotSpots, s.anywhere())
	}
	return s
}

func (s *netSource) anywhere() geometry.Point {
	return geometry.Point{X: s.random.Float64() * float64(s.grid.Columns), Y: s.random.Float64() * float64(s.grid.Rows)}
}

func (s *netSource) degree() int {
	rarity, pins := 1-float64(s.random.Float64()), 2
	for rarity < portable.Exp(float64(1-pins)/degreeCutoff)/float64(pins) {
		pins++
	}
	return pins
}

// tiles draws the pins of a net. They are valid until the next call.
func (s *netSource) tiles(degree int) []circuit.Tile {
	centre := s.centre()
	side := twoPinSide * portable.Pow(float64(degree-1), sideGrowth) * portable.Exp(float64(sideSpread*s.normal()))
	shape := portable.Exp(float64(shapeSpread * s.normal()))
	s.drawn = s.drawn[:0]
	for range degree {
		s.drawn = append(s.drawn, circuit.Tile{X: s.near(centre.X, side*shape, s.grid.Columns), Y: s.near(centre.Y, side/shape, s.grid.Rows)})
	}
	return s.drawn
}

func (s *netSource) centre() geometry.Point {
	if s.random.Float64() < hotShare {
		offset := geometry.Point{X: s.normal(), Y: s.normal()}
		if p := s.hotSpots[s.random.IntN(len(s.hotSpots))].Add(offset.Scale(hotSpotRadius)); s.grid.Bounds().Contains(p) {
			return p
		}
	}
	return s.anywhere()
}

// near draws one of count tiles from the stretch of the given extent around
// centre, as far as that lies on the grid.
func (s *netSource) near(centre, extent float64, count int) int {
	low, high := max(centre-float64(extent/2), 0), min(centre+float64(extent/2), float64(count))
	return min(int(low+float64(s.random.Float64()*(high-low))), count-1)
}
