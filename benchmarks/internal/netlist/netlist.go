// Package netlist holds a circuit as cells and the nets between them, which is
// how Bookshelf and YAL files state it, before it has a routing grid.
package netlist

import "lambdaroute/geometry"

// Design is a netlist with whatever its files say about its layout.
type Design struct {
	Name string
	// Files has the paths that the design was read from.
	Files []string
	Cells []Cell
	Nets  []Net
	// PowerNets counts the power and ground nets, which are not in Nets.
	PowerNets int
	// Die is the room that the files give the cells, or zero.
	Die  geometry.Rect
	Rows []Row
	// RowHeight is the height of a standard cell where there are no Rows yet.
	// It is 0 in a circuit of blocks.
	RowHeight float64
	// Routing is nil unless the files state the grid and the layers.
	Routing *Routing
}

// Cell is a rectangle with pins: a standard cell, a block or a pad. Its size
// and its pins' offsets are those after any turn or flip.
type Cell struct {
	Name string
	// Corner is the lower left corner.
	Corner, Size geometry.Point
	Role         Role
	// Placed tells whether Corner holds a position.
	Placed bool
	// Side is the edge of the die for a fixed cell that is not placed yet.
	Side Side
	// Pinned says that Corner already holds the coordinate along that edge.
	Pinned bool
}

// Role says what a placer may do with a cell.
type Role uint8

// The roles. An overlay is fixed, but other cells may lie under it.
const (
	Movable Role = iota
	Fixed
	Overlay
)

// Side is an edge of a cell or of the die.
type Side uint8

// The sides, anticlockwise.
const (
	Bottom Side = iota
	Right
	Top
	Left
)

// Upright reports whether s runs along the y axis.
func (s Side) Upright() bool { return s == Left || s == Right }

// ShareSide returns the side for the i-th of n pads that may lie anywhere.
// Neighbours in a file tend to form a bus, so they stay together.
func ShareSide(i, n int) Side { return Side(4 * i / n) }

// Net is a named set of pins.
type Net struct {
	Name string
	Pins []Pin
}

// Pin is a point of Cells[Cell], at Offset from its centre.
type Pin struct {
	Cell   int
	Offset geometry.Point
}

// Row is a horizontal run of equally spaced sites for standard cells.
type Row struct {
	Corner          geometry.Point
	Height, Spacing float64
	Sites           int
}

// Bounds returns the rectangle that r covers.
func (r Row) Bounds() geometry.Rect {
	return geometry.Rect{Min: r.Corner, Max: r.Corner.Add(geometry.Point{X: float64(float64(r.Sites) * r.Spacing), Y: r.Height})}
}

// Bounds returns the rectangle that c covers.
func (c *Cell) Bounds() geometry.Rect {
	return geometry.Rect{Min: c.Corner, Max: c.Corner.Add(c.Size)}
}

// Centre returns the middle of c.
func (c *Cell) Centre() geometry.Point { return c.Corner.Add(c.Size.Scale(0.5)) }

// At returns the position of p.
func (d *Design) At(p Pin) geometry.Point { return d.Cells[p.Cell].Centre().Add(p.Offset) }

// Unplaced counts the cells that have no position.
func (d *Design) Unplaced() (movable, fixed int) {
	for i := range d.Cells {
		switch c := &d.Cells[i]; {
		case c.Placed:
		case c.Role == Movable:
			movable++
		default:
			fixed++
		}
	}
	return movable, fixed
}

// Extent returns the smallest rectangle around all cells, pins and rows.
func (d *Design) Extent() geometry.Rect {
	var box Box
	for i := range d.Cells {
		box.AddRect(d.Cells[i].Bounds())
	}
	for _, row := range d.Rows {
		box.AddRect(row.Bounds())
	}
	for _, net := range d.Nets {
		for _, pin := range net.Pins {
			box.Add(d.At(pin))
		}
	}
	return box.Rect
}

// HalfPerimeter returns the sum of the half perimeters of the nets' bounding
// boxes, taken round the cells' centres and round the pins.
func (d *Design) HalfPerimeter() (centres, pins float64) {
	for _, net := range d.Nets {
		var ofCentres, ofPins Box
		for _, pin := range net.Pins {
			ofCentres.Add(d.Cells[pin.Cell].Centre())
			ofPins.Add(d.At(pin))
		}
		centres += ofCentres.Width() + ofCentres.Height()
		pins += ofPins.Width() + ofPins.Height()
	}
	return centres, pins
}

// Box is a bounding box under construction. The zero Box holds nothing.
type Box struct {
	geometry.Rect
	started bool
}

// Add grows b to hold p.
func (b *Box) Add(p geometry.Point) {
	if !b.started {
		b.Min, b.Max, b.started = p, p, true
	}
	b.Min = geometry.Point{X: min(b.Min.X, p.X), Y: min(b.Min.Y, p.Y)}
	b.Max = geometry.Point{X: max(b.Max.X, p.X), Y: max(b.Max.Y, p.Y)}
}

// AddRect grows b to hold r.
func (b *Box) AddRect(r geometry.Rect) {
	b.Add(r.Min)
	b.Add(r.Max)
}
