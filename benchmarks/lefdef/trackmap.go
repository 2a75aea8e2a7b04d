package lefdef

import (
	"math/bits"
	"sort"

	"lambdaroute/circuit"
)

// trackMap records which stretches of one layer's tracks are blocked. A lane is
// the row or column of tiles that a track runs in, and gap g the stretch from
// the centre of the lane's tile g to that of the next: the wire that one unit
// of demand stands for.
type trackMap struct {
	layer *layer
	// along has the tiles of a lane, and lanes the lanes.
	along, lanes ruler
	positions    []float64
	// starts has the first track of each lane, and then the number of tracks.
	starts []int
	// blocked has one bit for each track of each gap, in words words a gap.
	blocked []uint64
	words   int
}

// laneGap names a tile side.
type laneGap struct{ lane, gap int }

const wordBits = 64

func newTrackMap(g *circuit.Grid, l *layer, positions []float64) *trackMap {
	m := &trackMap{layer: l, along: rulerOf(g, l.along()), lanes: rulerOf(g, l.across()), positions: positions, words: len(positions)/wordBits + 1}
	m.blocked = make([]uint64, m.words*(m.along.count-1))
	m.starts = make([]int, m.lanes.count+1)
	for lane := range m.starts {
		m.starts[lane] = sort.Search(len(positions), func(i int) bool { return m.lanes.index(positions[i]) >= lane })
	}
	return m
}

// inLane returns the positions of a lane's tracks.
func (m *trackMap) inLane(lane int) []float64 { return m.positions[m.starts[lane]:m.starts[lane+1]] }

// block marks the tracks on which a wire would come too close to o.
func (m *trackMap) block(o obstacle) {
	low, high := m.layer.across().span(o.reach())
	first := sort.Search(len(m.positions), func(i int) bool { return m.positions[i] > low })
	end := first + sort.SearchFloat64s(m.positions[first:], high)
	from, to := m.layer.along().span(o.Rect)
	for gap := max(m.along.index(from)-1, 0); gap < m.along.count-1 && m.along.centre(gap) < to; gap++ {
		if m.along.centre(gap+1) <= from {
			continue
		}
		for word := first / wordBits; word*wordBits < end; word++ {
			m.blocked[gap*m.words+word] |= mask(word, first, end)
		}
	}
}

// mask returns the bits of one word that belong to the tracks from first to end.
func mask(word, first, end int) uint64 {
	below := func(track int) uint64 { return 1<<max(track-word*wordBits, 0) - 1 }
	return below(end) &^ below(first)
}

// free counts the tracks of a lane that are not blocked in a gap.
func (m *trackMap) free(s laneGap) int {
	first, end := m.starts[s.lane], m.starts[s.lane+1]
	count := end - first
	for word := first / wordBits; word*wordBits < end; word++ {
		count -= bits.OnesCount64(m.blocked[s.gap*m.words+word] & mask(word, first, end))
	}
	return count
}
