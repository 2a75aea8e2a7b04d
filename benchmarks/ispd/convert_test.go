package ispd_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/ispd"
	"lambdaroute/benchmarks/labyrinth"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

func converted(t *testing.T, c *circuit.Circuit, how ispd.Conversion) (text string, warnings []string) {
	t.Helper()
	var b strings.Builder
	warnings, err := ispd.Convert(&b, c, how)
	require.NoError(t, err)
	return b.String(), warnings
}

func TestConvertDealsTracksAndAbutsCopies(t *testing.T) {
	c, err := labyrinth.Read(t.Context(), "in", strings.NewReader("grid 2 2\ncapacity 5\nnum net 1\nclk 2\n0 0\n1 1\n2\n0 0 1 0 9\n0 0 1 0 4\n"))
	require.NoError(t, err)
	text, warnings := converted(t, c, ispd.Conversion{Layers: 3, Up: 2})
	require.Empty(t, warnings)
	require.Equal(t, `grid 2 4 3
vertical capacity 0 10 0
horizontal capacity 4 0 6
minimum width 1 1 1
minimum spacing 1 1 1
via spacing 1 1 1
0 0 10 10

num net 2
n0 0 2 1
5 5 1
15 15 1
n1 1 2 1
5 25 1
15 35 1

2
0 0 3 1 0 3 4
0 2 3 1 2 3 4
`, text)
	for how, want := range map[ispd.Conversion]string{{Layers: 1}: "layers is 1", {Across: 9000}: "a grid of 18000 × 2", {Up: -1}: "1 × -1 copies"} {
		_, err := ispd.Convert(io.Discard, c, how)
		require.ErrorContains(t, err, want)
	}
}

func TestConvertSaysWhatItLeavesOut(t *testing.T) {
	pin := circuit.Pin{At: geometry.Point{X: 0.1, Y: 2.9}, Layer: 2}
	c := &circuit.Circuit{
		Format: circuit.ISPD2024, ViaRule: circuit.ViasAsISPD2024, Layers: circuit.TwoLayers(3, 1),
		Grid: circuit.Grid{Columns: 2, Rows: 2, TileWidth: 0.5, TileHeight: 1.5},
		Nets: []circuit.Net{{Name: "a", ID: 4, Pins: []circuit.Pin{pin}, Alternatives: []circuit.Alternative{{Place: pin}}}},
		Scoring: &circuit.Scoring{Steps: [2][]int{{1}, {1}}, Layers: []circuit.ScoredLayer{
			{Tracks: []float64{3.5, 0, 2.9, 0}}, {Tracks: []float64{1, 1, 0, 0}},
		}},
	}
	text, warnings := converted(t, c, ispd.Conversion{})
	require.Len(t, warnings, 3)
	require.Contains(t, text, "0 0 100 300\n\nnum net 1\na 4 1 1\n50 450 2\n\n1\n0 1 1 1 1 1 2\n")
}
