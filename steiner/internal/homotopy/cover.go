package homotopy

import (
	"math"

	"lambdaroute/steiner/internal/scratch"
)

// lift is a copy of a cell in the universal cover, as seen from one node of the
// dual tree: a net, or a face. The lifts form a tree, which grows as it is walked.
type lift struct {
	*cell
	parent *lift
	via    *portal // to the parent
	next   []*lift // by the slots of the cell's portals

	// A net passes through the lifts between its terminals. These have ports,
	// in counter-clockwise order, and a node in the cell's dual tree.
	net   *net
	ports []port
	node  int32
	// distances has the steps in the dual tree to each node of the cell.
	distances []int32
}

// port is where a net leaves a cell: through a portal, or at a terminal.
type port struct {
	position int
	portal   *portal
	terminal int
}

// position numbers the half steps round a cell: up its right side, and down its left.
func (c *cell) position(side, twiceY int) int {
	if side == right {
		return twiceY - 2*c.low
	}
	return c.perimeter() - 1 - (twiceY - 2*c.low)
}

func (c *cell) perimeter() int { return 4*(c.high-c.low) + 2 }

// sideOf returns the side of the portal that the cell is on.
func (p *portal) sideOf(c *cell) int { return int(scratch.Bit(p.cells[right] == c)) }

func (c *cell) portFor(p *portal) port {
	return port{c.position(1-p.sideOf(c), 2*p.low+1), p, none}
}

// across returns the lift beyond one of the cell's portals.
func (l *lift) across(p *portal) *lift {
	if p == l.via {
		return l.parent
	}
	if l.next == nil {
		l.next = make([]*lift, len(l.portals[left])+len(l.portals[right]))
	}
	side := p.sideOf(l.cell)
	if l.next[p.slot[side]] == nil {
		l.next[p.slot[side]] = &lift{cell: p.cells[1-side], parent: l, via: p}
	}
	return l.next[p.slot[side]]
}

// gate returns the lift that stands for the copy of a portal beside l: of the
// two that share it, the child.
func (l *lift) gate(p *portal) *lift {
	if p == l.via {
		return l
	}
	return l.across(p)
}

// distance returns the steps in the dual tree from the lift's own net or face
// to a node of its cell.
func (l *lift) distance(node int32) int {
	if l.distances == nil {
		l.measure()
	}
	return int(l.distances[node])
}

// measure starts from the nearest node, which beyond the net's own cells is on
// the portal that leads back to them.
func (l *lift) measure() {
	nearest, steps := l.node, 0
	if l.parent != nil && l.ports == nil {
		steps = math.MaxInt
		side := l.via.sideOf(l.cell)
		for i, node := range l.via.nodes[1-side] {
			if d := l.parent.distance(node); d < steps {
				nearest, steps = l.via.nodes[side][i], d
			}
		}
	}
	l.distances = scratch.Filled(make([]int32, len(l.dual)), len(l.dual), none)
	for node := nearest; node != none; node, steps = l.dual[node], steps+1 {
		l.distances[node] = int32(steps)
	}
	for node, d := range l.distances {
		if d == none {
			l.distances[node] = l.distances[l.dual[node]] + 1
		}
	}
}

// distanceToOwner is distance for the net that has a mark in the cell. That net
// may only reach into the cell, so both walk back to one that it passes through.
func (l *lift) distanceToOwner(m mark) int {
	owner := m.owner
	for owner.ports == nil {
		l, owner = l.across(owner.via), owner.parent
	}
	return l.distance(owner.node)
}

// place is a run of points on one side of a lift.
type place struct {
	*lift
	side int
	run  span
}

// both returns the place, and the same in the next lift if it is on a portal.
func (p place) both() []place {
	if portal := p.portalAt(p.side, float64(p.run.low)); portal != nil {
		return []place{p, {p.across(portal), 1 - p.side, p.run}}
	}
	return []place{p}
}

func (p place) mark(kind markKind) {
	for _, q := range p.both() {
		q.marks[q.side] = append(q.marks[q.side], mark{q.run, q.lift, kind})
	}
}
