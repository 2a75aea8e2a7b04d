package guide_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/benchmarks/guide"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
	"lambdaroute/internal/textio/texttest"
	"lambdaroute/router"
	"lambdaroute/router/check"
)

// design has 5 × 4 tiles of 10 units, a remainder all round, and wires on m2 to m4.
func design(nets ...circuit.Net) *circuit.Circuit {
	return &circuit.Circuit{
		Name: "chip", Format: circuit.DEF, CoordinatesPerMicron: 10, Nets: nets,
		Grid: circuit.Grid{
			Columns: 5, Rows: 4, TileWidth: 10, TileHeight: 10,
			Die: geometry.Rect{Min: geometry.Point{X: -3, Y: -2}, Max: geometry.Point{X: 57, Y: 44}},
		},
		Layers: []circuit.Layer{
			{Name: "m1", Width: 1},
			{Name: "m2", Direction: circuit.Vertical, Vertical: 2, Width: 1},
			{Name: "m3", Direction: circuit.Horizontal, Horizontal: 2, Width: 1},
			{Name: "m4", Direction: circuit.Vertical, Vertical: 1, Width: 1},
			{Name: "m5", Width: 1},
		},
	}
}

func pin(x, y float64, layer int) circuit.Pin {
	return circuit.Pin{At: geometry.Point{X: x, Y: y}, Layer: layer}
}

func wire(x1, y1, x2, y2 float64, layer int) circuit.Wire {
	return circuit.Wire{From: geometry.Point{X: x1, Y: y1}, To: geometry.Point{X: x2, Y: y2}, Layer: layer}
}

func write(net circuit.Net, route ...circuit.Wire) (string, error) {
	return writeWith(design(net), guide.Options{NoPatches: true}, route...)
}

func writeWith(c *circuit.Circuit, o guide.Options, route ...circuit.Wire) (string, error) {
	var text strings.Builder
	err := guide.WriteWith(&text, c, &circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}, Routes: []circuit.Route{route}}, o)
	return text.String(), err
}

func TestWriteJoinsWiresAndFillsViaStacks(t *testing.T) {
	text, err := write(circuit.Net{
		Name: `a\[0\]`, Pins: []circuit.Pin{pin(1, 1, 1), pin(22, 12, 3), pin(55, 42, 5)},
		Alternatives: []circuit.Alternative{{Of: 1, Place: pin(22, 8, 2)}},
	}, wire(25, 5, 5, 5, 3), wire(25, 5, 45, 5, 3), wire(45, 35, 45, 5, 2))
	require.NoError(t, err)
	assert.Equal(t, `a\[0\]
(
-3 -2 10 10 m1
-3 -2 10 10 m2
20 -2 30 10 m2
40 -2 57 44 m2
-3 -2 57 10 m3
40 30 57 44 m3
40 30 57 44 m4
40 30 57 44 m5
)
`, text)
}

func TestANetWithinOneTileGetsAUsableLayer(t *testing.T) {
	for pins, want := range map[[2]int]string{{1, 1}: "m1 m2", {1, 3}: "m1 m2 m3", {2, 2}: "m2 m3", {4, 4}: "m3 m4", {5, 5}: "m4 m5"} {
		text, err := write(circuit.Net{
			Name: "n", Pins: []circuit.Pin{pin(21, 11, 1), pin(12, 12, pins[1])},
			Alternatives: []circuit.Alternative{{Of: 0, Place: pin(19, 11, pins[0])}},
		})
		require.NoError(t, err)
		assert.Equal(t, "n ( "+want+" ) ", strings.NewReplacer("10 10 20 20 ", "", "\n", " ").Replace(text))
	}
}

func TestANetOfOnePinGetsNoGuide(t *testing.T) {
	text, err := write(circuit.Net{Name: "n", Pins: []circuit.Pin{pin(1, 1, 1)}})
	require.NoError(t, err)
	assert.Empty(t, text)
}

func TestWriteRefuses(t *testing.T) {
	net := circuit.Net{Name: "n", Pins: []circuit.Pin{pin(1, 1, 1), pin(21, 1, 1)}}
	_, err := write(net)
	assert.ErrorContains(t, err, `net "n" has no wires`)
	_, err = write(net, wire(5, 5, 15, 5, 3))
	assert.ErrorContains(t, err, "a pin at which no wire ends")
	_, err = write(net, wire(5, 5, 15, 15, 3))
	assert.ErrorContains(t, err, "slanted")
	assert.ErrorContains(t, guide.Applies(design(), circuit.Architecture{Lambda: 4}), "detailed routers cannot use guides at lambda 4")
	assert.ErrorContains(t, guide.Applies(design(), circuit.Architecture{Lambda: 2, Layers: 4}), "another stack")
	assert.ErrorContains(t, guide.Applies(design(), circuit.Architecture{Lambda: 2, Liquid: true}), "liquid")
	assert.ErrorContains(t, guide.Applies(&circuit.Circuit{Format: circuit.YAL}, circuit.Architecture{Lambda: 2}), "a YAL circuit")
}

const sample = "déjà[0]\n(\n-3 0 10 20 m2\n0 0 10 10 m1\n)\nb (\n)\n"

func read(text string) ([]check.Guide, error) {
	c := design(circuit.Net{Name: "b"}, circuit.Net{Name: `déjà\[0\]`})
	return guide.Read(context.Background(), "test.guide", strings.NewReader(text), c)
}

func TestRead(t *testing.T) {
	guides, err := read(sample)
	require.NoError(t, err)
	assert.Equal(t, []check.Guide{nil, {
		{Rect: geometry.Rect{Min: geometry.Point{X: -3}, Max: geometry.Point{X: 10, Y: 20}}, Layer: 2},
		{Rect: geometry.Rect{Max: geometry.Point{X: 10, Y: 10}}, Layer: 1},
	}}, guides)
	texttest.Run(t, "routes.txt", sample, texttest.Syntax{Comment: "#", Title: true}, func(path string) ([]check.Guide, error) {
		saved, err := os.ReadFile(path)
		require.NoError(t, err)
		return read(string(saved))
	})
}

func TestReadNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"c\n(\n)":                     `1: "c" is no signal net of chip`,
		"b\n(\n)\nb\n(\n)":            "4: net b already has guides on line 1",
		"b\n0 0 1 1 m1":               `2: found "0 0 1 1 m1" where a line "("`,
		"0 0 1 1 m1":                  "1: found \"0 0 1 1 m1\" where a net's name",
		"b\n(\n0 0 1 1 m1":            "3: the file ends before",
		"b\n(\n0 0 1 m1\n)":           `3: found "0 0 1 m1"`,
		"b\n(\n0 0 x 1 m1\n)":         `3: x2 is "x"`,
		"b\n(\n0 0 1 1 via1\n)":       `3: "via1" is no routing layer`,
		"b\n(\n5 0 1 1 m1\n)":         "has no area",
		"b\n(\n57 0 60 1 m1\n)":       "lies outside the die",
		strings.Repeat("a b c\n", 30): "no guides begin here",
	} {
		_, err := read(text)
		assert.ErrorContains(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) {
		guides, err := read(text)
		if err != nil {
			require.ErrorAs(t, err, new(*textio.Error))
			return
		}
		pins := []circuit.Pin{pin(1, 1, 1), pin(21, 1, 1)}
		c := design(circuit.Net{Pins: pins}, circuit.Net{Pins: pins})
		_, err = check.Guides(t.Context(), c, guides, pinMetal(c))
		require.NoError(t, err)
	})
}

// pinMetal makes a small square of each place of a pin.
func pinMetal(c *circuit.Circuit) func(int) []check.PinMetal {
	square := func(p circuit.Pin) check.Box {
		return check.Box{Rect: geometry.Rect{Min: p.At, Max: p.At.Add(geometry.Point{X: 1, Y: 1})}, Layer: p.Layer}
	}
	return func(net int) (metal []check.PinMetal) {
		for _, p := range c.Nets[net].Pins {
			metal = append(metal, check.PinMetal{Boxes: []check.Box{square(p)}})
		}
		for _, a := range c.Nets[net].Alternatives {
			metal[a.Of].Boxes = append(metal[a.Of].Boxes, square(a.Place))
		}
		return metal
	}
}

func TestGuidesOfRandomRoutingsPassTheCheck(t *testing.T) {
	place := rapid.Custom(func(t *rapid.T) circuit.Pin {
		return pin(float64(rapid.IntRange(-3, 56).Draw(t, "x")), float64(rapid.IntRange(-2, 43).Draw(t, "y")), rapid.IntRange(1, 5).Draw(t, "layer"))
	})
	rapid.Check(t, func(t *rapid.T) {
		c := design()
		for i := range rapid.IntRange(0, 8).Draw(t, "nets") {
			net := circuit.Net{Name: fmt.Sprint("n", i), Pins: rapid.SliceOfN(place, 1, 6).Draw(t, "pins")}
			for _, other := range rapid.SliceOfN(place, 0, 3).Draw(t, "alternatives") {
				net.Alternatives = append(net.Alternatives, circuit.Alternative{Of: rapid.IntRange(0, len(net.Pins)-1).Draw(t, "of"), Place: other})
			}
			c.Nets = append(c.Nets, net)
		}
		result, err := router.Route(t.Context(), c, router.Options{Effort: router.EffortFast, Threads: 1})
		require.NoError(t, err)
		var text bytes.Buffer
		require.NoError(t, guide.Write(&text, c, &result.Routing))
		guides, err := guide.Read(t.Context(), "routes.guide", &text, c)
		require.NoError(t, err)
		ofGuides, err := check.Guides(t.Context(), c, guides, pinMetal(c))
		require.NoError(t, err)
		require.Empty(t, ofGuides.Faults)
		ofWires, err := check.Routing(t.Context(), c, &result.Routing)
		require.NoError(t, err)
		require.Equal(t, ofWires.TotalDemand, ofGuides.TotalDemand)
		require.Equal(t, ofWires.TotalOverflow, ofGuides.TotalOverflow)
		// A guide does not say at which of several places a pin was reached.
		if !slices.ContainsFunc(c.Nets, func(n circuit.Net) bool { return len(n.Alternatives) > 0 }) {
			require.GreaterOrEqual(t, ofGuides.Vias, ofWires.Vias)
		}
	})
}
