package exact

import (
	"context"

	"lambdaroute/steiner/internal/fulltree"
	"lambdaroute/steiner/internal/plane"
)

// Search is the exact method: generate full trees, then concatenate them
// (Zachariasen's survey, section 3.4). All of its memory is reused.
type Search struct {
	fulltree.Instance
	found        fulltree.Candidates
	hwang        fulltree.HwangGenerator
	halves       *fulltree.HalfTreeGenerator // nil at λ = 2
	concatenator concatenator
	// Spent is the work of all runs so far.
	Spent  int64
	Chosen []fulltree.FullTree
}

// NewSearch returns a search for the λ of c.
func NewSearch(c *plane.Compass) *Search {
	s := &Search{Instance: fulltree.Instance{Lambda: c.Lambda}}
	if c.Lambda > 2 {
		s.halves = fulltree.NewHalfTreeGenerator(c)
	}
	return s
}

// Run solves the instance, which needs its points, groups and tolerance set,
// with at least two groups. It returns the full trees of the best tree found,
// valid until the next run, and whether that is proved to be shortest.
func (s *Search) Run(ctx context.Context, budget int64) (chosen []fulltree.FullTree, proved bool) {
	s.Meter = fulltree.NewMeter(ctx, budget)
	s.Span()
	s.found.Reset(len(s.Points))
	if s.halves != nil {
		s.halves.Generate(&s.Instance, &s.found)
	} else {
		s.hwang.Generate(&s.Instance, &s.found)
	}
	for _, l := range s.Spanning {
		s.found.AddEdge(l)
	}
	proved = s.concatenator.concatenate(&s.Instance, s.found.Trees)
	s.Spent += budget - s.Left
	s.Chosen = s.Chosen[:0]
	for _, i := range s.concatenator.best {
		s.Chosen = append(s.Chosen, s.found.Trees[i])
	}
	return s.Chosen, proved
}
