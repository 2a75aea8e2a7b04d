package ispd

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
)

// WriteSolution writes a routing with its implied vias spelt out: for an ISPD
// 2024 circuit in that contest's format, and otherwise in that of 2008, which
// leaves out nets without wires and has the coordinates that [Write] uses. The
// routing must lie on the circuit's own layers at λ = 2.
func WriteSolution(out io.Writer, c *circuit.Circuit, routing *circuit.Routing) error {
	if routing.Architecture.Pins == circuit.Exact {
		return errors.New("the contest format holds only routes between tile centres: route with pins at centres, or write routes.json")
	}
	if !routing.Architecture.IsNative() {
		return errors.New("a contest solution needs lambda 2 and the circuit's own layers: write routes.json for this routing")
	}
	if len(routing.Routes) != len(c.Nets) {
		return fmt.Errorf("the routing has %d routes for %d nets: give one for each", len(routing.Routes), len(c.Nets))
	}
	f := frameOf(&c.Grid)
	columns, rows := spell("(", f.x, c.Grid.Columns), spell("", f.y, c.Grid.Rows)
	return gridfile.WriteEach(out, len(c.Nets), func(text *gridfile.Writer) func(int) {
		w := solutionWriter{Writer: text, viaFinder: viaFinder{c: c}, columns: columns, rows: rows}
		if c.Format == circuit.ISPD2024 {
			return func(i int) { w.writeNet2024(&c.Nets[i], routing.Routes[i]) }
		}
		return func(i int) { w.writeNet2008(&c.Nets[i], routing.Routes[i]) }
	})
}

type solutionWriter struct {
	*gridfile.Writer
	viaFinder
	// columns and rows hold the text of each coordinate, as "(15," and "25,".
	columns, rows []string
}

func spell(prefix string, a axis, tiles int) []string {
	texts := make([]string, tiles)
	for i := range texts {
		texts[i] = prefix + strconv.Itoa(a.middle(i)) + ","
	}
	return texts
}

func (w *solutionWriter) writeNet2008(net *circuit.Net, route circuit.Route) {
	if len(route) > 0 {
		w.NetLine(net)
		w.eachSegment(net, route, w.writeSegment2008)
		w.Line("!")
	}
}

func (w *solutionWriter) writeNet2024(net *circuit.Net, route circuit.Route) {
	w.NameLine(net)
	w.Line("(")
	w.eachSegment(net, route, w.writeSegment2024)
	w.Line(")")
}

// eachSegment passes on a net's wires, and then its vias from the bottom up.
func (w *solutionWriter) eachSegment(net *circuit.Net, route circuit.Route, write func(from circuit.Tile, fromLayer int, to circuit.Tile, toLayer int)) {
	w.start(2 * len(route))
	for _, wire := range route {
		from, to := w.c.Grid.TileAt(wire.From), w.c.Grid.TileAt(wire.To)
		w.endWire(from, wire.Layer)
		w.endWire(to, wire.Layer)
		if from != to {
			write(from, wire.Layer, to, wire.Layer)
		}
	}
	if len(route) == 0 && len(net.Pins) > 1 {
		w.joinWithinTile(net)
	} else {
		w.joinPins(net)
	}
	for _, stack := range w.stacks {
		if stack.low < stack.high {
			write(stack.tile, stack.low, stack.tile, stack.high)
		}
	}
}

func (w *solutionWriter) writeSegment2008(from circuit.Tile, fromLayer int, to circuit.Tile, toLayer int) {
	text := append(w.appendPoint(w.Text, from, fromLayer), '-')
	w.Text = append(w.appendPoint(text, to, toLayer), '\n')
}

func (w *solutionWriter) appendPoint(text []byte, t circuit.Tile, layer int) []byte {
	text = append(append(text, w.columns[t.X]...), w.rows[t.Y]...)
	if layer >= 0 && layer <= 9 {
		return append(text, '0'+byte(layer), ')')
	}
	return append(strconv.AppendInt(text, int64(layer), 10), ')')
}

// writeSegment2024 puts the low end first, and counts layers from 0.
func (w *solutionWriter) writeSegment2024(from circuit.Tile, fromLayer int, to circuit.Tile, toLayer int) {
	if from.X > to.X || from.Y > to.Y {
		from, to = to, from
	}
	w.Line("", from.X, from.Y, fromLayer-1, to.X, to.Y, toLayer-1)
}
