package negotiate

import (
	"context"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/router/internal/maze"
)

const (
	// wideMargin, in tiles, is the widest window short of the whole die.
	wideMargin = 64
	// A net that must cross a blocked side floods all of its window. Such nets
	// search the whole die only if that comes to at most floodBudget tiles.
	floodBudget = 50_000_000
)

// unblock takes every net off the blocked sides that it can avoid, however
// long the way round. After that, their cost keeps it off.
func (s *Session) unblock(ctx context.Context) {
	if s.market.blockedCrossings == 0 {
		return
	}
	blocked, regions := make([]bool, len(s.market.slots)), Regions(s.Map)
	for i := range blocked {
		blocked[i] = s.market.slots[i].blocked
	}
	var pins []circuit.Pin
	walledIn := func(net int32) bool {
		pins = s.AppendPins(pins[:0], int(net))
		region := func(p circuit.Pin) int32 { return regions[int(p.At.Y)*s.Map.Columns+int(p.At.X)] }
		return slices.ContainsFunc(pins, func(p circuit.Pin) bool { return region(p) != region(pins[0]) })
	}
	r := &round{tariff: smoothTariff(1, 1, firstCeiling), scope: markedNets, limits: maze.Limits{MinGain: maze.Unit, Marked: blocked}}
	for _, r.limits.Margin = range []int{wideMargin / 8, wideMargin, circuit.MaxGridSide} {
		s.prepare(r)
		if r.limits.Margin > wideMargin && len(s.visits)*len(regions) > floodBudget {
			s.visits = slices.DeleteFunc(s.visits, walledIn)
		}
		s.visit(ctx, r)
	}
}

// Regions numbers the tiles from 1, alike where no blocked side parts them.
func Regions(m *congestion.Map) []int32 {
	regions := make([]int32, m.Columns*m.Rows)
	var pending []int
	for first := range regions {
		spread := func(open bool, side, tile int) {
			if open && regions[tile] == 0 && !m.Blocked(side) {
				regions[tile], pending = regions[first], append(pending, tile)
			}
		}
		if regions[first] == 0 {
			regions[first], pending = int32(first+1), append(pending, first)
		}
		for len(pending) > 0 {
			tile := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			x, y := tile%m.Columns, tile/m.Columns
			spread(x+1 < m.Columns, 2*tile, tile+1)
			spread(x > 0, 2*(tile-1), tile-1)
			spread(y+1 < m.Rows, 2*tile+1, tile+m.Columns)
			spread(y > 0, 2*(tile-m.Columns)+1, tile-m.Columns)
		}
	}
	return regions
}
