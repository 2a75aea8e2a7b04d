package router

import "lambdaroute/internal/parallel"

// sortByKey sorts items that hold a key in their upper half, and keeps equal keys
// in their order. A radix sort is several times quicker on millions of nets. Spare is as long as items.
func sortByKey(team *parallel.Team, items, spare []uint64) {
	const digitBits, leastPart = 11, 1 << 12
	parts := min(team.Size(), len(items)/leastPart+1)
	from, to, starts := items, spare, make([][1 << digitBits]int32, parts)
	size := len(items)/parts + 1
	partOf := func(items []uint64, part int) []uint64 { return items[part*size : min((part+1)*size, len(items))] }
	for shift := 32; shift < 64; shift += digitBits {
		team.For(parts, func(_, part int) {
			clear(starts[part][:])
			for _, item := range partOf(from, part) {
				starts[part][item>>shift&(1<<digitBits-1)]++
			}
		})
		next := int32(0)
		for digit := range 1 << digitBits {
			for part := range starts {
				starts[part][digit], next = next, next+starts[part][digit]
			}
		}
		team.For(parts, func(_, part int) {
			for _, item := range partOf(from, part) {
				start := &starts[part][item>>shift&(1<<digitBits-1)]
				to[*start] = item
				*start++
			}
		})
		from, to = to, from
	}
	copy(items, from)
}

// hilbertIndex returns the place of a tile on Hilbert's curve, along which near
// places are near tiles.
func hilbertIndex(x, y int) (index uint32) {
	for side := 1 << 13; side > 0; side >>= 1 {
		right, up := min(x&side, 1), min(y&side, 1)
		index = index<<2 | uint32(3*right^up)
		// Turn the lower quadrants, without branches, which would be mispredicted.
		flip := -(right &^ up)
		swap := (x ^ y) & (up - 1)
		x, y = x^swap^flip, y^swap^flip
	}
	return index
}
