package graphsteiner

import "context"

// problem is the input of one call, and the account of its work.
type problem struct {
	graph     *Graph
	terminals [][]int32
	// root is the first terminal with the fewest vertices.
	root int32
	// The terminals at v are a linked list from memberships[firstMembership[v]].
	firstMembership []int32
	memberships     []membership

	ctx                    context.Context
	err                    error
	work, budget, nextPoll int64
}

type membership struct{ vertex, terminal, next int32 }

func (p *problem) reset(ctx context.Context, g *Graph, terminals [][]int32, budget int64) {
	for _, m := range p.memberships {
		p.firstMembership[m.vertex] = none
	}
	if len(p.firstMembership) < g.Vertices() {
		p.firstMembership = filled(p.firstMembership, g.Vertices(), none)
	}
	*p = problem{
		graph: g, terminals: terminals, firstMembership: p.firstMembership, memberships: p.memberships[:0],
		ctx: ctx, err: ctx.Err(), budget: budget, nextPoll: pollEvery,
	}
	for t, vertices := range terminals {
		if len(vertices) < len(terminals[p.root]) {
			p.root = int32(t)
		}
		for _, v := range vertices {
			p.memberships = append(p.memberships, membership{v, int32(t), p.firstMembership[v]})
			p.firstMembership[v] = int32(len(p.memberships) - 1)
		}
	}
}

// terminalsAt yields the terminals that list v, as often as they list it.
func (p *problem) terminalsAt(v int32) func(yield func(int32) bool) {
	return func(yield func(int32) bool) {
		for m := p.firstMembership[v]; m != none && yield(p.memberships[m].terminal); {
			m = p.memberships[m].next
		}
	}
}

func (p *problem) belongs(v, terminal int32) bool {
	for t := range p.terminalsAt(v) {
		if t == terminal {
			return true
		}
	}
	return false
}

// step counts work, and reports whether the context still allows more.
func (p *problem) step(work int) bool {
	p.work += int64(work)
	if p.work >= p.nextPoll {
		p.nextPoll, p.err = p.work+pollEvery, p.ctx.Err()
	}
	return p.err == nil
}

// spent reports whether work that is not needed for a first tree must stop.
func (p *problem) spent() bool { return p.work >= p.budget || p.err != nil }
