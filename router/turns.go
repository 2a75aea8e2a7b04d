package router

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/steiner"
)

// ErrTooFewLayers is wrapped by the error for a stack that cannot give each
// orientation a layer under Options.SameStack.
var ErrTooFewLayers = errors.New("too few open layers")

// chooseTurns finds the turns for Options.SameStack. It drafts a few stacks from
// the circuit's demand by orientation, and lets a fast run decide between them,
// since only that shows what the vias to each layer cost.
func chooseTurns(ctx context.Context, c *circuit.Circuit, o Options) ([]circuit.Turn, error) {
	lambda := o.Architecture.Lambda
	layers, err := turnableLayers(c, o)
	if err != nil {
		return nil, err
	}
	drafts := draftStacks(layers, demandByOrientation(ctx, c, lambda))
	if len(drafts) == 1 {
		return drafts[0], nil
	}
	trial := Options{Architecture: o.Architecture, Effort: EffortFast, ViaCost: o.ViaCost, Threads: o.Threads, Seed: o.Seed, Compact: true, MemoryLimit: o.MemoryLimit}
	best, least := drafts[0], []float64(nil)
	for _, trial.Architecture.Turns = range drafts {
		r, err := Route(ctx, c, trial)
		if err != nil {
			return nil, err
		}
		if r.Outcome == Interrupted || r.Outcome == TimedOut {
			break
		}
		rank := []float64{float64(r.BlockedCrossings), float64(r.Map.Usage().TotalOverflow), r.Objective, float64(r.Vias)}
		if c.Scoring != nil {
			rank = []float64{r.Objective + r.standingCost}
		}
		if least == nil || slices.Compare(rank, least) < 0 {
			best, least = trial.Architecture.Turns, rank
		}
	}
	return best, nil
}

// turnable is an open layer of the λ = 2 stack.
type turnable struct {
	layer int
	// orientation is at the λ to turn for, or −1 where that lacks the layer's own.
	orientation int
	// metal is its tracks over all sides, times their length.
	metal float64
}

func turnableLayers(c *circuit.Circuit, o Options) (layers []turnable, err error) {
	lambda, unturned := int(o.Architecture.Lambda), o.Architecture.Unturned()
	layout, err := resource.Plan(c, unturned)
	if err != nil {
		return nil, err
	}
	if _, err := checkMemory(c, layout, o); err != nil {
		return nil, err
	}
	s := resource.NewIn(layout, c, unturned)
	for i, l := range s.Layers {
		if len(l.Orientations) > 1 && lambda%2 == 1 {
			return nil, fmt.Errorf("%w: layer %d has tracks both ways and cannot be turned from 90°, which lambda %d does not have", ErrTooFewLayers, i+1, lambda)
		}
		if len(l.Orientations) != 1 {
			continue
		}
		t := turnable{layer: i + 1, orientation: l.Orientations[0] * lambda / 2}
		if l.Orientations[0]*lambda%2 == 1 {
			t.orientation = -1
		}
		for side, slot := range s.Slots(i + 1) {
			t.metal += float64(s.Unreserved(slot) * resource.Advance(s.Shape, side.Facing))
		}
		layers = append(layers, t)
	}
	if len(layers) < lambda {
		return nil, fmt.Errorf("%w: the stack has %d that can be turned, and lambda %d needs one for each orientation", ErrTooFewLayers, len(layers), lambda)
	}
	return layers, nil
}

// demandByOrientation returns the wire that the trees of a sample of nets have in each orientation.
func demandByOrientation(ctx context.Context, c *circuit.Circuit, lambda geometry.Lambda) []float64 {
	// This many nets give each share to about a percent.
	const sample, mostPins = 5000, 20
	demand := make([]float64, lambda)
	solver, _ := steiner.NewSolver(lambda) // λ has been validated.
	for net := 0; net < len(c.Nets); net += len(c.Nets)/sample + 1 {
		var points []geometry.Point
		for _, pin := range c.Nets[net].Pins[:min(len(c.Nets[net].Pins), mostPins)] {
			points = append(points, c.Grid.Centre(c.Grid.TileAt(pin.At)))
		}
		tree, _ := solver.Tree(ctx, points) // The pins have been validated.
		for _, e := range tree.Edges {
			k, first, second := lambda.Split(tree.Points[e.B].Sub(tree.Points[e.A]))
			demand[k%len(demand)] += first
			demand[(k+1)%len(demand)] += second
		}
	}
	return demand
}

// draftStacks returns the distinct stacks worth a trial. Each keeps some of the
// lowest layers as they are, where the short wires lie along the axes, and gives
// the next ones the orientations that those lack. The layers above them either
// stay as they are too, or go where demand is greatest against the metal so far.
func draftStacks(layers []turnable, demand []float64) (drafts [][]circuit.Turn) {
	for _, draft := range []struct {
		kept    int
		balance bool
	}{{2, false}, {2, true}, {4, false}, {0, true}} {
		turns, ok := draftStack(layers, demand, draft.kept, draft.balance)
		// Turning the lowest layers is the last resort.
		if ok && (draft.kept > 0 || len(drafts) == 0) && !slices.ContainsFunc(drafts, func(other []circuit.Turn) bool { return slices.Equal(other, turns) }) {
			drafts = append(drafts, turns)
		}
	}
	return drafts
}

func draftStack(layers []turnable, demand []float64, kept int, balance bool) (turns []circuit.Turn, ok bool) {
	metal, served := make([]float64, len(demand)), make([]bool, len(demand))
	for i, l := range layers {
		neediest := 0
		for k := range demand {
			// Those without a layer come first, in order, so that neighbouring
			// orientations, between which wires bend most, get neighbouring layers.
			if served[neediest] && (!served[k] || cmp.Less(demand[neediest]*metal[k], demand[k]*metal[neediest])) {
				neediest = k
			}
		}
		k := l.orientation
		switch {
		case k < 0 && served[neediest] || k < 0 && neediest == 0:
			k = neediestSlanted(demand, metal)
		case k < 0 || i >= kept && (balance || !served[neediest] && served[k]):
			k = neediest
		}
		metal[k], served[k] = metal[k]+l.metal, true
		if k != l.orientation {
			turns = append(turns, circuit.Turn{Layer: l.layer, Orientation: k})
		}
	}
	return turns, !slices.Contains(served, false)
}

// neediestSlanted returns the orientation, other than the horizontal, with the
// most demand against its metal. A vertical layer goes there where λ is odd.
func neediestSlanted(demand, metal []float64) int {
	neediest := 1
	for k := 2; k < len(demand); k++ {
		if demand[neediest]*metal[k] < demand[k]*metal[neediest] {
			neediest = k
		}
	}
	return neediest
}
