package flexibility_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

func TestTwoTerminalsGiveAParallelogramOrASegment(t *testing.T) {
	components := flexibility.Components(2, newTree(3, polygon(0, 0, 3, 2, 3, 7), 0, 1, 1, 2))
	require.Len(t, components, 2)
	assert.Equal(t, polygon(0, 0, 3, 0, 3, 2, 0, 2), components[0].Polygon)
	assert.Equal(t, 6.0, components[0].Area)
	assert.Equal(t, polygon(3, 2, 3, 7), components[1].Polygon)
	assert.Equal(t, []int{1, 2}, components[1].Terminals)
	assert.Zero(t, components[1].Area)
	assert.InDelta(t, 2, flexibility.Components(4, newTree(2, polygon(0, 0, 3, 2), 0, 1))[0].Area, tolerance)
}

func TestACrossCannotMove(t *testing.T) {
	cross := newTree(4, polygon(1, 0, 0, 1, -1, 0, 0, -1, 0, 0), 0, 4, 2, 4, 4, 1, 4, 3)
	for _, lambda := range []geometry.Lambda{2, 4, 6} {
		c := flexibility.Components(lambda, cross)[0]
		assert.False(t, c.Pinned)
		assert.Equal(t, polygon(1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, -1, 0, 0), c.Polygon)
		assert.NoError(t, checkRegions(newOracle(lambda, cross), c))
	}
}

func TestATreeOfStraightEdgesMayStillMove(t *testing.T) {
	forEachLambda(t, func(t *testing.T, lambda geometry.Lambda) {
		moving := 0
		for random, i := seeded(11), 0; i < 60; i++ {
			tree := grownTree(random, lambda, 3+i%3, 0)
			require.NoError(t, checkAgainstOracle(random, lambda, tree), "%v", tree)
			if flexibility.Components(lambda, tree)[0].Area > 0 {
				moving++
			}
		}
		// At λ = 2 and 3 most such trees are rigid or not fulsome.
		assert.True(t, moving > 0 || lambda <= 3)
	})
}

func TestRectilinearResultsAreWholeNumbers(t *testing.T) {
	for random, i := seeded(2), 0; i < 300; i++ {
		tree := solvedTree(random, 2, 4+i%3)
		c := flexibility.Components(2, tree)[0]
		for _, p := range slices.Concat(c.Polygon, slices.Concat(c.SteinerRegions...), slices.Concat(c.EdgeRegions...)) {
			require.Equal(t, geometry.Point{X: math.Round(p.X), Y: math.Round(p.Y)}, p)
		}
	}
}

func TestScaleAndPositionDoNotMatter(t *testing.T) {
	forEachLambda(t, func(t *testing.T, lambda geometry.Lambda) {
		for _, tree := range movableTrees(lambda, 20) {
			want := flexibility.Components(lambda, tree)[0]
			for _, change := range []struct{ scale, offset float64 }{{1e-6, 0}, {1e7, 0}, {1, 1e9}} {
				moved := tree
				moved.Points = nil
				for _, p := range tree.Points {
					moved.Points = append(moved.Points, p.Scale(change.scale).Add(geometry.Point{X: change.offset, Y: -change.offset}))
				}
				got := flexibility.Components(lambda, moved)[0]
				require.False(t, got.Pinned, "%v", change)
				assert.Len(t, got.Polygon, len(want.Polygon), "%v", change)
				assert.InDelta(t, want.Area, got.Area/change.scale/change.scale, 1e-3, "%v", change)
			}
		}
	})
}

func TestTreesOutsideThePapersTermsArePinned(t *testing.T) {
	for name, tree := range map[string]steiner.Tree{
		"not fulsome":     oneMovableEdge(),
		"not shortest":    newTree(3, polygon(0, 0, 4, 0, 2, 5, 3, 1), 0, 3, 1, 3, 2, 3),
		"degree 2":        newTree(2, polygon(0, 0, 4, 4, 2, 2), 0, 2, 1, 2),
		"a bent cross":    newTree(4, polygon(0, 0, 2, 0, 2, 2, 0, 2, 1, 1), 0, 4, 1, 4, 2, 4, 3, 4),
		"a vanished edge": newTree(3, polygon(0, 0, 4, 0, 2, 0, 2, 0), 0, 3, 1, 3, 2, 3),
	} {
		c := flexibility.Components(2, tree)[0]
		assert.True(t, c.Pinned, name)
		for i, v := range c.SteinerPoints {
			assert.Equal(t, geometry.Polygon{tree.Points[v]}, c.SteinerRegions[i], name)
		}
		assert.InDelta(t, flexibility.BoxArea.Of(tree), c.Area, tolerance, name)
	}
}

func TestWhatIsNoTreeHasNoComponents(t *testing.T) {
	for name, tree := range map[string]steiner.Tree{
		"empty":        {},
		"one point":    newTree(1, polygon(1, 1)),
		"bad index":    newTree(2, polygon(0, 0, 1, 1), 0, 2),
		"cycle":        newTree(3, polygon(0, 0, 1, 1, 2, 2), 0, 1, 1, 0),
		"not a number": newTree(2, polygon(0, 0, math.NaN(), 1), 0, 1),
		"no terminals": newTree(0, polygon(0, 0, 1, 1), 0, 1),
	} {
		assert.Nil(t, flexibility.Components(4, tree), name)
	}
	assert.Nil(t, flexibility.Components(13, oneMovableEdge()))
}

func TestAnyTreeIsSplitIntoComponentsThatHoldIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lambda := geometry.Lambda(rapid.IntRange(2, 12).Draw(t, "lambda"))
		n, coordinate := rapid.IntRange(2, 12).Draw(t, "points"), rapid.IntRange(0, 4)
		tree := steiner.Tree{Terminals: rapid.IntRange(1, n).Draw(t, "terminals")}
		order := seeded(rapid.Uint64().Draw(t, "order")).Perm(n)
		for v := range n {
			tree.Points = append(tree.Points, geometry.Point{X: float64(coordinate.Draw(t, "x")), Y: float64(coordinate.Draw(t, "y"))})
			if v > 0 {
				tree.Edges = append(tree.Edges, steiner.Edge{A: order[v], B: order[rapid.IntRange(0, v-1).Draw(t, "parent")]})
			}
		}
		var edges []int
		for _, c := range flexibility.Components(lambda, tree) {
			edges = append(edges, c.Edges...)
			for i, e := range c.Edges {
				middle := mix(tree.Points[tree.Edges[e].A], tree.Points[tree.Edges[e].B], 0.5)
				assert.True(t, c.EdgeRegions[i].Contains(middle, tolerance))
			}
		}
		slices.Sort(edges)
		assert.Len(t, edges, n-1)
		assert.Len(t, slices.Compact(edges), n-1)
		assert.Equal(t, length(2, tree), length(2, flexibility.MostFlexible(tree, flexibility.BoxArea)))
	})
}

// BenchmarkComponents shows that the time per terminal does not grow with the
// tree. One slightly bent edge lets every Steiner point move.
func BenchmarkComponents(b *testing.B) {
	for _, terminals := range []int{10, 100, 1000, 10000, 100000} {
		b.Run(fmt.Sprintf("terminals=%d", terminals), func(b *testing.B) {
			tree := zigzag(terminals)
			c := flexibility.Components(6, tree)[0]
			require.False(b, c.Pinned)
			require.Len(b, c.SteinerRegions[terminals/2], 3)
			b.ReportAllocs()
			for b.Loop() {
				flexibility.Components(6, tree)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*terminals), "ns/terminal")
		})
	}
}

// zigzag returns a full tree for λ = 6 whose Steiner points form one path.
func zigzag(terminals int) steiner.Tree {
	const lambda geometry.Lambda = 6
	tree := steiner.Tree{Points: make([]geometry.Point, terminals, 2*terminals), Terminals: terminals}
	last := 0
	for i := range terminals - 2 {
		v := len(tree.Points)
		tree.Points = append(tree.Points, tree.Points[last].Add(lambda.Direction(2*(i%2)).Scale(10)))
		tree.Points[i+1] = tree.Points[v].Add(lambda.Direction(10 - 6*(i%2)).Scale(10))
		tree.Edges = append(tree.Edges, steiner.Edge{A: last, B: v}, steiner.Edge{A: v, B: i + 1})
		last = v
	}
	k := 2 * (terminals % 2)
	tree.Points[terminals-1] = tree.Points[last].Add(lambda.Direction(k).Scale(10)).Add(lambda.Direction(k + 1))
	tree.Edges = append(tree.Edges, steiner.Edge{A: last, B: terminals - 1})
	return tree
}

func TestSteinerPointsThatCanMergeIntoACrossArePinned(t *testing.T) {
	diamond := newOracle(6, newTree(4, polygon(-1, 0, 0, -1, 1, 0, 0, 1, 0, 0, 0, 0), 0, 4, 3, 4, 4, 5, 1, 5, 2, 5))
	require.InDelta(t, 0, diamond.shortestEdge(), tolerance)
	diamond.pointExtreme(4, geometry.Point{X: -1, Y: 2})
	assert.True(t, flexibility.Components(6, diamond.current())[0].Pinned)
	assert.NoError(t, checkAgainstOracle(seeded(1), 6, diamond.current()))
}

func TestASmallTreeAllocatesOnlyItsResults(t *testing.T) {
	tree := newTree(3, polygon(0, 0, 3, 2, 3, 7), 0, 1, 1, 2)
	assert.LessOrEqual(t, testing.AllocsPerRun(10, func() { flexibility.Components(2, tree) }), 4.0)
}
