package lefdef

import "strings"

// pin is a pin of a macro, or of the design itself.
type pin struct {
	name   string
	shapes []shape
	// mustJoin has the pins of the same macro that wires must join to this one,
	// and mustJoinPorts says that they must join its ports.
	mustJoin      []*pin
	mustJoinPorts bool
	// line is where the DEF file defines an I/O pin, and unplaced says that it
	// gives no position there.
	line     int
	unplaced bool
}

func isSupply(use string) bool { return use == "POWER" || use == "GROUND" }

// pinSet is the pins of one macro, or of the design.
type pinSet struct {
	list []*pin
	// byName has each pin under its own name and, unless that is another pin's
	// own, under its plain name.
	byName map[string]*pin
}

// define returns the pin of this very name, which it adds if need be.
func (s *pinSet) define(name, busBits string) *pin {
	if p := s.byName[name]; p != nil && p.name == name {
		return p
	}
	if s.byName == nil {
		s.byName = map[string]*pin{}
	}
	p := &pin{name: strings.Clone(name)}
	s.list, s.byName[p.name] = append(s.list, p), p
	if plain := plainName(p.name, busBits); s.byName[plain] == nil {
		s.byName[plain] = p
	}
	return p
}

// find returns the pin that a net means by name, or nil.
func (s *pinSet) find(name, busBits string) *pin {
	if p := s.byName[name]; p != nil {
		return p
	}
	return s.byName[plainName(name, busBits)]
}

// plainName drops a name's escapes and writes its bus bits in square brackets,
// so that a pin is found however the LEF and DEF files spell it.
func plainName(name, busBits string) string {
	name = strings.ReplaceAll(name, `\`, "")
	if len(busBits) != 2 || busBits == "[]" {
		return name
	}
	return strings.NewReplacer(busBits[:1], "[", busBits[1:], "]").Replace(name)
}
