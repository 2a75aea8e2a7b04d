package congestion

import (
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/internal/estimate"
	"lambdaroute/steiner"
)

// PolygonFootprint spreads each full component's wire over its flexibility
// polygon (Zachariasen's survey, section 4.2). An edge that sweeps no area
// counts as a plain wire. The tree lies in the plane of [Lattice.Stretch].
func (l *Lattice) PolygonFootprint(tree steiner.Tree, components []flexibility.Component) Footprint {
	// These serve all but large nets, whose footprints then take no more memory than they need.
	var wires [64]geometry.Segment
	var patches [32]Patch
	f := Footprint{Wires: wires[:0], Patches: patches[:0]}
	for i := range components {
		c := &components[i]
		var length []float64
		for i, edge := range c.Edges {
			p, q := tree.Points[tree.Edges[edge].A], tree.Points[tree.Edges[edge].B]
			if c.Area < estimate.MinPatchArea || c.EdgeRegions[i].Area() < estimate.MinPatchArea {
				f.Wires = l.appendLegs(f.Wires, p, q)
			} else {
				length = l.addLength(length, q.Sub(p))
			}
		}
		if length != nil {
			f.Patches = append(f.Patches, Patch{Polygon: l.unstretchAll(c.Polygon), Length: length})
		}
	}
	return Footprint{Wires: append([]geometry.Segment(nil), f.Wires...), Patches: append([]Patch(nil), f.Patches...)}
}

// BoxFootprint spreads a tree's wire over the bounding box of its terminals.
// This is RUDY (Spindler and Johannes), given the same wire as the polygons.
func (l *Lattice) BoxFootprint(tree steiner.Tree) Footprint {
	var f Footprint
	var length []float64
	box := geometry.Bounds(tree.Points[:tree.Terminals])
	for _, edge := range tree.Edges {
		p, q := tree.Points[edge.A], tree.Points[edge.B]
		if box.Width()*box.Height() < estimate.MinPatchArea {
			f.Wires = l.appendLegs(f.Wires, p, q)
		} else {
			length = l.addLength(length, q.Sub(p))
		}
	}
	if length != nil {
		corners := geometry.Polygon{box.Min, {X: box.Max.X, Y: box.Min.Y}, box.Max, {X: box.Min.X, Y: box.Max.Y}}
		f.Patches = []Patch{{Polygon: l.unstretchAll(corners), Length: length}}
	}
	return f
}

// appendLegs appends the one or two wires of a shortest path from p to q.
func (l *Lattice) appendLegs(wires []geometry.Segment, p, q geometry.Point) []geometry.Segment {
	if k, first, second := l.Lambda.Split(q.Sub(p)); second > 0 {
		corner := p.Add(l.Lambda.Direction(k).Scale(first))
		wires = append(wires, geometry.Segment{From: l.Unstretch(p), To: l.Unstretch(corner)})
		p = corner
	}
	return append(wires, geometry.Segment{From: l.Unstretch(p), To: l.Unstretch(q)})
}

// addLength adds the wire that a shortest path along v has in each orientation.
func (l *Lattice) addLength(length []float64, v geometry.Point) []float64 {
	if length == nil {
		length = make([]float64, l.Lambda)
	}
	k, first, second := l.Lambda.Split(v)
	length[k%len(length)] += first
	length[(k+1)%len(length)] += second
	return length
}

func (l *Lattice) unstretchAll(polygon geometry.Polygon) geometry.Polygon {
	result := make(geometry.Polygon, len(polygon))
	for i, p := range polygon {
		result[i] = l.Unstretch(p)
	}
	return result
}
