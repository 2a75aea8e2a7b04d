package report

import (
	"fmt"
	"io"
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
}

// NewVerdict presents the checker's report on a routing of c.
func NewVerdict(c *circuit.Circuit, a circuit.Architecture, r *check.Report) *Verdict {
	v := &Verdict{
		Format: "lambdaroute-check", Version: 1, Circuit: c.Name, Lambda: a.Lambda, Legal: r.Legal(),
		LengthUnit: c.LengthUnit().String(), DemandUnit: demandUnit(c, a),
		Wirelength: r.Wirelength, Vias: r.Vias,
		TotalOverflow: r.TotalOverflow, MaxOverflow: r.MaxOverflow, TotalDemand: r.TotalDemand,
		BlockedCrossings: r.BlockedCrossings, LiquidWires: r.LiquidWires, ExemptNets: r.ExemptNets,
		FaultCount: r.FaultCount, Faults: []string{},
	}
	if hasContestLength(c, a) {
		v.ContestLength = &r.ContestLength
	}
	for _, fault := range r.Faults {
		v.Faults = append(v.Faults, fault.String())
	}
	return v
}

// WriteText writes v for a terminal.
func (v *Verdict) WriteText(w io.Writer) error {
	var b strings.Builder
	verdict := "legal"
	if !v.Legal {
		verdict = "ILLEGAL, with " + Count(v.FaultCount, "fault")
	}
	fmt.Fprintf(&b, "%s at λ = %d: %s\n", Printable(v.Circuit), v.Lambda, verdict)
	for _, fault := range v.Faults[:min(len(v.Faults), shownFaults)] {
		fmt.Fprintf(&b, "  %s\n", Printable(fault))
	}
	if more := v.FaultCount - shownFaults; more > 0 {
		fmt.Fprintf(&b, "  and %v more\n", Int(more))
	}
	_, err := io.WriteString(w, b.String()+"\n"+plainFacts(v.facts()))
	return err
}

func (v *Verdict) facts() []fact {
	facts := []fact{{"wirelength", Length(v.Wirelength).String(), v.LengthUnit}}
	add := func(label string, n int, remark string) { facts = append(facts, fact{label, Int(n).String(), remark}) }
	add("vias", v.Vias, "")
	if v.ContestLength != nil {
		add("contest length", *v.ContestLength, "wirelength plus vias")
	}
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
