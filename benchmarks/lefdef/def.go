package lefdef

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
)

// defReader reads a DEF file into a design whose library is complete.
type defReader struct {
	*lexer
	*Design
	busBits string
	// vias and rules have those of the design, and the library's that were used.
	vias   map[string]via
	rules  map[string]wireRule
	byName map[string]*component
	ioPins pinSet
	// unlisted has the net of each I/O pin that no net has listed yet.
	unlisted map[*pin]string
	// netLines has the line of each net under NETS.
	netLines map[string]int
	// supplies has the power and ground nets, and specials the other nets under
	// SPECIALNETS.
	supplies, specials map[string]bool
	// rerouted counts the nets with wiring that is not fixed, and shapeless the
	// I/O pins that are mere points.
	rerouted, shapeless int
	scratch             []shape
}

func newDEFReader(l *lexer, d *Design) *defReader {
	return &defReader{
		lexer: l, Design: d, vias: map[string]via{}, rules: map[string]wireRule{}, byName: map[string]*component{},
		unlisted: map[*pin]string{}, netLines: map[string]int{}, supplies: map[string]bool{}, specials: map[string]bool{},
	}
}

// notef keeps quiet after an error, which the note would only follow from.
func (r *defReader) notef(format string, args ...any) {
	if r.err == nil {
		r.Design.notef(format, args...)
	}
}

func (r *defReader) read() {
	r.skipTitle("VERSION", "DESIGN", "UNITS", "HISTORY", "PROPERTYDEFINITIONS", "BEGINEXT")
	for r.err == nil {
		keyword := r.keyword(`"END DESIGN"`)
		if keyword != "END" {
			r.statement(keyword)
		} else if r.keyword(`"DESIGN"`) == "DESIGN" { // Any other END closes a skipped section.
			r.finish()
			return
		}
	}
}

func (r *defReader) statement(keyword string) {
	switch keyword {
	case "DESIGN":
		r.title = strings.Clone(r.name("the design's name"))
		r.expect(";")
	case "BUSBITCHARS":
		r.busBits = r.value()
		r.skipStatement()
	case "UNITS":
		r.units()
	case "DIEAREA":
		r.dieArea()
	case "TRACKS":
		r.trackPattern()
	case "GCELLGRID":
		r.gcellGrid()
	case "VIAS":
		r.section(keyword, r.via)
	case "NONDEFAULTRULES":
		r.section(keyword, r.nondefaultRule)
	case "FILLS":
		r.section(keyword, r.fill)
	case "COMPONENTS":
		r.section(keyword, r.component)
	case "PINS":
		r.section(keyword, r.ioPin)
	case "BLOCKAGES":
		r.section(keyword, r.blockage)
	case "SPECIALNETS":
		r.section(keyword, r.specialNet)
	case "NETS":
		r.section(keyword, r.net)
	case "PROPERTYDEFINITIONS":
		r.skipBlock(keyword)
	case "HISTORY":
		r.skipText(";")
	case "BEGINEXT":
		r.skipText("ENDEXT")
	case "MACRO", "LAYER":
		r.failf("%s belongs in a LEF file, but this file was given as the design", keyword)
	case ";":
	default:
		r.skipStatement()
	}
}

// section reads a count and the items, each of which reads its own semicolon.
func (r *defReader) section(name string, item func()) {
	declared := r.distance()
	r.expect(";")
	found := 0
	for ; r.until("END"); found++ {
		r.expect("-")
		item()
	}
	r.expect(name)
	if float64(found) != declared {
		r.notef("%s declares %.0f items but lists %d", name, declared, found)
	}
}

// options yields the keyword of each "+ KEYWORD ..." up to the end of an item,
// and skips whatever of an option the loop leaves unread.
func (r *defReader) options() iter.Seq[string] {
	return func(yield func(string) bool) {
		for r.until(";") {
			switch {
			case r.accept("+"):
				if !yield(r.keyword("an option")) {
					return
				}
			case r.peek() == "-":
				r.failf(`the next item begins before this one has ended: add ";"`)
			default:
				r.value()
			}
		}
	}
}

func (r *defReader) units() {
	r.expect("DISTANCE")
	r.expect("MICRONS")
	units := float64(r.count("units in a micron", maxUnitsPerMicron))
	if units == 0 || r.perMicron != 0 && r.perMicron != units {
		r.failf("UNITS gives %v to the micron: give one number above 0, before any section", units)
	}
	r.setScale(units)
	r.expect(";")
}

func (r *defReader) setScale(perMicron float64) {
	r.perMicron = perMicron
	for _, l := range r.lib.layers {
		l.scale(perMicron)
	}
}

// scale returns the database units in a micron.
func (r *defReader) scale() float64 {
	if r.perMicron != 0 {
		return r.perMicron
	}
	r.setScale(r.lib.unitsPerMicron)
	if r.perMicron == 0 {
		r.failf(`no unit has been given: add a line such as "UNITS DISTANCE MICRONS 1000 ;" to the header`)
	}
	r.notef("the design has no UNITS: taking the LEF file's %v to the micron", r.perMicron)
	return r.perMicron
}

// knownLayer reads the name of a layer that a LEF file must have defined.
func (r *defReader) knownLayer() *layer {
	l := r.lib.layer(r.name("a layer's name"))
	if !l.defined {
		r.failf("layer %s is in no LEF file: their routing layers are %s", l.name, r.lib.routingNames())
	}
	return l
}

func (r *defReader) fill() {
	r.leftAside[fill].add(fmt.Sprint("on line ", r.line))
	r.skipStatement()
}

// finish works out what is missing, and notes what was assumed.
func (r *defReader) finish() {
	r.scale()
	if !r.hasDie() {
		r.inferDie()
	}
	r.joinUnlistedPins()
	r.powerNets = len(r.supplies)
	for _, name := range slices.Sorted(maps.Keys(r.specials)) {
		if r.netLines[name] == 0 && !r.supplies[name] {
			r.leftAside[specialSignal].add(name)
		}
	}
	r.findOpenJoins()
	if r.rerouted > 0 {
		r.notef("nets that have ROUTED wiring under NETS are routed anew (%d)", r.rerouted)
	}
	if r.shapeless > 0 {
		r.notef("I/O pins with no shape are taken as points on %s (%d)", r.lib.front[1].name, r.shapeless)
	}
}
