package plane

// Edge joins two points, by index.
type Edge struct{ A, B int }

// Link is an edge with its length.
type Link struct {
	Edge
	Length float64
}
