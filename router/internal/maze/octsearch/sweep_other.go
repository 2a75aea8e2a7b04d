//go:build !amd64 || purego

package octsearch

func relax(labels, costs []uint16, v, c int, r, next *relaxation, height, count int) {
	relaxPortably(labels, costs, v, c, r, next, height, count)
}

func load(into, stored []uint16, runs, height, stride int) {
	loadPortably(into, stored, runs, height, stride)
}

func join(into, a, b []uint16, budget uint16) { joinPortably(into, a, b, budget) }
