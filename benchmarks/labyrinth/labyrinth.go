// Package labyrinth reads and writes the format of the Labyrinth router, in
// which the ISPD98 IBM circuits are published:
//
//	grid 64 64
//	vertical capacity 12
//	horizontal capacity 14
//	num net 1
//	net0 0 2
//	  20 63
//	  21 60
//
// Tiles are 1 × 1, and pins stand at their centres on layer 1. Layer 1 is
// horizontal and layer 2 vertical. Two dialects from university courses, with a
// single line "capacity", are read too.
package labyrinth

import (
	"context"
	"errors"
	"io"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// Read reads a circuit from r, which may be compressed. name is the file's
// name, for messages and for the circuit.
func Read(ctx context.Context, name string, r io.Reader) (*circuit.Circuit, error) {
	s := textio.NewScanner(textio.NewReader(ctx, name, r))
	columns, rows := gridfile.ReadGrid(s, "grid COLUMNS ROWS")
	c := &circuit.Circuit{
		Name:   gridfile.CircuitName(name),
		Format: circuit.Labyrinth,
		Grid:   circuit.Grid{Columns: columns, Rows: rows, TileWidth: 1, TileHeight: 1},
	}
	if s.Next() && s.Is(0, "capacity") {
		readCourse(s, c)
	} else {
		c.Layers = circuit.TwoLayers(readCapacities(s))
		syntax := gridfile.NetSyntax{Offset: 0.5}
		syntax.High.X, syntax.High.Y = columns-1, rows-1
		c.Nets, _ = gridfile.ReadNets(s, syntax)
	}
	if s.Len() > 0 {
		return nil, s.Failf("found %s after the last net: remove it, or start it with #", textio.Quote(s.Text()))
	}
	if err := s.Err(); err != nil {
		return nil, err
	}
	return c, nil
}

// readCapacities reads the two lines in either order, and moves past them.
func readCapacities(s *textio.Scanner) (horizontal, vertical int) {
	read := func(direction string) int {
		if !s.Is(0, direction, "capacity") || s.Len() != 3 {
			gridfile.Unexpected(s, direction+" capacity TRACKS")
		}
		defer s.Next()
		return s.Int(2, "the "+direction+" capacity", 0, circuit.MaxCapacity)
	}
	if s.Is(0, "horizontal") {
		return read("horizontal"), read("vertical")
	}
	vertical = read("vertical")
	return read("horizontal"), vertical
}

// Write writes the planar form of c: the tracks of all layers together, and
// each pin as its tile. It fails for a circuit with capacity adjustments.
func Write(out io.Writer, c *circuit.Circuit) error {
	if err := c.Validate(); err != nil {
		return err
	}
	if len(c.Adjustments) > 0 {
		return errors.New("the Labyrinth format has no capacity adjustments: write the circuit in the ISPD 2008 format")
	}
	var horizontal, vertical int
	for _, layer := range c.Layers {
		horizontal += layer.Horizontal / (layer.Width + layer.Spacing)
		vertical += layer.Vertical / (layer.Width + layer.Spacing)
	}
	w := gridfile.NewWriter(out)
	w.Line("grid", c.Grid.Columns, c.Grid.Rows)
	w.Line("vertical capacity", vertical)
	w.Line("horizontal capacity", horizontal)
	w.Line("num net", len(c.Nets))
	for i := range c.Nets {
		net := &c.Nets[i]
		w.NetLine(net, len(net.Pins))
		for _, pin := range net.Pins {
			tile := c.Grid.TileAt(pin.At)
			w.Line(" ", tile.X, tile.Y)
		}
	}
	return w.Flush()
}
