package exact

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/steiner/internal/fulltree"
	"lambdaroute/steiner/internal/scratch"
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
	parts        scratch.DisjointSets
}

// concatenate sets best, and reports whether it is proved to be shortest. The
// spanning edges must be the last of the trees.
func (c *concatenator) concatenate(in *fulltree.Instance, trees []fulltree.FullTree) bool {
	c.best, c.bestCost = c.best[:0], 0
	for i, l := range in.Spanning {
		c.best, c.bestCost = append(c.best, len(trees)-len(in.Spanning)+i), c.bestCost+l.Length
	}
	if in.Stopped || len(trees)*len(in.Spanning) > maxTableau {
		return false
	}
	c.proved = true
	if len(trees) > len(in.Spanning) {
		c.start(in, trees)
		c.branch()
	}
	return c.proved
}

// cutoff is the objective from which on a branch holds nothing better, not
// even a tie with one Steiner point less.
func (c *concatenator) cutoff() float64 { return c.bestCost - float64(c.Tolerance/2) }

func (c *concatenator) branch() {
	if !c.tighten() {
		c.proved = false
		return
	}
	pick := c.mostFractional()
	if c.objective >= c.cutoff() || pick == none {
		c.proved = c.proved && c.certifiedBound() >= float64(c.bestCost*(1-proofTolerance))-c.Tolerance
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
	for dropped := math.Inf(-1); !c.Stopped && c.solve(c.cutoff(), &c.Meter); {
		if c.objective >= c.cutoff() {
			return true
		}
		c.round()
		if c.objective >= c.cutoff() {
			return true
		}
		// Dropping cuts only after progress rules out going round in circles.
		if c.objective > dropped+c.Tolerance {
			c.dropLooseCuts()
			dropped = c.objective
		}
		if !c.separator.separate(&c.relaxation) {
			return !c.Stopped
		}
	}
	return false
}

// mostFractional returns the candidate to branch on, or none.
func (c *concatenator) mostFractional() int {
	pick, most := none, 0.0
	for i, v := range c.variables[:len(c.trees)-len(c.Spanning)] {
		doubt := scratch.Smaller(v.value, 1-v.value)
		if score := doubt * c.costs[i]; doubt > wholeTolerance && score > most {
			pick, most = i, score
		}
	}
	return pick
}

// round makes a tree of the relaxation's values: it takes the candidates that
// are at least half chosen where they close no cycle, and then spanning edges.
func (c *concatenator) round() {
	branched := len(c.trees) - len(c.Spanning)
	c.order = c.order[:0]
	for i, v := range c.variables[:branched] {
		if v.value > 0.5-wholeTolerance {
			c.order = append(c.order, i)
		}
	}
	slices.SortStableFunc(c.order, func(a, b int) int { return cmp.Compare(c.variables[b].value, c.variables[a].value) })
	c.parts.Reset(c.Groups)
	c.trial = c.trial[:0]
	cost := 0.0
	for _, i := range c.order {
		if c.connect(c.trees[i].Terminals) {
			c.trial, cost = append(c.trial, i), cost+c.costs[i]
		}
	}
	for i, l := range c.Spanning {
		if c.parts.Union(c.Group[l.A], c.Group[l.B]) {
			c.trial, cost = append(c.trial, branched+i), cost+l.Length
		}
	}
	c.Spend(20 * len(c.trees))
	if cost < c.cutoff() {
		c.best, c.trial, c.bestCost = c.trial, c.best, cost
	}
}

// connect joins the parts of the terminals, if these are all different.
func (c *concatenator) connect(terminals []int) bool {
	for i, t := range terminals {
		part := c.parts.Find(c.Group[t])
		for _, earlier := range terminals[:i] {
			if c.parts.Find(c.Group[earlier]) == part {
				return false
			}
		}
	}
	for _, t := range terminals[1:] {
		c.parts.Union(c.Group[terminals[0]], c.Group[t])
	}
	return true
}
