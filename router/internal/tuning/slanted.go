package tuning

// Samplings says, for each kind of search at λ > 2, which lines it takes.
type Samplings struct {
	// Path is for a key path while all nets may answer, and Junction for a Steiner point.
	Path, Junction Lines
	// Force is for either when it lies on an overfull slot, and Thorough when it stays there.
	Force, Thorough Lines
	// Unblocking has enough lines to go round a macro. Where that fails, the way round may be
	// a channel of one tile, anywhere on the die. The lines of Exhaustive are close enough to
	// zigzag up a column of tall tiles.
	Unblocking, Exhaustive Lines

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
	// spend for a wire in each: of LeastWire tiles, or of LeastShare of the way if that is less.
	LeastWire, LeastShare float64
	// Leeway is by how much a path may seem too dear, and yet be priced exactly. The
	// search prices a short wire as part of a long one, which may not fit where it does.
	Leeway float64
	// Midway adds the line half way between the ends, which may be far less than a pitch apart.
	Midway bool
}

func defaultSamplings() Samplings {
	return Samplings{
		Path:         Lines{Pitch: 1, Most: 7, Slide: 1, Hope: 0.2, LeastWire: 2, LeastShare: 0.1},
		Junction:     Lines{Pitch: 1, Most: 6, Slide: 2, Hope: 0.25, LeastWire: 1, LeastShare: 1},
		Force:        Lines{Pitch: 0.55, Most: 6, Slide: 1, Hope: 0.25, LeastWire: 2, LeastShare: 0.1, Leeway: 100},
		Thorough:     Lines{Pitch: 0.5, Most: 24, Slide: 4, Hope: 1, LeastWire: 0.5, LeastShare: 0.1, Leeway: 100},
		Unblocking:   Lines{Pitch: 0.5, Most: 48, Slide: 4, Hope: 1, LeastWire: 0.5, LeastShare: 0.1, Leeway: 100},
		Exhaustive:   Lines{Pitch: 0.25, Most: 2000, Slide: 4, Hope: 1, Leeway: 100},
		SectionShare: 0.8, SectionLength: 6, SectionMargin: 2, JunctionGain: 1.5,
	}
}

// slant adapts the values to λ > 2.
func (v *Values) slant(c Case) {
	v.Samplings.Force.Midway, v.Samplings.Thorough.Midway = c.Exact && c.ChargesVias, c.Exact && c.ChargesVias
	if c.Scarce {
		// Most wires keep to the axes, so detours are as long as at λ = 2, and the same
		// schedule serves. A search has two families only, and can take more of their lines.
		s := &v.Samplings
		s.Force.Most, s.Force.Hope, s.Force.LeastWire, s.SectionShare = 24, 1, 0, 0
		// As many lines for these two would take a tenth more time, for under 0.1% of the cost.
		s.Path.Most, s.Path.Hope, s.Path.LeastWire = 11, 1, 0
		s.Junction.Hope, s.Junction.LeastWire = 0.6, 0
		if l := &v.Layers; c.Effort == Normal {
			// Steiner points move once, so that trees can make use of the slanted layers.
			l.JunctionEvery, l.Step, l.LastStep, l.Force.Step = l.Balance, 0.4, 0.25, 0.25
		}
		return
	}
	// Detours are shorter, so history costs settle sooner and lower. Charges are
	// fractions, which a softer penalty packs better.
	v.Breaks, v.Dodging = 6, 1
	v.Penalty, v.Rise, v.Relief, v.MostImbalance = 0.13, 0.45, 0.35, 2.3
	v.Stall.LeastGain, v.Stall.Cheap, v.Stall.JunctionEvery = 0.025, 0.008, 30
	// The last slivers of overflow wander for long before they find room.
	v.Stall.LastRounds = 150
	v.Stall.WidespreadProgress = [...]float64{Fast: 0.25, Normal: 0.1, High: 0.04}[c.Effort]
	v.Stall.Use, v.Stall.Weight = 0.5, 0.5
	if c.Effort == High {
		v.Stall.Cheap = v.Stall.LaterCheap
	}
	if c.PricesVias {
		v.slantWithVias(c)
	} else {
		v.slantWithoutVias(c)
	}
}

// slantWithoutVias has fine steps, since a detour may cost a tenth of a tile.
func (v *Values) slantWithoutVias(c Case) {
	v.Quick = Force{Step: 0.3, Growth: 1.1, Stiffness: 1, Budget: 4, Compound: 0.3}
	v.Stall.StepsToCeiling = [...]float64{Fast: 100, Normal: 150, High: 400}[c.Effort]
	// Going soft from a firm penalty undoes many rounds, which only effort high has time for.
	v.Stall.Firmest = [...]float64{Fast: 2, Normal: 2, High: v.Stall.Firmest}[c.Effort]
	switch c.Effort {
	case Fast:
		// Its large steps would pay for detours that crowd other nets out, and for thorough
		// searches that take as long as all the rest.
		v.Samplings.Force.Hope, v.Samplings.Thorough.Most, v.Stall.LaterCheap = 0.1, 12, 0.02
	case Normal:
		v.Planar = Schedule{
			Direct: true, Balance: 4, Step: 0.3, LastStep: 0.06, Stiffness: 1.3, JunctionEvery: 2, Rest: 3,
			Force:  Force{Step: 0.05, Growth: 1.35, Stiffness: 2.5, Budget: 12, Compound: 0.05, Onward: true},
			Polish: 1, PolishProposes: true,
		}
		if c.OnCentres {
			// Halves fit together better than other fractions, so haste costs only 0.03% of the wire.
			v.Planar.Force.Growth, v.Planar.Force.Compound, v.Stall.Cheap = 1.5, 0.12, 0.002
		}
		if c.Many {
			// A search takes twice as long. This saves a third of the time, for 0.15% of the wire.
			p := &v.Planar
			p.JunctionEvery, p.PolishProposes = 4, false
			p.Force.Step, p.Force.Growth, p.Force.Compound = 0.1, 1.5, 0.1
			v.Stall.Cheap, v.Samplings.Thorough.Most = 0.002, 12
		}
	case High:
		v.Samplings.JunctionGain = 0.5
		v.Planar = Schedule{
			Balance: 24, Step: 0.2, LastStep: 0.03, Stiffness: 2, JunctionEvery: 2, Rest: 2,
			Force: Force{Step: 0.025, Growth: 1.1, Stiffness: 3, Budget: 40}, Polish: 2, PolishProposes: true,
		}
	}
}

// slantWithVias has larger steps and wider searches, since a detour pays for vias too.
func (v *Values) slantWithVias(c Case) {
	s := &v.Samplings
	s.Path.Hope, s.Force.Hope, s.Path.Most, s.Junction.Most, s.JunctionGain = 0.8, 0.4, 8, 6, 1
	// A jog costs vias however short it is, so short wires and sections gain less.
	s.Path.LeastShare, s.Force.LeastShare, s.Force.LeastWire, s.SectionShare = 1, 1, 0.8, 0.5
	v.Quick = Force{Step: 0.3, Growth: 1.4, Stiffness: 2, Budget: 4}
	if c.Layered {
		// Fractions that fit the pooled tracks need not fit the layers, so those have to
		// clear the last overflow anyway.
		v.Quick.MostRounds = 8
	}
	switch c.Effort {
	case Fast:
		if l := &v.Layers.Force; c.Layered {
			// Rounds on a taller stack are dear, so overflow that falls slowly is given up on.
			v.Stall.Progress, v.Stall.Patience, l.Stiffness, l.Growth = v.Stall.WidespreadProgress, 1.5, 4, 1.5
		}
	case Normal:
		v.Planar = Schedule{
			Direct: true, Balance: 3, Step: 0.3, LastStep: 0.4, Stiffness: 1, Rest: 3,
			Force: Force{Step: 0.4, Growth: 1.5, Stiffness: 2, Budget: 12}, Polish: 1,
		}
		if l := &v.Layers; c.HasAxes {
			l.Balance, l.JunctionEvery = 4, 2
		} else {
			// Without rectilinear trees every net has vias to save, and a round takes twice as long.
			l.Balance, l.Step, l.Stiffness, l.Force.Growth, l.Force.Compound = 2, 0.4, 6, 1.4, 0.25
		}
	case High:
		v.Planar = Schedule{
			Balance: 24, Step: 0.15, LastStep: 0.15, Stiffness: 2, JunctionEvery: 3, Rest: 2,
			Force: Force{Step: 0.15, Growth: 1.12, Stiffness: 3, Budget: 40}, Polish: 2,
		}
	}
}
