package fulltree

import (
	"math"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/scratch"
)

// joinAll adds the half trees that half tree i makes with the joinable ones.
func (g *HalfTreeGenerator) joinAll(i int) {
	h := &g.halves[i]
	if h.reach < 0 {
		return
	}
	root, members, strangers, slack := h.root, h.members, ^h.friends, g.Tolerance
	middle := float64(h.reach / 2)
	for side := range 2 {
		j := &g.kinds[h.kind].joins[side]
		partners := g.joinable[j.partner]
		g.Spend(20 + 3*len(partners))
		for k := range partners {
			p := &partners[k]
			v := p.root.Sub(root)
			own, other := j.own.Dot(v), j.other.Dot(v)
			inReach := scratch.Bit(math.Abs(own-middle) <= middle+slack) & scratch.Bit(other >= -slack) & scratch.Bit(other <= p.reach)
			if inReach&scratch.Bit(p.members&strangers|members&^p.friends == 0) != 0 {
				g.join([2]int{i, p.half}, [2]float64{own, other}, j.result)
			}
		}
	}
}

// allowance returns the least bottleneck between two half trees, or 0 if an
// edge inside one of them is too long for it.
func (g *HalfTreeGenerator) allowance(a, b *halfTree) float64 {
	least := math.Inf(1)
	for _, t := range g.terminalsOf(b) {
		least = scratch.Smaller(least, g.allowanceStore[a.allowances+t])
	}
	for _, t := range g.terminalsOf(a) {
		least = scratch.Smaller(least, g.allowanceStore[b.allowances+t])
	}
	return least
}

// join adds the half tree in which two stems meet, if it passes all tests. A
// stem between Steiner points may have no length: that makes a cross.
func (g *HalfTreeGenerator) join(children [2]int, stems [2]float64, kind int) {
	g.Spend(40)
	a, b := &g.halves[children[0]], &g.halves[children[1]]
	burdenA, burdenB, allowed := stems[0]+a.excess, stems[1]+b.excess, g.allowance(a, b)
	root := a.root.Add(g.compass.Unit[g.kinds[a.kind].stem].Scale(stems[0]))
	if scratch.Larger(burdenA, burdenB) >= allowed || allowed == 0 || root.Y < g.floor ||
		(a.isTerminal() && stems[0] <= g.Tolerance) || (b.isTerminal() && stems[1] <= g.Tolerance) {
		return
	}
	g.Spend(12 * len(g.Points))
	// A half tree can also be served through its nearest terminal.
	nearA, nearB := g.nearest(a, root), g.nearest(b, root)
	h := halfTree{
		root: root, children: children, kind: kind, length: a.length + b.length + stems[0] + stems[1],
		excess:  scratch.Larger(stems[0]+stems[1]-g.distance(a.root, b.root), burdenA+burdenB-allowed-g.Tolerance),
		members: a.members | b.members, anchors: a.anchors & b.anchors,
		terminals: len(g.terminalStore), size: a.size + b.size, allowances: len(g.allowanceStore),
	}
	if (!a.isTerminal() && burdenA >= nearA) || (!b.isTerminal() && burdenB >= nearB) || h.excess >= scratch.Smaller(nearA, nearB) {
		return
	}
	if kind >= g.clean {
		h.anchors = math.MaxUint64
	}
	g.mergeAllowances(&h, g.allowancesOf(a), g.allowancesOf(b), burdenA, burdenB)
	h.reach = g.wedgeReach(&h)
	k := &g.kinds[kind]
	if h.friends&h.anchors == 0 || (h.reach < 0 && !k.closes && k.closer == none) || !g.checkLunes(&h, a, b, stems) {
		g.allowanceStore = g.allowanceStore[:h.allowances]
		return
	}
	g.terminalStore = append(append(g.terminalStore, g.terminalsOf(a)...), g.terminalsOf(b)...)
	g.halves = append(g.halves, h)
	g.Stopped = g.Stopped || len(g.allowanceStore) > maxAllowances
}

// mergeAllowances gives h the allowances that follow from those of its children.
func (g *HalfTreeGenerator) mergeAllowances(h *halfTree, fromA, fromB []float64, burdenA, burdenB float64) {
	merged := scratch.Stash(&g.allowanceStore, fromA)
	friends, most := uint64(0), int64(0)
	for t, a := range merged {
		b := fromB[t]
		least := min(rank(a), rank(b))
		friend := uint64(scratch.Bit(a > burdenA) & scratch.Bit(b > burdenB) & scratch.Bit(unrank(least) > h.excess))
		least &= -int64(friend)
		merged[t], friends, most = unrank(least), friends|friend<<(uint(t)%64), max(most, least)
	}
	h.friends, h.limit = friends, unrank(most)-h.excess
}

// checkLunes reports whether the stems that meet at h's root have empty lunes,
// and cuts h's reach to where its own stem has one.
func (g *HalfTreeGenerator) checkLunes(h, a, b *halfTree, stems [2]float64) bool {
	toA, toB := g.newLune(a.root, a.isTerminal(), h.root, stems[0]), g.newLune(b.root, b.isTerminal(), h.root, stems[1])
	u, radius := g.compass.Unit[g.kinds[h.kind].stem], max(toA.toRadius, toB.toRadius, h.reach)
	for _, p := range g.Points {
		// No distance is shorter than the Euclidean one.
		if v := p.Sub(h.root); v.Dot(v) >= radius*radius {
			continue
		}
		d := g.distance(p, h.root)
		if (d < toA.toRadius && g.distance(p, a.root) < toA.fromRadius) || (d < toB.toRadius && g.distance(p, b.root) < toB.fromRadius) {
			return false
		}
		if d < h.reach && g.distance(p, h.root.Add(u.Scale(d))) < d-g.Tolerance {
			h.reach = d
		}
	}
	return true
}

// nearest returns the distance from p to a terminal of h, less the tolerance.
func (g *HalfTreeGenerator) nearest(h *halfTree, p geometry.Point) float64 {
	least := math.Inf(1)
	for _, t := range g.terminalsOf(h) {
		least = scratch.Smaller(least, g.distance(p, g.Points[t]))
	}
	return least - g.Tolerance
}
