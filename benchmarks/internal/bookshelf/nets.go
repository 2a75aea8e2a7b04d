package bookshelf

import (
	"bytes"
	"math"
	"strconv"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// readNets reads a .nets file.
func (b *reader) readNets(l *lines) error {
	declaredNets, declaredPins, pins := undeclared, undeclared, 0
	namedOn := map[string]int{}
	for l.Next() {
		if l.readCount("NumNets", &declaredNets) || l.readCount("NumPins", &declaredPins) {
			if declaredNets > circuit.MaxNets {
				return l.Failf("the file declares %d nets: the limit is %d", declaredNets, circuit.MaxNets)
			}
			continue
		}
		if len(b.design.Nets) == circuit.MaxNets {
			return l.Failf("the file has over %d nets, the limit", circuit.MaxNets)
		}
		net := b.readNet(l, namedOn)
		b.design.Nets, pins = append(b.design.Nets, net), pins+len(net.Pins)
	}
	if declaredNets == undeclared {
		if declaredPins == undeclared && len(b.design.Nets) == 0 {
			return l.Failf("the file has no nets: it is cut short, or it needs the line \"NumNets : 0\"")
		}
		_ = l.checkCount(declaredPins, pins, "pins")
	}
	if err := l.checkCount(declaredNets, len(b.design.Nets), "nets"); err != nil {
		return err
	}
	// With every net whole and present, a wrong total is only a slip.
	if declaredPins != undeclared && declaredPins != pins {
		b.Notef("%s declares %d pins but has %d", l.Name(), declaredPins, pins)
	}
	nameTheUnnamed(b.design.Nets, namedOn)
	return nil
}

func (b *reader) readNet(l *lines, namedOn map[string]int) (net netlist.Net) {
	value, ok := valueOf(l.Scanner, "NetDegree")
	if !ok {
		_ = l.Failf("found %s where a net should start: write \"NetDegree : <pins>\", or correct the degree of the net above", textio.Quote(l.Text()))
		return net
	}
	w, start := words(bytes.Fields(value)), l.Line()
	degree := l.count(w.take(), "NetDegree", circuit.MaxNetPins)
	net.Name = string(w.take())
	if net.Name != "" {
		if earlier, twice := namedOn[net.Name]; twice {
			_ = l.Failf("net %q is also on line %d: give each net a name of its own", net.Name, earlier)
		}
		namedOn[net.Name] = start
	}
	l.ignoreRest(w, b.ReadOptions)
	for len(net.Pins) < degree && l.Err() == nil {
		more := l.Next()
		if _, nextNet := valueOf(l.Scanner, "NetDegree"); !more || nextNet {
			_ = l.Failf("the net on line %d declares %d pins but has %d: add the rest, or correct its NetDegree", start, degree, len(net.Pins))
			break
		}
		net.Pins = append(net.Pins, b.readPin(l))
	}
	return net
}

// cellNamed returns a cell's index, or records that there is no such cell.
func (b *reader) cellNamed(l *lines, name []byte) int {
	i, known := b.index[string(name)]
	if !known {
		_ = l.Failf("cell %s is not in %s: add it there, or correct its name", textio.Quote(name), b.cellFile)
	}
	return i
}

// readPin reads "cell [direction] [: x y]".
func (b *reader) readPin(l *lines) netlist.Pin {
	i := b.cellNamed(l, l.Field(0))
	if l.Err() != nil {
		return netlist.Pin{}
	}
	w := l.afterName()
	if !w.skip("I", "O", "B") && w.startsWithLetter() && len(w) != 2 {
		w.take()
	}
	if len(w) == 0 {
		return netlist.Pin{Cell: i}
	}
	var absolute, percent geometry.Point
	absolute.X, percent.X = readOffset(l, w.take(), "the x offset")
	absolute.Y, percent.Y = readOffset(l, w.take(), "the y offset")
	l.ignoreRest(w, b.ReadOptions)
	turn, size := b.cells[i].orientation.Turn, b.design.Cells[i].Size
	percent = turn(percent)
	return netlist.Pin{Cell: i, Offset: turn(absolute).Add(geometry.Point{X: percent.X * size.X / 100, Y: percent.Y * size.Y / 100})}
}

// maxPercent keeps an offset within the limit of other lengths, or nearly.
const maxPercent = 10_000

func readOffset(l *lines, word []byte, what string) (absolute, percent float64) {
	number, isPercent := bytes.CutPrefix(word, []byte("%"))
	value := l.check(netlist.ParseCoordinate(number, what))
	if !isPercent {
		return value, 0
	}
	if math.Abs(value) > maxPercent {
		_ = l.Failf("%s is %s: the edges of a cell are at %%-50 and %%50", what, textio.Quote(word))
	}
	return 0, value
}

// nameTheUnnamed follows the format's description: the 27th net is NET27, with
// letters added if another net has that name.
func nameTheUnnamed(nets []netlist.Net, named map[string]int) {
	for i := range nets {
		if net := &nets[i]; net.Name == "" {
			for net.Name = "NET" + strconv.Itoa(i+1); named[net.Name] != 0; {
				net.Name += "a"
			}
		}
	}
}
