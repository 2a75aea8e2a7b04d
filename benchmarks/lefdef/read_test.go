package lefdef

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio/texttest"
	"lambdaroute/router/check"
)

func TestChip(t *testing.T) {
	c, notes, err := build(chipDEF, Options{})
	require.NoError(t, err)
	assert.Empty(t, notes)
	assert.Equal(t, "chip", c.Name)
	assert.Equal(t, circuit.Microns, c.LengthUnit())
	assert.Equal(t, 2, c.PowerNets)
	assert.Equal(t, circuit.Grid{
		Columns: 8, Rows: 6, Origin: geometry.Point{X: -1000, Y: -2000}, TileWidth: 1000, TileHeight: 1000, Die: rect(-1000, -2000, 7400, 4000),
	}, c.Grid)
	assert.Equal(t, []circuit.Layer{
		{Name: "m1", Width: 1},
		{Name: "m2", Direction: circuit.Vertical, Vertical: 10, Width: 1, Reserve: 0.6},
		{Name: "m3", Direction: circuit.Horizontal, Horizontal: 5, Width: 1, Reserve: 0.4},
		{Name: "m4", Direction: circuit.Vertical, Vertical: 2, Width: 1, Reserve: 0.25},
	}, c.Layers)
	assert.Equal(t, []circuit.Net{
		{Name: "in[0]", Pins: []circuit.Pin{pinAt(7350, -1500, 3), pinAt(-800, -1820, 1)}, Access: &circuit.Access{Unpatched: []int{0}}},
		{
			Name: `déjà\/vu`, ID: 1, Pins: []circuit.Pin{pinAt(1200, 350, 1), pinAt(3160, 1500, 3)},
			Alternatives: []circuit.Alternative{{Of: 0, Place: pinAt(975, 150, 1)}},
			Access:       &circuit.Access{Unpatched: []int{1}, Landings: []circuit.Landing{{Place: tile(1, 2), Span: circuit.Span{Low: tile(1, 2), High: tile(2, 2), Layer: 1}}}},
		},
		{Name: "spare", ID: 2, Pins: []circuit.Pin{}},
	}, c.Nets)
	assert.Empty(t, c.Warnings)
	assert.Equal(t, circuit.ViasTakePassedLayers, c.ViaRule)
	assert.Equal(t, []circuit.Obstacle{{Bounds: rect(3100, 1000, 6100, 3000), Macro: "ram"}, {Bounds: rect(5000, -1100, 5500, -900)}}, c.Obstacles)
}

func TestChipCapacity(t *testing.T) {
	c := mustBuild(t, chipDEF, Options{})
	for name, side := range map[string]struct{ layer, x, y, want int }{
		"the last column takes the remainder's tracks": {2, 7, 0, 14},
		"a blockage with no spacing":                   {2, 6, 0, 5},
		"a power stripe":                               {3, 2, 5, 4},
		"the pad of a power via":                       {2, 1, 4, 9},
		"a block's obstruction":                        {3, 5, 3, 0},
		"the way out of a block's pin":                 {3, 3, 3, 1},
		"beside that way out":                          {3, 3, 4, 0},
		"a block's power pin":                          {4, 4, 3, 1},
		"its repeat":                                   {4, 5, 3, 1},
		"beyond the repeats":                           {4, 6, 3, 2},
	} {
		assert.Equal(t, side.want, capacity(c, side.layer, side.x, side.y), name)
	}
}

func TestComponentOrientations(t *testing.T) {
	// The gate is 600 × 400, with the centre of pin a at (100, 80) once its
	// ORIGIN is applied.
	for turn, want := range map[string][2]float64{
		"N": {100, 80}, "S": {500, 320}, "W": {320, 100}, "E": {80, 500},
		"FN": {500, 80}, "FS": {100, 320}, "FW": {80, 100}, "FE": {320, 500},
	} {
		c := mustBuild(t, plainDEF("COMPONENTS 1 ; - u gate + PLACED ( 1000 2000 ) "+turn+" ; END COMPONENTS NETS 1 ; - n ( u a ) ; END NETS"), micronTiles())
		assert.Equal(t, []circuit.Pin{pinAt(1000+want[0], 2000+want[1], 1)}, c.Nets[0].Pins, turn)
	}
}

func TestIOPinsTurnAboutTheirPoint(t *testing.T) {
	for turn, want := range map[string][2]float64{
		"N": {10, 30}, "S": {-10, -30}, "W": {-30, 10}, "E": {30, -10},
		"FN": {-10, 30}, "FS": {10, -30}, "FW": {30, 10}, "FE": {-30, -10},
	} {
		c := mustBuild(t, ioPinDEF("+ FIXED ( 500 500 ) "+turn+" + LAYER m2 ( 0 0 ) ( 20 60 )"), micronTiles())
		assert.Equal(t, []circuit.Pin{pinAt(500+want[0], 500+want[1], 2)}, c.Nets[0].Pins, turn)
	}
}

func ioPinDEF(options string) string {
	return plainDEF("PINS 1 ; - p + NET n " + options + " ; END PINS NETS 1 ; - n ( PIN p ) ; END NETS")
}

func TestPinPlaces(t *testing.T) {
	const here = " + PLACED ( 0 0 ) N"
	for name, test := range map[string]struct {
		options string
		want    []circuit.Pin
	}{
		"the most metal first":     {"+ LAYER m2 ( 900 0 ) ( 2300 100 )" + here, []circuit.Pin{pinAt(1500, 50, 2), pinAt(2150, 50, 2), pinAt(950, 50, 2)}},
		"touching is not reaching": {"+ LAYER m2 ( 1000 1000 ) ( 2000 2000 )" + here, []circuit.Pin{pinAt(1500, 1500, 2)}},
		"clipped at the die":       {"+ LAYER m2 ( -500 5900 ) ( 100 7000 )" + here, []circuit.Pin{pinAt(50, 5950, 2)}},
		"just outside the die":     {"+ LAYER m2 ( 6000 0 ) ( 6100 100 )" + here, []circuit.Pin{pinAt(5999.5, 50, 2)}},
		"an open layer first":      {"+ LAYER m1 ( 0 0 ) ( 1900 900 ) + LAYER m2 ( 1000 0 ) ( 1010 10 )" + here, []circuit.Pin{pinAt(1005, 5, 2), pinAt(500, 450, 1)}},
		"the hollow of a polygon": {
			"+ POLYGON m2 MASK 2 SPACING 5 ( 0 0 ) ( 1600 * ) ( * 200 ) ( 200 * ) ( * 1200 ) ( 0 * )" + here,
			[]circuit.Pin{pinAt(500, 100, 2), pinAt(1300, 100, 2), pinAt(100, 1100, 2)},
		},
		"two ports": {
			"+ PORT + LAYER m2 ( 0 0 ) ( 20 20 )" + here + " + PORT + VIA v23 ( 0 100 ) + FIXED ( 5500 5500 ) S",
			[]circuit.Pin{pinAt(5500, 5400, 3), pinAt(10, 10, 2)},
		},
		"no shape": {"+ PLACED ( 10 20 ) N", []circuit.Pin{pinAt(10.5, 20.5, 2)}},
	} {
		net := mustBuild(t, ioPinDEF(test.options), micronTiles()).Nets[0]
		places := net.Pins
		for _, a := range net.Alternatives {
			places = append(places, a.Place)
		}
		assert.Equal(t, test.want, places, name)
	}
}

func TestAnIOPinJoinsTheNetThatItNames(t *testing.T) {
	c := mustBuild(t, plainDEF(`PINS 5 ;
		- a + NET n + PLACED ( 1 0 ) N ; - b + NET n + PLACED ( 2 0 ) N ;
		- c + NET through + PLACED ( 3 0 ) N ; - d + NET through + PLACED ( 4 0 ) N ;
		- e + NET vdd + USE POWER ; END PINS
		NETS 1 ; - n ( PIN b ) ; END NETS`), Options{})
	ioPins := &circuit.Access{Unpatched: []int{0, 1}}
	assert.Equal(t, []circuit.Net{
		{Name: "n", Access: ioPins, Pins: []circuit.Pin{pinAt(2.5, 0.5, 2), pinAt(1.5, 0.5, 2)}},
		{Name: "through", ID: 1, Access: ioPins, Pins: []circuit.Pin{pinAt(3.5, 0.5, 2), pinAt(4.5, 0.5, 2)}},
	}, c.Nets)
}

func TestObstructionsMayKeepTheSpacingOfWideMetal(t *testing.T) {
	const slab = "MACRO slab SIZE 1 BY 6 ; OBS LAYER m2 ; RECT 0 0 0.6 6 ; END END slab"
	for statement, want := range map[string]int{"USEMINSPACING OBS ON ;": 3, "USEMINSPACING OBS OFF ;": 2} {
		d, err := readTexts(plainDEF("COMPONENTS 1 ; - u slab + FIXED ( 2000 0 ) N ; END COMPONENTS"), nil, statement+techLEF, slab)
		require.NoError(t, err)
		c, err := d.Circuit(t.Context(), micronTiles())
		require.NoError(t, err)
		assert.Equal(t, want, capacity(c, 2, 2, 2), statement)
	}
}

func TestPinMetal(t *testing.T) {
	d, err := readTexts(chipDEF, nil, techLEF, cellsLEF)
	require.NoError(t, err)
	assert.Equal(t, []check.PinMetal{
		{Name: "in[0]", Boxes: []check.Box{{Rect: rect(7300, -1550, 7400, -1450), Layer: 3}}},
		{Name: `top/u\[1\]/a`, Boxes: []check.Box{{Rect: rect(-850, -1870, -750, -1770), Layer: 1}}},
	}, d.PinMetal(0))
}

func TestUnitsOfTheDesignHold(t *testing.T) {
	def := strings.Replace(plainDEF("COMPONENTS 1 ; - u gate + PLACED ( 0 0 ) N ; END COMPONENTS NETS 1 ; - n ( * a ) ; END NETS"), "1000", "2000", 1)
	c := mustBuild(t, def, Options{})
	assert.Equal(t, []circuit.Pin{pinAt(200, 160, 1)}, c.Nets[0].Pins)
	assert.Equal(t, 3000.0, c.Grid.TileWidth)
}

func TestLibrariesInAnyOrderOrJoined(t *testing.T) {
	cells := strings.Replace(cellsLEF, "PATH", "WIDTH 0.04 ; PATH", 1)
	for _, lefs := range [][]string{{cells, techLEF}, {techLEF + cellsLEF}, {techLEF, cellsLEF, techLEF, cellsLEF}} {
		d, err := readTexts(chipDEF, nil, lefs...)
		require.NoError(t, err)
		c, err := d.Circuit(t.Context(), Options{})
		require.NoError(t, err)
		assert.Equal(t, mustBuild(t, chipDEF, Options{}), c)
	}
}

func TestNotes(t *testing.T) {
	for want, def := range map[string]string{
		"NETS declares 1000000000 items but lists 1": plainDEF("NETS 1000000000 ; - n ; END NETS"),
		"routed anew (1)":                plainDEF("NETS 1 ; - n + ROUTED m2 ( 0 0 ) ( * 10 ) v23 NEW m3 ( 0 10 ) RECT ( -1 0 1 1 ) ; END NETS"),
		"left out (1, such as u)":        plainDEF("COMPONENTS 1 ; - u gate + UNPLACED ; END COMPONENTS NETS 1 ; - n ( u a ) ; END NETS"),
		"no TRACKS along m2, m3, m4":     plainDEF(""),
		"no shape":                       ioPinDEF("+ PLACED ( 0 0 ) N"),
		"GCELLGRID X is uneven":          plainDEF("GCELLGRID X 0 DO 4 STEP 1000 ; GCELLGRID X 3500 DO 3 STEP 1000 ;"),
		"taking the LEF file's 1000 to ": "DIEAREA ( 0 0 ) ( 9 9 ) ; END DESIGN",
	} {
		_, notes, err := build(def, Options{})
		require.NoError(t, err, want)
		assert.Contains(t, strings.Join(notes, "\n"), want)
	}
}

func TestFileForms(t *testing.T) {
	syntax := texttest.Syntax{Comment: "#", Title: true, Keywords: strings.Fields(`VERSION UNITS END LAYER TYPE ROUTING DIRECTION
		HORIZONTAL PITCH WIDTH SPACING VIA MACRO SIZE BY PIN PORT RECT POLYGON OBS USE POWER DESIGN DIEAREA TRACKS X DO STEP
		GCELLGRID COMPONENTS PLACED N PINS NETS SPECIALNETS ROUTED NEW BLOCKAGES`)}
	for i, name := range []string{"design", "technology", "cells"} {
		t.Run(name, func(t *testing.T) {
			texts := []string{chipDEF, techLEF, cellsLEF}
			texttest.Run(t, name, texts[i], syntax, func(path string) (*circuit.Circuit, error) {
				saved, err := os.ReadFile(path)
				require.NoError(t, err)
				texts[i] = string(saved)
				d, err := readTexts(texts[0], nil, texts[1:]...)
				if err != nil {
					return nil, err
				}
				return d.Circuit(t.Context(), Options{})
			})
		})
	}
}

func TestCancelled(t *testing.T) {
	d, err := readTexts(chipDEF, nil, techLEF, cellsLEF)
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = d.Circuit(ctx, Options{})
	require.ErrorIs(t, err, context.Canceled)
	_, err = Read(ctx, File{"chip.def", strings.NewReader(chipDEF)}, []File{{"tech.lef", strings.NewReader(techLEF)}}, nil)
	require.ErrorIs(t, err, context.Canceled)
}

// BenchmarkRead reads 200,000 gates and as many nets.
func BenchmarkRead(b *testing.B) {
	const side, gates = 500, 200_000
	var def strings.Builder
	fmt.Fprintf(&def, "UNITS DISTANCE MICRONS 1000 ;\nDIEAREA ( 0 0 ) ( 400000 400000 ) ;\nCOMPONENTS %d ;\n", gates)
	for i := range gates {
		fmt.Fprintf(&def, "- u%d gate + PLACED ( %d %d ) FS ;\n", i, i%side*800, i/side*1000)
	}
	fmt.Fprintf(&def, "END COMPONENTS\nNETS %d ;\n", gates)
	for i := range gates {
		fmt.Fprintf(&def, "- n%d ( u%d q[0] ) ( u%d a ) + USE SIGNAL ;\n", i, i, (i+side)%gates)
	}
	def.WriteString("END NETS\nEND DESIGN\n")
	b.SetBytes(int64(def.Len()))
	b.ReportAllocs()
	for b.Loop() {
		mustBuild(b, def.String(), Options{})
	}
}
