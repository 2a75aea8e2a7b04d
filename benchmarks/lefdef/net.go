package lefdef

import (
	"fmt"
	"strings"

	"lambdaroute/circuit"
)

// net is a signal net.
type net struct {
	name      string
	terminals []terminal
	rule      wireRule
	// fixed is the wiring that stays, or nil.
	fixed *fixedWiring
}

// terminal is a pin of a component or, where there is none, an I/O pin.
type terminal struct {
	component *component
	pin       *pin
}

func (t terminal) String() string {
	if t.component == nil {
		return t.pin.name
	}
	return t.component.name + "/" + t.pin.name
}

// net reads one item of the NETS section.
func (r *defReader) net() {
	n := net{name: strings.Clone(r.name("a net's name"))}
	if n.name == "MUSTJOIN" { // It names pins to be joined to another net's, and is no net itself.
		r.skipStatement()
		r.leftAside[mustJoinItem].add(fmt.Sprint("on line ", r.line))
		return
	}
	if first := r.netLines[n.name]; first != 0 {
		r.failf("net %s is already defined on line %d: rename one of them", n.name, first)
	}
	r.netLines[n.name] = r.line
	if len(r.netLines) > circuit.MaxNets {
		r.failf("the design has over %d nets, the limit", circuit.MaxNets)
	}
	for r.accept("(") {
		r.connection(&n)
	}
	r.expectOptionOrEnd()
	r.netOptions(&n)
	if !r.supplies[n.name] {
		r.nets = append(r.nets, n)
	}
}

func (r *defReader) netOptions(n *net) {
	var fixed fixedWiring
	rerouted := false
	for option := range r.options() {
		switch option {
		case "USE":
			if isSupply(r.keyword("a use")) {
				r.supplies[n.name] = true
			}
			r.expectOptionOrEnd()
		case "FIXED", "COVER":
			r.regularWiring(&fixed)
		case "ROUTED", "NOSHIELD":
			if r.supplies[n.name] { // No route will replace it.
				r.regularWiring(&fixed)
			} else {
				rerouted = true
			}
		case "NONDEFAULTRULE":
			n.rule = r.namedRule()
			r.expectOptionOrEnd()
		case "SUBNET", "VPIN":
			r.leftAside[subnet].add(n.name)
		case "SOURCE", "WEIGHT", "ORIGINAL", "PATTERN":
			r.name("a value")
			r.expectOptionOrEnd()
		}
	}
	if rerouted && !r.supplies[n.name] {
		r.rerouted++
	}
	fixed.layWires(n.rule)
	if len(fixed.shapes) > 0 {
		r.obstruct(fixed.shapes)
		n.fixed = &fixedWiring{shapes: fixed.shapes, vias: fixed.vias}
	}
}

// expectOptionOrEnd keeps a misplaced or misspelt pin from being skipped.
func (r *defReader) expectOptionOrEnd() {
	if word := r.peek(); word != "+" && word != ";" {
		r.unexpected(r.next(), `"+" or ";" (pins come first, each as "( component pin )" with its blanks)`)
	}
}

// connection reads "component pin )" and adds the pins that it names.
func (r *defReader) connection(n *net) {
	owner, name := r.name("a component's name"), r.name("a pin's name")
	if r.accept("+") {
		r.expect("SYNTHESIZED")
	}
	r.expect(")")
	switch c := r.byName[owner]; {
	case c != nil && owner != "PIN":
		p := c.macro.pins.find(name, r.busBits)
		if p == nil {
			r.failf("net %s names pin %s of component %s, but macro %s has no such pin", n.name, name, owner, c.macro.name)
		}
		n.terminals = append(n.terminals, terminal{c, p})
	case strings.EqualFold(owner, "PIN"):
		p := r.ioPins.find(name, r.busBits)
		if p == nil {
			r.failf("net %s names the I/O pin %s, which is not under PINS: add it there", n.name, name)
		}
		delete(r.unlisted, p)
		n.terminals = append(n.terminals, terminal{pin: p})
	case owner == "*":
		for _, c := range r.components {
			if p := c.macro.pins.find(name, r.busBits); p != nil && !r.supplies[n.name] {
				n.terminals = append(n.terminals, terminal{c, p})
				r.charge(1)
			}
		}
	default:
		r.failf("net %s names component %s, which is not under COMPONENTS: add it there", n.name, owner)
	}
	if len(n.terminals) > circuit.MaxNetPins {
		r.failf("net %s has over %d pins, the limit", n.name, circuit.MaxNetPins)
	}
}

// joinUnlistedPins adds to its net each I/O pin that names the net without being
// named by it. Either way is enough to connect the two.
func (r *defReader) joinUnlistedPins() {
	if len(r.unlisted) == 0 {
		return
	}
	index := make(map[string]int, len(r.nets))
	for i, n := range r.nets {
		index[n.name] = i
	}
	for _, p := range r.ioPins.list {
		name, unlisted := r.unlisted[p]
		i, known := index[name]
		if !unlisted || r.supplies[name] || r.specials[name] && !known {
			continue
		}
		if !known {
			i, index[name] = len(r.nets), len(r.nets)
			r.nets = append(r.nets, net{name: name})
		}
		r.nets[i].terminals = append(r.nets[i].terminals, terminal{pin: p})
	}
}
