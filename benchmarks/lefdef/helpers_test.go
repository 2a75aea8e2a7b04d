package lefdef

import (
	"context"
	_ "embed"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

var (
	//go:embed testdata/tech.lef
	techLEF string
	//go:embed testdata/cells.lef
	cellsLEF string
	//go:embed testdata/chip.def
	chipDEF string
)

// plainDEF returns a design of 6 × 6 microns, whose given body begins on line 4.
func plainDEF(body string) string {
	return "DESIGN plain ;\nUNITS DISTANCE MICRONS 1000 ;\nDIEAREA ( 0 0 ) ( 6000 6000 ) ;\n" + body + "\nEND DESIGN\n"
}

// micronTiles cuts plainDEF into 6 × 6 tiles.
func micronTiles() Options { return Options{TileWidth: 1, TileHeight: 1} }

func readTexts(def string, note func(string), lefs ...string) (*Design, error) {
	var files []File
	for _, lef := range lefs {
		files = append(files, File{"test.lef", strings.NewReader(lef)})
	}
	return Read(context.Background(), File{"test.def", strings.NewReader(def)}, files, note)
}

// build reads a design on the test library, and returns the notes too.
func build(def string, o Options) (c *circuit.Circuit, notes []string, err error) {
	d, err := readTexts(def, func(text string) { notes = append(notes, text) }, techLEF, cellsLEF)
	if err == nil {
		c, err = d.Circuit(context.Background(), o)
	}
	return c, notes, err
}

func mustBuild(t testing.TB, def string, o Options) *circuit.Circuit {
	t.Helper()
	c, _, err := build(def, o)
	require.NoError(t, err)
	return c
}

func rect(x1, y1, x2, y2 float64) geometry.Rect {
	return geometry.Rect{Min: geometry.Point{X: x1, Y: y1}, Max: geometry.Point{X: x2, Y: y2}}
}

func tile(x, y int) circuit.Tile { return circuit.Tile{X: x, Y: y} }

// twoGates returns a design whose net n joins pins on m1 at (500, 2500) and
// (5500, 2500). The body stands before NETS, and the options are the net's.
func twoGates(body, options string) string {
	return plainDEF("COMPONENTS 2 ; - u gate + PLACED ( 400 2420 ) N ; - v gate + PLACED ( 5400 2420 ) N ; END COMPONENTS\n" +
		"VIAS 1 ; - v12 + RECT m1 ( -20 -20 ) ( 20 20 ) + RECT m2 ( -20 -20 ) ( 20 20 ) ; END VIAS\n" +
		body + " NETS 1 ; - n ( u a ) ( v a ) " + options + " ; END NETS")
}

// buildWith cuts a design into tiles of a micron, on the test library and more.
func buildWith(t testing.TB, lef, def string, o Options) *circuit.Circuit {
	t.Helper()
	d, err := readTexts(def, nil, techLEF, cellsLEF, "VERSION 5.8 ;\n"+lef)
	require.NoError(t, err)
	o.TileWidth, o.TileHeight = 1, 1
	c, err := d.Circuit(context.Background(), o)
	require.NoError(t, err)
	return c
}

func pinAt(x, y float64, layer int) circuit.Pin {
	return circuit.Pin{At: geometry.Point{X: x, Y: y}, Layer: layer}
}

// capacity returns that of the side by which a layer's wires leave a tile.
func capacity(c *circuit.Circuit, layer, x, y int) int {
	l := c.Layers[layer-1]
	tracks := l.Horizontal + l.Vertical
	for _, a := range c.Adjustments {
		if a.Layer == layer && a.Side.Tile == (circuit.Tile{X: x, Y: y}) {
			tracks = a.Capacity
		}
	}
	return tracks
}
