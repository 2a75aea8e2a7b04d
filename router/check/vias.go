package check

import (
	"math/bits"
	"slices"

	"lambdaroute/circuit"
)

// layerSet has bit i for layer i + 1.
type layerSet uint32

func layerSetOf(layer int) layerSet { return 1 << (layer - 1) }

// viaRule returns the rule in force. The count by crossings knows only those of the contests.
func (s *stack) viaRule() circuit.ViaRule {
	if s.Model == circuit.Crossings && s.c.ViaRule == circuit.ViasTakePassedLayers {
		return circuit.ViasTakeNothing
	}
	return s.c.ViaRule
}

// addStack counts the vias that join the wires and pins at one point of a tile.
func (t *tally) addStack(tile circuit.Tile, wires, pins layerSet) {
	low, high := bits.TrailingZeros32(uint32(wires|pins))+1, bits.Len32(uint32(wires|pins))
	for layer := low; layer < high; layer++ {
		t.climb(tile, layer)
		if wires&layerSetOf(layer) == 0 && (layer > low || t.stack.viaRule() == circuit.ViasAsISPD2024) {
			t.passLayer(tile, layer)
		}
	}
}

// climb counts a via from a layer to the one above.
func (t *tally) climb(tile circuit.Tile, layer int) {
	t.Vias++
	if t.blockedCuts != nil && t.blockedCuts[tile.Y*t.grid.Columns+tile.X]&layerSetOf(layer) != 0 {
		t.blockedVias++
	}
}

// blockedCutsOf returns, by tile, the layers above which no via has room.
func blockedCutsOf(s *stack) (cuts []layerSet) {
	if len(s.c.ViaBlockages) == 0 || !s.hasOwnLayers() || s.Model == circuit.Crossings {
		return nil
	}
	cuts = make([]layerSet, s.c.Grid.Columns*s.c.Grid.Rows)
	for _, b := range s.c.ViaBlockages {
		cuts[b.Tile.Y*s.c.Grid.Columns+b.Tile.X] |= layerSetOf(b.Layer)
	}
	return cuts
}

// passLayer charges a via stack for a layer on which it has no wire.
func (t *tally) passLayer(tile circuit.Tile, layer int) {
	s := t.stack
	if s.viaRule() == circuit.ViasTakeNothing || s.isClosed(layer) {
		return
	}
	both := sidesOf(tile, s.mainFacing(s.takes[layer-1][0]))
	sides := slices.DeleteFunc(both[:], func(side circuit.Side) bool {
		return !t.grid.HasSide(side) || s.viaRule() == circuit.ViasTakePassedLayers && nearestGrain(s.tracks(side, layer)) < 1
	})
	for _, side := range sides {
		amount := s.wireSize(0, layer) / float64(len(sides))
		if s.viaRule() == circuit.ViasTakePassedLayers {
			amount /= 2
		}
		t.charge(side, layer, amount)
		if s.reserved(side, layer) > 0 {
			t.viaDemand[[2]int{layer, s.sideNumber(side)}] += amount
		}
	}
}

// addLocalStack counts the vias that ISPD 2024 asks of a net within one tile.
func (t *tally) addLocalStack(net *circuit.Net, tile circuit.Tile) {
	var pins layerSet
	firstMissedPin(net, func(pin circuit.Pin) bool {
		inside := t.grid.TileAt(pin.At) == tile
		if inside {
			pins |= layerSetOf(min(pin.Layer, t.stack.layers))
		}
		return inside
	})
	switch {
	case bits.OnesCount32(uint32(pins)) > 1:
	case pins == layerSetOf(t.stack.layers):
		pins |= pins >> 1
	default:
		pins |= pins << 1
	}
	t.addStack(tile, 0, pins)
}
