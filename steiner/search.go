package steiner

import "context"

// search is the exact method: generate full trees, then concatenate them
// (Zachariasen's survey, section 3.4). All of its memory is reused.
type search struct {
	instance
	found        candidates
	hwang        hwangGenerator
	halves       *halfTreeGenerator // nil at λ = 2
	concatenator concatenator
	chosen       []fullTree
}

func newSearch(c *compass) *search {
	s := &search{instance: instance{lambda: c.lambda}}
	if c.lambda > 2 {
		s.halves = newHalfTreeGenerator(c)
	}
	return s
}

// run solves the instance, which needs its points, groups and tolerance set,
// with at least two groups. It returns the full trees of the best tree found,
// valid until the next run, and whether that is proved to be shortest.
func (s *search) run(ctx context.Context, budget Budget) (chosen []fullTree, proved bool) {
	s.meter = newMeter(ctx, budget)
	s.span()
	s.found.reset(len(s.points))
	if s.halves != nil {
		s.halves.generate(&s.instance, &s.found)
	} else {
		s.hwang.generate(&s.instance, &s.found)
	}
	for _, l := range s.spanning {
		s.found.addEdge(l)
	}
	proved = s.concatenator.concatenate(&s.instance, s.found.trees)
	s.chosen = s.chosen[:0]
	for _, i := range s.concatenator.best {
		s.chosen = append(s.chosen, s.found.trees[i])
	}
	return s.chosen, proved
}
