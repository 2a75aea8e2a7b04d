package anneal

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tuning"
)

func drawProblem(t *rapid.T) *Problem {
	const rows = 5
	p := &Problem{}
	for range rows {
		p.Rows = append(p.Rows, Row{Excess: Wire * rapid.Int32Range(-1, 1).Draw(t, "excess")})
	}
	for range rapid.IntRange(1, 6).Draw(t, "nets") {
		p.AddNet()
		for range rapid.IntRange(1, 3).Draw(t, "options") {
			for row := range int32(rows) {
				if wires := rapid.SampledFrom([]int32{0, 0, -1, 1}).Draw(t, "wires"); wires != 0 {
					p.AddChange(row, wires*Wire)
				}
			}
			p.CloseOption(resource.Unit * rapid.Int64Range(-1, 2).Draw(t, "cost"))
		}
	}
	return p
}

// costOfChoices returns the cost of one option for each net, or the largest number if a row overflows.
func costOfChoices(p *Problem, rows []Row, choices []int32) (cost int64) {
	rows = slices.Clone(rows)
	for net, choice := range choices {
		o := p.options[p.firsts[net]+choice]
		cost += o.cost
		for _, c := range p.changes[o.first:o.end] {
			rows[c.row].Excess += c.amount
		}
	}
	if slices.ContainsFunc(rows, func(r Row) bool { return r.Excess > 0 }) {
		return math.MaxInt64
	}
	return cost
}

// cheapestOfAll tries every way to complete some choices.
func cheapestOfAll(p *Problem, choices []int32) int64 {
	net, least := len(choices), int64(math.MaxInt64)
	if net == p.nets() {
		return costOfChoices(p, p.Rows, choices)
	}
	for choice := range p.firsts[net+1] - p.firsts[net] {
		least = min(least, cheapestOfAll(p, append(choices, choice)))
	}
	return least
}

func TestASmallProblemGetsTheCheapestChoicesOfAll(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t)
		rows, want := slices.Clone(p.Rows), cheapestOfAll(p, nil)
		climate := &tuning.Climate{Heat: 1, Penalty: 1, Rise: 0.5, Step: 0.02, Weigh: 0.1}
		choices := Run(p, climate, 20_000, math.MaxInt64, 0, func() bool { return false })
		require.Equal(t, want, costOfChoices(p, rows, choices))
	})
}

func TestAPriceSettlesAtWhatTheLastNetToLeaveLoses(t *testing.T) {
	p := &Problem{Rows: []Row{{Excess: 2 * Wire}}}
	for _, loss := range []int64{2, 4, 6, 8} {
		p.AddNet()
		p.AddChange(0, -Wire)
		p.CloseOption(loss * resource.Unit)
	}
	choices := Run(p, &tuning.Climate{Heat: 0.05, Penalty: 0.1, Step: 0.02}, 2000, math.MaxInt64, 0, func() bool { return false })
	require.Equal(t, []int32{1, 1, 0, 0}, choices)
	require.InDelta(t, 4*resource.Unit, p.Rows[0].Price, resource.Unit/2)
}
