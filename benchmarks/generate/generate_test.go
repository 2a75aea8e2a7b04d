package generate

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

func mustGenerate(t *testing.T, o Options) *circuit.Circuit {
	t.Helper()
	c, err := Circuit(t.Context(), o)
	require.NoError(t, err)
	return c
}

func TestTheSeedSettlesTheCircuit(t *testing.T) {
	first := mustGenerate(t, Options{Nets: 300, Seed: 1})
	require.Equal(t, first, mustGenerate(t, Options{Nets: 300, Seed: 1}))
	require.NotEqual(t, first.Nets, mustGenerate(t, Options{Nets: 300, Seed: 2}).Nets)
}

func TestNetsResembleTheIBMCircuits(t *testing.T) {
	c := mustGenerate(t, Options{})
	var twoPins, pins, local, long float64
	perTile := make([]int, c.Grid.Columns*c.Grid.Rows)
	for _, net := range c.Nets {
		var points []geometry.Point
		for _, pin := range net.Pins {
			tile := c.Grid.TileAt(pin.At)
			perTile[tile.Y*c.Grid.Columns+tile.X]++
			points = append(points, pin.At)
		}
		pins += float64(len(points))
		if len(points) == 2 {
			twoPins++
		}
		if box := geometry.Bounds(points); box.Min == box.Max {
			local++
		} else if box.Width()+box.Height() > 20 {
			long++
		}
	}
	require.InDelta(t, 0.53, twoPins/defaultNets, 0.05)
	require.InDelta(t, 3.8, pins/defaultNets, 0.4)
	require.InDelta(t, 0.25, local/defaultNets, 0.05)
	require.InDelta(t, 0.04, long/defaultNets, 0.02)
	require.Greater(t, float64(slices.Max(perTile)), 2.5*pins/float64(len(perTile)), "a hot spot")
}

func TestLayersShareTheTracks(t *testing.T) {
	c := mustGenerate(t, Options{Nets: 50, Layers: 5, HorizontalTracks: 10, VerticalTracks: 7})
	require.Equal(t, circuit.ISPD2008, c.Format)
	var tracks [][2]int
	for _, layer := range c.Layers {
		tracks = append(tracks, [2]int{layer.Horizontal, layer.Vertical})
	}
	require.Equal(t, [][2]int{{3, 0}, {0, 3}, {3, 0}, {0, 4}, {4, 0}}, tracks)
	require.Equal(t, mustGenerate(t, Options{Nets: 50}).Nets, c.Nets)
}

// Any routing takes each net across every cut between its pins, so a witness
// that leaves connections out, or exceeds the tracks, fails here.
func TestWitnessCarriesEveryNetWithinCapacity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 12)
		c := &circuit.Circuit{Grid: circuit.Grid{Columns: size.Draw(t, "columns"), Rows: size.Draw(t, "rows"), TileWidth: 1, TileHeight: 1}}
		w, err := makeNets(t.Context(), c, Options{Nets: rapid.IntRange(1, 300).Draw(t, "nets"), Seed: rapid.Uint64().Draw(t, "seed")})
		require.NoError(t, err)
		carried := make([]int, c.Grid.Columns)
		for side, demand := range w.demand {
			require.LessOrEqual(t, int(demand), w.tracks[side%2])
			if circuit.Facing(side%2) == circuit.East {
				carried[side/2%c.Grid.Columns] += int(demand)
			}
		}
		for _, net := range c.Nets {
			for x := range carried {
				isLeft := func(p circuit.Pin) bool { return p.At.X < float64(x+1) }
				if slices.ContainsFunc(net.Pins, isLeft) && slices.ContainsFunc(net.Pins, func(p circuit.Pin) bool { return !isLeft(p) }) {
					carried[x]--
				}
			}
		}
		require.GreaterOrEqual(t, slices.Min(carried), 0)
	})
}

func TestBadOptionsAreErrors(t *testing.T) {
	for want, o := range map[string]Options{
		"nets is -1":           {Nets: -1},
		"layers is 1":          {Layers: 1},
		"the grid is 20000":    {Columns: 20000},
		"the capacity is -2,0": {HorizontalTracks: -2},
	} {
		_, err := Circuit(t.Context(), o)
		require.ErrorContains(t, err, want)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Circuit(ctx, Options{})
	require.ErrorIs(t, err, context.Canceled)
}
