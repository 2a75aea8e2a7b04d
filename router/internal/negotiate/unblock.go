package negotiate

import (
	"math"
	"slices"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// unblock takes every net off the blocked sides that it can avoid, however
// long the way round. After that, their cost keeps it off.
func (s *Session) unblock() {
	costs := s.Costs
	if costs.Totals.Blocked == 0 || s.isStopped() {
		return
	}
	regions := Regions(costs.Store)
	isWalledIn := func(net int32) bool {
		t := s.workers[0].unpack(int(net))
		region := func(n *tree.Node) int32 { return regions[int(n.At.Y)*costs.Columns+int(n.At.X)] }
		return slices.ContainsFunc(t, func(n tree.Node) bool { return n.Pins() != 0 && region(&n) != region(&t[0]) })
	}
	r := &round{
		history: resource.Unchanged(), penalty: s.smoothPenalty(1, 1, s.Tuning.Stall.Ceiling), search: true,
		limits: maze.Limits{Care: ripup.Unblocking, MinGain: resource.Unit, MarkedOnly: true},
	}
	costs.MarkBlocked = true
	costs.Wake()
	widen := func(budget int64) {
		for r.limits.Margin = s.Tuning.Margin; costs.Totals.Blocked > 0; {
			r.limits.Margin *= tuning.UnblockWidening
			s.prepare(r)
			// A net that must cross a blocked side floods all of its window.
			side := int64(2 * r.limits.Margin)
			if int64(len(s.visits))*min(side*side, int64(len(regions))) > budget {
				s.visits = slices.DeleteFunc(s.visits, isWalledIn)
			}
			s.visit(r)
			if r.limits.Margin >= max(costs.Columns, costs.Rows) {
				break
			}
		}
	}
	s.unblockJunctions(*r)
	widen(tuning.FloodBudget)
	// The grid's search has missed nothing. A line search that has found one channel keeps
	// its lines, and so has room for those of the next.
	r.limits.Care = ripup.Exhaustive
	for before := costs.Totals.Blocked + 1; !costs.OnGrid() && costs.Totals.Blocked < before; {
		before = costs.Totals.Blocked
		widen(tuning.ChannelBudget)
	}
	r.propose = true
	s.unblockJunctions(*r)
	costs.MarkBlocked = false
	costs.Wake()
}

// unblockJunctions moves the paths at a node together, since none alone can take a blocked via
// away while another needs it.
func (s *Session) unblockJunctions(r round) {
	r.limits.Junctions, r.limits.Margin = true, s.Tuning.Margin
	for before := math.MaxInt; 0 < s.Costs.BlockedVias() && s.Costs.BlockedVias() < before; {
		before = s.Costs.BlockedVias()
		s.prepare(&r)
		s.visit(&r)
	}
}

// Regions numbers the tiles from 1, alike where no blocked side parts them.
func Regions(m *resource.Store) []int32 {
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
