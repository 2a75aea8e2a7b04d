// Package fulltree generates the full Steiner trees that could be part of a
// shortest tree: the first phase of the exact method.
package fulltree

// none stands where an index is wanted and there is none.
const none = -1
