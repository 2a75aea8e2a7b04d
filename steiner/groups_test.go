package steiner

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/geometry"
)

// randomGroups have their points within the spread of one another.
func randomGroups(seed uint64, count, size, side, spread int) [][]geometry.Point {
	groups := slices.Collect(slices.Chunk(randomPoints(seed+1, count*size, spread), size))
	for g, corner := range randomPoints(seed, count, side-spread+1) {
		for i, p := range groups[g] {
			groups[g][i] = p.Add(corner)
		}
	}
	return groups
}

// bestChoice returns the least length over all choices of a point from each group.
func bestChoice(groups [][]geometry.Point, chosen []geometry.Point, length func([]geometry.Point) float64) float64 {
	if len(groups) == 0 {
		return length(chosen)
	}
	least := math.Inf(1)
	for _, p := range groups[0] {
		least = min(least, bestChoice(groups[1:], append(chosen, p), length))
	}
	return least
}

func requireReaches(t require.TestingT, groups [][]geometry.Point, tree Tree) {
	for _, group := range groups {
		require.True(t, slices.ContainsFunc(tree.Points[:tree.Terminals], func(p geometry.Point) bool { return slices.Contains(group, p) }))
	}
}

func TestGroupsMatchExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, side := rapid.SampledFrom([]geometry.Lambda{2, 2, 3, 4, 7}).Draw(t, "lambda"), rapid.SampledFrom([]int{6, 100}).Draw(t, "side")
		groups := randomGroups(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(1, 5).Draw(t, "groups"), 3, side, side/rapid.IntRange(1, 3).Draw(t, "share"))
		solver := mustSolver(t, l)
		tree, err := solver.Groups(context.Background(), groups, 1)
		require.NoError(t, err)
		require.True(t, tree.Optimal)
		requireReaches(t, groups, tree)
		requireSound(t, l, tree.Points[:tree.Terminals], tree)
		require.InDelta(t, bestChoice(groups, nil, func(points []geometry.Point) float64 {
			tree, _ := solver.Tree(context.Background(), points)
			return tree.Length
		}), tree.Length, 1e-9)
	})
}

func TestGroupHeuristicIsNearlyShortest(t *testing.T) {
	for _, spread := range []int{150, 1000} {
		var guessed, least float64
		for seed := range uint64(2) {
			groups, solver := randomGroups(seed, 11, 3, 1000, spread), mustSolver(t, 2)
			guess, err := solver.Groups(t.Context(), groups, 1)
			require.NoError(t, err)
			exact, err := solver.Groups(t.Context(), groups, 0)
			require.NoError(t, err)
			require.True(t, exact.Optimal)
			guessed, least = guessed+guess.Length, least+exact.Length
		}
		t.Log(guessed / least)
		assert.Less(t, guessed/least, 1.02)
	}
}

func TestManyGroupsBeatTheirFirstPoints(t *testing.T) {
	groups := randomGroups(1, 200, 4, 1000, 100)
	var first []geometry.Point
	for _, group := range groups {
		first = append(first, group[0])
	}
	tree, err := mustSolver(t, 3).Groups(t.Context(), groups, BriefBudget)
	require.NoError(t, err)
	requireReaches(t, groups, tree)
	assert.False(t, tree.Optimal)
	assert.Less(t, tree.Length, 0.8*solve(t, 3, first).Length)
}
