package tuning

// straighten adapts the values to the rectilinear grid. Under a score there is no overflow to clear.
func (v *Values) straighten(c Case) {
	if c.Scored {
		return
	}
	v.LongExtent = 28
	if c.Nets >= LadderNets {
		// Each of these saves a twentieth of forcing's time or more, at no cost in wire.
		s := &v.Stall
		s.SlotsPerVisit, s.HeldWithin, s.ProveAfter, s.LeastGain, s.Cheap = 300, 1.9, 0.3, 0.5, 0.03
	}
	if (c.Effort == Fast || c.Layered) && c.Nets >= LadderNets {
		// Negotiation makes up for rougher patterns in less time than finer ones take.
		v.Waves, v.Breaks, v.Dodging, v.NegligibleRisk = 3, 4, 0.55, 0.014
	}
	v.Quick = Force{Step: 0.4, Growth: 1.35, Stiffness: 1, Budget: 4}
	switch {
	case c.Effort == Fast:
		v.Penalty, v.Rise, v.Relief, v.Batches = 0.2, 0.65, 0.7, 48
		v.Planar.MovedOnly = !c.PricesVias && !c.Resumed // The others are as short as they can be.
	case c.Layered:
		v.straightenLayers(c)
	case c.Effort == High:
		v.Planar.Balance, v.Planar.Force = 24, Force{Step: 0.3, Growth: 1.04, Stiffness: 12, Budget: 40}
		v.Planar.Annealing = annealingFor(c)
	}
}

func (v *Values) straightenLayers(c Case) {
	v.Penalty, v.Rise, v.Relief, v.MostImbalance, v.Scarcity, v.Inherited = 0.1, 0.52, 0.47, 6, 1.3, 0.5
	v.Stall.JunctionEvery = 14
	// A circuit gets the more rounds the less they cost: from 4 at 100,000 nets to 8 at 50,000.
	const visits, fewest, most = 400_000, 4, 8
	rounds := min(max(visits/max(c.Nets, 1), fewest), most)
	step := 1.4 / float64(rounds) // The steps add up to the same.
	v.Layers = Schedule{
		Balance: rounds, Step: 0.33, LastStep: max(step, 0.22), Stiffness: 2.2, ProposeEvery: 1, Rest: 3,
		Force: Force{Step: max(step, 0.2), Growth: 1 + step, Stiffness: 3, Budget: 12}, Polish: 1,
	}
	if c.Effort == High {
		v.Layers = Schedule{
			Balance: 16, Step: 0.2, LastStep: 0.1, Stiffness: 2.2, JunctionEvery: 4, ProposeEvery: 1, Rest: 2,
			Force: Force{Step: 0.3, Growth: 1.08, Stiffness: 8, Budget: 40}, Polish: 2, Exact: true, Annealing: annealingFor(c),
		}
	}
}

// mend has overflow cleared by a hard penalty. Without history costs to go by, a soft one would
// set off waves of nets that push one another aside. That would take five times as long and move
// three times as many nets, for half a percent of the wire.
func (v *Values) mend() {
	v.Penalty, v.Relief, v.Stall.Cheap, v.Stall.ProveAfter = 10, 0, 0.002, 0.5
	v.Quick.Step, v.Layers.Force.Step = 4, 4
	v.Planar.MovedOnly, v.Layers.MovedOnly = true, true
}
