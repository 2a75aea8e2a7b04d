package lefdef

import (
	"strings"

	"lambdaroute/geometry"
)

// blockage reads one item of the BLOCKAGES section.
func (r *defReader) blockage() {
	if r.accept("PLACEMENT") {
		r.skipStatement()
		return
	}
	r.expect("LAYER")
	model := shape{layer: r.knownLayer(), clearance: leastClearance}
	var rects []geometry.Rect
	stopsWires := true
	for r.until(";") {
		switch keyword := r.keyword(`";"`); keyword {
		case "RECT":
			rects = append(rects, r.rect())
		case "POLYGON":
			rects = append(rects, r.polygon()...)
		case "SPACING", "DESIGNRULEWIDTH":
			model.clearance = r.clearance(keyword)
		case "FILLS", "SLOTS":
			stopsWires = false
		case "COMPONENT", "MASK":
			r.next()
		case "+", "PUSHDOWN", "EXCEPTPGNET":
		default:
			r.unexpected(keyword, `RECT, POLYGON, an option or ";"`)
		}
	}
	if stopsWires {
		r.obstruct(appendRects(nil, model, rects...))
		r.blockages = append(r.blockages, rects...)
	}
}

// specialNet reads one item of the SPECIALNETS section. All its metal is in the
// way of other nets.
func (r *defReader) specialNet() {
	name := strings.Clone(r.name("a net's name"))
	r.specials[name] = true
	var path specialPath
	for option := range r.options() {
		switch option {
		case "USE":
			if isSupply(r.keyword("a use")) {
				r.supplies[name] = true
			}
		case "SHIELD", "ROUTED", "FIXED", "COVER":
			if option == "SHIELD" {
				r.name("the shielded net's name")
			}
			path = specialPath{}
			if r.peek() != "+" && r.peek() != ";" {
				path = r.pathHead()
				r.paths(&path)
			}
		case "SHAPE", "STYLE", "MASK":
			// These stand between a path's head and its points.
			r.next()
			if path.layer != nil {
				r.paths(&path)
			}
		case "RECT", "POLYGON":
			r.obstruct(r.layerShape(r.scratch[:0], option))
		case "VIA":
			r.viasAtPoints()
		}
	}
}

// viasAtPoints reads "name [+ MASK n] [orientation] point ...".
func (r *defReader) viasAtPoints() {
	v := r.namedVia()
	if r.accept("+") {
		r.skipMask()
	}
	turn := r.optionalOrientation()
	for _, at := range r.points(1, maxRepeats/max(len(v), 1)) {
		r.obstruct(appendPlaced(r.scratch[:0], v, transform{turn, at}))
	}
}

func (r *defReader) optionalOrientation() orientation {
	turn, ok := parseOrientation(strings.ToUpper(r.peek()))
	if ok {
		r.next()
	}
	return turn
}

// specialPath is a wire of a special net, as far as it has been read.
type specialPath struct {
	layer *layer
	width float64
	// at is the last point, past which the wire runs on by extension.
	at        geometry.Point
	extension float64
	points    int
}

func (r *defReader) pathHead() specialPath {
	return specialPath{layer: r.knownLayer(), width: r.distance()}
}

// paths reads points, vias and further paths up to the next option.
func (r *defReader) paths(path *specialPath) {
	for r.err == nil && r.peek() != "+" && r.peek() != ";" {
		switch {
		case r.accept("NEW"):
			*path = r.pathHead()
		case r.accept("MASK"):
			r.number()
		case r.accept("("):
			r.pathPoint(path)
		case path.points == 0 || r.peek() == "-":
			r.unexpected(r.next(), `a point or ";"`)
		default:
			v := r.namedVia()
			r.scratch = r.repeat(appendPlaced(r.scratch[:0], v, transform{r.optionalOrientation(), path.at}), 0)
			r.obstruct(r.scratch)
			path.layer, path.points = v.beyond(path.layer), 1
		}
	}
}

// pathPoint reads a point and lays the wire to it. Special wires end flush with
// their points unless an extension is given.
func (r *defReader) pathPoint(path *specialPath) {
	to, extension := r.pairAfter(path.at), 0.0
	if r.peek() != ")" {
		extension = r.distance()
	}
	r.expect(")")
	if path.points > 1 { // Fill the outside of the bend.
		path.extension = max(path.extension, half(path.width))
	}
	if path.points > 0 && path.width > 0 && to != path.at {
		rects := wireRects(path.at, to, path.width, path.extension, extension)
		r.obstruct(appendRects(r.scratch[:0], shape{layer: path.layer}, rects...))
	}
	path.at, path.extension = to, extension
	path.points++
}
