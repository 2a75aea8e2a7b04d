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
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/scene"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// crowd is a die with few tracks, and nets that each take a shortest path.
type crowd struct {
	*scene.Scene
	trees    []tree.Tree
	progress []Progress
}

func newCrowd(t require.TestingT, lambda geometry.Lambda, tracks int) *crowd {
	return &crowd{Scene: scene.New(t, circuit.Architecture{Lambda: lambda, CapacityScale: float64(tracks) / scene.Tracks}, circuit.ViasTakeNothing, 0)}
}

// keepNet adds the scene's net to the crowd.
func (c *crowd) keepNet() {
	c.trees = append(c.trees, c.Tree)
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
	team, values := parallel.NewTeam(1), tuning.For(tuning.Case{Effort: effort, Slanted: c.Store.Lambda > 2})
	defer team.Close()
	s := New(ctx, Problem{
		Costs: c.Costs, Vias: c.Vias, Trees: c.trees, Tuning: values, Team: team,
		Width:       func(int) int { return 0 },
		MovablePins: func(*tree.Pins, int) bool { return false },
		NewProposer: func(*tree.Gauge) Proposer {
			return func(into, current tree.Tree, _ int, _ *tree.Pins) tree.Tree { return append(into[:0], current...) }
		},
		Prove:  func(context.Context, []int32) []Bottleneck { return proof },
		Report: func(p Progress) { c.progress = append(c.progress, p) },
	})
	s.Adopt(false)
	s.Negotiate(&values.Planar)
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
		s := c.negotiate(t.Context(), tuning.Effort(rapid.IntRange(0, 1).Draw(t, "effort")))

		demand, length := make([]int64, len(c.Store.Demand)), int64(0)
		for _, route := range c.trees {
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
