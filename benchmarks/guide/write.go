// Package guide reads and writes route guides in the format of the ISPD 2018
// contest: for each net, the rectangles within which a detailed router should
// keep its wires.
package guide

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"

	"lambdaroute/circuit"
)

// Applies returns nil if a routing of c on the given architecture can be
// written as guides, and otherwise the reason why not.
func Applies(c *circuit.Circuit, a circuit.Architecture) error {
	switch {
	case c.Format != circuit.DEF:
		return fmt.Errorf("guides are for LEF/DEF designs, and this is a %v circuit", c.Format)
	case a.Lambda != 2:
		return fmt.Errorf("detailed routers cannot use guides at lambda %d: route at lambda 2 for a guide file", a.Lambda)
	case !a.IsNative():
		return errors.New("guides name the layers of the LEF file, and this routing is on another stack: leave the layers and the stack unset for guides")
	case a.Pins == circuit.Exact:
		return errors.New("guides are whole tiles, and so need pins at centres: route with those for a guide file")
	case a.Liquid:
		return errors.New("a guide cannot mark a wire as liquid, so it would count as overflow: route without liquid wires for a guide file")
	}
	return nil
}

// Options says which guides are written. The zero value routes best in detail.
type Options struct {
	// NoPatches leaves out the one-tile guides over each cell pin.
	NoPatches bool
}

// Write is [WriteWith] with the default options.
func Write(w io.Writer, c *circuit.Circuit, r *circuit.Routing) error {
	return WriteWith(w, c, r, Options{})
}

// WriteWith writes the guides of every net that has two pins or more. It fails
// where [Applies] does.
func WriteWith(w io.Writer, c *circuit.Circuit, r *circuit.Routing, o Options) error {
	if err := Applies(c, r.Architecture); err != nil {
		return err
	}
	if len(r.Routes) != len(c.Nets) {
		return fmt.Errorf("the routing has %d routes but the circuit %d nets", len(r.Routes), len(c.Nets))
	}
	if err := c.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	cover := newCover(c, o)
	var text []byte
	for i := range c.Nets {
		net := &c.Nets[i]
		if len(net.Pins) < 2 {
			continue
		}
		if err := net.ValidateAccess(c); err != nil {
			return err
		}
		strips, err := cover.of(net, r.Routes[i])
		if err != nil {
			return fmt.Errorf("net %q %w", net.Name, err)
		}
		text = append(append(text[:0], net.Name...), "\n(\n"...)
		for _, s := range strips {
			text = appendStrip(text, c, s)
		}
		if _, err := out.Write(append(text, ")\n"...)); err != nil {
			return err
		}
	}
	return out.Flush()
}

func appendStrip(text []byte, c *circuit.Circuit, s strip) []byte {
	low, high := c.Grid.TileBounds(s.low).Min, c.Grid.TileBounds(s.high).Max
	for _, v := range [...]float64{low.X, low.Y, high.X, high.Y} {
		if whole := int64(v); float64(whole) == v { // The usual case, and much the faster.
			text = append(strconv.AppendInt(text, whole, 10), ' ')
		} else {
			text = append(strconv.AppendFloat(text, v, 'f', -1, 64), ' ')
		}
	}
	return append(append(text, c.Layers[s.layer-1].Name...), '\n')
}
