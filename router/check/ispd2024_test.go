package check

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
)

// scoredCircuit has 3 × 2 tiles on four layers, and one net from the lower left
// to the lower right. Its first pin may also be reached in the middle.
func scoredCircuit() *circuit.Circuit {
	c := &circuit.Circuit{
		Format: circuit.ISPD2024, ViaRule: circuit.ViasAsISPD2024,
		Grid: circuit.Grid{Columns: 3, Rows: 2, TileWidth: 10, TileHeight: 10},
		Layers: []circuit.Layer{
			{Width: 1}, {Direction: circuit.Horizontal, Width: 1}, {Direction: circuit.Vertical, Width: 1}, {Direction: circuit.Horizontal, Width: 1},
		},
		Scoring: &circuit.Scoring{WireCost: 0.5, ViaCost: 4, Steps: [2][]int{{10, 30}, {7}}, Layers: []circuit.ScoredLayer{
			{}, {Weight: 2, Tracks: []float64{0, 2.5, 0, 0, 0, 0}}, {Weight: 3, Tracks: make([]float64, 6)}, {Weight: 5, Tracks: []float64{2, 0, 0, 0, 0, 4}},
		}},
	}
	at := func(x int) circuit.Pin { return circuit.Pin{At: c.Grid.Centre(circuit.Tile{X: x}), Layer: 1} }
	c.Nets = []circuit.Net{{Name: "a", Pins: []circuit.Pin{at(0), at(2)}, Alternatives: []circuit.Alternative{{Place: at(1)}}}}
	return c
}

// route2024 takes segments as a solution file has them.
func route2024(net string, segments ...[6]int32) ContestRoute {
	route := ContestRoute{Net: net}
	for _, n := range segments {
		route.Segments = append(route.Segments, Segment{Node{n[0], n[1], n[2] + 1}, Node{n[3], n[4], n[5] + 1}})
	}
	return route
}

func TestISPD2024ScoreByHand(t *testing.T) {
	// The via at the right is given twice: it pays twice, but takes its tracks once.
	route := route2024("a", [6]int32{1, 0, 0, 1, 0, 3}, [6]int32{1, 0, 3, 2, 0, 3}, [6]int32{2, 0, 0, 2, 0, 3}, [6]int32{2, 0, 1, 2, 0, 2})
	r, err := ISPD2024(t.Context(), scoredCircuit(), []ContestRoute{route})
	require.NoError(t, err)
	require.Empty(t, slices.Concat(r.Faults, r.Lax))
	require.InDelta(t, 30, r.Wirelength, 0)
	require.InDelta(t, 15, r.Score.Wire, 0)
	require.InDelta(t, 7*4, r.Score.Via, 0)
	second := math.Exp(1.5*0.5) + math.Exp(0.5*(1.5-2.5)) // Half of the middle stack, and all of that at the border.
	third := 2 * math.Exp(1.5)
	fourth := math.Exp(0.5*-2) + math.Exp(1.5) + math.Exp(0.5*-4) // Idle sides pay too, even in the last column.
	require.InEpsilon(t, 2*second+3*third+5*fourth, r.Score.Overflow, 1e-14)
}

func TestISPD2024FaultsAndLaxRules(t *testing.T) {
	left, right, wire := [6]int32{0, 0, 0, 0, 0, 1}, [6]int32{2, 0, 0, 2, 0, 1}, [6]int32{0, 0, 1, 2, 0, 1}
	good := route2024("a", left, right, wire)
	one := func(segments ...[6]int32) []ContestRoute { return []ContestRoute{route2024("a", segments...)} }
	for _, test := range []struct {
		solution   []ContestRoute
		fault, lax string
	}{
		{nil, "it is not listed", ""},
		{one(), "no metal joins the pin at (0, 0, 0)", ""},
		{one(left, right), "no metal joins the pin at (0, 2, 0)", ""},
		{one(left, right, [6]int32{2, 0, 1, 0, 0, 1}), "must have its low end first", ""},
		{one(left, right, [6]int32{0, 0, 0, 2, 0, 0}), "takes no wires", ""},
		{one(left, right, [6]int32{0, 0, 2, 2, 0, 2}), `"0 0 2 2 0 2" runs against`, ""},
		{one(left, right, wire, [6]int32{0, 0, 1, 1, 1, 1}), "exactly one of", ""},
		{one(left, right, wire, [6]int32{0, 0, 1, 0, 0, 1}), "exactly one of", ""},
		{one(left, right, wire, [6]int32{0, 0, 1, 0, 0, 4}), "leaves the grid", ""},
		{one(left, right, wire, [6]int32{0, 0, 2, 0, 0, 1}), "", "written downward"},
		{one(left, right, [6]int32{0, 0, 1, 1, 0, 1}), "", "joins neighbouring tiles"},
		{one(left, right, [6]int32{0, 0, 1, 0, 0, 2}, [6]int32{2, 0, 1, 2, 0, 2}, [6]int32{0, 0, 3, 2, 0, 3}), "", "joins neighbouring tiles and layers"},
		{[]ContestRoute{good, {Net: "b"}}, "", "no such net"},
		{[]ContestRoute{good, good}, "", "listed again"},
	} {
		r, err := ISPD2024(t.Context(), scoredCircuit(), test.solution)
		require.NoError(t, err)
		require.Equal(t, []int{min(len(test.fault), 1), min(len(test.lax), 1)}, []int{r.FaultCount, r.LaxCount}, test)
		require.Contains(t, slices.Concat(r.Faults, r.Lax)[0].Detail, test.fault+test.lax)
	}
}

func TestExpAgreesWithPackageMath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(-700, 700).Draw(t, "x")
		require.InEpsilon(t, math.Exp(x), exp(x), 1e-12)
	})
	require.True(t, math.IsInf(exp(1e9), 1))
	require.Zero(t, exp(-1e6))
}
