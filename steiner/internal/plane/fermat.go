package plane

import "lambdaroute/geometry"

// FermatPoint returns a point with the least sum of distances to a, b and c.
// It may return false instead where one of the three is such a point.
func (c *Compass) FermatPoint(corners [3]geometry.Point, tolerance float64) (geometry.Point, bool) {
	p, q, r := corners[0], corners[1], corners[2]
	if c.Lambda == 2 {
		return geometry.Point{X: median(p.X, q.X, r.X), Y: median(p.Y, q.Y, r.Y)}, true
	}
	if q.Sub(p).Cross(r.Sub(p)) < 0 {
		q, r = r, q
	}
	// In the canonical form one edge is bent, those before it are primary, and
	// those after it secondary.
	for bent := range 3 {
		side := r.Sub(q)
		for k := range c.Sets[:c.Count] {
			set := &c.Sets[k]
			toQ, toR := c.Unit[set[1].Secondary], c.Unit[set[2].Secondary]
			if bent > 0 {
				toR = c.Unit[set[2].Primary]
			}
			if bent > 1 {
				toQ = c.Unit[set[1].Primary]
			}
			if toR.Cross(side) <= 0 || toQ.Cross(side) <= 0 {
				continue
			}
			centre := q.Sub(toQ.Scale(toR.Cross(side) / toQ.Cross(toR)))
			toP := p.Sub(centre)
			if c.Unit[k].Cross(toP) >= -tolerance && toP.Cross(c.Unit[set[0].Secondary]) >= -tolerance {
				return centre, true
			}
		}
		p, q, r = q, r, p
	}
	return geometry.Point{}, false
}

func median(a, b, c float64) float64 { return max(min(a, b), min(max(a, b), c)) }
