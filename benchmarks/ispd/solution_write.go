package ispd

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
)

// WriteSolution writes a routing in the contest's format, with its implied
// vias spelt out. Nets without wires are left out. The routing must lie on the
// circuit's own layers at λ = 2. Coordinates are those that [Write] uses.
func WriteSolution(out io.Writer, c *circuit.Circuit, routing *circuit.Routing) error {
	if !routing.Architecture.IsNative() {
		return errors.New("a contest solution needs lambda 2 and the circuit's own layers: write routes.json for this routing")
	}
	if len(routing.Routes) != len(c.Nets) {
		return fmt.Errorf("the routing has %d routes for %d nets: give one for each", len(routing.Routes), len(c.Nets))
	}
	f := frameOf(&c.Grid)
	w := solutionWriter{
		Writer:  gridfile.NewWriter(out),
		grid:    &c.Grid,
		columns: spell("(", f.x, c.Grid.Columns),
		rows:    spell("", f.y, c.Grid.Rows),
		stackAt: make([]int32, c.Grid.Columns*c.Grid.Rows),
	}
	for i, route := range routing.Routes {
		if len(route) > 0 {
			w.writeNet(&c.Nets[i], route)
		}
	}
	return w.Flush()
}

type solutionWriter struct {
	*gridfile.Writer
	grid *circuit.Grid
	// columns and rows hold the text of each coordinate, as "(15," and "25,".
	columns, rows []string
	stacks        []viaStack // of the current net, one for each tile where wires end
	stackAt       []int32    // per tile, its place in stacks plus 1
}

type viaStack struct {
	tile      circuit.Tile
	low, high int
}

func (s *viaStack) reach(layer int) { s.low, s.high = min(s.low, layer), max(s.high, layer) }

func spell(prefix string, a axis, tiles int) []string {
	texts := make([]string, tiles)
	for i := range texts {
		texts[i] = prefix + strconv.Itoa(a.middle(i)) + ","
	}
	return texts
}

func (w *solutionWriter) writeNet(net *circuit.Net, route circuit.Route) {
	w.NetLine(net)
	for _, wire := range route {
		from, to := w.grid.TileAt(wire.From), w.grid.TileAt(wire.To)
		w.endWire(from, wire.Layer)
		w.endWire(to, wire.Layer)
		if from != to {
			w.writeSegment(from, wire.Layer, to, wire.Layer)
		}
	}
	for i, pin := range net.Pins {
		reached := w.joinPin(pin)
		for _, alternative := range net.Alternatives {
			reached = reached || alternative.Of == i && w.joinPin(alternative.Place)
		}
	}
	for _, stack := range w.stacks {
		if stack.low < stack.high {
			w.writeSegment(stack.tile, stack.low, stack.tile, stack.high)
		}
		*w.slot(stack.tile) = 0
	}
	w.stacks = w.stacks[:0]
	w.Line("!")
}

func (w *solutionWriter) slot(t circuit.Tile) *int32 { return &w.stackAt[t.Y*w.grid.Columns+t.X] }

func (w *solutionWriter) endWire(t circuit.Tile, layer int) {
	slot := w.slot(t)
	if *slot == 0 {
		w.stacks = append(w.stacks, viaStack{t, layer, layer})
		*slot = int32(len(w.stacks))
	}
	w.stacks[*slot-1].reach(layer)
}

// joinPin reports whether a wire ends in the pin's tile.
func (w *solutionWriter) joinPin(pin circuit.Pin) bool {
	slot := *w.slot(w.grid.TileAt(pin.At))
	if slot > 0 {
		w.stacks[slot-1].reach(pin.Layer)
	}
	return slot > 0
}

func (w *solutionWriter) writeSegment(from circuit.Tile, fromLayer int, to circuit.Tile, toLayer int) {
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
