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
	declaredAt int
	nets       List[circuit.Net]
	store      Store
}

// ReadNetCount reads the current line, "num net N".
func ReadNetCount(s *textio.Scanner) int {
	if !s.Is(0, "num", "net") || s.Len() != 3 {
		Unexpected(s, "num net COUNT")
	}
	return s.Int(2, "the number of nets", 0, circuit.MaxNets)
}

// ReadNets reads the nets that the current line announces, and moves to the
// line after them. layered reports whether nets had widths and pins layers. It
// leaves any error in s.
func ReadNets(s *textio.Scanner, syntax NetSyntax) (nets []circuit.Net, layered bool) {
	r := netReader{s: s, NetSyntax: syntax, declaredAt: s.Line()}
	r.nets.Declared = ReadNetCount(s)
	if s.Next() && s.Len() == 3 {
		r.Layers = 0
	}
	r.nets.Fields, r.nets.Parse = r.pinFields()+1, r.parsePlainNet
	for len(r.nets.Items) < r.nets.Declared && s.Err() == nil {
		r.readNet()
		r.nets.AddPlain(s)
		s.Next()
	}
	if s.Len() > 1 {
		r.failBeyondCount()
	}
	RequireDistinctNames(s, r.nets.Items, r.nets.Lines)
	return r.nets.Items, r.Layers > 0
}

// pinFields is the number of fields of a pin. A net's first line has one more.
func (n *NetSyntax) pinFields() int { return 2 + min(n.Layers, 1) }

func (n *NetSyntax) isOnGrid(x, y int) bool {
	return x >= n.Low.X && x <= n.High.X && y >= n.Low.Y && y <= n.High.Y
}

func (n *NetSyntax) hasLayer(layer int) bool { return layer >= 1 && layer <= max(n.Layers, 1) }

func (n *NetSyntax) pin(x, y, layer int) circuit.Pin {
	return circuit.Pin{At: geometry.Point{X: float64(x) + n.Offset, Y: float64(y) + n.Offset}, Layer: layer}
}

// parsePlainNet is readNet for a net that needs no message.
func (n *NetSyntax) parsePlainNet(text *textio.Plain, store *Store) (net circuit.Net, line int, ok bool) {
	var head [3]int // the id, the number of pins and the width
	name, fields := text.Name(), n.pinFields()
	line = text.Lines
	if len(name) == 0 || !text.Ints(head[:fields]) || uint(head[1]) > circuit.MaxNetPins || uint(head[2]) > circuit.MaxCapacity {
		return net, line, false
	}
	for range head[1] {
		place := [...]int{0, 0, 1}
		if !text.Ints(place[:fields]) || !n.isOnGrid(place[0], place[1]) || !n.hasLayer(place[2]) {
			store.TakePins()
			return net, line, false
		}
		store.AddPin(n.pin(place[0], place[1], place[2]))
	}
	return circuit.Net{Name: store.Name(name), ID: head[0], Width: head[2], Pins: store.TakePins()}, line, true
}

func (r *netReader) readNet() {
	s := r.s
	if s.Len() != r.pinFields()+1 {
		r.failAtNet()
		return
	}
	line := s.Line()
	net := circuit.Net{Name: r.store.Name(s.Field(0)), ID: s.Int(1, "the net's id", math.MinInt32, math.MaxInt32)}
	count := s.Int(2, "the number of pins", 0, circuit.MaxNetPins)
	if r.Layers > 0 {
		net.Width = s.Int(3, "the net's width", 0, circuit.MaxCapacity)
	}
	for found := range count {
		if !s.Next() || s.Len() != r.pinFields() {
			_ = s.Failf("net %q declares %s on line %d, but %s after %d: %s", net.Name, textio.Count(count, "pin"), line, r.whatFollows(), found, r.pinAdvice())
			return
		}
		r.readPin()
	}
	net.Pins = r.store.TakePins()
	r.nets.Add(net, line)
}

func (r *netReader) readPin() {
	place := [...]int{0, 0, 1}
	for i := range r.pinFields() {
		n, ok := textio.ParseInt(r.s.Field(i))
		if !ok {
			_ = r.s.Failf("the pin %s is not in whole numbers: %s", textio.Quote(r.s.Text()), r.pinAdvice())
		}
		place[i] = n
	}
	switch x, y, layer := place[0], place[1], place[2]; {
	case !r.isOnGrid(x, y):
		_ = r.s.Failf("the pin at (%d, %d) is outside the grid: x runs from %d to %d, and y from %d to %d", x, y, r.Low.X, r.High.X, r.Low.Y, r.High.Y)
	case !r.hasLayer(layer):
		_ = r.s.Failf("the pin at (%d, %d) is on layer %d: the layers are 1 to %d", x, y, layer, r.Layers)
	default:
		r.store.AddPin(r.pin(x, y, layer))
	}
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
	_ = r.s.Failf("line %d declares %s, but %s after %d: %s", r.declaredAt, textio.Count(r.nets.Declared, "net"), r.whatFollows(), len(r.nets.Items), advice)
}

func (r *netReader) failBeyondCount() {
	if !r.failAtSurplusPin() && r.s.Len() == r.pinFields()+1 {
		_ = r.s.Failf("line %d declares %s, but %s after that: correct the count", r.declaredAt, textio.Count(r.nets.Declared, "net"), r.whatFollows())
	}
}

// failAtSurplusPin fails if the line looks like a pin, and says whether it did.
func (r *netReader) failAtSurplusPin() bool {
	_, numeric := textio.ParseInt(r.s.Field(0))
	switch last := len(r.nets.Items) - 1; {
	case !numeric || r.s.Len() != r.pinFields():
		return false
	case r.s.FollowsComment():
		_ = r.s.Failf(`the pin %s belongs to no net, since the line above is a comment: remove its "#", or the pin`, textio.Quote(r.s.Text()))
	case last < 0:
		return false
	default:
		_ = r.s.Failf("net %q declares %s on line %d, but %s after that: correct the count", r.nets.Items[last].Name, textio.Count(len(r.nets.Items[last].Pins), "pin"), r.nets.Lines[last], r.whatFollows())
	}
	return true
}
