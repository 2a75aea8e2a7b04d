// Package maze improves the route of one net under given slot costs: it takes
// a path or a Steiner point out of the net's tree and finds the cheapest way
// to join the parts again, by A* over tile centres.
//
// The same search serves every λ and every stack. A vertex is a tile centre on
// a plane; there is one plane per layer, or a single one when vias are free.
// Points are in tile coordinates.
package maze

import (
	"math"

	"lambdaroute/congestion"
	"lambdaroute/geometry"
)

// Unit is the cost of one tile of wire. Whole-number costs add up exactly.
const Unit = 1 << 12

// Graph is what all searches on one map share. It is read only.
type Graph struct {
	tracks *congestion.Map
	planes int
	via    int64
	// planar says that layer k + 1 has orientation k, as pattern routing needs.
	planar bool

	moves []move
	// firstMove[p] is where the moves that start on plane p begin.
	firstMove []int
	// slotOffsets are the slots that moves take, from their start tile's first.
	slotOffsets  []int32
	slotsPerTile int
	// stretch is the most by which the stencil's paths exceed shortest ones.
	stretch float64

	// distances has the cost of a shortest path, by |dy|·columns + |dx|.
	distances []int32
	// viaBounds has the least cost of vias to reach the planes from low to high,
	// by (low·planes + high), then by 4·plane + the facings left to cross.
	viaBounds [][]int32
}

// NewGraph returns the graph of a map, with the via cost in tiles.
func NewGraph(m *congestion.Map, viaCost float64) *Graph {
	g := &Graph{tracks: m, planes: len(m.Layers), planar: IsPlanar(m), slotsPerTile: 2 * len(m.Capacity) / m.Sides()}
	// Even free vias cost a trifle, so that wires do not wander between layers.
	g.via = max(int64(math.Round(viaCost*Unit)), 1)
	if g.planar && viaCost == 0 {
		g.planes, g.via = 1, 0
	}
	g.distances = make([]int32, 0, m.Columns*m.Rows)
	for dy := range m.Rows {
		for dx := range m.Columns {
			g.distances = append(g.distances, int32(Unit*m.Distance(geometry.Point{}, geometry.Point{X: float64(dx), Y: float64(dy)})+0.5))
		}
	}
	g.buildStencil()
	g.buildViaBounds()
	return g
}

// IsPlanar reports whether m has one layer per orientation, in order.
func IsPlanar(m *congestion.Map) bool {
	for k, layer := range m.Layers {
		if len(layer.Orientations) != 1 || layer.Orientations[0] != k {
			return false
		}
	}
	return true
}

func (g *Graph) planeOf(layer int) int { return min(layer, g.planes) - 1 }

// nearestLayer returns the layer of an orientation that is closest to a given
// one, the lower of two that are equally close.
func (g *Graph) nearestLayer(orientation, near int) int {
	if g.planar {
		return orientation + 1
	}
	best := 0
	for i := range g.tracks.Layers {
		if g.tracks.Layers[i].Takes(orientation) && (best == 0 || abs(i+1-near) < abs(best-near)) {
			best = i + 1
		}
	}
	return best
}

func (g *Graph) buildViaBounds() {
	n := g.planes
	// spans lists, by the facings to cross, the runs of planes that cross them.
	var spans [4][][2]int
	for low := range n {
		crossed := 0
		for high := low; high < n; high++ {
			for facing := range 2 {
				if n == 1 || g.tracks.Slot(facing, high+1) >= 0 {
					crossed |= 1 << facing
				}
			}
			for need := range spans {
				if crossed&need == need {
					spans[need] = append(spans[need], [2]int{low, high})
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
					bounds[i] = int32(g.via) * int32(fewestSteps(i/4, low, spans[i%4]))
				}
			}
			g.viaBounds[low*n+high] = bounds
		}
	}
}

// fewestSteps returns the shortest walk between two planes that covers one of the spans.
func fewestSteps(from, to int, spans [][2]int) int {
	fewest := math.MaxInt
	for _, s := range spans {
		fewest = min(fewest, s[1]-s[0]+min(abs(from-s[0])+abs(to-s[1]), abs(from-s[1])+abs(to-s[0])))
	}
	return fewest
}

func abs(x int) int { return max(x, -x) }

func centre(x, y int) geometry.Point { return geometry.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5} }
