package ripup

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// Contact is a point at which new wire may join a subtree: a node, a point inside
// a wire, or another place for a pin that has lost its only wire.
type Contact struct {
	At geometry.Point
	// Inside is an end of the wire that holds the point. Where it is NoEnd, Node is the node.
	Inside tree.End
	Node   int32
	// Wires and Pins are the levels that the subtree has there.
	Wires, Pins resource.LayerSet
}

// ContactAt returns the contact at a node.
func (r *RipUp) ContactAt(node int32, vias *tree.Vias) Contact {
	n := &r.Mesh.Nodes[node]
	_, kept := r.Mesh.Levels(node, vias)
	return Contact{At: n.At, Inside: tree.NoEnd, Node: node, Wires: kept, Pins: n.Pins}
}

// OtherPlaces returns all places of the pin at a contact, if the pin may move
// because no wire and no other pin holds it there.
func (r *RipUp) OtherPlaces(c *Contact) []circuit.Pin {
	if pin := r.Mesh.Nodes[c.Node].MovablePin; pin >= 0 && c.Wires == 0 {
		return r.Pins.Of(int(pin))
	}
	return nil
}

// MovedTo returns the contact of a pin that has moved to another of its places.
func (c *Contact) MovedTo(place circuit.Pin) Contact {
	return Contact{At: place.At, Inside: tree.NoEnd, Node: c.Node, Pins: resource.Only(place.Layer)}
}
