package ispd_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/ispd"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// sample has odd tiles that are not square, and an odd, negative origin.
const sample = `grid 3 2 4
vertical capacity 0 6 0 4
horizontal capacity 0 0 8 4
minimum width 1 2 1 1
minimum spacing 1 1 0 1
via spacing 0 0 0 0
-7 3 5 3

num net 2
été 4 2 3
-7 3 1
7 8 3
b 9 1 1
-2 5 4

2
1 0 3 0 0 3 2
2 0 2 2 1 2 0
`

const mixedSample = `grid 3 2 2
vertical capacity 0 24
horizontal capacity 28 0
minimum width 1 1
minimum width 2 2
via spacing 1 1
0 0 1 1
num net 1
a 0 2
  0 0
  2 1
`

func read(tb testing.TB, text string) (*circuit.Circuit, error) {
	return ispd.Read(tb.Context(), "tiny.gr.gz", strings.NewReader(text), nil)
}

func mustRead(tb testing.TB, text string) *circuit.Circuit {
	c, err := read(tb, text)
	require.NoError(tb, err)
	return c
}

func pin(x, y float64, layer int) circuit.Pin {
	return circuit.Pin{At: geometry.Point{X: x, Y: y}, Layer: layer}
}

func TestRead(t *testing.T) {
	require.Equal(t, &circuit.Circuit{
		Name:   "tiny",
		Format: circuit.ISPD2008,
		Grid:   circuit.Grid{Columns: 3, Rows: 2, Origin: geometry.Point{X: -7, Y: 3}, TileWidth: 5, TileHeight: 3},
		Layers: []circuit.Layer{
			{Direction: circuit.Closed, Width: 1, Spacing: 1},
			{Direction: circuit.Vertical, Vertical: 6, Width: 2, Spacing: 1},
			{Direction: circuit.Horizontal, Horizontal: 8, Width: 1},
			{Direction: circuit.BothWays, Horizontal: 4, Vertical: 4, Width: 1, Spacing: 1},
		},
		Adjustments: []circuit.Adjustment{
			{Side: circuit.Side{Facing: circuit.East}, Layer: 3, Capacity: 2},
			{Side: circuit.Side{Tile: circuit.Tile{X: 2}, Facing: circuit.North}, Layer: 2},
		},
		Nets: []circuit.Net{
			{Name: "été", ID: 4, Width: 3, Pins: []circuit.Pin{pin(-7, 3, 1), pin(7, 8, 3)}},
			{Name: "b", ID: 9, Width: 1, Pins: []circuit.Pin{pin(-2, 5, 4)}},
		},
	}, mustRead(t, sample))
}

func TestAssumptionsAreNoted(t *testing.T) {
	var notes []string
	note := func(text string) { notes = append(notes, text) }
	c, err := ispd.Read(t.Context(), "in", strings.NewReader(mixedSample), note)
	require.NoError(t, err)
	require.Equal(t, 2, c.Layers[1].Spacing)
	require.Equal(t, []circuit.Pin{pin(0, 0, 1), pin(2, 1, 1)}, c.Nets[0].Pins)

	nets, _, _ := strings.Cut(sample, "\n\n2\n")
	_, err = ispd.Read(t.Context(), "in", strings.NewReader(nets), note)
	require.NoError(t, err)
	require.Len(t, notes, 2)
	require.Contains(t, notes[0], `in:5: a second "minimum width"`)
	require.Contains(t, notes[1], "in:14: the file ends without a count")
}

func TestDirectionsFollowCapacity(t *testing.T) {
	directions := func(text string) (list []circuit.Direction) {
		for _, layer := range mustRead(t, text).Layers {
			list = append(list, layer.Direction)
		}
		return list
	}
	bare := strings.NewReplacer("0 6 0 4", "0 0 0 0", "0 0 8 4", "0 0 0 0").Replace(sample)
	require.Equal(t, []circuit.Direction{circuit.Closed, circuit.Vertical, circuit.Horizontal, circuit.Closed}, directions(bare))
	require.Equal(t, []circuit.Direction{circuit.Horizontal, circuit.Vertical, circuit.Closed, circuit.Closed}, directions(strings.Replace(bare, "0 0 3 2", "0 0 3 0", 1)))
	require.Equal(t, []circuit.Direction{circuit.BothWays}, directions(
		"grid 1 1 1\nvertical capacity 0\nhorizontal capacity 0\nminimum width 1\nminimum spacing 0\nvia spacing 0\n0 0 1 1\nnum net 0\n0"))
}

func TestErrorsNameLineAndValue(t *testing.T) {
	for _, c := range []struct{ right, wrong, want string }{
		{"grid 3 2 4", "grid 3 2 33", `:1: the number of layers is "33"`},
		{"0 6 0 4", "0 6 0", `:2: "vertical capacity" has 3 figures: give one for each of the 4 layers`},
		{"0 0 8 4", "0 0 x 4", `:3: the horizontal capacity of layer 3 is "x"`},
		{"width 1 2 1 1", "width 1 2 0 1", ":5: layer 3 has width 0 and spacing 0"},
		{"via spacing 0 0 0 0\n", "", `:6: found "-7 3 5 3": expected "via spacing ..."`},
		{"-7 3 5 3", "-7 3 0 3", `:7: the tile width is "0"`},
		{"-7 3 5 3", "-7 3 5000 3", ":7: tiles are 5000 × 3"},
		{"-7 3 5 3", "-7 3 2000000000 2000000000", ":7: the die reaches"},
		{"7 8 3", "8 8 3", ":12: the pin at (8, 8) is outside the grid: x runs from -7 to 7, and y from 3 to 8"},
		{"7 8 3", "7 8 5", ":12: the pin at (7, 8) is on layer 5: the layers are 1 to 4"},
		{"7 8 3", "7 8", `:12: net "été" declares 2 pins on line 10, but "7 8" follows after 1`},
		{"b 9 1 1", "été 9 1 1", `:13: net "été" is already on line 10`},
		{"b 9 1 1", "b 9 0 1", `:14: net "b" declares 0 pins on line 13`},
		{"num net 2", "num net 3", `:16: line 9 declares 3 nets, but "2" follows after 2`},
		{"num net 2", "num net 1", `:13: line 9 declares 1 net, but "b 9 1 1" follows`},
		{"\n2\n", "\n", `:16: found "1 0 3 0 0 3 2" after the last net`},
		{"\n2\n", "\n1000000000\n", ":18: line 16 declares 1000000000 capacity adjustments, but the file ends after 2"},
		{"\n2\n", "\n1\n", ":18: line 16 declares 1 capacity adjustment"},
		{"1 0 3 0 0 3", "2 0 3 0 0 3", ":17: the adjustment joins (2, 0) on layer 3 to (0, 0) on layer 3"},
		{"1 0 3 0 0 3", "1 1 3 0 0 3", ":17: the adjustment joins"},
		{"1 0 3 0 0 3", "0 0 3 0 0 3", ":17: the adjustment joins"},
		{"1 0 3 0 0 3", "1 0 3 0 0 2", ":17: the adjustment joins"},
		{"2 0 2 2 1 2", "2 1 2 2 2 2", `:18: the adjustment's row is "2"`},
	} {
		_, err := read(t, strings.Replace(sample, c.right, c.wrong, 1))
		require.ErrorContains(t, err, c.want)
	}
}

func TestFractionalGridIsWrittenInTiles(t *testing.T) {
	c := mustRead(t, sample)
	c.Grid.TileWidth = 5.25
	var written strings.Builder
	require.NoError(t, ispd.Write(&written, c))
	again := mustRead(t, written.String())
	require.Equal(t, circuit.Grid{Columns: 3, Rows: 2, TileWidth: 1, TileHeight: 1}, again.Grid)
	require.Equal(t, []circuit.Pin{pin(0, 0, 1), pin(2, 1, 3)}, again.Nets[0].Pins)
}

// FuzzRead holds that whatever is read is valid and survives being written.
func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Add(mixedSample)
	f.Fuzz(func(t *testing.T, text string) {
		c, err := read(t, text)
		if err != nil {
			return
		}
		var written strings.Builder
		require.NoError(t, ispd.Write(&written, c))
		require.Equal(t, c, mustRead(t, written.String()))
	})
}
