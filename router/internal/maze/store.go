package maze

import (
	"slices"

	"lambdaroute/geometry"
)

// Set makes t a copy of from, in t's own memory where that is enough. Rerouting
// then leaves next to no garbage.
func (t *Tree) Set(from *Tree) {
	*t = Tree{refilled(t.Nodes, from.Nodes), refilled(t.points, from.points), from.Length, from.Vias}
}

func refilled[T Node | geometry.Point](buffer, items []T) []T {
	if cap(buffer) < len(items) {
		// A tree that has grown once tends to grow again, though not by much.
		const spareShare = 8
		buffer = slices.Grow([]T(nil), len(items)+cap(buffer)/spareShare)
	}
	return append(buffer[:0], items...)
}

// Shelf holds copies of trees until it is cleared, and then reuses their memory.
type Shelf struct {
	nodes  slabs[Node]
	points slabs[geometry.Point]
}

// Put returns a copy of t that is valid until Clear.
func (s *Shelf) Put(t *Tree) Tree {
	return Tree{s.nodes.put(t.Nodes), s.points.put(t.points), t.Length, t.Vias}
}

// Clear empties the shelf.
func (s *Shelf) Clear() {
	s.nodes.clear()
	s.points.clear()
}

// slabSize, in items, is large against a tree and small against a circuit.
const slabSize = 1 << 13

type slabs[T Node | geometry.Point] struct {
	all     [][]T
	current int
}

func (s *slabs[T]) put(items []T) []T {
	if len(items) == 0 {
		return nil
	}
	for ; ; s.current++ {
		if s.current == len(s.all) {
			s.all = append(s.all, make([]T, 0, max(slabSize, len(items))))
		}
		if slab := s.all[s.current]; cap(slab)-len(slab) >= len(items) {
			s.all[s.current] = append(slab, items...)
			return slices.Clip(s.all[s.current][len(slab):])
		}
	}
}

func (s *slabs[T]) clear() {
	for i := range s.all[:min(s.current+1, len(s.all))] {
		s.all[i] = s.all[i][:0]
	}
	s.current = 0
}
