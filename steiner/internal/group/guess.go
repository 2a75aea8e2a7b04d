package group

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/nearby"
	"lambdaroute/steiner/internal/scratch"
)

const (
	// The greedy choices take a distance for each point and group, and together
	// at most greedyDistances: about a second.
	maxGreedyStarts = 32
	greedyDistances = 300_000_000
	// exchangedGroups is the number of groups, over all starts, that are improved.
	exchangedGroups = 300
	// neighbours is the number of chosen points near another that tell what it costs.
	neighbours = 6
	// maxRounds bounds the exchanges. The first three gain nearly all.
	maxRounds = 8
)

// guess makes choices greedily from several starts, and improves the best ones.
func (c *chooser) guess() {
	type start struct {
		choice   []geometry.Point
		spanning float64
	}
	points := slices.Concat(c.groups...)
	starts := []start{{c.central(geometry.Bounds(points)), math.Inf(1)}}
	count := min(len(points), maxGreedyStarts, greedyDistances/len(points)/len(c.groups))
	for i := 0; i < count && c.ctx.Err() == nil; i++ {
		choice, spanning := c.greedy(points[i*len(points)/count], len(points))
		starts = append(starts, start{choice, spanning})
	}
	slices.SortStableFunc(starts, func(a, b start) int { return cmp.Compare(a.spanning, b.spanning) })
	starts = slices.CompactFunc(starts, func(a, b start) bool { return slices.Equal(a.choice, b.choice) })
	for _, s := range starts[:min(len(starts), 1+exchangedGroups/len(c.groups))] {
		length := c.offer(s.choice)
		for round := 0; round < maxRounds && c.exchange(s.choice); round++ {
			before := length
			length = c.offer(s.choice)
			if length >= before {
				break
			}
		}
	}
}

// central chooses the points nearest to the middle of the net.
func (c *chooser) central(box geometry.Rect) []geometry.Point {
	middle, choice := box.Min.Add(box.Max).Scale(0.5), make([]geometry.Point, len(c.groups))
	for g, points := range c.groups {
		choice[g] = slices.MinFunc(points, func(p, q geometry.Point) int {
			return cmp.Compare(c.Lambda.Distance(p, middle), c.Lambda.Distance(q, middle))
		})
	}
	return choice
}

// greedy is Prim's algorithm, in which a group leaves with its first point.
func (c *chooser) greedy(last geometry.Point, points int) (choice []geometry.Point, length float64) {
	type waiting struct {
		point geometry.Point
		group int
		gap   float64
	}
	rest := make([]waiting, 0, points)
	for g, members := range c.groups {
		for _, p := range members {
			rest = append(rest, waiting{p, g, math.Inf(1)})
		}
	}
	choice = make([]geometry.Point, len(c.groups))
	for len(rest) > 0 {
		nearest := waiting{gap: math.Inf(1)}
		for i := range rest {
			w := &rest[i]
			w.gap = scratch.Smaller(w.gap, c.Lambda.Distance(last, w.point))
			if w.gap < nearest.gap {
				nearest = *w
			}
		}
		last, choice[nearest.group], length = nearest.point, nearest.point, length+nearest.gap
		rest = slices.DeleteFunc(rest, func(w waiting) bool { return w.group == nearest.group })
	}
	return choice, length
}

// exchange moves each group to the point that adds least to the tree of its
// neighbours, and reports whether any has moved.
func (c *chooser) exchange(choice []geometry.Point) (changed bool) {
	index := nearby.NewKDTree(c.Lambda, slices.Clone(choice))
	near := make([]nearby.Neighbour, min(neighbours+1, len(choice)))
	var local []geometry.Point
	price := func(g int, p geometry.Point) float64 {
		index.Nearest(p, near)
		local = local[:0]
		for _, n := range near {
			// A neighbour that has moved in this round is no longer near.
			if n.Point != g && choice[n.Point] == index.Points[n.Point] {
				local = append(local, choice[n.Point])
			}
		}
		if len(local) == 0 {
			return math.Inf(1)
		}
		without, _ := c.length(local)
		with, _ := c.length(append(local, p))
		return with - without
	}
	for g, points := range c.groups {
		if len(points) == 1 || c.ctx.Err() != nil {
			continue
		}
		least := price(g, choice[g])
		for _, p := range points {
			if cost := price(g, p); cost < least {
				choice[g], least, changed = p, cost, true
			}
		}
	}
	return changed
}
