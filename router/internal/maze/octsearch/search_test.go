package octsearch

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
)

// rounding is how far a search's cost of a star on the scene may be from the true one.
const rounding = resource.Unit / 32

func newScene(t require.TestingT) *scene.Scene {
	return scene.New(t, circuit.Architecture{Lambda: 4}, circuit.ViasTakeNothing, 0)
}

// trial is a search of the whole die for a scene's net, with one key path ripped up, or two that meet.
type trial struct {
	*scene.Scene
	graph *graph.Graph
	ripUp ripup.RipUp
	query ripup.Query
	star  ripup.Star
}

func newTrial(s *scene.Scene, care ripup.Care, paths int) *trial {
	r := &trial{Scene: s, graph: graph.New(s.Costs, s.Vias), ripUp: ripup.RipUp{Mesh: new(tree.Mesh), Bill: s.Bill()}}
	r.graph.StoreHalves(parallel.NewTeam(1))
	m := r.ripUp.Mesh
	m.Load(s.Tree)
	hub := int32(slices.IndexFunc(m.Nodes, func(n tree.MeshNode) bool { return n.IsKey() && int(n.Degree) >= paths }))
	r.ripUp.Take(ripup.Paths{Hub: hub, First: [3]tree.End{m.Nodes[hub].First, m.Next(m.Nodes[hub].First)}, Count: paths})
	r.ripUp.Measure(s.Gauge)
	r.ripUp.Box = r.ripUp.Box.Widened(scene.Size, &s.Store.Lattice)
	r.query = ripup.Query{Margin: 1, Bound: Dearest, Care: care, Lines: tuning.Lines{Hope: 1}}
	return r
}

func (r *trial) join() bool { return New(r.graph, r.Gauge).Join(&r.star, &r.ripUp, &r.query) }

// slowCosts relaxes the steps that allowed accepts until nothing changes. It prices each as the model does.
func slowCosts(s *scene.Scene, from geometry.Point, allowed func(step geometry.Point) bool) map[geometry.Point]int64 {
	costs, pending := map[geometry.Point]int64{from: 0}, []geometry.Point{from}
	for ; len(pending) > 0; pending = pending[1:] {
		for k, along := range []geometry.Point{{X: 1}, {X: 0.5, Y: 0.5}, {Y: 1}, {X: -0.5, Y: 0.5}} {
			for _, step := range []geometry.Point{along, along.Scale(-1)} {
				w := circuit.Wire{From: pending[0], To: pending[0].Add(step), Layer: k + 1}
				if !allowed(step) || !s.Store.Holds(w.To) {
					continue
				}
				if old, isReached := costs[w.To]; !isReached || costs[w.From]+s.WireCost(&w) < old {
					costs[w.To], pending = costs[w.From]+s.WireCost(&w), append(pending, w.To)
				}
			}
		}
	}
	return costs
}

func anyStep(geometry.Point) bool { return true }

// onwards accepts the steps that do not lead back along the longer axis of v.
func onwards(v geometry.Point) func(geometry.Point) bool {
	return func(step geometry.Point) bool {
		if math.Abs(v.Y) > math.Abs(v.X) {
			return step.Y*v.Y >= 0
		}
		return step.X*v.X >= 0
	}
}

func TestASweepFindsTheCheapestPathThatNeverTurnsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := newScene(t)
		s.DrawCosts(t, 0, 0, 1, 3, 8)
		s.DrawNet(t, 2)
		from, to := s.Pins.Places[0].At, s.Pins.Places[1].At
		r := newTrial(s, ripup.Onward, 1)
		r.query.Draw = rapid.Uint32().Draw(t, "draw")
		require.True(t, r.join())
		require.LessOrEqual(t, r.star.Cost(s.Gauge), slowCosts(s, from, onwards(to.Sub(from)))[to]+rounding)
		require.GreaterOrEqual(t, r.star.Cost(s.Gauge), slowCosts(s, from, anyStep)[to]-rounding)
	})
}

func TestAStarIsAsCheapAsAnyWhoseLegsNeverTurnBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := newScene(t)
		s.DrawCosts(t, 0, 0, 1, 3, 8)
		s.DrawNet(t, 3)
		if forks(s.Tree) {
			return // The chain has run into itself.
		}
		r := newTrial(s, ripup.TurnsBack, 2)
		require.True(t, r.join())
		// cheapest returns the best star whose legs each keep to one of some kinds of step.
		cheapest := func(kinds ...func(geometry.Point) bool) int64 {
			least, sums := int64(math.MaxInt64), map[geometry.Point]int64{}
			for _, pin := range s.Pins.Places {
				legs := slowCosts(s, pin.At, kinds[0])
				for at, cost := range slowCosts(s, pin.At, kinds[len(kinds)-1]) {
					if other, isReached := legs[at]; !isReached || cost < other {
						legs[at] = cost
					}
				}
				for at, cost := range legs {
					sums[at] += cost
				}
			}
			for _, sum := range sums {
				least = min(least, sum)
			}
			return least
		}
		box := tree.BoxAt(s.Pins.Places[0].At).With(s.Pins.Places[1].At).With(s.Pins.Places[2].At)
		v := geometry.Point{X: float64(box.Right - box.Left), Y: float64(box.Top - box.Bottom)}
		require.LessOrEqual(t, r.star.Cost(s.Gauge), cheapest(onwards(v), onwards(v.Scale(-1)))+rounding)
		require.GreaterOrEqual(t, r.star.Cost(s.Gauge), cheapest(anyStep)-rounding)
	})
}

func forks(t tree.Tree) bool {
	var m tree.Mesh
	m.Load(t)
	return slices.ContainsFunc(m.Nodes, func(n tree.MeshNode) bool { return n.Degree > 2 })
}

func TestAStarJoinsTheSubtreesLegally(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := newScene(t)
		s.DrawCosts(t, 0, 0, 1, 3, 8)
		s.DrawNet(t, rapid.IntRange(3, 7).Draw(t, "pins"))
		r := newTrial(s, ripup.Care(rapid.IntRange(0, 1).Draw(t, "care")), rapid.IntRange(1, 2).Draw(t, "paths"))
		require.True(t, r.join())
		r.ripUp.Replace(&r.star)
		s.RequireLegal(t, new(tree.Builder).FromMesh(nil, r.ripUp.Mesh, nil))
	})
}

func pin(x, y int) circuit.Pin { return circuit.Pin{At: resource.Centre(x, y), Layer: 1} }

func TestAPathMayEndInsideAWire(t *testing.T) {
	s := newScene(t)
	s.Chain(pin(3, 4), pin(0, 1), pin(6, 1))
	r := newTrial(s, ripup.Onward, 1)
	require.True(t, r.join())
	assert.EqualValues(t, 3*resource.Unit, r.star.Cost(s.Gauge))
}

func TestAPathMayKeepTheSlotsThatItsOwnOldWiresFill(t *testing.T) {
	s := newScene(t)
	s.Chain(pin(1, 1), pin(5, 3))
	for slot := range int32(s.Costs.Size()) {
		s.Costs.Add(resource.Charge{Slot: slot, Amount: s.Store.Capacity(int(slot))})
	}
	s.Refresh()
	s.View.RipUp(0, s.Bill().Charges())
	r := newTrial(s, ripup.Onward, 1)
	require.True(t, r.join())
	assert.InDelta(t, r.ripUp.Cost, r.star.Cost(s.Gauge), 4)
}

func TestStoredHalvesFollowTheDemand(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := newScene(t)
		s.DrawNet(t, 4)
		kept, fresh := newTrial(s, ripup.Onward, 1).graph, graph.New(s.Costs, s.Vias)
		for i, ch := range s.Bill().Charges() {
			full := resource.Charge{Slot: ch.Slot, Amount: s.Store.Capacity(int(ch.Slot))}
			if kept.Add(full); i%3 == 2 {
				kept.Add(full.Negated())
			}
		}
		fresh.StoreHalves(parallel.NewTeam(1))
		for _, frame := range []circuit.Facing{circuit.East, circuit.North} {
			require.Equal(t, fresh.Halves(frame), kept.Halves(frame))
		}
	})
}
