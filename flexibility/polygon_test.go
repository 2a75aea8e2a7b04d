package flexibility_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

const (
	tolerance = 1e-7
	// samples is the number of shortest trees held against each polygon.
	samples = 12
)

// forEachLambda stops at λ = 4 in a short run, which still has a multiple of 3
// and both remainders. The linear programs grow with λ.
func forEachLambda(t *testing.T, test func(*testing.T, geometry.Lambda)) {
	last := geometry.MaxLambda
	if testing.Short() {
		last = 4
	}
	for lambda := geometry.MinLambda; lambda <= last; lambda++ {
		t.Run(fmt.Sprintf("lambda=%d", lambda), func(t *testing.T) { test(t, lambda) })
	}
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

func extreme(p geometry.Polygon, w geometry.Point) float64 {
	most := math.Inf(-1)
	for _, q := range p {
		most = max(most, w.Dot(q))
	}
	return most
}

// checkRegions compares the regions' extremes with the oracle's, square to each
// legal direction and half-way between, which finds every side and vertex.
func checkRegions(o *oracle, c flexibility.Component) error {
	for k := range 4 * int(o.lambda) {
		y, x := math.Sincos(float64(k) * math.Pi / float64(2*o.lambda))
		w := geometry.Point{X: x, Y: y}
		for i, v := range c.SteinerPoints {
			if got, want := extreme(c.SteinerRegions[i], w), o.pointExtreme(v, w); math.Abs(got-want) > tolerance {
				return fmt.Errorf("point %d reaches %g along %v, want %g", v, got, w, want)
			}
		}
		for i, e := range c.Edges {
			if got, want := extreme(c.EdgeRegions[i], w), o.edgeExtreme(e, w); math.Abs(got-want) > tolerance {
				return fmt.Errorf("edge %d reaches %g along %v, want %g", e, got, w, want)
			}
		}
	}
	return nil
}

// checkSamplesInside tries the ends, both corners and the middle of each edge.
func checkSamplesInside(random *rand.Rand, o *oracle, c flexibility.Component) error {
	for range samples {
		tree := sampleTree(random, o)
		for _, e := range tree.Edges {
			a, b := tree.Points[e.A], tree.Points[e.B]
			k, first, _ := o.lambda.Split(b.Sub(a))
			leg := o.lambda.Direction(k).Scale(first)
			for _, p := range []geometry.Point{a, b, a.Add(leg), b.Sub(leg), mix(a, b, random.Float64())} {
				if winding(c.Polygon, p) == 0 && !c.Polygon.Contains(p, tolerance) {
					return fmt.Errorf("a shortest tree passes %v, outside %v", p, c.Polygon)
				}
			}
		}
	}
	return nil
}

// winding counts the turns of p round q. A grown tree may cross itself, which
// no Steiner minimum tree does, and its polygon then covers some places twice.
func winding(p geometry.Polygon, q geometry.Point) int {
	angle := 0.0
	for i := range p {
		a, b := p[i].Sub(q), p[(i+1)%len(p)].Sub(q)
		angle += math.Atan2(a.Cross(b), a.Dot(b))
	}
	return int(math.Round(angle / (2 * math.Pi)))
}

// checkReached requires a shortest tree through each vertex of the polygon,
// and through a random point of each side.
func checkReached(random *rand.Rand, o *oracle, c flexibility.Component) error {
	for i, vertex := range c.Polygon {
		for _, q := range []geometry.Point{vertex, mix(vertex, c.Polygon[(i+1)%len(c.Polygon)], random.Float64())} {
			reached := false
			for j, e := range c.Edges {
				reached = reached || c.EdgeRegions[j].Contains(q, tolerance) && o.reaches(e, q)
			}
			if !reached {
				return fmt.Errorf("no shortest tree reaches %v of %v", q, c.Polygon)
			}
		}
	}
	return nil
}

func checkShapes(lambda geometry.Lambda, c flexibility.Component) error {
	most := 6
	if lambda == 3 {
		most = 3
	}
	for _, region := range c.SteinerRegions {
		if len(region) > most {
			return fmt.Errorf("the region %v has more than %d vertices", region, most)
		}
	}
	for _, region := range slices.Concat(c.SteinerRegions, c.EdgeRegions) {
		for i := 0; i < len(region) && len(region) > 2; i++ {
			a, b, c := region[i], region[(i+1)%len(region)], region[(i+2)%len(region)]
			if b.Sub(a).Cross(c.Sub(b)) <= 0 {
				return fmt.Errorf("the region %v does not turn left at %v", region, b)
			}
		}
	}
	if math.Abs(c.Area-c.Polygon.Area()) > tolerance {
		return fmt.Errorf("area is %g, want %g", c.Area, c.Polygon.Area())
	}
	return nil
}

// checkAgainstOracle takes a full tree that is shortest for its topology.
func checkAgainstOracle(random *rand.Rand, lambda geometry.Lambda, tree steiner.Tree) error {
	o, c := newOracle(lambda, tree), flexibility.Components(lambda, tree)[0]
	if got := length(lambda, tree); math.Abs(got-o.length) > tolerance {
		return fmt.Errorf("the tree is %g long, but could be %g", got, o.length)
	}
	// A tree within rounding of losing an edge may be taken either way.
	if shortest := o.shortestEdge(); c.Pinned && shortest > tolerance || !c.Pinned && shortest < 1e-12 {
		return fmt.Errorf("pinned is %t, and an edge can shrink to %g", c.Pinned, shortest)
	}
	if c.Pinned {
		return checkReached(random, o, c)
	}
	return errors.Join(checkShapes(lambda, c), checkRegions(o, c), checkSamplesInside(random, o, c), checkReached(random, o, c))
}

func TestPolygonsAndRegionsMatchTheLinearProgram(t *testing.T) {
	forEachLambda(t, func(t *testing.T, lambda geometry.Lambda) {
		rapid.Check(t, func(t *rapid.T) {
			random, terminals := seeded(rapid.Uint64().Draw(t, "seed")), rapid.IntRange(3, 7).Draw(t, "terminals")
			tree := grownTree(random, lambda, terminals, random.Float64())
			if rapid.Bool().Draw(t, "on a grid") {
				tree = solvedTree(random, lambda, terminals)
			}
			require.NoError(t, checkAgainstOracle(random, lambda, tree), "%v", tree)
		})
	})
}

// movableTrees returns fulsome trees in which some Steiner point can move.
func movableTrees(lambda geometry.Lambda, count int) []steiner.Tree {
	var trees []steiner.Tree
	for random := seeded(7); len(trees) < count; {
		tree := grownTree(random, lambda, 4+random.IntN(3), 0.5)
		regions := flexibility.Components(lambda, tree)[0].SteinerRegions
		if slices.ContainsFunc(regions, func(p geometry.Polygon) bool { return len(p) > 1 }) {
			trees = append(trees, tree)
		}
	}
	return trees
}

func TestTheOracleRejectsTheEdgesParallelograms(t *testing.T) {
	forEachLambda(t, func(t *testing.T, lambda geometry.Lambda) {
		for _, tree := range movableTrees(lambda, 10) {
			o, random := newOracle(lambda, tree), seeded(1)
			require.NoError(t, checkAgainstOracle(random, lambda, tree))
			parallelograms := flexibility.PinnedComponent(lambda, tree)
			assert.NoError(t, checkReached(random, o, parallelograms))
			assert.Error(t, checkRegions(o, parallelograms))
			assert.Error(t, checkSamplesInside(random, o, parallelograms))
		}
	})
}

func TestZeroShiftsKeepTheAmountsOfWireAndThePolygon(t *testing.T) {
	forEachLambda(t, func(t *testing.T, lambda geometry.Lambda) {
		for _, tree := range movableTrees(lambda, 20) {
			o, random := newOracle(lambda, tree), seeded(1)
			want := flexibility.Components(lambda, tree)[0]
			for range samples {
				shifted := sampleTree(random, o)
				assert.InDeltaSlice(t, flexibility.ExclusiveWire(lambda, tree), flexibility.ExclusiveWire(lambda, shifted), tolerance)
				got := flexibility.Components(lambda, shifted)[0]
				assert.InDelta(t, want.Area, got.Area, tolerance)
				assert.Len(t, got.Polygon, len(want.Polygon))
			}
		}
	})
}

func TestRegionsTakeEveryShapeUpToAHexagon(t *testing.T) {
	seen := map[int]bool{}
	for random, i := seeded(3), 0; i < 3000; i++ {
		for _, region := range flexibility.Components(6, grownTree(random, 6, 3+i%3, 0.8))[0].SteinerRegions {
			seen[len(region)] = true
		}
	}
	for _, vertices := range []int{1, 3, 4, 5, 6} {
		assert.True(t, seen[vertices], "%d vertices", vertices)
	}
}
