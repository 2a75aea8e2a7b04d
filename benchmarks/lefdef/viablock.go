package lefdef

import (
	"context"
	"math/bits"
	"slices"

	"lambdaroute/circuit"
)

// blockVias lists the tiles without room for a via, but for the vias that pins
// cannot do without.
func (b *builder) blockVias(ctx context.Context) error {
	grid := &b.circuit.Grid
	_, highest := b.openRange()
	// A pin opens its layer to one side only, or other nets would pass through it.
	landsUp, landsDown := make([]layerSet, len(b.passable)), make([]layerSet, len(b.passable))
	for _, i := range b.wired {
		eachPlace(&b.circuit.Nets[i], func(_ int, p circuit.Pin) {
			if tile := tileIndex(grid, grid.TileAt(p.At)); p.Layer < highest {
				landsUp[tile] |= only(p.Layer)
			} else {
				landsDown[tile] |= only(p.Layer)
			}
		})
	}
	full := b.findFullTiles(ctx, landsUp, landsDown)
	b.freeBuriedPins(full)
	count := 0
	for _, cuts := range full {
		count += bits.OnesCount32(uint32(cuts))
	}
	if count > maxAdjustments {
		return b.errorf(0, "over %d vias are blocked, the limit: use larger tiles", maxAdjustments)
	}
	b.circuit.ViaBlockages = slices.Grow(b.circuit.ViaBlockages, count)
	for tile, cuts := range full {
		for ; cuts != 0; cuts &= cuts - 1 {
			at := circuit.Tile{X: tile % grid.Columns, Y: tile / grid.Columns}
			b.circuit.ViaBlockages = append(b.circuit.ViaBlockages, circuit.ViaBlockage{Tile: at, Layer: bits.TrailingZeros32(uint32(cuts)) + 1})
		}
	}
	return nil
}

func eachPlace(n *circuit.Net, visit func(pin int, place circuit.Pin)) {
	for i, p := range n.Pins {
		visit(i, p)
	}
	for _, a := range n.Alternatives {
		visit(a.Of, a.Place)
	}
}

// wayOut is the cheapest way from a pin to a layer with tracks: through so many
// full cuts, which are those of one tile.
type wayOut struct {
	known bool
	tile  int
	cuts  layerSet
}

// freeBuriedPins opens the fewest cuts for each pin from which no via leads to a
// track. The detailed router has to find a way there, as the pin is not ours to move.
func (b *builder) freeBuriedPins(full []layerSet) {
	grid := &b.circuit.Grid
	var ways, needed []wayOut
	for _, i := range b.wired {
		n := &b.circuit.Nets[i]
		ways = append(ways[:0], make([]wayOut, len(n.Pins))...)
		eachPlace(n, func(pin int, p circuit.Pin) {
			best, tile := &ways[pin], tileIndex(grid, grid.TileAt(p.At))
			for layers := b.passable[tile]; layers != 0 && (!best.known || best.cuts != 0); layers &= layers - 1 {
				to := bits.TrailingZeros32(uint32(layers)) + 1
				cuts := full[tile] & (only(max(to, p.Layer)) - only(min(to, p.Layer)))
				if !best.known || bits.OnesCount32(uint32(cuts)) < bits.OnesCount32(uint32(best.cuts)) {
					*best = wayOut{true, tile, cuts}
				}
			}
		})
		for pin, way := range ways {
			if way.cuts != 0 {
				needed = append(needed, way)
				b.found[buriedPin].add(b.nets[i].terminals[pin].String() + " of net " + n.Name)
			}
		}
	}
	for _, way := range needed {
		full[way.tile] &^= way.cuts
	}
}
