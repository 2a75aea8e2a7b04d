package lefdef

import (
	"math"
	"slices"
	"strings"

	"lambdaroute/circuit"
)

// wireRule is a non-default rule: the wires' size on each layer that it names.
type wireRule map[*layer]wireSize

type wireSize struct{ width, spacing float64 }

// nondefaultRule reads a rule in microns, and its vias, which wiring may name.
func (r *lefReader) nondefaultRule() {
	name, rule := strings.Clone(r.name("a rule's name")), wireRule{}
	for r.until("END") {
		switch r.keyword("END") {
		case "VIA":
			r.via()
		case "LAYER":
			l := r.lib.layer(r.name("a layer's name"))
			rule[l] = r.wireSize()
			r.expect(l.name)
		case "SPACING":
			r.skipBlock("SPACING")
		case ";":
		default:
			r.skipStatement()
		}
	}
	// The name after END may be left out, so that the next statement follows.
	next := []string{"", "END", "LAYER", "VIA", "VIARULE", "NONDEFAULTRULE", "SPACING", "SITE", "MACRO", "PROPERTYDEFINITIONS", "BEGINEXT", "MAXVIASTACK", "VERSION"}
	if strings.EqualFold(r.peek(), name) || !slices.Contains(next, strings.ToUpper(r.peek())) {
		r.expect(name)
	}
	if r.lib.rules[name] == nil {
		r.lib.rules[name] = rule
	}
}

func (r *lefReader) wireSize() (size wireSize) {
	for r.until("END") {
		switch r.keyword("END") {
		case "WIDTH":
			size.width = r.distance()
		case "SPACING":
			size.spacing = r.distance()
		case ";":
			continue
		}
		r.skipStatement()
	}
	return size
}

// nondefaultRule reads one item of the NONDEFAULTRULES section.
func (r *defReader) nondefaultRule() {
	name, rule := strings.Clone(r.name("a rule's name")), wireRule{}
	for option := range r.options() {
		if option != "LAYER" {
			continue
		}
		l := r.knownLayer()
		r.expect("WIDTH")
		size := wireSize{width: r.distance()}
		if r.accept("DIAGWIDTH") {
			r.distance()
		}
		if r.accept("SPACING") {
			size.spacing = r.distance()
		}
		rule[l] = size
	}
	r.rules[name] = rule
}

// namedRule reads a rule's name, and returns it in database units. A rule that
// no file defines is nil, like the default one.
func (r *defReader) namedRule() wireRule {
	name := r.name("a rule's name")
	if rule, known := r.rules[name]; known {
		return rule
	}
	inMicrons, known := r.lib.rules[name]
	if !known {
		if !strings.EqualFold(name, "DEFAULT") {
			r.leftAside[unknownRule].add(name)
		}
		return nil
	}
	rule := wireRule{}
	for l, size := range inMicrons {
		rule[l] = wireSize{math.Round(size.width * r.scale()), math.Round(size.spacing * r.scale())}
	}
	r.rules[strings.Clone(name)] = rule
	return rule
}

func (rule wireRule) widthOn(l *layer) float64 { return max(rule[l].width, l.wireWidth) }

// tracks returns the most tracks that a wire takes on any open layer: those
// between the ordinary wires on its two sides. For an ordinary wire it is 0.
func (rule wireRule) tracks(stack []layerUse) int {
	most := 0.0
	for _, use := range stack {
		size := rule[use.layer]
		if !use.open || size.width <= use.wireWidth && size.spacing <= use.wirePitch-use.wireWidth {
			continue
		}
		width := rule.widthOn(use.layer)
		spacing := max(size.spacing, use.spacingTo(width))
		if taken := math.Ceil((width+spacing+spacing+use.wireWidth)/use.step) - 1; taken > 1 {
			most = max(most, taken)
		}
	}
	return int(min(most, circuit.MaxCapacity))
}
