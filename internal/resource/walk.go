package resource

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// Run is the share of a wire, out of One, that something takes of a side.
type Run struct{ Side, Share int32 }

// sliver is a share so small that only the nudge makes it. It goes to a
// neighbouring cell, so that a wire which ends on a cell's border takes nothing beyond it.
const sliver = One >> 16

// AppendCrossings appends a whole wire for each side that the wire from p to q
// crosses. The lattice must hold both points.
func (l *Lattice) AppendCrossings(runs []Run, p, q geometry.Point) []Run {
	x1, y1, x2, y2 := p.X+nudgeX, p.Y+nudgeY, q.X+nudgeX, q.Y+nudgeY
	if first, last := min(int(x1), int(x2)), max(int(x1), int(x2)); first < last {
		slope := (y2 - y1) / (x2 - x1)
		for i := first; i < last; i++ {
			j := int(y1 + float64(slope*(float64(i+1)-x1)))
			runs = append(runs, Run{int32(2 * (j*l.Columns + i)), One})
		}
	}
	if first, last := min(int(y1), int(y2)), max(int(y1), int(y2)); first < last {
		slope := (x2 - x1) / (y2 - y1)
		for j := first; j < last; j++ {
			i := int(x1 + float64(slope*(float64(j+1)-y1)))
			runs = append(runs, Run{int32(2*(j*l.Columns+i) + 1), One})
		}
	}
	return runs
}

// AppendMetal appends how far the wire from p to q runs in each side's cell: the
// rectangle between the centres of the side's two tiles.
func (l *Lattice) AppendMetal(runs []Run, p, q geometry.Point) []Run {
	east := cellWalk{facing: circuit.East, cells: l.Columns - 1, along: 2, across: 2 * l.Columns}
	north := cellWalk{facing: circuit.North, cells: l.Rows - 1, along: 2 * l.Columns, across: 2}
	runs = east.appendRuns(runs, p.X-0.5, p.Y+nudgeY, q.X-0.5, q.Y+nudgeY)
	return north.appendRuns(runs, p.Y-0.5, p.X+nudgeX, q.Y-0.5, q.X+nudgeX)
}

// cellWalk follows a wire through the cells of one facing, in coordinates in
// which those are unit squares: a runs across the sides, and b along them.
type cellWalk struct {
	facing circuit.Facing
	// cells is their number along a.
	cells int
	// along and across lead from a side's index to the next in a and in b.
	along, across int
}

func (w *cellWalk) appendRuns(runs []Run, a1, b1, a2, b2 float64) []Run {
	if a1 > a2 {
		a1, b1, a2, b2 = a2, b2, a1, b1
	}
	// Rounding positions, and not shares, keeps a wire's shares equal to the
	// sum of its parts'. Counting from −1 keeps them positive.
	position := func(a float64) int64 { return int64(float64((a+1)*One) + 0.5) }
	at, end := position(a1), position(a2)
	if end-at <= sliver {
		return runs
	}
	lane, lastLane, turn := int(b1), int(b2), 1
	run, border := (a2-a1)/math.Abs(b2-b1), float64(lane+1)-b1
	if lastLane < lane {
		turn, border = -1, b1-float64(lane)
	}
	for cell := int(at>>shareBits) - 1; ; {
		cellEnd, laneEnd := int64(cell+2)<<shareBits, end
		if lane != lastLane {
			laneEnd = min(position(a1+float64(border*run)), end)
		}
		stop := min(cellEnd, laneEnd)
		if end-stop <= sliver {
			stop = end
		}
		if stop-at > sliver {
			if cell >= 0 && cell < w.cells {
				runs = append(runs, Run{int32(cell*w.along + lane*w.across + int(w.facing)), int32(stop - at)})
			}
			at = stop
		}
		switch stop {
		case end:
			return runs
		case cellEnd:
			cell++
		default:
			lane, border = lane+turn, border+1
		}
	}
}

// Piece is the part of a segment that lies in one unit square.
type Piece struct {
	circuit.Tile
	From, To geometry.Point
}

// AppendPieces cuts the segment from p to q at every whole coordinate.
func AppendPieces(pieces []Piece, p, q geometry.Point) []Piece {
	v := q.Sub(p)
	nextX, stepX := firstCut(p.X, v.X)
	nextY, stepY := firstCut(p.Y, v.Y)
	for from, done := p, 0.0; done < 1; {
		done = min(nextX, nextY, 1)
		to := q
		if done < 1 {
			to = p.Add(v.Scale(done))
		}
		middle := from.Add(to).Scale(0.5)
		pieces = append(pieces, Piece{circuit.Tile{X: int(math.Floor(middle.X)), Y: int(math.Floor(middle.Y))}, from, to})
		if nextX <= done {
			nextX += stepX
		}
		if nextY <= done {
			nextY += stepY
		}
		from = to
	}
	return pieces
}

// firstCut returns the share of a move at which it first meets a whole
// number, and the share between one whole number and the next.
func firstCut(start, move float64) (first, step float64) {
	switch {
	case move > 0:
		return (math.Floor(start) + 1 - start) / move, 1 / move
	case move < 0:
		return (math.Ceil(start) - 1 - start) / move, -1 / move
	}
	return math.Inf(1), 0
}
