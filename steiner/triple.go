package steiner

import "lambdaroute/geometry"

// fermatPoint returns a point with the least sum of distances to a, b and c.
// It may return false instead where one of the three is such a point.
func (c *compass) fermatPoint(corners [3]geometry.Point, tolerance float64) (geometry.Point, bool) {
	p, q, r := corners[0], corners[1], corners[2]
	if c.lambda == 2 {
		return geometry.Point{X: median(p.X, q.X, r.X), Y: median(p.Y, q.Y, r.Y)}, true
	}
	if q.Sub(p).Cross(r.Sub(p)) < 0 {
		q, r = r, q
	}
	// In the canonical form one edge is bent, those before it are primary, and
	// those after it secondary.
	for bent := range 3 {
		side := r.Sub(q)
		for k := range c.sets[:c.count] {
			set := &c.sets[k]
			toQ, toR := c.unit[set[1].secondary], c.unit[set[2].secondary]
			if bent > 0 {
				toR = c.unit[set[2].primary]
			}
			if bent > 1 {
				toQ = c.unit[set[1].primary]
			}
			if toR.Cross(side) <= 0 || toQ.Cross(side) <= 0 {
				continue
			}
			centre := q.Sub(toQ.Scale(toR.Cross(side) / toQ.Cross(toR)))
			toP := p.Sub(centre)
			if c.unit[k].Cross(toP) >= -tolerance && toP.Cross(c.unit[set[0].secondary]) >= -tolerance {
				return centre, true
			}
		}
		p, q, r = q, r, p
	}
	return geometry.Point{}, false
}

func median(a, b, c float64) float64 { return max(min(a, b), min(max(a, b), c)) }

// tinyTree solves up to three distinct terminals in closed form, with one
// allocation.
func (c *compass) tinyTree(terminals []geometry.Point) Tree {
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
		t.Edges, t.Length = append(t.Edges, Edge{0, 1}), c.lambda.Distance(terminals[0], terminals[1])
	}
	if n < 3 {
		return t
	}
	f := newFrame(c.lambda, terminals)
	var local [3]geometry.Point
	f.appendLocal(local[:0], terminals)
	facing := [3]float64{
		c.lambda.Distance(local[1], local[2]), c.lambda.Distance(local[2], local[0]), c.lambda.Distance(local[0], local[1]),
	}
	hub := 0
	for i, d := range facing {
		if d > facing[hub] {
			hub = i
		}
	}
	t.Length = facing[(hub+1)%3] + facing[(hub+2)%3]
	if centre, ok := c.fermatPoint(local, f.tolerance); ok {
		star := c.lambda.Distance(centre, local[0]) + c.lambda.Distance(centre, local[1]) + c.lambda.Distance(centre, local[2])
		if star < t.Length-f.tolerance {
			t.Points, t.Length, hub = append(t.Points, centre.Add(f.origin)), star, 3
		}
	}
	for i := range 3 {
		if i != hub {
			t.Edges = append(t.Edges, Edge{i, hub})
		}
	}
	return t
}
