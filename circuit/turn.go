package circuit

import (
	"cmp"
	"fmt"
	"slices"
)

// Turn gives a layer of the λ = 2 stack the orientation k, at the angle kπ/λ.
type Turn struct{ Layer, Orientation int }

// Orientations returns, for each layer of the stack that a gives c, the
// orientations that it takes: one as a rule, none when it is closed, two when
// it has capacity both ways. It fails if a is not valid or its turns or pins do not fit c.
func (a Architecture) Orientations(c *Circuit) ([][]int, error) {
	if err := cmp.Or(a.Validate(), a.Pins.fit(c)); err != nil {
		return nil, err
	}
	if len(a.Turns) > 0 {
		return a.turned(c)
	}
	if a.IsNative() {
		stack := make([][]int, len(c.Layers))
		for i, l := range c.Layers {
			stack[i] = [][]int{Closed: nil, Horizontal: {0}, Vertical: {1}, BothWays: {0, 1}}[l.Direction&BothWays]
		}
		return stack, nil
	}
	stack := make([][]int, max(a.Layers, len(a.Stack), int(a.Lambda)))
	for i := range stack {
		stack[i] = []int{i % int(a.Lambda)}
		if len(a.Stack) > 0 {
			stack[i][0] = a.Stack[i].Orientation
		}
	}
	return stack, nil
}

// Unturned returns the λ = 2 architecture whose layers a's turns apply to.
func (a Architecture) Unturned() Architecture {
	a.Lambda, a.Turns = 2, nil
	return a
}

func (a Architecture) turned(c *Circuit) ([][]int, error) {
	stack, err := a.Unturned().Orientations(c)
	if err != nil {
		return nil, err
	}
	name := func(layer int) string {
		if a.Layers == 0 && c.Layers[layer-1].Name != "" {
			return c.Layers[layer-1].Name
		}
		return fmt.Sprint(layer)
	}
	lambda, isTurned := int(a.Lambda), make([]bool, len(stack))
	for _, t := range a.Turns {
		switch {
		case t.Layer < 1 || t.Layer > len(stack):
			return nil, fmt.Errorf("layer %d cannot be turned: the stack has layers 1 to %d", t.Layer, len(stack))
		case t.Orientation < 0 || t.Orientation >= lambda:
			return nil, fmt.Errorf("layer %s is turned to orientation %d: lambda %d has 0 to %d", name(t.Layer), t.Orientation, lambda, lambda-1)
		case isTurned[t.Layer-1]:
			return nil, fmt.Errorf("layer %s is turned twice: name it once", name(t.Layer))
		case len(stack[t.Layer-1]) == 0:
			return nil, fmt.Errorf("layer %s is closed to wires, and stays so: turn an open layer", name(t.Layer))
		case len(stack[t.Layer-1]) > 1:
			return nil, fmt.Errorf("layer %s has tracks both ways, so it has no one pitch to keep: turn another layer", name(t.Layer))
		}
		stack[t.Layer-1], isTurned[t.Layer-1] = []int{t.Orientation}, true
	}
	for i, orientations := range stack {
		if vertical := slices.Index(orientations, 1); vertical >= 0 && !isTurned[i] {
			if lambda%2 == 1 && len(orientations) > 1 {
				return nil, fmt.Errorf("layer %s has tracks both ways, so it stays at 90°, which lambda %d does not have: use an even lambda", name(i+1), lambda)
			}
			if lambda%2 == 1 {
				return nil, fmt.Errorf("layer %s lies at 90°, which lambda %d does not have: turn it to a multiple of %.6g°", name(i+1), lambda, 180/float64(lambda))
			}
			orientations[vertical] = lambda / 2
		}
	}
	for k := range lambda {
		if !slices.ContainsFunc(stack, func(orientations []int) bool { return slices.Contains(orientations, k) }) {
			return nil, fmt.Errorf("no layer lies at %.6g°, and lambda %d needs one: turn a layer to it", float64(180*k)/float64(lambda), lambda)
		}
	}
	return stack, nil
}
