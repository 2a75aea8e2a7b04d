package gridsearch

import "lambdaroute/circuit"

// block is the places on a line that the assembly code takes at once. Rows are padded
// to whole blocks, with steps that are too dear to take.
const block = 8

// action is what an instruction does to a row: the costs of one plane on one line.
type action int32

const (
	// advance takes costs from the line before.
	advance action = iota
	// slide takes them along the line, both ways.
	slide
	// climb takes them from a neighbouring plane, and climbCharged does so where vias take slots.
	climb
	climbCharged
)

// instruction lowers the costs of one row.
type instruction struct {
	action action
	// A climb goes between two planes, of which upper is the higher, for the cost via.
	plane, from, upper, via int32
}

// program is what a sweep does on each line. Its first instructions advance, and the
// first line goes without those.
type program struct {
	instructions []instruction
	advances     int
}

// newProgram returns that for the lowest planes of a grid. Within a line, it takes
// costs up the planes and down again.
func (g *grid) newProgram(planes int32, onward circuit.Facing) (p program) {
	crosses := func(plane int32, facing circuit.Facing) bool { return g.planes[plane].slotOffsets[facing] >= 0 }
	slideOn := func(plane int32) {
		if crosses(plane, 1-onward) {
			p.instructions = append(p.instructions, instruction{action: slide, plane: plane})
		}
	}
	climbTo := func(plane, from int32) {
		i := instruction{climb, plane, from, max(plane, from), g.viaStep(int(max(plane, from)))}
		if g.store.ChargesVias() {
			i.action = climbCharged
		}
		p.instructions = append(p.instructions, i)
	}
	for plane := range planes {
		if crosses(plane, onward) {
			p.instructions = append(p.instructions, instruction{action: advance, plane: plane})
		}
	}
	p.advances = len(p.instructions)
	slideOn(0)
	for plane := int32(1); plane < planes; plane++ {
		climbTo(plane, plane-1)
		slideOn(plane)
	}
	for plane := planes - 2; plane >= 0; plane-- {
		climbTo(plane, plane+1)
		slideOn(plane)
	}
	// What has come down and run along a low plane may go up again.
	for plane := int32(1); plane < planes && crosses(0, 1-onward); plane++ {
		climbTo(plane, plane-1)
	}
	return p
}

// viaStep returns a sweep's cost between a plane and the one below. It is never 0, so
// that a trace cannot go round in circles.
func (g *grid) viaStep(plane int) int32 { return stepOf(max(g.viasBetween(plane-1, plane), 1)) }

// executePortably runs instructions on so many lines. The first starts at an index, and
// each further one a stride later.
func executePortably(s *sweep, d distances, instructions []instruction, start, stride, lines int) {
	for ; lines > 0; lines, start = lines-1, start+stride {
		for _, in := range instructions {
			at, before := start+int(in.plane)*s.row, start+int(in.from)*s.row
			to := d[at : at+s.row]
			switch in.action {
			case advance:
				advanceRow(to, d[at-stride:], s.ahead[max(at, at-stride):])
			case slide:
				slideRow(to, s.aside[at:])
			case climb:
				for i, cost := range d[before:][:len(to)] {
					to[i] = min(to[i], cost+in.via)
				}
			case climbCharged:
				lift, pass := s.lift[start+int(in.upper)*s.row:][:len(to)], s.pass[before:][:len(to)]
				for i, cost := range d[before:][:len(to)] {
					to[i] = min(to[i], cost|byVia+lift[i]+pass[i]&-(cost&byVia))
				}
			}
		}
	}
}

func advanceRow(to, from, steps []int32) {
	from, steps = from[:len(to)], steps[:len(to)]
	for i := range to {
		to[i] = min(to[i], from[i]&^byVia+steps[i])
	}
}

// slideRow goes both ways at once, so that neither waits for the other.
func slideRow(costs, steps []int32) {
	steps = steps[:len(costs)-1]
	forth, back := costs[0], costs[len(costs)-1]
	for i, j := 1, len(costs)-1; i < len(costs) && j > 0; i, j = i+1, j-1 {
		forth = min(costs[i], forth&^byVia+steps[i-1])
		costs[i] = forth
		back = min(costs[j-1], back&^byVia+steps[j-1])
		costs[j-1] = back
	}
}

// loading says which slots' costs fill the rows of one plane.
type loading struct {
	// Each of so many lines has so many steps, in a row of this size.
	lines, steps, row int
	// lineSize leads from a row to the next line's. The strides do the same for the slots.
	lineSize, lineStride, placeStride int
	// length is the cost of a step's wire.
	length int32
}

// loadPortably sets the rows of one plane from the costs of slots.
func loadPortably(into, costs []int32, l *loading) {
	for line := range l.lines {
		row, slot := into[line*l.lineSize:][:l.row], line*l.lineStride
		for i := range row[:l.steps] {
			row[i] = stepOf(int64(costs[slot]) + int64(l.length))
			slot += l.placeStride
		}
		for i := l.steps; i < len(row); i++ {
			row[i] = dearestStep
		}
	}
}
