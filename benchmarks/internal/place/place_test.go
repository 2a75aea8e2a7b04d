package place

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/benchmarks/internal/bookshelf"
	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/benchmarks/internal/yal"
	"lambdaroute/geometry"
	"lambdaroute/internal/testenv"
	"lambdaroute/internal/textio"
)

const tolerance = 1e-6

func xy(x, y float64) geometry.Point { return geometry.Point{X: x, Y: y} }

func overlap(a, b geometry.Rect) bool {
	return min(a.Max.X, b.Max.X)-max(a.Min.X, b.Min.X) > tolerance && min(a.Max.Y, b.Max.Y)-max(a.Min.Y, b.Min.Y) > tolerance
}

func ignore(string) {}

// placeLegally places d, and requires that what had a position kept it, that
// no movable cell overlaps another cell, and that standard cells are on sites.
func placeLegally(t require.TestingT, d *netlist.Design) {
	before := slices.Clone(d.Cells)
	require.NoError(t, Place(context.Background(), d, ignore))
	for i, c := range d.Cells {
		require.True(t, c.Placed && !math.IsNaN(c.Corner.X+c.Corner.Y), "cell %+v", c)
		switch {
		case before[i].Placed:
			require.Equal(t, before[i], c)
		case c.Pinned:
			require.Equal(t, alongSide(c.Side).of(before[i].Corner), alongSide(c.Side).of(c.Corner))
		case c.Role == netlist.Movable && len(d.Rows) > 0 && c.Size.Y <= d.Rows[0].Height:
			require.True(t, slices.ContainsFunc(d.Rows, func(r netlist.Row) bool {
				site := (c.Corner.X - r.Corner.X) / r.Spacing
				return c.Corner.Y == r.Corner.Y && math.Abs(site-math.Round(site)) < tolerance && site > -tolerance && c.Bounds().Max.X < r.Bounds().Max.X+tolerance
			}), "cell %+v is on no site", c)
		}
	}
	cells := slices.SortedFunc(slices.Values(d.Cells), func(a, b netlist.Cell) int { return byLeftEdge(a.Bounds(), b.Bounds()) })
	for i := range cells {
		a := &cells[i]
		for j := i + 1; j < len(cells) && cells[j].Corner.X < a.Bounds().Max.X; j++ {
			if b := &cells[j]; min(a.Role, b.Role) == netlist.Movable && max(a.Role, b.Role) != netlist.Overlay && overlap(a.Bounds(), b.Bounds()) {
				require.Failf(t, "overlap", "%+v and %+v", *a, *b)
			}
		}
	}
}

func readShared(tb testing.TB, name string) *netlist.Design {
	r, err := textio.Open(tb.Context(), testenv.Shared(tb, "circuits/"+name))
	require.NoError(tb, err)
	defer r.Close()
	read := bookshelf.Read
	if yal.Detect(r) {
		read = yal.Read
	}
	d, err := read(tb.Context(), r, "", netlist.ReadOptions{Unplace: true, Note: ignore, Warn: ignore})
	require.NoError(tb, err)
	return d
}

func TestWirelengthIsNearThePublishedPlacements(t *testing.T) {
	for name, published := range map[string]float64{
		"bookshelf/ibm01/ibm01-cu85.aux":          51_641_058,
		"bookshelf/primary1/primary1.nf.WS02.aux": 1_103_087,
	} {
		t.Run(name, func(t *testing.T) {
			d := readShared(t, name)
			placeLegally(t, d)
			length, _ := d.HalfPerimeter()
			require.Less(t, length, 1.2*published)
		})
	}
}

func TestPublicCircuitsArePlacedWithinTheirDies(t *testing.T) {
	for _, name := range []string{"yal/ami33.yal", "yal/ami49.yal", "yal/apte.yal", "yal/primary1.yal"} {
		t.Run(name, func(t *testing.T) {
			d := readShared(t, name)
			placeLegally(t, d)
			for _, c := range d.Cells {
				require.True(t, c.Role != netlist.Movable || d.Die.Contains(c.Corner) && d.Die.Contains(c.Bounds().Max), "cell %+v", c)
			}
		})
	}
}

// randomDesign mixes standard cells, blocks and every kind of pad, in any unit.
func randomDesign(t *rapid.T) *netlist.Design {
	unit := rapid.SampledFrom([]float64{1, 0.019, 250}).Draw(t, "unit")
	length := func(low, high int) float64 { return unit * float64(rapid.IntRange(low, high).Draw(t, "length")) }
	d := &netlist.Design{}
	add := func(most int, cell func() netlist.Cell) {
		for range rapid.IntRange(0, most).Draw(t, "count") {
			d.Cells = append(d.Cells, cell())
		}
	}
	add(60, func() netlist.Cell {
		d.RowHeight = 10 * unit
		return netlist.Cell{Size: xy(length(0, 40), length(8, 10))}
	})
	add(6, func() netlist.Cell { return netlist.Cell{Size: xy(length(1, 200), length(11, 200))} })
	add(8, func() netlist.Cell {
		side := netlist.Side(rapid.IntRange(0, 3).Draw(t, "side"))
		return netlist.Cell{Role: netlist.Fixed, Size: xy(length(0, 9), length(0, 9)), Corner: xy(length(-50, 50), length(-50, 50)), Side: side, Pinned: rapid.Bool().Draw(t, "pinned")}
	})
	add(2, func() netlist.Cell {
		return netlist.Cell{Role: netlist.Fixed, Placed: true, Size: xy(length(0, 60), length(0, 60)), Corner: xy(length(-50, 200), length(-50, 200))}
	})
	if rapid.Bool().Draw(t, "die") {
		d.Die.Max = xy(length(0, 400), length(0, 400))
	}
	for range len(d.Cells) {
		var net netlist.Net
		for _, cell := range rapid.SliceOfN(rapid.IntRange(0, len(d.Cells)-1), 0, 4).Draw(t, "net") {
			net.Pins = append(net.Pins, netlist.Pin{Cell: cell})
		}
		d.Nets = append(d.Nets, net)
	}
	return d
}

func TestRandomDesignsArePlacedLegallyAndRepeatably(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := randomDesign(t)
		twin := *d
		twin.Cells = slices.Clone(d.Cells)
		placeLegally(t, d)
		require.NoError(t, Place(context.Background(), &twin, ignore))
		require.Equal(t, d, &twin)
	})
}

// mesh returns side² unit squares, each joined to its neighbours, and no pads.
func mesh(side, sites int) *netlist.Design {
	d := &netlist.Design{}
	for y := range sites {
		d.Rows = append(d.Rows, netlist.Row{Corner: xy(0, float64(y)), Height: 1, Spacing: 1, Sites: sites})
	}
	for i := range side * side {
		d.Cells = append(d.Cells, netlist.Cell{Name: fmt.Sprint("c", i), Size: xy(1, 1)})
		if i%side > 0 {
			d.Nets = append(d.Nets, netlist.Net{Pins: []netlist.Pin{{Cell: i}, {Cell: i - 1}}})
		}
		if i >= side {
			d.Nets = append(d.Nets, netlist.Net{Pins: []netlist.Pin{{Cell: i}, {Cell: i - side}}})
		}
	}
	return d
}

func TestAMeshWithoutPadsUnfoldsInFullRows(t *testing.T) {
	d := mesh(20, 20)
	placeLegally(t, d)
	length, _ := d.HalfPerimeter()
	// The best is 1 a net, and a random placement has 13.
	require.Less(t, length, 2.5*float64(len(d.Nets)))
}

func TestCellsAvoidFixedCellsButNotOverlays(t *testing.T) {
	d := mesh(4, 5)
	d.Cells = append(d.Cells,
		netlist.Cell{Role: netlist.Fixed, Placed: true, Corner: xy(1, 1), Size: xy(3, 3)},
		netlist.Cell{Role: netlist.Overlay, Placed: true, Size: xy(5, 5)})
	placeLegally(t, d)
}

func TestTooFewSitesIsAnErrorThatNamesACell(t *testing.T) {
	require.ErrorContains(t, Place(t.Context(), mesh(4, 3), ignore), `no room left for cell "c`)
}

func TestBlocksThatCannotFitStandOutWithANote(t *testing.T) {
	d := &netlist.Design{Die: geometry.Rect{Max: xy(10, 10)}, Cells: []netlist.Cell{{Size: xy(6, 6)}, {Size: xy(6, 6)}}}
	var notes []string
	require.NoError(t, Place(t.Context(), d, func(note string) { notes = append(notes, note) }))
	require.False(t, overlap(d.Cells[0].Bounds(), d.Cells[1].Bounds()))
	require.Equal(t, []string{"found no packing of the 2 blocks within the die: some stand out of it"}, notes)
}

func TestPlaceStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, Place(ctx, mesh(4, 5), ignore), context.Canceled)
}

func TestNearestFreeAgreesWithTryingEveryPoint(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		point := func(low, high int) geometry.Point {
			return xy(float64(rapid.IntRange(low, high).Draw(t, "x")), float64(rapid.IntRange(low, high).Draw(t, "y")))
		}
		taken := make([]geometry.Rect, rapid.IntRange(0, 12).Draw(t, "obstacles"))
		for i := range taken {
			taken[i].Min = point(-2, 15)
			taken[i].Max = taken[i].Min.Add(point(1, 9))
		}
		size, wish, least := point(1, 6), point(0, 15), math.Inf(1)
		isFree := func(at geometry.Point) bool {
			return !slices.ContainsFunc(taken, func(r geometry.Rect) bool { return overlap(r, geometry.Rect{Min: at, Max: at.Add(size)}) })
		}
		for i := range 16 * 16 {
			if at := xy(float64(i%16), float64(i/16)); isFree(at) {
				least = min(least, at.Sub(wish).Norm())
			}
		}
		at, found := nearestFree(geometry.Rect{Max: xy(15, 15)}, taken, size, wish)
		require.Equal(t, !math.IsInf(least, 1), found)
		if found {
			require.True(t, isFree(at))
			require.Equal(t, least, at.Sub(wish).Norm())
		}
	})
}

func BenchmarkPlaceIBM01(b *testing.B) {
	d := readShared(b, "bookshelf/ibm01/ibm01-cu85.aux")
	unplaced := slices.Clone(d.Cells)
	for b.Loop() {
		copy(d.Cells, unplaced)
		require.NoError(b, Place(b.Context(), d, ignore))
	}
}
