package steiner

import (
	"context"
	"fmt"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/hanan"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
)

// InRegion returns a shortest rectilinear tree that stays inside the region,
// for terminals on its boundary. The region is a simple polygon with horizontal
// and vertical sides, convex or not, in either sense of rotation.
//
// Every edge of the tree is straight, so its bends are among the Steiner
// points. Optimal is true, and means shortest inside the region. If ctx ends
// first, the error is that of ctx.
//
// It runs the interval recurrence of Kaufmann, Gao and Thulasiraman (1994,
// section 2) on the Hanan grid of the terminals and corners. With k terminals
// and n grid nodes, that takes O(k³n) time and O(k²n) memory.
func InRegion(ctx context.Context, region geometry.Polygon, terminals []geometry.Point) (Tree, error) {
	if err := plane.CheckPoints(region); err != nil {
		return Tree{}, fmt.Errorf("the region's %w", err)
	}
	if err := plane.CheckPoints(terminals); err != nil {
		return Tree{}, err
	}
	terminals = plane.AppendDistinct(nil, terminals)
	grid, err := hanan.NewRegion(region, terminals)
	if err != nil {
		return Tree{}, err
	}
	if len(terminals) < 2 {
		return lone(terminals), nil
	}
	links, err := grid.ShortestLinks(ctx)
	if err != nil {
		return Tree{}, err
	}
	return publicTree(network.Extract(grid.Points, grid.Terminals, links).Straightened(), rectilinear.Distance, true), nil
}
