package lefdef

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// samples has a bit for each point of a lattice within a tile that an obstacle
// reaches over. One point that none does settles that a via has room.
type samples uint64

const (
	// samplesPerSide is the most whose square leaves a bit for wholeTile.
	samplesPerSide         = 7
	allSamples     samples = 1<<(samplesPerSide*samplesPerSide) - 1
	// wholeTile says that one obstacle reaches over all of the tile.
	wholeTile samples = allSamples + 1
)

func samplesUnder(reach, tile geometry.Rect) (under samples) {
	if reach.Min.X <= tile.Min.X && reach.Min.Y <= tile.Min.Y && reach.Max.X >= tile.Max.X && reach.Max.Y >= tile.Max.Y {
		return allSamples | wholeTile
	}
	// A point on the edge of reach counts as under it, whatever the rounding.
	const slack = 1e-6
	within := func(a axis) (first, end int) {
		low, high := a.span(reach)
		start, stop := a.span(tile)
		step := (stop - start) / samplesPerSide
		onLattice := func(v float64) int { return int(max(min(v, samplesPerSide), 0)) }
		return onLattice(math.Ceil((low-start)/step - 0.5 - slack)), onLattice(math.Floor((high-start)/step + 0.5 + slack))
	}
	left, right := within(alongX)
	for y, top := within(alongY); y < top; y++ {
		under |= (1<<right - 1<<left) << (y * samplesPerSide)
	}
	return under
}

// viaLayer is one of the three layers that a via needs room on.
type viaLayer struct {
	*layer
	// covered is by tile. It is nil if the layer has no obstacle.
	covered []samples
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
		if v.covered == nil {
			v.covered = make([]samples, len(b.passable))
		}
		reach := o.reach()
		for t := range tilesUnder(grid, reach) {
			v.covered[tileIndex(grid, t)] |= samplesUnder(reach, grid.TileBounds(t))
		}
	}
	return v
}

// markFull adds cut to the tiles that the obstacles of a via's layers cover
// between them. The samples settle most tiles, and the shapes the rest.
func (b *builder) markFull(ctx context.Context, full []layerSet, cut layerSet, layers [3]viaLayer, ignores func(layer, tile int) bool) {
	if layers[0].covered == nil && layers[1].covered == nil && layers[2].covered == nil {
		return
	}
	grid, around := &b.circuit.Grid, &b.around
	around.reset()
	for tile := range full {
		var covered samples
		for i := range layers {
			if own := layers[i].covered; own != nil && own[tile] != 0 && !ignores(i, tile) {
				covered |= own[tile]
			}
		}
		if covered&wholeTile != 0 {
			full[tile] |= cut
		} else if covered == allSamples {
			around.choose(circuit.Tile{X: tile % grid.Columns, Y: tile / grid.Columns})
		}
	}
	for i, l := range layers {
		around.collect(b.obstaclesOn(ctx, l.layer), func(tile int) bool { return ignores(i, tile) })
	}
	var obstacles []obstacle
	for _, t := range around.chosen {
		obstacles = around.appendOf(obstacles[:0], t)
		if ctx.Err() == nil && covers(obstacles, grid.TileBounds(t)) {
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
