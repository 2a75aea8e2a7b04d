package flexibility

import "lambdaroute/geometry"

// The two directions that an edge may use, which index arc.bounds. The
// secondary lies one step counter-clockwise of the primary, or equals it.
const (
	primary = iota
	secondary
)

// directionSet has the primary and secondary direction of each of the three
// edges that leave a Steiner point, counter-clockwise (section 2.1).
type directionSet [3][2]int

// newDirectionSet returns the set whose first edge may bend from direction k
// to k+1. Edges meet as near to 120° as λ allows, which leaves room for the
// other two to bend only when λ is a multiple of 3.
func newDirectionSet(lambda geometry.Lambda, k int) directionSet {
	full := 2 * int(lambda)
	third := full / 3
	at := func(steps int) int { return rotate(lambda, k, steps) }
	if lambda%3 == 0 {
		return directionSet{{k, at(1)}, {at(third), at(third + 1)}, {at(2 * third), at(2*third + 1)}}
	}
	return directionSet{{k, at(1)}, {at(third + 1), at(third + 1)}, {at(full - third), at(full - third)}}
}

// class returns which of the set's three edges can follow p, or none.
func (s *directionSet) class(p path) int {
	for class, d := range s {
		straight := p.second == 0
		if p.direction == d[primary] && (straight || d[secondary] != d[primary]) || p.direction == d[secondary] && straight {
			return class
		}
	}
	return none
}

// findDirectionSet is step 1: it gives each arc its two directions, and
// reports false if no one set serves all Steiner points.
//
// Several sets may fit a tree whose edges are all straight, and any will do. A
// set that fits is an optimal dual solution of the topology's linear program,
// so the shortest trees are exactly those that keep to its directions.
func (b *builder) findDirectionSet() bool {
	for k := range 2 * int(b.lambda) {
		if set := newDirectionSet(b.lambda, k); b.fit(&set) {
			return true
		}
	}
	return false
}

// fit tries one set. Neighbouring Steiner points use it turned by half a turn,
// so every second arc of the walk, which passes each edge once, uses it as it is.
func (b *builder) fit(set *directionSet) bool {
	half := int(b.lambda)
	for i := 0; i < len(b.walk); i += 2 {
		forth, back := &b.arcs[b.walk[i]], &b.arcs[reverse(b.walk[i])]
		class := set.class(forth.path)
		if class == none || forth.length() <= b.tolerance {
			return false
		}
		for kind, d := range set[class] {
			forth.bounds[kind].direction, back.bounds[kind].direction = d, rotate(b.lambda, d, half)
		}
	}
	for _, a := range b.walk {
		this := &b.arcs[a]
		if b.isTerminal(this.from) {
			continue
		}
		sameClass := this.bounds[primary].direction == b.arcs[this.next].bounds[primary].direction
		if sameClass || b.nodes[this.from].degree != 3 {
			return false
		}
	}
	return true
}
