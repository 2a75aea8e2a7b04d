package steiner

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
)

// growFullTree draws a tree in one direction set, with bends wherever the set
// allows them, and returns its terminals and topology.
func growFullTree(l geometry.Lambda, seed uint64, n int) (terminals []geometry.Point, edges []Edge) {
	random, c := rand.New(rand.NewPCG(seed, 0)), plane.NewCompass(l)
	steiner := n
	var grow func(from int, at geometry.Point, set, colour, size int)
	grow = func(from int, at geometry.Point, set, colour, size int) {
		sides := c.Sets[set][colour]
		at = at.Add(c.Unit[sides.Primary].Scale(1 + random.Float64())).Add(c.Unit[sides.Secondary].Scale(random.Float64() / float64(n)))
		if size == 1 {
			edges, terminals = append(edges, Edge{from, len(terminals)}), append(terminals, at)
			return
		}
		point, left := steiner, 1+random.IntN(size-1)
		edges, steiner = append(edges, Edge{from, point}), steiner+1
		grow(point, at, c.Opposite(set), (colour+1)%3, left)
		grow(point, at, c.Opposite(set), (colour+2)%3, size-left)
	}
	terminals = []geometry.Point{{}}
	grow(0, geometry.Point{}, random.IntN(c.Count), random.IntN(3), n-1)
	return terminals, edges
}

func TestForTopologyMatchesTheLinearProgram(t *testing.T) {
	cases, found := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		l := drawLambda(t)
		terminals, edges := growFullTree(l, rapid.Uint64().Draw(t, "seed"), rapid.IntRange(3, 7).Draw(t, "n"))
		tree, err := ForTopology(l, terminals, edges)
		cases++
		if err != nil {
			require.ErrorIs(t, err, ErrNoFullTree)
			return
		}
		found++
		requireTree(t, l, terminals, tree)
		require.InEpsilon(t, linearProgram(t, l, terminals, edges), tree.Length, 1e-9)
	})
	assert.Greater(t, 100*found, 30*cases, "too few of the cases have a full tree")
}

// A star is full and fulsome just when it beats the spanning tree.
func TestForTopologyKnowsWhenThereIsNoTree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLambda(t)
		terminals := randomPoints(rapid.Uint64().Draw(t, "seed"), 3, 1000)
		edges := allTopologies(3)[0]
		_, err := ForTopology(l, terminals, edges)
		require.Equal(t, linearProgram(t, l, terminals, edges) < prim(l, terminals)-1e-7, err == nil, "%v", terminals)
	})
	h := []Edge{{0, 4}, {1, 4}, {4, 5}, {2, 5}, {3, 5}}
	for net, hasTree := range map[string]bool{
		"0,0 1,1 3,0 2,-1": true,
		"0,0 1,1 3,0 2,2":  false, // the wire between the legs slides up to a terminal
		"0,0 1,1 2,0 1,-1": false, // a cross
		"0,0 3,0 1,1 2,-1": false,
		"0,0 0,0 3,0 2,-1": false,
	} {
		_, err := ForTopology(2, parsePoints(t, net), h)
		assert.Equal(t, hasTree, err == nil, net)
	}
}

func TestForTopologyHandlesLargeTrees(t *testing.T) {
	for _, l := range []geometry.Lambda{3, 4, 7} {
		terminals, edges := growFullTree(l, 1, 1000)
		tree, err := ForTopology(l, terminals, edges)
		require.NoError(t, err)
		requireTree(t, l, terminals, tree)
	}
}

func TestForTopologyRejectsOtherGraphs(t *testing.T) {
	terminals := parsePoints(t, "0,0 4,0 2,3")
	for want, edges := range map[string][]Edge{
		"needs 3 edges, not 2": {{0, 1}, {1, 2}},
		"from 0 to 3":          {{0, 3}, {1, 3}, {2, 4}},
		"closes a cycle":       {{0, 3}, {3, 0}, {2, 3}},
		"point 1 has 2 edges":  {{0, 1}, {1, 3}, {2, 3}},
	} {
		_, err := ForTopology(4, terminals, edges)
		assert.ErrorContains(t, err, want)
	}
	_, err := ForTopology(4, nil, nil)
	assert.ErrorContains(t, err, "2 terminals or more")
}
