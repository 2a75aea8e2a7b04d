package tiling

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

func xy(x, y float64) geometry.Point { return geometry.Point{X: x, Y: y} }

// designOf returns a design with a pad at every point.
func designOf(nets ...[]geometry.Point) *netlist.Design {
	d := &netlist.Design{}
	for _, points := range nets {
		var net netlist.Net
		for _, at := range points {
			net.Pins = append(net.Pins, netlist.Pin{Cell: len(d.Cells)})
			d.Cells = append(d.Cells, netlist.Cell{Corner: at, Placed: true})
		}
		d.Nets = append(d.Nets, net)
	}
	return d
}

func build(t require.TestingT, d *netlist.Design, o Options) (c *circuit.Circuit, notes []string) {
	c, err := Circuit(context.Background(), d, o, func(note string) { notes = append(notes, note) })
	require.NoError(t, err)
	return c, notes
}

func TestOptionsAreKeptAndChoicesAreNoted(t *testing.T) {
	d := designOf([]geometry.Point{xy(-100, 10), xy(220, 90)})
	c, notes := build(t, d, Options{Columns: 8, Rows: 16, HorizontalTracks: 3, VerticalTracks: 4})
	require.Equal(t, circuit.Grid{Columns: 8, Rows: 16, Origin: xy(-100, 10), TileWidth: 40, TileHeight: 5}, c.Grid)
	require.Equal(t, circuit.TwoLayers(3, 4), c.Layers)
	require.Equal(t, []circuit.Pin{{At: xy(-100, 10), Layer: 1}, {At: xy(220, 90), Layer: 1}}, c.Nets[0].Pins)
	require.Empty(t, notes)

	c, _ = build(t, d, Options{TileSize: 50})
	require.Equal(t, circuit.Grid{Columns: 7, Rows: 2, Origin: xy(-100, 10), TileWidth: 50, TileHeight: 50}, c.Grid)

	_, notes = build(t, d, Options{})
	require.Contains(t, notes[0], "32 × 8 square tiles of size 10")
	require.Contains(t, notes[1], "2 horizontal and 2 vertical tracks")

	_, err := Circuit(t.Context(), d, Options{TileSize: 1e-9}, func(string) {})
	require.ErrorContains(t, err, "tiles of size 1e-09 make a grid of 3.2e+11 × 8e+10")
}

// The capacity's promise rests on the trial being a real routing. This walks
// every link tile by tile, and counts afresh.
func TestTheTrialConnectsEveryNetWithinItsLoads(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		scale := xy(rapid.SampledFrom([]float64{0, 1e-3, 1}).Draw(t, "width"), rapid.SampledFrom([]float64{0, 1, 1e6}).Draw(t, "height"))
		point := rapid.Custom(func(t *rapid.T) geometry.Point {
			return xy(scale.X*float64(rapid.IntRange(-20, 20).Draw(t, "x")), scale.Y*float64(rapid.IntRange(-20, 20).Draw(t, "y")))
		})
		nets := rapid.SliceOfN(rapid.SliceOfN(point, 0, 8), 0, 40).Draw(t, "nets")
		c, _ := build(t, designOf(nets...), Options{})
		trial, best, err := routeRoughly(context.Background(), c)
		require.NoError(t, err)

		demand, links := map[circuit.Side]int32{}, trial.links
		for _, net := range c.Nets {
			unreached := map[circuit.Tile]bool{}
			for _, pin := range net.Pins {
				unreached[c.Grid.TileAt(pin.At)] = true
			}
			reached := map[circuit.Tile]bool{}
			for ; len(unreached) > 1 || len(unreached) == 1 && len(reached) > 0; links = links[1:] {
				from, to := walk(links[0], demand)
				require.True(t, len(reached) == 0 && unreached[from] || reached[from])
				reached[from], reached[to] = true, true
				delete(unreached, from)
				delete(unreached, to)
			}
		}
		require.Empty(t, links)
		var peaks [2]int32
		for side, wires := range demand {
			require.True(t, c.Grid.HasSide(side))
			peaks[side.Facing] = max(peaks[side.Facing], wires)
		}
		require.Equal(t, peaks, trial.peaks())
		require.LessOrEqual(t, best[0]+best[1], peaks[0]+peaks[1])
	})
}

func walk(l link, demand map[circuit.Side]int32) (from, to circuit.Tile) {
	named := func(t tile) circuit.Tile { return circuit.Tile{X: int(t[0]), Y: int(t[1])} }
	at := l.from
	for _, leg := range [][2]int32{{l.first, l.middle}, {1 - l.first, l.to[1-l.first]}, {l.first, l.to[l.first]}} {
		for axis, goal := leg[0], leg[1]; at[axis] != goal; {
			lower := at
			if at[axis] < goal {
				at[axis]++
			} else {
				at[axis]--
				lower = at
			}
			demand[circuit.Side{Tile: named(lower), Facing: circuit.Facing(axis)}]++
		}
	}
	return named(l.from), named(at)
}

func TestABusFromOneTileLeavesBySeveralSides(t *testing.T) {
	nets := [][]geometry.Point{{xy(0, 0)}, {xy(100, 100)}}
	for range 90 {
		nets = append(nets, []geometry.Point{xy(20, 50), xy(80, 50)})
	}
	c, _ := build(t, designOf(nets...), Options{})
	// Four sides need 23 tracks each; straight wires would need 90.
	require.InDelta(t, 32, c.Layers[0].Horizontal, 9)
	require.InDelta(t, 32, c.Layers[1].Vertical, 9)
}

func TestALargeNetIsSpannedInStrips(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	points := make([]geometry.Point, 5000)
	for i := range points {
		points[i] = xy(random.Float64(), random.Float64())
	}
	c, _ := build(t, designOf(points), Options{Columns: 100, Rows: 100})
	links, err := spanningLinks(t.Context(), c)
	require.NoError(t, err)
	reached := map[tile]bool{links[0].from: true}
	for _, l := range links {
		require.True(t, reached[l.from] && !reached[l.to])
		reached[l.to] = true
	}
	for _, at := range points {
		where := c.Grid.TileAt(at)
		require.True(t, reached[tile{int32(where.X), int32(where.Y)}])
	}
}

// awkwardDesign has its pins in a few clumps, on the border, or anywhere.
func awkwardDesign(random *rand.Rand) *netlist.Design {
	anywhere := func() geometry.Point { return xy(100*random.Float64(), 100*random.Float64()) }
	clumps := []geometry.Point{anywhere(), anywhere(), anywhere(), xy(0, 0), xy(100, 50)}[:2+random.IntN(4)]
	kinds := []func() geometry.Point{
		func() geometry.Point { return clumps[random.IntN(len(clumps))] },
		func() geometry.Point { return xy(100*float64(random.IntN(2)), 100*random.Float64()) },
		func() geometry.Point { return xy(100*random.Float64(), 0) },
		anywhere,
	}
	one, other := kinds[random.IntN(len(kinds))], kinds[random.IntN(len(kinds))]
	nets, extraPins := make([][]geometry.Point, 1+random.IntN(1<<random.IntN(9))), 1+random.IntN(4)
	for n := range nets {
		nets[n] = []geometry.Point{one()}
		for range 1 + random.IntN(extraPins) {
			nets[n] = append(nets[n], other())
		}
	}
	return designOf(nets...)
}

func TestTheRouterClearsAwkwardCircuitsAtTheChosenCapacity(t *testing.T) {
	for seed := range uint64(200) {
		c, _ := build(t, awkwardDesign(rand.New(rand.NewPCG(seed, 0))), Options{})
		result, err := router.Route(t.Context(), c, router.Options{Architecture: circuit.Architecture{Lambda: 2}})
		require.NoError(t, err)
		require.Zero(t, result.Stages[len(result.Stages)-1].TotalOverflow, "seed %d", seed)
	}
}
