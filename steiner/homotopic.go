package steiner

import (
	"cmp"
	"context"
	"errors"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/homotopy"
)

// Sketch shows on which side of each module the nets are to pass. Wires run on
// the unit grid from (0, 0) to (Width, Height), both at most 1,000, and touch a
// module only at their own terminals. Modules that touch or overlap act as one.
type Sketch struct {
	Width, Height int
	Modules       []geometry.Rect
	Nets          []SketchNet
}

// SketchNet is one net of a sketch.
type SketchNet struct {
	Name string
	// Terminals are grid points on the border of the grid or of a module.
	Terminals []geometry.Point
	// Paths has a polyline from each terminal to the next, and from the last to
	// the first; two terminals need only one. Paths may touch, but not cross.
	Paths [][]geometry.Point
}

// SketchError is a fault in one net of a sketch.
type SketchError struct {
	// Net is an index into the sketch's Nets.
	Net int
	Err error
}

func (e *SketchError) Error() string { return e.Err.Error() }

func (e *SketchError) Unwrap() error { return e.Err }

// Cut is a line that more wires must cross than it has room for.
type Cut struct {
	geometry.Segment
	// Capacity is the number of free grid points on a shortest path of
	// horizontal, vertical and diagonal steps from one end to the other.
	Capacity int
	Wires    int
}

// Homotopic routes a sketch (Kaufmann, Gao and Thulasiraman 1994, section 4).
// It returns a rectilinear tree for each net, such that no two share a grid
// point, or else the narrowest cut that rules that out.
//
// A tree is Optimal if no routing of the sketch has a shorter one for its net.
// Every edge is straight, so the bends are among the Steiner points. If ctx ends
// first, the error is that of ctx.
func Homotopic(ctx context.Context, sketch Sketch) ([]Tree, *Cut, error) {
	problem := homotopy.Sketch{Width: sketch.Width, Height: sketch.Height, Modules: sketch.Modules}
	for _, n := range sketch.Nets {
		problem.Nets = append(problem.Nets, homotopy.Net(n))
	}
	routing, err := homotopy.Route(ctx, problem)
	if fault, ok := errors.AsType[*homotopy.Fault](err); ok {
		err = (*SketchError)(fault)
	}
	if err != nil || routing.Cut != nil {
		return nil, (*Cut)(routing.Cut), cmp.Or(ctx.Err(), err)
	}
	trees := make([]Tree, len(routing.Trees))
	for i, t := range routing.Trees {
		trees[i] = publicTree(t, rectilinear.Distance, false)
		trees[i].Optimal = trees[i].Length == float64(routing.Bounds[i])
	}
	return trees, nil, nil
}
