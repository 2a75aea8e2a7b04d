package negotiate

import (
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// account is what a worker's commits have changed in the sums and lists that all workers share.
type account struct {
	tab   resource.Tab
	grown tree.Size
	saved []savedTree
	moved int64
}

// offer commits a candidate, if it has a tree and that still pays.
func (w *worker) offer(net int32, c *candidate) {
	if c.tree != nil && w.stillPays(net, c) {
		w.commit(net, c)
	}
}

// stillPays reports whether a candidate is no dearer than the net's tree, after
// the batch's earlier changes.
func (s *Session) stillPays(net int32, c *candidate) bool {
	change := c.size.Cost() - s.nets[net].size.Cost()
	for _, ch := range c.changes {
		change += s.Costs.Change(ch)
	}
	return change <= 0 && s.Costs.BlockedChange(c.changes) <= 0 && (s.peak.Overflow == 0 || s.Costs.Respects(&s.peak, c.changes))
}

// commit gives a net a new tree, and remembers the best routing's.
func (w *worker) commit(net int32, c *candidate) {
	n := &w.nets[net]
	if !n.saved {
		w.account.saved, n.saved = append(w.account.saved, savedTree{net, w.Trees[net]}), true
	}
	if w.pools != nil {
		w.pools[net].add(w.Trees[net], hashOf(w.unpack(int(net))))
	}
	w.replace(net, c)
	w.account.moved++
	n.floor = min(n.floor, c.size.Cost())
}

func (w *worker) replace(net int32, c *candidate) {
	for _, change := range c.changes {
		if w.fence != nil {
			w.Costs.AddOn(&w.account.tab, change)
		} else {
			w.graph.Add(change)
		}
	}
	w.adopt(net, c)
}

// adopt gives a net a tree whose demand the costs hold already.
func (w *worker) adopt(net int32, c *candidate) {
	n, grown := &w.nets[net], &w.account.grown
	grown.Length += c.size.Length - n.size.Length
	grown.Vias += c.size.Vias - n.size.Vias
	w.Trees[net], n.size, n.bounds = c.tree, c.size, c.bounds
}

// settle empties the workers' accounts into the session's.
func (s *Session) settle() {
	for _, w := range s.workers {
		a := &w.account
		s.Costs.Settle(&a.tab)
		s.size.Length += a.grown.Length
		s.size.Vias += a.grown.Vias
		s.undo, s.moves = append(s.undo, a.saved...), s.moves+a.moved
		clear(a.saved)
		*a = account{saved: a.saved[:0]}
	}
}

// settleAndKeep also keeps the routing, unless the best one beats it.
func (s *Session) settleAndKeep() {
	if s.settle(); !s.best.Beats(s.Score()) {
		s.keep()
	}
}
