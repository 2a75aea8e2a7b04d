package report

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/router"
)

// summaryHotSpots is as many sides as a reader takes in at a glance.
const summaryHotSpots = 10

// SideSummary is one side on one layer, with the nets that cross it.
type SideSummary struct {
	X    int    `json:"x"`
	Y    int    `json:"y"`
	Side string `json:"side"`
	// Microns is the middle of the side, in a DEF design.
	Microns   *[2]float64 `json:"microns,omitempty"`
	Layer     int         `json:"layer"`
	LayerName string      `json:"layer_name,omitempty"`
	Capacity  int         `json:"capacity"`
	Demand    int         `json:"demand"`
	Blocked   bool        `json:"blocked"`
	Nets      []string    `json:"nets"`

	place circuit.Side
}

func (s *Summary) addHotSpots(r *router.Result) {
	c := r.Circuit
	for _, spot := range r.HotSpots(summaryHotSpots) {
		if spot.Demand <= spot.Capacity {
			continue
		}
		side := SideSummary{
			X: spot.Side.X, Y: spot.Side.Y, Side: spot.Side.Facing.String(), place: spot.Side,
			Layer: spot.Layer, LayerName: r.Map.Layers[spot.Layer-1].Name, Capacity: spot.Capacity, Demand: spot.Demand, Blocked: spot.Blocked,
		}
		if c.CoordinatesPerMicron > 0 {
			twice := c.Grid.Centre(spot.Side.Tile).Add(c.Grid.Centre(spot.Side.Beyond()))
			side.Microns = &[2]float64{twice.X / (2 * c.CoordinatesPerMicron), twice.Y / (2 * c.CoordinatesPerMicron)}
		}
		for _, net := range spot.Nets {
			side.Nets = append(side.Nets, c.Nets[net].Name)
		}
		s.HotSpots = append(s.HotSpots, side)
	}
}

func (s *Summary) hotSpotTable() *Table {
	t := titled("worst sides", "layer", "capacity", "demand", "overflow")
	for _, spot := range s.HotSpots {
		side := spot.place.String()
		if at := spot.Microns; at != nil {
			side, t.Columns[0].Title = fmt.Sprintf("%.2f, %.2f", at[0], at[1]), "worst sides, µm"
		}
		if spot.Blocked {
			side += " blocked"
		}
		t.Add(Text(side), Text(cmp.Or(spot.LayerName, strconv.Itoa(spot.Layer))), Int(spot.Capacity), Int(spot.Demand), Int(spot.Demand-spot.Capacity))
	}
	room := lineWidth - totalWidth(t.plainColumns()) - len(gutter)
	t.Columns = append(t.Columns, Column{"nets", "nets"})
	for i, spot := range s.HotSpots {
		t.Rows[i] = append(t.Rows[i], Text(someNames(spot.Nets, room)))
	}
	return t
}

// someNames lists the names that fit, or else the end of the first, and counts
// the others. summary.json has them all.
func someNames(names []string, room int) string {
	const leastName = 8 // still tells nets apart
	more := func(shown int) string {
		if shown == len(names) {
			return ""
		}
		return fmt.Sprintf(" +%d", len(names)-shown)
	}
	for shown := min(len(names), room); shown > 0; shown-- {
		if text := strings.Join(names[:shown], " ") + more(shown); widthOf(text) <= room {
			return text
		}
	}
	if len(names) == 0 {
		return ""
	}
	first := []rune(names[0])
	kept := min(max(room-len(more(1))-1, leastName), len(first))
	return "…" + string(first[len(first)-kept:]) + more(1)
}
