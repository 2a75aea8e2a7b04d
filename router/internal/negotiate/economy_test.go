package negotiate

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// searchesInBalancing returns how often each of four nets is worked on. The first
// three leave a corner that has two tracks, and the last is out of their way.
func searchesInBalancing(t *testing.T) (searches [4]int, rounds int) {
	c := newCrowd(t, 2, 1)
	c.addCopies(3, resource.Centre(0, 0), resource.Centre(1, 1))
	c.addCopies(1, resource.Centre(5, 6), resource.Centre(6, 6))
	team, values := parallel.NewTeam(1), tuning.For(tuning.Case{Effort: tuning.High})
	defer team.Close()
	s := New(t.Context(), Problem{
		Costs: c.Costs, Vias: c.Vias, Trees: c.trees, Tuning: values, Team: team,
		Width: func(int) int { return 0 },
		// Work on a net starts by asking for its pins.
		MovablePins: func(_ *tree.Pins, net int) bool { searches[net]++; return false },
		NewProposer: func(*tree.Gauge) Proposer { return nil },
		Prove:       func(context.Context, []int32) []Bottleneck { return nil },
		Report:      func(Progress) { rounds++ },
	})
	s.Adopt(true)
	searches = [4]int{}
	plan := values.Planar
	plan.Balance, plan.ProposeEvery, plan.Exact = 160, 0, false // The last two are for resting nets too.
	s.balance(&plan, 1)
	return searches, rounds
}

func TestNetsWhoseSearchesFailRest(t *testing.T) {
	searches, rounds := searchesInBalancing(t)
	for _, count := range searches[:3] {
		assert.Positive(t, count)
		assert.Less(t, count, rounds*9/10)
	}
}

func TestAShortestNetOnFreeSlotsIsLeftAlone(t *testing.T) {
	searches, _ := searchesInBalancing(t)
	assert.Zero(t, searches[3])
}

func TestPolishingAsksTheProposerWhereTheScheduleSaysSo(t *testing.T) {
	for _, proposes := range []bool{false, true} {
		c := newCrowd(t, 2, 1)
		c.addCopies(1, resource.Centre(0, 0), resource.Centre(1, 0))
		team, proposals := parallel.NewTeam(1), 0
		s := New(t.Context(), Problem{
			Costs: c.Costs, Vias: c.Vias, Trees: c.trees, Tuning: tuning.For(tuning.Case{}), Team: team,
			Width:       func(int) int { return 0 },
			MovablePins: func(*tree.Pins, int) bool { return false },
			NewProposer: func(*tree.Gauge) Proposer {
				return func(into, current tree.Tree, _ int, _ *tree.Pins) tree.Tree {
					proposals++
					return append(into[:0], current...)
				}
			},
			Report: func(Progress) {},
		})
		s.Adopt(false)
		s.finish(&tuning.Schedule{Polish: 1, PolishProposes: proposes})
		assert.Equal(t, proposes, proposals > 0)
	}
}
