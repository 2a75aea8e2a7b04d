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
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/scene"
	"lambdaroute/router/internal/tree"
)

const size = scene.Size

func drawScene(t *rapid.T, a circuit.Architecture, rule circuit.ViaRule, pins int) *scene.Scene {
	s := scene.New(t, a, rule, float64(rapid.IntRange(0, 2).Draw(t, "via cost")))
	// Whole tiles are coarser than the queue's buckets, so searches are exact.
	s.DrawCosts(t, 0, 0, 1, 3, 100)
	s.DrawNet(t, pins)
	return s
}

func newWorker(s *scene.Scene) *Worker { return NewWorker(NewGraph(s.Store, s.Vias), s.Gauge, nil) }

func improved(s *scene.Scene, pins *tree.Pins, limits Limits) tree.Tree {
	limits.Margin, limits.MinGain = size, 1
	if better, found := newWorker(s).Improve(nil, s.Tree, pins, limits); found {
		return better
	}
	return s.Tree
}

// slowDistances relaxes every rectilinear step and via until nothing changes. The
// result is by tile and layer. It takes only the steps that allowed accepts.
func slowDistances(s *scene.Scene, from circuit.Pin, allowed func(from, to circuit.Tile) bool) []int64 {
	layers := len(s.Layers)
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
			for side, slot := range s.Slots(layer) {
				relax(side.Tile, layer, side.Beyond(), layer, resource.Unit+s.Plain(int32(slot)))
				relax(side.Beyond(), layer, side.Tile, layer, resource.Unit+s.Plain(int32(slot)))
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
		sums := make([]int64, size*size*len(s.Layers))
		for _, pin := range s.Pins.Places {
			for v, distance := range slowDistances(s, pin, anyStep) {
				sums[v] += distance
			}
		}
		for range 3 {
			s.Tree = improved(s, nil, Limits{Junctions: true})
		}
		// Free vias cost a trifle on a stack, which is finer than a bucket.
		require.InDelta(t, slices.Min(sums), s.Cost(s.Tree), 1<<bucketShift)
	})
}

func TestASweepFindsTheCheapestPathThatNeverTurnsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, circuit.Architecture{Lambda: 2}, circuit.ViasTakeNothing, 2)
		from, to := s.Pins.Places[0], s.Pins.Places[1]
		v, goal := to.At.Sub(from.At), (int(to.At.Y)*size+int(to.At.X))*len(s.Layers)+to.Layer-1
		onwards := func(a, b circuit.Tile) bool {
			if math.Abs(v.Y) > math.Abs(v.X) {
				return float64(b.Y-a.Y)*v.Y >= 0
			}
			return float64(b.X-a.X)*v.X >= 0
		}
		got := s.Cost(improved(s, nil, Limits{Quick: true}))
		require.LessOrEqual(t, got, slowDistances(s, from, onwards)[goal]+1<<bucketShift)
		require.GreaterOrEqual(t, got, slowDistances(s, from, anyStep)[goal])
	})
}

func TestImproveKeepsALegalTreeOnAllPinsInEveryLambda(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lambda := max(rapid.IntRange(-4, 12).Draw(t, "lambda"), 2)
		a := circuit.Architecture{Lambda: geometry.Lambda(lambda), Layers: lambda + rapid.IntRange(0, 3).Draw(t, "more"), Model: circuit.Model(rapid.IntRange(0, 1).Draw(t, "model"))}
		s := drawScene(t, a, circuit.ViaRule(rapid.IntRange(0, 2).Draw(t, "via rule")), rapid.IntRange(2, 8).Draw(t, "pins"))
		got := improved(s, nil, Limits{Quick: rapid.Bool().Draw(t, "quick"), Junctions: true, Tidy: true})
		s.RequireLegal(t, got)
		if lambda == 2 && s.ViaRule == circuit.ViasTakeNothing && s.Vias.Cost == 0 {
			require.LessOrEqual(t, s.Cost(got), s.Cost(s.Tree))
		}
	})
}

func pin(x, y, layer int) circuit.Pin { return circuit.Pin{At: resource.Centre(x, y), Layer: layer} }

func TestStraighteningFindsTheShortestTreeOffTheTileCentres(t *testing.T) {
	s := scene.New(t, circuit.Architecture{Lambda: 3}, circuit.ViasTakeNothing, 0)
	s.Chain(pin(0, 1, 1), pin(6, 1, 1), pin(3, 6, 1))
	// The Steiner point is on the base, and 5 rows are 5/sin 60° long.
	assert.InDelta(t, 6+10/math.Sqrt(3), float64(s.Cost(improved(s, nil, Limits{Junctions: true})))/resource.Unit, 0.21)
	s.Chain(pin(1, 0, 1), pin(0, 3, 1), pin(4, 6, 1))
	s.Pins.Places = slices.Delete(s.Pins.Places, 1, 2)
	s.Tree = new(tree.Builder).FromRoute(nil, s.Tree.AppendWires(nil), &s.Pins)
	assert.InDelta(t, s.Distance(s.Pins.Places[0].At, s.Pins.Places[1].At), float64(s.Cost(improved(s, nil, Limits{})))/resource.Unit, 1e-3)
}

func TestALonePinMovesToAPlaceThatIsCheaperToReach(t *testing.T) {
	for _, quick := range []bool{false, true} {
		s := scene.New(t, circuit.Architecture{Lambda: 2}, circuit.ViasTakeNothing, 1)
		s.Chain(pin(0, 0, 1), pin(5, 0, 1))
		pins := &tree.Pins{Places: []circuit.Pin{pin(0, 0, 1), pin(5, 0, 1), pin(3, 0, 1)}, Ends: []int32{1, 3}}
		assert.EqualValues(t, 3*resource.Unit, s.Cost(improved(s, pins, Limits{Quick: quick})))
	}
}

func TestAViaStackAvoidsALayerThatIsDearToPass(t *testing.T) {
	for _, quick := range []bool{false, true} {
		s := scene.New(t, circuit.Architecture{Lambda: 2, Layers: 3}, circuit.ViasTakePassedLayers, 1)
		for side, slot := range s.Slots(2) {
			if side.X != 3 {
				s.SetHistory(slot, 9)
			}
		}
		s.Refresh()
		s.Chain(pin(0, 3, 1), pin(6, 3, 3))
		assert.EqualValues(t, (6+2)*resource.Unit, s.Cost(improved(s, nil, Limits{Quick: quick})), "the vias are in column 3")
	}
}

func TestQueuePopsInOrderOfBuckets(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		keys := rapid.SliceOfN(rapid.Int64Range(0, 1<<24), 1, 200).Draw(t, "keys")
		var q queue
		q.reset()
		for i, key := range keys {
			q.push(vertex{x: int16(i)}, key)
		}
		for _, want := range slices.Sorted(slices.Values(keys)) {
			v, ceiling, ok := q.pop()
			require.True(t, ok)
			require.InDelta(t, want, keys[v.x], 1<<bucketShift)
			require.Less(t, keys[v.x], ceiling)
		}
		_, _, ok := q.pop()
		require.False(t, ok)
	})
}
