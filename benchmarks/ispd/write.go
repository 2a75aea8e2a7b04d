package ispd

import (
	"io"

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
	w, f := gridfile.NewWriter(out), frameOf(&c.Grid)
	w.Line("grid", c.Grid.Columns, c.Grid.Rows, len(c.Layers))
	writeLayers(w, c.Layers)
	w.Line("", f.x.origin, f.y.origin, f.x.step, f.y.step)
	w.Line("\nnum net", len(c.Nets))
	for i := range c.Nets {
		net := &c.Nets[i]
		w.NetLine(net, len(net.Pins), net.Width)
		for _, pin := range net.Pins {
			tile := c.Grid.TileAt(pin.At)
			w.Line("", f.x.within(tile.X, pin.At.X), f.y.within(tile.Y, pin.At.Y), pin.Layer)
		}
	}
	w.Line("")
	w.Line("", len(c.Adjustments))
	for _, a := range c.Adjustments {
		beyond := a.Side.Beyond()
		w.Line("", a.Side.X, a.Side.Y, a.Layer, beyond.X, beyond.Y, a.Layer, a.Capacity)
	}
	return w.Flush()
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
	line("via spacing", func(circuit.Layer) int { return 0 })
}
