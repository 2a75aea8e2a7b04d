package netlist

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// Routing is the routing problem that a Bookshelf .route file states.
type Routing struct {
	// File is its path, and ShapesFile that of its Shapes, if any.
	File, ShapesFile string
	Grid             circuit.Grid
	Layers           []circuit.Layer
	// Porosity is the share of a blocked length that stays open.
	Porosity  float64
	Blockages []Blockage
	// PinLayers has the layer of a cell's pins, where it is not layer 1.
	PinLayers map[int]int
	// Shapes has the rectangles of a cell that is not one itself, on the chip.
	Shapes map[int][]geometry.Rect
}

// Blockage says that Cells[Cell] takes capacity from some layers.
type Blockage struct {
	Cell int
	// Layers has bit i set for layer i + 1.
	Layers uint32
}

const _ = uint(32 - circuit.MaxLayers) // Every layer has a bit.
