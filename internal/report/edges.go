package report

import (
	"io"
	"math"
	"strconv"
)

const edgesHeader = "lambda,x,y,side,layer,capacity,estimate,demand,overflow,blocked\n"

// WriteEdges writes edges.csv: a line for each run, layer and side that the
// layer's wires can cross. A figure that a run did not reach is left empty.
func WriteEdges(w io.Writer, runs []Run) error {
	if _, err := io.WriteString(w, edgesHeader); err != nil {
		return err
	}
	for _, run := range runs {
		for layer := range run.Map.Layers {
			if err := run.writeEdges(w, layer+1); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r Run) writeEdges(w io.Writer, layer int) error {
	var line []byte
	fields := func(numbers ...int) {
		for _, n := range numbers {
			line = append(strconv.AppendInt(line, int64(n), 10), ',')
		}
	}
	// A whole number has no decimals.
	amount := func(x float64) { line = append(strconv.AppendFloat(line, math.Round(x*1e4)/1e4, 'f', -1, 64), ',') }
	m := r.Map
	for side, slot := range m.Slots(layer) {
		line = line[:0]
		fields(int(m.Lambda), side.X, side.Y)
		line = append(append(line, side.Facing.String()...), ',')
		fields(layer)
		amount(m.Tracks(slot))
		if r.Estimate != nil {
			line = strconv.AppendFloat(line, r.Estimate.Demand(m, side, layer), 'f', 4, 64)
		}
		line = append(line, ',')
		if r.Summary.Routed != nil {
			amount(m.Load(slot))
			fields(m.Overflow(slot))
		} else {
			line = append(line, ",,"...)
		}
		blocked := byte('0')
		if m.Blocked(m.SideIndex(side)) {
			blocked = '1'
		}
		line = append(line, blocked, '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}
