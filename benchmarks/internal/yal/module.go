package yal

import (
	"slices"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// file has the modules of one YAL file.
type file struct {
	name    string
	modules map[string]*module
	// parent is the circuit; a library has none.
	parent *module
}

// module is a kind of cell, or the circuit.
type module struct {
	name         string
	line         int
	kind         moduleKind
	outline      geometry.Rect
	terminals    []terminal
	instances    []instance
	positions    []position
	criticalNets int
}

type moduleKind int

const (
	untyped moduleKind = iota - 1
	standardCell
	padCell
	block
	parent
	feedthroughCell
)

// terminal is a line of an IOLIST. It has a point, or a side and perhaps a
// distance along it, or neither.
type terminal struct {
	name                           string
	kind                           terminalKind
	hasPoint, hasSide, hasDistance bool
	point                          geometry.Point
	side                           netlist.Side
	distance                       float64
}

type terminalKind uint8

const (
	signal terminalKind = iota
	// bond is where a pad meets the outside of the chip.
	bond
	power
	feedthrough
)

// instance is a line of a NETWORK.
type instance struct {
	name, module string
	line         int
	signals      []string
}

// position is a line of a PLACEMENT.
type position struct {
	instance    string
	line        int
	origin      geometry.Point
	orientation netlist.Orientation
}

func parse(r *textio.Reader) (*file, error) {
	s := newStatements(textio.NewScanner(r))
	f := &file{name: r.Name(), modules: map[string]*module{}}
	if !s.skipTitle() {
		return nil, s.failf("this is not a YAL file: it should start with \"MODULE <name>;\"")
	}
	for more := true; more; more = s.next() {
		if !s.is(0, "MODULE") || len(s.words) != 2 {
			return nil, s.failf("found %s where a module should start: write \"MODULE <name>;\"", s.quoted())
		}
		m := &module{name: s.words[1], line: s.line, kind: untyped}
		if earlier := f.modules[m.name]; earlier != nil {
			return nil, s.failf("module %q is also on line %d: give each module a name of its own", m.name, earlier.line)
		}
		f.modules[m.name] = m
		m.parse(s)
		if m.kind == parent {
			if f.parent != nil {
				return nil, s.failf("both %q (line %d) and %q (line %d) are of TYPE PARENT: keep one circuit to a file", f.parent.name, f.parent.line, m.name, m.line)
			}
			f.parent = m
		}
	}
	return f, s.err
}

func (m *module) parse(s *statements) {
	for s.next() && !s.is(0, "ENDMODULE") {
		switch {
		case s.is(0, "TYPE"):
			m.kind = moduleKind(s.choice(1, "STANDARD", "PAD", "GENERAL", "PARENT", "FEEDTHROUGH"))
			if m.kind == untyped {
				_ = s.failf("the type is %q: use STANDARD, PAD, GENERAL, PARENT or FEEDTHROUGH", s.word(1))
			}
			s.atMost(2)
		case s.is(0, "WIDTH"):
			m.outline.Max.X = m.outline.Min.X + s.number(netlist.ParseLength, 1, "WIDTH")
			s.atMost(2)
		case s.is(0, "HEIGHT"):
			m.outline.Max.Y = m.outline.Min.Y + s.number(netlist.ParseLength, 1, "HEIGHT")
			s.atMost(2)
		case s.is(0, "DIMENSIONS"):
			m.outline = parseOutline(s)
		case s.is(0, "IOLIST"):
			s.section("IOLIST", func() { m.terminals = append(m.terminals, parseTerminal(s)) })
		case s.is(0, "NETWORK"):
			s.section("NETWORK", func() { m.instances = append(m.instances, parseInstance(s, len(m.instances))) })
		case s.is(0, "PLACEMENT"):
			s.section("PLACEMENT", func() { m.positions = append(m.positions, parsePosition(s)) })
		case s.is(0, "CRITICALNETS"):
			s.section("CRITICALNETS", func() { m.criticalNets++ })
		default:
			_ = s.failf("found %s in module %q: use TYPE, WIDTH, HEIGHT, DIMENSIONS, IOLIST, NETWORK, PLACEMENT, CRITICALNETS or ENDMODULE", s.quoted(), m.name)
		}
	}
	s.atMost(1)
	switch {
	case !s.is(0, "ENDMODULE"):
		_ = s.failf("module %q on line %d does not end: add \"ENDMODULE;\"", m.name, m.line)
	case m.kind == untyped:
		_ = s.failf("module %q on line %d has no TYPE: add one", m.name, m.line)
	}
}

// parseOutline returns the box round the corners of a DIMENSIONS statement.
func parseOutline(s *statements) geometry.Rect {
	var box netlist.Box
	for i := 1; i < len(s.words); i += 2 {
		box.Add(geometry.Point{X: s.coordinate(i, "a corner's x"), Y: s.coordinate(i+1, "a corner's y")})
	}
	return box.Rect
}

// parseTerminal reads "name type [x y | side [distance]] [width layer]", and
// passes over a current and a voltage.
func parseTerminal(s *statements) terminal {
	t := terminal{name: s.words[0]}
	switch {
	case s.choice(1, "I", "O", "B") >= 0:
		t.kind = signal
	case s.choice(1, "PI", "PO", "PB") >= 0:
		t.kind = bond
	case s.choice(1, "PWR", "GND") >= 0:
		t.kind = power
	case s.is(1, "F"):
		t.kind = feedthrough
	default:
		_ = s.failf("terminal %q has the type %q: use I, O, B, PI, PO, PB, F, PWR or GND", t.name, s.word(1))
	}
	for n := len(s.words); n >= 4 && s.choice(n-2, "CURRENT", "VOLTAGE") >= 0; n -= 2 {
		s.words = s.words[:n-2]
	}
	if side := s.choice(2, "BOTTOM", "RIGHT", "TOP", "LEFT"); side >= 0 {
		t.hasSide, t.side = true, netlist.Side(side)
		t.hasDistance = len(s.words) > 3
		if t.hasDistance {
			t.distance = s.coordinate(3, "the position along the side")
		}
	} else if len(s.words) > 2 {
		t.hasPoint = true
		t.point = geometry.Point{X: s.coordinate(2, "the terminal's side or x"), Y: s.coordinate(3, "the terminal's y")}
	}
	s.atMost(6)
	return t
}

func parseInstance(s *statements, earlier int) instance {
	if len(s.words) < 2 {
		_ = s.failf("cell %q has no module: write \"<cell> <module> <signals>;\"", s.words[0])
		return instance{}
	}
	if earlier == netlist.MaxCells {
		_ = s.failf("the circuit has over %d cells, the limit", netlist.MaxCells)
	}
	return instance{name: s.words[0], module: s.words[1], line: s.line, signals: slices.Clone(s.words[2:])}
}

// parsePosition reads "cell x y [reflection] [rotation]".
func parsePosition(s *statements) position {
	p := position{instance: s.words[0], line: s.line, origin: geometry.Point{X: s.coordinate(1, "x"), Y: s.coordinate(2, "y")}}
	for i := 3; i < len(s.words); i++ {
		if quarters := s.choice(i, "ROT0", "ROT90", "ROT180", "ROT270"); quarters >= 0 {
			p.orientation.Quarters = quarters
		} else if s.is(i, "RFLY") {
			p.orientation.Flipped = true
		} else if !s.is(i, "RFLNONE") {
			_ = s.failf("cell %q has the orientation %q: use RFLNONE or RFLY, and ROT0, ROT90, ROT180 or ROT270", p.instance, s.words[i])
		}
	}
	// YAL flips first. Flipping last instead reverses the turn.
	if p.orientation.Flipped {
		p.orientation.Quarters = (4 - p.orientation.Quarters) % 4
	}
	return p
}
