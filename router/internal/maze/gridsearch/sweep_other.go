//go:build !amd64 || purego

package gridsearch

func execute(s *sweep, d distances, instructions []instruction, start, stride, lines int) {
	executePortably(s, d, instructions, start, stride, lines)
}

func loadRows(into, costs []int32, l *loading) { loadPortably(into, costs, l) }
