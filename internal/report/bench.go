package report

import (
	"fmt"
	"slices"
	"strings"
)

// Bench returns the table of bench, with a row for each summary. The reference
// may be nil.
func Bench(summaries []*Summary, reference *Reference) *Table {
	measures := []measure{
		own("nets", "nets", func(s *Summary) Cell { return Int(s.Nets) }),
		own("wirelength", "wirelength", func(s *Summary) Cell { return rounded(&s.Wirelength) }),
		own("above Steiner", "above_steiner_percent", func(s *Summary) Cell { return Percent(float64(s.AboveSteiner), 2) }),
		own("vias", "vias", func(s *Summary) Cell { return Int(s.Vias) }),
		own("contest length", "contest_length", contestLength),
		own("overflow", "total_overflow", func(s *Summary) Cell { return Int(s.TotalOverflow) }),
		own("seconds", "seconds", func(s *Summary) Cell { return Float(s.Seconds, 2) }),
	}
	measures = append(measures, contestMeasures(summaries)...)
	if slices.ContainsFunc(summaries, func(s *Summary) bool { return s.Routed != nil && s.LowerBound != nil }) {
		measures = append(measures, own("lower bound", "lower_bound", func(s *Summary) Cell { return rounded(s.LowerBound) }), own("gap", "gap_percent", gap))
	}
	hasPeers := reference != nil && reference.hasPeers()
	if reference != nil && !hasPeers {
		measures = append(measures, reference.measures()...)
	}
	t := tabulate([][]*Summary{summaries}, measures)
	if hasPeers {
		reference.addPeers(t, summaries)
	}
	for _, s := range summaries {
		t.Notes = append(t.Notes, stackNotes([]*Summary{s})...)
		if s.Routed != nil && s.Bound != "" && s.LowerBound == nil {
			t.Notes = append(t.Notes, fmt.Sprintf("%s at λ = %d: %s.", s.Circuit, s.Lambda, s.Bound))
		}
	}
	t.Notes = append(t.Notes, totalTime(summaries)...)
	if reference != nil {
		t.Notes = append(t.Notes, reference.notes(summaries)...)
	}
	return t
}

func gap(s *Summary) Cell {
	if s.GapPercent == nil {
		return Cell{}
	}
	return Percent(*s.GapPercent, 3)
}

func contestLength(s *Summary) Cell {
	if s.ContestLength == nil {
		return Cell{}
	}
	return Int(*s.ContestLength)
}

func totalTime(summaries []*Summary) []string {
	count, total := 0, 0.0
	for _, s := range summaries {
		if s.Routed != nil {
			count, total = count+1, total+s.Seconds
		}
	}
	if count < 2 {
		return nil
	}
	return []string{fmt.Sprintf("Reading and routing took %.2f s in all, over %s.", total, Count(count, "run"))}
}

// measures sets each column of r beside ours, and our change against a length.
func (r *Reference) measures() (measures []measure) {
	for _, column := range r.columns {
		if column == "circuit" || column == "lambda" {
			continue
		}
		first := func(s *Summary) referenceRow {
			if rows := r.match(s); len(rows) > 0 {
				return rows[0]
			}
			return referenceRow{}
		}
		measures = append(measures, own(strings.ReplaceAll(column, "_", " "), "reference_"+column, func(s *Summary) Cell { return r.cell(first(s), column) }))
		if isLength(column) || column == "score" {
			measures = append(measures, own(oursTitle, "against_"+column+"_percent", func(s *Summary) Cell { return r.against(s, first(s), column) }))
		}
	}
	return measures
}

func isLength(column string) bool {
	return strings.HasPrefix(column, "best") || strings.HasSuffix(column, "length")
}

// against returns the change from a length or a score of the reference to ours.
func (r *Reference) against(s *Summary, row referenceRow, column string) Cell {
	theirs, ok := r.mark.parse(row.fields[column])
	switch {
	case !ok || s.Routed == nil:
	case column == "score":
		if s.Score != nil {
			return Change(s.Score.Total, theirs)
		}
	case column != "contest_length":
		return Change(s.Wirelength, theirs)
	case s.ContestLength != nil:
		return Change(float64(*s.ContestLength), theirs)
	}
	return Cell{}
}

// addPeers puts a row for each other router below that of each summary.
func (r *Reference) addPeers(t *Table, summaries []*Summary) {
	const nameColumns = 2
	figures, ours := slices.Clone(t.Columns[nameColumns:]), t.Rows
	t.Columns = slices.Insert(t.Columns, nameColumns, Column{"router", "router"})
	compared := []string{"wirelength", "contest_length"}
	if slices.Contains(r.columns, "score") {
		compared = append(compared, "score")
	}
	for _, column := range compared {
		t.Columns = append(t.Columns, Column{"our " + strings.ReplaceAll(column, "_", " "), "against_" + column + "_percent"})
	}
	t.Rows = nil
	for i, s := range summaries {
		t.Add(slices.Insert(ours[i], nameColumns, Text("lambdaroute"))...)
		for _, peer := range r.match(s) {
			row := []Cell{Text(s.Circuit), Int(int(s.Lambda)), Text(peer.fields["router"])}
			for _, figure := range figures {
				row = append(row, r.cell(peer, figure.Key))
			}
			for _, column := range compared {
				row = append(row, r.against(s, peer, column))
			}
			t.Add(row...)
		}
	}
}

func (r *Reference) notes(summaries []*Summary) (notes []string) {
	if r.TimeScale != 1 {
		notes = append(notes, fmt.Sprintf("The reference's seconds are multiplied by %g.", r.TimeScale))
	}
	for _, s := range summaries {
		if s.Routed != nil && len(r.match(s)) == 0 {
			notes = append(notes, fmt.Sprintf("The reference has no row for %s at λ = %d.", s.Circuit, s.Lambda))
		}
	}
	return notes
}
