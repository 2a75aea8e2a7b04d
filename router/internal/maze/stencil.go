package maze

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

const (
	// stencilReach is how many tiles a move may go along each axis. Two leaves
	// paths a few percent long at worst, which straightening then takes out.
	stencilReach = 2
	// stencilOrigin is a tile far enough inside a scratch lattice for any move.
	stencilOrigin = 8
)

// move is a step from one vertex to another: a via, or a short legal path.
type move struct {
	dx, dy int8
	// The tiles that it passes, relative to its start.
	left, right, bottom, top int8
	from, to                 uint8
	// cost is that of its length and vias.
	cost int32
	// It takes shares[firstShare:endShare]; a via takes none.
	firstShare, endShare int32
}

// share is the part of a wire that a move takes of a slot.
type share struct{ offset, part int32 }

// sharePlace is a share's slot: a tile relative to the move's start, and which of its slots.
type sharePlace struct {
	tile    circuit.Tile
	channel int
}

func (g *Graph) buildStencil() {
	scratch := *g.Layout
	scratch.Columns, scratch.Rows = 2*stencilOrigin+1, 2*stencilOrigin+1
	paths := stencilPaths(&scratch)
	for i := range g.planes {
		p := &g.planes[i]
		p.firstMove = len(g.moves)
		// The search takes the last of equal moves first, and a wire leads further than a via.
		for _, to := range []int{i + 1, i - 1} {
			if to >= 0 && to < len(g.planes) {
				g.moves, g.paths = append(g.moves, move{from: uint8(i), to: uint8(to), cost: int32(g.viasBetween(i, to))}), append(g.paths, nil)
			}
		}
		for _, path := range paths {
			if len(g.planes) == 1 || g.Layers[p.layer-1].Takes(path[0].Layer-1) {
				g.addMove(&scratch, i, slices.Clone(path))
			}
		}
		p.endMove = len(g.moves)
	}
	g.stretch = stencilStretch(&scratch.Lattice)
}

// appendMove appends the wires of a move from a vertex, or backwards to it.
func (g *Graph) appendMove(path circuit.Route, move int, start vertex, backwards bool) circuit.Route {
	first, shift := len(path), start.centre().Sub(resource.Centre(stencilOrigin, stencilOrigin))
	for _, w := range g.paths[move] {
		path = append(path, circuit.Wire{From: w.From.Add(shift), To: w.To.Add(shift), Layer: w.Layer})
	}
	if backwards {
		reverse(path[first:])
	}
	return path
}

// addMove adds a path whose wires are on their orientations' planar layers.
func (g *Graph) addMove(scratch *resource.Layout, plane int, path circuit.Route) {
	end := path[len(path)-1].To
	m := move{dx: int8(int(end.X) - stencilOrigin), dy: int8(int(end.Y) - stencilOrigin), from: uint8(plane), to: uint8(plane), firstShare: int32(len(g.shares))}
	for i := range path {
		w := &path[i]
		w.Layer = g.nearestLayer(w.Layer-1, int(m.to))
		m.cost += int32(scratch.LengthCost(w.From, w.To) + g.viasBetween(int(m.to), int(g.planeOf[w.Layer])))
		m.to = g.planeOf[w.Layer]
		for _, run := range g.runsOf(scratch, w) {
			side := scratch.Side(int(run.Side))
			g.addShare(int(m.firstShare), sharePlace{circuit.Tile{X: side.X - stencilOrigin, Y: side.Y - stencilOrigin}, g.Slot(int(side.Facing), w.Layer)}, run.Share)
			// A side's cell lies in both its tiles.
			m.include(side.Tile)
			m.include(side.Beyond())
		}
		// A corner on a tile's border counts as in both tiles.
		const margin = 1e-4
		m.include(circuit.Tile{X: int(w.To.X - margin), Y: int(w.To.Y - margin)})
		m.include(circuit.Tile{X: int(w.To.X + margin), Y: int(w.To.Y + margin)})
	}
	m.endShare = int32(len(g.shares))
	g.moves, g.paths = append(g.moves, m), append(g.paths, path)
}

// runsOf returns what a wire of a move takes. A side that it crosses at a corner,
// and takes nothing of, might be blocked, so it is charged a little.
func (g *Graph) runsOf(scratch *resource.Layout, w *circuit.Wire) []resource.Run {
	const probe = resource.One / 16
	runs := scratch.AppendRuns(nil, w.From, w.To)
	if g.Metal && g.HasBlockedSides() {
		for _, crossed := range scratch.AppendCrossings(nil, w.From, w.To) {
			if !slices.ContainsFunc(runs, func(r resource.Run) bool { return r.Side == crossed.Side }) {
				runs = append(runs, resource.Run{Side: crossed.Side, Share: probe})
			}
		}
	}
	return slices.DeleteFunc(runs, func(r resource.Run) bool { return g.Slot(int(r.Side), w.Layer) < 0 })
}

// addShare adds to the move whose shares start at first.
func (g *Graph) addShare(first int, at sharePlace, part int32) {
	if i := slices.Index(g.sharePlaces[first:], at); i >= 0 {
		g.shares[first+i].part += part
		return
	}
	offset := 2*g.Depth*(at.tile.Y*g.Columns+at.tile.X) + at.channel
	g.shares, g.sharePlaces = append(g.shares, share{int32(offset), part}), append(g.sharePlaces, at)
}

func (m *move) include(t circuit.Tile) {
	x, y := int8(t.X-stencilOrigin), int8(t.Y-stencilOrigin)
	m.left, m.right, m.bottom, m.top = min(m.left, x), max(m.right, x), min(m.bottom, y), max(m.top, y)
}
