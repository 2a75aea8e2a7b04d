package routes

import (
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"

	"lambdaroute/benchmarks"
	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// Write writes the routing of c, one net a line. opened are the options that c
// was opened with. Every coordinate reads back exactly.
func Write(out io.Writer, c *circuit.Circuit, routing *circuit.Routing, opened benchmarks.Options) error {
	if len(routing.Routes) != len(c.Nets) {
		return fmt.Errorf("the routing has %d routes for %d nets: give one for each", len(routing.Routes), len(c.Nets))
	}
	if err := routing.Architecture.Validate(); err != nil {
		return err
	}
	head := fmt.Appendf(nil, `{"format": %q, "version": %d`, formatName, version)
	head = appendOptions(appendArchitecture(head, routing.Architecture), opened)
	if c.Grid.Columns > 0 {
		head = fmt.Appendf(head, `, "columns": %d, "rows": %d`, c.Grid.Columns, c.Grid.Rows)
	}
	if _, err := out.Write(append(head, `, "nets": [`...)); err != nil {
		return err
	}
	err := gridfile.WriteEach(out, len(c.Nets), func(text *gridfile.Writer) func(int) {
		w := netWriter{Writer: text}
		return func(i int) {
			w.Text = appendComma(w.Text, i)
			w.write(c.Nets[i].Name, routing.Routes[i])
		}
	})
	if err == nil {
		_, err = io.WriteString(out, "\n]}\n")
	}
	return err
}

type netWriter struct {
	*gridfile.Writer
	numbers numberCache
}

func (w *netWriter) write(name string, route circuit.Route) {
	text := append(appendString(append(w.Text, "\n{\"name\": "...), name), `, "wires": [`...)
	for k, wire := range route {
		if !isFinite(wire.From) || !isFinite(wire.To) {
			w.Fail(fmt.Errorf("net %q has a wire from %v to %v: coordinates must be finite", name, wire.From, wire.To))
			return
		}
		text = append(appendComma(text, k), '[')
		for _, v := range [...]float64{wire.From.X, wire.From.Y, wire.To.X, wire.To.Y} {
			text = append(w.numbers.append(text, v), ',')
		}
		text = append(strconv.AppendInt(text, int64(wire.Layer), 10), ']')
	}
	w.Text = append(text, "]}"...)
	w.Spill()
}

func isFinite(p geometry.Point) bool {
	return math.Abs(p.X) <= math.MaxFloat64 && math.Abs(p.Y) <= math.MaxFloat64
}

// appendComma parts item i of a list from the one before it.
func appendComma(text []byte, i int) []byte {
	if i > 0 {
		return append(text, ',')
	}
	return text
}

func appendArchitecture(text []byte, a circuit.Architecture) []byte {
	text = fmt.Appendf(text, `, "lambda": %d`, a.Lambda)
	text = fmt.Appendf(text, `, "model": %q`, a.Model)
	text = fmt.Appendf(text, `, "pins": %q`, a.Pins)
	if a.Layers != 0 {
		text = fmt.Appendf(text, `, "layers": %d`, a.Layers)
	}
	if len(a.Stack) > 0 {
		text = append(text, `, "stack": [`...)
		for i, layer := range a.Stack {
			text = fmt.Appendf(appendComma(text, i), `{"orientation": %d, "tracks": %v}`, layer.Orientation, layer.Tracks)
		}
		text = append(text, ']')
	}
	if len(a.Turns) > 0 {
		text = append(text, `, "turns": [`...)
		for i, turn := range a.Turns {
			text = fmt.Appendf(appendComma(text, i), `{"layer": %d, "orientation": %d}`, turn.Layer, turn.Orientation)
		}
		text = append(text, ']')
	}
	if a.CapacityScale != 0 && a.CapacityScale != 1 {
		text = fmt.Appendf(text, `, "capacity_scale": %v`, a.CapacityScale)
	}
	if a.Liquid {
		text = append(text, `, "liquid": true`...)
	}
	return text
}

func appendOptions(text []byte, o benchmarks.Options) []byte {
	if o.Columns != 0 || o.Rows != 0 {
		text = fmt.Appendf(text, `, "grid": [%d,%d]`, o.Columns, o.Rows)
	}
	if o.TileSize != 0 {
		text = fmt.Appendf(text, `, "tile_size": %v`, o.TileSize)
	}
	if o.HorizontalTracks != 0 || o.VerticalTracks != 0 {
		text = fmt.Appendf(text, `, "capacity": [%d,%d]`, o.HorizontalTracks, o.VerticalTracks)
	}
	if o.MinLayer != "" {
		text = appendString(append(text, `, "min_layer": `...), o.MinLayer)
	}
	if o.MaxLayer != "" {
		text = appendString(append(text, `, "max_layer": `...), o.MaxLayer)
	}
	if len(o.Reduce) > 0 {
		text = appendShares(append(text, `, "reduce": `...), o.Reduce)
	}
	if o.Reserve != nil {
		text = appendShares(append(text, `, "reserve": `...), o.Reserve)
	}
	return text
}

func appendShares(text []byte, shares map[string]float64) []byte {
	text = append(text, '{')
	for i, layer := range slices.Sorted(maps.Keys(shares)) {
		text = fmt.Appendf(appendString(appendComma(text, i), layer), ": %v", shares[layer])
	}
	return append(text, '}')
}
