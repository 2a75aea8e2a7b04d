package patternroute_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/patternroute"
	"lambdaroute/steiner"
)

const bendCost = 3

// scene is a die with random costs.
type scene struct {
	*congestion.Map
	costs []int32
}

func drawScene(t *rapid.T, lambda, columns, rows int) scene {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: columns, Rows: rows, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(1, 1)}
	m, err := congestion.New(c, circuit.Architecture{Lambda: geometry.Lambda(lambda)})
	require.NoError(t, err)
	s, random := scene{m, make([]int32, len(m.Capacity))}, rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "costs"), 0))
	for i := range s.costs {
		s.costs[i] = random.Int32N(20)
	}
	return s
}

func (s scene) drawTile(t *rapid.T) geometry.Point {
	return geometry.Point{X: float64(rapid.IntRange(0, s.Columns-1).Draw(t, "x")), Y: float64(rapid.IntRange(0, s.Rows-1).Draw(t, "y"))}
}

var toCentre = geometry.Point{X: 0.5, Y: 0.5}

func (s scene) price(route circuit.Route) (price int64) {
	for _, w := range route {
		for _, slot := range s.AppendSlots(nil, w) {
			price += int64(s.costs[slot])
		}
	}
	return price
}

// legalLength requires wires inside the die and on their orientations' layers.
func (s scene) legalLength(t *rapid.T, route circuit.Route) (length float64) {
	for _, w := range route {
		require.True(t, s.Holds(w.From) && s.Holds(w.To), "%v leaves the die", w)
		require.InDelta(t, 0, w.To.Sub(w.From).Cross(s.Lambda.Direction(w.Layer-1)), 1e-9)
		length += w.To.Sub(w.From).Norm()
	}
	return length
}

func (s scene) drawTree(t *rapid.T, pins int) (steiner.Tree, []flexibility.Component) {
	var points []geometry.Point
	for range pins {
		points = append(points, s.drawTile(t))
	}
	solver, err := steiner.NewSolver(s.Lambda)
	require.NoError(t, err)
	tree, err := solver.Tree(context.Background(), points)
	require.NoError(t, err)
	return tree, flexibility.Components(s.Lambda, tree)
}

// slowRectilinear tries every path of up to two bends.
func (s scene) slowRectilinear(p, q geometry.Point, bend int64) int64 {
	best := int64(math.MaxInt64)
	try := func(corners ...geometry.Point) {
		corners = slices.Compact(corners)
		var route circuit.Route
		for i := 1; i < len(corners); i++ {
			route = append(route, circuit.Wire{From: corners[i-1], To: corners[i], Layer: s.Orientation(corners[i-1], corners[i]) + 1})
		}
		best = min(best, s.price(route)+bend*int64(max(len(route)-1, 0)))
	}
	for x := min(p.X, q.X); x <= max(p.X, q.X); x++ {
		try(p, geometry.Point{X: x, Y: p.Y}, geometry.Point{X: x, Y: q.Y}, q)
	}
	for y := min(p.Y, q.Y); y <= max(p.Y, q.Y); y++ {
		try(p, geometry.Point{X: p.X, Y: y}, geometry.Point{X: q.X, Y: y}, q)
	}
	return best
}

func TestConnectFindsTheCheapestRectilinearZ(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, 2, 9, 7)
		p, q := s.drawTile(t).Add(toCentre), s.drawTile(t).Add(toCentre)
		route, cost := patternroute.NewRouter(s.Map, patternroute.Shapes{BendCost: bendCost}).Connect(nil, p, q, s.costs)
		require.Equal(t, s.slowRectilinear(p, q, bendCost), cost)
		require.Equal(t, cost, s.price(route)+bendCost*int64(max(len(route)-1, 0)))
	})
}

func TestConnectStaysInsideANarrowDie(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, rapid.IntRange(2, 12).Draw(t, "lambda"), rapid.IntRange(1, 3).Draw(t, "columns"), 30)
		p, q := s.drawTile(t).Add(toCentre), s.drawTile(t).Add(toCentre)
		route, cost := patternroute.NewRouter(s.Map, patternroute.Shapes{OnlyL: rapid.Bool().Draw(t, "only L")}).Connect(nil, p, q, s.costs)
		require.InDelta(t, s.Distance(p, q), s.legalLength(t, route), 1e-9)
		require.Equal(t, s.price(route), cost)
	})
}

func TestEmbedAddsNoLengthAndNeverLosesByFreedom(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, rapid.IntRange(2, 12).Draw(t, "lambda"), 14, 14)
		tree, components := s.drawTree(t, rapid.IntRange(2, 9).Draw(t, "pins"))
		planner, router := patternroute.NewPlanner(&s.Lattice), patternroute.NewRouter(s.Map, patternroute.Shapes{})
		free, fixed := planner.Plan(tree, components), planner.Plan(tree, nil)
		route := router.Embed(nil, &free, toCentre, s.costs)
		require.InDelta(t, tree.Length, s.legalLength(t, route), 1e-8)
		require.LessOrEqual(t, s.price(route), s.price(router.Embed(nil, &fixed, toCentre, s.costs)))
	})
}

func TestEmbedMatchesTryingEveryPlaceForTheSteinerPoints(t *testing.T) {
	const size = 6
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, 2, size, size)
		tree, components := s.drawTree(t, 4)
		// Few draws are free enough, so look on for one with two Steiner points.
		for tries := 0; tries < 20 && len(tree.Points) < 6; tries++ {
			tree, components = s.drawTree(t, 4)
		}
		plan := patternroute.NewPlanner(&s.Lattice).Plan(tree, components)
		got := s.price(patternroute.NewRouter(s.Map, patternroute.Shapes{}).Embed(nil, &plan, toCentre, s.costs))

		want, points := int64(math.MaxInt64), slices.Clone(tree.Points)
		for places := range int(math.Pow(size*size, float64(len(points)-tree.Terminals))) {
			for i := tree.Terminals; i < len(points); i, places = i+1, places/(size*size) {
				points[i] = geometry.Point{X: float64(places % size), Y: float64(places / size % size)}
			}
			length, cost := 0.0, int64(0)
			for _, e := range tree.Edges {
				length += s.Distance(points[e.A], points[e.B])
			}
			if length == tree.Length {
				for _, e := range tree.Edges {
					cost += s.slowRectilinear(points[e.A].Add(toCentre), points[e.B].Add(toCentre), 0)
				}
				want = min(want, cost)
			}
		}
		require.Equal(t, want, got)
	})
}
