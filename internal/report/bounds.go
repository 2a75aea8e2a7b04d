package report

import (
	"fmt"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

// shownProofs of each kind are enough, since neighbouring ones tell the same story.
const shownProofs = 3

// CutSummary is a line through the die with more nets than tracks.
type CutSummary struct {
	Side   string `json:"side"`
	Index  int    `json:"index"`
	Nets   int    `json:"nets"`
	Tracks int    `json:"tracks"`
}

// RegionSummary is a set of tiles that more nets must leave than it has tracks.
type RegionSummary struct {
	// Low and High are the corner tiles of the least rectangle around it.
	Low    [2]int  `json:"low"`
	High   [2]int  `json:"high"`
	Nets   int     `json:"nets"`
	Tracks float64 `json:"tracks"`
}

func (s *Summary) addProofs(r *router.Result) {
	s.Cuts, s.Regions, s.LeastOverflow = []CutSummary{}, []RegionSummary{}, r.LeastOverflow
	for _, cut := range r.Cuts {
		s.Cuts = append(s.Cuts, CutSummary{cut.Facing.String(), cut.Index, cut.Nets, cut.Tracks})
	}
	for _, region := range r.Regions {
		s.Regions = append(s.Regions, RegionSummary{[2]int{region.Low.X, region.Low.Y}, [2]int{region.High.X, region.High.Y}, len(region.Nets), region.Tracks})
	}
}

// AddBound adds what is proved about the objective.
func (s *Summary) AddBound(b router.Bound) {
	s.Bound = b.Statement
	if b.Applies {
		s.LowerBound, s.GapPercent = &b.Value, &b.GapPercent
	}
}

// proofs says in sentences why overflow cannot be avoided.
func (s *Summary) proofs() (sentences []string) {
	for _, cut := range s.Cuts[:min(len(s.Cuts), shownProofs)] {
		lines := "rows"
		if cut.Side == circuit.East.String() {
			lines = "columns"
		}
		sentences = append(sentences, fmt.Sprintf("Overflow cannot be avoided: %s must cross between %s %d and %d, on %s.",
			Count(cut.Nets, "net"), lines, cut.Index, cut.Index+1, Count(cut.Tracks, "track")))
	}
	if more := len(s.Cuts) - shownProofs; more > 0 {
		sentences = append(sentences, fmt.Sprintf("The same holds for %s.", Count(more, "more cut")))
	}
	for _, r := range s.Regions[:min(len(s.Regions), shownProofs)] {
		sentences = append(sentences, fmt.Sprintf("Overflow cannot be avoided: %s must leave a region of %d × %d tiles, from (%d, %d) to (%d, %d), on %v tracks.",
			Count(r.Nets, "net"), r.High[0]-r.Low[0]+1, r.High[1]-r.Low[1]+1, r.Low[0], r.Low[1], r.High[0], r.High[1], Length(r.Tracks)))
	}
	if more := len(s.Regions) - shownProofs; more > 0 {
		sentences = append(sentences, fmt.Sprintf("The same holds for %s.", Count(more, "more region")))
	}
	switch {
	case s.LeastOverflow == 0:
	case s.LeastOverflow >= s.TotalOverflow:
		sentences = append(sentences, "That proves that no routing has less overflow than this one.")
	default:
		sentences = append(sentences, fmt.Sprintf("That proves that every routing has an overflow of at least %v.", Int(s.LeastOverflow)))
	}
	return sentences
}
