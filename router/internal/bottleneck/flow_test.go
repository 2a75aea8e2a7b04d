package bottleneck

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestTheFlowFindsTheBestHeightsAlsoAfterAChange(t *testing.T) {
	const nodes = 5
	type link struct {
		u, v   int32
		tracks int64
	}
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 5))
		var n network
		var links []link
		n.reset(nodes)
		for i := range int32(nodes + 1) {
			l := link{i%(nodes-1) + 1, r.Int32N(i%(nodes-1) + 1), r.Int64N(6)}
			links = append(links, l)
			n.link(l.u, l.v, l.tracks)
		}
		low := r.Int32N(nodes)
		high := (low + 1 + r.Int32N(nodes-1)) % nodes
		n.tie(low, high)
		var supply [nodes]int64
		value := func(height []int32) (sum int64) {
			for _, l := range links {
				drop := max(height[l.u]-height[l.v], height[l.v]-height[l.u])
				if drop > 1 || height[low] > height[high] {
					return math.MinInt64
				}
				sum -= l.tracks * int64(drop)
			}
			for v, s := range supply {
				sum += s * int64(height[v])
			}
			return sum
		}
		for range 4 {
			from, to, amount := r.IntN(nodes), r.IntN(nodes), r.Int64N(30)
			supply[from] += amount
			supply[to] -= amount
			n.excess[from] += amount
			n.excess[to] -= amount
			n.solve(&meter{ctx: ctx, limit: math.MaxInt})
			var best int64
			for code := range int32(9 * 9 * 9 * 9) {
				best = max(best, value([]int32{4, code % 9, code / 9 % 9, code / 81 % 9, code / 729}))
			}
			require.Equal(t, best, value(n.height))
		}
	})
}
