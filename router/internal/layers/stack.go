package layers

import (
	"math"
	"math/bits"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// stackSearch is the state of the search for the via stacks at one node.
type stackSearch struct {
	node    int
	pins    resource.LayerSet
	blocked resource.LayerSet
	// passing is, by layer, what a stack pays for passing without a wire, summed
	// from the lowest layer up to that one.
	passing [circuit.MaxLayers + 1]int64
	charged bool
	// trial has the choice of each child so far.
	trial []uint8
	best  []int64
}

// chooseStacks finds, for each choice of layer of the wire into a node, the
// layers on which its children's wires should start. The root has one choice.
func (a *Assigner) chooseStacks(t tree.Tree, node int) {
	s := &a.stack
	s.node, s.pins, s.trial = node, t[node].Pins(), s.trial[:0]
	s.best = a.costs[node*a.most:][:max(len(a.wires[node].layers), 1)]
	for k := range s.best {
		s.best[k] = math.MaxInt64
	}
	s.charged = a.Store.ChargesVias()
	if s.charged {
		tile := resource.TileAt(t[node].At)
		s.blocked = a.Store.BlockedCuts(tile)
		// No stack passes the top layer.
		for layer := 1; layer < len(a.Store.Layers) && a.Store.ViaRule != circuit.ViasTakeNothing; layer++ {
			s.passing[layer] = s.passing[layer-1] + a.View.Passing(tile, layer)
			s.passing[layer+1] = s.passing[layer]
		}
	}
	a.tryChoices(a.wires[node].child, 0, 0)
}

// tryChoices tries every worthwhile layer for a child and its later siblings.
func (a *Assigner) tryChoices(child int32, wires resource.LayerSet, cost int64) {
	s := &a.stack
	if child == 0 {
		a.closeStacks(wires, cost)
		return
	}
	layers := a.wires[child].layers
	costs := a.costs[int(child)*a.most:][:len(layers)]
	for k, layer := range layers {
		// A neighbouring choice may be as cheap even with all the vias to this one.
		if k > 0 && costs[k] >= costs[k-1]+a.dearestClimb(layers[k-1], layer) ||
			k+1 < len(layers) && costs[k] > costs[k+1]+a.dearestClimb(layer, layers[k+1]) {
			continue
		}
		s.trial = append(s.trial, uint8(k))
		a.tryChoices(a.wires[child].sibling, wires|resource.Only(layer), cost+costs[k])
		s.trial = s.trial[:len(s.trial)-1]
	}
}

// dearestClimb returns the most that a stack's cost can rise when a wire moves
// between two layers.
func (a *Assigner) dearestClimb(low, high int) int64 {
	s, cost := &a.stack, a.Vias.Cost*int64(high-low)
	if s.charged {
		cuts := (resource.Only(low) | resource.Only(high)).Cuts()
		cost += s.passing[high] - s.passing[low-1] + resource.BlockedCost*int64(bits.OnesCount32(uint32(s.blocked&cuts)))
	}
	return cost
}

// closeStacks completes the children's choices with each of the node's own.
func (a *Assigner) closeStacks(wires resource.LayerSet, beyond int64) {
	s, own := &a.stack, a.wires[a.stack.node].layers
	for k := range s.best {
		all := wires
		if len(own) > 0 {
			all |= resource.Only(own[k])
		}
		cost := beyond + a.Vias.Cost*int64((all|s.pins).Vias())
		if s.charged && cost < s.best[k] {
			cost += resource.BlockedCost * int64(bits.OnesCount32(uint32(s.blocked&(all|s.pins).Cuts())))
			for passed := a.Store.Passed(all, s.pins); passed != 0; passed &= passed - 1 {
				cost += s.passing[passed.Low()] - s.passing[passed.Low()-1]
			}
		}
		if cost >= s.best[k] {
			continue
		}
		s.best[k] = cost
		child := a.wires[s.node].child
		for _, choice := range s.trial {
			a.picks[int(child)*a.most+k], child = choice, a.wires[child].sibling
		}
	}
}
