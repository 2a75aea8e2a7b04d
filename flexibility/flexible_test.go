package flexibility_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

var measures = []flexibility.Measure{flexibility.HalfPerimeter, flexibility.BoxArea}

// oneMovableEdge has two parallel edges that rise from the x axis.
func oneMovableEdge() steiner.Tree {
	return newTree(4, polygon(2, 5, 6, 4, 0, 0, 9, 0, 2, 0, 6, 0), 4, 5, 4, 0, 5, 1, 4, 2, 5, 3)
}

func TestAMovableSetSlidesToOneStepBeforeItsLimit(t *testing.T) {
	tree := oneMovableEdge()
	want := flexibility.MovableSet{Edge: 0, Parallel: [2]int{1, 2}, Candidates: []int{3, 4}, Direction: geometry.Point{Y: 1}, Limit: 3}
	assert.Equal(t, []flexibility.MovableSet{want}, flexibility.MovableSets(tree))
	flexible := flexibility.MostFlexible(tree, flexibility.BoxArea)
	assert.EqualValues(t, polygon(2, 3, 6, 3), flexible.Points[4:])
	assert.Equal(t, 15.0, flexibility.BoxArea.Of(flexible))
	assert.Equal(t, 11.0, flexibility.HalfPerimeter.Of(flexible))
	assert.Equal(t, oneMovableEdge(), tree, "the argument must stay as it was")
}

func TestAnEdgeBetweenTwoTPointsGainsNothing(t *testing.T) {
	h := newTree(4, polygon(0, 5, 3, 5, 0, -5, 3, -5, 0, 0, 3, 0), 4, 5, 4, 0, 5, 1, 4, 2, 5, 3)
	assert.Empty(t, flexibility.MovableSets(h))
}

func TestOverlapOfType1SharesOutTheParallelEdge(t *testing.T) {
	// Two horizontal edges slide towards each other along the edge from (0, 0) to (0, 6).
	tree := newTree(6, polygon(0, -3, 4, 5, 11, 0, 0, 9, -5, 1, -7, 6, 0, 0, 4, 0, 0, 6, -5, 6),
		6, 7, 8, 9, 6, 8, 6, 0, 7, 1, 7, 2, 8, 3, 9, 4, 9, 5)
	assert.EqualValues(t, polygon(0, 4, 4, 4, 0, 5, -5, 5), flexibility.MostFlexible(tree, flexibility.BoxArea).Points[6:])
	assert.Equal(t, 7.0+2+5, flexibility.HalfPerimeter.Of(flexibility.MostFlexible(tree, flexibility.HalfPerimeter)))
}

func TestOverlapOfType2WeighsOneSlideAgainstTheOther(t *testing.T) {
	// One slide lifts the left end of the edge from (4, 0) to (10, 0), and the other shortens it.
	tree := newTree(6, polygon(0, 6, 0, -2, 4, 6, 13, 0, 5, -4, 10, -7, 0, 0, 4, 0, 10, 0, 10, -4),
		6, 7, 7, 8, 8, 9, 6, 0, 6, 1, 7, 2, 8, 3, 9, 4, 9, 5)
	assert.EqualValues(t, polygon(0, 5, 4, 5, 10, 0, 10, -4), flexibility.MostFlexible(tree, flexibility.BoxArea).Points[6:])
	assert.Equal(t, 6.0+5+3, flexibility.HalfPerimeter.Of(flexibility.MostFlexible(tree, flexibility.HalfPerimeter)))
}

func TestASlideStopsShortOfADistantEdge(t *testing.T) {
	// A detour from the terminal at (2, 9) ends between the parallel edges.
	tree := newTree(6, polygon(2, 9, 6, 8, 0, 0, 9, 0, 4, 9, 4, 4, 2, 0, 6, 0), 6, 7, 6, 0, 7, 1, 6, 2, 7, 3, 0, 4, 4, 5)
	assert.EqualValues(t, polygon(2, 3, 6, 3), flexibility.MostFlexible(tree, flexibility.BoxArea).Points[6:])
}

func TestStable(t *testing.T) {
	for name, test := range map[string]struct {
		tree steiner.Tree
		want bool
	}{
		"boxes meet in a corner": {newTree(3, polygon(0, 0, 2, 2, 4, 5), 0, 1, 1, 2), true},
		"boxes share a side":     {newTree(3, polygon(0, 0, 2, 2, 4, 0), 0, 1, 1, 2), false},
		"an edge in a box":       {newTree(3, polygon(0, 0, 2, 2, 2, 1), 0, 1, 1, 2), false},
		"distant edges cross":    {newTree(5, polygon(0, 0, 4, 0, 4, 2, 2, 2, 2, -1), 0, 1, 1, 2, 2, 3, 3, 4), false},
		"distant edges touch":    {newTree(5, polygon(0, 0, 4, 0, 4, 2, 2, 2, 2, 0), 0, 1, 1, 2, 2, 3, 3, 4), false},
		"distant edges miss":     {newTree(5, polygon(0, 0, 4, 0, 4, 2, 2, 2, 2, 1), 0, 1, 1, 2, 2, 3, 3, 4), true},
	} {
		assert.Equal(t, test.want, flexibility.Stable(test.tree), name)
	}
}

func TestAnUnstableTreeIsLeftAlone(t *testing.T) {
	tree := oneMovableEdge()
	tree = newTree(5, slices.Insert(tree.Points, 4, geometry.Point{X: 3, Y: -1}), 5, 6, 5, 0, 6, 1, 5, 2, 6, 3, 3, 4)
	assert.Equal(t, tree, flexibility.MostFlexible(tree, flexibility.BoxArea))
}

// stableTree grows a full tree, mostly of straight edges, until one is stable and can slide.
func stableTree(random *rand.Rand, terminals int) steiner.Tree {
	const axes geometry.Lambda = 2
	for {
		tree := grownTree(random, axes, terminals, 0)
		placed := make([]bool, len(tree.Points))
		var place func(v, arrival int)
		place = func(v, arrival int) {
			placed[v] = true
			turns := random.Perm(3)
			for _, e := range tree.Edges {
				if next := e.A + e.B - v; (e.A == v || e.B == v) && !placed[next] {
					direction := arrival + turns[0] - 1
					turns = turns[1:]
					tree.Points[next] = tree.Points[v].Add(axes.Direction(direction).Scale(float64(1 + random.IntN(6))))
					if random.IntN(6) == 0 {
						tree.Points[next] = tree.Points[next].Add(axes.Direction(direction + 1).Scale(float64(random.IntN(5) - 2)))
					}
					place(next, direction)
				}
			}
		}
		tree.Points[0] = geometry.Point{}
		place(0, 0)
		if flexibility.Stable(tree) && len(flexibility.MovableSets(tree)) > 0 {
			return tree
		}
	}
}

// degrades reports whether an edge has vanished, or was bent and has shrunk.
func degrades(before, after steiner.Tree, e steiner.Edge) bool {
	u, v := before.Points[e.A].Sub(before.Points[e.B]), after.Points[e.A].Sub(after.Points[e.B])
	return v == geometry.Point{} || u.X != 0 && u.Y != 0 && (math.Abs(v.X) < math.Abs(u.X) || math.Abs(v.Y) < math.Abs(u.Y))
}

// placements returns all whole-number coordinates along one axis that keep
// that axis's share of the length, or nil if some make it less.
func placements(tree steiner.Tree, axis geometry.Point) [][]float64 {
	at := make([]float64, len(tree.Points))
	for v, p := range tree.Points {
		at[v] = p.Dot(axis)
	}
	// The length of the edges among the first n points.
	partial := func(n int) (sum float64) {
		for _, e := range tree.Edges {
			if max(e.A, e.B) < n {
				sum += math.Abs(at[e.A] - at[e.B])
			}
		}
		return sum
	}
	want, low, high, shorter := partial(len(at)), slices.Min(at), slices.Max(at), false
	var all [][]float64
	var try func(v int)
	try = func(v int) {
		if sum := partial(v); sum > want {
			return
		} else if v == len(at) {
			all, shorter = append(all, slices.Clone(at)), shorter || sum < want
			return
		}
		for at[v] = low; at[v] <= high; at[v]++ {
			try(v + 1)
		}
	}
	try(tree.Terminals)
	if shorter {
		return nil
	}
	return all
}

// bestByExhaustion tries every whole-number place of every Steiner point. It
// returns −1 for a tree that could be shorter, or whose best is not stable.
func bestByExhaustion(tree steiner.Tree, measure flexibility.Measure) float64 {
	best, stable, moved := -1.0, false, tree
	moved.Points = slices.Clone(tree.Points)
	allY := placements(tree, geometry.Point{Y: 1})
	for _, xs := range placements(tree, geometry.Point{X: 1}) {
		for _, ys := range allY {
			for v := range moved.Points {
				moved.Points[v] = geometry.Point{X: xs[v], Y: ys[v]}
			}
			score := measure.Of(moved)
			if score >= best && !slices.ContainsFunc(tree.Edges, func(e steiner.Edge) bool { return degrades(tree, moved, e) }) {
				best, stable = score, (stable || score > best) && flexibility.Stable(moved)
			}
		}
	}
	if !stable {
		return -1
	}
	return best
}

// overlaps reports whether two movable sets share a parallel edge (type 1), and
// whether one slides along an edge that another bends (type 2).
func overlaps(tree steiner.Tree) (type1, type2 bool) {
	sets := flexibility.MovableSets(tree)
	for i, s := range sets {
		for j, other := range sets {
			for _, e := range s.Parallel {
				type1 = type1 || i != j && slices.Contains(other.Parallel[:], e)
				type2 = type2 || slices.Contains(other.Candidates, e)
			}
		}
	}
	return type1, type2
}

func TestMostFlexibleMatchesExhaustiveSearch(t *testing.T) {
	trees, compared := 3000, map[string]int{}
	if testing.Short() {
		trees /= 10
	}
	for random, i := seeded(5), 0; i < trees; i++ {
		tree, measure := stableTree(random, 4+i%4), measures[random.IntN(2)]
		got := flexibility.MostFlexible(tree, measure)
		require.Equal(t, length(2, tree), length(2, got), "%v", tree)
		require.Equal(t, tree.Edges, got.Edges)
		require.Equal(t, tree.Points[:tree.Terminals], got.Points[:got.Terminals])
		require.True(t, flexibility.Stable(got), "%v", tree)
		for _, e := range tree.Edges {
			require.False(t, degrades(tree, got, e), "%v", tree)
		}
		if best := bestByExhaustion(tree, measure); best >= 0 {
			require.Equal(t, best, measure.Of(got), "%v", tree)
			compared[fmt.Sprint(overlaps(tree))]++
		}
	}
	for _, types := range []string{"false false", "true false", "false true", "true true"} {
		assert.Greater(t, compared[types], trees/300, "overlaps of types 1 and 2: %s", types)
	}
	t.Log(compared)
}
