package benchmarks_test

import (
	"io"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/ispd"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// namedCircuit returns the path in $CIRCUIT, for timing a file of any size.
func namedCircuit(b *testing.B) string {
	path := os.Getenv("CIRCUIT")
	if path == "" {
		b.Skip("set CIRCUIT to the path of a circuit")
	}
	return path
}

func BenchmarkNamedCircuitRead(b *testing.B) {
	path := namedCircuit(b)
	b.ReportAllocs()
	for b.Loop() {
		_, err := benchmarks.Open(b.Context(), path, benchmarks.Options{})
		require.NoError(b, err)
	}
}

// BenchmarkNamedCircuitSolution writes an L from each pin to the next.
func BenchmarkNamedCircuitSolution(b *testing.B) {
	c, err := benchmarks.Open(b.Context(), namedCircuit(b), benchmarks.Options{})
	require.NoError(b, err)
	routing := circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}, Routes: make([]circuit.Route, len(c.Nets))}
	for i, net := range c.Nets {
		routing.Routes[i] = make(circuit.Route, 0, 2*max(len(net.Pins)-1, 0))
		for k := 1; k < len(net.Pins); k++ {
			from, to := net.Pins[k-1].At, net.Pins[k].At
			bend := geometry.Point{X: to.X, Y: from.Y}
			routing.Routes[i] = append(routing.Routes[i], circuit.Wire{From: from, To: bend, Layer: 3}, circuit.Wire{From: bend, To: to, Layer: 2})
		}
	}
	b.ReportAllocs()
	for b.Loop() {
		require.NoError(b, ispd.WriteSolution(io.Discard, c, &routing))
	}
}
