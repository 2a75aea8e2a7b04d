package fulltree

import (
	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
)

// A half tree is a full tree with straight edges and a stem that still points
// into the open. Its kind says where the stem points, and so which other half
// trees it can meet.
//
// Take the lowest terminal of a full tree as its root. In the canonical form
// (Zachariasen's survey, Definition 3.1) the edges are primary up to the one
// bent edge, in depth-first order, and secondary after it. So a path of primary
// edges leads from the root to the bent edge. The half trees that hang on one
// side of the path are all primary, and those on the other side and beyond the
// bend all secondary. These are the clean kinds; the path's are the mixed ones.
type kind struct {
	stem  int // its direction
	joins [2]join
	// A mixed stem may bend into the next direction, and end at the root of a
	// clean half tree of this kind. It is none for all other stems.
	closer int
	// closes tells whether this is the closer of some kind.
	closes bool
	wedges [2]wedge
}

// join says that a stem can meet one of a clean kind, and what comes of it.
type join struct {
	partner, result int
	// For roots that are v apart, own·v and other·v are the stems' lengths.
	own, other geometry.Point
}

// kindTable lists the clean kinds, and then the mixed ones.
type kindTable struct {
	kinds []kind
	clean int
}

// star is the directions of the edges at a Steiner point, counter-clockwise
// from the stem.
type star [3]int

func starOf(c *plane.Compass, set, colour int, secondary bool) (s star) {
	for i := range s {
		s[i] = c.Sets[set][(colour+i)%3].Primary
		if secondary {
			s[i] = c.Sets[set][(colour+i)%3].Secondary
		}
	}
	return s
}

// beyond returns the star at the far end of edge i, with that edge as its stem.
func beyond(c *plane.Compass, s star, i int) star {
	return star{c.Opposite(s[i]), c.Opposite(s[(i+1)%3]), c.Opposite(s[(i+2)%3])}
}

// newKindTable merges kinds that have the same stars: most clean half trees are
// primary in one direction set and secondary in another.
func newKindTable(c *plane.Compass) kindTable {
	type stars struct{ primary, secondary star }
	var all []stars
	index := map[stars]int{}
	register := func(s stars) {
		if _, known := index[s]; !known {
			index[s], all = len(all), append(all, s)
		}
	}
	for i := range 3 * c.Count {
		for _, s := range [2]star{starOf(c, i/3, i%3, false), starOf(c, i/3, i%3, true)} {
			register(stars{s, s})
		}
	}
	table := kindTable{clean: len(all)}
	for i := range 3 * c.Count {
		register(stars{starOf(c, i/3, i%3, false), starOf(c, i/3, i%3, true)})
	}
	for _, s := range all {
		k := kind{stem: s.primary[0], closer: none}
		// These are the stars at the end of the stem.
		primary, secondary := beyond(c, s.primary, 0), beyond(c, s.secondary, 0)
		if primary[0] != secondary[0] {
			k.closer = index[stars{secondary, secondary}]
		}
		for i, hanging := range [2]star{beyond(c, secondary, 2), beyond(c, primary, 1)} {
			onward := stars{beyond(c, beyond(c, primary, i+1), 0), beyond(c, beyond(c, secondary, i+1), 0)}
			u, v := c.Unit[k.stem], c.Unit[hanging[0]]
			k.joins[i] = join{
				partner: index[stars{hanging, hanging}], result: index[onward],
				own:   geometry.Point{X: v.Y, Y: -v.X}.Scale(1 / u.Cross(v)),
				other: geometry.Point{X: u.Y, Y: -u.X}.Scale(1 / u.Cross(v)),
			}
		}
		table.kinds = append(table.kinds, k)
	}
	for i := range 3 * c.Count {
		primary, secondary := starOf(c, i/3, i%3, false), starOf(c, i/3, i%3, true)
		for _, s := range [3]stars{{primary, primary}, {secondary, secondary}, {primary, secondary}} {
			k := &table.kinds[index[s]]
			widen(c, &k.wedges, k.stem, i/3, i%3)
			if k.closer != none {
				table.kinds[k.closer].closes = true
			}
		}
	}
	return table
}
