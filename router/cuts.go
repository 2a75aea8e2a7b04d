package router

import (
	"cmp"
	"fmt"
	"slices"

	"lambdaroute/circuit"
)

// findCuts looks for straight lines through the die that more nets must cross
// than there are tracks. Any such line proves that overflow will remain.
func (r *run) findCuts() {
	s := r.store
	if !r.canProveOverflow() {
		return
	}
	lines := [2][]Cut{make([]Cut, s.Columns), make([]Cut, s.Rows)}
	for i := range r.nets {
		low, high := r.mustSpan(&r.nets[i])
		for facing, span := range [2][2]int{{low.X, high.X}, {low.Y, high.Y}} {
			if span[0] < span[1] {
				lines[facing][span[0]].Nets++
				lines[facing][span[1]].Nets--
			}
		}
	}
	for facing, cuts := range lines {
		nets := 0
		for index, cut := range cuts {
			nets += cut.Nets
			if tracks := r.tracksAlong(circuit.Facing(facing), index, nets); nets > tracks {
				r.Cuts = append(r.Cuts, Cut{circuit.Facing(facing), index, nets, tracks})
			}
		}
	}
	slices.SortStableFunc(r.Cuts, func(a, b Cut) int { return cmp.Compare(b.Nets-b.Tracks, a.Nets-a.Tracks) })
	if len(r.Cuts) > 0 {
		r.emit(Event{Warning: fmt.Sprintf("overflow cannot be avoided: %v", r.Cuts[0])})
	}
}

// tracksAlong counts the whole wires that can cross a line, until there are
// enough. By length too, a wire takes a whole one from the line's cells.
func (r *run) tracksAlong(facing circuit.Facing, index, enough int) int {
	s, tracks := r.store, 0.0
	side := circuit.Side{Tile: circuit.Tile{X: index * int(1-facing), Y: index * int(facing)}, Facing: facing}
	for ; s.HasSide(side) && tracks < float64(enough); side.X, side.Y = side.X+int(facing), side.Y+int(1-facing) {
		if s.Metal {
			tracks += s.RoomAt(s.SideIndex(side))
			continue
		}
		for slot := s.SideIndex(side) * s.Depth; slot < (s.SideIndex(side)+1)*s.Depth; slot++ {
			tracks += s.Tracks(slot)
		}
	}
	return int(min(tracks, float64(enough)))
}

// mustSpan returns the tiles between which a net needs wire, whichever places
// its pins are reached at.
func (r *run) mustSpan(n *net) (low, high circuit.Tile) {
	c := r.Circuit
	if !n.movable {
		return n.bounds()
	}
	low = circuit.Tile{X: c.Grid.Columns, Y: c.Grid.Rows}
	for _, places := range placesOf(&c.Nets[n.index]) {
		first, last := c.Grid.TileAt(places[0].At), c.Grid.TileAt(places[0].At)
		for _, place := range places {
			t := c.Grid.TileAt(place.At)
			first, last = circuit.Tile{X: min(first.X, t.X), Y: min(first.Y, t.Y)}, circuit.Tile{X: max(last.X, t.X), Y: max(last.Y, t.Y)}
		}
		low, high = circuit.Tile{X: min(low.X, last.X), Y: min(low.Y, last.Y)}, circuit.Tile{X: max(high.X, first.X), Y: max(high.Y, first.Y)}
	}
	return low, high
}

func (c Cut) String() string {
	lines := "columns"
	if c.Facing == circuit.North {
		lines = "rows"
	}
	return fmt.Sprintf("%d nets must cross the cut between %s %d and %d, which has room for %d", c.Nets, lines, c.Index, c.Index+1, c.Tracks)
}
