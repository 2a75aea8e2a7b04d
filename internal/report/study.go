package report

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"

	"lambdaroute/router/study"
)

// FlexibilityStudy is one circuit's part in `router study flexibility`.
type FlexibilityStudy struct {
	Circuit       string
	Columns, Rows int
	study.FlexibilityResult
}

// FlexibilityTable has the columns of the paper's Table II: a row for each
// circuit, their total and mean, and the paper's mean, for Z and then L patterns.
func FlexibilityTable(studies []FlexibilityStudy, threshold int) *Table {
	t := &Table{
		Columns: []Column{
			{"Circuit", "circuit"}, {"Grid", "grid"}, {"Pattern", "pattern"}, {"Nets", "nets"}, {"Length", "length"},
			{"Overflow flex", "flexible_overflow"}, {"inflex", "inflexible_overflow"},
			{"Demand flex", "flexible_demand"}, {"inflex", "inflexible_demand"},
			{"Less overflow", "overflow_improvement_percent"}, {"Less demand", "demand_improvement_percent"},
		},
		Notes: []string{fmt.Sprintf("Threshold t = %d. Improvement is (inflex − flex) / inflex; the mean leaves out circuits where inflex is 0.", threshold)},
	}
	for _, s := range studies {
		if s.Nets == 0 {
			t.Notes = append(t.Notes, fmt.Sprintf("%s on %dx%d has no net of four terminals with a movable edge: a finer grid may give it some.", s.Circuit, s.Columns, s.Rows))
		}
	}
	// The paper's means are from section IV-B, on its own placements.
	addPattern(t, studies, "Z", func(s FlexibilityStudy) study.Comparison { return s.Z }, 20.17, 4.49)
	addPattern(t, studies, "L", func(s FlexibilityStudy) study.Comparison { return s.L }, 18.95, 4.34)
	return t
}

func addPattern(t *Table, studies []FlexibilityStudy, pattern string, pick func(FlexibilityStudy) study.Comparison, paperOverflow, paperDemand float64) {
	addRow := func(name, grid string, nets, length int, c study.Comparison) (overflow, demand float64) {
		overflow, demand = percentLess(c.Flexible.Overflow, c.Inflexible.Overflow), percentLess(c.Flexible.Demand, c.Inflexible.Demand)
		t.Add(Text(name), Text(grid), Text(pattern), Int(nets), Int(length), Int(c.Flexible.Overflow), Int(c.Inflexible.Overflow),
			Int(c.Flexible.Demand), Int(c.Inflexible.Demand), Percent(overflow, 2), Percent(demand, 2))
		return overflow, demand
	}
	addMean := func(name string, overflow, demand float64) {
		t.Add(Text(name), Cell{}, Text(pattern), Cell{}, Cell{}, Cell{}, Cell{}, Cell{}, Cell{}, Percent(overflow, 2), Percent(demand, 2))
	}
	var nets, length int
	var total study.Comparison
	var overflows, demands []float64
	for _, s := range studies {
		c := pick(s)
		overflow, demand := addRow(s.Circuit, fmt.Sprintf("%dx%d", s.Columns, s.Rows), s.Nets, s.Length, c)
		overflows, demands = append(overflows, overflow), append(demands, demand)
		nets, length = nets+s.Nets, length+s.Length
		total = study.Comparison{Flexible: sumCongestion(total.Flexible, c.Flexible), Inflexible: sumCongestion(total.Inflexible, c.Inflexible)}
	}
	if len(studies) > 1 {
		addRow("total", "", nets, length, total)
		addMean("mean", meanOfKnown(overflows), meanOfKnown(demands))
	}
	addMean("paper", paperOverflow, paperDemand)
}

// meanOfKnown passes over NaN, and is NaN if nothing else is there.
func meanOfKnown(values []float64) float64 {
	sum, known := 0.0, slices.DeleteFunc(values, math.IsNaN)
	for _, x := range known {
		sum += x
	}
	return sum / float64(len(known))
}

func sumCongestion(a, b study.Congestion) study.Congestion {
	return study.Congestion{Overflow: a.Overflow + b.Overflow, Demand: a.Demand + b.Demand}
}

// percentLess returns by how much x is below base, or NaN if base is 0.
func percentLess(x, base int) float64 {
	if base == 0 {
		return math.NaN()
	}
	return 100 * float64(base-x) / float64(base)
}

// OrderingStudy is one circuit's part in `router study ordering`.
type OrderingStudy struct {
	Circuit string
	study.OrderingResult
}

// WriteOrdering writes the runs summed over the circuits, and each circuit's
// accuracy. JSON has each circuit's runs too; CSV is one table of those alone.
func WriteOrdering(w io.Writer, studies []OrderingStudy, format Format) error {
	runs := &Table{Columns: append([]Column{{"Circuit", "circuit"}}, orderingColumns()...)}
	for _, s := range studies {
		for _, row := range orderingRows(s.Runs) {
			runs.Add(append([]Cell{Text(s.Circuit)}, row...)...)
		}
	}
	totals := &Table{Columns: orderingColumns(), Rows: orderingRows(sumRuns(studies))}
	totals.Notes = []string{fmt.Sprintf("Summed over %s. The change is against order input with estimate none.", Count(len(studies), "circuit"))}
	switch format {
	case CSV:
		return runs.Write(w, format)
	case JSON:
		return WriteJSON(w, struct {
			Totals   tableJSON `json:"totals"`
			Runs     tableJSON `json:"runs"`
			Accuracy tableJSON `json:"accuracy"`
		}{tableJSON{totals}, tableJSON{runs}, tableJSON{accuracyTable(studies)}})
	}
	if err := totals.Write(w, format); err != nil {
		return err
	}
	if _, err := fmt.Fprintln(w); err != nil {
		return err
	}
	return accuracyTable(studies).Write(w, format)
}

// tableJSON lets a table be part of a larger object.
type tableJSON struct{ table *Table }

func (t tableJSON) MarshalJSON() ([]byte, error) {
	var b bytes.Buffer
	err := t.table.Write(&b, JSON)
	return b.Bytes(), err
}

func orderingColumns() []Column {
	return []Column{
		{"Order", "order"}, {"Estimate", "estimate"}, {"Pattern overflow", "pattern_overflow"}, {"Change", "pattern_overflow_change_percent"},
		{"Final overflow", "total_overflow"}, {"Wirelength", "wirelength"}, {"Seconds", "seconds"},
	}
}

func orderingRows(runs []study.Run) [][]Cell {
	return each(runs, func(r study.Run) []Cell {
		baseline := runs[slices.IndexFunc(runs, study.Run.IsBaseline)]
		return []Cell{
			Text(r.Order.String()), Text(r.Estimator.String()),
			Int(r.PatternOverflow), Change(float64(r.PatternOverflow), float64(baseline.PatternOverflow)),
			Int(r.TotalOverflow), Length(r.Wirelength), Float(r.Duration.Seconds(), 2),
		}
	})
}

func sumRuns(studies []OrderingStudy) (sums []study.Run) {
	for _, s := range studies {
		if sums == nil {
			sums = slices.Clone(s.Runs)
			continue
		}
		for i, r := range s.Runs {
			sums[i].PatternOverflow += r.PatternOverflow
			sums[i].TotalOverflow += r.TotalOverflow
			sums[i].Wirelength += r.Wirelength
			sums[i].Duration += r.Duration
		}
	}
	return sums
}

func accuracyTable(studies []OrderingStudy) *Table {
	return &Table{
		Columns: []Column{
			{"Circuit", "circuit"}, {"Correlation: polygon", "polygon_correlation"}, {"RUDY", "box_correlation"},
			{"Mean error: polygon", "polygon_mean_error"}, {"RUDY", "box_mean_error"},
		},
		Rows: each(studies, func(s OrderingStudy) []Cell {
			return []Cell{
				Text(s.Circuit), Float(s.Polygon.Correlation, 4), Float(s.Box.Correlation, 4),
				Float(s.Polygon.MeanError, 3), Float(s.Box.MeanError, 3),
			}
		}),
		Notes: []string{"Each estimate is held against the demand routed with order input and estimate none. Errors are in wires."},
	}
}
