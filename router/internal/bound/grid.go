package bound

import (
	"context"
	"image"

	"lambdaroute/circuit"
)

const (
	// tileCost is the cost of one tile of wire. Other costs are rounded down to it.
	tileCost = 1 << 16
	// maxPrice, some 4,000 tiles, keeps all sums of costs far within 64 bits.
	maxPrice = 1 << 28
	// closed is the price of a slot without a track.
	closed = -1
	// maxSlots keeps the tables by slot within 512 MB. A larger grid gets no prices.
	maxSlots = 1 << 26
)

// grid is the routing graph with its prices. Where vias are free it has one layer,
// which pools the tracks of all. The vertex of tile t on layer l, from 0, is
// t·layers + l, and the slot by which a wire leaves vertex v is 2v + facing.
type grid struct {
	problem  *Problem
	tiles    *circuit.Grid
	layers   int
	takes    [][2]bool // by layer and facing
	stepCost [2]int64
	viaCost  int64
	price    []int32 // by slot
	priced   []pricedSlot
}

type pricedSlot struct{ slot, price int32 }

func newGrid(ctx context.Context, p *Problem) *grid {
	g := &grid{problem: p, tiles: &p.Circuit.Grid, layers: len(p.Takes), takes: p.Takes, viaCost: int64(p.ViaCost * tileCost)}
	for facing, cost := range p.StepCost {
		g.stepCost[facing] = int64(cost * tileCost)
	}
	if g.viaCost == 0 {
		g.layers, g.takes = 1, [][2]bool{{true, true}}
	}
	if tiles := g.tiles.Columns * g.tiles.Rows; tiles <= maxSlots/2/g.layers {
		g.price = make([]int32, 2*tiles*g.layers)
	}
	for from, row := 0, 2*g.tiles.Columns*g.layers; from < len(g.price) && ctx.Err() == nil; from += row {
		for slot := from; slot < from+row; slot++ {
			if g.tracks(int32(slot)) == 0 {
				g.price[slot] = closed
			}
		}
	}
	return g
}

func (g *grid) die() image.Rectangle { return image.Rect(0, 0, g.tiles.Columns, g.tiles.Rows) }

func (g *grid) slot(at image.Point, layer, facing int) int32 {
	return int32(2*((at.Y*g.tiles.Columns+at.X)*g.layers+layer) + facing)
}

// place is a vertex of the grid.
type place struct {
	image.Point
	layer int
}

func (g *grid) placeOf(pin circuit.Pin) place {
	t := g.tiles.TileAt(pin.At)
	return place{image.Pt(t.X, t.Y), min(pin.Layer, g.layers) - 1}
}

func (g *grid) tracks(slot int32) (tracks int) {
	tile, facing := int(slot/2)/g.layers, int(slot&1)
	side := circuit.Side{Tile: circuit.Tile{X: tile % g.tiles.Columns, Y: tile / g.tiles.Columns}, Facing: circuit.Facing(facing)}
	if !g.tiles.HasSide(side) {
		return 0
	}
	for layer, takes := range g.problem.Takes {
		if takes[facing] && (g.layers == 1 || layer == int(slot/2)%g.layers) {
			tracks += g.problem.Tracks(2*tile+facing, layer+1)
		}
	}
	return tracks
}

// setPrices makes all other slots free.
func (g *grid) setPrices(prices []pricedSlot) {
	for _, p := range g.priced {
		g.price[p.slot] = 0
	}
	g.priced = append(g.priced[:0], prices...)
	for _, p := range g.priced {
		g.price[p.slot] = p.price
	}
}

// cheapestKnown returns the least cost, with prices, of the trees that n has.
func (g *grid) cheapestKnown(n *net) int64 {
	least := g.pricedCost(n, &n.trees[0])
	for i := 1; i < len(n.trees) && least > n.floor; i++ {
		least = min(least, g.pricedCost(n, &n.trees[i]))
	}
	return least
}

func (g *grid) pricedCost(n *net, t *tree) int64 {
	var prices int64
	for _, slot := range t.slots {
		prices += int64(max(g.price[slot], 0))
	}
	return t.cost + n.tracks*prices
}
