package resource

import (
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"lambdaroute/circuit"
)

// Store has the capacity, the demand and the history cost of every slot.
type Store struct {
	*Layout
	// Demand is by slot. Two slots more, the barriers, count blocked crossings.
	// It is written through Book and Costs.Add, as History is through SetHistory.
	Demand []int64
	// History is by slot, in tiles for each wire; nil until there are Costs.
	History []float32
	ViaRule circuit.ViaRule
	// Scored says that every slot has a congestion cost, and overflow no other.
	Scored bool

	// Most slots are alike in all but their demand, so they share a class.
	classOf []uint32
	classes []class
	// viaShares is by slot: the demand of vias, which the reserve is there for and which
	// so does not count against it. It is nil where either is lacking.
	viaShares []int32
	// touched is by block. The other blocks have no demand and no history, and are
	// not even read: memory takes no room until it is.
	touched []atomic.Bool
	// roomForCosts waits for NewCosts to take it.
	roomForCosts []int32
	// blocked is by side; nil when no side is.
	blocked []bool
	// blockedCuts is by tile: the layers above which no via has room; or nil.
	blockedCuts []LayerSet
	threads     int
}

// class is what is fixed about a slot.
type class struct {
	// capacity includes the reserve; unreserved does not.
	capacity, unreserved int64
	// use is the amount that an ordinary wire takes.
	use   int64
	layer uint8
	// blocked marks the slots of blocked sides, and the barriers.
	blocked bool
	// Where the store is Scored, the slot stands for so many layers with tracks,
	// of this weight in all, and a wire in it is longer than a tile by stretch.
	pooled          uint8
	weight, stretch float32
}

// The classes that every store has.
const (
	unusedClass = iota
	barrierClass
)

func commonClasses() []class {
	return []class{unusedClass: {unreserved: math.MaxInt64 / 2, use: One}, barrierClass: {use: One, blocked: true}}
}

// The barriers follow the slots: one for sides that are crossed where the metal
// model would not notice, and one for vias.
const (
	sideBarrier = iota
	viaBarrier
	// Barriers is their number.
	Barriers
)

// maxTotalWidth keeps the demand of all nets on one side within 63 bits.
const maxTotalWidth = 1 << (62 - shareBits)

// New returns the capacities of a circuit under an architecture, with no demand.
func New(c *circuit.Circuit, a circuit.Architecture) (*Store, error) {
	layout, err := Plan(c, a)
	if err != nil {
		return nil, err
	}
	return NewIn(layout, c, a, 1), nil
}

// Plan returns the layout of a store, or the reason why there can be none.
func Plan(c *circuit.Circuit, a circuit.Architecture) (*Layout, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	layout, err := NewLayout(c, a)
	if err != nil {
		return nil, err
	}
	if int64(layout.Sides())*int64(layout.Depth) > math.MaxInt32-Barriers {
		return nil, fmt.Errorf("%d × %d tiles on %d layers are too many: use larger tiles or fewer layers", layout.Columns, layout.Rows, len(layout.Layers))
	}
	var widest, total int64
	for _, l := range c.Layers {
		widest = max(widest, int64(l.Width+l.Spacing))
	}
	for i := range c.Nets {
		total += widest + int64(c.Nets[i].Width)
	}
	if total > maxTotalWidth {
		return nil, fmt.Errorf("the nets' wires are %d units wide together, and the limit is %d: use a coarser unit of capacity", total, int64(maxTotalWidth))
	}
	return layout, nil
}

// NewIn is New for a layout that Plan has returned. The store works on at most so many
// threads, or at 0 on one for each core.
func NewIn(layout *Layout, c *circuit.Circuit, a circuit.Architecture, threads int) *Store {
	s := newStore(layout, threads)
	s.Scored = c.Scoring != nil
	if a.Model == circuit.Metal || c.ViaRule == circuit.ViasAsISPD2024 {
		s.ViaRule = c.ViaRule
	}
	if a.Model == circuit.Metal && hasOwnLayers(a) && len(c.ViaBlockages) > 0 {
		s.blockedCuts = make([]LayerSet, s.Columns*s.Rows)
		for _, b := range c.ViaBlockages {
			s.blockedCuts[b.Tile.Y*s.Columns+b.Tile.X] |= Only(b.Layer)
		}
	}
	if s.ViaRule != circuit.ViasTakeNothing && slices.ContainsFunc(c.Layers, func(l circuit.Layer) bool { return l.Reserve > 0 }) {
		s.viaShares = make([]int32, len(s.Demand))
	}
	s.fill(c, a)
	return s
}

func newStore(layout *Layout, threads int) *Store {
	// The classes come first, to take any used memory: fresh memory need not be
	// cleared, so demand takes room only where there are wires.
	classOf := make([]uint32, layout.Size()+Barriers)
	return &Store{
		Layout: layout, Demand: make([]int64, len(classOf)), classOf: classOf, touched: make([]atomic.Bool, len(classOf)>>blockBits+1),
		threads: threads,
	}
}

// blockBits sets how many slots are skipped at once where all are free: a page of demand.
const blockBits = 9

// Blocks returns the number of blocks of slots. Different threads may work on different ones.
func (s *Store) Blocks() int { return len(s.touched) }

func (s *Store) slotsOf(block int) (first, end int32) {
	return int32(block << blockBits), int32(min((block+1)<<blockBits, len(s.Demand)))
}

func (s *Store) touch(slot int32) {
	if touched := &s.touched[slot>>blockBits]; !touched.Load() {
		touched.Store(true)
	}
}

func (s *Store) class(slot int) *class { return &s.classes[s.classOf[slot]] }

// Capacity returns a slot's capacity, with its reserve.
func (s *Store) Capacity(slot int) int64 { return s.class(slot).capacity }

// SetCapacity gives a slot a capacity of its own.
func (s *Store) SetCapacity(slot int, capacity int64) {
	k := *s.class(slot)
	k.unreserved = max(capacity-max(k.capacity-k.unreserved, 0), 0)
	k.capacity = capacity
	s.classOf[slot], s.classes = uint32(len(s.classes)), append(s.classes, k)
}

// Tracks returns a slot's capacity in ordinary wires. Capacity units that are
// too few for another track do not count.
func (s *Store) Tracks(slot int) float64 { return s.class(slot).tracks() }

func (k *class) tracks() float64 {
	if k.use == One {
		return float64(k.capacity) / One
	}
	return float64(k.capacity / k.use)
}

// Unreserved returns the part of Tracks that is not kept for the detailed router.
func (s *Store) Unreserved(slot int) float64 {
	k := s.class(slot)
	return k.tracks() - float64(k.capacity-k.unreserved)/float64(k.use)
}

// Blocked reports whether the input takes all tracks of a side away.
func (s *Store) Blocked(side int) bool { return s.blocked != nil && s.blocked[side] }

// HasBlockedSides reports whether any side is blocked.
func (s *Store) HasBlockedSides() bool { return s.blocked != nil }

// Planar returns a store without demand in which layer k + 1 pools the tracks of
// all layers of orientation k. Vias take nothing there.
func (s *Store) Planar() *Store {
	planar := newStore(s.Layout.Planar(), s.threads)
	planar.blocked, planar.Scored = s.blocked, s.Scored
	planar.classify(func(b Band, classes *classifier) { s.poolInto(planar, b, classes) })
	return planar
}

func (s *Store) poolInto(planar *Store, b Band, classes *classifier) {
	for k := range planar.Layers {
		layers, use := s.LayersOf(k), planar.Layers[k].Use(0)
		// Neighbouring sides are mostly alike on every layer.
		var last [2][circuit.MaxLayers]uint32
		var number [2]uint32
		for side, slot := range planar.SlotsIn(b, k+1) {
			index, parts, same := s.SideIndex(side), last[side.Facing][:len(layers)], true
			for i, layer := range layers {
				part := s.classOf[s.Slot(index, layer)]
				parts[i], same = part, same && part == parts[i]
			}
			if !same {
				number[side.Facing] = classes.number(s.pool(parts, k+1, use))
			}
			planar.classOf[slot] = number[side.Facing]
		}
	}
}

func (s *Store) pool(parts []uint32, layer int, use int64) class {
	sum := class{use: use, layer: uint8(layer)}
	for _, part := range parts {
		k := &s.classes[part]
		tracks := amountOf(k.tracks() * float64(use) / One)
		sum.capacity += tracks
		sum.unreserved += tracks - amountOf(float64(k.capacity-k.unreserved)/float64(k.use)*float64(use)/One)
		sum.blocked, sum.stretch = k.blocked, k.stretch
		switch {
		case k.pooled > 0 && sum.pooled > 0:
			sum.pooled, sum.weight = sum.pooled+1, sum.weight+k.weight
		case sum.pooled == 0:
			sum.pooled, sum.weight = k.pooled, k.weight
		}
	}
	return sum
}

// amountOf converts units of capacity to fixed point.
func amountOf(units float64) int64 { return int64(float64(units*One) + 0.5) }
