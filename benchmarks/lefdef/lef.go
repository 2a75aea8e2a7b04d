package lefdef

import (
	"slices"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// library is what the LEF files say. Its distances are in microns.
type library struct {
	unitsPerMicron float64
	// layers has every layer that was defined or only named.
	layers map[string]*layer
	// routing has the routing layers, from the lowest.
	routing []*layer
	vias    map[string]via
	macros  map[string]*macro
	// obstructionClearance holds for an OBS that gives none of its own.
	obstructionClearance clearance
	// repeatedMacros names the macros that were defined more than once.
	repeatedMacros []string
}

type layer struct {
	name    string
	defined bool
	// number counts the routing layers from 1. Other layers have 0.
	number int
	// direction is Closed for a diagonal layer.
	direction circuit.Direction
	// pitch and offset are those of the vertical tracks (X) and the horizontal
	// ones (Y). Without an offset, tracks begin half a pitch in.
	pitch    geometry.Point
	offset   *geometry.Point
	width    float64
	spacings []spacingRule
}

// across returns the axis along which the layer's tracks follow one another.
func (l *layer) across() axis {
	if l.direction == circuit.Horizontal {
		return alongY
	}
	return alongX
}

// spacingRule holds for metal wider than width, or for all if that is 0.
type spacingRule struct{ width, spacing float64 }

func newLibrary() *library {
	return &library{obstructionClearance: leastClearance, layers: map[string]*layer{}, vias: map[string]via{}, macros: map[string]*macro{}}
}

// layer returns the layer of a name, which a later file may yet define.
func (lib *library) layer(name string) *layer {
	found := lib.layers[name]
	if found == nil {
		found = &layer{name: strings.Clone(name)}
		lib.layers[found.name] = found
	}
	return found
}

func (lib *library) routingNames() string {
	names := make([]string, len(lib.routing))
	for i, l := range lib.routing {
		names[i] = l.name
	}
	return strings.Join(names, ", ")
}

// lefReader adds one LEF file to a library. Of two definitions of a name, the
// first holds.
type lefReader struct {
	*lexer
	lib     *library
	busBits string
}

func (r *lefReader) read() {
	r.skipTitle("VERSION", "UNITS", "PROPERTYDEFINITIONS", "LAYER", "VIA", "VIARULE", "SITE", "MACRO", "NONDEFAULTRULE", "BEGINEXT")
	if r.peek() == "" {
		r.failf("the file has no LEF statement: name a technology or cell library")
	}
	for r.peek() != "" {
		switch keyword := r.keyword("a statement"); keyword {
		case "BUSBITCHARS":
			r.busBits = r.value()
			r.skipStatement()
		case "USEMINSPACING":
			if r.accept("OBS") && r.accept("OFF") {
				r.lib.obstructionClearance = clearance{rule: byOwnWidth}
			}
			r.skipStatement()
		case "UNITS":
			r.units()
		case "LAYER":
			r.layer()
		case "VIA":
			r.via()
		case "MACRO":
			r.macro()
		case "NONDEFAULTRULE":
			r.nondefaultRule()
		case "VIARULE", "SITE", "ARRAY":
			r.skipBlock(r.name("a name"))
		case "PROPERTYDEFINITIONS", "SPACING", "IRDROP", "NOISETABLE", "CORRECTIONTABLE":
			r.skipBlock(keyword)
		case "BEGINEXT":
			r.skipText("ENDEXT")
		case "DESIGN", "DIEAREA", "COMPONENTS":
			r.failf("%s belongs in a DEF file, but this file was given as LEF", keyword)
		case "END": // Libraries are often joined end to end, so read on.
			r.expect("LIBRARY")
		case ";":
		default:
			r.skipStatement()
		}
	}
}

func (r *lefReader) units() {
	for r.until("END") {
		if r.accept("DATABASE") {
			r.expect("MICRONS")
			r.lib.unitsPerMicron = float64(r.count("units in a micron", maxUnitsPerMicron))
		}
		r.skipStatement()
	}
	r.expect("UNITS")
}

// nondefaultRule keeps the rule's vias, which wiring may name.
func (r *lefReader) nondefaultRule() {
	name := r.name("a rule's name")
	for r.until("END") {
		switch r.keyword("END") {
		case "VIA":
			r.via()
		case "LAYER":
			r.skipBlock(r.name("a layer's name"))
		case "SPACING":
			r.skipBlock("SPACING")
		default:
			r.skipStatement()
		}
	}
	r.expect(name)
}

func (r *lefReader) layer() {
	read := layer{name: strings.Clone(r.name("a layer's name")), defined: true}
	var kind, direction string
	for r.until("END") {
		switch r.keyword("END") {
		case "TYPE":
			kind = r.keyword("a type")
		case "DIRECTION":
			direction = r.keyword("a direction")
		case "PITCH":
			read.pitch = r.oneOrTwo(r.distance)
		case "OFFSET":
			read.offset = new(r.oneOrTwo(r.number))
		case "WIDTH":
			read.width = r.distance()
		case "SPACING":
			read.spacings = append(read.spacings, r.spacing()...)
		case "SPACINGTABLE":
			read.spacings = append(read.spacings, r.spacingTable()...)
		case "ACCURRENTDENSITY", "DCCURRENTDENSITY":
			r.skipCurrentTable()
		case ";":
			continue
		}
		r.skipStatement()
	}
	r.expect(read.name)
	if known := r.lib.layer(read.name); !known.defined {
		*known = read
		if kind == "ROUTING" {
			r.addRoutingLayer(known, direction)
		}
	}
}

func (r *lefReader) addRoutingLayer(l *layer, direction string) {
	switch direction {
	case "HORIZONTAL":
		l.direction = circuit.Horizontal
	case "VERTICAL":
		l.direction = circuit.Vertical
	case "DIAG45", "DIAG135":
	default:
		r.failf("routing layer %s has the direction %q: give it DIRECTION HORIZONTAL or VERTICAL", l.name, direction)
	}
	r.lib.routing = append(r.lib.routing, l)
	if l.number = len(r.lib.routing); l.number > circuit.MaxLayers {
		r.failf("%s is routing layer %d: the limit is %d", l.name, l.number, circuit.MaxLayers)
	}
}

// oneOrTwo reads distances along x and y, or one that serves for both.
func (r *lefReader) oneOrTwo(value func() float64) geometry.Point {
	x := value()
	if r.peek() != ";" {
		return geometry.Point{X: x, Y: value()}
	}
	return geometry.Point{X: x, Y: x}
}

// spacing reads a SPACING statement. Only the plain form and the one with a
// range of widths bear on long parallel wires.
func (r *lefReader) spacing() []spacingRule {
	rule := spacingRule{spacing: r.distance()}
	if r.accept("RANGE") {
		rule.width = r.distance()
		r.distance()
	}
	if r.peek() != ";" {
		return nil
	}
	return []spacingRule{rule}
}

// spacingTable takes from each row the spacing to a long, narrow wire.
func (r *lefReader) spacingTable() []spacingRule {
	twoWidths := r.accept("TWOWIDTHS")
	if !twoWidths && !r.accept("PARALLELRUNLENGTH") {
		return nil
	}
	for r.atNumber() {
		r.number()
	}
	var rules []spacingRule
	for r.accept("WIDTH") {
		rule := spacingRule{width: r.number()}
		if r.accept("PRL") {
			r.number()
		}
		for rule.spacing = r.distance(); r.atNumber(); {
			if longer := r.distance(); !twoWidths {
				rule.spacing = longer
			}
		}
		rules = append(rules, rule)
	}
	return rules
}

// skipCurrentTable skips to the last statement of a table of current densities,
// since a WIDTH within it is not the layer's.
func (r *lefReader) skipCurrentTable() {
	r.next()
	if slices.Contains([]string{"FREQUENCY", "WIDTH", "CUTAREA"}, strings.ToUpper(r.peek())) {
		r.skipText("TABLEENTRIES")
	}
}
