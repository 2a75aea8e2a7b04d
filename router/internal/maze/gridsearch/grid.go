package gridsearch

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/tree"
)

// grid is the routing graph at λ = 2, where the lines meet only at tile centres.
// A vertex is a tile centre on a plane. There is a plane for each open layer, or
// a single one where vias are free.
type grid struct {
	store *resource.Store
	vias  *tree.Vias

	// planes are in the order of their levels.
	planes  []plane
	planeOf [circuit.MaxLayers + 1]uint8
	moves   []move
	// stepCost is that of a tile's width, and of its height.
	stepCost [2]int64
	// viaBounds has the least cost of vias to reach the planes from low to high,
	// by (low·planes + high), then by 4·plane + the facings left to cross.
	viaBounds [][]int32
	// programs are by a sweep's highest plane, and by the facing of the sides between its lines.
	programs [][2]program
}

type plane struct {
	layer, level int
	// By facing: the layer of a step, and its slot counted from the tile's first, or −1.
	stepLayers, slotOffsets [2]int
	// Its moves are moves[firstMove:endMove].
	firstMove, endMove int
}

// move is an edge of the grid: a step, or a via.
type move struct {
	dx, dy   int16
	from, to uint8
	// layer is that of a step, and 0 for a via.
	layer uint8
	// cost is that of its length or its vias.
	cost int32
	// slotOffset leads from the first slot of the tile where a step starts to the step's.
	slotOffset int32
}

func (m *move) isVia() bool { return m.layer == 0 }

// vertex is a tile centre on a plane.
type vertex struct {
	x, y  int16
	plane uint8
}

func (v vertex) centre() geometry.Point { return resource.Centre(int(v.x), int(v.y)) }

func (v vertex) tile() circuit.Tile { return circuit.Tile{X: int(v.x), Y: int(v.y)} }

func newGrid(routing *graph.Graph) *grid {
	s, vias := routing.Store, routing.Vias
	g := &grid{store: s, vias: vias, stepCost: [2]int64{routing.Families[0].Length, routing.Families[1].Length}}
	for i := range s.Layers {
		if layer := i + 1; len(s.Layers[i].Orientations) > 0 {
			g.planes = append(g.planes, plane{
				layer: layer, level: int(vias.Level[layer]),
				stepLayers: [2]int{layer, layer}, slotOffsets: [2]int{s.Slot(0, layer), s.Slot(1, layer)},
			})
		}
	}
	slices.SortStableFunc(g.planes, func(a, b plane) int { return cmp.Compare(a.level, b.level) })
	if s.IsPlanar() && vias.Cost == 0 && !s.ChargesVias() {
		g.planes = g.planes[:1]
		g.planes[0].stepLayers, g.planes[0].slotOffsets = [2]int{1, 2}, [2]int{s.Slot(0, 1), s.Slot(1, 2)}
	}
	for i := range g.planes {
		g.planeOf[g.planes[i].layer] = uint8(i)
		g.addMoves(i)
		g.programs = append(g.programs, [...]program{g.newProgram(int32(i+1), circuit.East), g.newProgram(int32(i+1), circuit.North)})
	}
	g.buildViaBounds()
	return g
}

func (g *grid) addMoves(from int) {
	p := &g.planes[from]
	p.firstMove = len(g.moves)
	// The search takes the last of equal moves first, and a wire leads further than a via.
	for _, to := range []int{from + 1, from - 1} {
		if to >= 0 && to < len(g.planes) {
			g.moves = append(g.moves, move{from: uint8(from), to: uint8(to), cost: int32(g.viasBetween(from, to))})
		}
	}
	for _, step := range []circuit.Tile{{Y: -1}, {X: -1}, {X: 1}, {Y: 1}} {
		facing := abs(step.Y)
		if p.slotOffsets[facing] < 0 {
			continue
		}
		owner := min(step.Y*g.store.Columns+step.X, 0) // A tile owns its east and north sides.
		g.moves = append(g.moves, move{
			dx: int16(step.X), dy: int16(step.Y), from: uint8(from), to: uint8(from), layer: uint8(p.stepLayers[facing]),
			cost: int32(g.stepCost[facing]), slotOffset: int32(2*g.store.Depth*owner + p.slotOffsets[facing]),
		})
	}
	p.endMove = len(g.moves)
}

// distance returns the cost of a shortest path over so many columns and rows.
func (g *grid) distance(dx, dy int) int64 {
	return int64(dx)*g.stepCost[0] + int64(dy)*g.stepCost[1]
}

// viasBetween returns the cost of the vias between two planes.
func (g *grid) viasBetween(a, b int) int64 {
	return g.vias.Cost * int64(abs(g.planes[a].level-g.planes[b].level))
}

func abs(x int) int { return max(x, -x) }
