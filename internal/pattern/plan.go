package pattern

import (
	"math"
	"slices"

	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/steiner"
)

const (
	// maxInnerSpots bounds the places tried between the ends of a region that is
	// a segment. The work per edge grows with its square.
	maxInnerSpots = 12
	// sameLength, in tiles, is the rounding error allowed between shortest trees.
	sameLength = 1e-9
)

// Plan lists the shortest embeddings of one tree. It does not depend on costs
// or on where the tree lies, so nets of the same shape can share it.
type Plan struct {
	// spots are the places that the tree's points may take. Spot 0 is the root.
	spots []geometry.Point
	// links are the ways to lay each edge that some shortest tree uses: edge
	// after edge in depth-first order, and within an edge by parent spot.
	links []link
	// rectilinear says that the edges keep to the axes, whatever other orientations there are.
	rectilinear bool
}

// Touch reads from a plan's memory, so that it is at hand when the plan is embedded.
func (p *Plan) Touch() int {
	if len(p.links) == 0 {
		return 0
	}
	return int(p.spots[0].X) + int(p.links[len(p.links)-1].child)
}

// link lays an edge between a spot of its parent end and one of its child end.
type link struct {
	parent, child int32
	// opens marks the first of the links that share an edge and a parent spot.
	opens bool
}

// Planner makes plans. It owns scratch space, so each goroutine needs its own.
type Planner struct {
	lattice *resource.Lattice

	regions     []geometry.Polygon // by point
	head, next  []int32            // adjacency lists of half-edges
	order       []steiner.Edge     // from parent to child, depth first
	first       []int32            // by point: where its spots start
	spots       []geometry.Point
	below       []float64 // by spot: the least length of the subtree
	renumbering []int32
	plan        Plan
}

// NewPlanner returns a planner for trees on the lattice.
func NewPlanner(lattice *resource.Lattice) *Planner { return &Planner{lattice: lattice} }

// Plan lists the embeddings of a tree that lies in the plane of
// [resource.Lattice.Stretch], with its terminals a whole number of tiles from
// the origin unless they are exact. A Steiner point stays put unless a component gives it a region.
func (p *Planner) Plan(tree steiner.Tree, components []flexibility.Component) Plan {
	if len(tree.Edges) == 0 {
		return Plan{}
	}
	p.orderEdges(tree)
	p.listSpots(tree, components)

	// A spot's subtree is as short as its children's spots allow.
	p.below = resized(p.below, len(p.spots))
	for _, e := range slices.Backward(p.order) {
		for from := p.first[e.A]; from < p.first[e.A+1]; from++ {
			p.below[from] += p.shortestFrom(from, e.B)
		}
	}

	// Keep the links that attain those lengths, from the root down.
	p.renumbering = resized(p.renumbering, len(p.spots))
	p.plan = Plan{spots: p.plan.spots[:0], links: p.plan.links[:0]}
	p.keep(0)
	for _, e := range p.order {
		for from := p.first[e.A]; from < p.first[e.A+1]; from++ {
			if p.renumbering[from] == 0 {
				continue
			}
			limit, opens := p.shortestFrom(from, e.B)+sameLength, true
			for to := p.first[e.B]; to < p.first[e.B+1]; to++ {
				if p.lattice.Distance(p.spots[from], p.spots[to])+p.below[to] <= limit {
					p.plan.links = append(p.plan.links, link{p.keep(from), p.keep(to), opens})
					opens = false
				}
			}
		}
	}
	return Plan{spots: slices.Clone(p.plan.spots), links: slices.Clone(p.plan.links), rectilinear: p.lattice.Lambda == 2}
}

func (p *Planner) shortestFrom(spot int32, child int) float64 {
	shortest := math.Inf(1)
	for to := p.first[child]; to < p.first[child+1]; to++ {
		if length := p.lattice.Distance(p.spots[spot], p.spots[to]) + p.below[to]; length < shortest {
			shortest = length
		}
	}
	return shortest
}

// keep puts a spot into the plan, once, and returns its number there.
func (p *Planner) keep(spot int32) int32 {
	if p.renumbering[spot] == 0 {
		p.plan.spots = append(p.plan.spots, p.spots[spot])
		p.renumbering[spot] = int32(len(p.plan.spots))
	}
	return p.renumbering[spot] - 1
}

func (p *Planner) orderEdges(tree steiner.Tree) {
	p.head, p.next = resized(p.head, len(tree.Points)), resized(p.next, 2*len(tree.Edges)+1)
	for i, e := range tree.Edges {
		p.next[2*i+1], p.head[e.A] = p.head[e.A], int32(2*i+1)
		p.next[2*i+2], p.head[e.B] = p.head[e.B], int32(2*i+2)
	}
	p.order = p.order[:0]
	p.descend(tree, 0, -1)
}

func (p *Planner) descend(tree steiner.Tree, point, parent int) {
	for half := p.head[point]; half != 0; half = p.next[half] {
		e := tree.Edges[(half-1)/2]
		if child := e.A + e.B - point; child != parent {
			p.order = append(p.order, steiner.Edge{A: point, B: child})
			p.descend(tree, child, point)
		}
	}
}

func (p *Planner) listSpots(tree steiner.Tree, components []flexibility.Component) {
	p.regions = resized(p.regions, len(tree.Points))
	for _, c := range components {
		for i, point := range c.SteinerPoints {
			p.regions[point] = c.SteinerRegions[i]
		}
	}
	p.first, p.spots = p.first[:0], p.spots[:0]
	for i, point := range tree.Points {
		p.first = append(p.first, int32(len(p.spots)))
		p.addSpot(p.lattice.Unstretch(point))
		if region := p.regions[i]; len(region) > 1 {
			p.addRegion(region)
		}
	}
	p.first = append(p.first, int32(len(p.spots)))
}

// addRegion adds a region's corners and its middle, with points about a tile
// apart along a segment, or halfway along a triangle's sides. Coupled Steiner points slide equally far, so equal
// divisions of their regions match up.
func (p *Planner) addRegion(region geometry.Polygon) {
	var sum geometry.Point
	sides := len(region)
	if sides == 2 {
		sides = 1
	}
	for i, corner := range region {
		from, to := p.lattice.Unstretch(corner), p.lattice.Unstretch(region[(i+1)%len(region)])
		sum = sum.Add(from)
		p.addSpot(from)
		if i < sides {
			tiles := max(math.Abs(to.X-from.X), math.Abs(to.Y-from.Y))
			parts := min(math.Round(tiles), float64(maxInnerSpots/(sides*sides)+1))
			for part := 1.0; part < parts; part++ {
				p.addSpot(from.Add(to.Sub(from).Scale(part / parts)))
			}
		}
	}
	if sides > 2 {
		p.addSpot(sum.Scale(1 / float64(sides)))
	}
}

func (p *Planner) addSpot(spot geometry.Point) {
	if p.lattice.OnGrid() {
		spot = geometry.Point{X: math.Round(spot.X), Y: math.Round(spot.Y)}
	}
	spot = snapToHalves(spot)
	for _, known := range p.spots[p.first[len(p.first)-1]:] {
		if math.Abs(known.X-spot.X)+math.Abs(known.Y-spot.Y) < minLeg {
			return
		}
	}
	p.spots = append(p.spots, spot)
}

// resized returns n zeroes, in the buffer's own memory when that is enough.
func resized[T int32 | int64 | float64 | shape | geometry.Polygon](buffer []T, n int) []T {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}
