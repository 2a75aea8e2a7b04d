package router

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/geometry"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
	"lambdaroute/steiner"
)

// net is what the router knows of a net that needs wire.
type net struct {
	shape *shape
	// box holds its terminals. The first of them is in its left column, at originRow.
	box       tree.Box
	originRow int16
	// movable says that a pin has several places.
	movable bool
	// index is its place among the circuit's nets.
	index, width int32
	// These bound its terminals in their slab.
	firstTerminal, endTerminal int32
}

// terminalsOf returns those of a net, sorted and distinct. The first is its shape's origin.
func (r *Result) terminalsOf(n *net) []terminal {
	return r.terminals[n.index/chunk][n.firstTerminal:n.endTerminal]
}

// shape is all that follows from a net's tiles relative to its first. Most nets
// repeat the shape of another, and share this work.
type shape struct {
	// example is the terminals of the first net of this shape.
	example []terminal
	// points takes its place where pins are exact. They are distinct, and the shape is one net's own.
	points []geometry.Point
	// pinTiles is that net's [resource.Meter.PinTiles].
	pinTiles []circuit.Tile
	// tree lies in the lattice's stretched plane.
	tree steiner.Tree
	// area is that of the flexibility polygons, in tiles.
	area      float64
	plan      pattern.Plan
	footprint congestion.Footprint
	// rectilinear has the embeddings of its rectilinear tree at λ > 2, or is nil.
	rectilinear *pattern.Plan
}

// terminal is a pin's tile and layer, packed so that it sorts by x, y, layer.
type terminal uint64

func newTerminal(t circuit.Tile, layer int) terminal {
	return terminal(t.X)<<24 | terminal(t.Y)<<8 | terminal(layer)
}

func (t terminal) tile() circuit.Tile { return circuit.Tile{X: int(t >> 24), Y: int(t >> 8 & 0xFFFF)} }

func (t terminal) centre() geometry.Point { return resource.Centre(t.tile().X, t.tile().Y) }

func (t terminal) pin() circuit.Pin { return circuit.Pin{At: t.centre(), Layer: int(t & 0xFF)} }

func (r *Result) terminalOf(pin circuit.Pin) terminal {
	return newTerminal(r.Circuit.Grid.TileAt(pin.At), min(pin.Layer, len(r.store.Layers)))
}

func (n *net) origin() geometry.Point {
	if n.shape.points != nil {
		return n.shape.points[0]
	}
	return resource.Centre(int(n.box.Left), int(n.originRow))
}

// bounds returns the lowest and highest corner tile of the net's terminals.
func (n *net) bounds() (low, high circuit.Tile) {
	return circuit.Tile{X: int(n.box.Left), Y: int(n.box.Bottom)}, circuit.Tile{X: int(n.box.Right), Y: int(n.box.Top)}
}

func boxOf(sorted []terminal) tree.Box {
	low, high := sorted[0].tile(), sorted[len(sorted)-1].tile()
	for _, t := range sorted {
		low.Y, high.Y = min(low.Y, t.tile().Y), max(high.Y, t.tile().Y)
	}
	return tree.Box{Left: int16(low.X), Bottom: int16(low.Y), Right: int16(high.X), Top: int16(high.Y)}
}

// collectNets merges each net's pins, counts the nets, and lists those that need
// wire so that neighbours in the list are neighbours on the die.
func (r *run) collectNets() {
	c := r.Circuit
	all, keys := make([]net, len(c.Nets)), make([]uint64, len(c.Nets))
	r.terminals = make([][]terminal, len(c.Nets)/chunk+1)
	type counts struct{ singlePin, local, mergedPins, widest, alternatives int }
	parts := inChunks(r, len(c.Nets), func(_, first, end int) (sum counts) {
		pins := 0
		for i := first; i < end; i++ {
			pins += len(c.Nets[i].Pins)
		}
		slab := make([]terminal, 0, pins)
		for i := first; i < end; i++ {
			if len(c.Nets[i].Pins) < 2 {
				sum.singlePin++
				continue
			}
			chosen := r.choosePins(&c.Nets[i])
			terminals := slab[len(slab):]
			for _, pin := range chosen {
				terminals = append(terminals, r.terminalOf(pin))
			}
			slices.Sort(terminals)
			terminals = slices.Compact(terminals)
			n := net{index: int32(i), width: int32(c.Nets[i].Width), movable: len(c.Nets[i].Alternatives) > 0}
			points := countTiles(terminals)
			if r.store.Exact {
				n.shape = r.exactShape(chosen, i)
				points = len(n.shape.points)
			}
			sum.mergedPins += len(c.Nets[i].Pins) - points
			if points == 1 {
				sum.local++
				continue
			}
			sum.widest, sum.alternatives = max(sum.widest, c.Nets[i].Width), sum.alternatives+len(c.Nets[i].Alternatives)
			n.originRow, n.box = int16(terminals[0].tile().Y), boxOf(terminals)
			n.firstTerminal, n.endTerminal = int32(len(slab)), int32(len(slab)+len(terminals))
			low, high := n.bounds()
			all[i], keys[i] = n, uint64(hilbertIndex((low.X+high.X)/2, (low.Y+high.Y)/2)+1)<<32|uint64(i)
			slab = slab[:n.endTerminal]
		}
		r.terminals[first/chunk] = slab
		return sum
	})
	for _, sum := range parts {
		r.SinglePinNets, r.LocalNets, r.MergedPins = r.SinglePinNets+sum.singlePin, r.LocalNets+sum.local, r.MergedPins+sum.mergedPins
		r.hasWideNets, r.hasMovablePins = r.hasWideNets || r.store.IsWide(sum.widest), r.hasMovablePins || sum.alternatives > 0
	}
	r.Nets = len(c.Nets) - r.SinglePinNets
	keys = slices.DeleteFunc(keys, func(key uint64) bool { return key == 0 })
	sortByKey(r.team, keys, make([]uint64, len(keys)))
	r.nets, r.places = make([]net, len(keys)), make([]int32, len(c.Nets))
	r.team.For(len(keys), func(_, i int) { r.nets[i], r.places[uint32(keys[i])] = all[uint32(keys[i])], int32(i+1) })
}

func countTiles(terminals []terminal) int {
	tiles := 1
	for i := 1; i < len(terminals); i++ {
		if terminals[i]>>8 != terminals[i-1]>>8 {
			tiles++
		}
	}
	return tiles
}

// findShapes gives every net its shape, and returns the distinct ones.
func (r *run) findShapes() (shapes []*shape) {
	if r.store.Exact {
		for i := range r.nets {
			if r.hasSteinerTree(i) {
				shapes = append(shapes, r.nets[i].shape)
			}
		}
		return shapes
	}
	hashes := make([]uint64, len(r.nets))
	r.team.For(len(r.nets), func(_, i int) {
		if r.hasSteinerTree(i) {
			hashes[i] = shapeHash(r.terminalsOf(&r.nets[i]))
		}
	})
	// Each part of the hashes' range has a table of its own, for one thread.
	const parts = 16
	var found [parts][]*shape
	r.team.For(parts, func(_, part int) {
		known := map[uint64]*shape{}
		for i, hash := range hashes {
			if hash>>32%parts != uint64(part) || !r.hasSteinerTree(i) {
				continue
			}
			n := &r.nets[i]
			n.shape = known[hash]
			if n.shape == nil || !isSameShape(n.shape.example, r.terminalsOf(n)) {
				n.shape = &shape{example: r.terminalsOf(n)}
				known[hash], found[part] = n.shape, append(found[part], n.shape)
			}
		}
	})
	return slices.Concat(found[:]...)
}

func shapeHash(terminals []terminal) (hash uint64) {
	const goldenRatio = 0x9E3779B97F4A7C15
	for i := 1; i < len(terminals); i++ {
		if step := terminals[i]>>8 - terminals[i-1]>>8; step != 0 {
			hash = (hash ^ hash>>29 + uint64(step)) * goldenRatio
		}
	}
	return hash
}

// isSameShape reports whether two nets' tiles differ only by a translation.
func isSameShape(a, b []terminal) bool {
	for shift := a[0]>>8 - b[0]>>8; len(a) > 0 && len(b) > 0; {
		tile := b[0] >> 8
		if a[0]>>8 != tile+shift {
			return false
		}
		for len(a) > 0 && a[0]>>8 == tile+shift {
			a = a[1:]
		}
		for len(b) > 0 && b[0]>>8 == tile {
			b = b[1:]
		}
	}
	return len(a) == len(b)
}

// findPins sets the pins of a net that needs wire, and reports whether any may move.
func (r *run) findPins(pins *tree.Pins, net int) (movable bool) {
	n := &r.nets[net]
	if n.movable || r.store.Exact || r.terminals == nil {
		r.findPlaces(pins, &r.Circuit.Nets[n.index])
		return n.movable
	}
	pins.Places, pins.Ends = pins.Places[:0], pins.Ends[:0]
	for _, t := range r.terminalsOf(n) {
		pins.Places = append(pins.Places, t.pin())
	}
	return false
}

// findPlaces sets all places of all pins of a net, each pin's own first.
func (r *Result) findPlaces(pins *tree.Pins, n *circuit.Net) {
	pins.Places, pins.Ends = pins.Places[:0], pins.Ends[:0]
	rest := alternativesByPin(n)
	for i, pin := range n.Pins {
		pins.Places = append(pins.Places, r.placeOf(pin))
		for ; len(rest) > 0 && rest[0].Of == i; rest = rest[1:] {
			pins.Places = append(pins.Places, r.placeOf(rest[0].Place))
		}
		pins.Ends = append(pins.Ends, int32(len(pins.Places)))
	}
}
