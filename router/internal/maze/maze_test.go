package maze

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/geometry"
	"lambdaroute/patternroute"
)

const size = 7

// scene is a small die with random costs, and a net routed as a chain.
type scene struct {
	graph  *Graph
	worker *Worker
	costs  []int32
	pins   []circuit.Pin
	tree   Tree
}

func drawScene(t *rapid.T, a circuit.Architecture, pins int) *scene {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: size, Rows: size, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(1, 1)}
	m, err := congestion.New(c, a)
	require.NoError(t, err)
	s := &scene{graph: NewGraph(m, float64(rapid.IntRange(0, 2).Draw(t, "via cost"))), costs: make([]int32, len(m.Capacity))}
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "costs"), 0))
	for i := range s.costs {
		// Whole tiles are coarser than the queue's buckets, so searches are exact.
		s.costs[i] = Unit * []int32{0, 0, 1, 3, 100}[random.IntN(5)]
	}
	s.worker = NewWorker(s.graph, s.costs)
	var route circuit.Route
	for i, tile := range rapid.SliceOfNDistinct(rapid.IntRange(0, size*size-1), pins, pins, rapid.ID).Draw(t, "tiles") {
		s.pins = append(s.pins, circuit.Pin{At: centre(tile%size, tile/size), Layer: rapid.IntRange(1, len(m.Layers)).Draw(t, "layer")})
		if i > 0 {
			route = patternroute.AppendShortest(route, &m.Lattice, s.pins[i-1].At, s.pins[i].At)
		}
	}
	s.tree.Set(s.worker.Import(route, s.pins))
	return s
}

func (s *scene) cost(t *Tree) int64 { return t.Base() + t.Price(s.costs) }

func (s *scene) improved() *Tree {
	if better := s.worker.Improve(&s.tree, Limits{Margin: size, MinGain: 1, Junctions: true}); better != nil {
		return better
	}
	return &s.tree
}

// slowDistances relaxes every rectilinear step and via until nothing changes.
func (s *scene) slowDistances(from circuit.Pin) []int64 {
	m, planes := s.graph.tracks, s.graph.planes
	distances := slices.Repeat([]int64{math.MaxInt32}, size*size*planes)
	distances[(int(from.At.Y)*size+int(from.At.X))*planes+s.graph.planeOf(from.Layer)] = 0
	for changed := true; changed; {
		changed = false
		relax := func(a, b int, cost int64) {
			if far := max(distances[a], distances[b]); min(distances[a], distances[b])+cost < far {
				distances[a], distances[b], changed = min(distances[a], distances[b]+cost), min(distances[b], distances[a]+cost), true
			}
		}
		for layer := 1; layer <= len(m.Layers); layer++ {
			plane := s.graph.planeOf(layer)
			for side, slot := range m.Slots(layer) {
				relax((side.Y*size+side.X)*planes+plane, (side.Beyond().Y*size+side.Beyond().X)*planes+plane, Unit+int64(s.costs[slot]))
			}
			for tile := 0; tile < size*size && plane > 0; tile++ {
				relax(tile*planes+plane, tile*planes+plane-1, s.graph.via)
			}
		}
	}
	return distances
}

func TestImproveFindsTheCheapestTreeOnTwoOrThreePins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawScene(t, circuit.Architecture{Lambda: 2, Layers: rapid.IntRange(2, 5).Draw(t, "layers")}, rapid.IntRange(2, 3).Draw(t, "pins"))
		sums := make([]int64, size*size*s.graph.planes)
		for _, pin := range s.pins {
			for v, distance := range s.slowDistances(pin) {
				sums[v] += distance
			}
		}
		for range 2 {
			s.tree.Set(s.improved())
		}
		// Free vias cost a trifle on a stack, which is finer than a bucket.
		require.InDelta(t, slices.Min(sums), s.cost(&s.tree), 1<<bucketShift)
	})
}

func TestImproveKeepsALegalTreeOnAllPinsInEveryLambda(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lambda := rapid.IntRange(2, 12).Draw(t, "lambda")
		s := drawScene(t, circuit.Architecture{Lambda: geometry.Lambda(lambda), Layers: lambda + rapid.IntRange(0, 1).Draw(t, "more")}, rapid.IntRange(2, 8).Draw(t, "pins"))
		tree := s.improved()
		require.LessOrEqual(t, s.cost(tree), s.cost(&s.tree))

		m, price := s.graph.tracks, int64(0)
		route := s.worker.AppendWires(nil, tree)
		ends := []geometry.Point{route[0].From}
		for _, w := range route {
			require.Contains(t, ends, w.From, "wires come depth first")
			require.InDelta(t, 0, w.To.Sub(w.From).Cross(m.Lambda.Direction(m.Layers[w.Layer-1].Orientations[0])), 1e-9)
			for _, slot := range m.AppendSlots(nil, w) {
				price += int64(s.costs[slot])
			}
			ends = append(ends, w.To)
		}
		for _, pin := range s.pins {
			require.Contains(t, ends, pin.At)
		}
		require.LessOrEqual(t, price, tree.Price(s.costs))
	})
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
