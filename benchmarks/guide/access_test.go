package guide_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks/guide"
	"lambdaroute/circuit"
	"lambdaroute/router/check"
)

// Each case is a wire on m2 from a pin in tile (1, 1) to one in (1, 2).
func TestGuidesOverPins(t *testing.T) {
	at, beside := circuit.Tile{X: 1, Y: 1}, circuit.Tile{X: 2, Y: 1}
	landing := func(place circuit.Tile) *circuit.Access {
		return &circuit.Access{Landings: []circuit.Landing{{Place: place, Span: circuit.Span{Low: at, High: beside, Layer: 1}}}}
	}
	names := strings.NewReplacer("10 10 20 20 ", "a:", "10 20 20 30 ", "b:", "20 10 30 20 ", "beside:", "10 10 20 30 ", "wire:", "\n", " ")
	for name, test := range map[string]struct {
		access  *circuit.Access
		blocked []circuit.ViaBlockage
		options guide.Options
		want    string
	}{
		"patches":                      {want: "a:m1 b:m1 wire:m2 a:m3 b:m3"},
		"none":                         {options: guide.Options{NoPatches: true}, want: "a:m1 b:m1 wire:m2"},
		"none over an I/O pin":         {access: &circuit.Access{Unpatched: []int{1}}, want: "a:m1 b:m1 wire:m2 a:m3"},
		"none where no via leads":      {blocked: []circuit.ViaBlockage{{Tile: at, Layer: 2}}, want: "a:m1 b:m1 wire:m2 b:m3"},
		"a landing":                    {access: landing(at), want: "a:m1 beside:m1 b:m1 wire:m2 beside:m2 a:m3 beside:m3 b:m3"},
		"a landing without patches":    {access: landing(at), options: guide.Options{NoPatches: true}, want: "a:m1 beside:m1 b:m1 wire:m2 beside:m2"},
		"the landing of another place": {access: landing(beside), want: "a:m1 b:m1 wire:m2 a:m3 b:m3"},
		"fixed wiring": {
			access: &circuit.Access{Fixed: []circuit.Span{{Low: at, High: beside, Layer: 3}}},
			want:   "a:m1 b:m1 wire:m2 a:m3 10 10 30 20 m3 b:m3",
		},
	} {
		c := design(circuit.Net{Name: "n", Pins: []circuit.Pin{pin(12, 12, 1), pin(12, 22, 1)}, Access: test.access})
		c.ViaBlockages = test.blocked
		text, err := writeWith(c, test.options, wire(15, 15, 15, 25, 2))
		require.NoError(t, err)
		assert.Equal(t, "n ( "+test.want+" ) ", names.Replace(text), name)

		guides, err := guide.Read(t.Context(), name, strings.NewReader(text), c)
		require.NoError(t, err)
		report, err := check.Guides(t.Context(), c, guides, pinMetal(c))
		require.NoError(t, err)
		assert.Equal(t, check.Report{Wirelength: 1, Vias: 2, ContestLength: 3, TotalDemand: 1}, *report, name)
	}
}

func TestAPinOnTheSecondOpenLayerIsPatchedBelow(t *testing.T) {
	text, err := writeWith(design(circuit.Net{Name: "n", Pins: []circuit.Pin{pin(12, 12, 3), pin(22, 12, 4)}}), guide.Options{}, wire(15, 15, 25, 15, 3))
	require.NoError(t, err)
	assert.Equal(t, "n\n(\n10 10 20 20 m2\n10 10 30 20 m3\n20 10 30 20 m4\n)\n", text)
}

func TestAccessOffTheGridIsRefused(t *testing.T) {
	for _, access := range []circuit.Access{
		{Fixed: []circuit.Span{{High: circuit.Tile{X: 9}, Layer: 1}}},
		{Landings: []circuit.Landing{{Of: 2, Span: circuit.Span{Layer: 1}}}},
	} {
		_, err := write(circuit.Net{Name: "n", Pins: []circuit.Pin{pin(1, 1, 1), pin(2, 2, 1)}, Access: &access})
		assert.ErrorContains(t, err, "of the grid")
	}
}
