package report

import (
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
	// Straight says that each edge is one wire, whatever λ is.
	Straight bool
	// Groups are nil unless the net has any.
	Groups    [][]geometry.Point
	Obstacles []geometry.Polygon
	// PathLength and Rotation are nil unless they were asked for.
	PathLength, Rotation *float64
	// Orientations, unless nil, stand in for λ. Unused are some of them.
	Orientations, Unused []steiner.Orientation
}

// wires lays each edge as one or two straight wires.
func (t *Tree) wires() []geometry.Segment {
	var wires []geometry.Segment
	for _, e := range t.Edges {
		from, to := t.Points[e.A], t.Points[e.B]
		// Far from the origin, a very short leg rounds to nothing.
		if corner := t.corner(from, to); corner != from && corner != to {
			wires = append(wires, geometry.Segment{From: from, To: corner})
			from = corner
		}
		wires = append(wires, geometry.Segment{From: from, To: to})
	}
	return wires
}

// corner returns where an edge bends, or its end if it does not.
func (t *Tree) corner(from, to geometry.Point) geometry.Point {
	if t.Straight {
		return to
	}
	k, first, second := t.Lambda.Split(to.Sub(from))
	if second == 0 {
		return to
	}
	return from.Add(t.Lambda.Direction(k).Scale(first))
}

// steinerPoints leaves out the bends that a tree of straight edges lists among them.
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

// WriteText writes t for people, with points in the form of the input.
func (t *Tree) WriteText(w io.Writer) error {
	var b strings.Builder
	fmt.Fprintf(&b, "line %d: %s, %s, %s\n", t.Line, Count(t.Terminals, "terminal"),
		Count(len(t.steinerPoints()), "Steiner point"), t.lengthText())
	if t.Groups != nil {
		fmt.Fprintf(&b, "  chosen points %s\n", pointsText(t.Points[:t.Terminals]...))
	}
	t.writeWires(&b)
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

func (t *Tree) writeWires(b *strings.Builder) {
	for _, wire := range t.wires() {
		fmt.Fprintf(b, "  wire %s\n", pointsText(wire.From, wire.To))
	}
}

func (t *Tree) lengthText() string {
	text := "length " + shortNumber(t.Length)
	switch {
	case t.Orientations != nil:
		text = "cost " + shortNumber(t.Length)
	case t.PathLength != nil:
		text += ", path length " + shortNumber(*t.PathLength)
	case t.Rotation != nil:
		text += " at " + shortNumber(*t.Rotation) + "°"
	}
	if t.Optimal {
		return text + " (optimal)"
	}
	return text + " (not proved optimal)"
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
