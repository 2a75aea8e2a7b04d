package check_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/generate"
	"lambdaroute/benchmarks/ispd"
	"lambdaroute/benchmarks/labyrinth"
	"lambdaroute/benchmarks/routes"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/testenv"
	"lambdaroute/internal/textio/texttest"
	"lambdaroute/router/check"
)

// referenceFigures is what the reference script prints.
type referenceFigures struct {
	Legal         bool
	Wirelength    float64
	TotalDemand   int `json:"total_demand"`
	TotalOverflow int `json:"total_overflow"`
	MaxOverflow   int `json:"max_overflow"`
	ContestLength int `json:"contest_length"`
	ErrorCount    int `json:"error_count"`
}

// requireAgreement compares the figures that the script gives for every file.
func requireAgreement(t *testing.T, got *check.Report, circuitFile, routesFile []byte) (want referenceFigures) {
	t.Helper()
	script := testenv.Shared(t, "tools/check_routes.py")
	if _, err := exec.LookPath("python3"); err != nil {
		t.Skip("needs python3")
	}
	output, err := exec.CommandContext(t.Context(), "python3", script, texttest.File(t, "circuit", circuitFile), texttest.File(t, "routes", routesFile)).Output()
	require.NoError(t, json.Unmarshal(output, &want), err)
	require.Equal(t, want.ErrorCount, got.FaultCount)
	require.InDelta(t, want.Wirelength, got.Wirelength, 1e-3)
	require.Positive(t, want.TotalOverflow)
	require.Equal(t, want.TotalOverflow, got.TotalOverflow)
	require.Equal(t, want.MaxOverflow, got.MaxOverflow)
	return want
}

// chains joins each net's pins in turn by two wires, and leaves out those that
// would bend outside the die, so that some nets are open.
func chains(c *circuit.Circuit, lambda geometry.Lambda, layer func(orientation int) int) *circuit.Routing {
	routing := &circuit.Routing{Architecture: circuit.Architecture{Lambda: lambda}}
	inner := geometry.Rect{Min: c.Grid.Centre(circuit.Tile{}), Max: c.Grid.Centre(circuit.Tile{X: c.Grid.Columns - 1, Y: c.Grid.Rows - 1})}
	for _, net := range c.Nets {
		var route circuit.Route
		for i, next := range net.Pins[1:] {
			from, to := c.Grid.Centre(c.Grid.TileAt(net.Pins[i].At)), c.Grid.Centre(c.Grid.TileAt(next.At))
			k, first, second := lambda.Split(to.Sub(from))
			bend := from.Add(lambda.Direction(k).Scale(first))
			if first == 0 || !inner.Contains(bend) {
				continue
			}
			if route = append(route, circuit.Wire{From: from, To: bend, Layer: layer(k % int(lambda))}); second > 0 {
				route = append(route, circuit.Wire{From: bend, To: to, Layer: layer((k + 1) % int(lambda))})
			}
		}
		routing.Routes = append(routing.Routes, route)
	}
	return routing
}

func TestRoutesAgreeWithTheReferenceScript(t *testing.T) {
	for _, lambda := range []geometry.Lambda{2, 3, 4, 5, 6, 12} {
		t.Run(fmt.Sprint(lambda), func(t *testing.T) {
			c, err := generate.Circuit(t.Context(), generate.Options{Nets: 500, Columns: 15, Rows: 11, HorizontalTracks: 11, VerticalTracks: 7, Seed: uint64(lambda)})
			require.NoError(t, err)
			routing := chains(c, lambda, func(k int) int { return k + 1 })
			got, err := check.Routing(t.Context(), c, routing)
			require.NoError(t, err)
			var circuitFile, routesFile bytes.Buffer
			require.NoError(t, labyrinth.Write(&circuitFile, c))
			require.NoError(t, routes.Write(&routesFile, c, routing, benchmarks.Options{}))
			require.Equal(t, requireAgreement(t, got, circuitFile.Bytes(), routesFile.Bytes()).TotalDemand, got.TotalDemand)
		})
	}
}

func TestSolutionAgreesWithTheReferenceScript(t *testing.T) {
	c, err := generate.Circuit(t.Context(), generate.Options{Nets: 500, Layers: 5})
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(1, 2))
	c.Grid.Origin, c.Grid.TileWidth, c.Grid.TileHeight = geometry.Point{X: -33, Y: 17}, 7, 3
	for i := range c.Layers {
		c.Layers[i].Direction, c.Layers[i].Width, c.Layers[i].Spacing = circuit.BothWays, 1+i%2, i%3
	}
	for i := range c.Nets {
		c.Nets[i].Width = random.IntN(4)
		for k, p := range c.Nets[i].Pins {
			c.Nets[i].Pins[k] = pin(-33+7*p.At.X, 17+3*p.At.Y, 1+random.IntN(5))
		}
	}
	for range 200 {
		side := circuit.Side{Tile: circuit.Tile{X: random.IntN(9), Y: random.IntN(9)}, Facing: circuit.Facing(random.IntN(2))}
		c.Adjustments = append(c.Adjustments, circuit.Adjustment{Side: side, Layer: 1 + random.IntN(5), Capacity: random.IntN(9)})
	}
	var circuitFile, solutionFile bytes.Buffer
	require.NoError(t, ispd.Write(&circuitFile, c))
	require.NoError(t, ispd.WriteSolution(&solutionFile, c, chains(c, 2, func(int) int { return 1 + random.IntN(5) })))
	solution, err := ispd.ReadSolution(t.Context(), "solution", bytes.NewReader(solutionFile.Bytes()), &c.Grid)
	require.NoError(t, err)
	got, err := check.Contest(t.Context(), c, solution)
	require.NoError(t, err)
	want := requireAgreement(t, got, circuitFile.Bytes(), solutionFile.Bytes())
	require.True(t, want.Legal)
	require.Equal(t, want.ContestLength, got.ContestLength)
}
