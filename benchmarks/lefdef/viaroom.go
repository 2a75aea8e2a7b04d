package lefdef

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// nearlyWhole is below 1 by more than the rounding of a tile's summed shares.
const nearlyWhole = 0.99

// viaLayer is one of the three layers that a via needs room on.
type viaLayer struct {
	*layer
	// shares has for each tile the sum of the shares of its area that obstacles
	// reach over, or infinity if one reaches over all. It is nil if there is none.
	shares []float32
}

// findFullTiles returns for each tile the layers above which no via has room.
// landsOn has the layers on which a via going up, or down, lands on a pin. What
// else lies on that layer is then not in its way.
func (b *builder) findFullTiles(ctx context.Context, landsUp, landsDown []layerSet) []layerSet {
	full := make([]layerSet, len(b.passable))
	lowest, highest := b.openRange()
	var below viaLayer
	for _, use := range b.stack {
		// Beyond the open layers, a via always ends on a pin.
		var above viaLayer
		if use.number >= lowest && use.number <= highest {
			above = b.viaLayer(ctx, use.layer)
		}
		if n := use.number; n > 1 {
			layers := [...]viaLayer{below, b.viaLayer(ctx, b.stack[n-2].cutAbove), above}
			b.markFull(ctx, full, only(n-1), layers, func(layer, tile int) bool {
				return layer == 0 && landsUp[tile]&only(n-1) != 0 || layer == 2 && landsDown[tile]&only(n) != 0
			})
		}
		below = above
	}
	return full
}

func (b *builder) openRange() (lowest, highest int) {
	for _, use := range b.stack {
		if use.open {
			lowest, highest = cmp.Or(lowest, use.number), use.number
		}
	}
	return lowest, highest
}

func (b *builder) viaLayer(ctx context.Context, l *layer) viaLayer {
	grid, v := &b.circuit.Grid, viaLayer{layer: l}
	for o := range b.obstaclesOn(ctx, l) {
		if v.shares == nil {
			v.shares = make([]float32, len(b.passable))
		}
		reach := o.reach()
		for t := range tilesUnder(grid, reach) {
			bounds := grid.TileBounds(t)
			switch part := clip(reach, bounds); {
			case part == bounds:
				v.shares[tileIndex(grid, t)] = float32(math.Inf(1))
			case part.Width() > 0 && part.Height() > 0:
				v.shares[tileIndex(grid, t)] += float32(area(part) / area(bounds))
			}
		}
	}
	return v
}

// markFull adds cut to the tiles that the obstacles of a via's layers cover
// between them. The shares settle most tiles, and the shapes the rest.
func (b *builder) markFull(ctx context.Context, full []layerSet, cut layerSet, layers [3]viaLayer, ignores func(layer, tile int) bool) {
	if layers[0].shares == nil && layers[1].shares == nil && layers[2].shares == nil {
		return
	}
	grid := &b.circuit.Grid
	around := surroundings{grid: grid}
	var doubtful []circuit.Tile
	for tile := range full {
		var sum float32
		for i := range layers {
			if shares := layers[i].shares; shares != nil && shares[tile] > 0 && !ignores(i, tile) {
				sum += shares[tile]
			}
		}
		if sum > math.MaxFloat32 {
			full[tile] |= cut
		} else if sum >= nearlyWhole {
			doubtful = append(doubtful, circuit.Tile{X: tile % grid.Columns, Y: tile / grid.Columns})
			around.choose(doubtful[len(doubtful)-1])
		}
	}
	for i, l := range layers {
		around.collect(b.obstaclesOn(ctx, l.layer), func(tile int) bool { return ignores(i, tile) })
	}
	for _, t := range doubtful {
		if ctx.Err() == nil && covers(around.of(t), grid.TileBounds(t)) {
			full[tileIndex(grid, t)] |= cut
		}
	}
}

// covers reports whether the obstacles reach over all of r. It sweeps upwards,
// each time as far as the obstacles that cover one level all go. It sorts them.
func covers(obstacles []obstacle, r geometry.Rect) bool {
	slices.SortFunc(obstacles, func(a, b obstacle) int { return cmp.Compare(a.Min.X-a.margin, b.Min.X-b.margin) })
	for y := r.Min.Y; y < r.Max.Y; {
		x, top := r.Min.X, r.Max.Y
		for _, o := range obstacles {
			reach := o.reach()
			if reach.Min.X > x || x >= r.Max.X {
				break
			}
			if reach.Min.Y <= y && y < reach.Max.Y && reach.Max.X > x {
				x, top = reach.Max.X, min(top, reach.Max.Y)
			}
		}
		if x < r.Max.X {
			return false
		}
		y = top
	}
	return true
}
