package lefdef

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// blockedAbove returns the layers above which a tile has no room for a via.
func blockedAbove(c *circuit.Circuit, x, y int) (layers []int) {
	for _, b := range c.ViaBlockages {
		if b.Tile == tile(x, y) {
			layers = append(layers, b.Layer)
		}
	}
	return layers
}

func TestRoomForVias(t *testing.T) {
	const all, far = " 1000 1000 4000 4000", "a m3 0 0 40 40"
	for name, test := range map[string]struct {
		body   string
		want   []int
		buried bool
	}{
		"a blockage":                      {body: blockages("m3" + all), want: []int{2, 3}},
		"one of the cut layer":            {body: blockages("cut2" + all), want: []int{2}},
		"one of a closed layer":           {body: blockages("m1" + all)},
		"a strap":                         {body: "SPECIALNETS 1 ; - v + ROUTED m4 900 ( 2500 0 ) ( * 6000 ) ; END SPECIALNETS", want: []int{3}},
		"a narrower one":                  {body: "SPECIALNETS 1 ; - v + ROUTED m4 890 ( 2500 0 ) ( * 6000 ) ; END SPECIALNETS"},
		"two layers between them":         {body: blockages("m2 0 0 2500 6000", "m3 2600 0 6000 6000"), want: []int{2}},
		"with a slit":                     {body: blockages("m2 0 0 2500 6000", "m3 2630 0 6000 6000")},
		"much metal, but on one half":     {body: blockages("m2 0 0 2600 6000", "m3 0 0 2600 6000")},
		"another net's pin":               {body: ioPins("a m3" + all), want: []int{2, 3}},
		"a routed pin opens one side":     {body: ioPins(far, "a m3"+all), want: []int{2}},
		"which is below on the top layer": {body: ioPins(far, "a m4"+all)},
		"a pin with a way out beneath":    {body: ioPins(far, "a m1 2400 2400 2440 2440") + blockages("m3"+all), want: []int{2, 3}},
		"a buried pin":                    {body: ioPins(far, "a m1 2400 2400 2440 2440") + blockages("m2"+all, "m4"+all), want: []int{3}, buried: true},
	} {
		c := mustBuild(t, plainDEF(test.body), micronTiles())
		assert.Equal(t, test.want, blockedAbove(c, 2, 2), name)
		assert.Equal(t, test.buried, strings.Contains(fmt.Sprint(c.Warnings), "vias through obstacles"), name)
	}
}

// The twin tries a via at every point of a lattice finer than any slit.
func TestViaBlockagesMatchBruteForce(t *testing.T) {
	const step = 100
	rapid.Check(t, func(t *rapid.T) {
		draw := func(low, high int) float64 { return float64(step * rapid.IntRange(low, high).Draw(t, "steps")) }
		var shapes []string
		var reaches []geometry.Rect
		for range rapid.IntRange(0, 25).Draw(t, "blockages") {
			x, y := draw(-5, 35), draw(-5, 35)
			reach, layer := rect(x, y, x+draw(2, 20), y+draw(2, 20)), rapid.SampledFrom([]string{"m2", "cut2", "m3"}).Draw(t, "layer")
			r := grown(reach, -map[string]float64{"m2": 60, "m3": 60}[layer])
			shapes, reaches = append(shapes, fmt.Sprint(layer, " ", r.Min.X, r.Min.Y, r.Max.X, r.Max.Y)), append(reaches, reach)
		}
		c, _, err := build(plainDEF(blockages(shapes...)), micronTiles())
		require.NoError(t, err)
		for i := range 36 {
			full, corner := true, c.Grid.TileBounds(tile(i%6, i/6)).Min
			for j := range 100 {
				p := corner.Add(geometry.Point{X: float64(j%10*step + step/2), Y: float64(j/10*step + step/2)})
				full = full && slices.ContainsFunc(reaches, func(r geometry.Rect) bool { return r.Contains(p) })
			}
			require.Equal(t, full, slices.Contains(blockedAbove(c, i%6, i/6), 2), "tile %d, %d", i%6, i/6)
		}
	})
}
