package report

import (
	"fmt"
	"slices"
	"strings"

	"lambdaroute/router"
)

// The titles of columns that compare the one before them with something else.
const changeTitle, oursTitle = "change", "ours"

// measure is a column of a table of summaries. A cell may refer to the first
// summary of its circuit.
type measure struct {
	Column
	cell func(s, first *Summary) Cell
}

// own returns a measure that needs no other summary.
func own(title, key string, cell func(s *Summary) Cell) measure {
	return measure{Column{title, key}, func(s, _ *Summary) Cell { return cell(s) }}
}

// length returns a measure of length and one of its change. A length is nil
// where it is not known.
func length(title, key string, of func(s *Summary) *float64) []measure {
	return []measure{
		own(title, key, func(s *Summary) Cell { return rounded(of(s)) }),
		{Column{changeTitle, key + "_change_percent"}, func(s, first *Summary) Cell {
			if s == first || first.Routed == nil || of(s) == nil || of(first) == nil {
				return Cell{}
			}
			return Change(*of(s), *of(first))
		}},
	}
}

// objective is [length] for the objective, without a change where vias do not compare.
func objective() []measure {
	measures := length("objective", "objective", func(s *Summary) *float64 { return &s.Objective })
	change := measures[1].cell
	measures[1].cell = func(s, first *Summary) Cell {
		if !s.comparesObjectiveWith(first) {
			return Cell{}
		}
		return change(s, first)
	}
	return measures
}

// rounded shows a length to at least four digits.
func rounded(x *float64) Cell {
	switch {
	case x == nil:
		return Cell{}
	case *x < 1000:
		return Length(*x)
	}
	return Float(*x, 0)
}

// Comparison returns the table of compare. Each group holds the summaries of
// one circuit, and changes are against its first.
func Comparison(groups [][]*Summary) *Table {
	summaries := slices.Concat(groups...)
	measures := length("Steiner", "steiner_length", func(s *Summary) *float64 { return (*float64)(&s.SteinerLength) })
	hasPins := slices.ContainsFunc(summaries, func(s *Summary) bool { return s.PinSteinerLength != nil })
	if hasPins {
		measures = append(measures, length("on pins", "pin_steiner_length", func(s *Summary) *float64 { return s.PinSteinerLength })...)
	}
	measures = append(measures, length("routed", "wirelength", func(s *Summary) *float64 { return &s.Wirelength })...)
	if hasPins {
		measures = append(measures, length("routed on pins", "pin_wirelength", func(s *Summary) *float64 { return s.PinWirelength })...)
	}
	measures = append(measures, objective()...)
	measures = append(measures,
		own("flexibility", "mean_flexibility", func(s *Summary) Cell { return Float(float64(s.MeanFlexibility), 2) }),
		own("pattern overflow", "pattern_overflow", patternOverflow),
		own("overflow", "total_overflow", func(s *Summary) Cell { return Int(s.TotalOverflow) }),
		own("demand", "total_demand", func(s *Summary) Cell { return Int(s.TotalDemand) }),
		own("peak use", "peak_use_percent", func(s *Summary) Cell { return Percent(100*s.PeakUse, 0) }),
		own("vias", "vias", func(s *Summary) Cell { return Int(s.Vias) }),
		own("seconds", "routing_seconds", func(s *Summary) Cell { return Float(s.Seconds-s.ReadSeconds, 2) }),
	)
	measures = append(measures, contestMeasures(summaries)...)
	if slices.ContainsFunc(summaries, func(s *Summary) bool { return s.MinCapacityScale != nil }) {
		measures = append(measures, own("min capacity", "min_capacity_scale", minCapacity))
	}
	measures = append(measures, own("use", "use_percent", func(s *Summary) Cell {
		return Percent(100*float64(s.TotalDemand)/float64(max(s.TotalCapacity, 1)), 1)
	}))
	t := tabulate(groups, measures)
	for _, s := range summaries {
		t.Remarks = append(t.Remarks, strings.Join(s.Warnings, "; "))
	}
	for _, group := range groups {
		if verdict := verdictOn(group); verdict != "" {
			t.Lead = append(t.Lead, group[0].Circuit+": "+verdict)
		}
		t.Notes = slices.Concat(t.Notes, comparisonNotes(group), stackNotes(group))
	}
	if slices.ContainsFunc(summaries, func(s *Summary) bool { return s.Lambda != summaries[0].Lambda }) {
		t.Notes = append(t.Notes, `"Demand" does not compare across λ, since a slanted wire counts on east and north sides. "Use", its share of the capacity, does.`)
	}
	if slices.ContainsFunc(summaries, func(s *Summary) bool { return s.PinSteinerLength != nil && !s.hasExactPins() }) {
		t.Notes = append(t.Notes, `"On pins" is the Steiner length on the true pin positions, and "routed on pins" adds the detours. The other lengths have pins at tile centres, which favours the axes.`)
	}
	return t
}

// tabulate gives each summary a row, and a note if it did not run to its end.
func tabulate(groups [][]*Summary, measures []measure) *Table {
	t := &Table{Columns: []Column{{"circuit", "circuit"}, {"λ", "lambda"}}}
	for _, m := range measures {
		t.Columns = append(t.Columns, m.Column)
	}
	for _, group := range groups {
		for _, s := range group {
			row := []Cell{Text(s.Circuit), Int(int(s.Lambda))}
			for _, m := range measures {
				if s.Routed != nil {
					row = append(row, m.cell(s, group[0]))
				}
			}
			t.Add(row...)
			if s.skipped {
				t.Notes = append(t.Notes, fmt.Sprintf("%s has no routing at λ = %d: %s.", s.Circuit, s.Lambda, s.Error))
			} else if s.Error != "" {
				t.Notes = append(t.Notes, fmt.Sprintf("%s failed at λ = %d: %s", s.Circuit, s.Lambda, s.Error))
			} else if s.outcome == router.TimedOut || s.outcome == router.Interrupted {
				t.Notes = append(t.Notes, fmt.Sprintf("%s was cut short at λ = %d (%v).", s.Circuit, s.Lambda, s.outcome))
			}
		}
	}
	return t
}

func patternOverflow(s *Summary) Cell {
	if stage := s.stage(router.StagePattern); stage != nil && stage.TotalOverflow != nil {
		return Int(*stage.TotalOverflow)
	}
	return Cell{}
}

func minCapacity(s *Summary) Cell {
	switch {
	case s.MinCapacityScale == nil:
		return Cell{}
	case *s.MinCapacityScale == 0:
		return Text("none")
	}
	return Float(*s.MinCapacityScale, 2)
}

// comparisonNotes points out where a larger λ loses, and where units differ.
func comparisonNotes(group []*Summary) (notes []string) {
	group = slices.DeleteFunc(slices.Clone(group), func(s *Summary) bool {
		return s.Routed == nil || s.outcome == router.TimedOut || s.outcome == router.Interrupted
	})
	crowded := false
	for _, s := range group {
		if loss := describeLoss(s, group); loss != "" {
			crowded = crowded || s.TotalOverflow > 0 || patternOverflow(s) != Int(0)
			notes = append(notes, fmt.Sprintf("%s: λ = %d %s.", s.Circuit, s.Lambda, loss))
		}
	}
	if len(notes) > 0 {
		if crowded && group[len(group)-1].Settings.Turn == "" { // Trees that fit at once do not lose for want of tracks.
			notes[len(notes)-1] += " Equal metal leaves each orientation fewer tracks as λ grows."
		}
		if crowded && group[0].Settings.Effort != router.EffortHigh.String() {
			notes[len(notes)-1] += " The search may fall short too: try --effort high."
		}
		if cost := group[0].Settings.ViaCost; cost > 0 {
			notes[len(notes)-1] += fmt.Sprintf(" At via cost %g, wire is also spent to save vias: --via-cost 0 compares length alone.", cost)
		}
	}
	if slices.ContainsFunc(group, func(s *Summary) bool { return s.DemandUnit != group[0].DemandUnit }) {
		notes = append(notes, group[0].Circuit+": demand and overflow are in the file's capacity units at λ = 2, and otherwise in wires.")
	}
	return notes
}

// describeLoss says how s does worse than a smaller λ whose trees are longer.
func describeLoss(s *Summary, group []*Summary) string {
	var best *Summary
	for _, other := range group {
		if other.Lambda < s.Lambda && other.TotalOverflow == 0 && (best == nil || other.Wirelength < best.Wirelength) {
			best = other
		}
	}
	switch {
	case best == nil:
		return ""
	case s.TotalOverflow > 0:
		return fmt.Sprintf("is left with overflow %v where λ = %d has none", Int(s.TotalOverflow), best.Lambda)
	case s.Wirelength > best.Wirelength && s.SteinerLength < best.SteinerLength:
		return fmt.Sprintf("needs %.2f%% more wire than λ = %d, though its trees are shorter", percentAbove(s.Wirelength, best.Wirelength), best.Lambda)
	}
	return ""
}
