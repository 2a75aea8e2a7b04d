package guide

import (
	"context"
	"io"
	"slices"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
	"lambdaroute/router/check"
)

// boxFields is the number of fields in "x1 y1 x2 y2 layer".
const boxFields = 5

// Read reads any router's guides for c from r, which messages call name. The
// result has one guide for each of c's nets, empty if the file lacks the net.
func Read(ctx context.Context, name string, r io.Reader, c *circuit.Circuit) ([]check.Guide, error) {
	return read(ctx, name, r, c, false)
}

// ReadKnown is Read for a design that may have changed since. It passes over the nets that c lacks.
func ReadKnown(ctx context.Context, name string, r io.Reader, c *circuit.Circuit) ([]check.Guide, error) {
	return read(ctx, name, r, c, true)
}

func read(ctx context.Context, name string, r io.Reader, c *circuit.Circuit, skipsUnknown bool) ([]check.Guide, error) {
	s := textio.NewScanner(textio.NewReader(ctx, name, r))
	nets := netsByName(c)
	guides, lines := make([]check.Guide, len(c.Nets)), make([]int, len(c.Nets))
	// A title has several words, where a net's name is one.
	more := s.SkipTitle(func(s *textio.Scanner) bool { return s.Len() == 1 || s.Is(1, "(") || isBox(s) })
	if !more && s.Len() > 0 {
		return nil, s.Failf("no guides begin here or above: they start with a net's name on a line of its own")
	}
	var boxes check.Guide
	for ; more; more = s.Next() {
		net, known := nets[string(s.Field(0))]
		if !known {
			net, known = nets[unescaped(string(s.Field(0)))]
		}
		switch {
		case s.Len() > 2 || s.Len() == 2 && !s.Is(1, "("):
			return nil, s.Failf("found %s where a net's name should stand alone", textio.Quote(s.Text()))
		case !known && skipsUnknown:
			boxes = appendGuide(boxes[:0], s, c)
			continue
		case !known:
			return nil, s.Failf("%s is no signal net of %s: give the design that these guides are for", textio.Quote(s.Field(0)), c.Name)
		case lines[net] != 0:
			return nil, s.Failf("net %s already has guides on line %d: join the two lists", c.Nets[net].Name, lines[net])
		}
		lines[net] = s.Line()
		boxes = appendGuide(boxes[:0], s, c)
		guides[net] = append(guides[net], boxes...)
	}
	if err := s.Err(); err != nil {
		return nil, err
	}
	return guides, nil
}

// netsByName has each net under its own name and, unless that is another's own,
// without its escapes, as some routers write it.
func netsByName(c *circuit.Circuit) map[string]int {
	nets := make(map[string]int, len(c.Nets))
	for i := range c.Nets {
		if name := c.Nets[i].Name; strings.Contains(name, `\`) {
			nets[unescaped(name)] = i
		}
	}
	for i := range c.Nets {
		nets[c.Nets[i].Name] = i
	}
	return nets
}

func unescaped(name string) string { return strings.ReplaceAll(name, `\`, "") }

func isBox(s *textio.Scanner) bool {
	_, numeric := textio.ParseFloat(s.Field(0))
	return numeric && s.Len() == boxFields
}

// appendGuide reads the boxes that follow a net's name. Faults are left in s.
func appendGuide(guide check.Guide, s *textio.Scanner, c *circuit.Circuit) check.Guide {
	opened := s.Len() == 2 || s.Next() && s.Len() == 1 && s.Is(0, "(")
	if !opened {
		_ = s.Failf(`found %s where a line "(" should follow the net's name`, textio.Quote(s.Text()))
	}
	for s.Next() {
		if s.Len() == 1 && s.Is(0, ")") {
			return guide
		}
		guide = append(guide, readBox(s, c))
	}
	_ = s.Failf(`the file ends before the ")" of its last net: it may be cut short`)
	return nil
}

func readBox(s *textio.Scanner, c *circuit.Circuit) (b check.Box) {
	if s.Len() != boxFields {
		_ = s.Failf(`found %s where "x1 y1 x2 y2 layer" or ")" should stand`, textio.Quote(s.Text()))
	}
	b.Min = geometry.Point{X: s.Float(0, "x1"), Y: s.Float(1, "y1")}
	b.Max = geometry.Point{X: s.Float(2, "x2"), Y: s.Float(3, "y2")}
	b.Layer = 1 + slices.IndexFunc(c.Layers, func(l circuit.Layer) bool { return l.Name == string(s.Field(4)) })
	switch die := c.Grid.Die; {
	case b.Layer == 0:
		_ = s.Failf("%s is no routing layer: use one of %s to %s", textio.Quote(s.Field(4)), c.Layers[0].Name, c.Layers[len(c.Layers)-1].Name)
	case b.Width() <= 0 || b.Height() <= 0:
		_ = s.Failf("the rectangle %s has no area: give its lower left corner, then its upper right", textio.Quote(s.Text()))
	case die != geometry.Rect{} && (b.Max.X <= die.Min.X || b.Min.X >= die.Max.X || b.Max.Y <= die.Min.Y || b.Min.Y >= die.Max.Y):
		_ = s.Failf("the rectangle %s lies outside the die: give the design that these guides are for", textio.Quote(s.Text()))
	}
	return b
}
