package check_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/router/check"
)

// guidedChip has side × side tiles of 10 units, and one net with a pin on the
// closed m1 in the tiles (0, 1) and (2, 1).
func guidedChip(side int) *circuit.Circuit {
	return &circuit.Circuit{
		Grid: circuit.Grid{Columns: side, Rows: side, TileWidth: 10, TileHeight: 10}, CoordinatesPerMicron: 10,
		Layers: []circuit.Layer{
			{Name: "m1", Width: 1},
			{Name: "m2", Direction: circuit.Vertical, Vertical: 1, Width: 1},
			{Name: "m3", Direction: circuit.Horizontal, Horizontal: 1, Width: 1},
			{Name: "m4", Direction: circuit.Vertical, Vertical: 1, Width: 1},
		},
		ViaRule: circuit.ViasTakePassedLayers,
		Nets:    []circuit.Net{{Name: "n", Pins: []circuit.Pin{pin(5, 15, 1), pin(25, 15, 1)}}},
	}
}

func TestViasOfGuides(t *testing.T) {
	stack := func(x float64, low, high int) (boxes check.Guide) {
		for layer := low; layer <= high; layer++ {
			boxes = append(boxes, box(10*x, 10, 10*x+10, 20, layer))
		}
		return boxes
	}
	route := append(append(stack(0, 1, 2), stack(2, 1, 2)...), box(0, 10, 30, 20, 3))
	at := func(x int) circuit.Tile { return circuit.Tile{X: x, Y: 1} }
	sliver := func(c *circuit.Circuit) { // The second pin lies mostly in the next tile.
		c.Nets[0].Pins[1], c.Nets[0].Alternatives = pin(31, 15, 1), []circuit.Alternative{{Of: 1, Place: pin(29.5, 15, 1)}}
		c.Nets[0].Access = &circuit.Access{Landings: []circuit.Landing{{Of: 1, Place: at(2), Span: circuit.Span{Low: at(2), High: at(3), Layer: 1}}}}
	}
	for name, test := range map[string]struct {
		more                   check.Guide
		change                 func(*circuit.Circuit)
		vias, demand, overflow int
	}{
		"each stack takes half a track of m2": {vias: 4, demand: 3},
		"a patch over a pin":                  {more: stack(0, 4, 4), vias: 4, demand: 3},
		"the same beside the pins":            {more: stack(1, 4, 4), vias: 5, demand: 3},
		"a landing":                           {more: stack(3, 1, 3), change: sliver, vias: 4, demand: 3},
		"a landing under a longer wire":       {more: append(stack(3, 1, 2), box(20, 10, 50, 20, 3)), change: sliver, vias: 4, demand: 5},
		"a blocked via": {
			change: func(c *circuit.Circuit) { c.ViaBlockages = []circuit.ViaBlockage{{Tile: at(0), Layer: 2}} },
			vias:   4, demand: 3, overflow: 1,
		},
		"a blocked patch": {
			more: stack(0, 4, 4), change: func(c *circuit.Circuit) { c.ViaBlockages = []circuit.ViaBlockage{{Tile: at(0), Layer: 3}} },
			vias: 4, demand: 3,
		},
	} {
		c := guidedChip(5)
		if test.change != nil {
			test.change(c)
		}
		report, err := check.Guides(t.Context(), c, []check.Guide{append(test.more, route...)}, func(int) []check.PinMetal { return nil })
		require.NoError(t, err)
		assert.Empty(t, report.Faults, name)
		assert.Equal(t, []int{test.vias, test.demand, test.overflow}, []int{report.Vias, report.TotalDemand, report.TotalOverflow}, name)
	}
}

func TestFixedWiringStandsInForGuides(t *testing.T) {
	c := guidedChip(5)
	span := func(from, to int) circuit.Span {
		return circuit.Span{Low: circuit.Tile{X: from, Y: 1}, High: circuit.Tile{X: to, Y: 1}, Layer: 1}
	}
	c.Nets[0].Access = &circuit.Access{Fixed: []circuit.Span{span(0, 1), span(3, 4)}}
	for want, ports := range map[bool][]check.Box{true: {box(12, 12, 14, 14, 1), box(32, 12, 34, 14, 1)}, false: {box(12, 12, 14, 14, 1)}} {
		report, err := check.Guides(t.Context(), c, []check.Guide{{box(0, 10, 20, 20, 1)}}, func(int) []check.PinMetal { return []check.PinMetal{{Boxes: ports}} })
		require.NoError(t, err)
		assert.Equal(t, want, report.Legal(), "only a pin can join the two spans")
		assert.Zero(t, report.TotalDemand)
	}
}

// The twin floods through all pairs of boxes.
func TestPiecesOfLargeGuidesMatchAllPairs(t *testing.T) {
	const side = 14
	rapid.Check(t, func(t *rapid.T) {
		draw := func(low, high int) float64 { return float64(10 * rapid.IntRange(low, high).Draw(t, "tiles")) }
		guide := make(check.Guide, rapid.IntRange(60, 160).Draw(t, "boxes"))
		for i := range guide {
			x, y := draw(0, side-3), draw(0, side-3)
			guide[i] = box(x, y, x+draw(1, 3), y+draw(1, 2), rapid.IntRange(1, 4).Draw(t, "layer"))
		}
		seen, pieces := make([]bool, len(guide)), 0
		var flood func(int)
		flood = func(i int) {
			seen[i] = true
			for j, b := range guide {
				a := guide[i]
				width, height := min(a.Max.X, b.Max.X)-max(a.Min.X, b.Min.X), min(a.Max.Y, b.Max.Y)-max(a.Min.Y, b.Min.Y)
				overlap := width > 0 && height > 0 && max(a.Layer-b.Layer, b.Layer-a.Layer) <= 1
				abut := a.Layer == b.Layer && a.Layer > 1 && min(width, height) == 0 && max(width, height) > 0
				if !seen[j] && (overlap || abut) {
					flood(j)
				}
			}
		}
		for i := range guide {
			if !seen[i] {
				pieces++
				flood(i)
			}
		}
		report, err := check.Guides(t.Context(), guidedChip(side), []check.Guide{guide}, func(int) []check.PinMetal {
			return []check.PinMetal{{Boxes: guide[len(guide)-1:]}}
		})
		require.NoError(t, err)
		if pieces == 1 {
			require.Empty(t, report.Faults)
		} else {
			require.Contains(t, fmt.Sprint(report.Faults), fmt.Sprintf("form %d pieces", pieces))
		}
	})
}
