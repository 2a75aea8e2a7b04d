package homotopy

import (
	"context"

	"lambdaroute/steiner/internal/hanan"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// envelope is the part of a net's cover that leaves room for all other nets.
type envelope struct {
	hanan.Region
	terminals []terminal
	reach     int     // the longest cut that can bar a point
	places    []place // of each node
	// nodes has the node at each point of a portal, or none, by the portal's gate.
	nodes map[*lift][]int
}

// barred returns which points of a gate's portal are too near to an obstacle,
// counting from the portal's lower end.
func barred(gate *lift, reach int) []bool {
	p := gate.via
	changes := make([]int, p.high-p.low+2)
	bar := func(b *beam, obstacle span, apart int) {
		if s := b.starts(obstacle, (apart+1)/2); !s.empty() {
			changes[s.low-p.low]++
			changes[s.high+1-p.low]--
		}
	}
	for _, l := range [2]*lift{gate, gate.parent} {
		place{l, 1 - p.sideOf(l.cell), p.span}.scan(reach, func(l *lift, side int, b *beam) {
			for _, w := range l.walls[side] {
				bar(b, w.span, l.distance(w.face))
			}
			for _, m := range l.marks[side] {
				bar(b, m.span, l.distanceToOwner(m))
			}
		})
	}
	result, depth := make([]bool, len(changes)-1), 0
	for i := range result {
		depth += changes[i]
		result[i] = depth > 0
	}
	return result
}

// newEnvelope takes the lifts that the net passes through. It goes on through
// another portal only if the open points of that are not in one run, since a
// run along the portal is shorter than any way round behind it.
func newEnvelope(ctx context.Context, n *net, reach int) (*envelope, error) {
	e := &envelope{Region: hanan.Region{Terminals: make([]int, len(n.terminals))}, terminals: n.terminals, reach: reach, nodes: map[*lift][]int{}}
	for stack := []*lift{n.lifts[0]}; len(stack) > 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		l := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		var sides [2][]int
		for side := range sides {
			sides[side] = scratch.Filled(make([]int, l.high-l.low+1), l.high-l.low+1, none)
			for _, p := range l.portals[side] {
				gate := l.gate(p)
				if gate != l && (e.addPortal(gate) > 1 && gate.isWithin(reach) || gate.ports != nil) {
					stack = append(stack, gate)
				}
				copy(sides[side][p.low-l.low:], e.nodes[gate])
			}
		}
		e.addCell(l, sides)
	}
	return e, nil
}

// isWithin reports whether l lies straight out from its net's own lifts, by at
// most so many cells. No cut pushes a wire farther, or round a corner.
func (l *lift) isWithin(cells int) bool {
	own := l
	steps := 0
	for ; own.ports == nil; own = own.parent {
		steps++
	}
	return steps <= cells && steps == max(l.x-own.x, own.x-l.x)
}

func (e *envelope) addNode(l *lift, side, y int) int {
	e.Points, e.places = append(e.Points, gridPoint{l.x + side, y}.point()), append(e.places, place{l, side, span{y, y}})
	return len(e.Points) - 1
}

func (e *envelope) addLink(a, b int) {
	if a != none && b != none {
		e.Links = append(e.Links, plane.Link{Edge: plane.Edge{A: a, B: b}, Length: 1})
	}
}

// addPortal adds the open points of a gate's portal, and returns in how many
// runs they lie. An end of it that no obstacle bars is a terminal of the net.
func (e *envelope) addPortal(gate *lift) (runs int) {
	p, last := gate.via, none
	nodes := make([]int, 0, p.high-p.low+1)
	for i, closed := range barred(gate, e.reach) {
		node := none
		if !closed {
			node = e.addNode(gate, 1-p.sideOf(gate.cell), p.low+i)
			runs += int(scratch.Bit(last == none))
		}
		e.addLink(last, node)
		nodes, last = append(nodes, node), node
	}
	e.nodes[gate], e.RunEnds = nodes, append(e.RunEnds, len(e.Links))
	return runs
}

// addCell adds a lift's terminals and its horizontal links.
func (e *envelope) addCell(l *lift, sides [2][]int) {
	for _, p := range l.ports {
		if p.portal != nil {
			continue
		}
		t := e.terminals[p.terminal]
		node := &sides[t.side][t.run.low-l.low]
		if *node == none {
			*node = e.addNode(l, t.side, t.run.low)
		}
		e.Terminals[p.terminal] = *node
	}
	for i := 1; i < l.high-l.low; i++ {
		e.addLink(sides[left][i], sides[right][i])
	}
	e.RunEnds = append(e.RunEnds, len(e.Links))
}
