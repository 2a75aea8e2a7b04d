package steiner

import (
	"math"

	"lambdaroute/geometry"
)

// maxAllowances keeps the half trees of one search to some 500 MB.
const maxAllowances = 1 << 25

// halfTree is a terminal, or two half trees whose stems meet at its root.
type halfTree struct {
	root     geometry.Point
	children [2]int // a terminal has itself and none
	kind     int
	length   float64
	// excess is what could be saved if the terminals had only to be connected
	// to each other. It counts against the stem.
	excess float64
	// reach is the longest that a straight stem to a Steiner point can be, and
	// limit the longest that any stem can be.
	reach, limit float64
	// members has bit t mod 64 for each terminal t of the half tree, and friends
	// for each that may be in the same full tree.
	members, friends uint64
	// terminals and allowances index the generator's stores. For each terminal
	// of the instance, the allowance is what every edge from the root towards it
	// must stay under: the least bottleneck, or 0 for one that is ruled out.
	terminals, size, allowances int
}

func (h *halfTree) isTerminal() bool { return h.children[1] == none }

// halfTreeGenerator finds the full trees for λ > 2 (Zachariasen's survey,
// section 3.4). It first makes all clean half trees, and then from each
// terminal grows the mixed ones depth first, closing them where it can.
type halfTreeGenerator struct {
	*instance
	kindTable
	compass *compass
	ahead   [][2]wedge // by direction
	found   *candidates

	halves         []halfTree
	terminalStore  []int
	allowanceStore []float64
	// joinable and closers list the clean half trees by kind.
	joinable, closers [][]stub
	distances         []float64 // from the newest root to each terminal
	floor             float64   // the height of the root terminal
	draft             fullTree
}

// stub is what a scan needs to know of a clean half tree.
type stub struct {
	root    geometry.Point
	reach   float64
	members uint64
	half    int
}

func newHalfTreeGenerator(c *compass) *halfTreeGenerator {
	g := &halfTreeGenerator{kindTable: newKindTable(c), compass: c}
	g.joinable, g.closers = make([][]stub, g.clean), make([][]stub, g.clean)
	for stem := range c.count {
		g.ahead = append(g.ahead, c.wedges(stem))
	}
	return g
}

func (g *halfTreeGenerator) generate(in *instance, found *candidates) {
	g.instance, g.found = in, found
	g.halves, g.terminalStore, g.allowanceStore = g.halves[:0], g.terminalStore[:0], g.allowanceStore[:0]
	g.distances, g.floor = resized(g.distances, len(g.points)), math.Inf(-1)
	for k := range g.clean {
		g.joinable[k], g.closers[k] = g.joinable[k][:0], g.closers[k][:0]
	}
	for t := range g.points {
		g.addTerminal(t, 0, g.clean)
	}
	// Each pair meets once: when the later of the two has its turn.
	for i := 0; i < len(g.halves) && !g.stopped; i++ {
		g.joinAll(i)
		h := &g.halves[i]
		if h.reach >= 0 {
			g.joinable[h.kind] = append(g.joinable[h.kind], stub{h.root, h.reach, h.members, i})
		}
		g.closers[h.kind] = append(g.closers[h.kind], stub{h.root, h.limit, h.members, i})
	}
	for t := 0; t < len(g.points) && !g.stopped; t++ {
		g.floor = g.points[t].Y - g.tolerance
		g.explore(func() { g.addTerminal(t, g.clean, len(g.kinds)) })
	}
}

// explore closes and grows the mixed half trees that add makes, and forgets them.
func (g *halfTreeGenerator) explore(add func()) {
	halves, terminals, allowances := len(g.halves), len(g.terminalStore), len(g.allowanceStore)
	add()
	for i := halves; i < len(g.halves) && !g.stopped; i++ {
		g.closeAll(i)
		g.explore(func() { g.joinAll(i) })
	}
	g.halves, g.terminalStore, g.allowanceStore = g.halves[:halves], g.terminalStore[:terminals], g.allowanceStore[:allowances]
}

func (g *halfTreeGenerator) terminalsOf(h *halfTree) []int {
	return g.terminalStore[h.terminals : h.terminals+h.size]
}

func (g *halfTreeGenerator) allowancesOf(h *halfTree) []float64 {
	return g.allowanceStore[h.allowances : h.allowances+len(g.points)]
}

// addTerminal makes terminal t a half tree of each kind in a range.
func (g *halfTreeGenerator) addTerminal(t, firstKind, endKind int) {
	p, isRoot := g.points[t], firstKind >= g.clean
	h := halfTree{
		root: p, children: [2]int{t, none}, members: 1 << (t % 64),
		terminals: len(g.terminalStore), size: 1, allowances: len(g.allowanceStore),
	}
	g.terminalStore = append(g.terminalStore, t)
	for other, allowed := range stash(&g.allowanceStore, g.bottlenecksFrom(t)) {
		q := g.points[other]
		if allowed -= g.tolerance; allowed <= 0 || (isRoot && (q.Y < p.Y || (q.Y == p.Y && other < t))) {
			allowed = 0
		} else {
			h.friends, h.limit = h.friends|1<<(other%64), larger(h.limit, allowed)
		}
		g.allowanceStore[h.allowances+other], g.distances[other] = allowed, g.distance(p, q)
	}
	var reaches [2 * geometry.MaxLambda]float64
	directions := g.compass.count
	if isRoot {
		// No Steiner point lies below the lowest terminal.
		directions = int(g.lambda) + 1
	}
	for stem := range g.compass.count {
		if reaches[stem] = -1; stem < directions {
			reaches[stem] = g.reach(&h, stem)
		}
	}
	for h.kind = firstKind; h.kind < endKind; h.kind++ {
		h.reach = reaches[g.kinds[h.kind].stem]
		g.halves = append(g.halves, h)
	}
	g.spend(8 * directions * len(g.points))
}

// reach bounds a straight stem from the newest root by wedges, bottlenecks and
// lunes. It is negative if the stem cannot end at a Steiner point.
func (g *halfTreeGenerator) reach(h *halfTree, stem int) float64 {
	w, u := &g.ahead[stem], g.compass.unit[stem]
	left, right := math.Inf(-1), math.Inf(-1)
	for t, allowed := range g.allowancesOf(h) {
		if allowed -= h.excess; allowed > 0 {
			v := g.points[t].Sub(h.root)
			right = max(right, min(allowed, w[0][0].Dot(v), w[0][1].Dot(v)))
			left = max(left, min(allowed, w[1][0].Dot(v), w[1][1].Dot(v)))
		}
	}
	reach := smaller(left, right) + g.tolerance
	for t, d := range g.distances {
		if d < reach && g.distance(g.points[t], h.root.Add(u.Scale(d))) < d-g.tolerance {
			reach = d
		}
	}
	return reach
}

// joinAll adds the half trees that half tree i makes with the joinable ones.
func (g *halfTreeGenerator) joinAll(i int) {
	h := &g.halves[i]
	if h.reach < 0 {
		return
	}
	root, strangers, slack := h.root, ^h.friends, g.tolerance
	middle := h.reach / 2
	for side := range 2 {
		j := &g.kinds[h.kind].joins[side]
		partners := g.joinable[j.partner]
		g.spend(20 + 3*len(partners))
		for k := range partners {
			p := &partners[k]
			v := p.root.Sub(root)
			own, other := j.own.Dot(v), j.other.Dot(v)
			if bit(math.Abs(own-middle) <= middle+slack)&bit(other >= -slack)&bit(other <= p.reach)&bit(p.members&strangers == 0) != 0 {
				g.join([2]int{i, p.half}, [2]float64{own, other}, j.result)
			}
		}
	}
}

// bit lets a scan test all of its conditions with one branch, which is easier
// to predict than any of them.
func bit(condition bool) uint8 {
	if condition {
		return 1
	}
	return 0
}

// allowance returns the least bottleneck between two half trees, or 0 if an
// edge inside one of them is too long for it.
func (g *halfTreeGenerator) allowance(a, b *halfTree) float64 {
	least := math.Inf(1)
	for _, t := range g.terminalsOf(b) {
		least = smaller(least, g.allowanceStore[a.allowances+t])
	}
	for _, t := range g.terminalsOf(a) {
		least = smaller(least, g.allowanceStore[b.allowances+t])
	}
	return least
}

// join adds the half tree in which two stems meet, if it passes all tests. A
// stem between Steiner points may have no length: that makes a cross.
func (g *halfTreeGenerator) join(children [2]int, stems [2]float64, kind int) {
	g.spend(40)
	a, b := &g.halves[children[0]], &g.halves[children[1]]
	burdenA, burdenB, allowed := stems[0]+a.excess, stems[1]+b.excess, g.allowance(a, b)
	root := a.root.Add(g.compass.unit[g.kinds[a.kind].stem].Scale(stems[0]))
	if larger(burdenA, burdenB) >= allowed || allowed == 0 || root.Y < g.floor ||
		(a.isTerminal() && stems[0] <= g.tolerance) || (b.isTerminal() && stems[1] <= g.tolerance) {
		return
	}
	g.spend(30 * len(g.points))
	if !g.measure(root, a, b, stems) {
		return
	}
	h := halfTree{
		root: root, children: children, kind: kind, length: a.length + b.length + stems[0] + stems[1],
		excess:  larger(stems[0]+stems[1]-g.distance(a.root, b.root), burdenA+burdenB-allowed-g.tolerance),
		members: a.members | b.members, terminals: len(g.terminalStore), size: a.size + b.size, allowances: len(g.allowanceStore),
	}
	if h.excess >= smaller(g.nearest(a), g.nearest(b))-g.tolerance {
		return
	}
	fromB := g.allowancesOf(b)
	for t, allowed := range g.allowancesOf(a) {
		if allowed <= burdenA || fromB[t] <= burdenB {
			allowed = 0
		}
		if allowed = smaller(allowed, fromB[t]); allowed > h.excess {
			h.friends, h.limit = h.friends|1<<(t%64), larger(h.limit, allowed-h.excess)
		}
		g.allowanceStore = append(g.allowanceStore, allowed)
	}
	if h.friends == 0 {
		g.allowanceStore = g.allowanceStore[:h.allowances]
		return
	}
	h.reach = g.reach(&h, g.kinds[kind].stem)
	g.terminalStore = append(append(g.terminalStore, g.terminalsOf(a)...), g.terminalsOf(b)...)
	g.halves = append(g.halves, h)
	g.stopped = g.stopped || len(g.allowanceStore) > maxAllowances
}

// measure sets the distances from a new root, and reports whether the stems
// that meet there are worth having.
func (g *halfTreeGenerator) measure(root geometry.Point, a, b *halfTree, stems [2]float64) bool {
	toA, toB := g.newLune(a.root, a.isTerminal(), root, stems[0]), g.newLune(b.root, b.isTerminal(), root, stems[1])
	for t, p := range g.points {
		d := g.distance(p, root)
		if (d < toA.toRadius && g.distance(p, a.root) < toA.fromRadius) || (d < toB.toRadius && g.distance(p, b.root) < toB.fromRadius) {
			return false
		}
		g.distances[t] = d
	}
	// A half tree can also be served through its nearest terminal.
	return (a.isTerminal() || stems[0]+a.excess < g.nearest(a)-g.tolerance) &&
		(b.isTerminal() || stems[1]+b.excess < g.nearest(b)-g.tolerance)
}

// nearest returns the distance from the newest root to a terminal of h.
func (g *halfTreeGenerator) nearest(h *halfTree) float64 {
	least := math.Inf(1)
	for _, t := range g.terminalsOf(h) {
		least = smaller(least, g.distances[t])
	}
	return least
}
