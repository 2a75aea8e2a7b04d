package lefdef

import (
	"context"
	"math"
	"math/bits"
	"sort"

	"lambdaroute/circuit"
)

// trackMap records which stretches of one layer's tracks are blocked. A lane is
// the row or column of tiles that a track runs in, and gap g the stretch from
// the centre of the lane's tile g to that of the next: the wire that one unit
// of demand stands for.
type trackMap struct {
	layer     *layer
	perMicron float64
	// along has the tiles of a lane, and lanes the lanes.
	along, lanes ruler
	positions    []float64
	// blocked has one bit for each track of each gap, in words words a gap.
	blocked []uint64
	words   int
}

// stretch is one track in one gap.
type stretch struct{ gap, track int }

const wordBits = 64

func newTrackMap(g *circuit.Grid, l *layer, positions []float64, perMicron float64) *trackMap {
	m := &trackMap{layer: l, perMicron: perMicron, positions: positions, words: len(positions)/wordBits + 1}
	m.along, m.lanes = rulerOf(g, l.across().other()), rulerOf(g, l.across())
	m.blocked = make([]uint64, m.words*(m.along.count-1))
	return m
}

// laneStarts returns the first track of each lane, and then the number of tracks.
func (m *trackMap) laneStarts() []int {
	starts := make([]int, m.lanes.count+1)
	for lane := range starts {
		starts[lane] = sort.Search(len(m.positions), func(i int) bool { return m.lanes.index(m.positions[i]) >= lane })
	}
	return starts
}

// blockAll blocks the tracks under those of the shapes that lie on the layer.
func (m *trackMap) blockAll(ctx context.Context, shapes []shape, place transform) error {
	for _, s := range shapes {
		if s.layer != m.layer || s.Width() == 0 || s.Height() == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		s.Rect = place.rect(s.Rect)
		m.block(s)
	}
	return nil
}

// block marks the tracks on which a wire would come too close to s.
func (m *trackMap) block(s shape) {
	margin := m.units(m.layer.width)/2 + m.spacing(s)
	low, high := m.layer.across().span(s.Rect)
	first := sort.Search(len(m.positions), func(i int) bool { return m.positions[i] > low-margin })
	end := sort.SearchFloat64s(m.positions, high+margin)
	from, to := m.layer.across().other().span(s.Rect)
	for gap := max(m.along.index(from)-1, 0); gap < m.along.count-1 && m.along.centre(gap) < to; gap++ {
		if m.along.centre(gap+1) <= from {
			continue
		}
		for word := first / wordBits; word*wordBits < end; word++ {
			m.blocked[gap*m.words+word] |= mask(word, first, end)
		}
	}
}

func (m *trackMap) units(microns float64) float64 { return math.Round(microns * m.perMicron) }

// spacing returns the room that a wire leaves beside s.
func (m *trackMap) spacing(s shape) float64 {
	width := s.clearance.distance
	switch s.clearance.rule {
	case bySpacing:
		return s.clearance.distance
	case byOwnWidth:
		width = min(s.Width(), s.Height())
	}
	var spacing float64
	for _, rule := range m.layer.spacings {
		if rule.width <= 0 || m.units(rule.width) < width {
			spacing = max(spacing, m.units(rule.spacing))
		}
	}
	return spacing
}

// mask returns the bits of one word that belong to the tracks from first to end.
func mask(word, first, end int) uint64 {
	below := func(track int) uint64 { return 1<<max(track-word*wordBits, 0) - 1 }
	return below(end) &^ below(first)
}

// countBlocked counts the blocked ones among a gap's tracks from first to end.
func (m *trackMap) countBlocked(gap, first, end int) (count int) {
	for word := first / wordBits; word*wordBits < end; word++ {
		count += bits.OnesCount64(m.blocked[gap*m.words+word] & mask(word, first, end))
	}
	return count
}

func (m *trackMap) release(s stretch) {
	m.blocked[s.gap*m.words+s.track/wordBits] &^= 1 << (s.track % wordBits)
}

// freeExits returns the free stretches by which wires leave the pins at a
// block's edge. Such a wire begins at the pin and not at the tile's centre, so
// the block's own obstructions are not in its way.
func (m *trackMap) freeExits(c *component) []stretch {
	if !c.macro.block {
		return nil
	}
	var exits []stretch
	across := m.layer.across()
	near, far := across.other().span(c.outline())
	for _, p := range c.macro.pins.list {
		for _, s := range p.shapes {
			if s.layer != m.layer || p.supply {
				continue
			}
			metal := c.place.rect(s.Rect)
			from, to := across.other().span(metal)
			gap := m.along.index(from) - 1
			leaves := m.along.centre(gap) < near
			if far-to < from-near {
				gap = m.along.index(to)
				leaves = m.along.centre(gap+1) > far
			}
			low, high := across.span(metal)
			track, ok := m.nearestInLane((low + high) / 2)
			if ok && leaves && gap >= 0 && gap < m.along.count-1 && m.countBlocked(gap, track, track+1) == 0 {
				exits = append(exits, stretch{gap, track})
			}
		}
	}
	return exits
}

// nearestInLane returns the track nearest to v in the lane of v.
func (m *trackMap) nearestInLane(v float64) (track int, ok bool) {
	above := sort.SearchFloat64s(m.positions, v)
	for i := max(above-1, 0); i <= min(above, len(m.positions)-1); i++ {
		if m.lanes.index(m.positions[i]) == m.lanes.index(v) && (!ok || m.positions[i]-v < v-m.positions[track]) {
			track, ok = i, true
		}
	}
	return track, ok
}
