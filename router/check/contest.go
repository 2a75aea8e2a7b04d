package check

// Node is a tile on a layer. Layers count from 1.
type Node struct{ X, Y, Layer int32 }

// Segment is a straight wire, or a stack of vias, in a contest solution.
type Segment struct{ From, To Node }

// ContestRoute is what a contest solution says about one net.
type ContestRoute struct {
	Net      string
	Segments []Segment
}
