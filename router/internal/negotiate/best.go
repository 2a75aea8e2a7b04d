package negotiate

import (
	"cmp"
	"slices"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

type savedTree struct {
	net  int32
	tree tree.Packed
}

// Score is the objective; earlier fields come first. Cost is that of the wire and the
// vias, and what the slots add.
type Score struct{ Blocked, Overflow, Cost int64 }

// Beats reports whether s is the better one.
func (s Score) Beats(other Score) bool {
	return cmp.Or(cmp.Compare(s.Blocked, other.Blocked), cmp.Compare(s.Overflow, other.Overflow), cmp.Compare(s.Cost, other.Cost)) < 0
}

// Score returns that of the routing as it stands.
func (s *Session) Score() Score {
	blocked, overflow := s.Costs.Faults()
	return Score{blocked, overflow + s.toleratedOverflow, s.size.Cost() + s.Costs.Totals.Standing}
}

// keep makes the current routing the one to come back to.
func (s *Session) keep() {
	for _, saved := range s.undo {
		s.nets[saved.net].saved = false
	}
	clear(s.undo)
	s.best, s.undo = s.Score(), s.undo[:0]
}

// restore goes back to the best routing seen, and tolerates no overflow.
func (s *Session) restore() {
	s.tolerateNothing()
	s.graph.Suspend()
	for _, saved := range s.undo {
		s.giveBack(saved)
	}
	s.settle()
	s.keep()
}

func (s *Session) giveBack(saved savedTree) {
	w := s.workers[0]
	w.changes = w.changes[:0]
	w.lookAt(int(saved.net))
	c := w.candidateOfPacked(int(saved.net), saved.tree)
	w.replace(saved.net, &c)
}

// retreat is restore, but only around the slots that overflow more than in the best routing.
// A spot that could not be cleared then costs the rest of the chip none of its gains.
func (s *Session) retreat() {
	s.tolerateNothing()
	s.graph.Suspend()
	slices.SortFunc(s.undo, func(a, b savedTree) int { return cmp.Compare(a.net, b.net) })
	// ways has each changed net's way back, and back what all of them together would change.
	w, ways, back := s.workers[0], make([]candidate, len(s.undo)), resource.Ledger{}
	w.changes = nil
	for i, saved := range s.undo {
		w.lookAt(int(saved.net))
		ways[i] = w.candidateOfPacked(int(saved.net), saved.tree)
		for _, ch := range ways[i].changes {
			back.Add(ch)
		}
	}
	relieves := func(ch resource.Charge) bool {
		return ch.Amount < 0 && s.Costs.Excess(ch.Slot) > 0 && s.Costs.Excess(ch.Slot) > s.Costs.ExcessAfter(back.Of(ch.Slot))
	}
	// A net that goes back may overfill other slots, whose nets then follow.
	for hasMoved := true; hasMoved; {
		hasMoved = false
		for i := range ways {
			if way := &ways[i]; slices.ContainsFunc(way.changes, relieves) {
				w.replace(s.undo[i].net, way)
				for _, ch := range way.changes {
					back.Add(ch.Negated())
				}
				way.changes, hasMoved = nil, true
			}
		}
	}
	w.changes = nil
	s.settleAndKeep()
	s.restore()
}

// milestone is a finished routing that has overflow.
type milestone struct {
	Score
	peak  resource.Peak
	trees []tree.Packed
}

// conclude levels a finished routing. It goes back to an earlier one whose overflow is
// as little and piles up less, which a [Score] does not tell.
func (s *Session) conclude() {
	s.level()
	now, earlier := s.Score(), &s.milestone
	isAsFaulty := earlier.trees != nil && earlier.Blocked == now.Blocked && earlier.Overflow == now.Overflow
	switch {
	case isAsFaulty && cmp.Or(cmp.Compare(earlier.peak.Overflow, s.peak.Overflow), cmp.Compare(earlier.Cost, now.Cost)) < 0:
		for net, t := range earlier.trees {
			if &t[0] != &s.Trees[net][0] {
				s.giveBack(savedTree{int32(net), t})
			}
		}
		s.settle()
		s.keep()
		s.peak = earlier.peak
	case now.Overflow > 0:
		*earlier = milestone{now, s.peak, slices.Clone(s.Trees)}
	}
}
