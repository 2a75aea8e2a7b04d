package graphsteiner

// paths holds shortest paths from a set of sources. Clearing it costs only the
// vertices that were reached.
type paths struct {
	distance []int64
	// via is the arc by which a vertex was reached, or none at a source.
	via     []int32
	reached []int32
	queue   queue
}

func (p *paths) reset(vertices int) {
	for _, v := range p.reached {
		p.distance[v] = infinite
	}
	p.reached = p.reached[:0]
	p.queue.clear()
	if len(p.distance) < vertices {
		p.distance, p.via = filled(p.distance, vertices, infinite), resized(p.via, vertices)
	}
}

func (p *paths) offer(v int32, distance int64, via int32) {
	if distance < p.distance[v] {
		p.lower(v, distance, via)
	}
}

func (p *paths) lower(v int32, distance int64, via int32) {
	p.note(v, distance)
	p.via[v] = via
	p.queue.push(distance, v)
}

// note sets the distance of v without making it wait.
func (p *paths) note(v int32, distance int64) {
	if p.distance[v] == infinite {
		p.reached = append(p.reached, v)
	}
	p.distance[v] = distance
}

// start clears p and makes the vertices its sources.
func (p *paths) start(g *Graph, sources []int32) {
	p.reset(g.Vertices())
	for _, v := range sources {
		p.offer(v, 0, none)
	}
}

// next returns the nearest vertex that waits, or none.
func (p *paths) next() int32 {
	for len(p.queue) > 0 {
		if e := p.queue.pop(); e.key == p.distance[e.item] {
			return e.item
		}
	}
	return none
}

// relax offers the neighbours of v their paths through it.
func (p *paths) relax(g *Graph, v int32) {
	distance := p.distance[v]
	for _, a := range g.leaving(v) {
		p.offer(a.head, distance+g.weights[a.edge()], a.id)
	}
}

// trace appends the edges from v back to its source, and returns that source.
func (p *paths) trace(g *Graph, v int32, edges []int32) (_ []int32, source int32) {
	for p.via[v] != none {
		edges = append(edges, p.via[v]>>1)
		v = g.ends[p.via[v]]
	}
	return edges, v
}
