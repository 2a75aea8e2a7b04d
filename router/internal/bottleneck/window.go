package bottleneck

import (
	"image"
	"slices"
)

const (
	// A window reaches margin tiles beyond the full sides that it follows: a
	// routing that is still being negotiated leaves gaps in a full border.
	margin = 6
	// maxWindowTiles keeps one flow problem to a part of the work allowed.
	maxWindowTiles = 8192
)

// window is the part of the grid around a hot spot, as a small graph. Its first
// nodes are its tiles. Each connected part of the other tiles is one more node, so a
// region may take in a hole of the window or a whole end of the die.
type window struct {
	tiles []image.Point
	// box is the rectangle around the tiles and one more, within the die.
	box    image.Rectangle
	nodeOf []int32 // by tile of box
	// bounds is by node, and reaches beyond box.
	bounds []image.Rectangle
	// rest is the node that no region holds: the largest part outside the window,
	// or none if there is no such part.
	rest  int32
	sides []windowSide
}

type windowSide struct{ side, from, to int32 }

// gather collects the tiles of a window, breadth first from a side.
func (s *search) gather(side int32) []image.Point {
	tiles, indices, reach := []image.Point{s.place(side / 2)}, []int32{side / 2}, []int{margin}
	s.inWindow.set(side / 2)
	for i := 0; i < len(tiles) && len(tiles) < maxWindowTiles; i++ {
		for side := range s.around(tiles[i]) {
			if s.overfull.has(side) || s.Demand != nil && s.Demand[side]+1 > s.Tracks[side] {
				reach[i] = margin
			}
		}
		for _, beyond := range s.around(tiles[i]) {
			if tile := s.tile(beyond); reach[i] > 0 && !s.inWindow.has(tile) {
				s.inWindow.set(tile)
				tiles, indices, reach = append(tiles, beyond), append(indices, tile), append(reach, reach[i]-1)
			}
		}
	}
	s.inWindow.setAll(indices, false)
	return tiles
}

func (s *search) newWindow(tiles []image.Point) *window {
	w := &window{tiles: tiles, rest: none}
	for _, at := range tiles {
		w.bounds = append(w.bounds, square(at))
		w.box = w.box.Union(square(at))
	}
	w.box = w.box.Inset(-1).Intersect(s.die())
	w.nodeOf = slices.Repeat([]int32{none}, area(w.box))
	for node, at := range tiles {
		w.nodeOf[offset(w.box, at)] = int32(node)
	}
	largest := 0
	for at := range points(w.box) {
		if w.node(at) != none {
			continue
		}
		size := s.addOutside(w, at)
		if size > largest {
			largest, w.rest = size, w.node(at)
		}
	}
	for node, at := range tiles {
		for side, beyond := range s.around(at) {
			if other := w.node(beyond); other > int32(node) {
				w.sides = append(w.sides, windowSide{side, int32(node), other})
			}
		}
	}
	s.work += 8 * area(w.box)
	return w
}

// addOutside makes a node of the tiles outside the window that connect with start,
// and returns their number.
func (s *search) addOutside(w *window, start image.Point) (size int) {
	node, bounds := int32(len(w.bounds)), image.Rectangle{}
	w.nodeOf[offset(w.box, start)] = node
	for stack := []image.Point{start}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		// A tile on the rim of the box stands for all that lie beyond it.
		shadow := square(at)
		for _, beyond := range s.around(at) {
			if !beyond.In(w.box) {
				far := beyond.Sub(at).Mul(s.Columns + s.Rows)
				shadow = shadow.Union(shadow.Add(far)).Intersect(s.die())
			} else if w.node(beyond) == none {
				w.nodeOf[offset(w.box, beyond)] = node
				stack = append(stack, beyond)
			}
		}
		bounds, size = bounds.Union(shadow), size+area(shadow)
	}
	w.bounds = append(w.bounds, bounds)
	return size
}

// node returns the node of any tile of the die.
func (w *window) node(at image.Point) int32 {
	at = image.Pt(min(max(at.X, w.box.Min.X), w.box.Max.X-1), min(max(at.Y, w.box.Min.Y), w.box.Max.Y-1))
	return w.nodeOf[offset(w.box, at)]
}

// extent returns the rectangle within which regions lie.
func (w *window) extent() (r image.Rectangle) {
	for node, bounds := range w.bounds {
		if int32(node) != w.rest {
			r = r.Union(bounds)
		}
	}
	return r
}
