package circuit

import "lambdaroute/geometry"

// Routing is a solution: the wires of every net, and the stack they lie on.
type Routing struct {
	Architecture Architecture
	// Routes[i] belongs to the circuit's Nets[i].
	Routes []Route
}

// Route is the wires of one net; one whose pins stand at one point has none. Every pin and
// junction is an end point of a wire. Vias are implied: where wires end at one
// point, a stack of vias joins their layers and those of the pins there.
type Route []Wire

// Wire is a straight piece of a route.
type Wire struct {
	From, To geometry.Point
	Layer    int
}
