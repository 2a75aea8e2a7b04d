package router

// sortByKey sorts items that hold a key in their upper half, and keeps equal keys
// in their order. A radix sort is several times quicker on millions of nets.
func sortByKey(items []uint64) {
	const digitBits = 11
	from, to := items, make([]uint64, len(items))
	for shift := 32; shift < 64; shift += digitBits {
		var starts [1<<digitBits + 1]int32
		for _, item := range from {
			starts[item>>shift&(1<<digitBits-1)+1]++
		}
		for digit := range 1 << digitBits {
			starts[digit+1] += starts[digit]
		}
		for _, item := range from {
			start := &starts[item>>shift&(1<<digitBits-1)]
			to[*start] = item
			*start++
		}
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
