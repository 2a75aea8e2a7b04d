package weighted

import (
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

const (
	// The entries of the tableau are near 1 in a rounded metric. A reduced cost
	// below leastGain is rounding, and an entry below leastPivot no safe pivot.
	leastGain  = 1e-11
	leastPivot = 1e-9
	// After so many pivots a row, Bland's rule takes over, which cannot cycle.
	// A usual program needs two a row.
	steepPivots = 10
	// maxPivots a row are never reached but through rounding.
	maxPivots = 200
)

// shape is a full topology on the first terminals of a net, hung from terminal
// 0. Terminal t is node 2t − 1, and node 2t − 2 is the Steiner point that came
// with it. Node 0 is terminal 0. The shape lists each node's parent.
type shape []int

// with returns the shape in which the next terminal joins the edge above a node.
func (s shape) with(node int) shape {
	grown := append(slices.Clone(s), s[node], len(s))
	grown[node] = len(s)
	return grown
}

// program is the linear program of a topology (the survey, section 3.1). Each
// edge is a sum of legal vectors, and those on the path to a terminal must add
// up to its position. Edges may have no length, so the full topologies cover all trees.
type program struct {
	Metric
	// tableau has two rows for each terminal but the first, and then the
	// reduced costs. It has a column for each edge and corner, and then the values.
	tableau []float64
	width   int
	basis   []int
	steps   int64 // the work so far, as a steiner.Budget counts it
}

func (p *program) row(r int) []float64 { return p.tableau[r*p.width : (r+1)*p.width] }

// solve returns the least cost of a shape, and false if the simplex method failed.
func (p *program) solve(s shape, terminals []geometry.Point) (cost float64, ok bool) {
	p.start(s, terminals)
	rows := len(p.basis)
	costs := p.row(rows)
	for pivots := range maxPivots * rows {
		column := enteringColumn(costs[:p.width-1], pivots < steepPivots*rows)
		if column < 0 {
			return -costs[p.width-1], true
		}
		leaving := p.leavingRow(column)
		if leaving < 0 {
			break
		}
		p.pivot(leaving, column)
	}
	return -costs[p.width-1], false
}

// start puts all Steiner points on terminal 0, which is feasible.
func (p *program) start(s shape, terminals []geometry.Point) {
	rows, corners := len(s), len(p.corners)
	p.width = (len(s)-1)*corners + 1
	p.tableau, p.basis = scratch.Filled(p.tableau, (rows+1)*p.width, 0), p.basis[:0]
	costs := scratch.Filled(p.row(rows), p.width-1, 1)[:p.width]
	for leaf := 1; leaf < len(s); leaf += 2 {
		position := terminals[(leaf+1)/2].Sub(terminals[0])
		first, second := p.cone(position)
		p.basis = append(p.basis, (leaf-1)*corners+first, (leaf-1)*corners+second)
		cone, upper, lower := plane.Linear{X: p.corners[first], Y: p.corners[second]}, p.row(leaf-1), p.row(leaf)
		set := func(column int, parts geometry.Point) {
			upper[column], lower[column], costs[column] = parts.X, parts.Y, costs[column]-parts.X-parts.Y
		}
		set(p.width-1, cone.Solve(position))
		for k, corner := range p.corners {
			parts := cone.Solve(corner)
			for node := leaf; node != 0; node = s[node] {
				set((node-1)*corners+k, parts)
			}
		}
	}
}

// enteringColumn returns the steepest column that lowers the cost, or else the
// first, or −1.
func enteringColumn(costs []float64, steepest bool) int {
	column, least := -1, -leastGain
	for c, cost := range costs {
		if cost < least {
			column, least = c, cost
			if !steepest {
				break
			}
		}
	}
	return column
}

func (p *program) leavingRow(column int) int {
	leaving, least := -1, math.Inf(1)
	for r, variable := range p.basis {
		if row := p.row(r); row[column] > leastPivot {
			ratio := max(row[p.width-1], 0) / row[column]
			if ratio < least || ratio == least && variable < p.basis[leaving] {
				leaving, least = r, ratio
			}
		}
	}
	return leaving
}

func (p *program) pivot(leaving, column int) {
	source := p.row(leaving)
	scale := 1 / source[column]
	for c := range source {
		source[c] *= scale
	}
	for r := range len(p.basis) + 1 {
		row := p.row(r)[:len(source)]
		if factor := row[column]; r != leaving && factor != 0 {
			for c, entry := range source {
				row[c] -= float64(factor * entry)
			}
			row[column] = 0
		}
	}
	p.basis[leaving] = column
	p.steps += int64(len(p.tableau))
}

// tree reads off the solution for a shape on all of the terminals.
func (p *program) tree(s shape, terminals []geometry.Point) network.Tree {
	edges := make([]geometry.Point, len(s))
	for r, variable := range p.basis {
		node := variable/len(p.corners) + 1
		edges[node] = edges[node].Add(p.corners[variable%len(p.corners)].Scale(p.row(r)[p.width-1]))
	}
	index := func(node int) int {
		if node == 0 || node%2 == 1 {
			return (node + 1) / 2
		}
		return len(terminals) + node/2 - 1
	}
	t := network.Tree{Points: slices.Clone(terminals), Terminals: len(terminals)}
	for node := 1; node < len(s); node++ {
		t.Edges = append(t.Edges, plane.Edge{A: index(s[node]), B: index(node)})
		if node%2 == 0 {
			position := terminals[0]
			for above := node; above != 0; above = s[above] {
				position = position.Add(edges[above])
			}
			t.Points = append(t.Points, position)
		}
	}
	return t
}
