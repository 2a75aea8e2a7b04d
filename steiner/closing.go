package steiner

// closeAll offers the full trees in which the stem of mixed half tree i is the
// bent edge.
func (g *halfTreeGenerator) closeAll(i int) {
	h := &g.halves[i]
	k := &g.kinds[h.kind]
	if k.closer == none {
		return
	}
	first, second := g.compass.unit[k.stem], g.compass.unit[g.compass.wrap(k.stem+1)]
	root, members, strangers, slack := h.root, h.members, ^h.friends, g.tolerance
	partners := g.closers[k.closer]
	if h.isTerminal() {
		// Edges between two terminals come from the spanning tree.
		partners = partners[g.cleanTerminals:]
	}
	g.spend(20 + 3*len(partners))
	for j := range partners {
		p := &partners[j]
		v := p.root.Sub(root)
		if bit(first.Cross(v) >= -slack)&bit(v.Cross(second) >= -slack)&bit(p.members&strangers|members&^p.friends == 0) != 0 {
			if bent := (first.Cross(v) + v.Cross(second)) / g.compass.unit[1].Y; bent < smaller(p.reach, h.limit) {
				g.close(h, &g.halves[p.half], bent)
			}
		}
	}
}

// close offers the full tree that an edge of the given length makes of a and b.
func (g *halfTreeGenerator) close(a, b *halfTree, bent float64) {
	if b.isTerminal() {
		a, b = b, a
	}
	g.spend(40)
	allowed := g.allowance(a, b)
	if allowed == 0 || bent+a.excess+b.excess >= allowed || (a.isTerminal() && bent <= g.tolerance) {
		return
	}
	f := &g.draft
	f.clear()
	f.terminals, f.length = append(append(f.terminals, g.terminalsOf(a)...), g.terminalsOf(b)...), a.length+b.length+bent
	g.spend(100 + 8*len(g.points))
	if f.length >= g.bottleneckSpan(f.terminals)-g.tolerance || !g.isEmpty(g.newLune(a.root, a.isTerminal(), b.root, bent)) {
		return
	}
	g.draw(a, 0, g.draw(b, a.size, none))
	g.found.add(g.instance, f)
}

// draw adds h to the draft, hung from a Steiner point or from none. Its
// terminals are those of the draft from first on. It returns h's root.
func (g *halfTreeGenerator) draw(h *halfTree, first, parent int) int {
	f := &g.draft
	point := first
	if !h.isTerminal() {
		if parent != none && g.distance(h.root, f.steiner[parent-len(f.terminals)]) <= g.tolerance {
			point, parent = parent, none
		} else {
			point, f.steiner = len(f.terminals)+len(f.steiner), append(f.steiner, h.root)
		}
		left := &g.halves[h.children[0]]
		g.draw(left, first, point)
		g.draw(&g.halves[h.children[1]], first+left.size, point)
	}
	if parent != none {
		f.edges = append(f.edges, Edge{point, parent})
	}
	return point
}
