package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

// shownFaults fit on a screen; the JSON form lists more.
const shownFaults = 20

// Verdict is the outcome of checking a routing, as check --json prints it.
type Verdict struct {
	Format           string          `json:"format"`
	Version          int             `json:"version"`
	Circuit          string          `json:"circuit"`
	Lambda           geometry.Lambda `json:"lambda"`
	Legal            bool            `json:"legal"`
	LengthUnit       string          `json:"length_unit"`
	DemandUnit       string          `json:"demand_unit"`
	Wirelength       float64         `json:"wirelength"`
	Vias             int             `json:"vias"`
	ContestLength    *int            `json:"contest_length,omitempty"`
	TotalOverflow    int             `json:"total_overflow"`
	MaxOverflow      int             `json:"max_overflow"`
	TotalDemand      int             `json:"total_demand"`
	BlockedCrossings int             `json:"blocked_crossings"`
	LiquidWires      int             `json:"liquid_wires"`
	ExemptNets       int             `json:"exempt_nets"`
	FaultCount       int             `json:"fault_count"`
	Faults           []string        `json:"faults"`
	Warnings         []string        `json:"warnings"`

	Score *Score `json:"score,omitempty"`
	// Lax has the first of the faults that the ISPD 2024 evaluator lets through.
	LaxCount int      `json:"lax_count"`
	Lax      []string `json:"lax"`
	*Routability
}

// NewVerdict presents the checker's report on a routing of c.
func NewVerdict(c *circuit.Circuit, a circuit.Architecture, r *check.Report) *Verdict {
	v := &Verdict{
		Format: "lambdaroute-check", Version: 1, Circuit: c.Name, Lambda: a.Lambda, Legal: r.Legal(),
		LengthUnit: c.LengthUnit().String(), DemandUnit: demandUnit(c, a),
		Wirelength: r.Wirelength, Vias: r.Vias,
		TotalOverflow: r.TotalOverflow, MaxOverflow: r.MaxOverflow, TotalDemand: r.TotalDemand,
		BlockedCrossings: r.BlockedCrossings, LiquidWires: r.LiquidWires, ExemptNets: r.ExemptNets,
		FaultCount: r.FaultCount, Faults: faultTexts(r.Faults), Lax: []string{}, Warnings: append([]string{}, c.Warnings...),
	}
	if hasContestLength(c, a) {
		v.ContestLength = &r.ContestLength
	}
	return v
}

// NewScoredVerdict is [NewVerdict] for an ISPD 2024 solution.
func NewScoredVerdict(c *circuit.Circuit, r *check.ScoredReport) *Verdict {
	v := NewVerdict(c, circuit.Architecture{Lambda: 2}, r.Report)
	v.Score, v.LaxCount, v.Lax = scoreOf(&r.Score), r.LaxCount, faultTexts(r.Lax)
	return v
}

// AddRoutability adds the DAC 2012 contest's figures, where it could score the routing.
func (v *Verdict) AddRoutability(c *circuit.Circuit, routing *circuit.Routing) {
	v.Routability = routabilityOf(c, routing)
}

func faultTexts(faults []check.Fault) []string {
	texts := make([]string, len(faults))
	for i, fault := range faults {
		texts[i] = fault.String()
	}
	return texts
}

// WriteText writes v for a terminal.
func (v *Verdict) WriteText(w io.Writer) error {
	verdict := "legal"
	if !v.Legal {
		verdict = "ILLEGAL, with " + Count(v.FaultCount, "fault")
	}
	text := fmt.Sprintf("%s at λ = %d: %s\n", Printable(v.Circuit), v.Lambda, verdict) + listFaults(v.Faults, v.FaultCount)
	if v.LaxCount > 0 {
		text += fmt.Sprintf("The contest's evaluator lets %s through, which a strict check refuses:\n", Count(v.LaxCount, "fault")) + listFaults(v.Lax, v.LaxCount)
	}
	_, err := io.WriteString(w, text+"\n"+plainFacts(v.facts()))
	return err
}

// listFaults keeps each fault on one line, for searching.
func listFaults(faults []string, count int) string {
	var b strings.Builder
	for _, fault := range faults[:min(len(faults), shownFaults)] {
		fmt.Fprintf(&b, "  %s\n", Printable(fault))
	}
	if more := count - shownFaults; more > 0 {
		fmt.Fprintf(&b, "  and %v more\n", Int(more))
	}
	return b.String()
}

func (v *Verdict) facts() []fact {
	facts := []fact{{"wirelength", Length(v.Wirelength).String(), v.LengthUnit}}
	add := func(label string, n int, remark string) { facts = append(facts, fact{label, Int(n).String(), remark}) }
	add("vias", v.Vias, "")
	if v.ContestLength != nil {
		add("contest length", *v.ContestLength, "tiles of wire plus vias")
	}
	facts = slices.Concat(facts, v.Score.facts(), v.Routability.facts())
	add(overflowLabel, v.TotalOverflow, v.DemandUnit)
	add("max overflow", v.MaxOverflow, v.DemandUnit)
	add("total demand", v.TotalDemand, v.DemandUnit)
	if v.BlockedCrossings > 0 {
		add(blockedLabel, v.BlockedCrossings, "")
	}
	if v.LiquidWires > 0 {
		add("liquid wires", v.LiquidWires, "")
	}
	if v.ExemptNets > 0 {
		add("nets left open", v.ExemptNets, "as the contest allows above 1,000 pins")
	}
	return facts
}
