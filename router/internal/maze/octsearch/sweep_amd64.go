//go:build !purego

package octsearch

// These need only SSE2, which every amd64 processor has. They check no bounds. The
// height, and the length of the labels, must be a whole number of blocks above 0.

//go:noescape
func relax(labels, costs []uint16, v, c int, r, next *relaxation, height, count int)

//go:noescape
func load(into, stored []uint16, runs, height, stride int)

//go:noescape
func join(into, a, b []uint16, budget uint16)
