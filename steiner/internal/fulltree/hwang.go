package fulltree

import (
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// HwangGenerator finds the rectilinear full trees (Brazil 2015, Theorem 42).
// Each has a backbone that runs from a root terminal, with legs to terminals on
// alternate sides. It ends at a tip terminal, round a corner that may carry one
// more leg. As corners can be flipped, backbones need only run east or north.
type HwangGenerator struct {
	*Instance
	found *Candidates
	north bool
	// sites has the terminals sorted along the backbone, and then across it.
	sites []site
	level float64 // where the backbone lies
	// The terminals so far: the root and one for each leg.
	terminals []int
	chain     []site
	// longest[k] has, for each of the first k + 1 terminals, the longest edge
	// on the way to the foot of leg k. The rows lie end to end.
	longest []float64
	draft   FullTree
}

// site is a terminal in the backbone's coordinates.
type site struct {
	along, across float64
	terminal      int
}

// backbone is a tree that has grown as far as the foot of its latest leg.
type backbone struct {
	last   int     // the site of that leg, or of the root
	side   float64 // of the next leg: +1 or −1
	length float64
	// excess is what could be saved if the terminals so far had only to be
	// connected to each other. It counts against the next edge.
	excess float64
}

// Generate adds the full trees of an instance to found.
func (g *HwangGenerator) Generate(in *Instance, found *Candidates) {
	g.Instance, g.found = in, found
	for _, g.north = range [2]bool{false, true} {
		g.sortSites()
		for i, root := range g.sites[:len(g.sites)-2] {
			g.level = root.across
			g.terminals, g.chain, g.longest = append(g.terminals[:0], root.terminal), append(g.chain[:0], root), append(g.longest[:0], 0)
			g.grow(backbone{last: i, side: 1})
			g.grow(backbone{last: i, side: -1})
		}
	}
}

func (g *HwangGenerator) sortSites() {
	g.sites = scratch.Resized(g.sites, len(g.Points))
	for t, p := range g.Points {
		s := site{p.X, p.Y, t}
		if g.north {
			s = site{p.Y, p.X, t}
		}
		at := t
		for ; at > 0 && (g.sites[at-1].along > s.along || (g.sites[at-1].along == s.along && g.sites[at-1].across > s.across)); at-- {
			g.sites[at] = g.sites[at-1]
		}
		g.sites[at] = s
	}
}

func (g *HwangGenerator) point(along, across float64) geometry.Point {
	if g.north {
		return geometry.Point{X: across, Y: along}
	}
	return geometry.Point{X: along, Y: across}
}

// grow tries each terminal that can come next. The rectangles between the next
// piece of backbone and the legs at its ends must be empty (Lemma 44).
func (g *HwangGenerator) grow(b backbone) {
	last := g.sites[b.last]
	lastLeg, shortestLeg := math.Abs(last.across-g.level), math.Inf(1)
	end := last.along + g.Spanning[len(g.Spanning)-1].Length - b.excess
	for i := b.last + 1; i < len(g.sites) && g.sites[i].along <= end && !g.Stopped; i++ {
		s := &g.sites[i]
		switch leg := (s.across - g.level) * b.side; {
		case s.along == last.along || leg > shortestLeg:
		case leg > 0:
			shortestLeg = leg
			g.extend(b, i, leg)
		case leg == 0:
			if len(g.chain) > 1 {
				g.extend(b, i, 0)
			}
			return
		case -leg < lastLeg:
			end = s.along
		}
	}
}

// allowance returns the length that the edges between the latest foot and
// terminal t must stay under, or 0 if an earlier edge rules t out.
func (g *HwangGenerator) allowance(t int) float64 {
	row, least := g.bottlenecksFrom(t), math.Inf(1)
	longest := g.longest[len(g.longest)-len(g.terminals):]
	for i, earlier := range g.terminals {
		limit := row[earlier] - g.Tolerance
		if longest[i] >= limit {
			return 0
		}
		least = scratch.Smaller(least, limit)
	}
	return least
}

// extend uses site i as a tip, as a tip with one more leg, and as a leg.
func (g *HwangGenerator) extend(b backbone, i int, leg float64) {
	g.Spend(40 + 4*len(g.sites))
	s, k := g.sites[i], len(g.chain)
	step, allowed := s.along-g.chain[k-1].along, g.allowance(s.terminal)
	if step+b.excess >= allowed {
		return
	}
	// Heading east finds all trees on three terminals, but for upright Ts.
	if step+leg+b.excess < allowed && (k > 2 || (k == 2 && (leg == 0 || !g.north))) {
		g.offer(b.length+step+leg, s, nil)
	}
	if leg > 0 && (k > 1 || !g.north) {
		g.tryCornerLegs(b, i, allowed)
	}
	if leg == 0 || leg >= allowed || i == len(g.sites)-1 {
		return
	}
	foot := g.point(s.along, g.level)
	if !g.isEmpty(g.newLune(g.Points[s.terminal], true, foot, leg)) ||
		!g.isEmpty(g.newLune(g.point(g.chain[k-1].along, g.level), k == 1, foot, step)) {
		return
	}
	if k == 1 && b.side < 0 && !g.north {
		g.tryCross(i)
	}
	rows := len(g.longest)
	for _, longest := range g.longest[rows-k:] {
		g.longest = append(g.longest, scratch.Larger(longest, step))
	}
	g.longest, g.terminals, g.chain = append(g.longest, leg), append(g.terminals, s.terminal), append(g.chain, s)
	g.grow(backbone{i, -b.side, b.length + step + leg, scratch.Larger(b.excess+step+leg-allowed-g.Tolerance, 0)})
	g.longest, g.terminals, g.chain = g.longest[:rows], g.terminals[:k], g.chain[:k]
}

// tryCornerLegs ends the tree at site i with a leg that points ahead from the
// short side of the corner. Only the nearest terminals there leave both
// rectangles beside that leg empty.
func (g *HwangGenerator) tryCornerLegs(b backbone, i int, allowed float64) {
	tip := g.sites[i]
	step, height := tip.along-g.sites[b.last].along, float64((tip.across-g.level)*b.side)
	end := tip.along + allowed + g.Spanning[len(g.Spanning)-1].Length
	for j := i + 1; j < len(g.sites) && g.sites[j].along <= end; j++ {
		s := &g.sites[j]
		rise := float64((s.across - g.level) * b.side)
		if rise <= 0 || rise >= height || s.along == tip.along {
			continue
		}
		end = s.along
		leg, bent := s.along-tip.along, step+rise+b.excess
		if scratch.Larger(bent, height-rise) < allowed && scratch.Larger(leg, height-rise) < g.bottlenecksFrom(tip.terminal)[s.terminal]-g.Tolerance &&
			scratch.Larger(bent, leg) < g.allowance(s.terminal) {
			g.offer(b.length+step+height+leg, tip, s)
		}
	}
}

// tryCross offers the cross with the root to its west and site i to its south.
// A cross has only terminals for neighbours (Lemma 37).
func (g *HwangGenerator) tryCross(i int) {
	root, south, north := g.chain[0], g.sites[i], g.sites[i+1]
	if north.along != south.along || north.across <= g.level {
		return
	}
	east := slices.IndexFunc(g.sites[i:], func(s site) bool { return s.across == g.level })
	if east < 0 {
		return
	}
	f, tip := &g.draft, g.sites[i+east]
	f.clear()
	f.Terminals = append(f.Terminals, root.terminal, south.terminal, north.terminal, tip.terminal)
	f.Steiner = append(f.Steiner, g.point(south.along, g.level))
	f.Edges = append(f.Edges, plane.Edge{A: 0, B: 4}, plane.Edge{A: 1, B: 4}, plane.Edge{A: 2, B: 4}, plane.Edge{A: 3, B: 4})
	f.Length = tip.along - root.along + north.across - south.across
	if f.Length < g.bottleneckSpan(f.Terminals)-g.Tolerance {
		g.found.add(g.Instance, f)
	}
}

// offer completes the tree, and keeps it if it passes the last tests.
func (g *HwangGenerator) offer(length float64, tip site, cornerLeg *site) {
	f, k := &g.draft, len(g.chain)
	f.clear()
	f.Terminals, f.Length = append(append(f.Terminals, g.terminals...), tip.terminal), length
	foot, end := g.point(g.chain[k-1].along, g.level), g.Points[tip.terminal]
	if cornerLeg != nil {
		f.Terminals, end = append(f.Terminals, cornerLeg.terminal), g.point(tip.along, cornerLeg.across)
	}
	if length >= g.bottleneckSpan(f.Terminals)-g.Tolerance {
		return
	}
	bent := g.newLune(end, cornerLeg == nil, foot, g.distance(foot, end))
	if k == 1 {
		bent = g.newLune(foot, true, end, g.distance(foot, end))
	}
	if !g.isEmpty(bent) {
		return
	}
	previous := 0
	branch := func(at geometry.Point, terminal int) {
		next := len(f.Terminals) + len(f.Steiner)
		f.Steiner, f.Edges = append(f.Steiner, at), append(f.Edges, plane.Edge{A: previous, B: next}, plane.Edge{A: terminal, B: next})
		previous = next
	}
	for i := 1; i < k; i++ {
		branch(g.point(g.chain[i].along, g.level), i)
	}
	if cornerLeg != nil {
		branch(end, k+1)
	}
	f.Edges = append(f.Edges, plane.Edge{A: previous, B: k})
	g.found.add(g.Instance, f)
}
