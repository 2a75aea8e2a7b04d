package labyrinth

import (
	"math"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// twoPinFields are those of "ID X1 Y1 X2 Y2".
const twoPinFields = 5

// readCourse reads either dialect, from its line "capacity TRACKS" on. In one,
// each net is a line "ID X1 Y1 X2 Y2". In the other it is "NAME PINS" above its
// pins, and a list of sides with their own capacity follows the nets.
func readCourse(s *textio.Scanner, c *circuit.Circuit) {
	if s.Len() != 2 {
		gridfile.Unexpected(s, "capacity TRACKS")
	}
	tracks := s.Int(1, "the capacity", 0, circuit.MaxCapacity)
	c.Layers = circuit.TwoLayers(tracks, tracks)
	s.Next()
	r := courseReader{s: s, grid: &c.Grid}
	r.nets.Declared = gridfile.ReadNetCount(s)
	declaredAt, declared := s.Line(), textio.Count(r.nets.Declared, "net")
	readNet := r.readListedNet
	if s.Next() && s.Len() == twoPinFields {
		readNet = r.readTwoPinNet
	}
	for ; len(r.nets.Items) < r.nets.Declared && s.Err() == nil; s.Next() {
		if s.Len() == 0 {
			_ = s.Failf("line %d declares %s, but the file ends after %d: it is cut short, or the count is wrong", declaredAt, declared, len(r.nets.Items))
		}
		line := s.Line()
		r.nets.Add(readNet(), line)
	}
	if s.Len() > 1 {
		_ = s.Failf("line %d declares %s, but %s follows after that: correct the count of nets, or of the last one's pins", declaredAt, declared, textio.Quote(s.Text()))
	}
	gridfile.RequireDistinctNames(s, r.nets.Items, r.nets.Lines)
	c.Nets = r.nets.Items
	if s.Len() > 0 {
		c.Adjustments = gridfile.ReadAdjustments(s, &c.Grid, 0)
	}
}

// courseReader leaves its errors in the scanner.
type courseReader struct {
	s     *textio.Scanner
	grid  *circuit.Grid
	nets  gridfile.List[circuit.Net]
	store gridfile.Store
}

func (r *courseReader) readTwoPinNet() circuit.Net {
	if r.s.Len() != twoPinFields {
		gridfile.Unexpected(r.s, "ID X1 Y1 X2 Y2")
	}
	net := circuit.Net{Name: r.store.Name(r.s.Field(0)), ID: r.s.Int(0, "the net's id", math.MinInt32, math.MaxInt32)}
	r.readPin(1)
	r.readPin(3)
	net.Pins = r.store.TakePins()
	return net
}

func (r *courseReader) readListedNet() circuit.Net {
	s := r.s
	// A net's line and a pin's both have two fields, so only a name that is no
	// number shows a wrong count of pins.
	if _, isNumber := textio.ParseInt(s.Field(0)); s.Len() != 2 || isNumber {
		_ = s.Failf(`found %s: start each net with "NAME PINS", whose name is no number, and check the count of the net above`, textio.Quote(s.Text()))
	}
	net, line := circuit.Net{Name: r.store.Name(s.Field(0)), ID: len(r.nets.Items)}, s.Line()
	count := s.Int(1, "the number of pins", 0, circuit.MaxNetPins)
	for found := 0; found < count && s.Err() == nil; found++ {
		s.Next()
		if _, isNumber := textio.ParseFloat(s.Field(0)); s.Len() != 2 || !isNumber {
			_ = s.Failf(`net %q declares %s on line %d, but has %d: write each pin as "X Y", and check the count`, net.Name, textio.Count(count, "pin"), line, found)
		}
		r.readPin(0)
	}
	net.Pins = r.store.TakePins()
	return net
}

func (r *courseReader) readPin(field int) {
	tile := circuit.Tile{X: r.s.Int(field, "the pin's column", 0, r.grid.Columns-1), Y: r.s.Int(field+1, "the pin's row", 0, r.grid.Rows-1)}
	r.store.AddPin(circuit.Pin{At: r.grid.Centre(tile), Layer: 1})
}
