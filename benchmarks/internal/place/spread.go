package place

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
)

const (
	// roomColumns is the resolution along x of the table of free room.
	roomColumns = 256
	// maxCuts ends the halving of a region whose cells will not part.
	maxCuts = 64
)

// spreader removes overlap by halving the free room again and again. At each
// cut, cells keep their order and cross only if their own half is too full.
type spreader struct {
	// bands has the middle of each level of rows, from the bottom.
	bands       []float64
	left, right float64
	// room[b][c] is the area for cells below band b and left of column c.
	room [][roomColumns + 1]float64

	area, width []float64
	from, to    [2][]float64
	// order has the cells sorted along each axis, region by region.
	order   [2][]int32
	isFirst []bool
	later   []int32
}

// region is the part of bands bottom to top−1 between left and right.
type region struct {
	left, right float64
	bottom, top int
}

func (p *placer) newSpreader(cells []int, free []netlist.Row, density float64) *spreader {
	s := &spreader{isFirst: make([]bool, len(cells))}
	s.measureRoom(free, density)
	for u, i := range cells {
		// However low a cell is, it takes the whole height of its row.
		size := geometry.Point{X: cmp.Or(p.Cells[i].Size.X, free[0].Spacing), Y: max(p.Cells[i].Size.Y, p.tallestRow)}
		s.area, s.width = append(s.area, size.X*size.Y), append(s.width, size.X)
		for a := range s.order {
			s.order[a], s.to[a] = append(s.order[a], int32(u)), append(s.to[a], 0)
		}
	}
	return s
}

func (s *spreader) measureRoom(free []netlist.Row, density float64) {
	var box netlist.Box
	for _, run := range free {
		box.AddRect(run.Bounds())
	}
	s.left, s.right = box.Min.X, box.Max.X
	s.room = make([][roomColumns + 1]float64, 1)
	for i, run := range free {
		if i == 0 || run.Corner.Y != free[i-1].Corner.Y {
			s.bands = append(s.bands, run.Corner.Y+float64(run.Height/2))
			s.room = append(s.room, s.room[len(s.room)-1])
		}
		sums := &s.room[len(s.room)-1]
		for c := range sums {
			x := s.left + float64(box.Width()*float64(c)/roomColumns)
			sums[c] += float64(density * run.Height * clamp(x-run.Corner.X, 0, run.Bounds().Width()))
		}
	}
}

func (s *spreader) roomIn(r region) float64 {
	leftOf := func(x float64) float64 {
		column := float64(clamp((x-s.left)/(s.right-s.left), 0, 1) * roomColumns)
		c := min(int(column), roomColumns-1)
		low, high := s.room[r.top][c]-s.room[r.bottom][c], s.room[r.top][c+1]-s.room[r.bottom][c+1]
		return low + float64((column-float64(c))*(high-low))
	}
	return max(0, leftOf(r.right)-leftOf(r.left))
}

// spread returns new centres for cells that are centred at from. They hold
// until the next call.
func (s *spreader) spread(from [2][]float64) [2][]float64 {
	s.from = from
	for a, order := range s.order {
		slices.SortFunc(order, func(u, v int32) int {
			if at := from[a]; at[u] != at[v] {
				return cmp.Compare(at[u], at[v])
			}
			return int(u - v)
		})
	}
	s.fill(region{s.left, s.right, 0, len(s.bands)}, 0, len(s.area), maxCuts)
	return s.to
}

// fill spreads the cells order[·][begin:end] over r.
func (s *spreader) fill(r region, begin, end, cutsLeft int) {
	if end-begin <= 1 || cutsLeft == 0 {
		for _, u := range s.order[xAxis][begin:end] {
			margin := float64(min(s.width[u], r.right-r.left) / 2)
			s.to[xAxis][u] = clamp(s.from[xAxis][u], r.left+margin, r.right-margin)
			s.to[yAxis][u] = clamp(s.from[yAxis][u], s.bands[r.bottom], s.bands[r.top-1])
		}
		return
	}
	first, second := r, r
	a, cut := xAxis, (r.left+r.right)/2
	if bands := r.top - r.bottom; bands > 1 && (s.bands[r.top-1]-s.bands[r.bottom])*float64(bands) > (r.right-r.left)*float64(bands-1) {
		middle := r.bottom + bands/2
		a, cut = yAxis, (s.bands[middle-1]+s.bands[middle])/2
		first.top, second.bottom = middle, middle
	} else {
		first.right, second.left = cut, cut
	}
	count := s.countFirst(s.order[a][begin:end], s.from[a], cut, s.roomIn(first), s.roomIn(second))
	s.divide(s.order[a][begin:end], s.order[1-a][begin:end], count)
	s.fill(first, begin, begin+count, cutsLeft-1)
	s.fill(second, begin+count, end, cutsLeft-1)
}

// countFirst returns how many of the sorted cells go before the cut.
func (s *spreader) countFirst(sorted []int32, at []float64, cut, firstRoom, secondRoom float64) int {
	var total, wanted float64
	for _, u := range sorted {
		total += s.area[u]
		if at[u] < cut {
			wanted = total
		}
	}
	switch room := firstRoom + secondRoom; {
	case room >= total:
		wanted = clamp(wanted, total-secondRoom, firstRoom)
	case room > 0:
		wanted = total * firstRoom / room
	}
	taken := 0.0
	for count, u := range sorted {
		if math.Abs(taken+s.area[u]-wanted) > math.Abs(taken-wanted) {
			return count
		}
		taken += s.area[u]
	}
	return len(sorted)
}

// divide brings the first count cells of sorted to the front of other, and
// keeps other's order within both parts.
func (s *spreader) divide(sorted, other []int32, count int) {
	for k, u := range sorted {
		s.isFirst[u] = k < count
	}
	earlier := other[:0]
	s.later = s.later[:0]
	for _, u := range other {
		if s.isFirst[u] {
			earlier = append(earlier, u)
		} else {
			s.later = append(s.later, u)
		}
	}
	copy(other[count:], s.later)
}
