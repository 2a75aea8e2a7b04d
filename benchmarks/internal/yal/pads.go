package yal

import (
	"math"
	"slices"
	"strconv"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
)

// addOutsideTerminals reads the circuit's own IOLIST. A terminal says where the
// pad cell on its signal goes; without one it is a pad of no size.
func (b *builder) addOutsideTerminals() {
	waiting := b.padsBySignal()
	located := map[int]bool{}
	for _, t := range b.parent.terminals {
		net := b.net(t.name, t.kind)
		var cell int
		if pads := waiting[t.name]; len(pads) > 0 {
			cell, waiting[t.name] = pads[0], pads[1:]
		} else if t.kind == power {
			continue
		} else {
			cell = b.addCell(netlist.Cell{Name: b.freeName(t.name), Role: netlist.Fixed})
			net.Pins = append(net.Pins, netlist.Pin{Cell: cell})
		}
		if !located[cell] && !b.design.Cells[cell].Placed {
			located[cell] = b.locate(cell, t)
		}
	}
	var anywhere []int
	for i := range b.design.Cells {
		if c := &b.design.Cells[i]; c.Role == netlist.Fixed && !c.Placed && !located[i] {
			anywhere = append(anywhere, i)
		}
	}
	for k, cell := range anywhere {
		b.locate(cell, terminal{hasSide: true, side: netlist.ShareSide(k, len(anywhere))})
	}
}

// padsBySignal returns the pad cells that lead each signal off the chip: by a
// bond terminal, or by any terminal of a module that marks none as such.
func (b *builder) padsBySignal() map[string][]int {
	pads := map[string][]int{}
	for i, cell := range b.parent.instances {
		if m := b.moduleOf(i); m.kind == padCell {
			_, hasBond := b.bondOf(i)
			for k, signal := range cell.signals {
				if !hasBond || b.portsOf[m][k].kind == bond {
					pads[signal] = append(pads[signal], i)
				}
			}
		}
	}
	return pads
}

// bondOf returns the offset of a cell's bond terminal, as drawn.
func (b *builder) bondOf(cell int) (offset geometry.Point, found bool) {
	if cell >= len(b.parent.instances) {
		return offset, false
	}
	ports := b.portsOf[b.moduleOf(cell)]
	k := slices.IndexFunc(ports, func(p port) bool { return p.kind == bond })
	if k < 0 {
		return offset, false
	}
	return ports[k].offset, true
}

// freeName returns a name for a terminal. Signals and cells may share names in
// YAL, and a signal may have several terminals.
func (b *builder) freeName(name string) string {
	for {
		if _, taken := b.cellIndex[name]; !taken {
			return name
		}
		name += "@" + strconv.Itoa(len(b.design.Cells))
	}
}

// locate puts a pad where t says, and reports whether t says anything.
func (b *builder) locate(cell int, t terminal) bool {
	c := &b.design.Cells[cell]
	bond, _ := b.bondOf(cell)
	switch {
	case t.hasPoint:
		c.Corner, c.Placed = t.point.Sub(bond).Sub(c.Size.Scale(0.5)), true
	case t.hasSide:
		b.orient(cell, facing(nearestSide(bond, c.Size), t.side))
		_, along := axesOf(t.side)
		c.Side, c.Pinned, c.Corner = t.side, t.hasDistance, b.parent.outline.Min.Add(along.Scale(t.distance))
	}
	return t.hasPoint || t.hasSide
}

// nearestSide returns the side of a cell that is nearest to a point in it.
func nearestSide(offset, size geometry.Point) (nearest netlist.Side) {
	least := math.Inf(1)
	for side := range netlist.Side(4) {
		out, _ := axesOf(side)
		if gap := float64(math.Abs(out.Dot(size))/2) - out.Dot(offset); gap < least {
			nearest, least = side, gap
		}
	}
	return nearest
}

// facing returns the orientation that makes one side of a pad face as another
// does, with distances along it growing the same way. For the MCNC libraries
// these are the orientations that their comments prescribe.
func facing(drawn, wanted netlist.Side) netlist.Orientation {
	out, along := axesOf(drawn)
	wantedOut, wantedAlong := axesOf(wanted)
	for i := 0; ; i++ {
		if o := (netlist.Orientation{Quarters: i % 4, Flipped: i >= 4}); o.Turn(out) == wantedOut && o.Turn(along) == wantedAlong {
			return o
		}
	}
}
