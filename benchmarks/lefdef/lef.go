package lefdef

import (
	"strings"
)

// library is what the LEF files say. Its distances are in microns.
type library struct {
	unitsPerMicron float64
	// layers has every layer that was defined or only named.
	layers map[string]*layer
	// routing has the routing layers, from the lowest.
	routing []*layer
	// front has those that are not on the back of the wafer.
	front  []*layer
	vias   map[string]via
	rules  map[string]wireRule
	macros map[string]*macro
	// obstructionClearance holds for an OBS that gives none of its own.
	obstructionClearance clearance
	// repeatedMacros names the macros that were defined more than once.
	repeatedMacros []string
}

func newLibrary() *library {
	return &library{
		obstructionClearance: leastClearance,
		layers:               map[string]*layer{}, vias: map[string]via{}, rules: map[string]wireRule{}, macros: map[string]*macro{},
	}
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
