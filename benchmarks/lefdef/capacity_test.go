package lefdef

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

func TestTilesAlongOneAxis(t *testing.T) {
	for name, test := range map[string]struct {
		gcells  string
		microns float64
		want    ruler
	}{
		"15 pitches":               {"", 0, ruler{0, 1500, 4}},
		"a size with a remainder":  {"", 1.3, ruler{0, 1300, 4}},
		"a size above the die's":   {"", 50, ruler{0, 6000, 1}},
		"the size beats GCELLGRID": {"GCELLGRID X 0 DO 7 STEP 1000 ;", 2, ruler{0, 2000, 3}},
		"no line at the far edge":  {"GCELLGRID X 0 DO 4 STEP 1400 ;", 0, ruler{0, 1400, 4}},
		"narrow outer cells":       {"GCELLGRID X 5800 DO 2 STEP 200 ; GCELLGRID X 200 DO 8 STEP 800 ; GCELLGRID X 0 DO 2 STEP 200 ;", 0, ruler{200, 800, 7}},
		"lines beyond the die":     {"GCELLGRID X -700 DO 20 STEP 1000 ;", 0, ruler{300, 1000, 5}},
		"two cells":                {"GCELLGRID X 0 DO 2 STEP 2500 ;", 0, ruler{0, 2500, 2}},
		"one cell":                 {"GCELLGRID X 0 DO 1 STEP 0 ;", 0, ruler{0, 6000, 1}},
	} {
		c := mustBuild(t, plainDEF(test.gcells), Options{TileWidth: test.microns})
		assert.Equal(t, test.want, rulerOf(&c.Grid, alongX), name)
	}
	c := mustBuild(t, plainDEF("GCELLGRID X 0 DO 7 STEP 1000 ;"), Options{TileWidth: 2, TileHeight: 2, KeepGCellGrid: true})
	assert.Equal(t, []int{6, 3}, []int{c.Grid.Columns, c.Grid.Rows})
}

func TestLayerSettings(t *testing.T) {
	usual := func(def string, o Options) (tracks []int) {
		o.TileWidth, o.TileHeight = 2, 2
		for _, l := range mustBuild(t, def, o).Layers {
			assert.Equal(t, l.Direction == circuit.Closed, l.Horizontal+l.Vertical == 0 && o.Reduce[l.Name] < 1)
			tracks = append(tracks, l.Horizontal+l.Vertical)
		}
		return tracks
	}
	empty := plainDEF("")
	assert.Equal(t, []int{0, 20, 10, 4}, usual(empty, Options{}))
	assert.Equal(t, []int{20, 20, 10, 0}, usual(empty, Options{MinLayer: "1", MaxLayer: "M3"}))
	assert.Equal(t, []int{20, 20, 0, 0}, usual(empty, Options{MaxLayer: "m2"}), "m2 alone runs one way")
	assert.Equal(t, []int{0, 2, 7, 4}, usual(empty, Options{Reduce: map[string]float64{"m2": 0.9, "3": 0.25}}))
	assert.Equal(t, []int{0, 1, 0, 4}, usual(empty, Options{Reduce: map[string]float64{"m2": 0.999, "m3": 1}}), "only a whole cut takes the last track")
	twoPatterns := plainDEF("TRACKS Y 0 DO 6 STEP 1000 LAYER m3 ; TRACKS Y 0 DO 15 STEP 400 LAYER m3 ;")
	assert.Equal(t, []int{0, 20, 6, 0}, usual(twoPatterns, Options{}), "m4 lies above the last layer with tracks")
}

func TestSpecialWiring(t *testing.T) {
	for wiring, want := range map[string]string{
		"+ ROUTED m2 100 ( 0 0 ) ( * 500 )":                               "m2 -50 0 50 500",
		"+ FIXED m2 100 + SHAPE RING + STYLE 1 ( 0 0 20 ) ( * 500 30 )":   "m2 -50 -20 50 530",
		"+ COVER m2 100 ( 0 0 ) ( * 500 ) MASK 2 ( 300 * )":               "m2 -50 0 50 500, m2 -50 450 300 550",
		"+ SHIELD clk m2 20 ( 0 0 ) v23 ( 500 * )":                        "m2 -20 -50 20 50, m3 -50 -20 50 20, m3 0 -10 500 10",
		"+ ROUTED m2 0 ( 0 0 ) v23 E DO 1 BY 2 STEP 0 100":                "m2 -50 -20 50 20, m3 -20 -50 20 50, m2 -50 80 50 120, m3 -20 50 20 150",
		"+ ROUTED m2 0 ( 0 0 ) big NEW m4 10 ( 0 0 ) ( 9 0 ) + USE POWER": "m2 -150 -50 150 50, m3 -200 -100 200 100, m4 0 -5 9 5",
		"+ ROUTED + SHAPE STRIPE + MASK 1 + RECT m3 ( 9 9 ) ( 0 0 )":      "m3 0 0 9 9",
		"+ POLYGON m3 ( 0 0 ) ( 9 * ) ( * 3 ) ( 3 * ) ( * 9 ) ( 0 * )":    "m3 0 0 9 3, m3 0 3 3 9",
		"+ VIA own ( 0 0 ) ( 100 * )":                                     "m4 0 0 5 9, m4 100 0 105 9",
	} {
		d, err := readTexts(plainDEF(`VIAS 1 ; - own + RECT m4 + MASK 1 ( 0 0 ) ( 5 5 ) + RECT cut2 ( 0 0 ) ( 1 1 ) + RECT m4 ( 0 0 ) ( 2 9 ) ; END VIAS
			SPECIALNETS 1 ; - v `+wiring+" ; END SPECIALNETS"), nil, techLEF)
		require.NoError(t, err, wiring)
		assert.ElementsMatch(t, strings.Split(want, ", "), describeObstacles(d), wiring)
	}
}

func TestSpacingToObstacles(t *testing.T) {
	// Tile column 2 has the tracks 2050 to 2950 of m2, whose wires are 40 wide.
	const strip = " ( 2000 0 ) ( 2600 6000 ) "
	for body, want := range map[string]int{
		"BLOCKAGES 1 ; - LAYER m2 RECT" + strip + "; END BLOCKAGES":                       3,
		"BLOCKAGES 1 ; - LAYER m2 + SPACING 30 RECT" + strip + "; END BLOCKAGES":          4,
		"BLOCKAGES 1 ; - LAYER m2 + DESIGNRULEWIDTH 501 RECT" + strip + "; END BLOCKAGES": 2,
		"BLOCKAGES 1 ; - LAYER m2 + FILLS RECT" + strip + "; END BLOCKAGES":               10,
		"SPECIALNETS 1 ; - v + RECT m2" + strip + "; END SPECIALNETS":                     2,
		"PINS 1 ; - v + USE POWER + LAYER m2" + strip + "+ FIXED ( 0 0 ) N ; END PINS":    2,
		"PINS 1 ; - s + USE SIGNAL + LAYER m2" + strip + "+ FIXED ( 0 0 ) N ; END PINS":   2,
	} {
		assert.Equal(t, want, capacity(mustBuild(t, plainDEF(body), micronTiles()), 2, 2, 2), body)
	}
}

func TestNoTracksOutsideARectilinearDie(t *testing.T) {
	def := strings.Replace(plainDEF(""), "( 0 0 ) ( 6000 6000 )", "( 3000 3000 ) ( 3000 6000 ) ( 0 6000 ) ( 0 0 ) ( 6000 0 ) ( 6000 3000 )", 1)
	c := mustBuild(t, def, micronTiles())
	for y := range 5 {
		for x := range 6 {
			want := 10
			if x >= 3 && y >= 2 {
				want = 0
			}
			assert.Equal(t, want, capacity(c, 2, x, y), "above tile %d, %d", x, y)
		}
	}
}

// The twin tries every track of every side against every blockage.
func TestCapacityMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Multiples of 10 make ties common.
		draw := func(low, high int) float64 { return float64(10 * rapid.IntRange(low, high).Draw(t, "tens")) }
		start, step, count := draw(-50, 50), draw(1, 30), rapid.IntRange(1, 600).Draw(t, "tracks")
		body := fmt.Sprintf("TRACKS Y %v DO %d STEP %v LAYER m3 ; BLOCKAGES 0 ;", start, count, step)
		blockages := make([]geometry.Rect, rapid.IntRange(0, 6).Draw(t, "blockages"))
		for i := range blockages {
			x, y := draw(-50, 620), draw(-50, 620)
			blockages[i] = rect(x, y, x+draw(1, 300), y+draw(1, 300))
			body += fmt.Sprintf(" - LAYER m3 RECT ( %v %v ) ( %v %v ) ;", x, y, blockages[i].Max.X, blockages[i].Max.Y)
		}
		c, _, err := build(plainDEF(body+" END BLOCKAGES"), Options{TileWidth: draw(50, 300) / 1000, TileHeight: draw(50, 300) / 1000})
		require.NoError(t, err)
		const margin, wirePitch = 40/2 + 40, 40 + 40
		for i := range (c.Grid.Columns - 1) * c.Grid.Rows {
			tile, free := circuit.Tile{X: i / c.Grid.Rows, Y: i % c.Grid.Rows}, 0
			left, last := c.Grid.Centre(tile).X, -1000.0
			for track := range count {
				y := start + float64(track)*step
				if y < 0 || y-last < wirePitch {
					continue
				}
				last = y
				usable := y <= 6000 && c.Grid.TileAt(geometry.Point{Y: y}).Y == tile.Y
				for _, b := range blockages {
					usable = usable && (y <= b.Min.Y-margin || y >= b.Max.Y+margin || b.Max.X <= left || b.Min.X >= left+c.Grid.TileWidth)
				}
				if usable {
					free++
				}
			}
			require.Equal(t, free, capacity(c, 3, tile.X, tile.Y), "east of %v", tile)
		}
	})
}

// The shoelace formula is the twin: a stair keeps the area under a slanted edge.
func TestPolygonRectsKeepTheArea(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		corners, x := []geometry.Point{{}}, 0.0
		for range rapid.IntRange(2, 10).Draw(t, "corners") {
			corners = append(corners, geometry.Point{X: x, Y: float64(rapid.IntRange(1, 9).Draw(t, "y"))})
			x += float64(rapid.IntRange(0, 3).Draw(t, "step"))
		}
		corners = append(corners, geometry.Point{X: x})
		var want, got float64
		for i, p := range corners {
			want += corners[(i+1)%len(corners)].Cross(p) / 2
		}
		for _, r := range polygonRects(corners) {
			got += r.Width() * r.Height()
		}
		require.InDelta(t, want, got, 1e-9)
	})
}

func TestOffsetIsFromTheDesignOrigin(t *testing.T) {
	d := &Design{perMicron: 1000, die: rect(130, 0, 600, 600)}
	l := &layer{direction: circuit.Vertical, pitch: geometry.Point{X: 0.2}, offset: &geometry.Point{X: -0.3}}
	tracks, err := d.tracksByPitch(l)
	require.NoError(t, err)
	assert.Equal(t, []float64{300, 500}, tracks.within(130, 600))
	_, err = readTexts(plainDEF(""), nil, "LAYER m0 TYPE ROUTING ; DIRECTION VERTICAL ; OFFSET -0.3 ; END m0", techLEF)
	assert.NoError(t, err)
}
