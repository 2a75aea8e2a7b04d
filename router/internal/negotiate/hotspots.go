package negotiate

import (
	"slices"

	"lambdaroute/router/internal/tree"
)

// coarseBits makes a block of the table 2 × 2 tiles: about a short wire's size.
const coarseBits = 1

// hotSpots is a summed-area table of the marked slots, by blocks of tiles. With
// it, a round that has few slots to clear need not read every net's tree.
type hotSpots struct {
	slots []int32
	width int
	sums  []int32
	// wanted is by net.
	wanted []bool
}

// appendMarkedNets appends the nets that take a marked slot.
func (s *Session) appendMarkedNets(nets []int32) []int32 {
	h, costs := &s.hotSpots, s.Costs
	h.slots = costs.AppendMarked(h.slots[:0])
	h.width = costs.Columns>>coarseBits + 2
	size := h.width * (costs.Rows>>coarseBits + 2)
	h.sums = slices.Grow(h.sums[:0], size)[:size]
	clear(h.sums)
	for _, slot := range h.slots {
		side := costs.Side(int(slot) / costs.Depth)
		h.sums[(side.Y>>coarseBits+1)*h.width+side.X>>coarseBits+1] = 1
	}
	for first := h.width; first < size; first += h.width {
		row := int32(0)
		for i := first; i < first+h.width; i++ {
			row += h.sums[i]
			h.sums[i] = h.sums[i-h.width] + row
		}
	}
	h.wanted = slices.Grow(h.wanted[:0], len(s.nets))[:len(s.nets)]
	anywhere := costs.IsBarrierMarked()
	s.Team.For(len(s.nets), func(id, net int) {
		h.wanted[net] = (anywhere || h.touches(s.nets[net].bounds)) && s.workers[id].takesMarkedSlot(net, anywhere)
	})
	for net, wanted := range h.wanted {
		if wanted {
			nets = append(nets, int32(net))
		}
	}
	return nets
}

// takesMarkedSlot follows only the wires that come near a marked slot, unless one may lie anywhere.
func (w *worker) takesMarkedSlot(net int, anywhere bool) bool {
	w.turnTo(net)
	t, width := w.unpack(net), w.Width(net)
	for i := 1; i < len(t); i++ {
		from, to := t[t[i].Parent].At, t[i].At
		if anywhere || w.hotSpots.touches(tree.BoxAt(from).With(to)) {
			if w.charges = w.gauge.Meter.AppendWire(w.charges[:0], from, to, int(t[i].Layer), width); w.Costs.AnyMarked(w.charges) {
				return true
			}
		}
	}
	w.charges = w.gauge.AppendStacks(w.charges[:0], t)
	return w.Costs.AnyMarked(w.charges)
}

// touches reports whether a tree inside b may take a marked slot. It can take
// the sides of the tiles next to its own.
func (h *hotSpots) touches(b tree.Box) bool {
	left, right := int(max(b.Left-1, 0)>>coarseBits), int((b.Right+1)>>coarseBits)+1
	bottom, top := int(max(b.Bottom-1, 0)>>coarseBits)*h.width, (int((b.Top+1)>>coarseBits)+1)*h.width
	return h.sums[top+right]-h.sums[top+left] != h.sums[bottom+right]-h.sums[bottom+left]
}
