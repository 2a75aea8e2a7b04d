package bottleneck

import (
	"cmp"
	"image"
	"slices"
)

const (
	// maxTurns bounds the choices of pins for one start. Later turns gain little.
	maxTurns = 8
	// A poor choice of pins hides a small shortfall, and level ground gives no hint
	// for a better one. So a start that finds nothing takes trialTurns with only
	// trialShare of the tracks, which brings out the borders that are nearly full.
	trialTurns = 2
	trialShare = 0.75
)

// searchWindows takes regions around each hot spot, the hottest first, until the
// work done in all reaches budget.
func (s *search) searchWindows(budget int) {
	seeds := slices.Clone(s.Overfull)
	slices.SortFunc(seeds, func(a, b int32) int { return cmp.Or(cmp.Compare(s.overflow(b), s.overflow(a)), cmp.Compare(a, b)) })
	searched, left := newBitset(2*s.Columns*s.Rows), len(seeds)
	for _, seed := range seeds {
		s.limit = budget
		if searched.has(seed) || s.spent() {
			continue
		}
		w := s.newWindow(s.gather(seed))
		before := left
		for _, side := range w.sides {
			if s.overfull.has(side.side) && !searched.has(side.side) {
				searched.set(side.side)
				left--
			}
		}
		// A window makes further starts only within its share of the work, and
		// leaves half of what remains to the others in any case.
		share := s.work + (budget-s.work)/before*(before-left)
		s.limit = max(share, (s.work+budget)/2)
		f := s.newFlowProblem(w)
		// Borders of east sides leave the north sides to a further round.
		for more := true; more; {
			more = s.take(s.bestRegions(f, share)) > 0 && s.work < share
		}
	}
}

// overflow returns a side's present overflow, or 0 if that is not known.
func (p *Problem) overflow(side int32) float64 {
	if p.Demand == nil {
		return 0
	}
	return max(0, p.Demand[side]-p.Tracks[side])
}

// bestRegions returns the best that any start leads to, on the sides that are free.
// Only the first start may begin after the work has reached lastStart.
func (s *search) bestRegions(f *flowProblem, lastStart int) (best []Region) {
	// No proof can exceed the overflow of the routing at hand.
	hot, ceiling := s.hotSides(f.window)
	most, before := 0.0, len(s.taken)
	for i, lean := range s.starts(f.window, hot) {
		if s.spent() || i > 0 && s.work >= lastStart || s.Demand != nil && most >= ceiling {
			break
		}
		heights := s.climbFrom(f, lean)
		if heights == nil {
			continue
		}
		regions := s.regionsOf(f, heights)
		shortfall := s.take(regions)
		if shortfall > most {
			best, most = regions, shortfall
		}
		s.keepFirst(before)
	}
	return best
}

// climbFrom returns the heights that one start leads to, or nil.
func (s *search) climbFrom(f *flowProblem, lean []int64) []int32 {
	f.lean, f.rank = lean, slices.Clone(lean)
	s.level(f, 1)
	if heights := f.climb(&s.meter, maxTurns); heights != nil {
		return heights
	}
	s.level(f, trialShare)
	if f.climb(&s.meter, trialTurns) == nil {
		return nil
	}
	s.level(f, 1)
	return f.climb(&s.meter, maxTurns)
}

// hotSides returns the overfull sides of a window that are free, and their overflow.
func (s *search) hotSides(w *window) (hot []image.Point, overflow float64) {
	for _, side := range w.sides {
		if s.overfull.has(side.side) && !s.onBorder.has(side.side) {
			hot = append(hot, s.place(side.side/2))
			overflow += s.overflow(side.side)
		}
	}
	return hot, overflow
}

// starts returns ranks of the nodes to begin with: for nets that flow out of the
// window, away from the middle of its hot sides, to the west, and to the south.
func (s *search) starts(w *window, hot []image.Point) (starts [][]int64) {
	if len(hot) == 0 {
		return nil
	}
	if w.rest != none {
		starts = append(starts, w.depths())
	}
	var sumX, sumY int64
	for _, at := range hot {
		sumX, sumY = sumX+int64(at.X), sumY+int64(at.Y)
	}
	// Twice the coordinates, so that the middle of a rectangle is whole.
	middleX, middleY := 2*sumX/int64(len(hot))+1, 2*sumY/int64(len(hot))+1
	var away, west, south []int64
	for _, bounds := range w.bounds {
		x, y := int64(bounds.Min.X+bounds.Max.X), int64(bounds.Min.Y+bounds.Max.Y)
		away = append(away, -max(x-middleX, middleX-x)-max(y-middleY, middleY-y))
		west, south = append(west, x), append(south, y)
	}
	if w.rest != none {
		away[w.rest] = slices.Min(away) - 1
	}
	return append(starts, away, west, south)
}

// depths returns each node's distance from the rest of the die.
func (w *window) depths() []int64 {
	var n network
	n.reset(len(w.bounds))
	for _, side := range w.sides {
		n.link(side.from, side.to, wire)
	}
	n.excess[w.rest] = -wire
	n.relabelAll(new(meter))
	depths := make([]int64, len(w.bounds))
	for node, label := range n.label {
		depths[node] = int64(label)
	}
	return depths
}
