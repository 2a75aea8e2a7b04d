package report

import (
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
		layer := reader.worstCrossing(s.worst).layer
		slots[i] = r.Map.Slot(r.Map.SideIndex(s.worst), layer)
		list[i] = spotData{
			Bounds: s.frame, Place: describePlace(r.Circuit, s.bounds), IsOver: s.overflow > 0, Side: sideBox(s.worst),
			Worst: fmt.Sprintf("Its worst side is %s on %s, with demand %v and capacity %v, in %s.", describeSide(r.Circuit, s.worst), r.layerName(layer),
				Length(r.load(f.quantity, s.worst, layer, slots[i])), Length(r.Map.Tracks(slots[i])), r.Summary.DemandUnit),
			Why: proofNear(proofs, s),
		}
		f.tightTracks(s, reader).describe(&list[i], s, f)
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
		return []string{fmt.Sprintf("On the worst side, %v of %s only pass through.", Int(len(d.Nets)-local), Count(len(d.Nets), "net"))}
	}
	return []string{fmt.Sprintf("On the worst side, %v of %s start or end here.", Int(local), Count(len(d.Nets), "net"))}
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
