package fulltree

import (
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// closeAll offers the full trees in which the stem of mixed half tree i is the
// bent edge.
func (g *HalfTreeGenerator) closeAll(i int) {
	h := &g.halves[i]
	k := &g.kinds[h.kind]
	if k.closer == none {
		return
	}
	first, second := g.compass.Unit[k.stem], g.compass.Unit[g.compass.Wrap(k.stem+1)]
	root, members, strangers, slack := h.root, h.members, ^h.friends, g.Tolerance
	partners := g.closers[k.closer]
	if h.isTerminal() {
		// Edges between two terminals come from the spanning tree.
		partners = partners[g.cleanTerminals:]
	}
	g.Spend(20 + 3*len(partners))
	for j := range partners {
		p := &partners[j]
		v := p.root.Sub(root)
		if scratch.Bit(first.Cross(v) >= -slack)&scratch.Bit(v.Cross(second) >= -slack)&scratch.Bit(p.members&strangers|members&^p.friends == 0) != 0 {
			if bent := (first.Cross(v) + v.Cross(second)) / g.compass.Unit[1].Y; bent < scratch.Smaller(p.reach, h.limit) {
				g.close(h, &g.halves[p.half], bent)
			}
		}
	}
}

// close offers the full tree that an edge of the given length makes of a and b.
func (g *HalfTreeGenerator) close(a, b *halfTree, bent float64) {
	if b.isTerminal() {
		a, b = b, a
	}
	g.Spend(40)
	allowed := g.allowance(a, b)
	if allowed == 0 || bent+a.excess+b.excess >= allowed || (a.isTerminal() && bent <= g.Tolerance) {
		return
	}
	f := &g.draft
	f.clear()
	f.Terminals, f.Length = append(append(f.Terminals, g.terminalsOf(a)...), g.terminalsOf(b)...), a.length+b.length+bent
	g.Spend(100 + 8*len(g.Points))
	if f.Length >= g.bottleneckSpan(f.Terminals)-g.Tolerance || !g.isEmpty(g.newLune(a.root, a.isTerminal(), b.root, bent)) {
		return
	}
	g.draw(a, 0, g.draw(b, a.size, none))
	g.found.add(g.Instance, f)
}

// draw adds h to the draft, hung from a Steiner point or from none. Its
// terminals are those of the draft from first on. It returns h's root.
func (g *HalfTreeGenerator) draw(h *halfTree, first, parent int) int {
	f := &g.draft
	point := first
	if !h.isTerminal() {
		if parent != none && g.distance(h.root, f.Steiner[parent-len(f.Terminals)]) <= g.Tolerance {
			point, parent = parent, none
		} else {
			point, f.Steiner = len(f.Terminals)+len(f.Steiner), append(f.Steiner, h.root)
		}
		left := &g.halves[h.children[0]]
		g.draw(left, first, point)
		g.draw(&g.halves[h.children[1]], first+left.size, point)
	}
	if parent != none {
		f.Edges = append(f.Edges, plane.Edge{A: point, B: parent})
	}
	return point
}
