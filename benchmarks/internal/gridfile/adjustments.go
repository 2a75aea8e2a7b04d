package gridfile

import (
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// ReadAdjustments reads from the line with their count to the end of the file.
// With layers 0 they name no layer, and are for [circuit.TwoLayers]. It leaves
// any error in s.
func ReadAdjustments(s *textio.Scanner, grid *circuit.Grid, layers int) []circuit.Adjustment {
	if s.Len() != 1 {
		_ = s.Failf("found %s after the last net: expected the number of capacity adjustments", textio.Quote(s.Text()))
	}
	syntax := adjustmentSyntax{grid: grid, layers: layers, form: "COLUMN ROW LAYER COLUMN ROW LAYER CAPACITY"}
	if layers == 0 {
		syntax.form = "COLUMN ROW COLUMN ROW CAPACITY"
	}
	list := List[circuit.Adjustment]{Fields: len(strings.Fields(syntax.form)), Parse: syntax.parsePlain}
	list.Declared = s.Int(0, "the number of capacity adjustments", 0, 2*circuit.MaxGridTiles*circuit.MaxLayers)
	declaredAt, declared := s.Line(), textio.Count(list.Declared, "capacity adjustment")
	for s.Next() {
		if len(list.Items) == list.Declared {
			_ = s.Failf("line %d declares %s, but %s follows after that: correct the count", declaredAt, declared, textio.Quote(s.Text()))
			break
		}
		if s.Len() != list.Fields {
			Unexpected(s, syntax.form)
		}
		list.Add(syntax.read(s), s.Line())
		if layers > 0 {
			list.AddPlain(s)
		}
	}
	if len(list.Items) < list.Declared {
		_ = s.Failf("line %d declares %s, but the file ends after %d: it is cut short, or the count is wrong", declaredAt, declared, len(list.Items))
	}
	return list.Items
}

type adjustmentSyntax struct {
	grid   *circuit.Grid
	layers int
	form   string
}

func (a *adjustmentSyntax) read(s *textio.Scanner) circuit.Adjustment {
	from, layer := a.readTile(s, 0)
	to, otherLayer := a.readTile(s, s.Len()/2)
	side, areNeighbours := sideBetween(from, to)
	switch {
	case a.layers == 0 && !areNeighbours:
		_ = s.Failf("the adjustment joins (%d, %d) to (%d, %d): name two tiles that are neighbours", from.X, from.Y, to.X, to.Y)
	case a.layers == 0:
		layer = 1 + int(side.Facing)
	case !areNeighbours || layer != otherLayer:
		_ = s.Failf("the adjustment joins (%d, %d) on layer %d to (%d, %d) on layer %d: name two tiles that are neighbours on one layer", from.X, from.Y, layer, to.X, to.Y, otherLayer)
	}
	return circuit.Adjustment{Side: side, Layer: layer, Capacity: s.Int(s.Len()-1, "the adjusted capacity", 0, circuit.MaxCapacity)}
}

func (a *adjustmentSyntax) readTile(s *textio.Scanner, field int) (tile circuit.Tile, layer int) {
	tile.X = s.Int(field, "the adjustment's column", 0, a.grid.Columns-1)
	tile.Y = s.Int(field+1, "the adjustment's row", 0, a.grid.Rows-1)
	if a.layers > 0 {
		layer = s.Int(field+2, "the adjustment's layer", 1, a.layers)
	}
	return tile, layer
}

// parsePlain is read for an adjustment with layers that needs no message.
func (a *adjustmentSyntax) parsePlain(text *textio.Plain, _ *Store) (_ circuit.Adjustment, line int, ok bool) {
	var n [7]int
	line = text.Lines
	ok = text.Ints(n[:])
	side, areNeighbours := sideBetween(circuit.Tile{X: n[0], Y: n[1]}, circuit.Tile{X: n[3], Y: n[4]})
	layer, capacity := n[2], n[6]
	ok = ok && areNeighbours && a.grid.HasSide(side) && layer == n[5] && layer >= 1 && layer <= a.layers && uint(capacity) <= circuit.MaxCapacity
	return circuit.Adjustment{Side: side, Layer: layer, Capacity: capacity}, line, ok
}

func sideBetween(a, b circuit.Tile) (side circuit.Side, areNeighbours bool) {
	side.Tile = circuit.Tile{X: min(a.X, b.X), Y: min(a.Y, b.Y)}
	if a.X == b.X {
		side.Facing = circuit.North
	}
	return side, side.Tile == a && side.Beyond() == b || side.Tile == b && side.Beyond() == a
}
