package report

import (
	"cmp"
	"fmt"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// A reason is given only where it stands out from the rest of the die.
const (
	fewTracks = 0.8
	densePins = 1.5
	asksMore  = 1.01
	// nearGap, in tiles, is how far a macro or a pin may be from a spot that it bears on.
	nearGap = 2
)

// spotData is a hot spot in words.
type spotData struct {
	Bounds box    `json:"bounds"`
	Place  string `json:"place"`
	Figure string `json:"figure"`
	// Brief has what the list is ranked by.
	Brief  string `json:"brief"`
	IsOver bool   `json:"isOver"`
	// What says which tracks are tight, and Why what makes them so.
	What string   `json:"what"`
	Why  []string `json:"why"`
	// Side is the worst side, which Worst describes and Nets take from.
	Side  box    `json:"side"`
	Worst string `json:"worst"`
	// Nets index the circuit's nets at first, and the page's in the end.
	Nets []int `json:"nets"`
}

// describeSpots puts the field's hot spots into words, given the pins by cell.
func (f *field) describeSpots(pins []float32, proofs []proof) []spotData {
	r, spots, reader := f.run, f.hotSpots(), newSideReader(f.run, f.quantity)
	list, slots := make([]spotData, len(spots)), make([]int, len(spots))
	for i, s := range spots {
		layer := reader.worstLayer(s.worst)
		slots[i] = r.Map.Slot(r.Map.SideIndex(s.worst), layer)
		list[i] = spotData{
			Bounds: s.bounds, Place: describePlace(r.Circuit, s.bounds), IsOver: s.overflow > 0, Side: sideBox(s.worst),
			Worst: fmt.Sprintf("Its worst side is %s on %s, where %v %s meet a capacity of %v.", describeSide(r.Circuit, s.worst), r.layerName(layer),
				Length(r.load(f.quantity, s.worst, layer, slots[i])), r.Summary.DemandUnit, Length(r.Map.Tracks(slots[i]))),
			Why: proofNear(proofs, s),
		}
		f.describeTracks(&list[i], s, reader)
		if density := relativeDensity(pins, s.cells); density >= densePins {
			list[i].Why = append(list[i].Why, fmt.Sprintf("Pins are %.1f times as dense as on average.", density))
		}
	}
	var nets [][]int
	if r.isRouted() {
		nets = r.NetsAt(slots)
	} else {
		nets = r.netsExpectedAt(spots)
	}
	for i := range list {
		list[i].Nets = append([]int{}, nets[i]...)
		list[i].Why = append(list[i].Why, r.describeTraffic(list[i])...)
	}
	return list
}

func (s *sideReader) worstLayer(side circuit.Side) (layer int) {
	s.read(side)
	orientation, _ := s.fullest()
	worst := gauge{}
	for i, c := range s.crossings[side.Facing] {
		g := s.layers[i]
		if s.overflow > 0 && !g.isOver || s.overflow == 0 && c.orientation != orientation {
			continue
		}
		if layer == 0 || cmp.Or(cmp.Compare(g.level(), worst.level()), cmp.Compare(g.load, worst.load)) > 0 {
			layer, worst = c.layer, g
		}
	}
	return layer
}

// describeTracks speaks of the orientation that is tight on most of a spot's sides.
func (f *field) describeTracks(d *spotData, s spot, reader *sideReader) {
	type sums struct {
		gauge
		sides           int
		expected, usual float64
		layers          []int
	}
	r, estimate := f.run, newSideReader(f.run, estimated)
	byOrientation := make([]sums, r.Map.Lambda)
	for _, side := range s.sides {
		layer := reader.worstLayer(side)
		crossings := reader.crossings[side.Facing]
		k := crossings[slices.IndexFunc(crossings, func(c crossing) bool { return c.layer == layer })].orientation
		estimate.read(side)
		o := &byOrientation[k]
		o.add(reader.orientations[k])
		o.sides, o.expected, o.usual = o.sides+1, o.expected+estimate.orientations[k].load, o.usual+f.meanTracks[side.Facing][k]
		for i, c := range crossings {
			if g := reader.layers[i]; c.orientation == k && (g.isOver || !d.IsOver && g.load > 0) && !slices.Contains(o.layers, c.layer) {
				o.layers = append(o.layers, c.layer)
			}
		}
	}
	most := slices.MaxFunc(byOrientation, func(a, b sums) int { return cmp.Compare(a.sides, b.sides) })
	tracks := r.describeLayers(slices.IndexFunc(byOrientation, func(o sums) bool { return o.sides == most.sides }), most.layers)
	d.Brief = Count(s.size, "side") + ", " + tracks
	if s.price > 0 {
		d.Brief += ", price " + Float(s.price, 1).String()
	}
	if d.IsOver {
		d.Figure = "overflow " + Length(s.overflow).String()
		d.What = fmt.Sprintf("The %s are overfull on %s", tracks, Count(most.sides, "side"))
	} else {
		d.Figure = Percent(100*most.load/most.tracks, 0).String()
		d.What = fmt.Sprintf("The %s are %s full on %s", tracks, d.Figure, Count(most.sides, "side"))
	}
	if others := s.size - most.sides; others > 0 {
		d.What += fmt.Sprintf(", and other orientations are as tight on %v more", Int(others))
	}
	d.What += "."
	if s.blocked > 0 {
		d.Why = append(d.Why, fmt.Sprintf("Wires cross %s.", Count(s.blocked, "blocked side")))
	}
	if d.IsOver && most.load < most.tracks {
		d.Why = append(d.Why, fmt.Sprintf("Other layers have room: the orientation as a whole is %v full.", Percent(100*most.load/most.tracks, 0)))
	}
	if d.IsOver && r.Score != nil {
		d.Why = append(d.Why, "Vias count as demand too, and the score puts a price on overflow rather than forbid it.")
	}
	if most.tracks < fewTracks*most.usual {
		d.Why = append(d.Why, fmt.Sprintf("%s leaves %v of the die's average tracks here.", r.obstacleNear(s.bounds), Percent(100*most.tracks/most.usual, 0)))
	}
	if f.quantity == routed && most.tracks > 0 && most.expected > asksMore*most.tracks {
		d.Why = append(d.Why, fmt.Sprintf("Shortest routes would ask for %v of the tracks.", Percent(100*most.expected/most.tracks, 0)))
	}
}

// obstacleNear names what takes tracks away around a place.
func (r Run) obstacleNear(place box) string {
	for _, o := range r.Circuit.Obstacles {
		switch {
		case !boxOf(&r.Circuit.Grid, o.Bounds).isNear(place, nearGap):
		case o.Macro == "":
			return "Beside a blockage, the input"
		default:
			return "Beside the macro " + o.Macro + ", the input"
		}
	}
	return "The input"
}

// describeTraffic tells nets that end at a spot from those that pass through it.
func (r Run) describeTraffic(d spotData) []string {
	if len(d.Nets) == 0 {
		return nil
	}
	local := 0
	for _, net := range d.Nets {
		if slices.ContainsFunc(r.Circuit.Nets[net].Pins, func(pin circuit.Pin) bool {
			return boxOf(&r.Circuit.Grid, geometry.Rect{Min: pin.At, Max: pin.At}).isNear(d.Bounds, nearGap)
		}) {
			local++
		}
	}
	if 2*local < len(d.Nets) {
		return []string{fmt.Sprintf("Of %s on the worst side, %v only pass through.", Count(len(d.Nets), "net"), Int(len(d.Nets)-local))}
	}
	return []string{fmt.Sprintf("Of %s on the worst side, %v start or end here.", Count(len(d.Nets), "net"), Int(local))}
}

// verdict opens the sentence that names the first hot spot.
func (r Run) verdict() string {
	switch s := r.Summary; {
	case r.isRouted() && s.TotalOverflow > 0:
		return "Overflow remains. It is worst at"
	case r.isRouted() && s.PeakUse > nearFull:
		return "Everything fits. The chip is tightest at"
	case !r.isRouted() && s.Expected != nil && s.Expected.PeakUse > nearFull:
		return "The chip is expected to be tightest at"
	}
	return "Nothing is near full. The chip is busiest at"
}
