package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

// WriteText writes the report of one run for a terminal.
func WriteText(w io.Writer, s *Summary) error {
	parts := []string{
		paragraphs([]string{s.Circuit + ": " + s.describeCircuit(), s.describeRun()}),
		s.stageTable().plain(),
		s.layerTable().plain(),
		plainFacts(s.facts()),
	}
	if findings := s.findings(); len(findings) > 0 {
		parts = append(parts, paragraphs(findings))
	}
	if len(s.HotSpots) > 0 {
		parts = append(parts, s.hotSpotTable().plain())
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

// fact is one line of the totals.
type fact struct{ Label, Value, Remark string }

// IsTrouble reports whether the page should draw the eye to f.
func (f fact) IsTrouble() bool {
	return f.Value != "0" && (f.Label == overflowLabel || f.Label == blockedLabel)
}

const overflowLabel, blockedLabel = "total overflow", "blocked crossings"

// Count writes n with its noun: "1 net", "2,000 nets".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Int(n).String() + " " + noun
}

// Length returns a cell with a length, with one decimal unless it is whole.
func Length(x float64) Cell {
	if math.Abs(x-math.Round(x)) < 1e-6 {
		return Float(x, 0)
	}
	return Float(x, 1)
}

func use(fraction float64) Cell { return Percent(100*fraction, 1) }

func (s *Summary) describeCircuit() string {
	text := fmt.Sprintf("%s, %d × %d tiles, %s", s.InputFormat, s.Columns, s.Rows, Count(s.Nets, "net"))
	if s.LocalNets > 0 && s.hasExactPins() {
		text += fmt.Sprintf(" (%v without wire)", Int(s.LocalNets))
	} else if s.LocalNets > 0 {
		text += fmt.Sprintf(" (%v within one tile)", Int(s.LocalNets))
	}
	if s.SinglePinNets > 0 {
		text += ", besides " + Count(s.SinglePinNets, "net") + " of one pin or none"
	}
	if s.PowerNets > 0 {
		text += ", " + Count(s.PowerNets, "power net") + " left out"
	}
	return text
}

func (s *Summary) describeRun() string {
	text := fmt.Sprintf("λ = %d on %s, %s", s.Lambda, Count(len(s.Layers), "layer"), s.describeSettings())
	if s.Settings.Turn != "" {
		text += ", --turn " + s.Settings.Turn
	}
	return text
}

func (s *Summary) describeSettings() string {
	text := s.Settings.Estimate + " estimate"
	if s.Outcome == checkedOutcome {
		text = "routes from a file"
	} else if s.Routed != nil {
		text = fmt.Sprintf("effort %s, via cost %.4g", s.Settings.Effort, s.Settings.ViaCost)
	}
	if scale := s.Settings.CapacityScale; scale != 0 && scale != 1 {
		text += fmt.Sprintf(", capacity scale %g", scale)
	}
	if s.hasExactPins() {
		text += ", exact pins"
	}
	if s.Settings.Liquid {
		text += ", liquid"
	}
	if s.Settings.Model == circuit.Crossings.String() {
		text += ", counting crossings"
	}
	return text
}

func titled(titles ...string) *Table {
	t := &Table{}
	for _, title := range titles {
		t.Columns = append(t.Columns, Column{Title: title, Key: strings.ReplaceAll(strings.ToLower(title), " ", "_")})
	}
	return t
}

func (s *Summary) stageTable() *Table {
	t := titled("stage", "seconds", "wirelength", "overflow")
	if s.Routed == nil {
		t.Columns = t.Columns[:2]
	}
	t.Add(Text("read"), Float(s.ReadSeconds, 3))
	for _, stage := range s.Stages {
		row := []Cell{Text(stage.Name), Float(stage.Seconds, 3)}
		if stage.Wirelength != nil {
			row = append(row, Length(*stage.Wirelength), Int(*stage.TotalOverflow))
		}
		t.Add(row...)
	}
	return t
}

func (s *Summary) layerTable() *Table {
	t := titled("layer", "orientation", "capacity", "demand", "use", "peak use", "max overflow", "total overflow")
	switch {
	case s.Routed == nil && s.Expected == nil:
		t.Columns = t.Columns[:3]
	case s.Routed == nil:
		t.Columns[3].Title = "estimate"
	}
	for _, l := range s.Layers {
		row := []Cell{Text(l.label()), Text(l.orientation()), Int(l.Capacity)}
		if capacity, e := float64(l.Capacity), l.Expected; s.Routed != nil {
			row = append(row, Int(l.Demand), use(float64(l.Demand)/capacity), use(l.PeakUse), Int(l.MaxOverflow), Int(l.TotalOverflow))
		} else if e != nil {
			row = append(row, Float(e.Demand, 1), use(e.Demand/capacity), use(e.PeakUse), Float(e.MaxOverflow, 1), Float(e.TotalOverflow, 1))
		}
		if len(l.Degrees) == 0 {
			row = row[:2] // A closed layer has no figures.
		}
		t.Add(row...)
	}
	return t
}

func (l *LayerSummary) label() string { return strings.TrimSpace(fmt.Sprint(l.Layer, " ", l.Name)) }

func (l *LayerSummary) orientation() string {
	if len(l.Degrees) == 0 {
		return "closed"
	}
	angles := make([]string, len(l.Degrees))
	for i, degrees := range l.Degrees {
		angles[i] = fmt.Sprintf("%.4g°", degrees)
	}
	return strings.Join(angles, ", ")
}

func (s *Summary) facts() []fact {
	const bound = "a proved lower bound"
	steiner := fact{"Steiner total", Length(float64(s.SteinerLength)).String(), s.LengthUnit + ", " + bound}
	if s.UnprovedNets > 0 {
		steiner.Remark = fmt.Sprintf("%s, of which %v is %s (not proved for %s)",
			s.LengthUnit, Length(s.ProvedLength), bound, Count(s.UnprovedNets, "net"))
	}
	if s.choosesPins {
		steiner.Remark = s.LengthUnit + ", on the places first chosen for the pins, which a route may better"
	}
	if s.hasUnevenSteps {
		steiner.Remark = s.LengthUnit + ", on tiles of the median size, and so no bound"
	}
	facts := []fact{steiner}
	if s.Routed != nil {
		facts = s.routedFacts(steiner)
	} else if e := s.Expected; e != nil {
		facts = append(facts,
			fact{"estimated wire", Length(e.Length).String(), s.LengthUnit},
			fact{"estimated demand", Float(e.Demand, 1).String(), s.describeDemand(e.Demand, e.PeakUse)},
			fact{"estimated overflow", Float(e.TotalOverflow, 1).String(), s.DemandUnit + ", before any net avoids another"})
	}
	if s.stage(router.StageFlexibility) != nil && s.MeanFlexibility.isKnown() {
		facts = append(facts, fact{"mean flexibility", Float(float64(s.MeanFlexibility), 2).String(), "tiles of polygon area per net"})
	}
	return append(facts, fact{"time", Float(s.Seconds, 2).String(), "seconds"})
}

func (s *Summary) routedFacts(steiner fact) []fact {
	vias, overflow := fact{"vias", Int(s.Vias).String(), ""}, fact{overflowLabel, Int(s.TotalOverflow).String(), ""}
	if s.Settings.Liquid {
		vias.Remark = fmt.Sprintf("after liquid routing saved %v", Int(s.ViasSaved))
	}
	if s.ViasSaved < 0 {
		vias.Remark = fmt.Sprintf("after liquid routing added %v, for less overflow or wire", Int(-s.ViasSaved))
	}
	if s.TotalOverflow > 0 {
		overflow.Remark = fmt.Sprintf("%s, at most %v on one side and layer", s.DemandUnit, Int(s.MaxOverflow))
	}
	relation := "above"
	if s.AboveSteiner <= -0.005 {
		relation = "below"
	}
	remark := fmt.Sprintf("%s, %.2f%% %s the Steiner total", s.LengthUnit, math.Abs(float64(s.AboveSteiner)), relation)
	facts := []fact{{"wirelength", Length(s.Wirelength).String(), remark}, steiner, vias}
	if !s.SteinerLength.isKnown() {
		facts = []fact{{"wirelength", Length(s.Wirelength).String(), s.LengthUnit}, vias}
	}
	if s.KeptNets != nil {
		facts = append(facts, fact{"kept nets", Int(*s.KeptNets).String(), fmt.Sprintf("of %v, whose wires did not change", Int(s.Nets))})
	}
	if s.PinWirelength != nil && !s.hasExactPins() {
		facts = append(facts, fact{"pin wirelength", Length(*s.PinWirelength).String(), s.LengthUnit + ": the trees on the true pins, plus the detours"})
	}
	if s.Settings.ViaCost > 0 && (s.ContestLength == nil || float64(*s.ContestLength) != s.Objective) {
		facts = append(facts, fact{"objective", Length(s.Objective).String(), s.LengthUnit + ": wirelength plus the cost of the vias"})
	}
	if s.ContestLength != nil {
		facts = append(facts, fact{"contest length", Int(*s.ContestLength).String(), "tiles of wire plus vias"})
	}
	facts = slices.Concat(facts, s.Score.facts(), s.Routability.facts(), []fact{overflow})
	if s.BlockedCrossings > 0 {
		facts = append(facts, fact{blockedLabel, Int(s.BlockedCrossings).String(), ""})
	}
	if s.ReserveUsed != nil {
		sides := 0
		for _, l := range s.Layers {
			sides += l.ReserveSides
		}
		facts = append(facts, fact{"reserve used", Int(*s.ReserveUsed).String(), fmt.Sprintf("reserved tracks, at %s; they are no overflow", Count(sides, "side"))})
	}
	return append(facts, fact{"total demand", Int(s.TotalDemand).String(), s.describeDemand(float64(s.TotalDemand), s.PeakUse)})
}

func (s *Summary) describeDemand(demand, peak float64) string {
	if s.TotalCapacity == 0 {
		return s.DemandUnit + ", with no capacity"
	}
	return fmt.Sprintf("%s, %v of capacity, peak use %v", s.DemandUnit, use(demand/float64(s.TotalCapacity)), use(peak))
}

func (s *Summary) stage(stage router.Stage) *StageSummary {
	for i := range s.Stages {
		if s.Stages[i].Name == stage.String() {
			return &s.Stages[i]
		}
	}
	return nil
}

// findings says in sentences what kept the run from a clean end.
func (s *Summary) findings() (findings []string) {
	switch {
	case s.outcome == router.TimedOut:
		findings = append(findings, "The time limit was reached: this is the best result until then.")
	case s.outcome == router.Interrupted:
		findings = append(findings, "The run was interrupted: this is the best result until then.")
	case s.Routed == nil:
	case s.outcome == router.Stalled && s.TotalOverflow > 0:
		findings = append(findings, fmt.Sprintf("Overflow stopped falling at %v.", Int(s.TotalOverflow)))
	case s.outcome == router.Stopped && s.TotalOverflow > 0:
		findings = append(findings, "The run stopped before negotiation, which is what removes overflow.")
	}
	if short := s.Shortage; short != nil {
		findings = append(findings, fmt.Sprintf("Wires at %.4g° are the most short of tracks. Try a capacity scale of %.3g or more.", short.Degrees, short.CapacityScale))
	}
	if s.Routed != nil && s.BlockedCrossings > 0 {
		findings = append(findings, fmt.Sprintf("Wires cross blocked sides %s.", Count(s.BlockedCrossings, "time")))
	}
	if s.closedSides > 0 {
		findings = append(findings, fmt.Sprintf("There is demand on %s with no capacity. In the peak use, such a side counts as full, plus 100%% for each wire.", Count(s.closedSides, "side")))
	}
	if s.Routed != nil && s.MetalOverflow > 0 {
		findings = append(findings, fmt.Sprintf("Counted by length, this routing has an overflow of %v, so it cannot be built.", Int(s.MetalOverflow)))
	}
	findings = append(findings, s.proofs()...)
	if s.Routed != nil && s.Bound != "" {
		findings = append(findings, strings.ToUpper(s.Bound[:1])+s.Bound[1:]+".")
	}
	return findings
}
