package ispd_test

import (
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/benchmarks/generate"
	"lambdaroute/benchmarks/ispd"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio/texttest"
	"lambdaroute/router/check"
)

const solution = `été 4
(-5,4,3)-(5,4,3)
(5,4,2)-(5,7,2)
(-5,4,1)-(-5,4,3)
(5,4,2)-(5,4,3)
(5,7,2)-(5,7,3)
!
`

func TestWriteSolutionSpellsOutVias(t *testing.T) {
	c := mustRead(t, sample)
	centre := func(x, y int) geometry.Point { return c.Grid.Centre(circuit.Tile{X: x, Y: y}) }
	routing := &circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}, Routes: []circuit.Route{
		{{From: centre(0, 0), To: centre(2, 0), Layer: 3}, {From: centre(2, 0), To: centre(2, 1), Layer: 2}}, nil,
	}}
	var written strings.Builder
	require.NoError(t, ispd.WriteSolution(&written, c, routing))
	require.Equal(t, solution, written.String())

	routing.Architecture.Lambda = 4
	require.ErrorContains(t, ispd.WriteSolution(io.Discard, c, routing), "needs lambda 2")
}

func TestSolutionInEveryForm(t *testing.T) {
	grid := &mustRead(t, sample).Grid
	texttest.Run(t, "solution", solution, texttest.Syntax{Comment: "#", Title: true}, func(path string) ([]check.ContestRoute, error) {
		file, err := os.Open(path)
		require.NoError(t, err)
		defer file.Close()
		return ispd.ReadSolution(t.Context(), path, file, grid)
	})
}

func TestSolutionCoordinatesRoundDown(t *testing.T) {
	got, err := ispd.ReadSolution(t.Context(), "in", strings.NewReader("a 0 1\n( -8, 2, 1 ) - (-3,6,12)\n!\nb 1\n!"), &mustRead(t, sample).Grid)
	require.NoError(t, err)
	require.Len(t, got, 2)
	require.Equal(t, []check.Segment{{From: check.Node{X: -1, Y: -1, Layer: 1}, To: check.Node{X: 0, Y: 1, Layer: 12}}}, got[0].Segments)
}

func TestSolutionErrors(t *testing.T) {
	for text, want := range map[string]string{
		"a 0\n(1,2,1)-(1,2,2)\n":              `in:2: the file is cut short: net "a" from line 1`,
		"a 0\n(1,2,1)-(1,2\n":                 `in:2: found "(1,2,1)-(1,2" in net "a"`,
		"a 0\n(1.5,2,1)-(1,2,2)\n!":           "in:2: found",
		"a 0\n(1,2,1)-(1,2,2)x\n!":            "in:2: found",
		"a 0\n(4294967297,2,1)-(1,2,2)\n!":    "in:2: found",
		"a 0\n(1,2,1)-(1,2,2)\nb 1\n!":        `in:3: found "b 1" in net "a"`,
		"a 0\n!\n(1,2,1)-(1,2,2)\n!":          `in:3: found "(1,2,1)-(1,2,2)": expected a net's "NAME ID"`,
		"first\n(1,2,1)-(1,2,2)\n!\nb 1\n!\n": "in:2: found",
		"nothing of the kind\n":               "found no net",
	} {
		_, err := ispd.ReadSolution(t.Context(), "in", strings.NewReader(text), &mustRead(t, sample).Grid)
		require.ErrorContains(t, err, want)
	}
}

// drawRouted draws a circuit on any lattice, with each net routed as a chain.
func drawRouted(t *rapid.T) (*circuit.Circuit, *circuit.Routing) {
	between := func(low, high int) int { return rapid.IntRange(low, high).Draw(t, "n") }
	c := &circuit.Circuit{Format: circuit.ISPD2008, Grid: circuit.Grid{
		Columns: between(1, 6), Rows: between(1, 6),
		Origin:    geometry.Point{X: float64(between(-20, 20)), Y: float64(between(-20, 20))},
		TileWidth: float64(between(2, 14)) / 2, TileHeight: float64(between(1, 7)),
	}}
	for range between(1, 12) {
		c.Layers = append(c.Layers, circuit.Layer{Direction: circuit.BothWays, Horizontal: between(0, 4), Vertical: between(0, 4), Width: 1, Spacing: between(0, 1)})
	}
	place := func() circuit.Pin {
		tile := circuit.Tile{X: between(0, c.Grid.Columns-1), Y: between(0, c.Grid.Rows-1)}
		return circuit.Pin{At: c.Grid.Centre(tile), Layer: between(1, len(c.Layers))}
	}
	routing := &circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}}
	for i := range between(0, 5) {
		at := place()
		net, route := circuit.Net{Name: string(rune('a' + i)), Width: between(0, 3), Pins: []circuit.Pin{at}}, circuit.Route{}
		for k := range between(0, 3) {
			next := place()
			net.Pins = append(net.Pins, next)
			if between(0, 1) == 1 {
				net.Pins[k+1], net.Alternatives = place(), append(net.Alternatives, circuit.Alternative{Of: k + 1, Place: next})
			}
			for _, to := range []geometry.Point{{X: next.At.X, Y: at.At.Y}, next.At} {
				if to != at.At {
					route, at.At = append(route, circuit.Wire{From: at.At, To: to, Layer: between(1, len(c.Layers))}), to
				}
			}
		}
		c.Nets, routing.Routes = append(c.Nets, net), append(routing.Routes, route)
	}
	return c, routing
}

func TestSolutionScoresAsItsRouting(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, routing := drawRouted(t)
		want, err := check.Routing(t.Context(), c, routing)
		require.NoError(t, err)
		require.Empty(t, want.Faults)

		var written strings.Builder
		require.NoError(t, ispd.WriteSolution(&written, c, routing))
		routes, err := ispd.ReadSolution(t.Context(), "in", strings.NewReader(written.String()), &c.Grid)
		require.NoError(t, err)
		got, err := check.Contest(t.Context(), c, routes)
		require.NoError(t, err)
		require.Equal(t, want, got)
	})
}

// FuzzReadSolution holds that the checker can judge whatever is read.
func FuzzReadSolution(f *testing.F) {
	f.Add(solution)
	c := mustRead(f, sample)
	f.Fuzz(func(t *testing.T, text string) {
		routes, err := ispd.ReadSolution(t.Context(), "in", strings.NewReader(text), &c.Grid)
		if err != nil {
			return
		}
		report, err := check.Contest(t.Context(), c, routes)
		require.NoError(t, err)
		require.True(t, !report.Legal() || report.ContestLength >= 5, "the pins are five steps apart")
	})
}

// BenchmarkLargeFiles has as many nets as ten copies of ibm10, each with a
// wire for every pin.
func BenchmarkLargeFiles(b *testing.B) {
	c, err := generate.Circuit(b.Context(), generate.Options{Nets: 642_270, Layers: 6})
	require.NoError(b, err)
	routing := &circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}, Routes: make([]circuit.Route, len(c.Nets))}
	for i, net := range c.Nets {
		for _, p := range net.Pins {
			routing.Routes[i] = append(routing.Routes[i], circuit.Wire{From: p.At, To: geometry.Point{X: net.Pins[0].At.X, Y: p.At.Y}, Layer: 3})
		}
	}
	var file strings.Builder
	require.NoError(b, ispd.Write(&file, c))
	b.Run("read circuit", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			mustRead(b, file.String())
		}
	})
	b.Run("write solution", func(b *testing.B) {
		for b.Loop() {
			require.NoError(b, ispd.WriteSolution(io.Discard, c, routing))
		}
	})
}

const solution2024 = "Zoë/a[0]\n(\n0 1 2 3 1 2\n3 1 0 3 1 2\n)\nlone\n(\n)\n"

func TestSolution2024InEveryForm(t *testing.T) {
	texttest.Run(t, "solution", solution2024, texttest.Syntax{Comment: "#", Title: true}, func(path string) ([]check.ContestRoute, error) {
		file, err := os.Open(path)
		require.NoError(t, err)
		defer file.Close()
		routes, err := ispd.ReadSolution2024(t.Context(), path, file)
		require.NoError(t, err)
		require.Equal(t, check.Segment{From: check.Node{Y: 1, Layer: 3}, To: check.Node{X: 3, Y: 1, Layer: 3}}, routes[0].Segments[0])
		return routes, nil
	})
}

func FuzzReadSolution2024(f *testing.F) {
	f.Add(solution2024)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := ispd.ReadSolution2024(t.Context(), "fuzzed", strings.NewReader(text)); err != nil {
			require.ErrorContains(t, err, "fuzzed:")
		}
	})
}
