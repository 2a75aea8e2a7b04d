package steiner

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/scratch"
)

// BenchmarkTree solves random nets, and reports how much shorter the trees are
// than the spanning trees.
func BenchmarkTree(b *testing.B) {
	for _, l := range []geometry.Lambda{2, 3, 4, 12} {
		for _, n := range []int{3, 10, 100, 10_000} {
			b.Run(fmt.Sprintf("lambda=%d/pins=%d", l, n), func(b *testing.B) {
				nets := make([][]geometry.Point, max(1, 1000/n))
				for i := range nets {
					nets[i] = randomPoints(uint64(i), n, 1_000_000)
				}
				solver, lengths, turn := newSolver(b, l), make([]float64, len(nets)), 0
				b.ReportAllocs()
				for ; b.Loop(); turn++ {
					tree, err := solver.Tree(b.Context(), nets[turn%len(nets)])
					if err != nil {
						b.Fatal(err)
					}
					lengths[turn%len(nets)] = tree.Length
				}
				saved := 0.0
				lengths = lengths[:min(turn, len(nets))]
				for i, length := range lengths {
					spanning, err := SpanningTree(l, nets[i])
					require.NoError(b, err)
					saved += 1 - length/spanning.Length
				}
				b.ReportMetric(100*saved/float64(len(lengths)), "%saved")
			})
		}
	}
}

// BenchmarkExact reports the share of five random nets that are proved within
// the default budget. An operation is all five.
func BenchmarkExact(b *testing.B) {
	const nets = 5
	for _, l := range []geometry.Lambda{2, 3, 4} {
		for _, n := range []int{100, 250, 500} {
			b.Run(fmt.Sprintf("lambda=%d/pins=%d", l, n), func(b *testing.B) {
				solver, proved := newSolver(b, l), 0.0
				for b.Loop() {
					for seed := range uint64(nets) {
						tree, err := solver.Exact(b.Context(), randomPoints(seed, n, 1_000_000), 0)
						require.NoError(b, err)
						proved += float64(scratch.Bit(tree.Optimal))
					}
				}
				b.ReportMetric(100*proved/float64(nets*b.N), "%proved")
			})
		}
	}
}
