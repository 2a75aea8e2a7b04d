package ispd

import (
	"io"
	"strconv"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
)

// Write writes c as a .gr file. The format has whole numbers only: pins are
// rounded down within their tiles, and a grid whose origin or tile size is not
// whole gets tile indices as coordinates. Alternatives of pins are left out.
func Write(out io.Writer, c *circuit.Circuit) error {
	if err := c.Validate(); err != nil {
		return err
	}
	w := circuitWriter{c: c, frame: frameOf(&c.Grid), layers: c.Layers, adjustments: statedCapacities(c), across: 1, up: 1}
	return w.write(out)
}

// circuitWriter writes copies of the nets of c, on layers that may be others.
type circuitWriter struct {
	c           *circuit.Circuit
	frame       frame
	layers      []circuit.Layer
	adjustments []circuit.Adjustment
	across, up  int
	leastWidth  int
	// isDealt says that the layers are not those of c, so a net's width means nothing.
	isDealt, renames, centresPins bool
}

func (w *circuitWriter) write(out io.Writer) error {
	copies, text := w.across*w.up, gridfile.NewWriter(out)
	text.Line("grid", w.c.Grid.Columns*w.across, w.c.Grid.Rows*w.up, len(w.layers))
	writeLayers(text, w.layers)
	text.Line("", w.frame.x.origin, w.frame.y.origin, w.frame.x.step, w.frame.y.step)
	text.Line("\nnum net", copies*len(w.c.Nets))
	if err := writeList(out, text, copies*len(w.c.Nets), w.writeNet); err != nil {
		return err
	}
	text.Line("")
	text.Line("", copies*len(w.adjustments))
	return writeList(out, text, copies*len(w.adjustments), w.writeAdjustment)
}

// writeList writes what is in head, and then the items.
func writeList(out io.Writer, head *gridfile.Writer, count int, write func(*gridfile.Writer, int)) error {
	if err := head.Flush(); err != nil {
		return err
	}
	return gridfile.WriteEach(out, count, func(text *gridfile.Writer) func(int) {
		return func(i int) { write(text, i) }
	})
}

// corner returns the lower left tile of the i-th copy.
func (w *circuitWriter) corner(i int) circuit.Tile {
	return circuit.Tile{X: i % w.across * w.c.Grid.Columns, Y: i / w.across * w.c.Grid.Rows}
}

func (w *circuitWriter) writeNet(text *gridfile.Writer, i int) {
	net, corner, f := w.c.Nets[i%len(w.c.Nets)], w.corner(i/len(w.c.Nets)), w.frame
	if w.renames {
		net.Name, net.ID = "n"+strconv.Itoa(i), i
	}
	if w.isDealt || net.Width == 0 {
		net.Width = w.leastWidth
	}
	text.NetLine(&net, len(net.Pins), net.Width)
	for _, pin := range net.Pins {
		tile := w.c.Grid.TileAt(pin.At)
		x, y := f.x.middle(tile.X), f.y.middle(tile.Y)
		if !w.centresPins {
			x, y = f.x.within(tile.X, pin.At.X), f.y.within(tile.Y, pin.At.Y)
		}
		text.Line("", x+corner.X*f.x.step, y+corner.Y*f.y.step, min(pin.Layer, len(w.layers)))
	}
}

func (w *circuitWriter) writeAdjustment(text *gridfile.Writer, i int) {
	a, corner := w.adjustments[i%len(w.adjustments)], w.corner(i/len(w.adjustments))
	a.Side.X, a.Side.Y = a.Side.X+corner.X, a.Side.Y+corner.Y
	beyond := a.Side.Beyond()
	text.Line("", a.Side.X, a.Side.Y, a.Layer, beyond.X, beyond.Y, a.Layer, a.Capacity)
}

func writeLayers(w *gridfile.Writer, layers []circuit.Layer) {
	line := func(words string, figure func(circuit.Layer) int) {
		figures := make([]int, len(layers))
		for i, layer := range layers {
			figures[i] = figure(layer)
		}
		w.Line(words, figures...)
	}
	line("vertical capacity", func(l circuit.Layer) int { return l.Vertical })
	line("horizontal capacity", func(l circuit.Layer) int { return l.Horizontal })
	line("minimum width", func(l circuit.Layer) int { return l.Width })
	line("minimum spacing", func(l circuit.Layer) int { return l.Spacing })
	line("via spacing", func(l circuit.Layer) int { return l.Spacing })
}
