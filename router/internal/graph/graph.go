// Package graph is the routing graph that every search of the maze reads, at
// every λ. Points are in tile coordinates.
//
// Wires run along lines. The lines of one orientation make a [Family], and are cut
// into steps wherever they pass a row or column of tile centres. A step on a layer
// is an edge of the graph. Its cost is stored, and kept up to date as the costs of
// the slots change. Vias join the layers wherever two lines meet.
//
// A step along an axis takes exactly one slot, so that slot's stored cost is the
// step's. At λ = 2 there are no others.
package graph

import (
	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// Graph is shared by all threads, which may read it at once.
type Graph struct {
	Store *resource.Store
	Vias  *tree.Vias
	// Families are by orientation.
	Families []Family

	costs *resource.Costs
	// plain sees the costs as an ordinary net without a route does.
	plain  *resource.View
	table  table
	halves halves
}

// New returns the graph of a store's costs. It stores no slanted step until [Graph.Refresh].
func New(costs *resource.Costs, vias *tree.Vias) *Graph {
	g := &Graph{Store: costs.Store, Vias: vias, costs: costs, plain: resource.NewView(costs)}
	for k := range int(costs.Lambda) {
		g.Families = append(g.Families, newFamily(costs.Layout, k))
	}
	g.table = newTable(g)
	return g
}

// JoinsCentres reports whether every family does, as at λ = 4 on square tiles.
func (g *Graph) JoinsCentres() bool {
	for k := range g.Families {
		if !g.Families[k].JoinsCentres() {
			return false
		}
	}
	return true
}

// Add adds a charge to the demand. The stored steps follow at the next [Graph.Update].
func (g *Graph) Add(ch resource.Charge) {
	before := g.plain.Plain(ch.Slot)
	g.costs.Add(ch)
	// A slot that is free for a whole wire is free for every step.
	if before == 0 && g.plain.Plain(ch.Slot) == 0 || int(ch.Slot) >= g.Store.Size() {
		return
	}
	if g.table.isValid {
		g.table.markStale(ch.Slot)
	}
	if g.halves.isValid {
		x, _, y := g.LocateHalf(ch.Slot, circuit.East)
		g.storeHalf(x, y, int(ch.Slot%Kinds))
	}
}
