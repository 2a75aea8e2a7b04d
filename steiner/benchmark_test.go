package steiner

import (
	"context"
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
				solver, lengths, turn := mustSolver(b, l), make([]float64, len(nets)), 0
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
				solver, proved := mustSolver(b, l), 0.0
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

// BenchmarkConstrained solves a new random net in each operation. It reports
// the share that is proved, and the length against the plain tree's.
func BenchmarkConstrained(b *testing.B) {
	const side = 100_000
	type builder func(s *Solver, seed uint64, n int) ([]geometry.Point, Tree, error)
	plain := func(build func(*Solver, context.Context, []geometry.Point, Budget) (Tree, error)) builder {
		return func(s *Solver, seed uint64, n int) ([]geometry.Point, Tree, error) {
			points := randomPoints(seed, n, side)
			tree, err := build(s, b.Context(), points, BriefBudget)
			return points, tree, err
		}
	}
	among := func(count, size int) builder {
		return func(s *Solver, seed uint64, n int) ([]geometry.Point, Tree, error) {
			outlines := randomObstacles(seed, count, side, size)
			obstacles, err := NewObstacles(outlines)
			require.NoError(b, err)
			points := freePoints(seed, n, side, outlines)
			tree, err := s.Avoiding(b.Context(), obstacles, points, BriefBudget)
			return points, tree, err
		}
	}
	groups := func(spread int) builder {
		return func(s *Solver, seed uint64, n int) ([]geometry.Point, Tree, error) {
			tree, err := s.Groups(b.Context(), randomGroups(seed, n, 5, side, spread), BriefBudget)
			return randomPoints(seed, n, side), tree, err
		}
	}
	rotated := plain(func(s *Solver, ctx context.Context, points []geometry.Point, budget Budget) (Tree, error) {
		tree, _, err := s.Rotated(ctx, points, budget)
		return tree, err
	})
	oriented := plain(func(_ *Solver, ctx context.Context, points []geometry.Point, budget Budget) (Tree, error) {
		return mustOrientations(b, []Orientation{{0, 1}, {45, 1.2}, {90, 1}, {120, 1.1}}).Tree(ctx, points, budget)
	})
	for _, c := range []struct {
		name   string
		lambda geometry.Lambda
		build  builder
		sizes  []int
	}{
		{"obstacles=30", 2, among(30, side/6), []int{10, 20}},
		{"obstacles=1000", 2, among(1000, side/40), []int{2, 1000}},
		{"obstacles=1000", 3, among(1000, side/40), []int{2, 1000}},
		{"groups=close", 2, groups(side / 10), []int{10, 1000}},
		{"groups=spread", 2, groups(side), []int{10, 1000}},
		{"groups=close", 4, groups(side / 10), []int{10}},
		{"groups=spread", 4, groups(side), []int{10}},
		{"delay", 2, plain((*Solver).LeastDelay), []int{10, 14, 100, 1000}},
		{"rotation", 2, rotated, []int{10, 50, 1000}},
		{"rotation", 4, rotated, []int{10, 50}},
		{"orientations", 4, oriented, []int{6, 8, 12, 100, 1000}},
	} {
		for _, n := range c.sizes {
			b.Run(fmt.Sprintf("%s/lambda=%d/pins=%d", c.name, c.lambda, n), func(b *testing.B) {
				solver, proved, ratio := mustSolver(b, c.lambda), 0.0, 0.0
				for seed := uint64(0); b.Loop(); seed += 3 {
					points, tree, err := c.build(solver, seed, n)
					require.NoError(b, err)
					b.StopTimer()
					proved, ratio = proved+float64(scratch.Bit(tree.Optimal)), ratio+tree.Length/solve(b, c.lambda, points).Length
					b.StartTimer()
				}
				b.ReportMetric(100*proved/float64(b.N), "%proved")
				b.ReportMetric(100*ratio/float64(b.N), "%plain")
			})
		}
	}
}
