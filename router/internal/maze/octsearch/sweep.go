package octsearch

import "lambdaroute/router/internal/graph"

// sweep takes labels over the slices from the first to the last, which may lie either side of it.
func (s *Search) sweep(labels []uint16, first, last int) {
	order, count := &s.stencil.forth, last-first+1
	if last < first {
		order, count = &s.stencil.back, first-last+1
	}
	start := spot{x: first}
	relax(labels, s.costs, s.vertexAt(start), s.costsAt(start), &order[first&1], &order[1-first&1], s.height, count)
	s.work += blockWork * int64(count*s.height/graph.Block)
}

// These are the portable twins of the functions in assembly. They give the same bits.

// relaxPortably works on so many slices, from the one whose labels and costs start at
// v and c. It uses two relaxations in turn.
func relaxPortably(labels, costs []uint16, v, c int, r, next *relaxation, height, count int) {
	offer := func(to, from, c int, by *step) {
		left := int(labels[from]) - int(costs[c+by.first]) - int(costs[c+by.second])
		labels[to] = uint16(max(int(labels[to]), left))
	}
	for range count {
		for row := range height {
			for i := range r.from {
				offer(v+row, v+row+r.from[i].label, c+row, &r.from[i])
			}
		}
		for row := 1; row < height; row++ {
			offer(v+row, v+row-1, c+row-1, &r.up)
		}
		for row := height - 2; row >= 0; row-- {
			offer(v+row, v+row+1, c+row, &r.up)
		}
		v, c, r, next = v+r.nextLabels, c+r.nextCosts, next, r
	}
}

// loadPortably copies so many runs of rows, which lie a stride apart, and ends each with a wall.
func loadPortably(into, stored []uint16, runs, height, stride int) {
	for run := range runs {
		copy(into[run*height:][:height], stored[run*stride:])
		into[run*height+height-1] = graph.Wall
	}
}

// joinPortably sets what is left of the budget after paying for two paths to each vertex.
func joinPortably(into, a, b []uint16, budget uint16) {
	for i := range into {
		into[i] = max(a[i]+b[i], budget) - budget
	}
}
