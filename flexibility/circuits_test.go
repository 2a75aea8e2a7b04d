package flexibility_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"lambdaroute/benchmarks"
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/internal/testenv"
	"lambdaroute/steiner"
)

var ispd98 = []string{"ibm01", "ibm02", "ibm04", "ibm06", "ibm07", "ibm09", "ibm10"}

// realTrees returns the trees of every nth net of an ISPD98 circuit.
func realTrees(tb testing.TB, name string, lambda geometry.Lambda, nth int) []steiner.Tree {
	c, err := benchmarks.Open(tb.Context(), testenv.Shared(tb, "circuits/ispd98/"+name+".modified.txt"), benchmarks.Options{})
	require.NoError(tb, err)
	solver, err := steiner.NewSolver(lambda)
	require.NoError(tb, err)
	var trees []steiner.Tree
	for i := 0; i < len(c.Nets); i += nth {
		var points []geometry.Point
		for _, pin := range c.Nets[i].Pins {
			points = append(points, pin.At)
		}
		tree, err := solver.Tree(tb.Context(), points)
		require.NoError(tb, err)
		trees = append(trees, tree)
	}
	return trees
}

// fullTree returns a component as a tree of its own.
func fullTree(tree steiner.Tree, c flexibility.Component) steiner.Tree {
	order := slices.Concat(c.Terminals, c.SteinerPoints)
	full := steiner.Tree{Terminals: len(c.Terminals)}
	for _, v := range order {
		full.Points = append(full.Points, tree.Points[v])
	}
	for _, e := range c.Edges {
		full.Edges = append(full.Edges, steiner.Edge{A: slices.Index(order, tree.Edges[e].A), B: slices.Index(order, tree.Edges[e].B)})
	}
	return full
}

func TestRealNetsMatchTheLinearProgram(t *testing.T) {
	for _, lambda := range []geometry.Lambda{2, 3, 4, 6} {
		checked, random := 0, seeded(1)
		for _, tree := range realTrees(t, "ibm01", lambda, 10) {
			for _, c := range flexibility.Components(lambda, tree) {
				if len(c.SteinerPoints) > 0 {
					require.NoError(t, checkAgainstOracle(random, lambda, fullTree(tree, c)), "λ = %d: %v", lambda, fullTree(tree, c))
					checked++
				}
			}
		}
		require.Greater(t, checked, 100)
	}
}

// BenchmarkRealNets also counts the full trees that have Steiner points, and
// those of them that are pinned.
func BenchmarkRealNets(b *testing.B) {
	for _, lambda := range []geometry.Lambda{2, 3, 4, 6} {
		b.Run(fmt.Sprintf("lambda=%d", lambda), func(b *testing.B) {
			var trees []steiner.Tree
			for _, name := range ispd98 {
				trees = append(trees, realTrees(b, name, lambda, 1)...)
			}
			trees = slices.DeleteFunc(trees, func(tree steiner.Tree) bool { return len(tree.Edges) == 0 })
			var full, pinned float64
			for b.Loop() {
				full, pinned = 0, 0
				for _, tree := range trees {
					for _, c := range flexibility.Components(lambda, tree) {
						full += float64(min(len(c.SteinerPoints), 1))
						if c.Pinned {
							pinned++
						}
					}
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(trees)), "ns/net")
			b.ReportMetric(full, "full-trees")
			b.ReportMetric(pinned, "pinned")
		})
	}
}
