package resource

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// An exact pin may lie in the cell of a blocked side, where any wire from it would
// overflow. So in a tile with a pin of its own net, a wire that does not cross such a
// side takes from the tile's other side instead (docs/model.md).

// HasBlockedSideAt reports whether any of a tile's four sides is blocked.
func (s *Store) HasBlockedSideAt(t circuit.Tile) bool {
	for _, facing := range [...]circuit.Facing{circuit.East, circuit.North} {
		for _, side := range oppositeSides(t, facing) {
			if s.HasSide(side) && s.Blocked(s.SideIndex(side)) {
				return true
			}
		}
	}
	return false
}

// isBesidePin reports whether a side is blocked, and borders one of the meter's PinTiles.
func (m *Meter) isBesidePin(index int) bool {
	if index >= m.Store.Sides() || !m.Store.Blocked(index) {
		return false
	}
	side := m.Store.Side(index)
	return slices.Contains(m.PinTiles, side.Tile) || slices.Contains(m.PinTiles, side.Beyond())
}

// findRuns sets the meter's runs to those of the wire from p to q.
func (m *Meter) findRuns(p, q geometry.Point) {
	m.runs = m.Store.AppendRuns(m.runs[:0], p, q)
	if len(m.PinTiles) > 0 {
		m.runs = slices.DeleteFunc(m.spareBlockedSides(p, q), func(run Run) bool { return run.Share == 0 })
	}
}

// spareBlockedSides moves runs off the blocked sides beside the net's pins. A run that has
// no other side to go to is left with no share.
func (m *Meter) spareBlockedSides(p, q geometry.Point) []Run {
	s := m.Store
	m.crossings = s.AppendCrossings(m.crossings[:0], p, q)
	for i, run := range m.runs {
		if !m.isBesidePin(int(run.Side)) || slices.Contains(m.crossings, Run{run.Side, One}) {
			continue
		}
		side := s.Side(int(run.Side))
		tile, other := side.Tile, 0
		if liesBeyond(side, p, q) {
			tile, other = side.Beyond(), 1
		}
		switch to := oppositeSides(tile, side.Facing)[other]; {
		case !slices.Contains(m.PinTiles, tile):
		case s.HasSide(to) && !s.Blocked(s.SideIndex(to)):
			m.runs[i].Side = int32(s.SideIndex(to))
		default:
			m.runs[i].Share = 0
		}
	}
	return m.runs
}

// liesBeyond reports whether a wire that passes through a side's cell, and does not
// cross the side, does so in the second of its tiles.
func liesBeyond(side circuit.Side, p, q geometry.Point) bool {
	nudge := geometry.Point{X: nudgeX, Y: nudgeY}
	p, q = p.Add(nudge), q.Add(nudge)
	border, lane := float64(side.X+1), float64(side.Y)
	if side.Facing == circuit.North {
		p, q, border, lane = geometry.Point{X: p.Y, Y: p.X}, geometry.Point{X: q.Y, Y: q.X}, float64(side.Y+1), float64(side.X)
	}
	// All of the wire in the side's row lies on one side of it, so any point there tells.
	share := 0.5
	if low, high := max(min(p.Y, q.Y), lane), min(max(p.Y, q.Y), lane+1); math.Abs(q.Y-p.Y) > Tolerance {
		share = (float64((low+high)/2) - p.Y) / (q.Y - p.Y)
	}
	return p.X+float64(share*(q.X-p.X)) >= border
}
