package obstacle

import (
	"cmp"
	"slices"
	"sort"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// untangled returns a tree within the horizontal and vertical wires of t, in
// which wires meet only at their ends. Those of a heuristic may cross or overlap.
func untangled(t network.Tree) network.Tree {
	var rows, columns []geometry.Rect
	for _, e := range t.Edges {
		if wire := geometry.Bounds([]geometry.Point{t.Points[e.A], t.Points[e.B]}); wire.Height() == 0 {
			rows = append(rows, wire)
		} else {
			columns = append(columns, wire)
		}
	}
	slices.SortFunc(columns, func(a, b geometry.Rect) int { return cmp.Or(byColumn(a.Min, b.Min), byColumn(a.Max, b.Max)) })
	points := slices.Clone(t.Points)
	for _, row := range rows {
		first := sort.Search(len(columns), func(i int) bool { return columns[i].Min.X > row.Min.X })
		for i := first; i < len(columns) && columns[i].Min.X < row.Max.X; i++ {
			if p := (geometry.Point{X: columns[i].Min.X, Y: row.Min.Y}); columns[i].Contains(p) {
				points = append(points, p)
			}
		}
	}
	g := network.Graph{Points: plane.AppendDistinct(nil, points)}
	linkAlong(&g, rows, byRow)
	linkAlong(&g, columns, byColumn)
	return g.Spanning(t.Terminals).Straightened()
}

func byRow(p, q geometry.Point) int { return cmp.Or(cmp.Compare(p.Y, q.Y), cmp.Compare(p.X, q.X)) }

func byColumn(p, q geometry.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) }

// linkAlong links the points that follow each other on a wire.
func linkAlong(g *network.Graph, wires []geometry.Rect, compare func(p, q geometry.Point) int) {
	order := scratch.Indices(len(g.Points))
	slices.SortFunc(order, func(a, b int) int { return compare(g.Points[a], g.Points[b]) })
	for _, wire := range wires {
		i, _ := slices.BinarySearchFunc(order, wire.Min, func(v int, p geometry.Point) int { return compare(g.Points[v], p) })
		for ; g.Points[order[i]] != wire.Max; i++ {
			g.Link(order[i], order[i+1], g.Points[order[i]].Sub(g.Points[order[i+1]]).Norm())
		}
	}
}
