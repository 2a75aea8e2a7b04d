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
	m := r.planar
	lines := [2][]Cut{make([]Cut, m.Columns), make([]Cut, m.Rows)}
	for i := range r.nets {
		if r.nets[i].shape == nil {
			continue
		}
		low, high := r.mustSpan(i)
		for facing, span := range [2][2]int{{low.X, high.X}, {low.Y, high.Y}} {
			if span[0] < span[1] {
				lines[facing][span[0]].Nets++
				lines[facing][span[1]].Nets--
			}
		}
	}
	for i := range m.Layers {
		for side, slot := range m.Slots(i + 1) {
			lines[side.Facing][[2]int{side.X, side.Y}[side.Facing]].Tracks += m.Capacity[slot] / m.Layers[i].Use(0)
		}
	}
	for facing, cuts := range lines {
		nets := 0
		for index, cut := range cuts {
			if nets += cut.Nets; nets > cut.Tracks {
				r.Cuts = append(r.Cuts, Cut{circuit.Facing(facing), index, nets, cut.Tracks})
			}
		}
	}
	slices.SortStableFunc(r.Cuts, func(a, b Cut) int { return cmp.Compare(b.Nets-b.Tracks, a.Nets-a.Tracks) })
	if r.hopeless = len(r.Cuts) > 0; r.hopeless {
		r.emit(Event{Warning: fmt.Sprintf("overflow cannot be avoided: %v", r.Cuts[0])})
	}
}

// mustSpan returns the tiles between which a net needs wire, whichever places
// its pins are reached at.
func (r *run) mustSpan(net int) (low, high circuit.Tile) {
	c := r.Circuit
	if len(c.Nets[net].Alternatives) == 0 {
		return r.nets[net].bounds()
	}
	low = circuit.Tile{X: c.Grid.Columns, Y: c.Grid.Rows}
	for _, places := range placesOf(&c.Nets[net]) {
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
