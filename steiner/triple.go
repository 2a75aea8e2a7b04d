package steiner

import (
	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
)

// tinyTree solves up to three distinct terminals in closed form, with one
// allocation.
func tinyTree(c *plane.Compass, terminals []geometry.Point) Tree {
	n := len(terminals)
	if n == 0 {
		return Tree{Optimal: true}
	}
	store := new(struct {
		points [4]geometry.Point
		edges  [3]Edge
	})
	copy(store.points[:], terminals)
	t := Tree{Points: store.points[:n], Terminals: n, Edges: store.edges[:0], Optimal: true}
	if n == 2 {
		t.Edges, t.Length = append(t.Edges, Edge{0, 1}), c.Lambda.Distance(terminals[0], terminals[1])
	}
	if n < 3 {
		return t
	}
	f := plane.NewFrame(c.Lambda, terminals)
	var local [3]geometry.Point
	f.AppendLocal(local[:0], terminals)
	facing := [3]float64{
		c.Lambda.Distance(local[1], local[2]), c.Lambda.Distance(local[2], local[0]), c.Lambda.Distance(local[0], local[1]),
	}
	hub := 0
	for i, d := range facing {
		if d > facing[hub] {
			hub = i
		}
	}
	t.Length = facing[(hub+1)%3] + facing[(hub+2)%3]
	if centre, ok := c.FermatPoint(local, f.Tolerance); ok {
		star := c.Lambda.Distance(centre, local[0]) + c.Lambda.Distance(centre, local[1]) + c.Lambda.Distance(centre, local[2])
		if star < t.Length-f.Tolerance {
			t.Points, t.Length, hub = append(t.Points, centre.Add(f.Origin)), star, 3
		}
	}
	for i := range 3 {
		if i != hub {
			t.Edges = append(t.Edges, Edge{i, hub})
		}
	}
	return t
}
