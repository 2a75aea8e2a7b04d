package lefdef

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// ioPins returns I/O pins p0, p1 and so on, each given as "net layer x1 y1 x2 y2".
func ioPins(pins ...string) string {
	text := fmt.Sprintf("PINS %d ;", len(pins))
	for i, pin := range pins {
		f := strings.Fields(pin)
		text += fmt.Sprintf(" - p%d + NET %s + LAYER %s ( %s %s ) ( %s %s ) + PLACED ( 0 0 ) N ;", i, f[0], f[1], f[2], f[3], f[4], f[5])
	}
	return text + " END PINS\n"
}

// blockages returns routing blockages, each given as "layer x1 y1 x2 y2".
func blockages(shapes ...string) string {
	text := fmt.Sprintf("BLOCKAGES %d ;", len(shapes))
	for _, shape := range shapes {
		f := strings.Fields(shape)
		text += fmt.Sprintf(" - LAYER %s RECT ( %s %s ) ( %s %s ) ;", f[0], f[1], f[2], f[3], f[4])
	}
	return text + " END BLOCKAGES\n"
}

func TestWaysOutOfPins(t *testing.T) {
	// Each figure is for m3 between the tiles (2, 2) and (3, 2), whose five tracks
	// lie at y = 2050 to 2850 and are counted from x = 2500 to 3500.
	const far, farToo = "a m3 0 0 40 40", "b m3 0 200 40 240"
	const pin, block = "a m3 3200 2430 3300 2470", "m3 3200 0 6000 6000"
	for name, test := range map[string]struct {
		body string
		want int
	}{
		"a pin of no routed net takes its track": {ioPins(pin), 4},
		"a routed pin leaves on its own":         {ioPins(far, pin), 5},
		"a wide pin leaves on one":               {ioPins(far, "a m3 3200 2000 3300 3000"), 1},
		"a blockage behind the pin":              {ioPins(far, pin) + blockages(block), 1},
		"one that covers the pin":                {ioPins(far, pin) + blockages("m3 3100 0 6000 6000"), 1},
		"one that goes on to the next centre":    {ioPins(far, pin) + blockages("m3 2400 0 6000 6000"), 0},
		"a wall in front":                        {ioPins(far, pin) + blockages(block, "m3 2800 0 2900 6000"), 0},
		"another pin in front":                   {ioPins(far, pin, "c m3 2800 2430 2900 2470") + blockages(block), 0},
		"two pins between two tracks":            {ioPins(far, farToo, "a m3 3200 2480 3300 2520", "b m3 3200 2580 3300 2620") + blockages(block), 2},
		"two pins on one spot":                   {ioPins(far, farToo, pin, "b"+pin[1:]) + blockages(block), 1},
		"a pin across two lanes leaves in one":   {ioPins(far, "a m3 3200 2985 3300 3025") + blockages(block), 0},
		"two blocks face to face":                {ioPins(pin, "a m3 2700 2430 2800 2470") + blockages(block, "m3 0 0 2800 6000"), 1},
		"pins below, beside a block":             {ioPins(far, farToo, "a m1 3050 2430 3100 2470", "b m1 3050 2530 3100 2570") + blockages(block), 2},
		"a pin below, with a wall in front":      {ioPins(far, "a m1 3050 2430 3100 2470") + blockages(block, "m3 2800 0 2900 6000"), 0},
		"a pin below, with tracks enough":        {ioPins(far, "a m1 3050 2430 3100 2470") + blockages("m3 3200 0 6000 2100"), 4},
	} {
		assert.Equal(t, test.want, capacity(mustBuild(t, plainDEF(test.body), micronTiles()), 3, 2, 2), name)
	}
	for cut, want := range map[float64]int{0.9: 1, 1: 0} {
		c := buildWith(t, "", plainDEF(ioPins(far, pin)+blockages(block)), Options{Reduce: map[string]float64{"m3": cut}})
		assert.Equal(t, want, capacity(c, 3, 2, 2), "reduced by %v", cut)
	}
}

func TestACellPinLeavesOnlyTowardsItsNet(t *testing.T) {
	const macro = "MACRO m CLASS %s ; SIZE %[2]v BY %[2]v ; PIN a PORT LAYER m3 ; RECT 0 0 0.1 1 ; END END a END m"
	for _, test := range []struct {
		class       string
		size, other int
		want        int
	}{{"CORE", 1, 0, 1}, {"CORE", 1, 5000, 0}, {"BLOCK", 1, 5000, 1}, {"CORE", 2, 5000, 1}} {
		c := buildWith(t, fmt.Sprintf(macro, test.class, test.size), plainDEF(fmt.Sprintf(`COMPONENTS 2 ; - u m + PLACED ( 3200 2000 ) N ;
			- v gate + PLACED ( %d 0 ) N ; END COMPONENTS NETS 1 ; - n ( u a ) ( v a ) ; END NETS`, test.other)), Options{})
		assert.Equal(t, test.want, capacity(c, 3, 2, 2), "%+v", test)
	}
}

func TestAWideNetLeavesItsPinOnAllItsTracks(t *testing.T) {
	def := plainDEF(ioPins("a m3 0 0 40 40", "a m3 3200 2430 3300 2470") + blockages("m3 3200 0 6000 6000") + "NETS 1 ; - a + NONDEFAULTRULE wide ; END NETS")
	c := mustBuild(t, def, micronTiles())
	assert.Equal(t, []int{3, 3}, []int{c.Nets[0].Width, capacity(c, 3, 2, 2)})
}
