package steiner

import "fmt"

// Budget limits the work of an exact search. It counts steps, not time, so
// that results repeat. A step is roughly a nanosecond's worth.
type Budget int64

// DefaultBudget is several seconds of work. A budget of 0 stands for it.
const DefaultBudget Budget = 6_000_000_000

// BriefBudget is what [Solver.Tree] spends on a search: a fraction of a second.
const BriefBudget Budget = 200_000_000

func (b Budget) validate() error {
	if b < 0 {
		return fmt.Errorf("the budget is %d: give a positive number of steps, or 0 for the default", b)
	}
	return nil
}
