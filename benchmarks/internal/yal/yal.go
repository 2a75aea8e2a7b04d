// Package yal reads the circuits and cell libraries of the MCNC layout
// benchmarks, in the language of Preas and Roberts (1987) and its later forms.
package yal

import (
	"context"
	"path/filepath"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// Detect reports whether r holds YAL. It uses up nothing.
func Detect(r *textio.Reader) bool {
	s := newStatements(r.Preview())
	// Verilog, too, may start with "module name;".
	return s.skipTitle() && s.next() && s.choice(0, "TYPE", "WIDTH", "HEIGHT", "DIMENSIONS", "IOLIST") >= 0
}

// Read reads a circuit. It takes the cells that r lacks from the file at
// library, or if that is "" from a library in the same folder.
func Read(ctx context.Context, r *textio.Reader, library string, o netlist.ReadOptions) (*netlist.Design, error) {
	f, err := parse(r)
	if err != nil {
		return nil, err
	}
	if f.parent == nil {
		return nil, textio.Errorf(f.name, 0, "this is a cell library, with no module of TYPE PARENT: name a circuit, and pass this file with --library")
	}
	if library, err = f.addLibrary(ctx, library, o); err != nil {
		return nil, err
	}
	name, _ := netlist.SplitName(filepath.Base(f.name))
	b := &builder{file: f, cellIndex: map[string]int{}, netIndex: map[string]int{}, portsOf: map[*module][]port{}}
	b.design = &netlist.Design{Name: name, Files: []string{f.name, library}, Die: f.parent.outline}
	if err := b.addInstances(); err != nil {
		return nil, err
	}
	if err := b.applyPlacement(o.Unplace); err != nil {
		return nil, err
	}
	b.addOutsideTerminals()
	b.finishNets()
	if count := f.parent.criticalNets; count > 0 {
		o.Warnf("%s has %s, whose limits on length are left aside", f.name, textio.Count(count, "critical net"))
	}
	if b.equivalentPins > 0 {
		o.Warnf("%s has %s with equivalent terminals: only the first terminal of each is used", f.name, textio.Count(b.equivalentPins, "pin"))
	}
	return b.design, nil
}

// builder turns the parent module into a netlist.
type builder struct {
	*file
	design              *netlist.Design
	cellIndex, netIndex map[string]int
	portsOf             map[*module][]port
	// orientations is parallel to design.Cells, and isPower to design.Nets.
	orientations []netlist.Orientation
	isPower      []bool
	// equivalentPins counts the pins that another terminal could stand for.
	equivalentPins int
}

// moduleOf returns the module of the i-th instance, which is also the i-th cell.
func (b *builder) moduleOf(i int) *module { return b.modules[b.parent.instances[i].module] }

func (b *builder) addInstances() error {
	for i, cell := range b.parent.instances {
		m := b.moduleOf(i)
		if _, known := b.portsOf[m]; !known {
			b.portsOf[m] = m.ports()
		}
		if err := b.checkInstance(cell, m); err != nil {
			return err
		}
		role := netlist.Movable
		if m.kind == padCell {
			role = netlist.Fixed
		} else if m.kind != block {
			b.design.RowHeight = max(b.design.RowHeight, m.size().Y)
		}
		b.addCell(netlist.Cell{Name: cell.name, Size: m.size(), Role: role})
		for k, signal := range cell.signals {
			port := b.portsOf[m][k]
			net := b.net(signal, port.kind)
			if port.hasEquivalent {
				b.equivalentPins++
			}
			net.Pins = append(net.Pins, netlist.Pin{Cell: i, Offset: port.offset})
			if len(net.Pins) > circuit.MaxNetPins {
				return textio.Errorf(b.name, cell.line, "signal %q has over %d pins, the limit", signal, circuit.MaxNetPins)
			}
		}
	}
	return nil
}

func (b *builder) checkInstance(cell instance, m *module) error {
	earlier, twice := b.cellIndex[cell.name]
	switch {
	case twice:
		return textio.Errorf(b.name, cell.line, "cell %q is also on line %d: give each cell a name of its own", cell.name, b.parent.instances[earlier].line)
	case m.kind == parent:
		return textio.Errorf(b.name, cell.line, "cell %q is of module %q, which is a PARENT: flatten the circuit", cell.name, m.name)
	case m.kind != padCell && (m.size().X == 0 || m.size().Y == 0):
		return textio.Errorf(b.name, cell.line, "cell %q is of module %q, which has no area: give that DIMENSIONS, or a WIDTH and a HEIGHT", cell.name, m.name)
	case len(cell.signals) > len(b.portsOf[m]):
		return textio.Errorf(b.name, cell.line, "cell %q has %d signals but module %q takes %d: look for a lost semicolon, or the wrong library", cell.name, len(cell.signals), m.name, len(b.portsOf[m]))
	}
	return nil
}

func (b *builder) addCell(c netlist.Cell) int {
	b.cellIndex[c.Name] = len(b.design.Cells)
	b.design.Cells, b.orientations = append(b.design.Cells, c), append(b.orientations, netlist.Orientation{})
	return len(b.design.Cells) - 1
}

// net returns the net of a signal that reaches a terminal of the given kind.
func (b *builder) net(signal string, kind terminalKind) *netlist.Net {
	n, known := b.netIndex[signal]
	if !known {
		n = len(b.design.Nets)
		b.netIndex[signal] = n
		b.design.Nets, b.isPower = append(b.design.Nets, netlist.Net{Name: signal}), append(b.isPower, false)
	}
	b.isPower[n] = b.isPower[n] || kind == power
	return &b.design.Nets[n]
}

func (b *builder) orient(cell int, o netlist.Orientation) {
	b.orientations[cell], b.design.Cells[cell].Size = o, o.Size(b.design.Cells[cell].Size)
}

// applyPlacement takes the positions of the PLACEMENT section. If it places one
// cell that is not a pad, it must place all.
func (b *builder) applyPlacement(padsOnly bool) error {
	placedOn := map[int]int{}
	var core netlist.Box
	for _, p := range b.parent.positions {
		i, known := b.cellIndex[p.instance]
		if !known {
			return textio.Errorf(b.name, p.line, "cell %q is not in the NETWORK: add it there, or correct its name", p.instance)
		}
		if earlier := placedOn[i]; earlier != 0 {
			return textio.Errorf(b.name, p.line, "cell %q is also placed on line %d: keep one of the lines", p.instance, earlier)
		}
		placedOn[i] = p.line
		c := &b.design.Cells[i]
		if padsOnly && c.Role == netlist.Movable {
			continue
		}
		b.orient(i, p.orientation)
		c.Corner, c.Placed = p.origin.Add(p.orientation.Turn(b.moduleOf(i).centre())).Sub(c.Size.Scale(0.5)), true
		if c.Role == netlist.Movable {
			core.AddRect(c.Bounds())
		}
	}
	if core == (netlist.Box{}) {
		return nil
	}
	for i, cell := range b.parent.instances {
		if c := &b.design.Cells[i]; c.Role == netlist.Movable && !c.Placed {
			return textio.Errorf(b.name, cell.line, "cell %q has no position: add it to the PLACEMENT, or place the circuit anew with `router place`", c.Name)
		}
	}
	if die := &b.design.Die; !die.Contains(core.Min) || !die.Contains(core.Max) {
		*die = core.Rect
	}
	b.design.RowHeight = 0
	return nil
}

// finishNets turns the pins with their cells, and takes out the power nets.
func (b *builder) finishNets() {
	signals := b.design.Nets[:0]
	for n, net := range b.design.Nets {
		if b.isPower[n] {
			b.design.PowerNets++
			continue
		}
		for k, pin := range net.Pins {
			net.Pins[k].Offset = b.orientations[pin.Cell].Turn(pin.Offset)
		}
		signals = append(signals, net)
	}
	b.design.Nets = signals
}
