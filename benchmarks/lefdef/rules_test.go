package lefdef

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

func TestReserve(t *testing.T) {
	for want, o := range map[string]Options{
		"[0 0.6 0.4 0.25]":    {},
		"[0.6 0.4 0.25 0.25]": {MinLayer: "m1"},
		"[0 0 0 0]":           {Reduce: map[string]float64{"m2": 0.1}},
		"[0 0 0 0] ":          {Reserve: map[string]float64{}},
		"[0 0 0.5 0]":         {Reserve: map[string]float64{"m1": 0.2, "3": 0.5}, Reduce: map[string]float64{"m2": 0.1}},
	} {
		var shares []float64
		for _, l := range mustBuild(t, plainDEF(""), o).Layers {
			shares = append(shares, l.Reserve)
		}
		assert.Equal(t, strings.TrimSpace(want), fmt.Sprint(shares))
	}
}

func TestSpacingRules(t *testing.T) {
	for rules, want := range map[string]map[float64]float64{
		"SPACING 0.1 ; SPACING 1 RANGE 2 5 ;":                            {1999: 100, 2000: 1000, 5000: 1000, 5001: 100},
		"SPACING 0.2 RANGE 0.1 0.5 ; SPACING 0.3 RANGE 0.6 0.9 ;":        {10: 200, 600: 300, 901: 200},
		"SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0.2 0.1 WIDTH 2 1 ;":     {10: 100, 2000: 100, 2001: 1000},
		"SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.1 WIDTH 0.49975 1 ;": {499: 100, 500: 1000},
	} {
		d, err := readTexts(plainDEF(""), nil, "LAYER m0 TYPE ROUTING ; DIRECTION VERTICAL ; WIDTH 0.1 ; "+rules+" END m0", techLEF)
		require.NoError(t, err)
		for width, spacing := range want {
			assert.Equal(t, spacing, d.lib.layers["m0"].spacingTo(width), "%s: %v wide", rules, width)
		}
	}
}

func TestWirePitch(t *testing.T) {
	const table = "SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.1 WIDTH 0.05 0.3 ;"
	for rules, want := range map[string]float64{
		"PITCH 0.5 ; SPACING 0.1 ;": 200, "PITCH 0.1 ; SPACING 0.1 ;": 200, "PITCH 0.25 ;" + table: 250, table: 400,
	} {
		d, err := readTexts(plainDEF(""), nil, "LAYER m0 TYPE ROUTING ; DIRECTION VERTICAL ; WIDTH 0.1 ; "+rules+" END m0", techLEF)
		require.NoError(t, err)
		assert.Equal(t, want, d.lib.layers["m0"].wirePitch, rules)
	}
}

func TestNondefaultRulesWidenTheirNets(t *testing.T) {
	// The tracks of m2 are 100 apart, for wires 40 wide and 40 apart.
	for rule, want := range map[string]int{
		"+ LAYER m2 WIDTH 40": 0,
		"+ LAYER m2 WIDTH 80": 0,
		"+ LAYER m2 WIDTH 81": 2,
		"+ HARDSPACING + LAYER m2 WIDTH 40 DIAGWIDTH 9 SPACING 150": 3,
		"+ LAYER m1 WIDTH 900":                               0,
		"+ LAYER m2 WIDTH 81 + LAYER m3 WIDTH 600 + VIA v23": 3,
	} {
		c := mustBuild(t, twoGates("NONDEFAULTRULES 1 ; - own "+rule+" ; END NONDEFAULTRULES", "+ NONDEFAULTRULE own"), micronTiles())
		assert.Equal(t, want, c.Nets[0].Width, rule)
	}
	const bareEnd = "NONDEFAULTRULE apart LAYER m2 WIDTH 0.04 ; SPACING 0.15 ; END m2 END\nMACRO next END next"
	assert.Equal(t, 3, buildWith(t, bareEnd, twoGates("", "+ NONDEFAULTRULE apart"), Options{}).Nets[0].Width)
}

func TestBacksideLayersAreClosed(t *testing.T) {
	const layer = "LAYER %s TYPE ROUTING ; DIRECTION %s ; PITCH 1 ; PROPERTY remark 1 LEF58_BACKSIDE \"BACKSIDE ;\" ; END %[1]s\n"
	d, err := readTexts(plainDEF(""), nil, fmt.Sprintf(layer, "b2", "VERTICAL")+fmt.Sprintf(layer, "b1", "HORIZONTAL"), techLEF)
	require.NoError(t, err)
	for lowest, want := range map[string]string{"": "m2 m3 m4", "b2": "m1 m2 m3 m4"} {
		c, err := d.Circuit(t.Context(), Options{MinLayer: lowest})
		require.NoError(t, err)
		var open []string
		for _, l := range c.Layers {
			if l.Direction != circuit.Closed {
				open = append(open, l.Name)
			}
		}
		assert.Equal(t, want, strings.Join(open, " "))
		assert.Equal(t, 1500.0, c.Grid.TileWidth)
	}
}

func TestSemicolonsWithoutBlanks(t *testing.T) {
	for text, want := range map[string]string{";RECT 0": ";", "0.2;RECT": "0.2", ");-": ")", "m1; a": "m1", "m1;": "m1", "a;b c": "a;b", `a\; b`: `a\;`} {
		assert.Equal(t, want, firstWord(text))
	}
}

func TestAMissingDieIsWorkedOut(t *testing.T) {
	for body, want := range map[string]geometry.Rect{
		"TRACKS X 50 DO 60 STEP 100 LAYER m2 ; TRACKS Y 50 DO 30 STEP 100 LAYER m1 ;":                      rect(0, 0, 6000, 3000),
		"GCELLGRID X 0 DO 3 STEP 1000 ; COMPONENTS 1 ; - u gate + PLACED ( 3000 -100 ) N ; END COMPONENTS": rect(0, -100, 3600, 300),
		ioPins("a m2 10 20 30 40", "a m3 900 900 950 990"):                                                 rect(10, 20, 950, 990),
	} {
		c, notes, err := build("UNITS DISTANCE MICRONS 1000 ;\n"+body+" END DESIGN", Options{})
		require.NoError(t, err)
		assert.Equal(t, want, c.Grid.Die)
		assert.Contains(t, notes[0], "no DIEAREA: taking")
	}
}
