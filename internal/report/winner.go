package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lambdaroute/router"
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

// verdictOn says which of one circuit's runs wins, by how much, and at what via costs. It ranks those
// whose objectives compare with the first's. Where there are none, it ranks all by wire.
func verdictOn(group []*Summary) string {
	runs := routedAmong(group)
	if len(runs) < 2 {
		return ""
	}
	if _, cutShort := part(runs, (*Summary).hasEnded); len(cutShort) > 0 {
		return "No λ is named the winner, since the search was cut short at " + lambdasOf(cutShort) + "."
	}
	alike, unlike := part(runs, runs[0].comparesObjectiveWith)
	switch {
	case len(unlike) == 0:
		return rank(runs, func(s *Summary) float64 { return s.Objective }, "")
	case len(alike) == 1:
		return rank(runs, func(s *Summary) float64 { return s.Wirelength }, " in wire")
	}
	return verdictOn(alike) + " That leaves out " + lambdasOf(unlike) + ", with other layers open."
}

// hasEnded reports whether a run's search went on for as long as it would.
func (s *Summary) hasEnded() bool { return s.outcome == router.Routed || s.outcome == router.Stalled }

func part(runs []*Summary, passes func(*Summary) bool) (passed, others []*Summary) {
	for _, s := range runs {
		if passes(s) {
			passed = append(passed, s)
		} else {
			others = append(others, s)
		}
	}
	return passed, others
}

// lambdasOf writes "λ = 3, 4 and 6".
func lambdasOf(runs []*Summary) string {
	text := fmt.Sprint("λ = ", int(runs[0].Lambda))
	for i, s := range runs[1:] {
		joint := ", "
		if i == len(runs)-2 {
			joint = " and "
		}
		text += fmt.Sprint(joint, int(s.Lambda))
	}
	return text
}

// rank gives the verdict by the model's objective, with a figure for its last part. A win by that figure is
// qualified so. The winner is set against the first run, or if it is the first, against the runner-up.
func rank(runs []*Summary, figure func(*Summary) float64, qualifier string) string {
	order := func(a, b *Summary) int { return cmp.Or(compareFaults(a, b), compareLengths(figure(a), figure(b))) }
	ranked := slices.SortedStableFunc(slices.Values(runs), order)
	winner, rival := ranked[0], runs[0]
	if winner == rival {
		rival = ranked[1]
	}
	opening := fmt.Sprintf("λ = %d wins%s: it", winner.Lambda, qualifier)
	if tied, _ := part(ranked, func(s *Summary) bool { return order(s, winner) == 0 }); len(tied) > 1 {
		opening = fmt.Sprintf("%s tie%s: λ = %d", lambdasOf(tied), qualifier, winner.Lambda)
	} else if compareFaults(winner, rival) != 0 {
		opening = fmt.Sprintf("λ = %d wins by its overflow: it", winner.Lambda)
	}
	return fmt.Sprintf("%s needs %s, %s and %s.%s", opening, describeWire(winner, rival), describeVias(winner, rival),
		describeOverflows(winner, rival), describeBreakEven(winner, rival))
}

// compareFaults orders two runs by what ranks before their length.
func compareFaults(a, b *Summary) int {
	return cmp.Or(
		cmp.Compare(a.BlockedCrossings, b.BlockedCrossings),
		cmp.Compare(float64(a.TotalOverflow)/a.wireSize, float64(b.TotalOverflow)/b.wireSize),
	)
}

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
	case !s.comparesViasWith(rival) || compareFaults(s, rival) != 0 || wire == 0 && vias >= 0:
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
