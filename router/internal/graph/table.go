package graph

import (
	"math/bits"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
)

// The table has 2^storedBits steps from each tile, on each slanted layer. A line
// reads the nearest, which is at most an eighth of a tile away. At λ = 4 on square
// tiles, those through tile centres and corners are exact.
const (
	storedBits    = 2
	StoredPerTile = 1 << storedBits
	// rim is the tiles beyond each border, from which a step can still reach the die.
	rim = 2
)

// BytesPerTile is what the table takes for each slanted layer.
const BytesPerTile = SlantedSteps * (4*StoredPerTile + 1)

// table stores the costs of the slanted steps.
type table struct {
	store *resource.Store
	// layers is by layer. Those that are not slanted have no family.
	layers []layerTable
	// layerOf is by the place of a slot among those of its tile.
	layerOf []int
	// pending lists the tiles that have stale steps.
	pending []tileSteps
	isValid bool
}

type layerTable struct {
	family *Family
	// breadth is the tiles across, with both rims.
	breadth int
	// costs is by step, by tile across, and by place within the tile.
	costs []int32
	// stale has, by step and tile, a bit for each cost that is out of date.
	stale []uint8
	// readers is by facing: the steps that take from a side.
	readers [2][]reader
}

// reader is some of the steps that start at so many tiles from a side's own.
type reader struct {
	along, across int
	places        uint8
}

// tileSteps names the steps that start in one tile on one layer.
type tileSteps struct{ layer, index int32 }

func newTable(g *Graph) table {
	t := table{store: g.Store, layers: make([]layerTable, len(g.Store.Layers)+1), layerOf: make([]int, 2*g.Store.Depth)}
	for k := range g.Families {
		f := &g.Families[k]
		if !f.IsSlanted() {
			continue
		}
		for _, layer := range f.Layers {
			t.layers[layer] = layerTable{family: f, breadth: f.tilesAcross + 2*rim, readers: readersOf(f)}
			t.layerOf[g.Store.Slot(int(circuit.East), layer)] = layer
			t.layerOf[g.Store.Slot(int(circuit.North), layer)] = layer
		}
	}
	return t
}

func readersOf(f *Family) (readers [2][]reader) {
	for i := range SlantedSteps * StoredPerTile {
		step, place := i/StoredPerTile, i%StoredPerTile
		for _, s := range f.shares[step][place*phases/StoredPerTile] {
			list, along := readers[s.facing], step-SlantedSteps*int(s.along)
			at := slices.IndexFunc(list, func(r reader) bool { return r.along == along && r.across == -int(s.across) })
			if at < 0 {
				at, list = len(list), append(list, reader{along: along, across: -int(s.across)})
			}
			list[at].places |= 1 << place
			readers[s.facing] = list
		}
	}
	return readers
}

func (t *table) read(costs []int32, l *Lane, first int) {
	layer := &t.layers[l.Layer]
	place, next := l.place(first)
	start := (first*layer.breadth + rim) * StoredPerTile
	for i := range costs {
		costs[i] = layer.costs[start+nearest(place, storedBits)]
		place, start = place+next, start+layer.breadth*StoredPerTile
	}
}

func (t *table) markStale(slot int32) {
	s := t.store
	number := t.layerOf[int(slot)%len(t.layerOf)]
	if number == 0 {
		return
	}
	layer, side := &t.layers[number], s.Side(int(slot)/s.Depth)
	along, across := side.X, side.Y
	if layer.family.Facing == circuit.North {
		along, across = across, along
	}
	for _, r := range layer.readers[side.Facing] {
		step := SlantedSteps*along + r.along
		if step < 0 || step >= SlantedSteps*(layer.family.tilesAlong-1) {
			continue
		}
		index := step*layer.breadth + across + r.across + rim
		if layer.stale[index] == 0 {
			t.pending = append(t.pending, tileSteps{int32(number), int32(index)})
		}
		layer.stale[index] |= r.places
	}
}

// Refresh stores every step anew, as it must after a change that did not come through Add.
func (g *Graph) Refresh(team *parallel.Team) {
	t := &g.table
	for number := range t.layers {
		layer := &t.layers[number]
		if layer.family == nil {
			continue
		}
		steps := SlantedSteps * (layer.family.tilesAlong - 1)
		if layer.costs == nil {
			layer.costs, layer.stale = make([]int32, steps*layer.breadth*StoredPerTile), make([]uint8, steps*layer.breadth)
		}
		team.For(steps, func(_, step int) {
			for across := range layer.breadth {
				g.storeSteps(number, step, across, 1<<StoredPerTile-1)
			}
		})
		t.isValid = true
	}
	t.pending = t.pending[:0]
}

// Suspend has slanted steps priced as they are read, until the next Refresh. That
// is quicker where searches are too few to read most of the die.
func (g *Graph) Suspend() { g.table.isValid, g.halves.isValid = false, false }

// Update stores anew the steps whose slots Add has changed.
func (g *Graph) Update(team *parallel.Team) {
	t := &g.table
	if len(t.pending) == 0 {
		return
	}
	team.For(len(t.pending), func(_, i int) {
		number, index := int(t.pending[i].layer), int(t.pending[i].index)
		layer := &t.layers[number]
		g.storeSteps(number, index/layer.breadth, index%layer.breadth, layer.stale[index])
	})
	t.pending = t.pending[:0]
}

func (g *Graph) storeSteps(number, step, across int, places uint8) {
	layer := &g.table.layers[number]
	index := step*layer.breadth + across
	for ; places != 0; places &= places - 1 {
		place := bits.TrailingZeros8(places)
		start := (across-rim)*phases + place*phases/StoredPerTile
		layer.costs[index*StoredPerTile+place] = g.priceStep(layer.family, number, step, start, g.plain)
	}
	layer.stale[index] = 0
}
