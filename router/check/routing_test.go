package check_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

func pin(x, y float64, layer int) circuit.Pin {
	return circuit.Pin{At: geometry.Point{X: x, Y: y}, Layer: layer}
}

func wire(x1, y1, x2, y2 float64, layer int) circuit.Wire {
	return circuit.Wire{From: geometry.Point{X: x1, Y: y1}, To: geometry.Point{X: x2, Y: y2}, Layer: layer}
}

// oneNet returns a 4 × 4 Labyrinth circuit with four tracks each way.
func oneNet(pins ...circuit.Pin) *circuit.Circuit {
	return &circuit.Circuit{
		Format: circuit.Labyrinth,
		Grid:   circuit.Grid{Columns: 4, Rows: 4, TileWidth: 1, TileHeight: 1},
		Layers: circuit.TwoLayers(4, 4),
		Nets:   []circuit.Net{{Name: "a", Pins: pins}},
	}
}

func judge(t *testing.T, c *circuit.Circuit, a circuit.Architecture, wires ...circuit.Wire) *check.Report {
	t.Helper()
	report, err := check.Routing(t.Context(), c, &circuit.Routing{Architecture: a, Routes: []circuit.Route{wires}})
	require.NoError(t, err)
	return report
}

func kinds(r *check.Report) (list []check.FaultKind) {
	for _, fault := range r.Faults {
		list = append(list, fault.Kind)
	}
	return list
}

var (
	manhattan  = circuit.Architecture{Lambda: 2}
	octilinear = circuit.Architecture{Lambda: 4}
)

func TestFiguresOfAnL(t *testing.T) {
	c := oneNet(pin(0.5, 0.5, 1), pin(2.5, 3.5, 1))
	got := judge(t, c, manhattan, wire(0.5, 0.5, 2.5, 0.5, 1), wire(2.5, 3.5, 2.5, 0.5, 2))
	require.Equal(t, &check.Report{Wirelength: 5, Vias: 2, ContestLength: 7, TotalDemand: 5}, got)
	require.True(t, got.Legal())
}

func TestDiagonalTakesAStaircase(t *testing.T) {
	c := oneNet(pin(0.5, 0.5, 1), pin(2.5, 2.5, 1))
	// The nudge sends the wire over the corner's upper left.
	c.Adjustments = []circuit.Adjustment{{Side: circuit.Side{Facing: circuit.North}, Layer: 2}}
	got := judge(t, c, octilinear, wire(0.5, 0.5, 2.5, 2.5, 2))
	require.Equal(t, &check.Report{Wirelength: math.Sqrt(8), Vias: 2, TotalDemand: 4, TotalOverflow: 1, MaxOverflow: 1, BlockedCrossings: 1}, got)
}

func TestEachFaultIsNamed(t *testing.T) {
	straight := wire(0.5, 0.5, 2.5, 0.5, 1)
	for name, c := range map[string]struct {
		lambda geometry.Lambda
		wires  []circuit.Wire
		want   []check.FaultKind
	}{
		"no wires":              {2, nil, []check.FaultKind{check.Open}},
		"pin passed over":       {2, []circuit.Wire{wire(0.5, 0.5, 3.5, 0.5, 1)}, []check.FaultKind{check.Open}},
		"branch in mid-wire":    {2, []circuit.Wire{straight, wire(1.5, 0.5, 1.5, 1.5, 2)}, []check.FaultKind{check.Open}},
		"gap above tolerance":   {4, []circuit.Wire{wire(0.5, 0.5, 1.2, 0.5, 1), wire(1.200002, 0.5, 2.5, 0.5, 1)}, []check.FaultKind{check.Open}},
		"gap within tolerance":  {4, []circuit.Wire{wire(0.5, 0.5, 1.2000046, 0.5, 1), wire(1.2000054, 0.5, 2.5, 0.5, 1)}, nil},
		"diagonal at 2":         {2, []circuit.Wire{straight, wire(0.5, 0.5, 3.5, 1.5, 1)}, []check.FaultKind{check.BadOrientation}},
		"slightly askew":        {4, []circuit.Wire{straight, wire(0.5, 0.5, 3.5, 0.500002, 1)}, []check.FaultKind{check.BadOrientation}},
		"against the layer":     {2, []circuit.Wire{wire(0.5, 0.5, 2.5, 0.5, 2)}, []check.FaultKind{check.WrongLayer}},
		"against a diagonal":    {4, []circuit.Wire{wire(2.5, 0.5, 0.5, 0.5, 4)}, []check.FaultKind{check.WrongLayer}},
		"above the stack":       {2, []circuit.Wire{wire(0.5, 0.5, 2.5, 0.5, 3)}, []check.FaultKind{check.WrongLayer}},
		"below the stack":       {2, []circuit.Wire{wire(0.5, 0.5, 2.5, 0.5, 0)}, []check.FaultKind{check.WrongLayer}},
		"off centre":            {2, []circuit.Wire{straight, wire(2.5, 0.5, 2.75, 0.5, 1)}, []check.FaultKind{check.OffCentre}},
		"to the left border":    {4, []circuit.Wire{straight, wire(0, 0.5, 0.5, 0.5, 1)}, nil},
		"to the right border":   {4, []circuit.Wire{straight, wire(2.5, 0.5, 4, 0.5, 1)}, []check.FaultKind{check.OutsideDie}},
		"far beyond the border": {4, []circuit.Wire{straight, wire(2.5, 0.5, 1e300, 0.5, 1)}, []check.FaultKind{check.OutsideDie}},
		"not a number":          {4, []circuit.Wire{straight, wire(2.5, 0.5, math.NaN(), 0.5, 1)}, []check.FaultKind{check.OutsideDie}},
	} {
		got := judge(t, oneNet(pin(0.5, 0.5, 1), pin(2.5, 0.5, 1)), circuit.Architecture{Lambda: c.lambda}, c.wires...)
		require.Equal(t, c.want, kinds(got), name)
		require.Equal(t, c.want == nil, got.Legal(), name)
	}
}

func TestNativeStackCountsInCapacityUnits(t *testing.T) {
	c := oneNet(pin(3, 1, 1), pin(29, 4, 1))
	c.Format, c.Grid.TileWidth, c.Grid.TileHeight, c.Nets[0].Width = circuit.ISPD2008, 10, 6, 3
	c.Layers = []circuit.Layer{
		{Direction: circuit.Closed, Width: 1},
		{Direction: circuit.Vertical, Vertical: 9, Width: 1, Spacing: 1},
		{Direction: circuit.Horizontal, Horizontal: 4, Width: 1, Spacing: 2},
	}
	require.Equal(t, &check.Report{Wirelength: 2, Vias: 4, ContestLength: 6, TotalDemand: 10, TotalOverflow: 2, MaxOverflow: 1},
		judge(t, c, manhattan, wire(5, 3, 25, 3, 3)))
	require.Equal(t, &check.Report{Wirelength: 2, Vias: 2, ContestLength: 4, TotalDemand: 8, TotalOverflow: 8, MaxOverflow: 4},
		judge(t, c, manhattan, wire(5, 3, 25, 3, 2)), "against its layer, a wire finds no capacity")
	require.Equal(t, []check.FaultKind{check.WrongLayer}, kinds(judge(t, c, manhattan, wire(5, 3, 25, 3, 1))))

	require.Equal(t, 2.5, judge(t, c, octilinear, wire(5, 3, 25, 3, 1)).Wirelength, "over the mean tile side")
	c.Format = circuit.Bookshelf
	require.Equal(t, 20.0, judge(t, c, manhattan, wire(5, 3, 25, 3, 3)).Wirelength)
	c.Format, c.CoordinatesPerMicron = circuit.DEF, 100
	require.Equal(t, 0.2, judge(t, c, manhattan, wire(5, 3, 25, 3, 3)).Wirelength)
}

func TestCapacityOfEachKindOfStack(t *testing.T) {
	stack := []circuit.StackLayer{{Orientation: 1, Tracks: 9}, {Orientation: 0, Tracks: 2.5}}
	const usual = -1
	for name, c := range map[string]struct {
		a                    circuit.Architecture
		layer, adjusted, row int
		want                 int
	}{
		"native":                {manhattan, 1, usual, 0, 7},
		"native, adjusted":      {manhattan, 1, 3, 0, 3},
		"scaled, row 0":         {circuit.Architecture{Lambda: 2, CapacityScale: 0.5}, 1, usual, 0, 3},
		"scaled, row 1":         {circuit.Architecture{Lambda: 2, CapacityScale: 0.5}, 1, usual, 1, 4},
		"scaled and adjusted":   {circuit.Architecture{Lambda: 2, CapacityScale: 0.5}, 1, 3, 1, 2},
		"equal metal":           {octilinear, 1, usual, 1, 4},
		"equal metal, adjusted": {octilinear, 1, 2, 1, 1},
		"first of two layers":   {circuit.Architecture{Lambda: 2, Layers: 3}, 1, usual, 0, 3},
		"second of two layers":  {circuit.Architecture{Lambda: 2, Layers: 3}, 3, usual, 0, 4},
		"spelt out, row 0":      {circuit.Architecture{Lambda: 2, Stack: stack}, 2, usual, 0, 2},
		"spelt out, row 1":      {circuit.Architecture{Lambda: 2, Stack: stack}, 2, usual, 1, 3},
	} {
		subject := oneNet()
		subject.Layers = circuit.TwoLayers(7, 4)
		if c.adjusted != usual {
			side := circuit.Side{Tile: circuit.Tile{Y: c.row}}
			subject.Adjustments = []circuit.Adjustment{{Side: side, Layer: 1, Capacity: 99}, {Side: side, Layer: 1, Capacity: c.adjusted}}
		}
		const wires = 20
		y := float64(c.row) + 0.5
		got := judge(t, subject, c.a, slices.Repeat([]circuit.Wire{wire(0.5, y, 1.5, y, c.layer)}, wires)...)
		require.Empty(t, got.Faults, name)
		require.Equal(t, c.want, wires-got.TotalOverflow, name)
	}
}

func TestPinsAndTheirAlternatives(t *testing.T) {
	c := oneNet(pin(0.5, 0.5, 1), pin(3.5, 3.5, 1))
	c.Layers = slices.Repeat(c.Layers, 3)
	c.Nets[0].Alternatives = []circuit.Alternative{{Of: 1, Place: pin(1.2, 0.7, 6)}, {Of: 1, Place: pin(2.5, 0.5, 2)}}
	require.Equal(t, 1, judge(t, c, manhattan, wire(0.5, 0.5, 2.5, 0.5, 1)).Vias)
	both := []circuit.Wire{wire(0.5, 0.5, 1.5, 0.5, 1), wire(1.5, 0.5, 2.5, 0.5, 1)}
	require.Equal(t, 5, judge(t, c, manhattan, both...).Vias, "only the first place that is reached counts")
	require.Equal(t, 3, judge(t, c, octilinear, both...).Vias, "a pin above the top layer moves down")

	require.False(t, judge(t, c, manhattan).Legal())
	c.Nets[0].Alternatives = append(c.Nets[0].Alternatives, circuit.Alternative{Of: 0, Place: pin(2.1, 0.1, 5)})
	require.Equal(t, &check.Report{}, judge(t, c, manhattan), "one tile serves both pins")
}

func TestLiquidWires(t *testing.T) {
	liquid2, liquid4 := circuit.Architecture{Lambda: 2, Liquid: true}, circuit.Architecture{Lambda: 4, Liquid: true}
	c := oneNet()
	require.Equal(t, &check.Report{Wirelength: 1, ContestLength: 1, TotalDemand: 4, LiquidWires: 1},
		judge(t, c, liquid2, wire(0.5, 0.5, 0.5, 1.5, 1)), "it cuts half the tracks of two tiles")
	require.Equal(t, 1, judge(t, c, liquid4, wire(0.5, 0.5, 0.75, 0.75, 1)).TotalDemand, "half a track is rounded up")

	along := slices.Repeat([]circuit.Wire{wire(2.5, 0.5, 3.5, 0.5, 1)}, 3)
	require.Equal(t, 1, judge(t, c, liquid2, append(along, wire(3.5, 0.5, 3.5, 1.5, 1))...).TotalOverflow, "the last column pays at its west side")

	wrong := []check.FaultKind{check.WrongLayer}
	require.Equal(t, wrong, kinds(judge(t, c, liquid2, wire(0.5, 0.5, 0.5, 2.5, 1))), "too long")
	require.Empty(t, kinds(judge(t, c, liquid4, wire(0.5, 0.5, 0.5, 2, 1))))
	require.Equal(t, wrong, kinds(judge(t, c, liquid4, wire(0.5, 0.5, 0.5, 2.01, 1))), "too long")
	c.Adjustments = []circuit.Adjustment{{Side: circuit.Side{Facing: circuit.North}, Layer: 2}}
	require.Equal(t, wrong, kinds(judge(t, c, liquid2, wire(0.5, 0.5, 0.5, 1.5, 1))), "blocked")
	c.Adjustments, c.Grid.Columns = nil, 1
	require.Equal(t, wrong, kinds(judge(t, c, liquid2, wire(0.5, 0.5, 0.5, 1.5, 1))), "no side to pay at")
}

func TestNamesMustFitTheCircuit(t *testing.T) {
	c, route := oneNet(pin(0.5, 0.5, 1), pin(1.5, 0.5, 1)), circuit.Route{wire(0.5, 0.5, 1.5, 0.5, 1)}
	named := []check.NamedRoute{{Net: "a", Wires: route}, {Net: "a", Wires: route}}
	for i := range check.MaxFaults {
		named = append(named, check.NamedRoute{Net: fmt.Sprint("ghost", i), Wires: route})
	}
	got, err := check.Named(t.Context(), c, manhattan, named)
	require.NoError(t, err)
	require.Equal(t, check.RepeatedNet, got.Faults[0].Kind)
	require.Equal(t, `net "ghost0": unknown net: the circuit has no such net`, got.Faults[1].String())
	require.Len(t, got.Faults, check.MaxFaults)
	require.Equal(t, check.MaxFaults+1, got.FaultCount)
	require.Equal(t, 1.0, got.Wirelength)

	got, err = check.Named(t.Context(), c, manhattan, nil)
	require.NoError(t, err)
	require.Equal(t, []check.FaultKind{check.Open}, kinds(got))
}

func TestBadArgumentsAreErrors(t *testing.T) {
	c := oneNet()
	_, err := check.Routing(t.Context(), c, &circuit.Routing{Architecture: manhattan})
	require.ErrorContains(t, err, "0 routes for 1 nets")
	_, err = check.Named(t.Context(), c, circuit.Architecture{}, nil)
	require.ErrorContains(t, err, "lambda is 0")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = check.Named(ctx, c, manhattan, nil)
	require.ErrorIs(t, err, context.Canceled)
	c.Nets = append(c.Nets, c.Nets[0])
	_, err = check.Named(t.Context(), c, manhattan, nil)
	require.ErrorContains(t, err, `two nets called "a"`)
}
