package report

import (
	"fmt"
	"time"

	"lambdaroute/router"
)

// checkedOutcome is that of a routing which was read from a file.
const checkedOutcome = "checked"

// NewCheckedRun is [NewRun] for any router's routing. Its totals are the
// checker's, since a file may spell out vias that its wires do not imply.
func NewCheckedRun(r *router.Result, o router.Options, v *Verdict, reading, assessing time.Duration) Run {
	run := NewRun(r, o, reading, assessing)
	s := run.Summary
	s.Outcome, s.outcome = checkedOutcome, router.Routed
	s.Wirelength, s.Vias, s.ContestLength, s.Score = v.Wirelength, v.Vias, v.ContestLength, v.Score
	s.TotalOverflow, s.MaxOverflow, s.TotalDemand, s.BlockedCrossings = v.TotalOverflow, v.MaxOverflow, v.TotalDemand, v.BlockedCrossings
	if s.SteinerLength > 0 {
		s.AboveSteiner = figure(percentAbove(s.Wirelength, float64(s.SteinerLength)))
	}
	if !v.Legal {
		s.Warnings = append(s.Warnings, fmt.Sprintf("the routing is illegal, with %s, such as %s", Count(v.FaultCount, "fault"), v.Faults[0]))
	}
	if v.LaxCount > 0 {
		s.Warnings = append(s.Warnings, fmt.Sprintf("the contest's evaluator lets %s through, such as %s", Count(v.LaxCount, "fault"), v.Lax[0]))
	}
	return run
}
