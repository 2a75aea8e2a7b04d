package lefdef

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/router/check"
)

func TestFixedWiringShapes(t *testing.T) {
	for wiring, want := range map[string]string{
		"+ FIXED m2 ( 0 0 ) ( * 500 )":                                        "m2 -20 -20 20 520",
		"+ COVER m2 STYLE 1 ( 0 0 0 ) MASK 2 ( * 500 5 )":                     "m2 -20 0 20 505",
		"+ FIXED m2 ( 0 0 ) ( * 500 ) + NONDEFAULTRULE wide":                  "m2 -100 -100 100 600",
		"+ NONDEFAULTRULE wide + FIXED m2 TAPER ( 0 0 ) ( * 500 )":            "m2 -20 -20 20 520",
		"+ FIXED m2 TAPERRULE wide ( 0 0 ) ( * 500 )":                         "m2 -100 -100 100 600",
		"+ FIXED m2 ( 0 0 ) v23 ( 500 * )":                                    "m2 -20 -50 20 50, m3 -50 -20 50 20, m3 -20 -20 520 20",
		"+ FIXED m2 ( 0 0 ) VIRTUAL ( 50 * ) RECT ( 1 2 3 4 ) NEW m3 ( 0 0 )": "m2 51 2 53 4",
		"+ ROUTED m3 ( 0 0 ) ( 9 * ) + FIXED m2 ( 0 0 ) ( * 500 )":            "m2 -20 -20 20 520",
		"+ USE POWER + ROUTED m2 ( 0 0 ) ( * 500 )":                           "m2 -20 -20 20 520",
	} {
		d, err := readTexts(plainDEF("NETS 1 ; - n "+wiring+" ; END NETS"), nil, techLEF)
		require.NoError(t, err, wiring)
		assert.ElementsMatch(t, strings.Split(want, ", "), describeObstacles(d), wiring)
	}
}

func describeObstacles(d *Design) (shapes []string) {
	for _, l := range d.lib.routing {
		for _, s := range d.obstacles[l] {
			shapes = append(shapes, fmt.Sprint(l.name, " ", s.Min.X+0, s.Min.Y+0, s.Max.X+0, s.Max.Y+0))
		}
	}
	return shapes
}

func TestPinsAreReachedAlongTheirFixedWiring(t *testing.T) {
	const fromU = "+ FIXED m1 ( 500 2500 ) v12 v23 "
	for wiring, want := range map[string][2]string{
		fromU + "( 5500 * ) v23 v12":            {"0", "0"},
		fromU + "( 2700 * )":                    {"0 1 2", ""},
		fromU + "( 5500 * )":                    {"0 1 2 3 4 5", ""},
		"+ FIXED m3 ( 500 2500 ) ( 5500 * )":    {"", ""},
		"+ FIXED m1 ( 5450 2500 0 ) ( 4500 * )": {"", "4 5"},
	} {
		c := mustBuild(t, twoGates("", wiring), micronTiles())
		var columns [2][]int
		for _, a := range c.Nets[0].Alternatives {
			columns[a.Of] = append(columns[a.Of], c.Grid.TileAt(a.Place.At).X)
		}
		for pin := range columns {
			slices.Sort(columns[pin])
			assert.Equal(t, "["+want[pin]+"]", fmt.Sprint(columns[pin]), wiring)
		}
	}
}

func TestARouteMayGoOnFromTheEndOfFixedWiring(t *testing.T) {
	c := mustBuild(t, twoGates("TRACKS Y 500 DO 6 STEP 1000 LAYER m3 ;", "+ FIXED m1 ( 500 2500 ) v12 v23 ( 2700 * )"), micronTiles())
	assert.Equal(t, []int{0, 1}, []int{capacity(c, 3, 1, 2), capacity(c, 3, 2, 2)})
}

func TestTouchingMatchesAllPairs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(high int) float64 { return float64(rapid.IntRange(0, high).Draw(t, "v")) }
		boxes := make([]check.Box, rapid.IntRange(0, 20).Draw(t, "boxes"))
		var want, got [][2]int
		for i := range boxes {
			x, y := draw(20), draw(20)
			boxes[i] = check.Box{Rect: rect(x, y, x+draw(8), y+draw(8)), Layer: int(draw(1))}
			for j, other := range boxes[:i] {
				if common := clip(boxes[i].Rect, other.Rect); other.Layer == boxes[i].Layer && min(common.Width(), common.Height()) >= 0 {
					want = append(want, [2]int{j, i})
				}
			}
		}
		for i, j := range touching(context.Background(), boxes) {
			got = append(got, [2]int{min(i, j), max(i, j)})
		}
		require.ElementsMatch(t, want, got)
	})
}
