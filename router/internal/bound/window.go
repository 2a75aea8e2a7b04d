package bound

import (
	"image"
	"slices"

	"lambdaroute/internal/graphsteiner"
)

// window is a rectangle of the grid around a net's pins, as a graph in which no
// tree is dearer than in the whole grid.
//
// Moving every point of a tree to the nearest in the rectangle lays the parts
// outside onto its rim, and makes none longer. So the rim is open and free of prices
// wherever the die goes on beyond it. A cheapest tree that keeps off the rim's priced
// slots is then a cheapest in the whole grid.
type window struct {
	*grid
	box image.Rectangle
	// prices is the part of the grid's table for box, with the rim made free.
	prices []int32
	// lines has the columns and the rows that the graph keeps, from the corner of box.
	// lineOf is its inverse, or dropped.
	lines, lineOf [2][]int
	graph         graphsteiner.Graph
	edges         []edge
}

// edge is a run of slots, or a via if there are no steps.
type edge struct{ firstSlot, steps int32 }

const dropped = -1

// build makes the graph for a net in a box that has its pins inside the rim.
func (w *window) build(g *grid, n *net, ps pins, box image.Rectangle) {
	w.grid, w.box = g, box
	w.copyPrices()
	w.chooseLines(ps)
	columns, rows := w.lines[0], w.lines[1]
	w.graph.Reset(len(columns) * len(rows) * w.layers)
	w.edges = w.edges[:0]
	var v int32
	for j, y := range rows {
		for i, x := range columns {
			for layer := range w.layers {
				from := place{image.Pt(x, y), layer}
				if i+1 < len(columns) {
					w.addRun(n, v, v+int32(w.layers), from, 0, columns[i+1]-x)
				}
				if j+1 < len(rows) {
					w.addRun(n, v, v+int32(w.layers*len(columns)), from, 1, rows[j+1]-y)
				}
				if layer > 0 {
					w.graph.AddEdge(v-1, v, w.viaCost)
					w.edges = append(w.edges, edge{})
				}
				v++
			}
		}
	}
	w.graph.Finish()
}

// addRun joins two vertices along slots that all have one price.
func (w *window) addRun(n *net, u, v int32, from place, facing, steps int) {
	if price := w.cell(from.X, from.Y)[2*from.layer+facing]; price != closed {
		w.graph.AddEdge(u, v, int64(steps)*(w.stepCost[facing]+n.tracks*int64(price)))
		w.edges = append(w.edges, edge{w.slot(from.Add(w.box.Min), from.layer, facing), int32(steps)})
	}
}

// cell returns the prices of a tile's slots.
func (w *window) cell(x, y int) []int32 {
	return w.prices[2*w.layers*(y*w.box.Dx()+x):][:2*w.layers]
}

func (w *window) copyPrices() {
	box, width, height := w.box, w.box.Dx(), w.box.Dy()
	w.prices = w.prices[:0]
	for y := box.Min.Y; y < box.Max.Y; y++ {
		w.prices = append(w.prices, w.price[w.slot(image.Pt(box.Min.X, y), 0, 0):][:2*w.layers*width]...)
	}
	for x := range width {
		w.free(x, 0, 0, box.Min.Y > 0)
		w.free(x, height-1, 0, box.Max.Y < w.tiles.Rows)
	}
	for y := range height {
		w.free(0, y, 1, box.Min.X > 0)
		w.free(width-1, y, 1, box.Max.X < w.tiles.Columns)
	}
}

func (w *window) free(x, y, facing int, dieGoesOn bool) {
	for layer, takes := range w.takes {
		if dieGoesOn && takes[facing] {
			w.cell(x, y)[2*layer+facing] = 0
		}
	}
}

// chooseLines drops each inner column or row without a pin that is priced like its
// neighbours, as in a Hanan grid. Within a strip of such lines, cut a tree where
// crossing costs it least and push the parts to the two sides: it gets no dearer.
func (w *window) chooseLines(ps pins) {
	for axis, size := range [2]int{w.box.Dx(), w.box.Dy()} {
		w.lineOf[axis] = slices.Grow(w.lineOf[axis][:0], size)[:size]
		for i := range size {
			w.lineOf[axis][i] = dropped
		}
	}
	for _, places := range ps {
		for _, p := range places {
			w.lineOf[0][p.X-w.box.Min.X], w.lineOf[1][p.Y-w.box.Min.Y] = 0, 0
		}
	}
	for axis, lineOf := range w.lineOf {
		w.lines[axis] = w.lines[axis][:0]
		for i := range lineOf {
			if lineOf[i] != dropped || i == 0 || i == len(lineOf)-1 || !w.likeNeighbours(axis, i) {
				lineOf[i], w.lines[axis] = len(w.lines[axis]), append(w.lines[axis], i)
			}
		}
	}
}

// likeNeighbours reports whether the slots along line i have the prices of those
// along the lines beside it, and the slots that leave it those of the slots that enter.
func (w *window) likeNeighbours(axis, i int) bool {
	strides := [2]int{2 * w.layers, 2 * w.layers * w.box.Dx()}
	across, length := strides[axis], len(w.lineOf[1-axis])
	for k := range length {
		for cell, layer := i*across+k*strides[1-axis], 0; layer < w.layers; layer++ {
			leaves, along := cell+2*layer+axis, cell+2*layer+1-axis
			if w.prices[leaves] != w.prices[leaves-across] {
				return false
			}
			if k+1 < length && (w.prices[along] != w.prices[along-across] || w.prices[along] != w.prices[along+across]) {
				return false
			}
		}
	}
	return true
}

func (w *window) vertex(p place) int32 {
	i, j := w.lineOf[0][p.X-w.box.Min.X], w.lineOf[1][p.Y-w.box.Min.Y]
	return int32((j*len(w.lines[0])+i)*w.layers + p.layer)
}

// treeOf returns the tree of some edges, and whether all its slots are open.
func (w *window) treeOf(edges []int32) (t tree, open bool) {
	strides := [2]int32{int32(2 * w.layers), int32(2 * w.layers * w.tiles.Columns)}
	for _, e := range edges {
		run := w.edges[e]
		if run.steps == 0 {
			t.cost += w.viaCost
		}
		for step := range run.steps {
			t.slots = append(t.slots, run.firstSlot+step*strides[run.firstSlot&1])
			t.cost += w.stepCost[run.firstSlot&1]
		}
	}
	slices.Sort(t.slots)
	return t, !slices.ContainsFunc(t.slots, func(slot int32) bool { return w.price[slot] == closed })
}
