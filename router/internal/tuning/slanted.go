package tuning

// Samplings says, for each kind of search at λ > 2, which lines it takes.
type Samplings struct {
	// Path is for a key path while all nets may answer, and Junction for a Steiner point.
	Path, Junction Lines
	// Force is for either when it lies on an overfull slot, and Thorough when it stays there.
	Force, Thorough Lines
	// MostToUnblock takes the place of Thorough.Most for a path across a blocked side. The
	// way round may be a channel of one tile, anywhere on the die.
	MostToUnblock int

	// SectionShare of the nets on overfull slots have their paths cut into sections of
	// SectionLength tiles, which are searched within SectionMargin. Most such overflow is
	// a fraction of a wire, and a nearby line of the same length clears it.
	SectionShare                 float64
	SectionLength, SectionMargin int
	// A Steiner point that could gain less than JunctionGain is searched in only that
	// share of the rounds.
	JunctionGain float64
}

// Lines says which lines of the routing graph a line search takes.
type Lines struct {
	// Pitch is the tiles between a slanted family's lines, and Most their number in a
	// family. A wider region takes every second or third.
	Pitch float64
	Most  int
	// Slide is how far both ends of a path may move from where they were.
	Slide float64
	// Hope is the share of the old path's slot costs that a detour may spend. Any new
	// path pays for slots too, so a quarter finds nearly all that the whole finds.
	Hope float64
	// Two orientations that both lead away from the goal meet only if there is enough to
	// spend for wires of LeastWire tiles in each.
	LeastWire float64
	// Leeway is by how much a path may seem too dear, and yet be priced exactly. The
	// search prices a short wire as part of a long one, which may not fit where it does.
	Leeway float64
}

func defaultSamplings() Samplings {
	return Samplings{
		Path:         Lines{Pitch: 1, Most: 8, Slide: 1, Hope: 0.25, LeastWire: 2},
		Junction:     Lines{Pitch: 1, Most: 8, Slide: 2, Hope: 0.25, LeastWire: 1},
		Force:        Lines{Pitch: 0.75, Most: 8, Slide: 1, Hope: 0.4, LeastWire: 1, Leeway: 100},
		Thorough:     Lines{Pitch: 0.5, Most: 40, Slide: 4, Hope: 1, Leeway: 100},
		SectionShare: 0.6, SectionLength: 6, SectionMargin: 2, JunctionGain: 1, MostToUnblock: 2000,
	}
}

// slant adapts the values to λ > 2.
func (v *Values) slant(c Case) {
	if c.Scarce {
		// Most wires keep to the axes, so detours are as long as at λ = 2, and the same
		// schedule serves. A search has two families only, and can take more of their lines.
		for _, lines := range []*Lines{&v.Samplings.Path, &v.Samplings.Junction, &v.Samplings.Force} {
			lines.Most, lines.Hope = 24, 1
		}
		v.Samplings.SectionShare = 0
		return
	}
	// Detours are shorter, so history costs settle sooner and lower. Charges are
	// fractions, which a softer penalty packs better.
	v.Dodging, v.Penalty, v.Relief, v.MostImbalance = 1, 0.1, 0.3, 1.5
	v.Stall.LeastGain, v.Stall.Cheap, v.Stall.JunctionEvery = 0.05, 0.02, 16
	v.Quick.Step, v.Quick.Growth = 0.3, 1.4
	v.Stall.Use, v.Stall.Weight = 0.4, 0.8
	if c.OnCentres {
		v.Stall.WeightedReach = 2 // Halves mostly pack without weights, and the wire ends 0.1% shorter.
	}
	if c.Layered {
		// Fractions that fit the pooled tracks need not fit the layers, so those have to
		// clear the last overflow anyway.
		v.Quick.MostRounds = 8
	}
	if c.PricesVias {
		v.slantWithVias(c.Effort)
		return
	}
	switch c.Effort {
	case Normal:
		v.Stall.StepsToCeiling = 60
		v.Planar = Schedule{Balance: 6, Step: 0.12, LastStep: 0.125, Stiffness: 1, JunctionEvery: 3, Rest: 3, Force: Force{0.125, 1.25, 2, 12, 0}, Polish: 1, Direct: true}
	case High:
		v.Stall.StepsToCeiling = 100
		v.Planar = Schedule{Balance: 40, Step: 0.05, LastStep: 0.04, Stiffness: 2, JunctionEvery: 2, Rest: 2, Force: Force{0.04, 1.06, 3, 40, 0}, Polish: 2}
	}
}

// slantWithVias has larger steps, since a detour pays for vias too.
func (v *Values) slantWithVias(effort Effort) {
	v.Samplings.Path.Hope = 0.8
	switch effort {
	case Normal:
		v.Planar = Schedule{Balance: 3, Step: 0.3, LastStep: 0.4, Stiffness: 1, Rest: 3, Force: Force{0.4, 1.5, 2, 12, 0}, Polish: 1, Direct: true}
		v.Layers.Balance, v.Layers.JunctionEvery = 3, 3
	case High:
		v.Planar = Schedule{Balance: 24, Step: 0.15, LastStep: 0.15, Stiffness: 2, JunctionEvery: 3, Rest: 2, Force: Force{0.15, 1.12, 3, 40, 0}, Polish: 2}
	}
}
