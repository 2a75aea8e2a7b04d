package ispd24

import (
	"bytes"
	"slices"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// IsNetFile reports whether r starts like a .net file: a bracket, then a pin.
func IsNetFile(r *textio.Reader) bool {
	s := r.Preview()
	return s.SkipTitle(func(s *textio.Scanner) bool { return string(s.Text()) == "(" }) && s.Next() && bytes.Contains(s.Text(), []byte("[("))
}

// ReadNets reads a .net file into c, which has its grid and layers.
func ReadNets(r *textio.Reader, c *circuit.Circuit) error {
	p := netReader{Blocks: gridfile.NewBlocks(r), c: c}
	for p.NextNet() {
		p.readNet()
	}
	if p.Err() == nil && len(c.Nets) == 0 {
		return textio.Errorf(r.Name(), 0, "the file has no nets: name the circuit's .net file")
	}
	gridfile.RequireDistinctNames(p.Scanner, c.Nets, p.lines)
	return p.Err()
}

// netReader leaves its errors in the scanner.
type netReader struct {
	*gridfile.Blocks
	c     *circuit.Circuit
	lines []int32 // where each net starts
	store gridfile.Store
	// alternatives and pins belong to the net being read.
	alternatives []circuit.Alternative
	pins         int
}

func (p *netReader) readNet() {
	if len(p.c.Nets) == circuit.MaxNets {
		_ = p.Failf("the file has over %d nets, the limit", circuit.MaxNets)
	}
	net := circuit.Net{Name: p.store.Name(p.Net), ID: len(p.c.Nets)}
	p.alternatives = p.alternatives[:0]
	for p.pins = 0; p.NextItem(); p.pins++ {
		p.readPin()
	}
	net.Pins = p.store.TakePins()
	if len(p.alternatives) > 0 {
		net.Alternatives = slices.Clone(p.alternatives)
	}
	p.c.Nets, p.lines = append(p.c.Nets, net), append(p.lines, int32(p.NetLine))
}

// readPin reads "[(z, x, y), (z, x, y)]".
func (p *netReader) readPin() {
	line := textio.Cursor{Rest: p.Text()}
	ok := line.Take('[')
	for first := true; ok && p.Err() == nil && (first || line.Take(',')); first = false {
		var place [3]int
		ok = line.Match("(n,n,n)", place[:])
		if ok {
			p.addPlace(place[0], circuit.Tile{X: place[1], Y: place[2]}, first)
		}
	}
	switch {
	case ok && line.Take(']') && (line.AtEnd() || line.Take('#')):
	case isTimedPin(p.Text()):
		_ = p.Failf("the pin %s has a name and a slack, so "+refusal2025, textio.Quote(p.Text()))
	default:
		_ = p.Failf(`found %s in net %q: expected a pin as "[(LAYER, X, Y), ...]", or the ")" that ends a net`, textio.Quote(p.Text()), p.Net)
	}
}

// isTimedPin knows "name, slack, [(z, x, y)]".
func isTimedPin(line []byte) bool {
	before, _, found := bytes.Cut(line, []byte("[("))
	return found && bytes.Count(before, []byte(",")) >= 2
}

func (p *netReader) addPlace(z int, tile circuit.Tile, first bool) {
	g, layers := &p.c.Grid, len(p.c.Layers)
	switch place := (circuit.Pin{At: g.Centre(tile), Layer: z + 1}); {
	case z < 0 || z >= layers || !g.HasTile(tile):
		_ = p.Failf("the access point (%d, %d, %d) is outside the grid: the layer comes first and runs from 0 to %d, x from 0 to %d, and y from 0 to %d",
			z, tile.X, tile.Y, layers-1, g.Columns-1, g.Rows-1)
	case max(p.pins, len(p.alternatives)) == circuit.MaxNetPins:
		_ = p.Failf("net %q has over %d pins or further access points, the limit", p.Net, circuit.MaxNetPins)
	case first:
		p.store.AddPin(place)
	default:
		p.alternatives = append(p.alternatives, circuit.Alternative{Of: p.pins, Place: place})
	}
}
