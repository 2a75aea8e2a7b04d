package report

import (
	"fmt"
	"math"
	"slices"

	"lambdaroute/circuit"
)

// Score is the ISPD 2024 contest's cost of a routing.
type Score struct {
	Wire     float64 `json:"wire"`
	Via      float64 `json:"via"`
	Overflow float64 `json:"overflow"`
	Total    float64 `json:"total"`
}

// scoreOf returns nil for nil. The cost of an overfull side can outgrow a
// float64, and JSON has no infinity, so the figures stop at the largest number.
func scoreOf(s *circuit.Score) *Score {
	if s == nil {
		return nil
	}
	finite := func(x float64) float64 { return min(x, math.MaxFloat64) }
	return &Score{finite(s.Wire), finite(s.Via), finite(s.Overflow), finite(s.Total())}
}

func (s *Score) facts() []fact {
	if s == nil {
		return nil
	}
	return []fact{{"score", cost(s.Total).String(), fmt.Sprintf("wire %v, via %v, overflow %v", cost(s.Wire), cost(s.Via), cost(s.Overflow))}}
}

// cost returns a cell with a score, which may have hundreds of digits.
func cost(x float64) Cell {
	c := rounded(&x)
	if x >= 1e15 {
		c.shown = fmt.Sprintf("%.6g", x)
	}
	return c
}

// contestMeasures returns the columns for the contests' own figures, where any
// summary has them.
func contestMeasures(summaries []*Summary) (measures []measure) {
	var hasScore, hasRC bool
	for _, s := range summaries {
		hasScore, hasRC = hasScore || s.Score != nil, hasRC || s.Routability != nil
	}
	if hasScore {
		measures = append(measures, own("score", "score", func(s *Summary) Cell {
			if s.Score == nil {
				return Cell{}
			}
			return cost(s.Score.Total)
		}))
	}
	if hasRC {
		measures = append(measures, own("RC", "rc", func(s *Summary) Cell {
			if s.Routability == nil {
				return Cell{}
			}
			return Float(s.RC, 2)
		}))
	}
	return measures
}

// StackWarnings names what a run on the given stack leaves aside of a circuit.
func StackWarnings(c *circuit.Circuit, a circuit.Architecture) []string {
	if c.Scoring == nil || a.IsNative() || a.Lambda == 0 {
		return nil
	}
	return []string{"the ISPD 2024 score is left aside, since it holds only at lambda 2 on the circuit's own layers"}
}

func hasUnevenSteps(c *circuit.Circuit) bool {
	differs := func(facing circuit.Facing, tile float64) bool {
		return slices.ContainsFunc(c.Scoring.Steps[facing], func(step int) bool { return float64(step) != tile })
	}
	return c.Scoring != nil && (differs(circuit.East, c.Grid.TileWidth) || differs(circuit.North, c.Grid.TileHeight))
}
