package gridfile

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// NetSyntax says how a file writes its nets.
type NetSyntax struct {
	// Low and High are the least and greatest coordinates of a pin.
	Low, High struct{ X, Y int }
	// Offset is added to both coordinates of every pin.
	Offset float64
	// Layers is 0 where nets never have a width, nor pins a layer. Otherwise
	// the first net shows whether they do.
	Layers int
}

const cutShort = "the file is cut short, or the count is wrong"

type netReader struct {
	s *textio.Scanner
	NetSyntax
	declared, declaredAt int
	nets                 []circuit.Net
	lines                []int32 // where each net starts
	store                Store
}

// ReadNets reads the nets that the current line, "num net N", announces, and
// moves to the line after them. layered reports whether nets had widths and
// pins layers. It leaves any error in s.
func ReadNets(s *textio.Scanner, syntax NetSyntax) (nets []circuit.Net, layered bool) {
	if !s.Is(0, "num", "net") || s.Len() != 3 {
		Unexpected(s, "num net COUNT")
	}
	r := netReader{s: s, NetSyntax: syntax, declaredAt: s.Line()}
	r.declared = s.Int(2, "the number of nets", 0, circuit.MaxNets)
	if s.Next() && s.Len() == 3 {
		r.Layers = 0
	}
	for len(r.nets) < r.declared && s.Err() == nil {
		r.readNet()
	}
	if s.Len() > 1 {
		r.failBeyondCount()
	}
	if s.Err() == nil {
		RequireDistinctNames(s, r.nets, r.lines)
	}
	return r.nets, r.Layers > 0
}

// pinFields is the number of fields of a pin. A net's first line has one more.
func (r *netReader) pinFields() int { return 2 + min(r.Layers, 1) }

func (r *netReader) readNet() {
	s := r.s
	if s.Len() != r.pinFields()+1 {
		r.failAtNet()
		return
	}
	if len(r.nets) == cap(r.nets) {
		r.nets, r.lines = Grow(r.nets, r.declared), Grow(r.lines, r.declared)
	}
	line := s.Line()
	net := circuit.Net{Name: r.store.Name(s.Field(0)), ID: s.Int(1, "the net's id", math.MinInt32, math.MaxInt32)}
	count := s.Int(2, "the number of pins", 0, circuit.MaxNetPins)
	if r.Layers > 0 {
		net.Width = s.Int(3, "the net's width", 0, circuit.MaxCapacity)
	}
	for found := range count {
		place := [...]int{0, 0, 1}
		if numbers := place[:r.pinFields()]; !s.NextInts(numbers) && !r.nextPinLine(numbers) {
			_ = s.Failf("net %q declares %s on line %d, but %s after %d: %s", net.Name, textio.Count(count, "pin"), line, r.whatFollows(), found, r.pinAdvice())
			return
		}
		r.addPin(place[0], place[1], place[2])
	}
	net.Pins = r.store.TakePins()
	r.nets, r.lines = append(r.nets, net), append(r.lines, int32(line))
	s.Next()
}

// nextPinLine reads a pin that has signs, comments or faults about it.
func (r *netReader) nextPinLine(numbers []int) bool {
	if !r.s.Next() || r.s.Len() != len(numbers) {
		return false
	}
	for i := range numbers {
		var ok bool
		if numbers[i], ok = textio.ParseInt(r.s.Field(i)); !ok {
			_ = r.s.Failf("the pin %s is not in whole numbers: %s", textio.Quote(r.s.Text()), r.pinAdvice())
			return false
		}
	}
	return true
}

func (r *netReader) addPin(x, y, layer int) {
	switch {
	case x < r.Low.X || x > r.High.X || y < r.Low.Y || y > r.High.Y:
		_ = r.s.Failf("the pin at (%d, %d) is outside the grid: x runs from %d to %d, and y from %d to %d", x, y, r.Low.X, r.High.X, r.Low.Y, r.High.Y)
	case layer < 1 || layer > max(r.Layers, 1):
		_ = r.s.Failf("the pin at (%d, %d) is on layer %d: the layers are 1 to %d", x, y, layer, r.Layers)
	}
	r.store.AddPin(circuit.Pin{At: geometry.Point{X: float64(x) + r.Offset, Y: float64(y) + r.Offset}, Layer: layer})
}

func (r *netReader) whatFollows() string {
	if r.s.Len() == 0 {
		return "the file ends"
	}
	return textio.Quote(r.s.Text()) + " follows"
}

func (r *netReader) pinAdvice() string {
	switch {
	case r.s.BreaksOff() && r.s.Len() < r.pinFields():
		return cutShort
	case r.Layers > 0:
		return `write each pin as "X Y LAYER", and check the count`
	}
	return `write each pin as "X Y", and check the count`
}

func (r *netReader) failAtNet() {
	advice := `start each net with "NAME ID PINS", and check the count`
	switch {
	case r.failAtSurplusPin():
		return
	case r.s.BreaksOff() && r.s.Len() <= r.pinFields():
		advice = cutShort
	case r.Layers > 0:
		advice = `start each net with "NAME ID PINS WIDTH", and check the count`
	}
	_ = r.s.Failf("line %d declares %s, but %s after %d: %s", r.declaredAt, textio.Count(r.declared, "net"), r.whatFollows(), len(r.nets), advice)
}

func (r *netReader) failBeyondCount() {
	if !r.failAtSurplusPin() && r.s.Len() == r.pinFields()+1 {
		_ = r.s.Failf("line %d declares %s, but %s after that: correct the count", r.declaredAt, textio.Count(r.declared, "net"), r.whatFollows())
	}
}

// failAtSurplusPin fails if the line looks like a pin, and says whether it did.
func (r *netReader) failAtSurplusPin() bool {
	_, numeric := textio.ParseInt(r.s.Field(0))
	switch last := len(r.nets) - 1; {
	case !numeric || r.s.Len() != r.pinFields():
		return false
	case r.s.FollowsComment():
		_ = r.s.Failf(`the pin %s belongs to no net, since the line above is a comment: remove its "#", or the pin`, textio.Quote(r.s.Text()))
	case last < 0:
		return false
	default:
		_ = r.s.Failf("net %q declares %s on line %d, but %s after that: correct the count", r.nets[last].Name, textio.Count(len(r.nets[last].Pins), "pin"), r.lines[last], r.whatFollows())
	}
	return true
}
