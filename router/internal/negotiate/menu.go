package negotiate

import (
	"slices"

	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/anneal"
)

// menu is the nets' pools, as a problem for package anneal.
type menu struct {
	*Session
	problem anneal.Problem
	// nets are those of the problem, and slots those of its rows.
	nets, slots []int32
	// options is by net of the session. Option 0 of the problem, the net's own tree, is not among them.
	options [][]candidate
	// rows is by slot: its row plus one, or 0. Until the rows are chosen, it counts the nets that could add to it.
	rows []int32
	// latest is by slot: the latest such net, plus one.
	latest []int32
}

// draft makes the problem for the routing as it stands.
func (m *menu) draft() {
	if m.options == nil {
		m.options, m.rows, m.latest = make([][]candidate, len(m.Trees)), make([]int32, len(m.Costs.Demand)), make([]int32, len(m.Costs.Demand))
	}
	for _, w := range m.workers {
		w.changes = w.changes[:0]
	}
	m.Team.For(len(m.Trees), func(id, net int) { m.options[net] = m.workers[id].appendOptions(m.options[net][:0], net) })
	m.problem.Reset()
	m.chooseRows()
	m.nets = m.nets[:0]
	for net, options := range m.options {
		if len(options) > 0 {
			m.nets = append(m.nets, int32(net))
			m.addNet(net)
		}
	}
}

// appendOptions appends the trees of a net's pool that take other slots than its own, and the same blocked ones.
func (w *worker) appendOptions(options []candidate, net int) []candidate {
	if len(w.pools[net]) == 0 {
		return options
	}
	w.lookAt(net)
	isBlocked := func(ch resource.Charge) bool { return w.Costs.IsBlocked(ch.Slot) }
	for _, pooled := range w.pools[net] {
		if c := w.candidateOfPacked(net, pooled.tree); len(c.changes) > 0 && !slices.ContainsFunc(c.changes, isBlocked) {
			options = append(options, c)
		}
	}
	return options
}

// chooseRows takes the slots that are overfull, or would be with a wire from each net that has an option there.
func (m *menu) chooseRows() {
	clear(m.rows)
	clear(m.latest)
	for net, options := range m.options {
		for i := range options {
			for _, ch := range options[i].changes {
				if ch.Amount > 0 && m.latest[ch.Slot] != int32(net+1) {
					m.latest[ch.Slot] = int32(net + 1)
					m.rows[ch.Slot] += (m.inSteps(ch.Slot, ch.Amount) + anneal.Wire - 1) / anneal.Wire
				}
			}
		}
	}
	costs := m.Costs
	m.slots = m.slots[:0]
	for slot := range int32(costs.Size()) {
		wires := m.rows[slot]
		m.rows[slot] = 0
		if costs.Marked(slot) || wires > 0 && costs.ExcessAfter(resource.Charge{Slot: slot, Amount: int64(wires) * costs.WireAmount(slot)}) > 0 {
			m.slots = append(m.slots, slot)
			m.rows[slot] = int32(len(m.slots))
			m.problem.Rows = append(m.problem.Rows, anneal.Row{
				Excess: m.excessOf(slot), Price: anneal.PriceOf(costs.History[slot]), Weight: anneal.PriceOf(costs.Weights()[slot]),
			})
		}
	}
}

// excessOf counts no room that is too little for a wire, since no price would get that filled.
func (m *menu) excessOf(slot int32) int32 {
	capacity := m.Costs.Capacity(int(slot))
	if !m.HasWideNets {
		capacity -= capacity % m.Costs.WireAmount(slot)
	}
	return m.inSteps(slot, m.Costs.Demand[slot]-capacity)
}

// inSteps converts an amount of a slot to the unit of package anneal.
func (m *menu) inSteps(slot int32, amount int64) int32 {
	wire := m.Costs.WireAmount(slot)
	if amount == wire || amount == -wire {
		return anneal.Wire * int32(max(min(amount, 1), -1)) // This is nearly always so, and dividing is slow.
	}
	return int32(min(max(amount/(wire/anneal.Wire), -anneal.MostAmount), anneal.MostAmount))
}

func (m *menu) addNet(net int) {
	m.problem.AddNet()
	for i := range m.options[net] {
		option := &m.options[net][i]
		cost := option.size.Cost() - m.Session.nets[net].size.Cost()
		for _, ch := range option.changes {
			cost += m.Costs.StandingChange(ch)
			if row := m.rows[ch.Slot]; row > 0 {
				m.problem.AddChange(row-1, m.inSteps(ch.Slot, ch.Amount))
			}
		}
		m.problem.CloseOption(cost)
	}
}
