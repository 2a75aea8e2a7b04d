package report

import (
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/benchmarks/generate"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

func routedField(runs []Run) *field { return newField(runs[0], routed, cellsFor(runs, maxMapCells)) }

func placesOf(f *field) (places []string) {
	for _, s := range f.hotSpots() {
		places = append(places, describePlace(f.run.Circuit, s.bounds))
	}
	return places
}

func TestNeighboursAreOneSpotRankedByOverflowPriceAndSize(t *testing.T) {
	c := withNets(40, 12, 2, 2, along(1, 0, 2), along(5, 10, 14), along(9, 30, 31), along(9, 30, 31))
	runs := routeUntil(t, c, router.StagePattern, 2)
	require.Equal(t, []string{"columns 30–31, row 9", "columns 10–14, row 5", "columns 0–2, row 1"}, placesOf(routedField(runs)))

	// Negotiation moves two of the four nets aside, which leaves a price on their side.
	runs = routeUntil(t, withNets(40, 12, 2, 2, along(1, 0, 8), along(9, 30, 31), along(9, 30, 31)), router.AllStages, 2)
	spots := routedField(runs).hotSpots()
	require.Positive(t, spots[0].price)
	require.Equal(t, circuit.Side{Tile: circuit.Tile{X: 30, Y: 9}}, spots[0].worst)
	require.Less(t, spots[0].size, spots[1].size)
}

func TestSpotsOfAFullDieAreSmallAndApart(t *testing.T) {
	var rows [][2]circuit.Tile
	for y := range 60 {
		rows = append(rows, along(y, 0, 59))
	}
	spots := routedField(routeUntil(t, withNets(60, 60, 1, 1, rows...), router.StagePattern, 2)).hotSpots()
	require.Greater(t, len(spots), drawnSpots)
	for i, s := range spots {
		require.LessOrEqual(t, s.bounds.Right-s.bounds.Left, 15.0)
		for _, other := range spots[:i] {
			require.False(t, s.frame.isNear(other.frame, -1))
		}
	}
}

func TestASpotSaysWhyItIsHot(t *testing.T) {
	f := routedField(routeUntil(t, design(), router.StagePattern, 2))
	spot := f.describeSpots(pinDensity(f.run.Circuit, f.cells), nil)[0]
	require.Equal(t, "The horizontal tracks of M1 are overfull on 3 sides.", spot.What)
	require.Equal(t, []string{
		"It touches the macro ram.",
		"The input leaves 52% of the die's average tracks here.",
		"Shortest routes would ask for 400% of the tracks.",
		"On the worst side, 4 of 4 nets start or end here.",
	}, spot.Why)
	require.Equal(t, "Its worst side is at 2.00, 3.00 µm on M1, with demand 4 and capacity 1, in wires.", spot.Worst)
}

// The maps must add up to the summary's figures, whatever the size of their cells.
func TestMapsAddUpToTheTotals(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		columns, rows := rapid.IntRange(2, 9).Draw(rt, "columns"), rapid.IntRange(2, 9).Draw(rt, "rows")
		tile := rapid.Custom(func(rt *rapid.T) circuit.Tile {
			return circuit.Tile{X: rapid.IntRange(0, columns-1).Draw(rt, "x"), Y: rapid.IntRange(0, rows-1).Draw(rt, "y")}
		})
		pair := rapid.Custom(func(rt *rapid.T) [2]circuit.Tile { return [2]circuit.Tile{tile.Draw(rt, "from"), tile.Draw(rt, "to")} })
		c := withNets(columns, rows, 3, 2, rapid.SliceOfN(pair, 1, 12).Draw(rt, "nets")...)
		runs := routeUntil(t, c, router.StagePattern, rapid.SampledFrom([]geometry.Lambda{2, 3, 4}).Draw(rt, "λ"))
		r, in := runs[0], cellsFor(runs, rapid.IntRange(1, 400).Draw(rt, "limit"))
		f := newField(r, routed, in)
		overflow, vias, length := 0.0, 0.0, 0.0
		for cell, density := range r.viaDensity(in) {
			first, end := in.tiles(&c.Grid, cell)
			overflow += float64(f.overflow[cell])
			vias += float64(density) * float64((end.X-first.X)*(end.Y-first.Y))
		}
		for net := range c.Nets {
			length += r.NetLength(net)
		}
		require.InDeltaSlice(rt, []float64{float64(r.Summary.TotalOverflow), float64(r.Vias), r.Wirelength}, []float64{overflow, vias, length}, 1e-3)
		grouped := 0.0
		for _, s := range f.group(f.hotLevel()) {
			grouped += s.overflow
		}
		require.InDelta(rt, overflow, grouped, 0, "every overfull side is in one spot")
		peak := slices.Max(f.fullest)
		require.Equal(rt, r.Summary.TotalOverflow > 0, peak > full)
		if r.Summary.TotalOverflow == 0 && r.Summary.PeakUse <= 1 {
			require.InDelta(rt, r.Summary.PeakUse, peak.use(), (unused + 1).use())
		}
		require.NotPanics(rt, func() { f.describeSpots(pinDensity(c, in), r.proofs()) })
	})
}

func BenchmarkReports(b *testing.B) {
	c, err := generate.Circuit(b.Context(), generate.Options{Nets: 100_000})
	require.NoError(b, err)
	options := router.Options{Effort: router.EffortFast}
	result, err := router.Route(b.Context(), c, options)
	require.NoError(b, err)
	runs := []Run{NewRun(result, options, 0, 0)}
	page := Picture{"report.html", func(w io.Writer) error { return WriteHTML(w, runs) }}
	for _, file := range append(Pictures(runs), page) {
		b.Run(file.Name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, file.Write(io.Discard))
			}
		})
	}
}
