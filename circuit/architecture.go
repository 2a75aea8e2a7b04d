package circuit

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"lambdaroute/geometry"
)

// Architecture says how the stack to route on follows from a circuit's own.
// With λ = 2 and nothing else set, it is the circuit's own.
type Architecture struct {
	Lambda geometry.Lambda
	// Layers deals the orientations out over this many layers. With 0 there is
	// one layer per orientation, or at λ = 2 the circuit's own stack.
	Layers int
	// Stack spells the layers out, from the lowest, in place of Layers.
	Stack []StackLayer
	// Turns, if there are any, keep the stack that λ = 2 would have, and change
	// only the direction of the layers named.
	Turns []Turn
	// CapacityScale multiplies every track density; 0 means 1.
	CapacityScale float64
	// Liquid lets a short wire lie against its layer's orientation.
	Liquid bool
	Model  Model
	Pins   PinModel
}

// StackLayer is one layer of a stack that is spelt out.
type StackLayer struct {
	// Orientation is k for wires at the angle kπ/λ.
	Orientation int
	// Tracks is the number of tracks in a tile's breadth: its height for
	// horizontal wires, its width for vertical ones, otherwise their mean.
	Tracks float64
}

// Model says how wires are counted against capacity (docs/model.md).
type Model uint8

// The models. They count wires alike at λ = 2 with pins at centres.
const (
	// Metal charges all wire by its length.
	Metal Model = iota
	// Crossings charges a wire only where it crosses a tile's side.
	Crossings
)

func (m Model) String() string {
	if m == Crossings {
		return "crossings"
	}
	return "metal"
}

// UnmarshalText sets m from the name that String gives it.
func (m *Model) UnmarshalText(text []byte) error {
	for _, model := range [...]Model{Metal, Crossings} {
		if strings.EqualFold(string(text), model.String()) {
			*m = model
			return nil
		}
	}
	return fmt.Errorf("%q is not one of metal, crossings", text)
}

// IsNative reports whether the layers are the circuit's own, none of them turned.
func (a Architecture) IsNative() bool {
	return a.Lambda == 2 && a.Layers == 0 && len(a.Stack) == 0 && len(a.Turns) == 0
}

// Validate returns the first reason why no stack can be built from a, whatever
// the circuit. [Architecture.Orientations] finds those that depend on it.
func (a Architecture) Validate() error {
	if err := a.Lambda.Validate(); err != nil {
		return err
	}
	switch {
	case a.Model > Crossings:
		return fmt.Errorf("the model is %d: use the package's constants", a.Model)
	case a.Pins > Exact:
		return fmt.Errorf("the pin model is %d: use the package's constants", a.Pins)
	case a.Pins == Exact && a.Model == Crossings:
		return errors.New("the model crossings gives no charge to wire within a tile, and so needs pins at centres: leave out one of the two")
	case a.Layers != 0 && (a.Layers < int(a.Lambda) || a.Layers > MaxLayers):
		return fmt.Errorf("layers is %d: lambda %d needs from %d to %d", a.Layers, a.Lambda, a.Lambda, MaxLayers)
	case !(a.CapacityScale >= 0 && a.CapacityScale <= maxCapacityScale):
		return fmt.Errorf("capacity scale is %v: use a number above 0 and up to %d", a.CapacityScale, maxCapacityScale)
	case len(a.Stack) == 0:
		return nil
	case len(a.Turns) > 0:
		return errors.New("the stack is spelt out, so there is none to turn: set only one of stack and turn")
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
