package lefdef

import (
	"iter"
	"slices"
	"strings"

	"lambdaroute/geometry"
)

// defReader reads a DEF file into a design whose library is complete.
type defReader struct {
	*lexer
	*Design
	busBits string
	// vias has those of the VIAS section, and the library's that were used.
	vias       map[string]via
	components map[string]*component
	ioPins     pinSet
	// unlisted has the net of each I/O pin that no net has listed yet.
	unlisted map[*pin]string
	// netLines has the line of each net under NETS.
	netLines map[string]int
	// supplies has the power and ground nets, and specials the other nets under
	// SPECIALNETS.
	supplies, specials map[string]bool
	// prerouted and nondefault count the nets with wiring, and with a rule.
	prerouted, nondefault int
	// shapeless counts the I/O pins that are mere points, and mustJoins the
	// MUSTJOIN items.
	shapeless, mustJoins int
}

func newDEFReader(l *lexer, d *Design) *defReader {
	return &defReader{
		lexer: l, Design: d, vias: map[string]via{}, components: map[string]*component{},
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
	r.perMicron = units
	r.expect(";")
}

// scale returns the database units in a micron.
func (r *defReader) scale() float64 {
	if r.perMicron != 0 {
		return r.perMicron
	}
	if r.perMicron = r.lib.unitsPerMicron; r.perMicron == 0 {
		r.failf(`no unit has been given: add a line such as "UNITS DISTANCE MICRONS 1000 ;" to the header`)
	}
	r.notef("the design has no UNITS: taking the LEF file's %v to the micron", r.perMicron)
	return r.perMicron
}

func (r *defReader) dieArea() {
	if r.die != (geometry.Rect{}) {
		r.failf("the design has a second DIEAREA: keep one")
	}
	corners := r.points(2, maxPolygonCorners)
	r.expect(";")
	r.die = geometry.Bounds(corners)
	if r.die.Width() < 1 || r.die.Height() < 1 {
		r.failf("DIEAREA is %v by %v: give it a width and a height", r.die.Width(), r.die.Height())
	}
	if len(corners) == 2 {
		return
	}
	// By the even-odd rule, the outline and its bounding box together enclose
	// what lies outside the die. The edge between them is walked twice.
	low, high := r.die.Min, r.die.Max
	step := geometry.Point{X: low.X, Y: corners[0].Y}
	frame := []geometry.Point{corners[0], step, low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}, step}
	outside := slices.DeleteFunc(r.cut(append(corners, frame...)), func(b geometry.Rect) bool { return b.Width() == 0 })
	for _, l := range r.lib.routing {
		r.obstacles = appendRects(r.obstacles, shape{layer: l, clearance: clearance{rule: bySpacing}}, outside...)
	}
}

// lines is a pattern of evenly spaced tracks or tile borders.
type lines struct {
	start, step float64
	count       int
}

// patterns is the lines whose positions are given along one axis.
type patterns struct {
	list  []lines
	total int
}

func (r *defReader) add(p *patterns, l lines) {
	p.list = append(p.list, l)
	if p.total += l.count; p.total > maxLines {
		r.failf("this makes %d lines along one axis: the limit is %d", p.total, maxLines)
	}
}

// lines reads "X start DO count STEP step".
func (r *defReader) lines() (axis, lines) {
	along := alongX
	if word := r.keyword("X or Y"); word == "Y" {
		along = alongY
	} else if word != "X" {
		r.unexpected(word, "X or Y")
	}
	l := lines{start: r.number()}
	r.expect("DO")
	l.count = r.count("lines", maxLines)
	r.expect("STEP")
	if l.step = r.distance(); l.step == 0 && l.count > 1 {
		r.failf("%d lines have a STEP of 0: give their distance", l.count)
	}
	return along, l
}

func (r *defReader) trackPattern() {
	along, pattern := r.lines()
	r.skipMask()
	r.accept("SAMEMASK")
	layers := r.lib.routing
	if r.accept("LAYER") {
		for layers = nil; r.err == nil && r.peek() != ";"; {
			layers = append(layers, r.knownLayer())
		}
	}
	r.expect(";")
	for _, l := range layers {
		if l.number > 0 {
			r.add(&r.tracks[l.number-1][along], pattern)
		}
	}
}

func (r *defReader) gcellGrid() {
	for more := true; more; more = r.until(";") {
		along, pattern := r.lines()
		r.add(&r.gcells[along], pattern)
	}
}

// knownLayer reads the name of a layer that a LEF file must have defined.
func (r *defReader) knownLayer() *layer {
	l := r.lib.layer(r.name("a layer's name"))
	if !l.defined {
		r.failf("layer %s is in no LEF file: their routing layers are %s", l.name, r.lib.routingNames())
	}
	return l
}

// finish checks that nothing is missing, and notes what was left aside.
func (r *defReader) finish() {
	if r.scale(); r.die == (geometry.Rect{}) {
		r.failf("the design has no DIEAREA: add one")
	}
	r.joinUnlistedPins()
	r.powerNets = len(r.supplies)
	var unrouted []string
	for name := range r.specials {
		if r.netLines[name] == 0 && !r.supplies[name] {
			unrouted = append(unrouted, name)
		}
	}
	if len(unrouted) > 0 {
		r.notef("special nets are not routed, also those that are not marked as power or ground (%d, such as %s)", len(unrouted), slices.Min(unrouted))
	}
	noteAny := func(count int, text string) {
		if count > 0 {
			r.notef("%s (%d)", text, count)
		}
	}
	noteAny(r.prerouted, "nets that have wiring under NETS are routed anew")
	noteAny(r.nondefault, "nets with a NONDEFAULTRULE take one track like any other")
	noteAny(r.mustJoins, "MUSTJOIN items are left to the detailed router")
	noteAny(r.shapeless, "I/O pins with no shape are taken as points on "+r.lib.routing[1].name)
}
