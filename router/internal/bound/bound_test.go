package bound

import (
	"context"
	"image"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/graphsteiner"
	"lambdaroute/internal/parallel"
)

func pinAt(x, y, layer int) circuit.Pin {
	return circuit.Pin{At: geometry.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}, Layer: layer}
}

// newProblem has a horizontal layer, a vertical one, and free vias.
func newProblem(columns, rows, tracks int) *Problem {
	return &Problem{
		Circuit: &circuit.Circuit{Grid: circuit.Grid{Columns: columns, Rows: rows, TileWidth: 1, TileHeight: 1}},
		Takes:   [][2]bool{{true, false}, {false, true}}, StepCost: [2]float64{1, 1},
		Tracks: func(int, int) int { return tracks }, TracksOfWire: func(width int) int { return max(width, 1) },
	}
}

// addNet routes a net by way of a row.
func (p *Problem) addNet(n circuit.Net, row int) {
	var route circuit.Route
	for i, pin := range n.Pins {
		here := geometry.Point{X: pin.At.X, Y: float64(row) + 0.5}
		before := geometry.Point{X: n.Pins[max(i-1, 0)].At.X, Y: here.Y}
		route = append(route, circuit.Wire{From: pin.At, To: here, Layer: 2}, circuit.Wire{From: before, To: here, Layer: 1})
	}
	p.Circuit.Nets, p.Routes = append(p.Circuit.Nets, n), append(p.Routes, route)
}

// cheapestAnywhere is the slow twin of a search: it has every vertex of the grid.
func cheapestAnywhere(ctx context.Context, g *grid, n *net) (int64, error) {
	var graph graphsteiner.Graph
	graph.Reset(len(g.price) / 2)
	for slot, price := range g.price {
		v, facing := int32(slot/2), slot%2
		if price != closed {
			graph.AddEdge(v, v+int32(g.layers*[2]int{1, g.tiles.Columns}[facing]), g.stepCost[facing]+n.tracks*int64(price))
		}
		if facing == 0 && int(v)%g.layers > 0 {
			graph.AddEdge(v-1, v, g.viaCost)
		}
	}
	graph.Finish()
	terminals := make([][]int32, len(n.Pins))
	for i, places := range pins(nil).read(g, n.Net) {
		for _, p := range places {
			terminals[i] = append(terminals[i], g.slot(p.Point, p.layer, 0)/2)
		}
	}
	tree, err := new(graphsteiner.Solver).Exact(ctx, &graph, terminals, graphsteiner.Unlimited)
	return tree.Cost, err
}

func randomNet(r *rand.Rand, side, layers int) (n circuit.Net) {
	x, y := r.IntN(side-7), r.IntN(side-7)
	pin := func() circuit.Pin { return pinAt(x+r.IntN(8), y+r.IntN(8), 1+r.IntN(layers+1)) }
	for i := range 2 + r.IntN(5) {
		n.Pins = append(n.Pins, pin())
		if r.IntN(6) == 0 {
			n.Alternatives = append(n.Alternatives, circuit.Alternative{Of: i, Place: pin()})
		}
	}
	n.Width = r.IntN(3)
	return n
}

// priceBlocks closes or prices a few rectangles, so that windows have lines to drop
// and long detours pay.
func priceBlocks(r *rand.Rand, g *grid) {
	for range r.IntN(8) {
		x, y, facing := r.IntN(g.tiles.Columns), r.IntN(g.tiles.Rows), r.IntN(2)
		price, layers := max(closed, r.Int32N(12*tileCost)-2*tileCost), r.IntN(1<<g.layers)
		block := image.Rect(x, y, x+1, y+1).Inset(-r.IntN(8)).Intersect(g.die())
		for slot := range g.price {
			tile, layer := slot/2/g.layers, slot/2%g.layers
			inside := image.Pt(tile%g.tiles.Columns, tile/g.tiles.Columns).In(block)
			if inside && slot%2 == facing && layers>>layer&1 == 0 && g.price[slot] != closed {
				g.price[slot] = price
			}
		}
	}
}

func TestAWindowGivesTheCheapestTreeInTheWholeGrid(t *testing.T) {
	const side = 22
	ctx, team := t.Context(), parallel.NewTeam(1)
	defer team.Close()
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		p := newProblem(side, side, 1)
		p.Takes = append(p.Takes, [2]bool{r.IntN(2) == 0, r.IntN(2) == 0})
		p.StepCost, p.ViaCost = [2]float64{1, 0.5 + r.Float64()}, float64(r.IntN(3))*0.7
		for range 6 {
			p.addNet(randomNet(r, side, len(p.Takes)), 0)
		}
		x := &relaxation{grid: newGrid(ctx, p), team: team, searchers: make([]searcher, 1)}
		x.collectNets(ctx, p)
		priceBlocks(r, x.grid)
		for i := range x.nets {
			n := &x.nets[i]
			least, err := cheapestAnywhere(ctx, x.grid, n)
			if err != nil {
				continue
			}
			n.bound, n.known = n.floor, least+1+r.Int64N(30*tileCost)
			x.searchers[0].search(ctx, x.grid, n, r.Int64N(3), totalWork)
			require.LessOrEqual(t, n.bound, least)
			x.searchers[0].search(ctx, x.grid, n, totalWork, totalWork)
			require.Equal(t, [2]int64{least, least}, [2]int64{n.bound, n.known})
			require.Equal(t, least, x.pricedCost(n, &n.trees[len(n.trees)-1]))
		}
	})
}

// crowdedRow has nets of 10 tiles that all want row 10, where there is one track.
// The best routing gives each its own row.
func crowdedRow(nets int) *Problem {
	p := newProblem(11, 21, 0)
	p.Tracks = func(side, _ int) int { return [2]int{1, nets}[side%2] }
	for i := range nets {
		p.addNet(circuit.Net{Pins: []circuit.Pin{pinAt(0, 10, 1), pinAt(10, 10, 1)}}, i)
	}
	return p
}

func TestPricesProveTheDetoursAroundACrowdedRow(t *testing.T) {
	p := crowdedRow(7)
	bound, err := Prove(t.Context(), p)
	require.NoError(t, err)
	assert.Equal(t, 7*10+4*(1+2+3.0), bound)

	p.ViaCost = 0.5
	bound, err = Prove(t.Context(), p)
	require.NoError(t, err)
	assert.Equal(t, 7*10+4*(1+2+3.0)+6*4*0.5, bound)
}

func TestLessWorkGivesAWeakerBound(t *testing.T) {
	var bounds []float64
	for _, budget := range []int64{0, 8_000, totalWork} {
		bound, err := prove(t.Context(), crowdedRow(7), budget)
		require.NoError(t, err)
		bounds = append(bounds, bound)
	}
	assert.Equal(t, 70.0, bounds[0])
	assert.IsIncreasing(t, bounds)
}

func TestAGridTooLargeForPricesGetsTheFloors(t *testing.T) {
	p := newProblem(5000, 5000, 1)
	p.ViaCost = 2
	p.addNet(circuit.Net{Pins: []circuit.Pin{pinAt(0, 0, 1), pinAt(4000, 1000, 2)}}, 0)
	// The comb is too large for an exact tree, and counts 2/3 of its spanning tree.
	var comb circuit.Net
	for i := range 40 * 40 {
		comb.Pins = append(comb.Pins, pinAt(i%40*3, i/40*3, 1))
	}
	p.addNet(comb, 0)
	bound, err := Prove(t.Context(), p)
	require.NoError(t, err)
	assert.Equal(t, 5000+2+2*1599+2.0, bound)
}

func TestTheBoundIsTheSameOnAnyNumberOfThreads(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	p := newProblem(20, 20, 14)
	p.StepCost[1] = 1.1
	for range 2 * batchNets {
		p.addNet(randomNet(r, 20, 2), r.IntN(20))
	}
	var bounds [2]float64
	for i := range bounds {
		p.Threads = 1 + 3*i
		bounds[i], _ = prove(t.Context(), p, 3_000_000)
	}
	unpriced, _ := prove(t.Context(), p, 0)
	assert.Greater(t, bounds[0], unpriced)
	assert.Equal(t, bounds[0], bounds[1])
}

func TestACancelledProofReturnsTheContextsError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Prove(ctx, crowdedRow(3))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestAStackBetweenPinsAlsoServesAsTheBend(t *testing.T) {
	p := newProblem(5, 5, 1)
	p.ViaCost = 1
	p.addNet(circuit.Net{Pins: []circuit.Pin{pinAt(0, 0, 1), pinAt(0, 0, 2), pinAt(3, 0, 1), pinAt(0, 3, 2)}}, 0)
	bound, err := prove(t.Context(), p, 0)
	require.NoError(t, err)
	assert.Equal(t, 6+1.0, bound)
}
