//go:build !purego

package gridsearch

import "golang.org/x/sys/cpu"

func execute(s *sweep, d distances, instructions []instruction, start, stride, lines int) {
	switch {
	case !cpu.X86.HasAVX2:
		executePortably(s, d, instructions, start, stride, lines)
	case lines > 0 && len(instructions) > 0:
		executeAVX2(s, d, instructions, start, stride, lines)
	}
}

func loadRows(into, costs []int32, l *loading) {
	if cpu.X86.HasAVX2 {
		loadAVX2(into, costs, l)
	} else {
		loadPortably(into, costs, l)
	}
}

// These check no bounds. There must be at least one line, and one instruction.

//go:noescape
func executeAVX2(s *sweep, d distances, instructions []instruction, start, stride, lines int)

//go:noescape
func loadAVX2(into, costs []int32, l *loading)
