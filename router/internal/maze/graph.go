// Package maze improves the route of one net under given slot costs: it rips a
// path or a Steiner point out of the net's tree and finds the cheapest way to
// join the parts again, by A* over tile centres.
//
// The same search serves every λ and every stack. A vertex is a tile centre on
// a plane; there is one plane per open layer, or a single one when vias are free.
// Points are in tile coordinates.
package maze

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// tabledReach, in tiles along each axis, covers nearly all searches at λ > 2.
const tabledReach = 128

// Graph is what all searches on one store share. It is read only.
type Graph struct {
	*resource.Store
	vias *tree.Vias
	// planar says that layer k + 1 has orientation k, as pattern routing needs.
	planar bool

	// planes are in the order of their levels.
	planes  []plane
	planeOf [circuit.MaxLayers + 1]uint8
	moves   []move
	// shares has what moves take of slots, counted from their start tile's first.
	shares      []share
	sharePlaces []sharePlace
	// paths has the wires of each move, from the centre of tile (stencilOrigin, stencilOrigin).
	paths []circuit.Route
	// stretch is the most by which the stencil's paths exceed shortest ones.
	stretch float64

	// stepCost is that of a tile's width, and of its height.
	stepCost [2]int64
	// distances has the cost of a shortest path at λ > 2, by dy·tabledReach + dx.
	distances []int32
	// viaBounds has the least cost of vias to reach the planes from low to high,
	// by (low·planes + high), then by 4·plane + the facings left to cross.
	viaBounds [][]int32
}

type plane struct {
	layer, level int
	// slotOffsets lead, by facing, from a tile's first slot to that of a step at λ = 2; −1 for none.
	slotOffsets [2]int
	// Its moves are moves[firstMove:endMove].
	firstMove, endMove int
}

// NewGraph returns the graph of a store.
func NewGraph(s *resource.Store, vias *tree.Vias) *Graph {
	g := &Graph{Store: s, vias: vias, planar: s.IsPlanar(), stepCost: [2]int64{resource.CostOf(s.Shape.X), resource.CostOf(s.Shape.Y)}}
	for i, layer := range s.Layers {
		if len(layer.Orientations) > 0 {
			g.planes = append(g.planes, plane{layer: i + 1, level: int(vias.Level[i+1])})
		}
	}
	slices.SortStableFunc(g.planes, func(a, b plane) int { return cmp.Compare(a.level, b.level) })
	if g.planar && vias.Cost == 0 && !s.ChargesVias() {
		g.planes = g.planes[:1]
	}
	for i, p := range g.planes {
		g.planeOf[p.layer] = uint8(i)
		g.planes[i].slotOffsets = [2]int{s.Slot(0, p.layer), s.Slot(1, p.layer)}
		if len(g.planes) == 1 && g.planar {
			g.planes[i].slotOffsets = [2]int{0, 1}
		}
	}
	for i := 0; s.Lambda > 2 && i < tabledReach*min(tabledReach, s.Rows); i++ {
		g.distances = append(g.distances, int32(g.farDistance(i%tabledReach, i/tabledReach)))
	}
	g.buildStencil()
	g.buildViaBounds()
	return g
}

// distance returns the cost of a shortest path over so many columns and rows.
func (g *Graph) distance(dx, dy int) int64 {
	switch {
	case g.distances == nil:
		return int64(dx)*g.stepCost[0] + int64(dy)*g.stepCost[1]
	case dx|dy < tabledReach:
		return int64(g.distances[dy*tabledReach+dx])
	}
	return g.farDistance(dx, dy)
}

func (g *Graph) farDistance(dx, dy int) int64 {
	return resource.CostOf(g.Distance(geometry.Point{}, geometry.Point{X: float64(dx), Y: float64(dy)}))
}

// viasBetween returns the cost of the vias between two planes.
func (g *Graph) viasBetween(a, b int) int64 {
	return g.vias.Cost * int64(abs(g.planes[a].level-g.planes[b].level))
}

// nearestLayer returns the layer of an orientation that is closest to a plane,
// the lower of two that are equally close.
func (g *Graph) nearestLayer(orientation, near int) int {
	if g.planar {
		return orientation + 1
	}
	best, level := 0, g.planes[near].level
	for _, p := range g.planes {
		if g.Layers[p.layer-1].Takes(orientation) && (best == 0 || abs(p.level-level) < abs(best-level)) {
			best = p.layer
		}
	}
	return best
}

func (g *Graph) buildViaBounds() {
	n := len(g.planes)
	// spans lists, by the facings to cross, the least runs of planes that cross them.
	var spans [4][][2]int
	for low := range n {
		crossed, served := 0, [len(spans)]bool{}
		for high := low; high < n; high++ {
			for facing, rank := range g.Layers[g.planes[high].layer-1].Rank {
				if n == 1 || rank >= 0 {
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
func (g *Graph) cheapestWalk(from, to int, spans [][2]int) int64 {
	least := int64(math.MaxInt32)
	for _, s := range spans {
		ends := min(g.viasBetween(from, s[0])+g.viasBetween(to, s[1]), g.viasBetween(from, s[1])+g.viasBetween(to, s[0]))
		least = min(least, g.viasBetween(s[0], s[1])+ends)
	}
	return least
}

func abs(x int) int { return max(x, -x) }
