package bottleneck

import (
	"math"
	"slices"
)

// flowProblem sends a wire of each net from one of its pins to another. If the
// first stands d higher than the second, the net must leave d of the nested regions,
// so for any choice of pins the best heights give a proof. Heights and pins are
// chosen in turn, each to suit the other.
type flowProblem struct {
	*window
	network
	pins []windowPin
	nets []windowNet
	// rank is by node of the window. A net flows from its highest pin to its lowest.
	rank []int64
	// lean is the rank at the start, which is small beside rankStep.
	lean []int64
}

type windowPin struct {
	nodes []int32
	// A pin in several nodes gets one more to send from, which stands no higher
	// than any of them, and one to receive at, which stands no lower.
	source, sink int32
}

type windowNet struct {
	pins         []windowPin
	source, sink int32
}

const (
	// smoothingSweeps is how many tiles away a border bears on the choice of pins.
	smoothingSweeps = 6
	// rankStep is a height of 1 as a rank.
	rankStep = 1 << 24
)

// newFlowProblem keeps the nets whose pins are not all in one node.
func (s *search) newFlowProblem(w *window) *flowProblem {
	f := &flowProblem{window: w}
	var nodes []int32
	for _, net := range s.netsIn(w.extent()) {
		firstNode, firstPin := len(nodes), len(f.pins)
		for pin := s.FirstPin[net]; pin < s.FirstPin[net+1]; pin++ {
			from := len(nodes)
			for _, tile := range s.tilesOf(pin) {
				nodes = append(nodes, w.node(s.place(tile)))
			}
			slices.Sort(nodes[from:])
			nodes = nodes[:from+len(slices.Compact(nodes[from:]))]
			f.pins = append(f.pins, windowPin{nodes: nodes[from:]})
		}
		if slices.Min(nodes[firstNode:]) == slices.Max(nodes[firstNode:]) {
			nodes, f.pins = nodes[:firstNode], f.pins[:firstPin]
			continue
		}
		f.nets = append(f.nets, windowNet{pins: f.pins[firstPin:]})
	}
	return f
}

// level makes all heights 0, and gives each side a share of its tracks. A side on
// the border of a region that is taken gets so many that no other will have it.
func (s *search) level(f *flowProblem, share float64) {
	f.reset(len(f.bounds))
	for _, side := range f.sides {
		tracks := int64(boundless)
		if !s.onBorder.has(side.side) {
			tracks = int64(math.Ceil(min(s.Tracks[side.side], math.MaxInt32) * share * wire))
		}
		f.link(side.from, side.to, tracks)
	}
	for i := range f.nets {
		net := &f.nets[i]
		net.source, net.sink = 0, 0
		for k := range net.pins {
			net.pins[k].source, net.pins[k].sink = none, none
		}
	}
}

// climb chooses pins and heights in turn, while that gains, and returns the best
// heights of the window's nodes, or nil if they prove nothing.
func (f *flowProblem) climb(m *meter, turns int) (heights []int32) {
	var best int64
	for range turns {
		f.orient()
		f.solve(m)
		m.work += 4*len(f.pins) + smoothingSweeps*len(f.sides)
		value := f.value()
		if value <= best {
			break
		}
		best, heights = value, append(heights[:0], f.height[:len(f.bounds)]...)
		f.rankByHeight()
	}
	return heights
}

// orient moves each net's supply to the pins that the ranks call for.
func (f *flowProblem) orient() {
	for i := range f.nets {
		net := &f.nets[i]
		f.excess[net.source] -= wire
		f.excess[net.sink] += wire
		var source, sink *windowPin
		top, bottom := int64(math.MinInt64), int64(math.MaxInt64)
		for k := range net.pins {
			pin := &net.pins[k]
			low, high := span(f.rank, pin.nodes)
			if low > top {
				source, top = pin, low
			}
			if high < bottom {
				sink, bottom = pin, high
			}
		}
		net.source, net.sink = 0, 0
		if top > bottom {
			net.source, net.sink = f.sourceOf(source), f.sinkOf(sink)
		}
		f.excess[net.source] += wire
		f.excess[net.sink] -= wire
	}
}

func span[T int32 | int64](values []T, nodes []int32) (low, high T) {
	low, high = values[nodes[0]], values[nodes[0]]
	for _, node := range nodes[1:] {
		low, high = min(low, values[node]), max(high, values[node])
	}
	return low, high
}

func (f *flowProblem) sourceOf(pin *windowPin) int32 {
	if len(pin.nodes) == 1 {
		return pin.nodes[0]
	}
	if pin.source == none {
		low, _ := span(f.height, pin.nodes)
		pin.source = f.addNode(low)
		for _, node := range pin.nodes {
			f.tie(pin.source, node)
		}
	}
	return pin.source
}

func (f *flowProblem) sinkOf(pin *windowPin) int32 {
	if len(pin.nodes) == 1 {
		return pin.nodes[0]
	}
	if pin.sink == none {
		_, high := span(f.height, pin.nodes)
		pin.sink = f.addNode(high)
		for _, node := range pin.nodes {
			f.tie(node, pin.sink)
		}
	}
	return pin.sink
}

// value returns the overflow of the flow problem that the heights prove.
func (f *flowProblem) value() (value int64) {
	for _, net := range f.nets {
		value += wire * int64(f.height[net.source]-f.height[net.sink])
	}
	for i, side := range f.sides {
		if f.height[side.from] != f.height[side.to] {
			value -= f.arcs[2*i].tracks
		}
	}
	return value
}

// rankByHeight ranks the nodes by height. Among equals, those near higher ground
// come first, since they are the likeliest to rise; then the first ranks decide.
func (f *flowProblem) rankByHeight() {
	smooth, pull := make([]int64, len(f.rank)), make([]int64, len(f.rank))
	for node := range smooth {
		smooth[node] = rankStep * int64(f.height[node])
	}
	for range smoothingSweeps {
		clear(pull)
		for _, side := range f.sides {
			slope := smooth[side.to] - smooth[side.from]
			pull[side.from] += slope
			pull[side.to] -= slope
		}
		for node := range f.tiles {
			smooth[node] += pull[node] / 5
		}
	}
	for node := range f.rank {
		f.rank[node] = rankStep*int64(f.height[node])*2*smoothingSweeps + smooth[node] + f.lean[node]
	}
}
