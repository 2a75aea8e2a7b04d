// Package circuit holds a routing problem and its solution as plain data.
//
// Coordinates are the input's own. Layers are numbered from 1, as in every
// file format; tiles from 0, starting at the lower left.
package circuit

import "lambdaroute/geometry"

// Circuit is a routing problem as the input states it, on a Manhattan stack.
// An [Architecture] says how to derive another stack from it.
type Circuit struct {
	Name   string
	Format Format
	Grid   Grid
	// Layers[0] is layer 1, the lowest.
	Layers []Layer
	// Adjustments replace the usual capacity of single sides. Of two for the
	// same side and layer, the later one holds.
	Adjustments []Adjustment
	// Nets has every signal net of the input, also those that need no wire.
	Nets []Net
	// PowerNets counts the power and ground nets, which are not in Nets.
	PowerNets int
	// CoordinatesPerMicron is the database unit of a DEF design, otherwise 0.
	CoordinatesPerMicron float64

	ViaRule ViaRule
	// ViaBlockages hold on the circuit's own layers, turned or not.
	ViaBlockages []ViaBlockage
	// Scoring is set where the circuit is routed for the ISPD 2024 score.
	Scoring *Scoring

	// Obstacles are for pictures: Adjustments has their effect on capacity.
	Obstacles []Obstacle
	// Warnings name what the input holds that bears on the result and is left aside.
	Warnings []string
}

// Obstacle is the outline of a macro or of a routing blockage.
type Obstacle struct {
	Bounds geometry.Rect
	// Macro is the name of the placed block, or empty for a blockage.
	Macro string
}

// HasTruePins reports whether any pin lies off the centre of its tile.
func (c *Circuit) HasTruePins() bool {
	for i := range c.Nets {
		for _, pin := range c.Nets[i].Pins {
			if pin.At != c.Grid.Centre(c.Grid.TileAt(pin.At)) {
				return true
			}
		}
	}
	return false
}

// Net is a set of pins to connect.
type Net struct {
	Name string
	// ID is the number that a contest solution repeats after the name.
	ID int
	// Width is the least width of the net's wires, in capacity units. A wire is
	// never narrower than its layer's Width, so 0 means an ordinary net.
	Width int
	// Pins is as the input lists them; several may share a tile.
	Pins []Pin
	// Alternatives has further places at which pins may be reached.
	Alternatives []Alternative
	// Shapes has the metal of the pins, where the input gives it and exact pins were asked for.
	Shapes []Shape
	// Access is nil where the places tell guides all that they need.
	Access *Access
}

// Pin is a place that a net must reach. A [PinModel] says where its route ends.
type Pin struct {
	// At is the pin's true position, or its tile's centre where the input has
	// no better.
	At    geometry.Point
	Layer int
}

// Alternative says that reaching Place serves as well as reaching Pins[Of].
type Alternative struct {
	Of    int
	Place Pin
}

// Layer is one layer of the input's stack.
type Layer struct {
	Name string
	// Direction says which wires the layer takes, even when it has no capacity.
	Direction Direction
	// Horizontal is the usual capacity of an East side, Vertical of a North side.
	Horizontal, Vertical int
	// Width and Spacing add up to the capacity that an ordinary wire takes.
	// Where capacity is counted in tracks they are 1 and 0.
	Width, Spacing int
	// Reserve is the share of each side's tracks, from 0 to 1, that is kept for
	// the detailed router. A wire may take such a track, at a price.
	Reserve float64
}

// Direction is the set of Manhattan orientations that a layer takes.
type Direction uint8

// The directions of a layer. A closed layer has pins and vias but no wires.
const (
	Closed Direction = iota
	Horizontal
	Vertical
	BothWays
)

// Adjustment gives one side on one layer a capacity of its own.
type Adjustment struct {
	Side     Side
	Layer    int
	Capacity int
}

// TwoLayers returns the stack of a planar circuit: layer 1 horizontal and
// layer 2 vertical, with the given tracks across each tile side.
func TwoLayers(horizontal, vertical int) []Layer {
	return []Layer{
		{Direction: Horizontal, Horizontal: horizontal, Width: 1},
		{Direction: Vertical, Vertical: vertical, Width: 1},
	}
}
