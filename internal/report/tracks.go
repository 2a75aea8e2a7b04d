package report

import (
	"cmp"
	"fmt"
	"slices"

	"lambdaroute/circuit"
)

// tightTracks sums up one orientation over the sides of a spot on which it is the tight one.
type tightTracks struct {
	gauge
	orientation, sides int
	layers             []int
	peak               float64
	// expected is the estimate's demand, and usual the tracks of as many average sides.
	expected, usual float64
	// reserveSides counts the sides on which a wire takes a reserved track.
	reserveSides int
}

// tightTracks returns the orientation that is tight on most of a spot's sides.
func (f *field) tightTracks(s spot, reader *sideReader) tightTracks {
	r, estimate := f.run, newSideReader(f.run, estimated)
	byOrientation := make([]tightTracks, r.Map.Lambda)
	for _, side := range s.sides {
		worst := reader.worstCrossing(side)
		k := worst.orientation
		estimate.read(side)
		t, g := &byOrientation[k], reader.orientations[k]
		t.add(g)
		t.orientation, t.sides, t.peak = k, t.sides+1, max(t.peak, g.load/g.tracks)
		t.expected, t.usual = t.expected+estimate.orientations[k].load, t.usual+f.meanTracks[side.Facing][k]
		takesReserve := false
		for i, c := range reader.crossings[side.Facing] {
			if c.orientation != k {
				continue
			}
			if g := reader.layers[i]; (g.isOver || s.overflow == 0 && g.load > 0) && !slices.Contains(t.layers, c.layer) {
				t.layers = append(t.layers, c.layer)
			}
			takesReserve = takesReserve || r.reserveTaken(r.Map.Slot(r.Map.SideIndex(side), c.layer), c.wire) > 0
		}
		if takesReserve {
			t.reserveSides++
		}
	}
	return slices.MaxFunc(byOrientation, func(a, b tightTracks) int { return cmp.Compare(a.sides, b.sides) })
}

// worstCrossing reads a side, and returns its fullest layer: among the overfull
// ones, or else among those of the fullest orientation.
func (s *sideReader) worstCrossing(side circuit.Side) (worst crossing) {
	s.read(side)
	orientation, _ := s.fullest()
	most := gauge{}
	for i, c := range s.crossings[side.Facing] {
		g := s.layers[i]
		if s.overflow > 0 && !g.isOver || s.overflow == 0 && c.orientation != orientation {
			continue
		}
		if worst.layer == 0 || cmp.Or(cmp.Compare(g.level(), most.level()), cmp.Compare(g.load, most.load)) > 0 {
			worst, most = c, g
		}
	}
	return worst
}

func percentOf(part, whole float64) string { return Percent(100*part/whole, 0).String() }

func (t tightTracks) describe(d *spotData, s spot, f *field) {
	tracks, sides := f.run.describeLayers(t.orientation, t.layers), Count(t.sides, "side")
	d.Brief = Count(s.size, "side") + ", " + tracks
	if s.price > 0 {
		d.Brief += ", price\u00a0" + Float(s.price, 1).String()
	}
	if d.IsOver {
		d.Figure, d.What = "overflow "+Length(s.overflow).String(), fmt.Sprintf("The %s are overfull on %s", tracks, sides)
	} else {
		d.Figure = percentOf(t.load, t.tracks)
		d.What = fmt.Sprintf("The %s are %s full on %s", tracks, d.Figure, sides)
		if peak := percentOf(t.peak, 1); peak != d.Figure {
			d.What += " (" + peak + " at most)"
		}
	}
	if others := s.size - t.sides; others > 0 {
		d.What += fmt.Sprintf(", and other orientations are tight on %v more", Int(others))
	}
	d.What += "."
	d.Why = append(d.Why, t.reasons(s, f)...)
}

func (t tightTracks) reasons(s spot, f *field) (why []string) {
	say := func(holds bool, format string, args ...any) {
		if holds {
			why = append(why, fmt.Sprintf(format, args...))
		}
	}
	say(s.blocked > 0, "Wires cross %s.", Count(s.blocked, "blocked side"))
	say(s.overflow > 0 && t.load < t.tracks, "Other layers have room: the orientation as a whole is %s full.", percentOf(t.load, t.tracks))
	say(s.overflow > 0 && f.run.Score != nil, "Vias count as demand too, and the score only puts a price on overflow.")
	why = append(why, f.run.describeObstacles(s.bounds)...)
	say(t.tracks < fewTracks*t.usual, "The input leaves %s of the die's average tracks here.", percentOf(t.tracks, t.usual))
	say(f.quantity == routed && t.tracks > 0 && t.expected > asksMore*t.tracks, "Shortest routes would ask for %s of the tracks.", percentOf(t.expected, t.tracks))
	say(t.reserveSides > 0, "On %s, wires take tracks that are reserved for the detailed router.", Count(t.reserveSides, "side"))
	return why
}

// describeObstacles names what stands around a place.
func (r Run) describeObstacles(place box) (sentences []string) {
	var macros []string
	blockages := 0
	for _, o := range r.Circuit.Obstacles {
		switch {
		case !boxOf(&r.Circuit.Grid, o.Bounds).isNear(place, nearGap):
		case o.Macro == "":
			blockages++
		default:
			macros = append(macros, o.Macro)
		}
	}
	if len(macros) == 1 {
		sentences = append(sentences, "It touches the macro "+macros[0]+".")
	} else if len(macros) > 1 {
		sentences = append(sentences, "It touches "+Count(len(macros), "macro")+".")
	}
	if blockages > 0 {
		sentences = append(sentences, "It touches "+Count(blockages, "blockage")+".")
	}
	return sentences
}
