package graphsteiner

// search is the state of Dijkstra-Steiner (Hougardy, Silvanus and Vygen, 2017).
// Its labels are trees that join a vertex to a subset of the terminals without
// the root. They are taken in the order of their cost plus a lower bound on the
// rest of the tree, and grow by an edge or merge with another at their vertex.
type search struct {
	labels     []label
	labelIndex index
	queue      queue
	taken      [][]takenLabel // by vertex

	subsets     []subset
	subsetIndex index
	tables
}

type label struct {
	cost, future   int64
	vertex, subset int32
	// A label is parent grown by an edge, or parent merged with the label other,
	// or has no parent and is a terminal's vertex.
	parent, other int32
	merged, taken bool
}

type takenLabel struct {
	terminals uint64
	label     int32
}

const (
	// maxLabels and maxTableEntries keep a search within some 500 MB.
	maxLabels       = 1<<22 - 1<<16
	maxTableEntries = 1 << 24
	// pairsPerStep is how many pairs of labels are compared in a step's time.
	pairsPerStep = 16
)

// searchLabels submits a cheapest tree if it beats the best, and returns a lower
// bound on the cheaper of the two. While the search lasts, part of a cheapest tree
// waits in the queue, so its least key is such a bound.
func (s *Solver) searchLabels() int64 {
	x := &s.search
	if !s.fillTables() {
		return 0
	}
	x.labels, x.subsets = x.labels[:0], x.subsets[:0]
	x.labelIndex.clear()
	x.subsetIndex.clear()
	x.queue.clear()
	for len(x.taken) < s.graph.Vertices() {
		x.taken = append(x.taken, nil)
	}
	for v := range s.graph.Vertices() {
		x.taken[v] = x.taken[v][:0]
	}
	for _, m := range s.memberships {
		if m.terminal != s.root {
			s.offer(label{vertex: m.vertex, subset: s.subsetOf(1 << m.terminal), parent: none})
		}
	}
	var bound int64
	for len(x.queue) > 0 {
		next := x.queue.pop()
		bound = max(bound, next.key)
		if s.spent() || len(x.labels) > maxLabels {
			return bound
		}
		l := &x.labels[next.item]
		if next.key != l.cost+l.future || l.cost > x.subsets[l.subset].ceiling {
			continue
		}
		if x.subsets[l.subset].terminals|1<<s.root == x.all && s.belongs(l.vertex, s.root) {
			s.draft.edges = x.collect(next.item, s.draft.edges[:0])
			s.submit(l.vertex)
			break
		}
		s.expand(next.item)
	}
	return s.best.Cost
}

// expand offers all that follows from a label. The future costs are lower bounds
// but not consistent, so a label may be expanded again at a lower cost.
func (s *Solver) expand(id int32) {
	x := &s.search
	l := x.labels[id]
	terminals := x.subsets[l.subset].terminals
	s.lowerCeiling(&l)
	for _, a := range s.graph.leaving(l.vertex) {
		s.offer(label{cost: l.cost + s.graph.weights[a.edge()], vertex: a.head, subset: l.subset, parent: id, other: a.edge()})
	}
	for _, taken := range x.taken[l.vertex] {
		if taken.terminals&terminals != 0 {
			continue
		}
		other := &x.labels[taken.label]
		if other.cost > x.subsets[other.subset].ceiling {
			continue
		}
		union := s.subsetOf(terminals | taken.terminals)
		x.subsets[union].inherit(&x.subsets[l.subset], &x.subsets[other.subset])
		s.offer(label{cost: l.cost + other.cost, vertex: l.vertex, subset: union, parent: id, other: taken.label, merged: true})
	}
	s.step(1 + len(x.taken[l.vertex])/pairsPerStep)
	if !l.taken {
		x.labels[id].taken = true
		x.taken[l.vertex] = append(x.taken[l.vertex], takenLabel{terminals, id})
	}
}

// offer queues l, unless it cannot lead to a cheaper tree than the best.
func (s *Solver) offer(l label) {
	x := &s.search
	s.work++
	if l.cost > x.subsets[l.subset].ceiling {
		return
	}
	l.future = s.future(l.vertex, l.subset)
	if l.cost+l.future >= s.best.Cost {
		return
	}
	id, isNew := x.labelIndex.find(uint64(l.subset+1)<<32 | uint64(l.vertex))
	switch {
	case isNew:
		x.labels = append(x.labels, l)
	case l.cost < x.labels[id].cost:
		l.taken = x.labels[id].taken
		x.labels[id] = l
	default:
		return
	}
	x.queue.push(l.cost+l.future, id)
}

// collect appends the edges of a label's tree.
func (x *search) collect(id int32, edges []int32) []int32 {
	for l := x.labels[id]; l.parent != none; l = x.labels[l.parent] {
		if l.merged {
			edges = x.collect(l.other, edges)
		} else {
			edges = append(edges, l.other)
		}
	}
	return edges
}
