package check

import (
	"context"
	"math"
	"math/bits"

	"lambdaroute/circuit"
)

func (s layerSet) lowest() int { return bits.TrailingZeros32(uint32(s)) + 1 }

// filled returns all layers from the lowest of s to its highest.
func (s layerSet) filled() layerSet {
	if s == 0 {
		return 0
	}
	return layerSetOf(bits.Len32(uint32(s))+1) - layerSetOf(s.lowest())
}

// guideColumn is what one net's guide holds of one tile.
type guideColumn struct {
	held layerSet
	// out has by facing the layers on which wire crosses the tile's own two sides,
	// and in those on which it crosses the opposite ones.
	out, in [2]layerSet
	// pins has the layers of the pins that are reached here, and fixed those
	// of the net's fixed wiring.
	pins, fixed layerSet
	// overPin says that what no wire or pin needs here is a patch.
	overPin bool
	// claimed says that this is the likeliest tile of some pin.
	claimed bool
}

func (c *guideColumn) wired() layerSet { return c.out[0] | c.out[1] | c.in[0] | c.in[1] }

// guideCounter counts each side and via of a net once, however its boxes overlap.
type guideCounter struct {
	*tally
	circuit *circuit.Circuit
	open    layerSet
	// slots has for each tile its place in columns and tiles, or else 0. The
	// column there holds nothing.
	slots   []int32
	columns []guideColumn
	tiles   []circuit.Tile
	reached []reachedPin
}

func newGuideCounter(t *tally, c *circuit.Circuit) *guideCounter {
	g := &guideCounter{tally: t, circuit: c, slots: make([]int32, c.Grid.Columns*c.Grid.Rows)}
	for i, l := range c.Layers {
		if l.Direction != circuit.Closed {
			g.open |= layerSetOf(i + 1)
		}
	}
	return g
}

func (g *guideCounter) slot(t circuit.Tile) *int32 { return &g.slots[t.Y*g.circuit.Grid.Columns+t.X] }

func (g *guideCounter) column(t circuit.Tile) *guideColumn { return &g.columns[*g.slot(t)] }

func (g *guideCounter) add(ctx context.Context, net *circuit.Net, guide Guide) {
	g.columns, g.tiles = append(g.columns[:0], guideColumn{}), append(g.tiles[:0], circuit.Tile{})
	for _, b := range guide {
		if ctx.Err() == nil {
			g.mark(b)
		}
	}
	g.leaveOutFixedWiring(net)
	g.reachPins(net)
	for i, tile := range g.tiles[1:] {
		column := &g.columns[i+1]
		for facing, layers := range column.out {
			for side := (circuit.Side{Tile: tile, Facing: circuit.Facing(facing)}); layers != 0; layers &= layers - 1 {
				g.cross(side)
				g.charge(side, layers.lowest(), g.stack.wireSize(net.Width, layers.lowest()))
			}
		}
		g.countVias(tile, column)
		*g.slot(tile) = 0
	}
}

func (g *guideCounter) mark(b Box) {
	grid, layer := &g.circuit.Grid, layerSetOf(b.Layer)
	left, right := tilesHeld(b.Min.X-grid.Origin.X, b.Max.X-grid.Origin.X, grid.TileWidth, grid.Columns)
	bottom, top := tilesHeld(b.Min.Y-grid.Origin.Y, b.Max.Y-grid.Origin.Y, grid.TileHeight, grid.Rows)
	for y := bottom; y <= top; y++ {
		for x := left; x <= right; x++ {
			tile := circuit.Tile{X: x, Y: y}
			if slot := g.slot(tile); *slot == 0 {
				*slot, g.columns, g.tiles = int32(len(g.columns)), append(g.columns, guideColumn{}), append(g.tiles, tile)
			}
			column := g.column(tile)
			column.held |= layer
			if x < right {
				column.out[circuit.East] |= layer
			}
			if x > left {
				column.in[circuit.East] |= layer
			}
			if y < top {
				column.out[circuit.North] |= layer
			}
			if y > bottom {
				column.in[circuit.North] |= layer
			}
		}
	}
}

// countVias counts the steps between the layers of a column that are no patches.
func (g *guideCounter) countVias(tile circuit.Tile, column *guideColumn) {
	stack, wired := column.held, column.wired()
	if column.overPin {
		stack &= (wired | column.pins).filled()
	}
	steps := stack & (stack >> 1) &^ (column.fixed & (column.fixed >> 1))
	if column.overPin && wired == 0 { // The model charges nothing to a net within one tile.
		g.Vias += bits.OnesCount32(uint32(steps))
		return
	}
	for passed := steps & (steps << 1) &^ wired; passed != 0; passed &= passed - 1 {
		g.passLayer(tile, passed.lowest())
	}
	for ; steps != 0; steps &= steps - 1 {
		g.climb(tile, steps.lowest())
	}
}

// tilesHeld returns the first and last tile whose centre lies from low to high,
// or where there is none the tile in the middle.
func tilesHeld(low, high, size float64, count int) (first, last int) {
	from, to := math.Ceil(low/size-0.5), math.Ceil(high/size-0.5)-1
	if from > to {
		from = math.Floor((low + high) / 2 / size)
		to = from
	}
	onGrid := func(v float64) int { return max(int(max(min(v, float64(count-1)), 0)), 0) }
	return onGrid(from), onGrid(to)
}
