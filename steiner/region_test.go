package steiner

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/geometry"
)

// outline returns every grid point on the boundary of a set of cells, in order,
// or nil unless that is one simple polygon.
func outline(cells map[geometry.Point]bool, lowest geometry.Point) geometry.Polygon {
	next := map[geometry.Point]geometry.Point{}
	for cell := range cells {
		corner := cell
		for k := range 4 {
			end := corner.Add(geometry.Lambda(2).Direction(k))
			if !cells[cell.Add(geometry.Lambda(2).Direction(k-1))] {
				if _, taken := next[corner]; taken {
					return nil
				}
				next[corner] = end
			}
			corner = end
		}
	}
	boundary := geometry.Polygon{lowest}
	for p := next[lowest]; p != lowest; p = next[p] {
		boundary = append(boundary, p)
	}
	if len(boundary) < len(next) {
		return nil
	}
	return boundary
}

// randomRegion grows a winding region from the origin, cell by cell.
func randomRegion(random *rand.Rand, side int) geometry.Polygon {
	cells, list := map[geometry.Point]bool{{}: true}, []geometry.Point{{}}
	for range 2 * side * side {
		from := list[max(0, len(list)-1-random.IntN(6))]
		if random.IntN(4) == 0 {
			from = list[random.IntN(len(list))]
		}
		cell := from.Add(geometry.Lambda(2).Direction(random.IntN(4)))
		if cells[cell] || min(cell.X, cell.Y) < 0 || max(cell.X, cell.Y) >= float64(side-1) {
			continue
		}
		cells[cell] = true
		if outline(cells, geometry.Point{}) == nil {
			delete(cells, cell)
		} else {
			list = append(list, cell)
		}
	}
	return outline(cells, geometry.Point{})
}

func requireInside(t require.TestingT, region geometry.Polygon, tree Tree) {
	for _, e := range tree.Edges {
		from, v := tree.Points[e.A], tree.Points[e.B].Sub(tree.Points[e.A])
		require.True(t, v.X == 0 || v.Y == 0, "a bent edge")
		for along := 0.5; along < v.Norm(); along++ {
			require.True(t, region.Contains(from.Add(v.Scale(along/v.Norm())), 1e-9), "an edge leaves the region")
		}
	}
}

func TestInRegionMatchesDreyfusWagner(t *testing.T) {
	const side = 12
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		boundary := randomRegion(random, side)
		var terminals []geometry.Point
		for range rapid.IntRange(1, 7).Draw(t, "terminals") {
			terminals = append(terminals, boundary[random.IntN(len(boundary))])
		}
		// Only the true corners go in, so the Hanan grid is coarser than the twin's.
		var region geometry.Polygon
		for i, p := range boundary {
			if p.Sub(boundary[(i+1)%len(boundary)]) != boundary[(i+len(boundary)-1)%len(boundary)].Sub(p) {
				region = append(region, p)
			}
		}
		if rapid.Bool().Draw(t, "clockwise") {
			slices.Reverse(region)
		}
		tree, err := InRegion(context.Background(), region, terminals)
		require.NoError(t, err)
		requireTree(t, 2, terminals, tree)
		requireInside(t, region, tree)
		require.Equal(t, dreyfusWagner(side, terminals, func(p geometry.Point) bool { return region.Contains(p, 1e-9) }), tree.Length)
	})
}

func TestInRegionBranchesAtReflexCorners(t *testing.T) {
	region := parsePoints(t, "0,0 1,0 1,3 9,3 9,0 10,0 10,4 6,4 6,7 8,7 8,8 5,8 5,4 0,4")
	tree, err := InRegion(t.Context(), region, parsePoints(t, "0,0 10,0 8,8"))
	require.NoError(t, err)
	requireInside(t, region, tree)
	assert.Equal(t, 23.0, tree.Length)
}

func TestInRegionRejectsBadInput(t *testing.T) {
	const square = "0,0 4,0 4,4 0,4"
	for _, c := range []struct{ region, terminals, want string }{
		{square, "0,0 2,2", "terminal 2,2 is not on the region's boundary"},
		{square, "5,0", "terminal 5,0 is not on the region's boundary"},
		{square, "0,NaN", "point 1 is 0,NaN"},
		{"0,0 4,0 4,Inf 0,4", "0,0", "the region's point 3"},
		{"0,0 4,0 0,4", "0,0", "from 4,0 to 0,4 is slanted"},
		{"0,0 2,0 2,4 4,4 4,2 0,2", "0,0", "meets itself at 2,2"},
		{"0,0 4,0", "0,0", "no area"},
		{"", "", "no area"},
	} {
		_, err := InRegion(t.Context(), parsePoints(t, c.region), parsePoints(t, c.terminals))
		assert.ErrorContains(t, err, c.want)
	}
	_, err := InRegion(&countdown{t.Context(), 1}, parsePoints(t, square), parsePoints(t, square))
	assert.ErrorIs(t, err, context.Canceled)

	var crowd []geometry.Point
	for i := range 300 {
		crowd = append(crowd, geometry.Point{X: math.Sqrt(float64(i)) / 5}, geometry.Point{Y: float64(i) / 100})
	}
	_, err = InRegion(t.Context(), parsePoints(t, square), crowd)
	assert.ErrorContains(t, err, "need over 1 GB")
}
