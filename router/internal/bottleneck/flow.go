package bottleneck

import "slices"

// network is a flow problem in which a link carries its tracks for nothing and
// any more at a cost of 1. Its dual gives each node a whole height, with at most 1
// between neighbours, so as to maximise the sum of supply × height less the tracks of
// the links that slope. The nodes above each height then form regions, nested or
// apart, whose borders share no link.
//
// The primal-dual method solves it: a maximum flow, then all that is cut off rises
// by 1. Supplies may change between solutions, and the flow is kept.
type network struct {
	height []int32
	// excess is a node's supply less what flows out.
	excess   []int64
	firstArc []int32
	// Arcs 2i and 2i+1 are each other's reverse.
	arcs []flowArc

	label, queue, spare []int32
	raised              []bool
}

type flowArc struct {
	head, next int32
	// room is the flow that the present heights let the arc take.
	room int64
	// tracks is one of the two constants below on the arcs of a tie.
	tracks int64
}

const (
	// wire is one wire in the units of flow, which leaves room for fractions.
	wire      = 1 << 8
	boundless = 1 << 60

	tieForward, tieBackward = -1, -2
)

func (n *network) reset(nodes int) {
	n.height, n.excess, n.firstArc, n.arcs = n.height[:0], n.excess[:0], n.firstArc[:0], n.arcs[:0]
	for range nodes {
		n.addNode(0)
	}
}

func (n *network) addNode(height int32) int32 {
	n.height, n.excess, n.firstArc = append(n.height, height), append(n.excess, 0), append(n.firstArc, none)
	return int32(len(n.height) - 1)
}

func (n *network) addArc(from, to int32, room, tracks int64) {
	n.arcs = append(n.arcs, flowArc{to, n.firstArc[from], room, tracks})
	n.firstArc[from] = int32(len(n.arcs) - 1)
}

// link joins two nodes of the same height.
func (n *network) link(u, v int32, tracks int64) {
	n.addArc(u, v, tracks, tracks)
	n.addArc(v, u, tracks, tracks)
}

// tie keeps low from ever standing higher than high.
func (n *network) tie(low, high int32) {
	n.addArc(low, high, n.openRoom(tieForward, n.height[low]-n.height[high]), tieForward)
	n.addArc(high, low, 0, tieBackward)
}

// openRoom returns the room of an arc whose tail has just risen to drop above its head.
func (*network) openRoom(tracks int64, drop int32) int64 {
	switch {
	case tracks == tieForward && drop == 0, tracks >= 0 && drop == 1:
		return boundless
	case tracks >= 0:
		return 2 * tracks
	}
	return 0
}

// solve finds the best heights. If the work runs out, they are merely feasible.
func (n *network) solve(m *meter) {
	for rose := true; rose; {
		rose = n.maximiseFlow(m) && n.raise(m)
	}
}

// maximiseFlow moves excess to the nodes that lack some, by Goldberg and Tarjan's
// push-relabel method, and reports whether it could finish.
func (n *network) maximiseFlow(m *meter) bool {
	for !m.spent() {
		if n.relabelAll(m); len(n.queue) == 0 {
			return true
		}
		// Labels drift below the true distances, and are renewed at a like cost.
		for until := m.work + len(n.arcs); len(n.queue) > 0 && m.work < until; {
			active := n.queue
			n.queue = n.spare[:0]
			for _, v := range active {
				m.work += n.discharge(v)
			}
			n.spare = active
		}
	}
	return false
}

// relabelAll labels the nodes with their distance from a lack, and queues those
// whose excess can get there.
func (n *network) relabelAll(m *meter) {
	cutOff := int32(len(n.height))
	n.label, n.spare, n.queue = n.label[:0], n.spare[:0], n.queue[:0]
	for v, excess := range n.excess {
		n.label = append(n.label, cutOff)
		if excess < 0 {
			n.label[v], n.spare = 0, append(n.spare, int32(v))
		}
	}
	for i := 0; i < len(n.spare); i++ {
		v := n.spare[i]
		if n.excess[v] > 0 {
			n.queue = append(n.queue, v)
		}
		for a := n.firstArc[v]; a != none; a = n.arcs[a].next {
			if u := n.arcs[a].head; n.label[u] == cutOff && n.arcs[a^1].room > 0 {
				n.label[u], n.spare = n.label[v]+1, append(n.spare, u)
			}
		}
	}
	slices.Reverse(n.queue)
	m.work += len(n.arcs)
}

// discharge pushes what it can from v, relabels it if excess is left, and returns
// the work.
func (n *network) discharge(v int32) (work int) {
	lowest := int32(len(n.height))
	for a := n.firstArc[v]; a != none; a = n.arcs[a].next {
		work++
		arc := &n.arcs[a]
		if arc.room == 0 {
			continue
		}
		if n.label[arc.head] >= n.label[v] {
			lowest = min(lowest, n.label[arc.head])
			continue
		}
		amount, before := min(arc.room, n.excess[v]), n.excess[arc.head]
		arc.room -= amount
		n.arcs[a^1].room += amount
		n.excess[v] -= amount
		n.excess[arc.head] += amount
		if before <= 0 && before+amount > 0 {
			n.queue = append(n.queue, arc.head)
		}
		if n.excess[v] == 0 {
			return work
		}
	}
	n.label[v] = lowest + 1
	if int(n.label[v]) < len(n.height) {
		n.queue = append(n.queue, v)
	}
	return work
}

// raise lifts all nodes that the stranded excess can reach, and reports whether
// there are any.
func (n *network) raise(m *meter) bool {
	n.raised, n.queue = n.raised[:0], n.queue[:0]
	for v, excess := range n.excess {
		n.raised = append(n.raised, excess > 0)
		if excess > 0 {
			n.queue = append(n.queue, int32(v))
		}
	}
	for i := 0; i < len(n.queue); i++ {
		n.height[n.queue[i]]++
		for a := n.firstArc[n.queue[i]]; a != none; a = n.arcs[a].next {
			if u := n.arcs[a].head; !n.raised[u] && n.arcs[a].room > 0 {
				n.raised[u], n.queue = true, append(n.queue, u)
			}
		}
	}
	for _, v := range n.queue {
		for a := n.firstArc[v]; a != none; a = n.arcs[a].next {
			if arc := &n.arcs[a]; !n.raised[arc.head] {
				arc.room, n.arcs[a^1].room = n.openRoom(arc.tracks, n.height[v]-n.height[arc.head]), 0
			}
		}
	}
	m.work += len(n.height) + 8*len(n.queue)
	return len(n.queue) > 0
}
