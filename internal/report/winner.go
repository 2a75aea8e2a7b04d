package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// openLayers returns the numbers of the layers that take wires.
func (s *Summary) openLayers() (open []int) {
	for _, l := range s.Layers {
		if len(l.Degrees) > 0 {
			open = append(open, l.Layer)
		}
	}
	return open
}

// comparesViasWith reports whether two runs have the same layers open. Otherwise one may save
// vias only because its stack is lower, or lets wires onto the pins' layer.
func (s *Summary) comparesViasWith(other *Summary) bool {
	return slices.Equal(s.openLayers(), other.openLayers())
}

// comparesObjectiveWith reports whether the change in objective between two runs is due to their λ.
func (s *Summary) comparesObjectiveWith(other *Summary) bool {
	return s.Settings.ViaCost == 0 || s.comparesViasWith(other)
}

// WarnOfUnlikeStacks adds a warning to each run of one circuit whose vias do not compare with the first's.
func WarnOfUnlikeStacks(group []*Summary) {
	routed := routedAmong(group)
	for _, s := range routed {
		if first := routed[0]; !s.comparesViasWith(first) {
			s.Warnings = append(s.Warnings, unlikeStacks(s, first))
		}
	}
}

func unlikeStacks(s, first *Summary) string {
	what := "their vias do not compare"
	if s.Settings.ViaCost > 0 {
		what = "their vias and objectives do not compare"
	}
	if len(s.openLayers()) == len(first.openLayers()) {
		return fmt.Sprintf("λ = %d has other layers open than λ = %d, so %s", s.Lambda, first.Lambda, what)
	}
	return fmt.Sprintf("λ = %d has %d open layers and λ = %d has %d, so %s", s.Lambda, len(s.openLayers()), first.Lambda, len(first.openLayers()), what)
}

func routedAmong(group []*Summary) []*Summary {
	return slices.DeleteFunc(slices.Clone(group), func(s *Summary) bool { return s.Routed == nil })
}

// verdictOn says which of one circuit's runs wins, by how much, and at what via costs. It ranks them by
// the objective, with wire alone for its last part unless all their vias compare.
func verdictOn(group []*Summary) string {
	runs := routedAmong(group)
	if len(runs) < 2 {
		return ""
	}
	first := runs[0]
	byWire := slices.ContainsFunc(runs, func(s *Summary) bool { return !s.comparesObjectiveWith(first) })
	order := func(a, b *Summary) int {
		last := compareLengths(a.Objective, b.Objective)
		if byWire {
			last = compareLengths(a.Wirelength, b.Wirelength)
		}
		return cmp.Or(a.BlockedCrossings-b.BlockedCrossings, cmp.Compare(a.overflowInWires(), b.overflowInWires()), last)
	}
	slices.SortStableFunc(runs, order)
	winner, rival := runs[0], first
	if winner == first {
		rival = runs[1]
	}
	outcome := fmt.Sprintf("λ = %d wins", winner.Lambda)
	switch {
	case order(winner, runs[1]) == 0:
		outcome = fmt.Sprintf("λ = %d ties with λ = %d", winner.Lambda, runs[1].Lambda)
	case byWire && winner.TotalOverflow+runs[1].TotalOverflow == 0:
		outcome += " in wire"
	}
	return fmt.Sprintf("%s: it needs %s, %s and %s.%s", outcome, describeWire(winner, rival), describeVias(winner, rival),
		describeOverflows(winner, rival), describeBreakEven(winner, rival))
}

// overflowInWires returns about how many wires the overflow is, in any unit of demand.
func (s *Summary) overflowInWires() float64 { return float64(s.TotalOverflow) / s.wireSize }

// compareLengths takes two that differ by rounding error for equal.
func compareLengths(a, b float64) int {
	const rounding = 1e-9
	if math.Abs(a-b) <= rounding*max(a, b) {
		return 0
	}
	return cmp.Compare(a, b)
}

func describeWire(s, rival *Summary) string {
	switch compareLengths(s.Wirelength, rival.Wirelength) {
	case 0:
		return fmt.Sprintf("as much wire as λ = %d", rival.Lambda)
	case -1:
		return fmt.Sprintf("%s less wire than λ = %d", difference(s.Wirelength, rival.Wirelength), rival.Lambda)
	}
	return fmt.Sprintf("%s more wire than λ = %d", difference(s.Wirelength, rival.Wirelength), rival.Lambda)
}

func describeVias(s, rival *Summary) string {
	switch {
	case s.Vias == rival.Vias:
		return "with the same vias"
	case !s.comparesViasWith(rival):
		return "with vias that do not compare"
	case s.Vias < rival.Vias:
		return fmt.Sprintf("with %v fewer %s", Int(rival.Vias-s.Vias), viaNoun(rival.Vias-s.Vias))
	}
	return fmt.Sprintf("with %v more %s", Int(s.Vias-rival.Vias), viaNoun(s.Vias-rival.Vias))
}

func viaNoun(count int) string {
	if count == 1 {
		return "via"
	}
	return "vias"
}

// difference returns how far a length is from another, in percent of that, to a decimal or two.
func difference(length, other float64) string {
	percent, decimals := math.Abs(percentAbove(length, other)), 1
	if percent < 1 {
		decimals = 2
	}
	return Percent(percent, decimals).String()
}

func describeOverflows(s, rival *Summary) string {
	switch {
	case s.BlockedCrossings != rival.BlockedCrossings:
		return fmt.Sprintf("%s against %v", Count(s.BlockedCrossings, "blocked crossing"), Int(rival.BlockedCrossings))
	case s.TotalOverflow+rival.TotalOverflow == 0:
		return "no overflow"
	}
	return fmt.Sprintf("an overflow of %v against %v", Int(s.TotalOverflow), Int(rival.TotalOverflow))
}

// describeBreakEven says at which via costs a winner's routing, as it is, stays ahead of a rival's.
func describeBreakEven(s, rival *Summary) string {
	wire, vias := compareLengths(s.Wirelength, rival.Wirelength), cmp.Compare(s.Vias, rival.Vias)
	switch {
	case !s.comparesViasWith(rival) || s.overflowInWires() != rival.overflowInWires() || s.BlockedCrossings != rival.BlockedCrossings || wire == 0 && vias >= 0:
		return ""
	case wire <= 0 && vias <= 0:
		return " The two routings keep that order at any via cost."
	}
	length := (rival.Wirelength - s.Wirelength) / float64(s.Vias-rival.Vias)
	cost := fmt.Sprintf("%.3g tiles", length/s.tileLength)
	if s.LengthUnit == "microns" {
		cost += fmt.Sprintf(" (%.3g microns)", length)
	}
	if wire < 0 {
		return " The two routings keep that order up to a via cost of " + cost + "."
	}
	return " The two routings keep that order down to a via cost of " + cost + "."
}
