package homotopy

import (
	"cmp"
	"context"
	"slices"
)

// arrange orders the nets in every portal, and builds each cell's part of the
// dual tree. It fails if two nets cannot be drawn apart.
func (s *space) arrange(ctx context.Context, nets []*net) error {
	anchors, tied := map[gridPoint]bool{}, map[*cell]map[int]*lift{}
	for _, n := range nets {
		for _, t := range n.terminals {
			anchors[t.anchor] = true
		}
		for _, l := range n.lifts {
			for _, p := range l.ports {
				switch {
				case p.portal == nil && tied[l.cell] == nil:
					tied[l.cell] = map[int]*lift{p.position: l}
				case p.portal == nil:
					tied[l.cell][p.position] = l
				case p.portal.sideOf(l.cell) == right:
					p.portal.strands = append(p.portal.strands, l)
				}
			}
		}
	}
	for _, c := range slices.Concat(s.strips...) {
		for _, p := range c.portals[right] {
			slices.SortFunc(p.strands, func(a, b *lift) int { return compareStrands(a, b, p) })
		}
		b := dualBuilder{cell: c, anchors: anchors, tied: tied[c]}
		if err := cmp.Or(ctx.Err(), b.build()); err != nil {
			return err
		}
	}
	return nil
}

// compareStrands follows two nets that enter a cell together, always by their
// rightmost way on, until they part. The one that leaves on the right is first.
func compareStrands(a, b *lift, entry *portal) int {
	for {
		start, p, q := a.portFor(entry).position, a.portAfter(entry, 1), b.portAfter(entry, 1)
		if p.position != q.position || p.portal == nil {
			n := a.perimeter()
			return (p.position-start+n)%n - (q.position-start+n)%n
		}
		a, b, entry = a.across(p.portal), b.across(p.portal), p.portal
	}
}

// dualBuilder walks round a cell. The ports of its nets must nest like brackets.
type dualBuilder struct {
	*cell
	anchors map[gridPoint]bool
	tied    map[int]*lift // the terminals' lifts, by position
	face    int32
	open    []bracket
	err     error
}

type bracket struct {
	*lift
	remaining int
}

func (b *dualBuilder) build() error {
	b.dual = []int32{none}
	for _, way := range [2]struct{ side, y, step int }{{right, b.low, 1}, {left, b.high, -1}} {
		for y := way.y; b.has(y) && b.err == nil; {
			b.passWall(way.side, y)
			if p := b.portalAt(way.side, float64(y)+float64(float64(way.step)/2)); p != nil {
				b.passPortal(p)
				y += way.step * (p.high - p.low)
			} else {
				y += way.step
			}
		}
	}
	return b.err
}

func (b *dualBuilder) passWall(side, y int) {
	walls := b.walls[side]
	point, last := span{y, y}, len(walls)-1
	switch {
	case b.tied[b.position(side, 2*y)] != nil:
		b.passPort(b.tied[b.position(side, 2*y)])
	case b.anchors[gridPoint{b.x + side, y}]:
		// It is tied to the next cell, and its mark speaks for it here.
	case last >= 0 && walls[last].face == b.face && walls[last].gap(point) == 1:
		walls[last].span = walls[last].hull(point)
	default:
		b.walls[side] = append(walls, wall{point, b.face})
	}
}

func (b *dualBuilder) passPortal(p *portal) {
	side, nodes := p.sideOf(b.cell), []int32{b.face}
	for i := 0; i < len(p.strands) && b.err == nil; i++ {
		l := p.strands[len(p.strands)-1-i]
		if side == left {
			l = p.strands[i].across(p)
		}
		b.passPort(l)
		nodes = append(nodes, l.node, b.face)
	}
	if side == right {
		slices.Reverse(nodes)
	}
	p.nodes[side] = nodes
}

func (b *dualBuilder) passPort(l *lift) {
	// Node 0 is a face, so a lift that still has it is new.
	if l.node == 0 {
		l.node, b.dual, b.open = int32(len(b.dual)), append(b.dual, b.face), append(b.open, bracket{l, len(l.ports)})
	}
	top := &b.open[len(b.open)-1]
	if top.lift != l {
		b.err = crossingError(l.net, top.net, "")
		return
	}
	top.remaining--
	if top.remaining == 0 {
		b.face, b.open = b.dual[l.node], b.open[:len(b.open)-1]
	} else {
		b.face, b.dual = int32(len(b.dual)), append(b.dual, l.node)
	}
}
