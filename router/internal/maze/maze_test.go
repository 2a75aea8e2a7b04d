package maze

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/scene"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
	"lambdaroute/steiner"
)

const size = scene.Size

func drawScene(t *rapid.T, a circuit.Architecture, rule circuit.ViaRule, pins int) *scene.Scene {
	s := scene.New(t, a, rule, float64(rapid.IntRange(0, 2).Draw(t, "via cost")))
	// Whole tiles are coarser than the queue's buckets, so searches are exact.
	s.DrawCosts(t, 0, 0, 1, 3, 100)
	s.DrawNet(t, pins)
	return s
}

// queueGrain is how far from the cheapest a path of the grid's A* may be.
const queueGrain = resource.Unit / 64

func newWorker(s *scene.Scene) *Worker {
	g := graph.New(s.Costs, s.Vias)
	if g.Refresh(parallel.NewTeam(1)); g.HasHalves() {
		g.StoreHalves(parallel.NewTeam(1))
	}
	return NewWorker(g, s.Gauge, &tuning.For(tuning.Case{}).Samplings, func() bool { return false })
}

func improved(s *scene.Scene, pins *tree.Pins, limits Limits) tree.Tree {
	limits.Margin, limits.MinGain = size, 1
	if better, found := newWorker(s).Improve(nil, s.Bill(), pins, limits); found {
		return better
	}
	return s.Tree
}

// slowDistances relaxes every rectilinear step and via until nothing changes. The
// result is by tile and layer. It takes only the steps that allowed accepts.
func slowDistances(s *scene.Scene, from circuit.Pin, allowed func(from, to circuit.Tile) bool) []int64 {
	layers := len(s.Store.Layers)
	index := func(t circuit.Tile, layer int) int { return (t.Y*size+t.X)*layers + layer - 1 }
	distances := slices.Repeat([]int64{math.MaxInt32}, size*size*layers)
	distances[index(resource.TileAt(from.At), from.Layer)] = 0
	for changed := true; changed; {
		changed = false
		relax := func(a circuit.Tile, aLayer int, b circuit.Tile, bLayer int, cost int64) {
			if through := distances[index(a, aLayer)] + cost; through < distances[index(b, bLayer)] && allowed(a, b) {
				distances[index(b, bLayer)], changed = through, true
			}
		}
		for layer := 1; layer <= layers; layer++ {
			for side, slot := range s.Store.Slots(layer) {
				relax(side.Tile, layer, side.Beyond(), layer, resource.Unit+s.View.Plain(int32(slot)))
				relax(side.Beyond(), layer, side.Tile, layer, resource.Unit+s.View.Plain(int32(slot)))
			}
			for i := 0; i < size*size && layer > 1; i++ {
				tile := circuit.Tile{X: i % size, Y: i / size}
				relax(tile, layer, tile, layer-1, s.Vias.Cost)
				relax(tile, layer-1, tile, layer, s.Vias.Cost)
			}
		}
	}
	return distances
}

func anyStep(_, _ circuit.Tile) bool { return true }

func TestImproveFindsTheCheapestTreeOnTwoOrThreePins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, circuit.Architecture{Lambda: 2, Layers: rapid.IntRange(2, 5).Draw(t, "layers")}, circuit.ViasTakeNothing, rapid.IntRange(2, 3).Draw(t, "pins"))
		sums := make([]int64, size*size*len(s.Store.Layers))
		for _, pin := range s.Pins.Places {
			for v, distance := range slowDistances(s, pin, anyStep) {
				sums[v] += distance
			}
		}
		for range 3 {
			s.Tree = improved(s, nil, Limits{Care: ripup.Thorough, Junctions: true})
		}
		// Free vias cost a trifle on a stack, which is finer than a bucket.
		require.InDelta(t, slices.Min(sums), s.Cost(s.Tree), queueGrain)
	})
}

func TestASweepFindsTheCheapestPathThatNeverTurnsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, circuit.Architecture{Lambda: 2}, circuit.ViasTakeNothing, 2)
		from, to := s.Pins.Places[0], s.Pins.Places[1]
		v, goal := to.At.Sub(from.At), (int(to.At.Y)*size+int(to.At.X))*len(s.Store.Layers)+to.Layer-1
		onwards := func(a, b circuit.Tile) bool {
			if math.Abs(v.Y) > math.Abs(v.X) {
				return float64(b.Y-a.Y)*v.Y >= 0
			}
			return float64(b.X-a.X)*v.X >= 0
		}
		got := s.Cost(improved(s, nil, Limits{}))
		require.LessOrEqual(t, got, slowDistances(s, from, onwards)[goal]+queueGrain)
		require.GreaterOrEqual(t, got, slowDistances(s, from, anyStep)[goal])
	})
}

func TestImproveKeepsALegalTreeThatIsNeverDearer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := scene.DrawShaped(t, 2, circuit.Model(rapid.IntRange(0, 1).Draw(t, "model")), circuit.ViaRule(rapid.IntRange(0, 2).Draw(t, "via rule")))
		s.DrawCosts(t, 0, 0, 1, 3, 100)
		s.DrawNet(t, rapid.IntRange(2, 8).Draw(t, "pins"))
		got := improved(s, nil, Limits{
			Care: ripup.Care(rapid.IntRange(0, 2).Draw(t, "care")), Draw: rapid.Uint32().Draw(t, "draw"),
			Junctions: rapid.Bool().Draw(t, "junctions"), Tidy: rapid.Bool().Draw(t, "tidy"),
		})
		s.RequireLegal(t, got)
		if s.Store.Lambda == 2 && s.Store.ViaRule == circuit.ViasTakeNothing && s.Vias.Cost == 0 && s.Store.Shape.X == s.Store.Shape.Y {
			require.LessOrEqual(t, s.Cost(got), s.Cost(s.Tree))
		}
		// Each wire's cost is rounded.
		require.LessOrEqual(t, s.Cost(got), s.Cost(s.Tree)+int64(4*len(got)))
	})
}

func pin(x, y, layer int) circuit.Pin { return circuit.Pin{At: resource.Centre(x, y), Layer: layer} }

func TestAJunctionMovesOffTheTileCentres(t *testing.T) {
	s := scene.New(t, circuit.Architecture{Lambda: 3}, circuit.ViasTakeNothing, 0)
	s.Chain(pin(0, 1, 1), pin(3, 6, 1), pin(6, 1, 1))
	for range 3 {
		s.Tree = improved(s, nil, Limits{Care: ripup.Thorough, Junctions: true})
	}
	solver, err := steiner.NewSolver(3)
	require.NoError(t, err)
	shortest, err := solver.Tree(t.Context(), []geometry.Point{s.Pins.Places[0].At, s.Pins.Places[1].At, s.Pins.Places[2].At})
	require.NoError(t, err)
	assert.InDelta(t, shortest.Length, float64(s.Cost(s.Tree))/resource.Unit, 0.01)
}

func TestTidyingTakesTheBendsOutOfAStaircase(t *testing.T) {
	for _, lambda := range []geometry.Lambda{2, 3, 4} {
		s := scene.New(t, circuit.Architecture{Lambda: lambda}, circuit.ViasTakeNothing, 0)
		s.Chain(pin(0, 0, 1), pin(3, 1, 1), pin(6, 2, 1))
		s.Pins.Places = slices.Delete(s.Pins.Places, 1, 2)
		s.Tree = new(tree.Builder).FromRoute(nil, s.Tree.AppendWires(nil), &s.Pins)
		require.Len(t, improved(s, nil, Limits{}), 5, "λ = %d: it is no dearer than an L", lambda)
		assert.Len(t, improved(s, nil, Limits{Tidy: true}), 3, "λ = %d", lambda)
	}
}

func TestALonePinMovesToAPlaceThatIsCheaperToReach(t *testing.T) {
	for _, care := range []ripup.Care{ripup.Onward, ripup.Thorough} {
		s := scene.New(t, circuit.Architecture{Lambda: 2}, circuit.ViasTakeNothing, 1)
		s.Chain(pin(0, 0, 1), pin(5, 0, 1))
		pins := &tree.Pins{Places: []circuit.Pin{pin(0, 0, 1), pin(5, 0, 1), pin(3, 0, 1)}, Ends: []int32{1, 3}}
		assert.EqualValues(t, 3*resource.Unit, s.Cost(improved(s, pins, Limits{Care: care})))
	}
}

func TestAViaStackAvoidsALayerThatIsDearToPass(t *testing.T) {
	for _, care := range []ripup.Care{ripup.Onward, ripup.Thorough} {
		s := scene.New(t, circuit.Architecture{Lambda: 2, Layers: 3}, circuit.ViasTakePassedLayers, 1)
		for side, slot := range s.Store.Slots(2) {
			if side.X != 3 {
				s.Store.SetHistory(slot, 9)
			}
		}
		s.Refresh()
		s.Chain(pin(0, 3, 1), pin(6, 3, 3))
		assert.EqualValues(t, (6+2)*resource.Unit, s.Cost(improved(s, nil, Limits{Care: care})), "the vias are in column 3")
	}
}

func TestOnlyTheSectionOnAnOverfullSlotMoves(t *testing.T) {
	// The path goes round three sides of the die, and overflows on the first. That is too dear for a sweep.
	s := scene.New(t, circuit.Architecture{Lambda: 4}, circuit.ViasTakeNothing, 0)
	s.Chain(pin(0, 0, 1), pin(6, 0, 1), pin(6, 6, 1), pin(0, 6, 1))
	route := s.Tree.AppendWires(nil)
	s.Pins.Places = []circuit.Pin{pin(0, 0, 1), pin(0, 6, 1)}
	s.Tree = new(tree.Builder).FromRoute(nil, route, &s.Pins)
	full := int32(s.Store.Slot(s.Store.SideIndex(circuit.Side{Tile: circuit.Tile{X: 2}}), 1))
	s.Costs.Add(resource.Charge{Slot: full, Amount: 2 * s.Store.Capacity(int(full))})
	s.Refresh()
	for share, tiles := range map[float64]float64{0: 6, 1: 18} {
		w := newWorker(s)
		w.samplings.SectionShare, w.samplings.SectionLength = share, 3
		got, found := w.Improve(nil, s.Bill(), nil, Limits{Margin: 1, MinGain: 8, MarkedOnly: true})
		require.True(t, found)
		assert.InDelta(t, tiles, float64(s.Cost(got))/resource.Unit, 1, "section share %v", share)
	}
}

func TestAtLambda4AWireLeavesADearRowByHalfATile(t *testing.T) {
	s := scene.New(t, circuit.Architecture{Lambda: 4}, circuit.ViasTakeNothing, 0)
	for side, slot := range s.Store.Slots(1) {
		if side.Y == 3 {
			s.Store.SetHistory(slot, 1)
		}
	}
	s.Refresh()
	s.Chain(pin(0, 3, 1), pin(6, 3, 1))
	assert.InDelta(t, 5+math.Sqrt2, float64(s.Cost(improved(s, nil, Limits{})))/resource.Unit, 0.01)
}

func TestTheExactSearchTakesALargeNetPieceByPiece(t *testing.T) {
	improved := 0
	rapid.Check(t, func(t *rapid.T) {
		s := scene.New(t, circuit.Architecture{Lambda: 2, Layers: 4}, circuit.ViasTakeNothing, 1)
		s.DrawCosts(t, 0, 0, 1, 3)
		s.DrawNet(t, 16)
		w := NewWorker(graph.New(s.Costs, s.Vias), s.Gauge, &tuning.For(tuning.Case{}).Samplings, func() bool { return false })
		limits := Limits{MinGain: 1, Draw: rapid.Uint32().Draw(t, "draw")}
		if better, found := w.Cheapest(t.Context(), nil, s.Tree, 0, limits); found {
			s.RequireLegal(t, better)
			if s.Cost(better) < s.Cost(s.Tree) {
				improved++
			}
		}
	})
	require.Greater(t, improved, 80)
}
