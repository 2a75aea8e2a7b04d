package benchmarks_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/ispd"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio/texttest"
)

const (
	capText = "3 4 2\n0.5 4 0 2 3\n10 30 10\n20\n" +
		"Métal1 0 0\n-1 0 0 0\n0 0 0 0\n" +
		"metal2 1 0\n1.5 2 0 0\n2.25 0 0 7\n" +
		"metal3 0 0\n3 3 3 0\n3 0.5 4 0\n"
	netText = "Zoë/a[0]\n(\n[(0, 0, 0)]\n[(0, 3, 1), (1, 3, 0), (0, 2, 0)]\n)\n" +
		"#b\n(\n[(0, 0, 1), (2, 1, 1)]\n[(1, 2, 1), (2, 1, 1), (0, 1, 1)]\n)\n" +
		"c\n(\n[(0,2,0)]\n[(0,2,0)]\n)\n" +
		"lone\n(\n[(0, 1, 0)]\n)\n"
)

func openScored(tb testing.TB, capacities, nets string) (*circuit.Circuit, error) {
	path := texttest.File(tb, "in.cap", []byte(capacities))
	require.NoError(tb, os.WriteFile(filepath.Join(filepath.Dir(path), "in.net"), []byte(nets), 0o600))
	return benchmarks.Open(tb.Context(), path, benchmarks.Options{})
}

func TestISPD2024Circuit(t *testing.T) {
	c, err := openScored(t, capText, netText)
	require.NoError(t, err)
	require.NoError(t, c.Validate())
	require.Equal(t, circuit.Grid{Columns: 4, Rows: 2, TileWidth: 10, TileHeight: 20}, c.Grid)
	require.Equal(t, []circuit.Layer{
		{Name: "Métal1", Width: 1},
		{Name: "metal2", Direction: circuit.Vertical, Vertical: 2, Width: 1},
		{Name: "metal3", Direction: circuit.Horizontal, Horizontal: 3, Width: 1},
	}, c.Layers)
	require.Equal(t, &circuit.Scoring{WireCost: 0.5, ViaCost: 4, Steps: [2][]int{{10, 30, 10}, {20}}, Layers: []circuit.ScoredLayer{
		{}, {Weight: 2, Tracks: []float64{1.5, 2, 0, 0, 2.25, 0, 0, 7}}, {Weight: 3, Tracks: []float64{3, 3, 3, 0, 3, 0.5, 4, 0}},
	}}, c.Scoring)
	at := func(x, y float64, layer int) circuit.Pin {
		return circuit.Pin{At: geometry.Point{X: x, Y: y}, Layer: layer}
	}
	require.Equal(t, circuit.Net{
		Name: "Zoë/a[0]", Pins: []circuit.Pin{at(5, 10, 1), at(35, 30, 1)},
		Alternatives: []circuit.Alternative{{Of: 1, Place: at(35, 10, 2)}, {Of: 1, Place: at(25, 10, 1)}},
	}, c.Nets[0])
	require.Len(t, c.Nets, 4)
	require.Equal(t, "in", c.Name)
	require.Equal(t, circuit.ViasAsISPD2024, c.ViaRule)
}

func TestISPD2024InEveryForm(t *testing.T) {
	syntax := texttest.Syntax{Comment: "#", Title: true}
	capacities, nets := texttest.File(t, "in.cap", []byte(capText)), texttest.File(t, "nets", []byte(netText))
	texttest.Run(t, "in", capText, syntax, func(path string) (*circuit.Circuit, error) {
		return benchmarks.Open(t.Context(), path, benchmarks.Options{Net: nets})
	})
	texttest.Run(t, "in", netText, syntax, func(path string) (*circuit.Circuit, error) {
		return benchmarks.Open(t.Context(), capacities, benchmarks.Options{Net: path})
	})
}

func TestFaultyISPD2024Files(t *testing.T) {
	for _, test := range []struct{ from, to, want string }{
		{"0.5 4 0 2 3", "0.5 4 0 2 3 -10 -100", "in.cap:2: the line has 7 weights where ISPD 2024 has 5, so this is an ISPD 2025 file"},
		{"[(0, 0, 0)]", "u1/A, -0.25, [(0, 0, 0)]", `in.net:3: the pin "u1/A, -0.25, [(0, 0, 0)]" has a name and a slack, so this is an ISPD 2025 file`},
		{"0.5 4 0", "0.5 -4 0", "in.cap:2: the via cost is -4"},
		{"3 4 2", "3 16000 2000", "in.cap:3: found \"10 30 10\" in 3 fields: expected the lengths between 16000 columns"},
		{"2.25 0 0 7", "2.25 0 -1 7", "in.cap:10: the capacity in column 2 is -1"},
		{"2.25 0 0 7", "2.25 0 x 7", `in.cap:10: a capacity is "x"`},
		{"3 0.5 4 0\n", "", "in.cap:12: the file is cut short"},
		{"3 0.5 4 0\n", "3 0.5 4 0\n1 1 1 1\n", "in.cap:14: found \"1 1 1 1\" after the last of 3 layers"},
		{"metal3 0", "metal3 1", "do not take both horizontal and vertical wires"},
		{"(0, 3, 1)", "(3, 1, 0)", "in.net:4: the access point (3, 1, 0) is outside the grid: the layer comes first"},
		{"(0, 2, 0)]", "(0, 2, 0)", "in.net:4: found"},
		{"lone\n", "c\n", `in.net:16: net "c" is already on line 11`},
		{"c\n(\n", "c\n", `in.net:11: found "c" with no line "(" after it`},
		{"c\n(\n", "(\n", `in.net:11: found "(" with no name`},
		{"[(0, 1, 0)]\n)\n", "[(0, 1, 0)]\n", `in.net:18: the file is cut short: net "lone" from line 16`},
		{netText, "", "in.net: the file has no nets"},
	} {
		_, err := openScored(t, strings.Replace(capText, test.from, test.to, 1), strings.Replace(netText, test.from, test.to, 1))
		require.ErrorContains(t, err, test.want)
	}
	_, err := benchmarks.Open(t.Context(), texttest.File(t, "a.cap.gz", []byte(capText)), benchmarks.Options{})
	require.ErrorContains(t, err, "a.net, which is missing")
	_, err = benchmarks.Open(t.Context(), texttest.File(t, "a.net", []byte(netText)), benchmarks.Options{})
	require.ErrorContains(t, err, "name its .cap file")
}

func TestISPD2024SolutionSpellsOutEveryVia(t *testing.T) {
	c, err := openScored(t, capText, netText)
	require.NoError(t, err)
	routing := circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}, Routes: make([]circuit.Route, 4)}
	routing.Routes[0] = circuit.Route{{From: geometry.Point{X: 35, Y: 10}, To: geometry.Point{X: 5, Y: 10}, Layer: 3}}
	var text strings.Builder
	require.NoError(t, ispd.WriteSolution(&text, c, &routing))
	require.Equal(t, "Zoë/a[0]\n(\n0 0 2 3 0 2\n3 0 1 3 0 2\n0 0 0 0 0 2\n)\n"+
		"#b\n(\n1 1 1 1 1 2\n)\n"+ // Both pins are on the top layer there.
		"c\n(\n2 0 0 2 0 1\n)\n"+
		"lone\n(\n)\n", text.String())
}

func FuzzISPD2024(f *testing.F) {
	f.Add(capText, netText)
	f.Fuzz(func(t *testing.T, capacities, nets string) {
		if c, err := openScored(t, capacities, nets); err == nil {
			require.NoError(t, c.Validate())
		}
	})
}
