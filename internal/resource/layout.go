package resource

import (
	"iter"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// Amounts of capacity are in fixed point. Whole numbers add up the same in any
// order, so threads agree and ripping a wire up undoes laying it exactly.
const (
	shareBits = 20
	// One is one unit of capacity: the input's own on its own stack, otherwise a wire.
	One = 1 << shareBits
)

// Layout numbers the slots of a stack: side after side, and within a side the
// layers whose wires can cross it, from the lowest.
type Layout struct {
	Lattice
	// Layers[0] is layer 1.
	Layers []Layer
	// Depth is the number of slots for each side.
	Depth int
	// Metal says that wires are charged by length. On the grid it is false, since
	// counting crossings is the same and quicker.
	Metal bool

	// layersOf is by orientation.
	layersOf [][]int
}

// Layer is one layer of the stack that is routed on.
type Layer struct {
	Name string
	// Orientations are those that the layer takes: one as a rule, none when it
	// is closed, two when it has capacity both ways.
	Orientations []int
	// Rank is the layer's place among a side's slots, by facing; −1 for none.
	Rank [2]int

	// width and spacing are the input's; both are 0 where nets have no width.
	width, spacing int
	// inWires says that capacity is counted in ordinary wires.
	inWires bool
	// mainFacing is that of the sides by which most of its tracks leave a tile.
	mainFacing circuit.Facing
}

// Takes reports whether wires of the orientation belong on l.
func (l *Layer) Takes(orientation int) bool { return slices.Contains(l.Orientations, orientation) }

// Use returns the amount that a wire of the given net width takes on l.
// Use(0) is that of an ordinary wire.
func (l *Layer) Use(netWidth int) int64 {
	size := int64(max(l.width, netWidth)+l.spacing) * One
	switch {
	case l.width+l.spacing == 0:
		return One
	case l.inWires:
		return size / int64(l.width+l.spacing)
	}
	return size
}

func newLayout(lattice Lattice, layers []Layer, metal bool) *Layout {
	var count [2]int
	layersOf := make([][]int, lattice.Lambda)
	for i := range layers {
		for _, k := range layers[i].Orientations {
			layersOf[k] = append(layersOf[k], i+1)
		}
		layers[i].Rank = [2]int{-1, -1}
		if len(layers[i].Orientations) > 0 {
			layers[i].mainFacing = lattice.mainFacing(layers[i].Orientations[0])
		}
		for facing := range count {
			crosses := func(k int) bool { return Advance(lattice.Lambda.Direction(k), circuit.Facing(facing)) > 0 }
			if slices.ContainsFunc(layers[i].Orientations, crosses) {
				layers[i].Rank[facing] = count[facing]
				count[facing]++
			}
		}
	}
	return &Layout{Lattice: lattice, Layers: layers, Depth: max(count[0], count[1]), Metal: metal, layersOf: layersOf}
}

// NewLayout returns the layout of a valid circuit under an architecture.
func NewLayout(c *circuit.Circuit, a circuit.Architecture) (*Layout, error) {
	stack, err := a.Orientations(c)
	if err != nil {
		return nil, err
	}
	layers := make([]Layer, len(stack))
	for i := range layers {
		if hasOwnLayers(a) {
			own := &c.Layers[i]
			layers[i] = Layer{Name: own.Name, width: own.Width, spacing: own.Spacing, inWires: !a.IsNative()}
		}
		layers[i].Orientations = stack[i]
	}
	lattice := NewLattice(c, a)
	return newLayout(lattice, layers, a.Model == circuit.Metal && !lattice.OnGrid()), nil
}

// hasOwnLayers reports whether an architecture's layers are the input's, turned or not.
func hasOwnLayers(a circuit.Architecture) bool {
	return a.IsNative() || len(a.Turns) > 0 && a.Unturned().IsNative()
}

// Planar returns the layout in which layer k + 1 stands for all layers of orientation k.
func (l *Layout) Planar() *Layout {
	layers := make([]Layer, l.Lambda)
	for k := range layers {
		layers[k] = l.Layers[l.LayersOf(k)[0]-1]
		layers[k].Name, layers[k].Orientations = "", []int{k}
	}
	return newLayout(l.Lattice, layers, l.Metal)
}

// IsPlanar reports whether there is one layer per orientation, in order.
func (l *Layout) IsPlanar() bool {
	for k, layer := range l.Layers {
		if len(layer.Orientations) != 1 || layer.Orientations[0] != k {
			return false
		}
	}
	return true
}

// LayersOf lists the layers that take an orientation, from the lowest. It is read only.
func (l *Layout) LayersOf(orientation int) []int { return l.layersOf[orientation] }

// Size returns the number of slots. It includes unused ones.
func (l *Layout) Size() int { return l.Sides() * l.Depth }

// Slot returns the slot of a side, given by index, on a layer. It is −1 when
// the layer's wires cannot cross that side.
func (l *Layout) Slot(side, layer int) int {
	rank := l.Layers[layer-1].Rank[side&1]
	if rank < 0 {
		return -1
	}
	return side*l.Depth + rank
}

// Slots yields every side of a layer that has a slot, with that slot.
func (l *Layout) Slots(layer int) iter.Seq2[circuit.Side, int] {
	return l.SlotsIn(Band{0, l.Rows}, layer)
}

// Band is the rows of tiles from First up to End.
type Band struct{ First, End int }

// SlotsIn is Slots for the sides that a band's tiles own.
func (l *Layout) SlotsIn(b Band, layer int) iter.Seq2[circuit.Side, int] {
	rank := l.Layers[layer-1].Rank
	return func(yield func(circuit.Side, int) bool) {
		for y := b.First; y < b.End; y++ {
			for x := range l.Columns {
				tile, first := circuit.Tile{X: x, Y: y}, 2*(y*l.Columns+x)*l.Depth
				if rank[circuit.East] >= 0 && x+1 < l.Columns && !yield(circuit.Side{Tile: tile}, first+rank[circuit.East]) {
					return
				}
				if rank[circuit.North] >= 0 && y+1 < l.Rows && !yield(circuit.Side{Tile: tile, Facing: circuit.North}, first+l.Depth+rank[circuit.North]) {
					return
				}
			}
		}
	}
}

// AppendRuns appends what the wire from p to q takes of each side, in the layout's model.
func (l *Layout) AppendRuns(runs []Run, p, q geometry.Point) []Run {
	if l.Metal {
		return l.AppendMetal(runs, p, q)
	}
	return l.AppendCrossings(runs, p, q)
}

// Row is the slots of a wire at λ = 2: Count of them, Stride apart.
type Row struct{ First, Stride, Count int }

// RowOf returns the slots of the wire from p to q at λ = 2, in that order.
func (l *Layout) RowOf(p, q geometry.Point, layer int) Row {
	x, y := int(p.X), int(p.Y)
	row, facing := Row{Stride: 2 * l.Depth, Count: int(q.X) - x}, 0
	if row.Count == 0 {
		row, facing = Row{Stride: 2 * l.Depth * l.Columns, Count: int(q.Y) - y}, 1
	}
	row.First = (2*(y*l.Columns+x)+facing)*l.Depth + l.Layers[layer-1].Rank[facing]
	if row.Count < 0 {
		return Row{row.First - row.Stride, -row.Stride, -row.Count}
	}
	return row
}
