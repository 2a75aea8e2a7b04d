package gridsearch

import "math"

// box is a block of tiles and planes, with both ends included.
type box struct {
	left, right, bottom, top int
	low, high                int
}

func emptyBox() box { return box{math.MaxInt32, -1, math.MaxInt32, -1, math.MaxInt32, -1} }

func (b *box) includeTile(x, y int) {
	b.left, b.right, b.bottom, b.top = min(b.left, x), max(b.right, x), min(b.bottom, y), max(b.top, y)
}

func (b *box) include(x, y, plane int) {
	b.includeTile(x, y)
	b.low, b.high = min(b.low, plane), max(b.high, plane)
}

func (b *box) holds(x, y int) bool { return x >= b.left && x <= b.right && y >= b.bottom && y <= b.top }

func (b *box) holdsVertex(v vertex) bool { return b.holds(int(v.x), int(v.y)) }

// aim gives a lower bound on the cost of joining a vertex to one box, or two.
type aim struct {
	boxes [2]box
	vias  [2][]int32
	two   bool
	// between is the least cost of wire between the two boxes.
	between int64
}

func (g *grid) aimAt(boxes ...box) aim {
	a := aim{two: len(boxes) == 2}
	for i, b := range boxes {
		a.boxes[i], a.vias[i] = b, g.viaBounds[b.low*len(g.planes)+b.high]
	}
	if p, q := &a.boxes[0], &a.boxes[1]; a.two {
		a.between = g.distance(max(p.left-q.right, q.left-p.right, 0), max(p.bottom-q.top, q.bottom-p.top, 0))
	}
	return a
}

// remaining returns that lower bound.
func (g *grid) remaining(a *aim, x, y, plane int) int64 {
	dx, dy := a.boxes[0].offsets(x, y)
	wire, vias := g.distance(dx, dy), viasFrom(a.vias[0], plane, dx, dy)
	if a.two {
		dx, dy = a.boxes[1].offsets(x, y)
		other := g.distance(dx, dy)
		// A tree on three points is at least half their round trip.
		wire = max(wire, other, a.between, (wire+other+a.between)>>1)
		vias = max(vias, viasFrom(a.vias[1], plane, dx, dy))
	}
	return wire + vias
}

// offsets returns the columns and the rows from a tile to the box.
func (b *box) offsets(x, y int) (dx, dy int) {
	return max(b.left-x, x-b.right, 0), max(b.bottom-y, y-b.top, 0)
}

// viasFrom reads one of the grid's viaBounds.
func viasFrom(bounds []int32, plane, dx, dy int) int64 {
	return int64(bounds[4*plane+min(dx, 1)+2*min(dy, 1)])
}

func (g *grid) buildViaBounds() {
	n := len(g.planes)
	// spans lists, by the facings to cross, the least runs of planes that cross them.
	var spans [4][][2]int
	for low := range n {
		crossed, served := 0, [len(spans)]bool{}
		for high := low; high < n; high++ {
			for facing, offset := range g.planes[high].slotOffsets {
				if offset >= 0 {
					crossed |= 1 << facing
				}
			}
			for need := range spans {
				if crossed&need == need && !served[need] {
					spans[need], served[need] = append(spans[need], [2]int{low, high}), true
				}
			}
		}
	}
	g.viaBounds = make([][]int32, n*n)
	for low := n - 1; low >= 0; low-- {
		for high := low; high < n; high++ {
			bounds := make([]int32, 4*n)
			for i := range bounds {
				if high > low {
					bounds[i] = min(g.viaBounds[low*n+low][i], g.viaBounds[(low+1)*n+high][i])
				} else {
					bounds[i] = int32(g.cheapestWalk(i/4, low, spans[i%4]))
				}
			}
			g.viaBounds[low*n+high] = bounds
		}
	}
}

// cheapestWalk returns the cost of vias between two planes that cover one of the spans.
func (g *grid) cheapestWalk(from, to int, spans [][2]int) int64 {
	least := int64(math.MaxInt32)
	for _, s := range spans {
		ends := min(g.viasBetween(from, s[0])+g.viasBetween(to, s[1]), g.viasBetween(from, s[1])+g.viasBetween(to, s[0]))
		least = min(least, g.viasBetween(s[0], s[1])+ends)
	}
	return least
}
