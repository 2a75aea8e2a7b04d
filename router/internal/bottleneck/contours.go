package bottleneck

import (
	"image"
	"slices"
)

// regionsOf returns those with a shortfall among the connected sets of nodes that
// stand above some height, or below it, on the far side from the rest of the die.
func (s *search) regionsOf(f *flowProblem, heights []int32) (regions []Region) {
	var ground int32
	if f.rest != none {
		ground = heights[f.rest]
	} else {
		ground = slices.Sorted(slices.Values(heights))[len(heights)/2]
	}
	part := make([]int32, len(heights))
	for contour, top := slices.Min(heights), slices.Max(heights); contour < top && s.ctx.Err() == nil; contour++ {
		// The contour runs between this height and the next.
		beyond := func(node int32) bool { return heights[node] > contour != (ground > contour) }
		for node := range part {
			part[node] = none
		}
		for node := range int32(len(part)) {
			if part[node] == none && beyond(node) {
				regions = s.appendRegion(regions, f.window, part, node, f.fill(part, node, beyond))
			}
		}
		s.work += len(f.arcs)
	}
	return regions
}

// fill puts the nodes that connect with start into its part, and returns their bounds.
func (f *flowProblem) fill(part []int32, start int32, belongs func(int32) bool) (bounds image.Rectangle) {
	part[start] = start
	for stack := []int32{start}; len(stack) > 0; {
		node := stack[len(stack)-1]
		stack, bounds = stack[:len(stack)-1], bounds.Union(f.bounds[node])
		for a := f.firstArc[node]; a != none; a = f.arcs[a].next {
			if next := f.arcs[a].head; int(next) < len(part) && part[next] == none && belongs(next) {
				part[next], stack = start, append(stack, next)
			}
		}
	}
	return bounds
}

func (s *search) appendRegion(regions []Region, w *window, part []int32, which int32, bounds image.Rectangle) []Region {
	inside := make([]bool, 0, area(bounds))
	for at := range points(bounds) {
		inside = append(inside, part[w.node(at)] == which)
	}
	r := s.measure(bounds, inside)
	// The flow knows nothing of the fringe, which every corner adds to.
	if s.ByLength && slices.Contains(inside, false) {
		if box := s.measure(bounds, nil); box.Shortfall() > r.Shortfall() && !slices.ContainsFunc(box.Border, s.onBorder.has) {
			r = box
		}
	}
	if r.Shortfall() > leastShortfall {
		regions = append(regions, r)
	}
	return regions
}
