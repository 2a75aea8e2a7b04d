package check_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

func box(x1, y1, x2, y2 float64, layer int) check.Box {
	return check.Box{Rect: geometry.Rect{Min: geometry.Point{X: x1, Y: y1}, Max: geometry.Point{X: x2, Y: y2}}, Layer: layer}
}

// judgeGuide checks one net on 4 × 4 tiles of 10 units. Pin a lies in tile
// (0, 0), and pin b spans (2, 0) and (3, 0), both on m1.
func judgeGuide(ctx context.Context, guide ...check.Box) (*check.Report, error) {
	c := &circuit.Circuit{
		Grid: circuit.Grid{Columns: 4, Rows: 4, TileWidth: 10, TileHeight: 10}, CoordinatesPerMicron: 10,
		Layers: []circuit.Layer{
			{Name: "m1", Width: 1},
			{Name: "m2", Direction: circuit.Horizontal, Horizontal: 1, Width: 1},
			{Name: "m3", Direction: circuit.Vertical, Vertical: 1, Width: 1},
		},
		Nets: []circuit.Net{{Name: "n", Pins: []circuit.Pin{pin(3, 3, 1), pin(29, 3, 1)}}},
	}
	return check.Guides(ctx, c, []check.Guide{guide}, func(int) []check.PinMetal {
		return []check.PinMetal{{Name: "a", Boxes: []check.Box{box(2, 2, 4, 4, 1)}}, {Name: "b", Boxes: []check.Box{box(28, 2, 32, 4, 1)}}}
	})
}

func TestGuidesAreCounted(t *testing.T) {
	a, b := box(0, 0, 10, 10, 1), box(20, 0, 30, 10, 1)
	for name, test := range map[string]struct {
		guide                  check.Guide
		demand, vias, overflow int
	}{
		"a straight run":         {check.Guide{a, b, box(0, 0, 30, 10, 2)}, 2, 2, 0},
		"the pin's other tile":   {check.Guide{a, box(30, 0, 40, 10, 1), box(0, 0, 40, 10, 2)}, 3, 2, 0},
		"overlaps count once":    {check.Guide{a, a, b, box(0, 0, 30, 10, 2), box(10, 0, 30, 10, 2)}, 2, 2, 0},
		"boxes that only abut":   {check.Guide{a, b, box(0, 0, 10, 10, 2), box(10, 0, 30, 10, 2)}, 1, 2, 0},
		"a box of two rows":      {check.Guide{a, b, box(0, 0, 30, 20, 2)}, 7, 2, 3},
		"boxes off the lattice":  {check.Guide{box(1, 1, 3, 3, 1), box(27, 1, 29, 3, 1), box(-9, 1, 29, 3, 2)}, 2, 2, 0},
		"a layer with no tracks": {check.Guide{box(0, 0, 30, 10, 1)}, 2, 0, 2},
	} {
		report, err := judgeGuide(t.Context(), test.guide...)
		require.NoError(t, err)
		assert.Empty(t, report.Faults, name)
		assert.Equal(t, []int{test.demand, test.vias, test.overflow}, []int{report.TotalDemand, report.Vias, report.TotalOverflow}, name)
		assert.Equal(t, float64(test.demand), report.Wirelength, name)
	}
}

func TestGuideFaults(t *testing.T) {
	a, b, run := box(0, 0, 10, 10, 1), box(20, 0, 30, 10, 1), box(0, 0, 30, 10, 2)
	for name, test := range map[string]struct {
		guide check.Guide
		want  string
	}{
		"nothing":                    {nil, "it has no guides"},
		"only above the pin":         {check.Guide{a, run}, "no guide covers pin b at 28 2 32 4 on m1"},
		"only touching the pin":      {check.Guide{a, run, box(20, 0, 28, 10, 1)}, "no guide covers pin b"},
		"a layer left out":           {check.Guide{a, b, box(0, 0, 30, 10, 3)}, "3 pieces"},
		"abutting between layers":    {check.Guide{a, b, box(0, 0, 20, 10, 2)}, "2 pieces, one of them at 20 0 30 10 on m1"},
		"meeting at corners":         {check.Guide{a, b, box(0, 0, 10, 10, 2), box(10, 10, 20, 20, 2), box(20, 0, 30, 10, 2)}, "3 pieces"},
		"abutting on a closed layer": {check.Guide{a, b, box(10, 0, 20, 10, 1)}, "3 pieces"},
		"a stray box":                {check.Guide{a, b, run, box(0, 30, 10, 40, 2)}, "2 pieces"},
		"no such layer":              {check.Guide{a, b, run, box(0, 0, 10, 10, 4)}, "a guide is on layer 4"},
	} {
		report, err := judgeGuide(t.Context(), test.guide...)
		require.NoError(t, err)
		require.Len(t, report.Faults, 1, name)
		assert.Contains(t, report.Faults[0].Detail, test.want, name)
	}
}

func TestACancelledGuideCheckGivesNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := judgeGuide(ctx, box(0, 0, 10, 10, 1))
	require.ErrorIs(t, err, context.Canceled)
}
