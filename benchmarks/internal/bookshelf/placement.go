package bookshelf

import (
	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// readPlacement reads a .pl file.
func (b *reader) readPlacement(l *lines) error {
	strangers, firstStranger := 0, ""
	for l.Next() {
		entry := b.readEntry(l)
		i, known := b.index[string(l.Field(0))]
		if !known {
			strangers++
			if strangers == 1 {
				firstStranger = string(l.Field(0))
			}
			continue
		}
		cell, state := &b.design.Cells[i], &b.cells[i]
		if state.placedOn != 0 {
			return l.Failf("cell %q is also placed on line %d: keep one of the lines", cell.Name, state.placedOn)
		}
		state.placedOn, cell.Role = l.Line(), max(cell.Role, entry.role)
		if b.Unplace && cell.Role == netlist.Movable {
			continue
		}
		state.orientation = entry.orientation
		cell.Corner, cell.Size, cell.Placed = entry.corner, entry.orientation.Size(cell.Size), true
		if entry.size != (geometry.Point{}) {
			cell.Size = entry.size
		}
	}
	if err := l.Err(); err != nil {
		return err
	}
	if strangers > 0 {
		if strangers > len(b.cells) || !b.hasPlaced() {
			return textio.Errorf(l.Name(), 0, "%q and %d more cells are not in %s: use a placement of this circuit", firstStranger, strangers-1, b.cellFile)
		}
		b.Notef("%s places %d cells that are not in %s, such as %q: no net reaches them", l.Name(), strangers, b.cellFile, firstStranger)
	}
	return b.checkPlacement(l.Name())
}

func (b *reader) hasPlaced() bool {
	for _, state := range b.cells {
		if state.placedOn != 0 {
			return true
		}
	}
	return false
}

// entry is a line of a .pl file. Its size is zero unless the line gives one.
type entry struct {
	corner, size geometry.Point
	orientation  netlist.Orientation
	role         netlist.Role
}

func (b *reader) readEntry(l *lines) (e entry) {
	w := l.afterName()
	e.corner = l.point(&w)
	for len(w) > 0 && l.Err() == nil {
		switch {
		case w.skip("DIMS"):
			e.size = l.size(&w)
		case w.skip("/FIXED", "FIXED"):
			e.role = netlist.Fixed
		case w.skip("/FIXED_NI"):
			e.role = netlist.Overlay
		case w.skip("/"), takeOrientation(&w, &e.orientation):
		default:
			_ = l.Failf("cell %s has the orientation or flag %s: use N, S, E, W, FN, FS, FE, FW, /FIXED or /FIXED_NI", textio.Quote(l.Field(0)), textio.Quote(w[0]))
		}
	}
	return e
}

// takeOrientation reads an orientation, which has the meaning of LEF and DEF.
func takeOrientation(w *words, o *netlist.Orientation) bool {
	for i, name := range [...]string{"N", "W", "S", "E", "FN", "FW", "FS", "FE"} {
		if w.skip(name) {
			*o = netlist.Orientation{Quarters: i % 4, Flipped: i >= 4}
			return true
		}
	}
	return false
}

// checkPlacement notices a file that only pretends to place the cells. In any
// other, every cell needs a position.
func (b *reader) checkPlacement(path string) error {
	isMovable := func(c *netlist.Cell) bool { return c.Role == netlist.Movable }
	if at, piled := b.unplacePile(isMovable); piled {
		b.Notef("%s has every movable cell at (%g, %g), so the circuit is not placed", path, at.X, at.Y)
	}
	placed, movable := 0, 0
	for i := range b.design.Cells {
		if c := &b.design.Cells[i]; isMovable(c) {
			movable++
			if c.Placed {
				placed++
			}
		}
	}
	if movable > 0 && placed == 0 {
		b.unplacePile(func(c *netlist.Cell) bool { return !isMovable(c) })
		return nil
	}
	for i := range b.design.Cells {
		if c := &b.design.Cells[i]; !c.Placed {
			return textio.Errorf(path, 0, "cell %q (%s:%d) has no position: add a line for it, or place the circuit anew with `router place`", c.Name, b.cellFile, b.cells[i].definedOn)
		}
	}
	return nil
}

// unplacePile takes the positions from the chosen cells if all that have one,
// two or more, have the same.
func (b *reader) unplacePile(chosen func(*netlist.Cell) bool) (at geometry.Point, piled bool) {
	var pile []*netlist.Cell
	for i := range b.design.Cells {
		if c := &b.design.Cells[i]; c.Placed && chosen(c) {
			pile = append(pile, c)
			if c.Corner != pile[0].Corner {
				return at, false
			}
		}
	}
	if len(pile) < 2 {
		return at, false
	}
	for _, c := range pile {
		c.Placed = false
	}
	return pile[0].Corner, true
}
