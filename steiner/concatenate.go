package steiner

import (
	"cmp"
	"math"
	"slices"
)

const (
	// wholeTolerance is how near to 0 or 1 a value must be to count as whole.
	wholeTolerance = 1e-5
	// proofTolerance is the share of a tree's length by which a certified bound
	// may fall short of it, through rounding, and still prove it shortest.
	proofTolerance = 1e-10
)

// concatenator picks the candidates that make a shortest tree, by branch and
// cut. It branches only on candidates with Steiner points. The spanning edges
// can complete any choice of those, so no branch is ever infeasible.
type concatenator struct {
	relaxation
	separator separator
	best      []int // the candidates of the best tree so far
	bestCost  float64
	proved    bool

	trial, order []int
	parts        disjointSets
}

// concatenate sets best, and reports whether it is proved to be shortest. The
// spanning edges must be the last of the trees.
func (c *concatenator) concatenate(in *instance, trees []fullTree) bool {
	c.best, c.bestCost = c.best[:0], 0
	for i, l := range in.spanning {
		c.best, c.bestCost = append(c.best, len(trees)-len(in.spanning)+i), c.bestCost+l.length
	}
	if in.stopped || len(trees)*len(in.spanning) > maxTableau {
		return false
	}
	c.proved = true
	if len(trees) > len(in.spanning) {
		c.start(in, trees)
		c.branch()
	}
	return c.proved
}

// cutoff is the objective from which on a branch holds nothing better, not
// even a tie with one Steiner point less.
func (c *concatenator) cutoff() float64 { return c.bestCost - c.tolerance/2 }

func (c *concatenator) branch() {
	if !c.tighten() {
		c.proved = false
		return
	}
	pick := c.mostFractional()
	if c.objective >= c.cutoff() || pick == none {
		c.proved = c.proved && c.certifiedBound() >= c.bestCost*(1-proofTolerance)-c.tolerance
		return
	}
	for _, value := range [2]float64{1, 0} {
		c.setBounds(pick, value, value)
		c.branch()
	}
	c.setBounds(pick, 0, 1)
}

// tighten solves the relaxation with all of its cuts, or up to the cutoff.
func (c *concatenator) tighten() bool {
	for dropped := math.Inf(-1); !c.stopped && c.solve(c.cutoff(), &c.meter); {
		if c.objective >= c.cutoff() {
			return true
		}
		if c.round(); c.objective >= c.cutoff() {
			return true
		}
		// Dropping cuts only after progress rules out going round in circles.
		if c.objective > dropped+c.tolerance {
			c.dropLooseCuts()
			dropped = c.objective
		}
		if !c.separator.separate(&c.relaxation) {
			return !c.stopped
		}
	}
	return false
}

// mostFractional returns the candidate to branch on, or none.
func (c *concatenator) mostFractional() int {
	pick, most := none, 0.0
	for i, v := range c.variables[:len(c.trees)-len(c.spanning)] {
		doubt := smaller(v.value, 1-v.value)
		if score := doubt * c.costs[i]; doubt > wholeTolerance && score > most {
			pick, most = i, score
		}
	}
	return pick
}

// round makes a tree of the relaxation's values: it takes the candidates that
// are at least half chosen where they close no cycle, and then spanning edges.
func (c *concatenator) round() {
	branched := len(c.trees) - len(c.spanning)
	c.order = c.order[:0]
	for i, v := range c.variables[:branched] {
		if v.value > 0.5-wholeTolerance {
			c.order = append(c.order, i)
		}
	}
	slices.SortStableFunc(c.order, func(a, b int) int { return cmp.Compare(c.variables[b].value, c.variables[a].value) })
	c.parts.reset(c.groups)
	c.trial = c.trial[:0]
	cost := 0.0
	for _, i := range c.order {
		if c.connect(c.trees[i].terminals) {
			c.trial, cost = append(c.trial, i), cost+c.costs[i]
		}
	}
	for i, l := range c.spanning {
		if c.parts.union(c.group[l.A], c.group[l.B]) {
			c.trial, cost = append(c.trial, branched+i), cost+l.length
		}
	}
	c.spend(20 * len(c.trees))
	if cost < c.cutoff() {
		c.best, c.trial, c.bestCost = c.trial, c.best, cost
	}
}

// connect joins the parts of the terminals, if these are all different.
func (c *concatenator) connect(terminals []int) bool {
	for i, t := range terminals {
		part := c.parts.find(c.group[t])
		for _, earlier := range terminals[:i] {
			if c.parts.find(c.group[earlier]) == part {
				return false
			}
		}
	}
	for _, t := range terminals[1:] {
		c.parts.union(c.group[terminals[0]], c.group[t])
	}
	return true
}
