package lefdef

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/internal/textio"
)

func TestFaultyDesigns(t *testing.T) {
	const gate = "COMPONENTS 1 ; - u gate + PLACED ( 0 0 ) N ; END COMPONENTS\n"
	for body, want := range map[string]string{
		"COMPONENTS 1 ;\n- u gate\n+ UNPLACED ; END COMPONENTS NETS 1 ; - n ( u a ) ( u q[0] ) ; END NETS": "5: component u is not placed",
		"COMPONENTS 1 ;\n- u gate ; END COMPONENTS NETS 1 ; - n ( * a ) ( * q[0] ) ; END NETS":             "5: component u is not placed",
		"COMPONENTS 1 ; - u latch ;":                                                          "4: component u is of macro latch, which is in no LEF file",
		"COMPONENTS 1 ; - u gate + PLACED ( 0 0 ) R90 ;":                                      `4: found "R90" where an orientation`,
		"COMPONENTS 1 ; - u gate + PLACED ( 0 1,5 ) N ;":                                      `4: found "1,5" where a number`,
		"COMPONENTS 1 ; - u gate + PLACED ( 0 1e99 ) N ;":                                     "4: the number 1e99 is too large",
		"COMPONENTS 2 ; - u gate + PLACED ( 0 0 ) N\n- v gate ;":                              `the next item begins before this one has ended`,
		"COMPONENTS 2 ; - u gate + PLACED ( 0 0 ) N ;\n- u gate ;":                            "5: component u is already defined on line 4",
		"NETS 2 ; - n ;\n- n ;":                                                               "5: net n is already defined on line 4",
		"NETS 1 ; - n ( u a ) ;":                                                              "4: net n names component u, which is not under COMPONENTS",
		"NETS 1 ; - n ( PIN p ) ;":                                                            "4: net n names the I/O pin p",
		gate + "NETS 1 ; - n ( u z ) ;":                                                       "5: net n names pin z of component u, but macro gate has no such pin",
		gate + "NETS 1 ; - n (u a) ;":                                                         `5: found "(u" where`,
		gate + "NETS 1 ; - n + USE SIGNAL ( u a ) ;":                                          `5: found "(" where`,
		gate + "NETS 1 ; - n ( u a ) ( u bulk ) ; END NETS":                                   "4: pin u/bulk of net n has no shape on a routing layer",
		gate + "PINS 1 ; - p ; END PINS\nNETS 1 ; - n ( u a ) ( PIN p ) ; END NETS":           "5: the I/O pin p of net n is not placed",
		strings.Replace(gate, "( 0", "( 7000", 1) + "NETS 1 ; - n ( u a ) ( u a ) ; END NETS": "4: pin u/a of net n lies wholly outside the die",
		"TRACKS X 0 DO 9 STEP 9 LAYER m9 ;":                                                   "4: layer m9 is in no LEF file: their routing layers are m1, m2, m3, m4",
		"TRACKS X 0 DO 1000000000 STEP 1 ;":                                                   "4: the number of lines is 1000000000",
		"NETS 1 ; - n + FIXED m2 ( 0 0 ) v99 ;":                                               "4: via v99 is defined neither",
		"NETS 2 ; - n + FIXED m2 ( 0 0 )\n- m ;":                                              `5: found "-" where a point`,
		"DIEAREA ( 0 0 ) ( 1 1 ) ;":                                                           "4: the design has a second DIEAREA",
		"UNITS DISTANCE MICRONS 0 ;":                                                          "4: UNITS gives 0",
		"SPECIALNETS 1 ; - v + ROUTED m2 0 ( 0 0 ) v99 ;":                                     "4: via v99 is defined neither",
		"SPECIALNETS 1 ; - v + ROUTED m2 0 ( 0 0 ) v23 DO 99999 BY 99999 STEP 1 1 ;":          "4: the file's arrays and wildcards make 19999600002",
		"ROW r core 0 0 N + PROPERTY p \"open ;":                                              "4: the string that begins here never ends",
		"NETS 1 ; - " + strings.Repeat("n", 5000) + " ;":                                      "has 5000 bytes",
		"MACRO gate": "4: MACRO belongs in a LEF file",
	} {
		_, notes, err := build(plainDEF(body), micronTiles())
		assert.ErrorContains(t, err, want, body)
		assert.NotContains(t, strings.Join(notes, ""), "declares", body)
	}
	_, _, err := build("UNITS DISTANCE MICRONS 100 ; END DESIGN", Options{})
	assert.ErrorContains(t, err, "no DIEAREA")
	_, _, err = build(plainDEF("GCELLGRID X 0 DO 6001 STEP 1 Y 0 DO 6001 STEP 1 ;"), Options{})
	assert.ErrorContains(t, err, "make a grid of 6000 × 6000")
}

func TestFaultyLibraries(t *testing.T) {
	for lef, want := range map[string]string{
		cellsLEF:                           "give the technology's LEF file first",
		"":                                 "test.lef: the file has no LEF statement",
		"VERSION 5.8 ;":                    "the LEF files define 0",
		chipDEF:                            "test.lef:4: DESIGN belongs in a DEF file",
		"LAYER m TYPE ROUTING ; END m":     `routing layer m has the direction ""`,
		"MACRO a\nSIZE 1 BY 1 ;\nEND b":    `test.lef:3: found "b" where "a" should stand`,
		"MACRO a OBS RECT 0 0 1 1 ;":       "RECT has no layer",
		"MACRO a OBS LAYER m RECT 0 0 1 1": `found "RECT" where ";"`,
		"NONDEFAULTRULE a END b":           `found "b" where "a" should stand`,
		"SITE a ; SIZE 1 BY 1 ;":           `the file ends where "END a" should follow`,
		techLEF + "MACRO gate END gate":    "macro gate, which has no SIZE",
	} {
		_, err := readTexts(chipDEF, nil, lef)
		assert.ErrorContains(t, err, want)
	}
	_, err := readTexts(chipDEF, nil)
	assert.ErrorContains(t, err, "--lef")
}

func TestEveryTruncationOfADesignFails(t *testing.T) {
	for end := 0; end < len(strings.TrimSpace(chipDEF)); end += 3 {
		_, _, err := build(chipDEF[:end], Options{})
		require.Error(t, err, "cut after %d bytes", end)
	}
}

func TestFaultyOptions(t *testing.T) {
	for want, o := range map[string]Options{
		`the lowest layer is "m9", which is no routing layer: use one of m1, m2, m3, m4`: {MinLayer: "m9"},
		`the highest layer is "5"`:      {MaxLayer: "5"},
		`the layer to reduce is "cut1"`: {Reduce: map[string]float64{"cut1": 0.5}},
		"from m4 up to m2 do not":       {MinLayer: "m4", MaxLayer: "m2"},
		"from m3 up to m3 do not":       {MinLayer: "m3", MaxLayer: "3"},
		"m2 is reduced by 90":           {Reduce: map[string]float64{"m2": 90}},
		"m2 is reduced twice":           {Reduce: map[string]float64{"m2": 0.1, "2": 0.2}},
		"m2 is reserved by -1":          {Reserve: map[string]float64{"m2": -1}},
		"at least one database unit":    {TileWidth: 1e-6},
	} {
		_, _, err := build(plainDEF(""), o)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzDEF(f *testing.F) {
	f.Add(chipDEF)
	f.Add(plainDEF("SPECIALNETS 1 ; - v + POLYGON m2 ( 0 0 ) ( 90 90 ) ( 0 90 ) + VIA v23 E ( 5 5 ) + ROUTED m2 9 ( 0 0 1 ) ( 9 9 ) big DO 2 BY 2 STEP 9 9 ; END SPECIALNETS"))
	f.Add(twoGates("", "+ NONDEFAULTRULE wide + FIXED m1 ( 500 2500 0 ) v12 ( * 900 ) RECT ( 0 0 9 9 ) NEW m3 TAPER ( 9 9 ) VIRTUAL ( 50 * ) ( 90 90 )"))
	f.Fuzz(func(t *testing.T, def string) { requireCircuitOrError(t, def, techLEF+cellsLEF) })
}

func FuzzLEF(f *testing.F) {
	f.Add(techLEF + cellsLEF)
	f.Fuzz(func(t *testing.T, lef string) { requireCircuitOrError(t, chipDEF, lef) })
}

// requireCircuitOrError requires a valid circuit, or an error that names a file.
func requireCircuitOrError(t *testing.T, def, lef string) {
	const quickTiles = 10_000
	d, err := readTexts(def, nil, lef)
	if err != nil {
		require.ErrorAs(t, err, new(*textio.Error))
		return
	}
	if grid, err := d.grid(Options{}); err != nil || grid.Columns*grid.Rows > quickTiles {
		return
	}
	c, err := d.Circuit(t.Context(), Options{})
	if err == nil {
		require.NoError(t, c.Validate())
	} else {
		require.NotContains(t, err.Error(), "has a pin at", "pins are clipped to the die")
	}
}
