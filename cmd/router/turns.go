package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

// layerTurn is one item of --turn.
type layerTurn struct {
	layer   string
	degrees float64
}

func turnSyntax() syntax[layerTurn] {
	return syntax[layerTurn]{
		kind: "LAYER=DEGREES",
		parse: func(text string) (layerTurn, error) {
			layer, after, _ := strings.Cut(text, "=")
			degrees, err := number(-360, 360).parse(strings.TrimSuffix(strings.TrimSpace(after), "°"))
			if err != nil || layer == "" {
				return layerTurn{}, errors.New("use a layer and its angle from the x axis, such as metal5=45,metal6=135")
			}
			return layerTurn{strings.TrimSpace(layer), degrees}, nil
		},
		format: func(t layerTurn) string { return t.layer + "=" + decimal(t.degrees) },
	}
}

// orientation returns the turn's orientation at a λ, if it has one.
func (t layerTurn) orientation(lambda geometry.Lambda) (k int, ok bool) {
	// Two decimals are enough for the likes of 25.71°.
	const tolerance = 0.01
	steps := math.Round(t.degrees * float64(lambda) / 180)
	return (int(steps) + 2*int(lambda)) % int(lambda), math.Abs(t.degrees-float64(steps*180/float64(lambda))) <= tolerance
}

// withTurns puts --turn into the options for a circuit.
func (s *settings) withTurns(c *circuit.Circuit, o router.Options) (router.Options, error) {
	a := &o.Architecture
	isSlanted := func(t layerTurn) bool {
		_, ok := t.orientation(2)
		return !ok
	}
	// Among several λ, Manhattan is the stack as it was.
	if len(s.turns) == 0 || a.Lambda == 2 && len(s.lambdas) > 1 && slices.ContainsFunc(s.turns, isSlanted) {
		return o, nil
	}
	for _, t := range s.turns {
		layer, err := layerNamed(c, a.Layers, t.layer)
		if err != nil {
			return o, usageErrorf("--turn %s: %v", turnSyntax().format(t), err)
		}
		k, ok := t.orientation(a.Lambda)
		if !ok {
			return o, usageErrorf("--turn %s: lambda %d has no such angle: use a multiple of %.6g, or another --lambda", turnSyntax().format(t), a.Lambda, 180/float64(a.Lambda))
		}
		a.Turns = append(a.Turns, circuit.Turn{Layer: layer, Orientation: k})
	}
	if _, err := a.Orientations(c); err != nil {
		return o, usageErrorf("--turn: %v", err)
	}
	return o, nil
}

// layerNamed finds a layer by name or number, among the circuit's own or so many dealt ones.
func layerNamed(c *circuit.Circuit, dealt int, name string) (int, error) {
	var names []string
	for i := 0; dealt == 0 && i < len(c.Layers) && c.Layers[i].Name != ""; i++ {
		names = append(names, c.Layers[i].Name)
	}
	if i := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) }); i >= 0 {
		return i + 1, nil
	}
	count := dealt
	if dealt == 0 {
		count = len(c.Layers)
	}
	if layer, err := strconv.Atoi(name); err == nil && layer >= 1 && layer <= count {
		return layer, nil
	}
	return 0, fmt.Errorf("the stack has no such layer: use %s", strings.Join(append(names, fmt.Sprintf("a number from 1 to %d", count)), ", "))
}
