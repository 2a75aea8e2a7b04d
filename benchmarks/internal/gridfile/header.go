// Package gridfile holds what the Labyrinth format and its descendants, the
// ISPD contest formats, have in common: the grid and the list of nets.
package gridfile

import (
	"path/filepath"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// IsGridLine tells the first line of either format from a title.
func IsGridLine(s *textio.Scanner) bool {
	_, numbered := textio.ParseFloat(s.Field(1))
	return s.Is(0, "grid") && numbered
}

// ReadGrid moves to the grid line, which must look like form, and returns the
// columns and rows. It leaves any error in s.
func ReadGrid(s *textio.Scanner, form string) (columns, rows int) {
	if !s.SkipTitle(IsGridLine) {
		_ = s.Failf("found no line %q: the file must start with one", form)
	}
	if s.Len() != len(strings.Fields(form)) {
		Unexpected(s, form)
	}
	return GridSize(s, 1)
}

// GridSize returns the columns and rows that stand from the given field on.
func GridSize(s *textio.Scanner, field int) (columns, rows int) {
	columns = s.Int(field, "the number of columns", 1, circuit.MaxGridSide)
	rows = s.Int(field+1, "the number of rows", 1, circuit.MaxGridSide)
	if columns*rows > circuit.MaxGridTiles {
		_ = s.Failf("the grid has %d × %d tiles: the limit is %d in all", columns, rows, circuit.MaxGridTiles)
	}
	return columns, rows
}

// Unexpected records that the line, or the end of the file, is not the line
// that form describes.
func Unexpected(s *textio.Scanner, form string) {
	if s.Len() == 0 {
		_ = s.Failf("the file is cut short: it ends before the line %q", form)
		return
	}
	_ = s.Failf("found %s: expected %q", textio.Quote(s.Text()), form)
}

// CircuitName returns the name of a file without its folder and extensions.
func CircuitName(path string) string {
	name := filepath.Base(path)
	for _, extension := range [...]string{".gz", ".bz2", ".txt", ".gr", ".cap", ".modified"} {
		if n := len(name) - len(extension); n > 0 && strings.EqualFold(name[n:], extension) {
			name = name[:n]
		}
	}
	return name
}

// SetDirections opens each layer for the directions in which it has capacity.
// Wires need some layer even where there is none: they take the lowest ones.
func SetDirections(c *circuit.Circuit) {
	var taken circuit.Direction
	open := func(layer int, direction circuit.Direction, capacity int) {
		if capacity > 0 {
			c.Layers[layer-1].Direction |= direction
			taken |= direction
		}
	}
	for i, layer := range c.Layers {
		c.Layers[i].Direction = circuit.Closed
		open(i+1, circuit.Horizontal, layer.Horizontal)
		open(i+1, circuit.Vertical, layer.Vertical)
	}
	for _, a := range c.Adjustments {
		if a.Side.Facing == circuit.East {
			open(a.Layer, circuit.Horizontal, a.Capacity)
		} else {
			open(a.Layer, circuit.Vertical, a.Capacity)
		}
	}
	if taken&circuit.Horizontal == 0 {
		c.Layers[0].Direction |= circuit.Horizontal
	}
	if taken&circuit.Vertical == 0 {
		c.Layers[min(1, len(c.Layers)-1)].Direction |= circuit.Vertical
	}
}
