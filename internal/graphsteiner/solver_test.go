package graphsteiner

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// leastCost is the slow twin: Dreyfus and Wagner's recursion, with no pruning.
func leastCost(g *Graph, terminals [][]int32) int64 {
	cost := make([][]int64, 1<<len(terminals))
	for set := 1; set < len(cost); set++ {
		row := filled(nil, g.Vertices(), int64(infinite))
		for t, vertices := range terminals {
			for _, v := range vertices {
				if set == 1<<t {
					row[v] = 0
				}
			}
		}
		for part := (set - 1) & set; part > 0; part = (part - 1) & set {
			for v := range row {
				row[v] = min(row[v], cost[part][v]+cost[set^part][v])
			}
		}
		for changed := true; changed; {
			changed = false
			for id, u := range g.ends {
				if v, through := g.ends[id^1], row[u]+g.weights[id/2]; through < row[v] {
					row[v], changed = through, true
				}
			}
		}
		cost[set] = row
	}
	return slices.Min(cost[len(cost)-1])
}

func requireTree(t require.TestingT, g *Graph, terminals [][]int32, tree Tree) {
	part := make([]int32, g.Vertices())
	for v := range part {
		part[v] = int32(v)
	}
	find := func(v int32) int32 {
		for part[v] != v {
			v, part[v] = part[v], part[part[v]]
		}
		return v
	}
	var cost int64
	for _, e := range tree.Edges {
		u, v := g.Ends(e)
		require.NotEqual(t, find(u), find(v), "a cycle")
		part[find(u)] = find(v)
		cost += g.Weight(e)
	}
	require.Equal(t, cost, tree.Cost)
	for i, vertices := range terminals {
		require.Contains(t, vertices, tree.Reached[i])
		require.Equal(t, find(tree.Reached[0]), find(tree.Reached[i]))
	}
}

// buildGrid gives the edges weights from least to most.
func buildGrid(g *Graph, r *rand.Rand, side int32, least, most int64) {
	g.Reset(int(side * side))
	g.Grow(int(2 * side * side))
	for v := range side * side {
		if v%side+1 < side {
			g.AddEdge(v, v+1, least+r.Int64N(most-least+1))
		}
		if v+side < side*side {
			g.AddEdge(v, v+side, least+r.Int64N(most-least+1))
		}
	}
	g.Finish()
}

func randomTerminals(r *rand.Rand, g *Graph, count, least, most int) [][]int32 {
	terminals := make([][]int32, count)
	for t := range terminals {
		for range least + r.IntN(most-least+1) {
			terminals[t] = append(terminals[t], r.Int32N(int32(g.Vertices())))
		}
	}
	return terminals
}

// randomProblem draws a grid, or a graph with loops, parallel edges, weights of
// 0 and perhaps several components. Terminals may overlap.
func randomProblem(r *rand.Rand, g *Graph) [][]int32 {
	if r.IntN(2) == 0 {
		buildGrid(g, r, 4+r.Int32N(6), 10, 10+r.Int64N(8))
	} else {
		n, least := 1+r.Int32N(40), 20*r.Int64N(2)
		g.Reset(int(n))
		for range r.Int32N(5 * n) {
			g.AddEdge(r.Int32N(n), r.Int32N(n), least+r.Int64N(6))
		}
		g.Finish()
	}
	least := 1 + r.IntN(2)
	return randomTerminals(r, g, 1+r.IntN(8), least, least+r.IntN(3))
}

func TestEverySearchAgreesWithTheSlowTwin(t *testing.T) {
	var s Solver
	var g Graph
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		for range 10 {
			terminals := randomProblem(r, &g)
			least := leastCost(&g, terminals)
			tree, err := s.Exact(ctx, &g, terminals, Unlimited)
			if least == infinite {
				require.ErrorIs(t, err, ErrDisconnected)
				_, err = s.Heuristic(ctx, &g, terminals, Unlimited)
				require.ErrorIs(t, err, ErrDisconnected)
				continue
			}
			require.NoError(t, err)
			requireTree(t, &g, terminals, tree)
			require.Equal(t, [2]int64{least, least}, [2]int64{tree.Cost, tree.Bound})

			budget := r.Int64N(s.Work() + 1)
			for _, search := range []func(context.Context, *Graph, [][]int32, int64) (Tree, error){s.Exact, s.Heuristic} {
				tree, err = search(ctx, &g, terminals, budget)
				require.NoError(t, err)
				requireTree(t, &g, terminals, tree)
				require.LessOrEqual(t, tree.Bound, least)
			}
			bound, err := s.LowerBound(ctx, &g, terminals, budget)
			require.NoError(t, err)
			require.LessOrEqual(t, bound, least)

			known := least + r.Int64N(2)
			tree, found, err := s.Cheaper(ctx, &g, terminals, known, Unlimited)
			require.NoError(t, err)
			require.Equal(t, known > least, found)
			require.Equal(t, [2]int64{least, least}, [2]int64{tree.Cost, tree.Bound})
		}
	})
}

// The heuristics mostly leave the labels nothing to find, so here they go without,
// and with an ascent that is cut short.
func TestTheLabelsAloneFindACheapestTree(t *testing.T) {
	var s Solver
	var g Graph
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 2))
		for range 10 {
			terminals := randomProblem(r, &g)
			least := leastCost(&g, terminals)
			if least == infinite || !s.begin(ctx, &g, terminals, least+1+r.Int64N(50), r.Int64N(500)) {
				continue
			}
			s.best.Bound = s.ascend(true)
			s.budget = s.work + r.Int64N(2000)
			require.LessOrEqual(t, s.searchLabels(), least)
			s.budget = Unlimited
			require.Equal(t, least, s.searchLabels())
			requireTree(t, &g, terminals, s.best)
		}
	})
}

func TestAGroupIsNoShortcut(t *testing.T) {
	var g Graph
	g.Reset(4)
	g.AddEdge(0, 1, 1)
	middle := g.AddEdge(1, 2, 1)
	g.AddEdge(2, 3, 1)
	g.Finish()
	g.SetWeight(middle, 10)
	tree, err := new(Solver).Exact(t.Context(), &g, [][]int32{{0}, {1, 2}, {3}}, Unlimited)
	require.NoError(t, err)
	assert.EqualValues(t, 12, tree.Cost)

	_, err = new(Solver).Exact(t.Context(), &g, [][]int32{{0}, {}}, Unlimited)
	assert.ErrorIs(t, err, ErrDisconnected)
	tree, err = new(Solver).Exact(t.Context(), &g, nil, Unlimited)
	require.NoError(t, err)
	assert.Zero(t, tree.Cost)
}

func TestManyTerminalsGetATreeAndABoundThatAreClose(t *testing.T) {
	var s Solver
	var g Graph
	r := rand.New(rand.NewPCG(1, 3))
	buildGrid(&g, r, 100, 100, 110)
	terminals := randomTerminals(r, &g, 200, 1, 1)
	bound, err := s.LowerBound(t.Context(), &g, terminals, Unlimited)
	require.NoError(t, err)
	first, err := s.Heuristic(t.Context(), &g, terminals, 0)
	require.NoError(t, err)
	tree, err := s.Heuristic(t.Context(), &g, terminals, Unlimited)
	require.NoError(t, err)
	requireTree(t, &g, terminals, tree)
	assert.LessOrEqual(t, bound, tree.Cost)
	assert.Less(t, tree.Cost, bound*107/100)
	assert.Less(t, tree.Cost, first.Cost*99/100)
}

func TestPruningProvesTwentyTerminalsWithLittleWork(t *testing.T) {
	var s Solver
	var g Graph
	r := rand.New(rand.NewPCG(1, 4))
	for range 10 {
		buildGrid(&g, r, 30, 100, 110)
		tree, err := s.Exact(t.Context(), &g, randomTerminals(r, &g, 20, 1, 1), 1_000_000)
		require.NoError(t, err)
		assert.True(t, tree.Optimal())
	}
}

func TestACancelledSearchStops(t *testing.T) {
	var s Solver
	var g Graph
	r := rand.New(rand.NewPCG(1, 5))
	buildGrid(&g, r, 100, 1, 1)
	ctx := &expiring{Context: t.Context(), looks: 3}
	_, err := s.Exact(ctx, &g, randomTerminals(r, &g, 60, 1, 1), Unlimited)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Less(t, s.Work(), int64(4*pollEvery))
}

// expiring is cancelled after so many looks.
type expiring struct {
	context.Context
	looks int
}

func (e *expiring) Err() error {
	e.looks--
	if e.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestBuildingAndSolvingAgainAllocatesNothing(t *testing.T) {
	var s Solver
	var g Graph
	source := rand.NewPCG(1, 6)
	r := rand.New(source)
	buildGrid(&g, r, 20, 10, 12)
	terminals := randomTerminals(r, &g, 16, 1, 2)
	// The count is the whole process's. A mean over many runs, rounded down, leaves out the runtime's own.
	assert.Zero(t, testing.AllocsPerRun(20, func() {
		source.Seed(1, 6)
		for range 5 {
			buildGrid(&g, r, 20, 10, 12)
			_, _ = s.Exact(t.Context(), &g, terminals, Unlimited)
		}
	}))
	assert.NotEmpty(t, s.search.labels)
}

func BenchmarkExact(b *testing.B) {
	for _, c := range []struct{ side, terminals, group int }{{12, 4, 1}, {70, 10, 1}, {50, 10, 5}, {30, 20, 1}, {40, 40, 1}} {
		b.Run(fmt.Sprintf("%+v", c), func(b *testing.B) {
			var s Solver
			var g Graph
			r := rand.New(rand.NewPCG(1, 7))
			var work, proved float64
			for b.Loop() {
				buildGrid(&g, r, int32(c.side), 100, 102)
				tree, _ := s.Exact(b.Context(), &g, randomTerminals(r, &g, c.terminals, c.group, c.group), 20_000_000)
				work += float64(s.Work())
				proved += float64(tree.Bound / max(tree.Cost, 1))
			}
			b.ReportMetric(work/float64(b.N), "steps/op")
			b.ReportMetric(proved/float64(b.N), "proved/op")
		})
	}
}

func BenchmarkThousandTerminals(b *testing.B) {
	var s Solver
	var g Graph
	r := rand.New(rand.NewPCG(1, 8))
	buildGrid(&g, r, 1000, 100, 102)
	terminals := randomTerminals(r, &g, 1000, 1, 1)
	for _, budget := range []int64{0, 30_000_000} {
		b.Run(fmt.Sprint("heuristic/", budget), func(b *testing.B) {
			for b.Loop() {
				tree, _ := s.Heuristic(b.Context(), &g, terminals, budget)
				b.ReportMetric(float64(tree.Cost), "cost")
			}
		})
	}
	b.Run("bound", func(b *testing.B) {
		for b.Loop() {
			bound, _ := s.LowerBound(b.Context(), &g, terminals, Unlimited)
			b.ReportMetric(float64(bound), "cost")
		}
	})
}
