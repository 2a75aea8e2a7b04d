package negotiate

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/scene"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// crowd is a die with few tracks, and nets that each take a shortest path.
type crowd struct {
	*scene.Scene
	trees    []tree.Packed
	progress []Progress
}

func newCrowd(t require.TestingT, lambda geometry.Lambda, tracks int) *crowd {
	return &crowd{Scene: scene.New(t, circuit.Architecture{Lambda: lambda, CapacityScale: float64(tracks) / scene.Tracks}, circuit.ViasTakeNothing, 0)}
}

// keepNet adds the scene's net to the crowd.
func (c *crowd) keepNet() {
	c.trees = append(c.trees, tree.Packed{}.Pack(c.Tree))
	for _, ch := range c.AppendCharges(nil, c.Tree, 0) {
		c.Costs.Add(ch)
	}
}

func (c *crowd) addCopies(n int, from, to geometry.Point) {
	for range n {
		c.Chain(circuit.Pin{At: from, Layer: 1}, circuit.Pin{At: to, Layer: 1})
		c.keepNet()
	}
}

func (c *crowd) negotiate(ctx context.Context, effort tuning.Effort, proof ...Bottleneck) *Session {
	team := parallel.NewTeam(1)
	defer team.Close()
	s := c.session(ctx, team, effort, proof...)
	s.Negotiate(&s.Tuning.Planar)
	return s
}

func (c *crowd) session(ctx context.Context, team *parallel.Team, effort tuning.Effort, proof ...Bottleneck) *Session {
	values := tuning.For(tuning.Case{Effort: effort, Slanted: c.Store.Lambda > 2})
	s := New(ctx, Problem{
		Costs: c.Costs, Vias: c.Vias, Trees: c.trees, Tuning: values, Team: team,
		IsFinal: true, Reach: func(int) tree.Box { return tree.Box{} },
		Width:       func(int) int { return 0 },
		MovablePins: func(*tree.Pins, int) bool { return false },
		NewProposer: func(*tree.Gauge) Proposer {
			return func(into, current tree.Tree, _ int, _ *tree.Pins) tree.Tree { return append(into[:0], current...) }
		},
		Prove:  func(context.Context, []int32) []Bottleneck { return proof },
		Report: func(p Progress) { c.progress = append(c.progress, p) },
	})
	s.Adopt(false)
	return s
}

func TestTheTotalsAreThoseOfTheTreesAndNoWorseThanAnySeen(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := newCrowd(t, geometry.Lambda(rapid.IntRange(2, 4).Draw(t, "lambda")), 2)
		for range rapid.IntRange(1, 14).Draw(t, "nets") {
			c.DrawNet(t, 2)
			c.keepNet()
		}
		first := c.Costs.Totals.Overflow
		s := c.negotiate(t.Context(), tuning.Effort(rapid.IntRange(0, 2).Draw(t, "effort")))

		demand, length := make([]int64, len(c.Store.Demand)), int64(0)
		for _, packed := range c.trees {
			route := packed.Unpack(nil)
			length += c.Gauge.Size(route).Length
			for _, ch := range c.AppendCharges(nil, route, 0) {
				demand[ch.Slot] += ch.Amount
			}
		}
		require.Equal(t, demand, c.Store.Demand)
		require.Equal(t, length, s.size.Length)
		require.LessOrEqual(t, c.Costs.Totals.Overflow, first)
		for _, p := range c.progress {
			require.LessOrEqual(t, int(c.Costs.Totals.Overflow), p.Overflow)
		}
	})
}

func TestNetsFanOutByTheLeastWire(t *testing.T) {
	for _, effort := range []tuning.Effort{tuning.Fast, tuning.Normal, tuning.High} {
		c := newCrowd(t, 2, 1)
		c.addCopies(3, resource.Centre(1, 3), resource.Centre(5, 3))
		s := c.negotiate(t.Context(), effort)
		assert.Equal(t, Score{Cost: (4 + 6 + 6) * resource.Unit}, s.Score())
	}
}

func TestAProofEndsTheWorkOnItsRegion(t *testing.T) {
	rounds := func(proof ...Bottleneck) int {
		c := newCrowd(t, 2, 1)
		c.addCopies(3, resource.Centre(0, 0), resource.Centre(3, 3))
		s := c.negotiate(t.Context(), tuning.Fast, proof...)
		assert.EqualValues(t, 1, c.Costs.Totals.Overflow)
		assert.Equal(t, 1.0, totalWires(s.Unresolved()))
		return s.rounds
	}
	assert.Less(t, 3*rounds(Bottleneck{Sides: []int32{0, 1}, Wires: 1}), rounds())
}

func TestAnEndedContextLeavesTheTreesAlone(t *testing.T) {
	c := newCrowd(t, 2, 1)
	c.addCopies(2, resource.Centre(1, 3), resource.Centre(5, 3))
	before := slices.Clone(c.trees)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c.negotiate(ctx, tuning.High)
	assert.Equal(t, before, c.trees)
}

func TestARetreatGivesUpOnlyAroundNewOverflow(t *testing.T) {
	c := newCrowd(t, 2, 1)
	chain := func(xy ...int) tree.Tree {
		var route circuit.Route
		for i := 2; i < len(xy); i += 2 {
			route = pattern.AppendShortest(route, &c.Store.Lattice, resource.Centre(xy[i-2], xy[i-1]), resource.Centre(xy[i], xy[i+1]))
		}
		pins := tree.Pins{Places: []circuit.Pin{{At: route[0].From, Layer: 1}, {At: route[len(route)-1].To, Layer: 1}}}
		return new(tree.Builder).FromRoute(nil, route, &pins)
	}
	// Net 0 goes round net 1, which goes round net 2. Net 3 is far off, and goes round nothing.
	for _, c.Tree = range []tree.Tree{chain(0, 0, 0, 2, 5, 2, 5, 0), chain(1, 0, 1, 1, 4, 1, 4, 0), chain(2, 0, 3, 0), chain(0, 6, 0, 5, 3, 5, 3, 6)} {
		c.keepNet()
	}
	s := c.session(t.Context(), parallel.NewTeam(1), tuning.Fast)
	before, w := s.Score(), s.workers[0]
	for net, shorter := range map[int]tree.Tree{0: chain(0, 0, 0, 1, 5, 1, 5, 0), 1: chain(1, 0, 4, 0), 3: chain(0, 6, 3, 6)} {
		w.lookAt(net)
		candidate := w.candidateOf(net, shorter, tree.Packed{}.Pack(shorter))
		w.commit(int32(net), &candidate)
	}
	s.settle()
	s.retreat()
	assert.Equal(t, Score{Cost: before.Cost - 2*resource.Unit}, s.Score())
}
