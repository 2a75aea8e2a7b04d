package router

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// ErrTooFewLayers is wrapped by the error for a stack that cannot give each
// orientation a layer under Options.SameStack.
var ErrTooFewLayers = errors.New("too few open layers")

// mustTurn is the orientation of a vertical layer at an odd λ, which has none for it.
const mustTurn = -1

// turnable is an open layer of the λ = 2 stack, with tracks one way.
type turnable struct {
	layer int
	// orientation is its own at the λ to turn for, or mustTurn.
	orientation int
	// metal is its tracks over all sides, times their length.
	metal float64
}

// turnableLayers lists them from the lowest. There are at least λ.
func turnableLayers(c *circuit.Circuit, o Options) (layers []turnable, err error) {
	lambda, unturned := int(o.Architecture.Lambda), o.Architecture.Unturned()
	layout, err := resource.Plan(c, unturned)
	if err != nil {
		return nil, err
	}
	if _, err := checkMemory(c, layout, o); err != nil {
		return nil, err
	}
	s := resource.NewIn(layout, c, unturned, o.Threads)
	for i, l := range s.Layers {
		if len(l.Orientations) > 1 && lambda%2 == 1 {
			return nil, fmt.Errorf("%w: layer %d has tracks both ways and cannot be turned from 90°, which lambda %d does not have", ErrTooFewLayers, i+1, lambda)
		}
		if len(l.Orientations) != 1 {
			continue
		}
		t := turnable{layer: i + 1, orientation: l.Orientations[0] * lambda / 2}
		if l.Orientations[0]*lambda%2 == 1 {
			t.orientation = mustTurn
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

// draft is a stack in the making: an orientation for each turnable layer.
type draft struct {
	layers       []turnable
	orientations []int
	// demand is the wire that the trees have in each orientation.
	demand []float64
}

// draftStacks returns the distinct stacks worth a trial. Each keeps some of the
// lowest layers as they are, where the short wires lie along the axes, and gives
// the next ones the orientations that those lack. One keeps all that it can, and
// so turns only the top layers, which are often idle. One also shares the upper
// layers out by demand.
func draftStacks(layers []turnable, demand []float64) (stacks [][]circuit.Turn) {
	const pair = 2 // A horizontal and a vertical layer.
	for _, plan := range []struct {
		kept     int
		balanced bool
	}{{pair, false}, {2 * pair, false}, {len(layers), false}, {pair, true}} {
		d := newDraft(layers, demand, plan.kept)
		if plan.balanced {
			d.balance(plan.kept)
		}
		turns := d.turns()
		if !slices.ContainsFunc(stacks, func(other []circuit.Turn) bool { return slices.Equal(other, turns) }) {
			stacks = append(stacks, turns)
		}
	}
	return stacks
}

// newDraft gives every orientation a layer. It takes the lowest that are not kept
// or must turn anyway, and if those are too few, the highest of the kept.
func newDraft(layers []turnable, demand []float64, kept int) *draft {
	d := &draft{layers: layers, demand: demand}
	for _, l := range layers {
		d.orientations = append(d.orientations, l.orientation)
	}
	var missing []int
	for k := range demand {
		if !slices.Contains(d.orientations, k) {
			missing = append(missing, k)
		}
	}
	var chosen []int
	choose := func(i int) {
		if len(chosen) < len(missing) && !slices.Contains(chosen, i) && d.isSpare(i) {
			chosen, d.orientations[i] = append(chosen, i), mustTurn
		}
	}
	kept = min(kept, len(layers))
	for i := range layers {
		if i >= kept || layers[i].orientation == mustTurn {
			choose(i)
		}
	}
	for i := kept - 1; i >= 0; i-- {
		choose(i)
	}
	// Neighbouring orientations, between which wires bend most, get neighbouring layers.
	slices.Sort(chosen)
	for n, i := range chosen {
		d.orientations[i] = missing[n]
	}
	for i, k := range d.orientations {
		if k == mustTurn {
			loads := d.loads()[1:] // Not the horizontal, since the layer stands for the vertical.
			d.orientations[i] = 1 + slices.Index(loads, slices.Max(loads))
		}
	}
	return d
}

// isSpare reports whether every orientation would keep a layer without this one.
func (d *draft) isSpare(i int) bool {
	k := d.orientations[i]
	return k == mustTurn || slices.Contains(d.orientations[:i], k) || slices.Contains(d.orientations[i+1:], k)
}

// loads returns each orientation's demand over its metal.
func (d *draft) loads() []float64 {
	loads := make([]float64, len(d.demand))
	for k := range loads {
		metal := math.SmallestNonzeroFloat32
		for i, l := range d.layers {
			if d.orientations[i] == k {
				metal += l.metal
			}
		}
		loads[k] = d.demand[k] / metal
	}
	return loads
}

// strain is least where all orientations have the same load.
func (d *draft) strain() (sum float64) {
	for k, load := range d.loads() {
		sum += float64(d.demand[k] * load * load)
	}
	return sum
}

// balance turns and exchanges the layers above the kept ones for as long as that evens the loads out.
func (d *draft) balance(kept int) {
	const leastGain = 0.99 // Less is not worth moving an orientation up the stack for.
	least := d.strain()
	try := func(i, k, j, m int) bool {
		before := slices.Clone(d.orientations)
		d.orientations[j], d.orientations[i] = m, k
		if strain := d.strain(); strain < leastGain*least {
			least = strain
			return true
		}
		d.orientations = before
		return false
	}
	for improved := true; improved; {
		improved = false
		for i := len(d.layers) - 1; i >= kept; i-- {
			for k := range d.demand {
				improved = d.isSpare(i) && try(i, k, i, k) || improved
			}
			for j := kept; j < i; j++ {
				improved = try(i, d.orientations[j], j, d.orientations[i]) || improved
			}
		}
	}
}

func (d *draft) turns() (turns []circuit.Turn) {
	for i, l := range d.layers {
		if d.orientations[i] != l.orientation {
			turns = append(turns, circuit.Turn{Layer: l.layer, Orientation: d.orientations[i]})
		}
	}
	return turns
}
