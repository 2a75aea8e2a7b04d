package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

// Tree is what `router tree` found for one net.
type Tree struct {
	steiner.Tree
	Lambda geometry.Lambda
	// Line is the net's line in the input.
	Line int
	// Flexibility is nil unless it was asked for.
	Flexibility []flexibility.Component
}

// wires lays each edge as one or two straight wires.
func (t *Tree) wires() []geometry.Segment {
	var wires []geometry.Segment
	for _, e := range t.Edges {
		from, to := t.Points[e.A], t.Points[e.B]
		if k, first, second := t.Lambda.Split(to.Sub(from)); second > 0 {
			corner := from.Add(t.Lambda.Direction(k).Scale(first))
			// Far from the origin, a very short leg rounds to nothing.
			if corner != from && corner != to {
				wires = append(wires, geometry.Segment{From: from, To: corner})
				from = corner
			}
		}
		wires = append(wires, geometry.Segment{From: from, To: to})
	}
	return wires
}

// steinerPoints leaves out the bends that a tree in a region lists among them.
func (t *Tree) steinerPoints() (points []geometry.Point) {
	degrees := make([]int, len(t.Points))
	for _, e := range t.Edges {
		degrees[e.A]++
		degrees[e.B]++
	}
	for v := t.Terminals; v < len(t.Points); v++ {
		if degrees[v] > 2 {
			points = append(points, t.Points[v])
		}
	}
	return points
}

func (t *Tree) pointsAt(indices []int) []geometry.Point {
	return each(indices, func(i int) geometry.Point { return t.Points[i] })
}

// each converts a list. The result is never nil, which JSON would write as null.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

type (
	jsonPoints = [][2]float64

	jsonTree struct {
		Line          int             `json:"line"`
		Length        float64         `json:"length"`
		Optimal       bool            `json:"optimal"`
		SteinerPoints jsonPoints      `json:"steiner_points"`
		Wires         [][4]float64    `json:"wires"`
		Components    []jsonComponent `json:"components,omitzero"`
	}

	jsonComponent struct {
		Terminals      jsonPoints   `json:"terminals"`
		Polygon        jsonPoints   `json:"polygon"`
		Area           float64      `json:"area"`
		SteinerPoints  jsonPoints   `json:"steiner_points"`
		SteinerRegions []jsonPoints `json:"steiner_regions"`
		Edges          [][4]float64 `json:"edges"`
		EdgeRegions    []jsonPoints `json:"edge_regions"`
		Pinned         bool         `json:"pinned"`
	}
)

// coordinates adds 0 to turn −0 into 0.
func coordinates(points geometry.Polygon) jsonPoints {
	return each(points, func(p geometry.Point) [2]float64 { return [2]float64{p.X + 0, p.Y + 0} })
}

func ends(s geometry.Segment) [4]float64 { return [4]float64{s.From.X, s.From.Y, s.To.X, s.To.Y} }

func (t *Tree) edge(e int) geometry.Segment {
	return geometry.Segment{From: t.Points[t.Edges[e].A], To: t.Points[t.Edges[e].B]}
}

// WriteJSON writes t as one object on one line.
func (t *Tree) WriteJSON(w io.Writer) error {
	object := jsonTree{
		Line: t.Line, Length: t.Length, Optimal: t.Optimal,
		SteinerPoints: coordinates(t.steinerPoints()), Wires: each(t.wires(), ends),
	}
	if t.Flexibility != nil {
		object.Components = each(t.Flexibility, func(c flexibility.Component) jsonComponent {
			return jsonComponent{
				Terminals: coordinates(t.pointsAt(c.Terminals)), Polygon: coordinates(c.Polygon), Area: c.Area,
				SteinerPoints: coordinates(t.pointsAt(c.SteinerPoints)), SteinerRegions: each(c.SteinerRegions, coordinates),
				Edges: each(each(c.Edges, t.edge), ends), EdgeRegions: each(c.EdgeRegions, coordinates),
				Pinned: c.Pinned,
			}
		})
	}
	return json.NewEncoder(w).Encode(object)
}

// WriteText writes t for people, with points in the form of the input.
func (t *Tree) WriteText(w io.Writer) error {
	var b strings.Builder
	fmt.Fprintf(&b, "line %d: %s, %s, %s\n", t.Line, Count(t.Terminals, "terminal"),
		Count(len(t.steinerPoints()), "Steiner point"), t.lengthText())
	for _, wire := range t.wires() {
		fmt.Fprintf(&b, "  wire %s\n", pointsText(wire.From, wire.To))
	}
	for _, c := range t.Flexibility {
		fmt.Fprintf(&b, "  full tree on %s: area %s\n", pointsText(t.pointsAt(c.Terminals)...), shortNumber(c.Area))
		if c.Pinned {
			b.WriteString("    not fulsome, or not shortest for its topology: Steiner points are held in place\n")
		}
		fmt.Fprintf(&b, "    polygon %s\n", pointsText(c.Polygon...))
		if len(c.SteinerPoints) == 0 {
			continue
		}
		for i, v := range c.SteinerPoints {
			fmt.Fprintf(&b, "    region of point %s: %s\n", pointsText(t.Points[v]), pointsText(c.SteinerRegions[i]...))
		}
		for i, e := range c.Edges {
			fmt.Fprintf(&b, "    region of edge %s: %s\n", pointsText(t.edge(e).From, t.edge(e).To), pointsText(c.EdgeRegions[i]...))
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (t *Tree) lengthText() string {
	if t.Optimal {
		return "length " + shortNumber(t.Length) + " (optimal)"
	}
	return "length " + shortNumber(t.Length) + " (not proved optimal)"
}

func pointsText(points ...geometry.Point) string {
	return strings.Join(each(points, func(p geometry.Point) string { return shortNumber(p.X) + "," + shortNumber(p.Y) }), " ")
}

// shortNumber gives six decimals at most, and no trailing zeros.
func shortNumber(x float64) string {
	text := strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(x, 'f', 6, 64), "0"), ".")
	if text == "-0" {
		return "0"
	}
	return text
}
