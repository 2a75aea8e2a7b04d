package homotopy

import "slices"

func (n *net) findPorts() {
	root := n.terminals[0].lift
	root.net, n.lifts = n, []*lift{root}
	for i, t := range n.terminals {
		t.ports = append(t.ports, port{t.position(t.anchor.x-t.x, 2*t.anchor.y), nil, i})
		joined := len(n.lifts)
		for l := t.lift; l.net == nil; l = l.parent {
			l.net, n.lifts = n, append(n.lifts, l)
			l.ports, l.parent.ports = append(l.ports, l.portFor(l.via)), append(l.parent.ports, l.parent.portFor(l.via))
		}
		slices.Reverse(n.lifts[joined:])
	}
	for _, l := range n.lifts {
		slices.SortFunc(l.ports, func(a, b port) int { return a.position - b.position })
	}
}

// portAfter returns the port that is so many places counter-clockwise from a
// portal's. Without a portal it counts from anywhere.
func (l *lift) portAfter(entry *portal, places int) port {
	at := slices.IndexFunc(l.ports, func(p port) bool { return p.portal == entry })
	return l.ports[(at+places)%len(l.ports)]
}

// appendAround appends the terminals at and beyond l in their order round the net.
func (l *lift) appendAround(terminals []int) []int {
	for i := range l.ports {
		if p := l.portAfter(l.via, i); p.portal == nil {
			terminals = append(terminals, p.terminal)
		} else if p.portal != l.via {
			terminals = l.across(p.portal).appendAround(terminals)
		}
	}
	return terminals
}

// forget frees the lifts that the net does not pass through. They are most of
// the memory, and grow again where they are needed.
func (n *net) forget() {
	for _, l := range n.lifts {
		for slot, next := range l.next {
			if next != nil && next.ports == nil {
				l.next[slot] = nil
			}
		}
	}
}
