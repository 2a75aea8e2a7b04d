// Package bound proves a lower bound on the cost of every rectilinear routing
// without overflow, by Lagrangian relaxation. For any prices of 0 or more on the
// tracks, no such routing costs less than the sum of the nets' cheapest trees under
// cost plus prices, less the price of all tracks.
//
// That sum is worked out in whole numbers, from a true lower bound for each net.
// The choice of prices is a heuristic, on which only the strength of the proof
// depends. docs/bound.md explains both.
package bound

import (
	"context"

	"lambdaroute/circuit"
	"lambdaroute/internal/parallel"
)

// Problem is a circuit on a stack of horizontal and vertical layers, numbered from 1.
type Problem struct {
	Circuit *circuit.Circuit
	// Routes is a routing without overflow, from which the search for prices starts.
	Routes []circuit.Route
	// Takes is by layer − 1 and facing: whether the layer's wires may cross such a side.
	Takes [][2]bool
	// Tracks returns the most ordinary wires that fit across a side on a layer that
	// takes them. The side of tile t = y·Columns + x is 2t + facing.
	Tracks func(side, layer int) int
	// TracksOfWire returns how many of those a wire of a net's Width takes at least,
	// on any layer. It is 1 or more, and is called from several goroutines.
	TracksOfWire func(width int) int
	// StepCost is that of crossing a side, by facing. ViaCost is that of one layer step.
	// Both are in tiles.
	StepCost [2]float64
	ViaCost  float64
	// Threads is the most to use, or 0 for one per core. It has no bearing on the bound.
	Threads int
}

// totalWork bounds a proof's searches, in the graph solver's steps: some 40 s.
const totalWork = 400_000_000

// Prove returns the bound, in tiles. The only error is the context's.
func Prove(ctx context.Context, p *Problem) (float64, error) {
	return prove(ctx, p, totalWork)
}

func prove(ctx context.Context, p *Problem, budget int64) (float64, error) {
	team := parallel.NewTeam(p.Threads)
	defer team.Close()
	r := &relaxation{grid: newGrid(ctx, p), team: team, searchers: make([]searcher, team.Size()), budget: budget}
	r.collectNets(ctx, p)
	bound := r.ascend(ctx)
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	// Under the rounded costs, every routing costs a multiple of the quantum.
	quantum := max(gcd(gcd(r.stepCost[0], r.stepCost[1]), r.viaCost), 1)
	return float64((bound+quantum-1)/quantum*quantum) / tileCost, nil
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
