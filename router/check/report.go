// Package check judges a routing and recounts its figures from scratch.
//
// It shares no counting code with the router, and is written to be compared
// with docs/model.md rule by rule rather than to be fast. An illegal routing
// is no error: the [Report] names its faults.
package check

import (
	"fmt"

	"lambdaroute/circuit"
)

// MaxFaults is the most faults that a Report lists. It counts them all.
const MaxFaults = 1000

// Report is the verdict on a routing. Overflow is not a fault.
type Report struct {
	// Faults has the first faults, and FaultCount counts all of them.
	Faults     []Fault
	FaultCount int

	// Wirelength is in the circuit's [circuit.Circuit.LengthUnit].
	Wirelength float64
	Vias       int
	// ContestLength is sides crossed plus vias. It is 0 unless λ is 2.
	ContestLength int
	// Demand and overflow are in capacity units on the circuit's own stack, and
	// in wires on a derived one.
	TotalDemand, TotalOverflow, MaxOverflow int
	// ReserveUsed is the part of the wires' demand that lies on reserved tracks.
	ReserveUsed int
	// BlockedCrossings counts each time that a wire crosses a blocked side, or a
	// via a blockage. Such a via is also one wire of overflow.
	BlockedCrossings int
	// LiquidWires counts the wires that lie legally against their layer.
	LiquidWires int
	// ExemptNets counts the nets that a contest solution leaves open, as the
	// contest allows for a net of over 1,000 pins.
	ExemptNets int
}

// Legal reports whether the routing has no fault.
func (r *Report) Legal() bool { return r.FaultCount == 0 }

func (r *Report) fault(net string, kind FaultKind, format string, args ...any) {
	if r.FaultCount++; r.FaultCount <= MaxFaults {
		r.Faults = append(r.Faults, Fault{Net: net, Kind: kind, Detail: fmt.Sprintf(format, args...)})
	}
}

// Fault is one breach of the rules.
type Fault struct {
	Net  string
	Kind FaultKind
	// Detail names the wire or pin at fault, in the circuit's coordinates, or
	// in tiles for a contest solution.
	Detail string
}

func (f Fault) String() string { return fmt.Sprintf("net %q: %v: %s", f.Net, f.Kind, f.Detail) }

// FaultKind says which rule is broken.
type FaultKind uint8

// The kinds of fault.
const (
	// Open is a pin that no wire reaches, or wires that fall into pieces.
	Open FaultKind = iota
	// UnknownNet is a route for a net that the circuit does not have.
	UnknownNet
	// RepeatedNet is a second route for a net.
	RepeatedNet
	// BadOrientation is a wire at no legal angle, or a contest segment that
	// does not change exactly one of column, row and layer.
	BadOrientation
	// WrongLayer is a wire on a layer that does not exist or does not take it.
	WrongLayer
	// OffCentre is a wire that misses the tile centres at λ = 2.
	OffCentre
	// OutsideDie is a wire that leaves the grid.
	OutsideDie
)

func (k FaultKind) String() string {
	names := [...]string{"open", "unknown net", "repeated net", "bad orientation", "wrong layer", "off centre", "outside the die"}
	if int(k) < len(names) {
		return names[k]
	}
	return fmt.Sprintf("FaultKind(%d)", uint8(k))
}

// matchNames returns, for each net of c, its place among the count names of a
// file, or -1. Names that fit no net, or fit one twice, are faults.
func (r *Report) matchNames(c *circuit.Circuit, count int, name func(int) string) ([]int, error) {
	nets, places := make(map[string]int, len(c.Nets)), make([]int, len(c.Nets))
	for i := range c.Nets {
		nets[c.Nets[i].Name], places[i] = i, -1
		if len(nets) <= i {
			return nil, fmt.Errorf("the circuit has two nets called %q, so routes cannot be matched by name: rename one", c.Nets[i].Name)
		}
	}
	for place := range count {
		switch net, known := nets[name(place)]; {
		case !known:
			r.fault(name(place), UnknownNet, "the circuit has no such net")
		case places[net] >= 0:
			r.fault(name(place), RepeatedNet, "it is listed again; only its first route counts")
		default:
			places[net] = place
		}
	}
	return places, nil
}
