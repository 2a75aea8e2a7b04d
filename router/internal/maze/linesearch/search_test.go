package linesearch

import (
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
	"lambdaroute/router/internal/maze/gridsearch"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/scene"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

func never() bool { return false }

// trial is a search for a scene's net, with one key path ripped up, or two that meet.
type trial struct {
	*scene.Scene
	graph  *graph.Graph
	search *Search
	ripUp  ripup.RipUp
	query  ripup.Query
	star   ripup.Star
}

func newTrial(s *scene.Scene, care ripup.Care, paths int) *trial {
	r := &trial{Scene: s, graph: graph.New(s.Costs, s.Vias), ripUp: ripup.RipUp{Mesh: new(tree.Mesh), Bill: s.Bill()}}
	r.graph.Refresh(parallel.NewTeam(1))
	r.search = New(r.graph, s.Gauge, never)
	m := r.ripUp.Mesh
	m.Load(s.Tree)
	hub := int32(slices.IndexFunc(m.Nodes, func(n tree.MeshNode) bool { return n.IsKey() && int(n.Degree) >= paths }))
	r.ripUp.Take(ripup.Paths{Hub: hub, First: [3]tree.End{m.Nodes[hub].First, m.Next(m.Nodes[hub].First)}, Count: paths})
	r.ripUp.Measure(s.Gauge)
	r.query = ripup.Query{
		Window: r.ripUp.Box.Widened(scene.Size, &s.Store.Lattice), Margin: scene.Size, Bound: r.ripUp.Cost + resource.Unit,
		Care: care, Lines: tuning.Lines{Pitch: 1, Most: 2 * scene.Size, Slide: 2 * scene.Size, Hope: 1},
	}
	return r
}

func (r *trial) join() bool { return r.search.Join(&r.star, &r.ripUp, &r.query) }

// slowCosts relaxes every wire and every via stack between the search's vertices until nothing changes.
func slowCosts(s *Search, from *subtree) []int64 {
	costs := slices.Repeat([]int64{unreached.cost()}, len(s.vertices))
	for i := range from.contacts {
		c := &from.contacts[i]
		for v := s.stops[c.stop].first; v < s.stops[c.stop].end; v++ {
			costs[v] = s.entryCost(c, v)
		}
	}
	onLane := make([][]int, len(s.laneLayers))
	for v := range s.vertices {
		onLane[s.vertices[v].lane] = append(onLane[s.vertices[v].lane], v)
	}
	for changed := true; changed; {
		changed = false
		relax := func(a, b int, cost int64) {
			if costs[a]+cost < costs[b] || costs[b]+cost < costs[a] {
				costs[a], costs[b], changed = min(costs[a], costs[b]+cost), min(costs[b], costs[a]+cost), true
			}
		}
		for _, lane := range onLane {
			for _, a := range lane {
				for _, b := range lane {
					relax(a, b, max(s.vertices[a].sum-s.vertices[b].sum, s.vertices[b].sum-s.vertices[a].sum).cost())
				}
			}
		}
		for _, stop := range s.stops {
			for low := int(stop.first); low < int(stop.end); low++ {
				for high, cost := low+1, int64(0); high < int(stop.end); high++ {
					cost += int64(s.vertices[high].lift)
					relax(low, high, cost)
					if !s.isFlat {
						cost += int64(s.passing[high])
					}
				}
			}
		}
	}
	return costs
}

func TestPassesFindTheCheapestPathToEveryVertex(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := scene.DrawShaped(t, 2, circuit.Metal, circuit.ViaRule(rapid.IntRange(0, 2).Draw(t, "via rule")))
		s.DrawCosts(t, 0, 0, 1, 3, 10)
		s.DrawNet(t, rapid.IntRange(2, 4).Draw(t, "pins"))
		r := newTrial(s, ripup.Thorough, 1)
		r.query.Lines.Most = 4
		if !r.join() {
			return // The old wires may run beyond the outermost centres.
		}
		// Within a bucket, a path may go to and fro over the dearest slots.
		const trifles = resource.Unit / 2
		for v, want := range slowCosts(r.search, &r.search.subtrees[0]) {
			got := r.search.labels[0][v].cost()
			require.GreaterOrEqual(t, got, want)
			require.LessOrEqual(t, min(got, r.query.Bound), want+trifles)
		}
	})
}

func touchesItself(t tree.Tree) bool {
	points := []geometry.Point{t[0].At}
	for _, w := range t.AppendWires(nil) {
		for _, p := range tree.AppendStops(nil, w.From, w.To) {
			if slices.Contains(points, p) {
				return true
			}
			points = append(points, p)
		}
	}
	return false
}

func TestAtLambda2ItFindsWhatTheGridSearchFinds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := circuit.Architecture{Lambda: 2, Layers: rapid.IntRange(2, 5).Draw(t, "layers")}
		s := scene.New(t, a, circuit.ViasTakeNothing, float64(rapid.IntRange(0, 2).Draw(t, "via cost")))
		s.DrawCosts(t, 0, 0, 1, 3, 100)
		paths := rapid.IntRange(1, 2).Draw(t, "paths")
		s.DrawNet(t, rapid.IntRange(paths+1, 6).Draw(t, "pins"))
		if touchesItself(s.Tree) {
			return // The grid search would join the subtrees there, without a wire.
		}
		r := newTrial(s, ripup.Thorough, paths)
		r.query.Lines.Slide = 1000
		var onGrid ripup.Star
		found := gridsearch.New(r.graph, s.View, never).Join(&onGrid, &r.ripUp, &r.query)
		if !found && paths == 2 {
			return // A star's search counts a via twice where two legs share it, and may miss the bound so.
		}
		require.True(t, found)
		require.True(t, r.join())
		// Costs are whole tiles, apart from the trifles for bends and free vias.
		require.InDelta(t, onGrid.Cost(s.Gauge), r.star.Cost(s.Gauge), float64(resource.Unit/4+int64(paths-1)*s.Vias.Cost))
	})
}

func TestOnePassFindsAShortestPathBetweenAnyTwoPoints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := circuit.Architecture{Lambda: geometry.Lambda(rapid.IntRange(3, 12).Draw(t, "lambda"))}
		s := scene.NewShaped(t, a, circuit.ViasTakeNothing, 0, rapid.SampledFrom([]float64{1, 1.05, 0.8}).Draw(t, "height"))
		// Sevenths of a tile lie off the centres, and off the stored lines.
		point := func() circuit.Pin {
			at := func() float64 { return float64(rapid.IntRange(2*7, 5*7).Draw(t, "sevenths")) / 7 }
			return circuit.Pin{At: geometry.Point{X: at(), Y: at()}, Layer: 1}
		}
		from, to := point(), point()
		if s.Store.Distance(from.At, to.At) < 0.5 {
			return
		}
		s.Chain(from, to)
		r := newTrial(s, ripup.Onward, 1)
		if short := slices.ContainsFunc(s.Tree.AppendWires(nil), func(w circuit.Wire) bool { return s.Store.Length(w.From, w.To) < 0.1 }); !short {
			require.True(t, r.join())
			require.InDelta(t, resource.CostOf(s.Store.Distance(from.At, to.At)), r.star.Cost(s.Gauge), resource.Unit/bucketsPerTile)
		}
	})
}

func TestNoCheapPathLiesOutsideTheRegion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := scene.DrawShaped(t, 2, circuit.Metal, circuit.ViasTakeNothing)
		m := newMetric(graph.New(s.Costs, s.Vias))
		point := func() geometry.Point {
			return geometry.Point{X: rapid.Float64Range(0, 9).Draw(t, "x"), Y: rapid.Float64Range(0, 9).Draw(t, "y")}
		}
		from, by, to := point(), point(), point()
		var a, b hull
		m.startHull(&a, from)
		m.startHull(&b, to)
		require.InDelta(t, s.Store.Distance(from, to), m.gap(&a, &b), 1e-9)
		for k, f := range graph.New(s.Costs, s.Vias).Families {
			offset, _ := f.Locate(by)
			require.True(t, m.reach(k, &a, &b, s.Store.Distance(from, by)+s.Store.Distance(by, to)).widened(1e-7).holds(offset))
		}
	})
}

func pin(x, y int) circuit.Pin { return circuit.Pin{At: resource.Centre(x, y), Layer: 1} }

func TestAPathMayKeepTheSlotsThatItsOwnOldWiresFill(t *testing.T) {
	s := scene.New(t, circuit.Architecture{Lambda: 4}, circuit.ViasTakeNothing, 0)
	s.Chain(pin(1, 1), pin(5, 5))
	own := s.AppendCharges(nil, s.Tree, 0)
	for slot := range int32(s.Costs.Size()) {
		s.Costs.Add(resource.Charge{Slot: slot, Amount: s.Store.Capacity(int(slot))})
	}
	s.Refresh()
	s.View.RipUp(0, own)
	r := newTrial(s, ripup.Onward, 1)
	require.True(t, r.join())
	assert.InDelta(t, r.ripUp.Cost, r.star.Cost(s.Gauge), 4)
}

func TestAPathLeavesACrowdedSpotFromBehindOnlyIfItMayTurnBack(t *testing.T) {
	for care, found := range map[ripup.Care]bool{ripup.Onward: false, ripup.TurnsBack: true, ripup.Thorough: true} {
		s := scene.New(t, circuit.Architecture{Lambda: 4}, circuit.ViasTakeNothing, 0)
		// The first pin's tile can only be left to the west.
		for layer := 1; layer <= 4; layer++ {
			for side, slot := range s.Store.Slots(layer) {
				if start := (circuit.Tile{X: 2, Y: 3}); side.Tile == start || side.Beyond() == start && side.Facing == circuit.North {
					s.Store.SetHistory(slot, 100)
				}
			}
		}
		s.Refresh()
		s.Chain(pin(2, 3), pin(6, 3))
		r := newTrial(s, care, 1)
		r.query.Bound = 15 * resource.Unit
		assert.Equal(t, found, r.join(), "care %d", care)
	}
}

func TestAPathTurnsBackWhereOnlyTheAxesAreAtHand(t *testing.T) {
	s := scene.New(t, circuit.Architecture{Lambda: 4}, circuit.ViasTakeNothing, 0)
	for _, layer := range []int{1, 2, 4} {
		for side, slot := range s.Store.Slots(layer) {
			if layer != 1 || side.Y == 3 {
				s.Store.SetHistory(slot, 1000)
			}
		}
	}
	s.Refresh()
	s.Chain(pin(1, 3), pin(5, 3))
	r := newTrial(s, ripup.Onward, 1)
	r.query.Bound = 10 * resource.Unit
	require.True(t, r.join())
	assert.EqualValues(t, (4+2)*resource.Unit, r.star.Cost(s.Gauge))
}

func TestEveryOtherThoroughSearchGetsPastAnOldWireThatSeemsFree(t *testing.T) {
	s := scene.New(t, circuit.Architecture{Lambda: 3}, circuit.ViasTakeNothing, 0)
	// The slanted wire starts a sliver inside column 2, whose slanted layers are very dear.
	corner := geometry.Point{X: 2.994, Y: 1.5}
	for layer := 1; layer <= 3; layer++ {
		for side, slot := range s.Store.Slots(layer) {
			if layer > 1 && side.X <= 2 && side.Facing == circuit.North {
				s.Store.SetHistory(slot, 1000)
			} else if layer == 1 && side.Y < 3 {
				s.Store.SetHistory(slot, 2)
			}
		}
	}
	s.Refresh()
	top := corner.Add(s.Store.Lambda.Direction(1).Scale(2 / s.Store.Lambda.Direction(1).Y))
	s.Pins = tree.Pins{Places: []circuit.Pin{pin(1, 1), pin(5, 3)}}
	s.Tree = new(tree.Builder).FromRoute(nil, circuit.Route{
		{From: pin(1, 1).At, To: corner, Layer: 1}, {From: corner, To: top, Layer: 2}, {From: top, To: pin(5, 3).At, Layer: 1},
	}, &s.Pins)
	for draw, isCheaper := range map[uint32]bool{0: false, 1 << 31: true} {
		r := newTrial(s, ripup.Thorough, 1)
		r.query.Draw = draw
		require.True(t, r.join())
		assert.Equal(t, isCheaper, r.star.Cost(s.Gauge) < r.ripUp.Cost-resource.Unit, "draw %x", draw)
	}
}
