package study

import (
	"context"
	"fmt"
	"math"

	"lambdaroute/circuit"
	"lambdaroute/patternroute"
	"lambdaroute/router"
	"lambdaroute/steiner"
)

// A side costs its overflow, and then its demand to settle ties. Both are
// capped so that the sum fits the pattern router's 32 bits.
const (
	overflowCost = 1 << 18
	costCap      = 1<<12 - 1
)

// FlexibilityResult is one circuit's row of Table II in Bozorgzadeh, Kastner and
// Sarrafzadeh, "Creating and Exploiting Flexibility in Rectilinear Steiner Trees".
type FlexibilityResult struct {
	// Nets counts the considered nets: four terminals and one movable edge.
	Nets int
	// Length is theirs in tile sides, which is the same for either tree.
	Length int
	// Z and L are the results with each set of patterns.
	Z, L Comparison
}

// Comparison holds the two trees of each considered net against each other.
type Comparison struct{ Flexible, Inflexible Congestion }

// Congestion is what the considered nets meet, in wires, summed over every side
// that each crosses once all nets are routed.
type Congestion struct {
	// Overflow sums max(0, demand − capacity − threshold).
	Overflow int
	Demand   int
}

// Flexibility routes all nets but the considered ones as o says, which must be
// at λ = 2. On that routing it then lays the considered nets one by one, each
// edge by its cheapest pattern: as inflexible trees, and afresh as flexible ones.
// The threshold is the paper's t.
func Flexibility(ctx context.Context, c *circuit.Circuit, o router.Options, threshold int) (FlexibilityResult, error) {
	if lambda := o.Architecture.Lambda; lambda != 0 && lambda != rectilinear {
		return FlexibilityResult{}, fmt.Errorf("lambda is %d: the flexibility study is of rectilinear trees, so use 2", lambda)
	}
	if threshold < 0 {
		return FlexibilityResult{}, fmt.Errorf("threshold is %d: use 0 or more", threshold)
	}
	if err := c.Validate(); err != nil {
		return FlexibilityResult{}, err
	}
	nets, rest, err := setAside(ctx, c)
	if err != nil {
		return FlexibilityResult{}, err
	}
	routed, err := route(ctx, rest, o)
	if err != nil {
		return FlexibilityResult{}, err
	}
	result := FlexibilityResult{Nets: len(nets)}
	var flexible, inflexible []steiner.Tree
	for _, net := range nets {
		flexible, inflexible = append(flexible, net.flexible), append(inflexible, net.inflexible)
		result.Length += int(net.flexible.Length)
	}
	others := newLoad(routed.Map)
	compare := func(shapes patternroute.Shapes) Comparison {
		return Comparison{others.lay(flexible, shapes, threshold), others.lay(inflexible, shapes, threshold)}
	}
	result.Z, result.L = compare(patternroute.Shapes{}), compare(patternroute.Shapes{OnlyL: true})
	return result, nil
}

// lay routes the trees on a copy of the load.
func (l load) lay(trees []steiner.Tree, shapes patternroute.Shapes, threshold int) Congestion {
	wires, costs := make([]int, len(l.wires)), make([]int32, len(l.wires))
	for slot, load := range l.wires {
		wires[slot] = int(math.Ceil(load))
	}
	price := func(slot int) {
		overflow := max(0, wires[slot]+1-l.tracks[slot]-threshold)
		costs[slot] = int32(min(overflow, costCap)*overflowCost + min(wires[slot], costCap))
	}
	for slot := range costs {
		price(slot)
	}
	patterns := patternroute.NewRouter(l.planar, shapes)
	var crossed []int32
	for _, tree := range trees {
		start := len(crossed)
		for _, e := range tree.Edges {
			path, _ := patterns.Connect(nil, tree.Points[e.A], tree.Points[e.B], costs)
			for _, wire := range path {
				crossed = l.planar.AppendSlots(crossed, wire)
			}
		}
		for _, slot := range crossed[start:] {
			wires[slot]++
			price(int(slot))
		}
	}
	var total Congestion
	for _, slot := range crossed {
		total.Overflow += max(0, wires[slot]-l.tracks[slot]-threshold)
		total.Demand += wires[slot]
	}
	return total
}
