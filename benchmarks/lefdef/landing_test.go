package lefdef

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
)

func TestLandings(t *testing.T) {
	// A via's pad on m2 is 40 × 100, and with a pitch of m3 it needs 300.
	for shapes, want := range map[string]string{
		"( 900 100 ) ( 1001 200 )":                                      "{0 0}: {0 0} {1 0}, {1 0}: {0 0} {1 0}",
		"( 500 100 ) ( 1001 200 )":                                      "{1 0}: {0 0} {1 0}",
		"( 500 100 ) ( 1300 200 )":                                      "",
		"( 500 500 ) ( 1001 1001 )":                                     "{1 0}: {0 0} {1 0}, {0 1}: {0 0} {0 1}, {1 1}: {0 0} {1 1}",
		"( 500 100 ) ( 1001 200 ) + LAYER m2 ( 1500 100 ) ( 1540 200 )": "",
		"( 500 100 ) ( 1001 200 ) + LAYER m2 ( 1500 100 ) ( 1540 150 )": "{1 0}: {0 0} {1 0}",
		"( 500 100 ) ( 900 200 ) + LAYER m2 ( 4500 100 ) ( 4510 110 )":  "",
	} {
		c := mustBuild(t, plainDEF("PINS 2 ; - p + NET n + LAYER m2 "+shapes+" + PLACED ( 0 0 ) N ; - q + NET n + PLACED ( 5000 5000 ) N ; END PINS"), micronTiles())
		var got []string
		for _, l := range c.Nets[0].Access.Landings {
			got = append(got, fmt.Sprintf("%v: %v %v", l.Place, l.Low, l.High))
		}
		assert.Equal(t, want, strings.Join(got, ", "), shapes)
	}
}

func TestEveryPlaceHoldsAViaPadWithItsLanding(t *testing.T) {
	const pad = 100
	rapid.Check(t, func(t *rapid.T) {
		draw := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "v")) }
		x, y := draw(0, 3000), draw(0, 3000)
		pin := rect(x, y, x+draw(1, 1500), y+draw(1, 1500))
		def := plainDEF(ioPins(fmt.Sprint("n m2 ", x, y, pin.Max.X, pin.Max.Y), "n m2 5900 5900 5950 5950"))
		c, _, err := build(def, Options{TileWidth: draw(60, 900) / 1000, TileHeight: draw(60, 900) / 1000})
		require.NoError(t, err)
		eachPlace(&c.Nets[0], func(of int, p circuit.Pin) {
			at := c.Grid.TileAt(p.At)
			guide := c.Grid.TileBounds(at)
			for _, l := range c.Nets[0].Access.Landings {
				if l.Of == of && l.Place == at {
					guide.Min, guide.Max = c.Grid.TileBounds(l.Low).Min, c.Grid.TileBounds(l.High).Max
				}
			}
			if held := clip(pin, guide); of == 0 {
				require.True(t, guide.Contains(p.At))
				require.GreaterOrEqual(t, held.Width(), min(pin.Width(), pad))
				require.GreaterOrEqual(t, held.Height(), min(pin.Height(), pad))
			}
		})
	})
}
