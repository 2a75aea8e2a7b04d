package fulltree

import (
	"math"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// maxAllowances keeps the allowances of one search to 128 MB.
const maxAllowances = 1 << 24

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
	// anchors has those that may be the root of that tree. A clean half tree
	// needs one below all of its terminals.
	anchors uint64
	// terminals and allowances index the generator's stores. For each terminal
	// of the instance, the allowance is what every edge from the root towards it
	// must stay under: the least bottleneck, or 0 for one that is ruled out.
	terminals, size, allowances int
}

func (h *halfTree) isTerminal() bool { return h.children[1] == none }

// HalfTreeGenerator finds the full trees for λ > 2 (Zachariasen's survey,
// section 3.4). It first makes all clean half trees, and then from each
// terminal grows the mixed ones depth first, closing them where it can.
type HalfTreeGenerator struct {
	*Instance
	kindTable
	compass *plane.Compass
	fan     fan
	found   *Candidates

	halves         []halfTree
	roots          []halfTree // the terminals as mixed half trees
	terminalStore  []int
	allowanceStore []float64
	// joinable and closers list the clean half trees by kind.
	joinable, closers [][]stub
	cleanTerminals    int     // each list of closers starts with so many terminals
	floor             float64 // the height of the root terminal
	draft             FullTree
}

// stub is what a scan needs to know of a clean half tree.
type stub struct {
	root             geometry.Point
	reach            float64
	members, friends uint64
	half             int
}

// NewHalfTreeGenerator returns a generator for the λ of c.
func NewHalfTreeGenerator(c *plane.Compass) *HalfTreeGenerator {
	g := &HalfTreeGenerator{kindTable: newKindTable(c), compass: c, fan: newFan(c)}
	g.joinable, g.closers = make([][]stub, g.clean), make([][]stub, g.clean)
	return g
}

// Generate adds the full trees of an instance to found.
func (g *HalfTreeGenerator) Generate(in *Instance, found *Candidates) {
	g.Instance, g.found = in, found
	g.halves, g.terminalStore, g.allowanceStore = g.halves[:0], g.terminalStore[:0], g.allowanceStore[:0]
	g.roots, g.floor = g.roots[:0], math.Inf(-1)
	for k := range g.clean {
		g.joinable[k], g.closers[k] = g.joinable[k][:0], g.closers[k][:0]
	}
	g.cleanTerminals = 0
	for t := 0; t < len(g.Points) && !g.Stopped; t++ {
		g.addTerminal(t)
	}
	// Each pair meets once: when the later of the two has its turn.
	for i := 0; i < len(g.halves) && !g.Stopped; i++ {
		g.joinAll(i)
		h := &g.halves[i]
		if h.reach >= 0 {
			g.joinable[h.kind] = append(g.joinable[h.kind], stub{h.root, h.reach, h.members, h.friends, i})
		}
		if g.kinds[h.kind].closes {
			g.closers[h.kind] = append(g.closers[h.kind], stub{h.root, h.limit, h.members, h.friends, i})
		}
	}
	for i := 0; i < len(g.roots) && !g.Stopped; i++ {
		g.floor = g.roots[i].root.Y - g.Tolerance
		g.halves = append(g.halves, g.roots[i])
		g.explore(len(g.halves) - 1)
		g.halves = g.halves[:len(g.halves)-1]
	}
}

// explore closes and grows mixed half tree i, and forgets what grew from it.
func (g *HalfTreeGenerator) explore(i int) {
	halves, terminals, allowances := len(g.halves), len(g.terminalStore), len(g.allowanceStore)
	g.closeAll(i)
	g.joinAll(i)
	for grown := halves; grown < len(g.halves) && !g.Stopped; grown++ {
		g.explore(grown)
	}
	g.halves, g.terminalStore, g.allowanceStore = g.halves[:halves], g.terminalStore[:terminals], g.allowanceStore[:allowances]
}

func (g *HalfTreeGenerator) terminalsOf(h *halfTree) []int {
	return g.terminalStore[h.terminals : h.terminals+h.size]
}

func (g *HalfTreeGenerator) allowancesOf(h *halfTree) []float64 {
	return g.allowanceStore[h.allowances : h.allowances+len(g.Points)]
}

// addTerminal makes terminal t a half tree of each kind that it can serve as.
// As a root it is the lowest of its tree, so only those above it are friends.
func (g *HalfTreeGenerator) addTerminal(t int) {
	h := halfTree{root: g.Points[t], children: [2]int{t, none}, members: 1 << (t % 64), terminals: len(g.terminalStore), size: 1}
	g.terminalStore = append(g.terminalStore, t)
	g.fan.reset(g.Tolerance)
	h.allowances = len(g.allowanceStore)
	g.allowanceStore = append(g.allowanceStore, make([]float64, len(g.Points))...)
	h.anchors = math.MaxUint64
	g.befriend(&h, true)
	for h.kind = g.clean; h.kind < len(g.kinds) && h.friends != 0; h.kind++ {
		// No Steiner point lies below the lowest terminal, so no stem points down.
		k := &g.kinds[h.kind]
		h.reach = -1
		if k.stem <= int(g.Lambda) {
			h.reach = g.fan.reach(k)
		} else if k.stem < g.compass.Count-1 {
			continue
		}
		if h.reach > 0 || k.closer != none {
			g.roots = append(g.roots, h)
		}
	}
	scratch.Stash(&g.allowanceStore, g.allowancesOf(&h))
	h.allowances += len(g.Points)
	h.anchors = g.befriend(&h, false)
	for h.kind = 0; h.kind < g.clean && h.anchors != 0; h.kind++ {
		h.reach = g.fan.reach(&g.kinds[h.kind])
		if h.reach > 0 || g.kinds[h.kind].closes {
			g.halves = append(g.halves, h)
		}
	}
	g.cleanTerminals += int(scratch.Bit(h.anchors != 0))
	g.Spend(10 * int(g.Lambda) * len(g.Points))
}

// befriend adds to a terminal's friends those above it, or the others.
func (g *HalfTreeGenerator) befriend(h *halfTree, above bool) (added uint64) {
	allowances := g.allowancesOf(h)
	for t, bottleneck := range g.bottlenecksFrom(h.children[0]) {
		v, allowed := g.Points[t].Sub(h.root), bottleneck-g.Tolerance
		if allowed > 0 && above == (v.Y > 0 || (v.Y == 0 && v.X > 0)) {
			allowances[t], added, h.limit = allowed, added|1<<(t%64), scratch.Larger(h.limit, allowed)
			g.fan.add(v, allowed)
		}
	}
	h.friends |= added
	return added
}
