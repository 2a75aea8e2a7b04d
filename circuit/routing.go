package circuit

import (
	"fmt"
	"math"

	"lambdaroute/geometry"
)

// Routing is a solution: the wires of every net, and the stack they lie on.
type Routing struct {
	Architecture Architecture
	// Routes[i] belongs to the circuit's Nets[i].
	Routes []Route
}

// Route is the wires of one net; a net within one tile has none. Every pin and
// junction is an end point of a wire. Vias are implied: where wires end at one
// point, a stack of vias joins their layers and those of the pins there.
type Route []Wire

// Wire is a straight piece of a route.
type Wire struct {
	From, To geometry.Point
	Layer    int
}

// Architecture says how the stack to route on follows from a circuit's own.
// With λ = 2 and nothing else set, it is the circuit's own.
type Architecture struct {
	Lambda geometry.Lambda
	// Layers deals the orientations out over this many layers. With 0 there is
	// one layer per orientation, or at λ = 2 the circuit's own stack.
	Layers int
	// Stack spells the layers out, from the lowest, in place of Layers.
	Stack []StackLayer
	// CapacityScale multiplies every track density; 0 means 1.
	CapacityScale float64
	// Liquid lets a short wire lie against its layer's orientation.
	Liquid bool
}

// StackLayer is one layer of a stack that is spelt out.
type StackLayer struct {
	// Orientation is k for wires at the angle kπ/λ.
	Orientation int
	// Tracks is the number of tracks in a tile's breadth: its height for
	// horizontal wires, its width for vertical ones, otherwise their mean.
	Tracks float64
}

// IsNative reports whether the layers are the circuit's own.
func (a Architecture) IsNative() bool { return a.Lambda == 2 && a.Layers == 0 && len(a.Stack) == 0 }

// Validate returns the first reason why no stack can be built from a.
func (a Architecture) Validate() error {
	if err := a.Lambda.Validate(); err != nil {
		return err
	}
	switch {
	case a.Layers != 0 && (a.Layers < int(a.Lambda) || a.Layers > MaxLayers):
		return fmt.Errorf("layers is %d: lambda %d needs from %d to %d", a.Layers, a.Lambda, a.Lambda, MaxLayers)
	case !(a.CapacityScale >= 0 && a.CapacityScale <= maxCapacityScale):
		return fmt.Errorf("capacity scale is %v: use a number above 0 and up to %d", a.CapacityScale, maxCapacityScale)
	case len(a.Stack) == 0:
		return nil
	case a.Layers != 0 && a.Layers != len(a.Stack):
		return fmt.Errorf("layers is %d but the stack lists %d: set only one of them", a.Layers, len(a.Stack))
	case len(a.Stack) > MaxLayers:
		return fmt.Errorf("the stack lists %d layers: use at most %d", len(a.Stack), MaxLayers)
	}
	return a.validateStack()
}

func (a Architecture) validateStack() error {
	var present [geometry.MaxLambda]bool
	for i, layer := range a.Stack {
		if layer.Orientation < 0 || layer.Orientation >= int(a.Lambda) {
			return fmt.Errorf("stack layer %d has orientation %d: lambda %d has 0 to %d", i+1, layer.Orientation, a.Lambda, a.Lambda-1)
		}
		if math.IsNaN(layer.Tracks) || layer.Tracks < 0 || layer.Tracks > MaxCapacity {
			return fmt.Errorf("stack layer %d has %v tracks: use 0 to %d", i+1, layer.Tracks, MaxCapacity)
		}
		present[layer.Orientation] = true
	}
	for k, ok := range present[:a.Lambda] {
		if !ok {
			return fmt.Errorf("the stack has no layer of orientation %d: add one, with 0 tracks if need be", k)
		}
	}
	return nil
}
