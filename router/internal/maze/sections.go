package maze

import (
	"slices"

	"lambdaroute/router/internal/maze/octsearch"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

// wantsSections reports whether to search only short sections of the net's paths, along finer lines.
func (w *Worker) wantsSections() bool {
	l := &w.limits
	if w.grid != nil || !l.MarkedOnly || l.Junctions || l.Care >= ripup.Thorough || w.chance() >= w.samplings.SectionShare {
		return false
	}
	// The sweep is as quick on a whole path, unless that is too dear for it.
	bill := w.ripUp.Bill
	return !w.usesOct || w.gauge.Size(bill.Tree).Cost()+bill.SlotCost() > octsearch.Dearest
}

// cutIntoSections puts key nodes along the long paths of the mesh, which has just been loaded from t.
func (w *Worker) cutIntoSections(t tree.Tree) {
	m, section := &w.mesh, w.samplings.SectionLength
	w.untilCut = slices.Grow(w.untilCut[:0], len(t))[:len(t)]
	first := section/2 + 1 + int(w.chance()*float64(section)) // Another round cuts elsewhere.
	w.untilCut[0] = first
	for i := 1; i < len(t); i++ {
		left, e := w.untilCut[t[i].Parent], tree.End(2*(i-1))
		w.stops = tree.AppendStops(w.stops[:0], t[t[i].Parent].At, t[i].At)
		for _, at := range w.stops[:len(w.stops)-1] {
			if left--; left <= 0 {
				node := m.Split(e, at)
				m.Nodes[node].Fixed, e, left = true, m.Nodes[node].First, section
			}
		}
		w.untilCut[i] = left - 1
		if n := &m.Nodes[i]; n.IsKey() {
			w.untilCut[i] = first
		} else if w.untilCut[i] <= 0 {
			n.Fixed, w.untilCut[i] = true, section
		}
	}
}
