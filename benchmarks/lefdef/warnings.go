package lefdef

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"lambdaroute/router/check"
)

// concern is a kind of input that bears on the result and is left aside.
type concern uint8

const (
	specialSignal concern = iota
	unknownRule
	mustJoinItem
	mustJoinPin
	subnet
	fill
	routeHalo
	pinOutsideDie
	buriedPin
	concerns
)

var concernTexts = [concerns]string{
	specialSignal: "special nets are not routed, also those that are not marked as power or ground",
	unknownRule:   "nets name a NONDEFAULTRULE that no file defines, and take one track like any other",
	mustJoinItem:  "MUSTJOIN items under NETS are left open",
	mustJoinPin:   "MUSTJOIN pins and ports of macros are left open",
	subnet:        "SUBNET and VPIN options are left aside, with their pins and wiring",
	fill:          "FILLS block nothing",
	routeHalo:     "a ROUTEHALO blocks nothing",
	pinOutsideDie: "pins lie outside the polygon of DIEAREA, where there are no tracks",
	buriedPin:     "pins can only be reached by vias through obstacles, which are not counted as overflow",
}

// finding counts cases, and keeps the first as an example.
type finding struct {
	count   int
	example string
}

type findings [concerns]finding

func (f *finding) add(example string) {
	if f.count == 0 {
		f.example = strings.Clone(example)
	}
	f.count++
}

func (f finding) String() string { return fmt.Sprintf("(%d, such as %s)", f.count, f.example) }

func (b *builder) warnf(format string, args ...any) {
	b.circuit.Warnings = append(b.circuit.Warnings, fmt.Sprintf(format, args...))
}

func (b *builder) warnOfFindings() {
	for kind, found := range b.found {
		if found.count > 0 {
			b.warnf("%s %v", concernTexts[kind], found)
		}
	}
}

// findOpenJoins finds the pins that a macro wants joined to a net's, and that
// the net does not list.
func (d *Design) findOpenJoins() {
	for _, n := range d.nets {
		var listed map[terminal]bool
		for _, t := range n.terminals {
			if t.pin.mustJoinPorts {
				d.leftAside[mustJoinPin].add(t.String())
			}
			if listed == nil && len(t.pin.mustJoin) > 0 {
				listed = map[terminal]bool{}
				for _, own := range n.terminals {
					listed[own] = true
				}
			}
			for _, p := range t.pin.mustJoin {
				if other := (terminal{t.component, p}); !listed[other] {
					listed[other] = true
					d.leftAside[mustJoinPin].add(other.String())
				}
			}
		}
	}
}

// findCoincidentPins warns of I/O pins of several nets that overlap, as they do
// when a flow has not placed them yet.
func (b *builder) findCoincidentPins(ctx context.Context) error {
	// Equal boxes are merged first: all pins may lie on one spot.
	var boxes, metal []check.Box
	nets := map[check.Box][]int{}
	for i, n := range b.nets {
		for _, t := range n.terminals {
			if t.component != nil {
				continue
			}
			metal = b.appendMetal(metal[:0], t)
			for _, box := range metal {
				switch known := nets[box]; {
				case known == nil:
					boxes, nets[box] = append(boxes, box), []int{i}
				case known[len(known)-1] != i:
					nets[box] = append(known, i)
				}
			}
		}
	}
	shared := make([]bool, len(boxes))
	for i, j := range touching(ctx, boxes) {
		if area(clip(boxes[i].Rect, boxes[j].Rect)) > 0 && !slices.Equal(nets[boxes[i]], nets[boxes[j]]) {
			shared[i], shared[j] = true, true
		}
	}
	var shorted []int
	var first check.Box
	for i, box := range slices.Backward(boxes) {
		if shared[i] || len(nets[box]) > 1 {
			shorted, first = append(shorted, nets[box]...), box
		}
	}
	if len(shorted) > 0 {
		slices.Sort(shorted)
		b.warnf("I/O pins of %d different nets coincide, such as that of net %s at (%.10g, %.10g) on %s: place them apart",
			len(slices.Compact(shorted)), b.nets[nets[first][0]].name, first.Min.X, first.Min.Y, b.stack[first.Layer-1].name)
	}
	return nil
}
