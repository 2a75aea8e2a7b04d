package bookshelf

import (
	"math"
	"slices"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// maxVertices bounds the outline of one block.
const maxVertices = 100_000

// readCells reads a .nodes or .blocks file.
func (b *reader) readCells(l *lines) error {
	b.cellFile = l.Name()
	nodes, soft, hard, terminals := undeclared, undeclared, undeclared, undeclared
	hasBlocks := false
	for l.Next() {
		if l.readCount("NumNodes", &nodes) || l.readCount("NumTerminals", &terminals) ||
			l.readCount("NumSoftRectangularBlocks", &soft) || l.readCount("NumHardRectilinearBlocks", &hard) {
			continue
		}
		name := string(l.Field(0))
		if earlier, twice := b.index[name]; twice {
			return l.Failf("cell %q is also on line %d: give each cell a name of its own", name, b.cells[earlier].definedOn)
		}
		if len(b.cells) == netlist.MaxCells {
			return l.Failf("the file has over %d cells, the limit", netlist.MaxCells)
		}
		b.index[name] = len(b.cells)
		b.cells = append(b.cells, cellState{definedOn: l.Line()})
		cell, isBlock := b.readCell(l, name)
		b.design.Cells, hasBlocks = append(b.design.Cells, cell), hasBlocks || isBlock
	}
	if !hasBlocks {
		b.design.RowHeight = usualHeight(b.design.Cells)
	}
	if nodes == undeclared && max(soft, hard) != undeclared && terminals != undeclared {
		nodes = max(soft, 0) + max(hard, 0) + terminals
	}
	return l.checkCount(nodes, len(b.cells), "cells")
}

func (b *reader) readCell(l *lines, name string) (cell netlist.Cell, isBlock bool) {
	cell.Name = name
	w := l.afterName()
	switch {
	case w.skip("hardrectilinear"):
		cell.Size, isBlock = readOutline(l, &w), true
	case w.skip("softrectangular"):
		cell.Size, isBlock = readSoftShape(l, &w), true
	case len(w) > 0 && !w.startsWithLetter():
		cell.Size = l.size(&w)
	case len(w) > 1 && !w[1:].startsWithLetter():
		cell.Size = l.size(&w) // Reports the word that stands for a width.
	}
	for w.skip("X", "Y", "R90", "ROT90", "none") { // Symmetries.
	}
	if w.skip("terminal") {
		cell.Role = netlist.Fixed
	} else if w.skip("terminal_NI") {
		cell.Role = netlist.Overlay
	}
	l.ignoreRest(w, b.ReadOptions)
	return cell, isBlock
}

// readOutline returns the size of the box round a list of vertices, which may
// go on over several lines.
func readOutline(l *lines, w *words) geometry.Point {
	var box netlist.Box
	for left := l.count(w.take(), "the number of vertices", maxVertices); left > 0 && l.Err() == nil; left-- {
		if len(*w) == 0 && l.Next() {
			*w = l.wordsOf(l.Text())
		}
		box.Add(l.point(w))
	}
	return box.Max.Sub(box.Min)
}

// readSoftShape returns the squarest shape that a soft block may take.
func readSoftShape(l *lines, w *words) geometry.Point {
	area := l.check(netlist.ParseLength(w.take(), "the area"))
	one := l.check(netlist.ParseLength(w.take(), "the least aspect ratio"))
	other := l.check(netlist.ParseLength(w.take(), "the greatest aspect ratio"))
	aspect := max(min(one, other), min(1, max(one, other)))
	if aspect == 0 {
		_ = l.Failf("both aspect ratios in %s are 0: allow one above 0", textio.Quote(l.Text()))
		return geometry.Point{}
	}
	return geometry.Point{X: math.Sqrt(area * aspect), Y: math.Sqrt(area / aspect)}
}

// usualHeight returns the height that most movable cells share, or 0.
func usualHeight(cells []netlist.Cell) float64 {
	var heights []float64
	for i := range cells {
		if cells[i].Role == netlist.Movable {
			heights = append(heights, cells[i].Size.Y)
		}
	}
	if len(heights) == 0 {
		return 0
	}
	slices.Sort(heights)
	median := heights[len(heights)/2]
	if first := slices.Index(heights, median); first+len(heights)/2 < len(heights) && heights[first+len(heights)/2] == median {
		return median
	}
	return 0
}
