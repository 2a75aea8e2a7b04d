package maze

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// NoSlot fills the unused places of a node's Slots.
const NoSlot = -1

// Tree is a net's route, cut into links of at most one tile.
type Tree struct {
	// Nodes are in depth-first order from a pin: a subtree is a run of them.
	Nodes []Node
	// points has the nodes' positions; it is nil when all are tile centres.
	points []geometry.Point
	// Length and Vias are the costs of the wires' length and of the vias.
	Length, Vias int64
}

// Node is a point of a tree, with the link to its parent.
type Node struct {
	Slots  [2]int32
	parent int32
	// x and y name the tile that holds the node.
	x, y   int16
	length uint16
	plane  uint8
	traits traits
}

// traits packs a link's orientation, in the low bits, with its node's flags.
// Nodes are most of the router's memory.
type traits uint8

const (
	// viaLink stands in place of an orientation on a link that is a via.
	viaLink traits = 1<<4 - 1

	atPin     traits = 1 << 4
	offCentre traits = 1 << 5
	// Each kind of improvement is tried once at a node.
	triedChain    traits = 1 << 6
	triedJunction traits = 1 << 7
	triedAll             = triedChain | triedJunction
)

func (n *Node) orientation() traits { return n.traits & viaLink }

func (n *Node) is(flag traits) bool { return n.traits&flag != 0 }

// Base returns the cost of the tree when all slots are free.
func (t *Tree) Base() int64 { return t.Length + t.Vias }

// Price returns the cost of the tree's slots.
func (t *Tree) Price(costs []int32) (price int64) {
	for i := range t.Nodes {
		price += t.Nodes[i].price(costs)
	}
	return price
}

func (n *Node) price(costs []int32) (price int64) {
	if n.Slots[0] != NoSlot {
		price = int64(costs[n.Slots[0]])
		if n.Slots[1] != NoSlot {
			price += int64(costs[n.Slots[1]])
		}
	}
	return price
}

// Takes reports whether the tree takes any of the marked slots.
func (t *Tree) Takes(marked []bool) bool {
	for i := range t.Nodes {
		if t.Nodes[i].takes(marked) {
			return true
		}
	}
	return false
}

func (n *Node) takes(marked []bool) bool {
	return n.Slots[0] != NoSlot && (marked[n.Slots[0]] || n.Slots[1] != NoSlot && marked[n.Slots[1]])
}

func (t *Tree) point(i int32) geometry.Point {
	if n := &t.Nodes[i]; !n.is(offCentre) {
		return centre(int(n.x), int(n.y))
	}
	return t.points[i]
}

func (g *Graph) layerOf(n *Node) int {
	if g.planes == 1 && g.planar {
		return int(n.orientation()) + 1
	}
	return int(n.plane) + 1
}

// AppendWires appends the tree as wires, depth first, that end at every pin,
// junction, via and bend.
func (w *Worker) AppendWires(route circuit.Route, t *Tree) circuit.Route {
	w.outline.trace(t)
	for i := int32(1); int(i) < len(t.Nodes); i++ {
		n := &t.Nodes[i]
		switch {
		case n.orientation() == viaLink:
		case !w.outline.isKey(n.parent) && t.Nodes[n.parent].orientation() == n.orientation():
			route[len(route)-1].To = t.point(i)
		default:
			route = append(route, circuit.Wire{From: t.point(n.parent), To: t.point(i), Layer: w.graph.layerOf(n)})
		}
	}
	return route
}

// outline is the branching structure of a tree. Its key nodes are the pins and
// junctions; a chain is the path from a key node up to the next.
type outline struct {
	nodes []Node
	// end[i] is one past the last node of i's subtree.
	end []int32
}

func (o *outline) trace(t *Tree) {
	o.nodes, o.end = t.Nodes, o.end[:0]
	for i := range t.Nodes {
		o.end = append(o.end, int32(i+1))
	}
	for i := len(t.Nodes) - 1; i > 0; i-- {
		parent := t.Nodes[i].parent
		o.end[parent] = max(o.end[parent], o.end[i])
	}
}

// isKey relies on leaves being pins, and on a first child following its parent.
func (o *outline) isKey(i int32) bool { return o.nodes[i].is(atPin) || o.end[i+1] != o.end[i] }

// chain is a run of nodes whose links form a chain; its last node is the key.
type chain struct{ first, key int32 }

func (o *outline) chainAbove(key int32) chain {
	first := key
	for !o.isKey(o.nodes[first].parent) {
		first--
	}
	return chain{first, key}
}

// appendChainsAt appends the chains that meet at a key node, the one above it first.
func (o *outline) appendChainsAt(chains []chain, key int32) []chain {
	if key > 0 {
		chains = append(chains, o.chainAbove(key))
	}
	for child := key + 1; child < o.end[key]; child = o.end[child] {
		below := child
		for !o.isKey(below) {
			below++
		}
		chains = append(chains, chain{child, below})
	}
	return chains
}

// Bounds returns the lowest and highest tile of the tree.
func (t *Tree) Bounds() (low, high circuit.Tile) {
	b := emptyBox()
	for i := range t.Nodes {
		b.include(&t.Nodes[i])
	}
	return circuit.Tile{X: b.left, Y: b.bottom}, circuit.Tile{X: b.right, Y: b.top}
}
