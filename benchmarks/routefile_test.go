package benchmarks_test

import (
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio/texttest"
)

// contestSet has an L-shaped block on layers 2 and 3, and a pad on layer 3.
var contestSet = map[string]string{
	"t.aux":    "RowBasedPlacement : t.nodes t.nets t.wts t.pl t.shapes t.route\n",
	"t.nodes":  "UCLA nodes 1.0\nNumNodes : 4\nNumTerminals : 2\na 3 2\nb 2 2\nblôck 12 14 terminal\npad 2 2 terminal_NI\n",
	"t.nets":   "UCLA nets 1.0\nNumNets : 1\nNumPins : 3\nNetDegree : 3 n\na O : 0 0\nb I : 0 0\npad I : 0 0\n",
	"t.wts":    "UCLA wts 1.0\n",
	"t.pl":     "UCLA pl 1.0\na 8 2 : N\nb 25 25 : N\nblôck 10 0 : N /FIXED\npad -3 24 : N /FIXED_NI\n",
	"t.shapes": "shapes 1.0\nNumNonRectangularNodes : 1\nblôck : 2\n  Shape_0 10 0 12 3\n  Shape_1 10 2 3 12\n",
	"t.route": `route 1.0
Grid : 3 3 3
VerticalCapacity : 0 9 0
HorizontalCapacity : 0 0 20
MinWireWidth : 1 1 2
MinWireSpacing : 1 1 1
ViaSpacing : 0 0 0
GridOrigin : 0 0
TileSize : 10 10
BlockagePorosity : 0
NumNiTerminals : 1
  pad 3
NumBlockageNodes : 1
  blôck 2 2 3
`,
}

// saveSet writes the set with one piece of text replaced, and returns its folder.
func saveSet(tb testing.TB, files map[string]string, from, to string) string {
	folder := tb.TempDir()
	for name, text := range files {
		require.NoError(tb, os.WriteFile(filepath.Join(folder, name), []byte(strings.Replace(text, from, to, 1)), 0o600))
	}
	return folder
}

func openSet(tb testing.TB, from, to string, o benchmarks.Options) (*circuit.Circuit, error) {
	return benchmarks.Open(tb.Context(), filepath.Join(saveSet(tb, contestSet, from, to), "t.aux"), o)
}

func TestRouteFileStatesTheProblem(t *testing.T) {
	adjusted := func(x, y int, facing circuit.Facing, layer, capacity int) circuit.Adjustment {
		return circuit.Adjustment{Side: circuit.Side{Tile: circuit.Tile{X: x, Y: y}, Facing: facing}, Layer: layer, Capacity: capacity}
	}
	folder := saveSet(t, contestSet, "", "")
	for _, name := range []string{"t.aux", "t.nets"} {
		c, err := benchmarks.Open(t.Context(), filepath.Join(folder, name), benchmarks.Options{})
		require.NoError(t, err)
		require.Empty(t, c.Warnings)
		require.Equal(t, []circuit.Layer{
			{Name: "M1", Width: 1, Spacing: 1},
			{Name: "M2", Direction: circuit.Vertical, Vertical: 9, Width: 1, Spacing: 1},
			{Name: "M3", Direction: circuit.Horizontal, Horizontal: 20, Width: 2, Spacing: 1},
		}, c.Layers)
		require.Equal(t, []circuit.Pin{
			{At: geometry.Point{X: 10, Y: 3}, Layer: 1}, // 9.5 is rounded up, into the next tile.
			{At: geometry.Point{X: 26, Y: 26}, Layer: 1},
			{At: geometry.Point{X: -2, Y: 25}, Layer: 3},
		}, c.Nets[0].Pins)
		require.Equal(t, []circuit.Adjustment{
			adjusted(1, 0, circuit.North, 2, 6), // 9 · 7/10
			adjusted(0, 0, circuit.East, 3, 0),  // Touched by both shapes, which overlap.
			adjusted(0, 1, circuit.East, 3, 12),
			adjusted(1, 0, circuit.East, 3, 12), // 20 · 7/10, in wires of 3
		}, c.Adjustments)
		require.Len(t, c.Obstacles, 2)
	}
}

func TestAPlacedSetKeepsItsRouteFile(t *testing.T) {
	want, err := openSet(t, "", "", benchmarks.Options{})
	require.NoError(t, err)
	placed, err := benchmarks.Place(t.Context(), filepath.Join(saveSet(t, contestSet, "", ""), "t.aux"), t.TempDir(), benchmarks.Options{})
	require.NoError(t, err)
	got, err := benchmarks.Open(t.Context(), placed.Aux, benchmarks.Options{})
	require.NoError(t, err)
	require.Equal(t, want.Adjustments, got.Adjustments)
}

func TestRouteAndShapesFilesInEveryForm(t *testing.T) {
	syntax := texttest.Syntax{Comment: "#", Title: true, Keywords: []string{"route", "shapes", "Grid", "TileSize", "NumBlockageNodes", "NumNonRectangularNodes"}}
	for _, name := range []string{"t.route", "t.shapes"} {
		texttest.Run(t, name, contestSet[name], syntax, func(path string) (*circuit.Circuit, error) {
			files := maps.Clone(contestSet)
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			files[name] = string(text)
			return benchmarks.Open(t.Context(), filepath.Join(saveSet(t, files, "", ""), "t.nets"), benchmarks.Options{})
		})
	}
}

func TestWhatIsLeftAsideIsWarnedOf(t *testing.T) {
	for _, test := range []struct {
		from, to string
		options  benchmarks.Options
		want     string
	}{
		{"", "", benchmarks.Options{TileSize: 5}, "t.route are left aside, since a grid, tile size or capacity is set"},
		{"", "", benchmarks.Options{MinLayer: "2"}, "the layer range setting does not apply"},
		{"UCLA wts 1.0\n", "UCLA wts 1.0\nn 5\na 7\n", benchmarks.Options{}, "gives weights to 1 net,"},
		{"blôck 2 2 3\n", "blôck 2 2 3\nNumEdgeCapacityAdjustments : 1\n0 0 2 0 1 2 0\n", benchmarks.Options{}, "t.route:15: NumEdgeCapacityAdjustments (1) is left aside"},
		{"b 25 25", "b 45 25", benchmarks.Options{}, "1 pin outside the grid"},
		{"a 3 2", "a 3 2 tall", benchmarks.Options{}, `t.nodes:4: ignoring "tall"`},
	} {
		var told []string
		test.options.Warn = func(text string) { told = append(told, text) }
		c, err := openSet(t, test.from, test.to, test.options)
		require.NoError(t, err)
		require.Len(t, c.Warnings, 1)
		require.Contains(t, c.Warnings[0], test.want)
		require.Equal(t, c.Warnings, told)
	}
}

func TestFaultyRouteAndShapesFiles(t *testing.T) {
	for _, test := range []struct{ from, to, want string }{
		{"Grid : 3 3 3", "Grid : 3 0 3", `t.route:2: the number of rows is "0"`},
		{"Grid : 3 3 3\n", "", "t.route:2: VerticalCapacity comes before"},
		{": 0 9 0", ": 0 9", "t.route:3: \"VerticalCapacity : 0 9\" has 2 values: give 3"},
		{"TileSize : 10 10\n", "", `the file has no line "TileSize : ..."`},
		{"TileSize : 10 10\n", "TileSize : 10 10\nTileSize : 5 5\n", "t.route:10: TileSize is also on line 9"},
		{"TileSize : 10 10", "TileSize : 0 10", "t.route: tiles are 0 × 10"},
		{"Porosity : 0", "Porosity : 2", "t.route:10: BlockagePorosity is 2"},
		{"NumNiTerminals : 1", "NumNiTerminals : 2", "t.route:13: line 11 declares 2 terminals but has 1"},
		{"  pad 3", "  pad 4", `t.route:12: the terminal's layer is "4"`},
		{"blôck 2 2 3", "wall 2 2 3", `t.route:14: cell "wall" is not in`},
		{"blôck 2 2 3", "blôck 3 2 3", "declares 3 layers but has 2"},
		{"NumBlockageNodes : 1", "NumBlockageNodes : 0", `t.route:14: found "blôck 2 2 3"`},
		{"NumBlockageNodes : 1\n  blôck 2 2 3\n", "", `no line "NumBlockageNodes : ..."`},
		{"blôck : 2", "blôck : 3", "t.shapes:5: the node on line 3 declares 3 shapes but has 2"},
		{"blôck : 2", "blôck : 1", `t.shapes:5: found "Shape_1 10 2 3 12" where a node should start`},
		{"NumNonRectangularNodes : 1", "NumNonRectangularNodes : 2", "declares 2 nodes but has 1"},
	} {
		_, err := openSet(t, test.from, test.to, benchmarks.Options{})
		require.ErrorContains(t, err, test.want)
	}
}

func TestAHugeBlockedGridCostsNoMemory(t *testing.T) {
	files := maps.Clone(contestSet)
	files["t.shapes"] = "shapes 1.0\nblôck : 1\nShape_0 0 0 90000 90000\n"
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := benchmarks.Open(t.Context(), filepath.Join(saveSet(t, files, "Grid : 3 3", "Grid : 5000 5000"), "t.aux"), benchmarks.Options{})
	runtime.ReadMemStats(&after)
	require.ErrorContains(t, err, "tile sides, the limit for 4 cells")
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(8<<20))
}

func FuzzRouteAndShapesFiles(f *testing.F) {
	f.Add(contestSet["t.route"], contestSet["t.shapes"])
	f.Fuzz(func(t *testing.T, route, shapes string) {
		files := maps.Clone(contestSet)
		files["t.route"], files["t.shapes"] = route, shapes
		if c, err := benchmarks.Open(t.Context(), filepath.Join(saveSet(t, files, "", ""), "t.aux"), benchmarks.Options{}); err == nil {
			require.NoError(t, c.Validate())
		}
	})
}
