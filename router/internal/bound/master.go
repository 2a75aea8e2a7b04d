package bound

import (
	"context"
	"slices"
)

const (
	// In one step, a wire of overflow adds stepShare of a tile's cost to a slot's
	// price, or of a via's if that is more: prices must grow to what detours cost.
	stepShare = 0.1
	// A fit makes priceSteps steps, each with sweepsPerStep sweeps over the nets.
	// More steps trust the few known trees too far, and the prices overshoot.
	priceSteps    = 5
	sweepsPerStep = 6
	// Listing and pricing all trees in a round takes as long as listingSweeps sweeps.
	listingSweeps = 16
	// maxIdle is the number of rounds for which a tree without a share is kept.
	maxIdle = 4
)

// master fits prices to the trees that are known, by the method of multipliers.
// Each net is shared out among its trees, and a slot's price is its last one plus
// stiffness × overflow, or 0. Nets in turn move shares to their cheapest tree, and then
// those prices become the last ones. They tend to the dual solution of the linear
// program of fractional routing on these trees, and so stay near the last fit where
// the trees say nothing.
type master struct {
	*grid
	stiffness float64
	// rowOf is by slot: its place in rows plus 1, or 0 if the trees cannot overfill it.
	rowOf []int32
	rows  []row
	// choices has the nets with several trees. Its slices lie in options and members.
	choices []choice
	options []option
	members []int32
}

type row struct {
	slot int32
	// overflow is in wires and may be negative, as may be the price.
	overflow, price float64
}

type choice struct {
	options []option
	tracks  float64
}

type option struct {
	*tree
	rows []int32
}

func newMaster(g *grid) *master {
	return &master{grid: g, stiffness: stepShare * float64(max(tileCost, g.viaCost)), rowOf: make([]int32, len(g.price))}
}

// fit sets new prices, and returns the work.
func (m *master) fit(ctx context.Context, nets []net) (work int64) {
	slots := m.chooseRows(nets)
	m.listChoices(nets)
	for step := 0; step < priceSteps && ctx.Err() == nil; step++ {
		for i := range m.rows {
			r := &m.rows[i]
			r.price = max(r.price, 0) + float64(m.stiffness*r.overflow)
		}
		for range sweepsPerStep {
			for i := range m.choices {
				m.shift(&m.choices[i])
			}
		}
	}
	var prices []pricedSlot
	for _, r := range m.rows {
		m.rowOf[r.slot] = 0
		if r.price >= 1 {
			prices = append(prices, pricedSlot{r.slot, int32(min(r.price, maxPrice))})
		}
	}
	m.setPrices(prices)
	for i := range nets {
		nets[i].retire()
	}
	return (int64(len(m.members))*priceSteps*sweepsPerStep + slots*listingSweeps) / slotsPerStep
}

// chooseRows keeps the slots that have a price or that the trees could overfill, and
// returns the number of slots in all trees.
func (m *master) chooseRows(nets []net) (total int64) {
	// For now, rowOf holds the most that the nets could take.
	var used, slots []int32
	for i := range nets {
		slots = slots[:0]
		for _, t := range nets[i].trees {
			slots = append(slots, t.slots...)
		}
		total += int64(len(slots))
		if len(nets[i].trees) > 1 {
			slices.Sort(slots)
		}
		for _, slot := range slices.Compact(slots) {
			if m.rowOf[slot] == 0 {
				used = append(used, slot)
			}
			m.rowOf[slot] += int32(nets[i].tracks)
		}
	}
	slices.Sort(used)
	m.rows = m.rows[:0]
	for _, slot := range used {
		most, tracks := int(m.rowOf[slot]), m.tracks(slot)
		m.rowOf[slot] = 0
		if tracks > 0 && (most > tracks || m.price[slot] > 0) {
			m.rows = append(m.rows, row{slot, -float64(tracks), float64(m.price[slot])})
			m.rowOf[slot] = int32(len(m.rows))
		}
	}
	return total
}

// listChoices loads the rows, and lists the nets that have more than one tree.
func (m *master) listChoices(nets []net) {
	m.choices, m.options, m.members = m.choices[:0], m.options[:0], m.members[:0]
	for i := range nets {
		n, firstOption := &nets[i], len(m.options)
		for k := range n.trees {
			t, firstMember := &n.trees[k], len(m.members)
			for _, slot := range t.slots {
				if row := m.rowOf[slot] - 1; row >= 0 {
					m.rows[row].overflow += float64(t.share * float64(n.tracks))
					m.members = append(m.members, row)
				}
			}
			m.options = append(m.options, option{t, m.members[firstMember:]})
		}
		if len(n.trees) > 1 {
			m.choices = append(m.choices, choice{m.options[firstOption:], float64(n.tracks)})
		}
	}
}

// shift moves share from a net's dearest tree in use to its cheapest, until the two
// cost about the same (a pairwise Frank-Wolfe step).
func (m *master) shift(c *choice) {
	var from, to *option
	var dearest, cheapest float64
	for i := range c.options {
		o, prices := &c.options[i], 0.0
		for _, row := range o.rows {
			prices += max(m.rows[row].price, 0)
		}
		cost := float64(o.cost) + float64(c.tracks*prices)
		if to == nil || cost < cheapest {
			to, cheapest = o, cost
		}
		if o.share > 0 && (from == nil || cost > dearest) {
			from, dearest = o, cost
		}
	}
	if dearest-cheapest < 1 {
		return
	}
	share := from.share
	if rows := m.responding(from.rows, to.rows, float64(m.stiffness*c.tracks*share)); rows > 0 {
		share = min(share, (dearest-cheapest)/(m.stiffness*c.tracks*c.tracks*float64(rows)))
	}
	m.load(from, -share, c.tracks)
	m.load(to, share, c.tracks)
}

// responding counts the rows of just one of two trees whose price above 0 can
// change, if those of the first fall and those of the second rise by at most rise.
func (m *master) responding(from, to []int32, rise float64) (rows int) {
	for len(from)+len(to) > 0 {
		switch {
		case len(to) == 0 || len(from) > 0 && from[0] < to[0]:
			if m.rows[from[0]].price > 0 {
				rows++
			}
			from = from[1:]
		case len(from) == 0 || to[0] < from[0]:
			if m.rows[to[0]].price > -rise {
				rows++
			}
			to = to[1:]
		default:
			from, to = from[1:], to[1:]
		}
	}
	return rows
}

func (m *master) load(o *option, share, tracks float64) {
	o.share += share
	wires := float64(share * tracks)
	for _, row := range o.rows {
		m.rows[row].overflow += wires
		m.rows[row].price += float64(m.stiffness * wires)
	}
}

// retire drops the trees that have long had no share.
func (n *net) retire() {
	for i := range n.trees {
		t := &n.trees[i]
		t.idle++
		if t.share > 0 {
			t.idle = 0
		}
	}
	n.trees = slices.DeleteFunc(n.trees, func(t tree) bool { return t.idle > maxIdle })
}
