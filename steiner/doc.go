// Package steiner builds Steiner minimum trees in any λ metric: the shortest
// networks of wires at the angles kπ/λ that connect a set of points.
//
// A [Solver] gives proved shortest trees for nets of up to some hundreds of
// points, and nearly shortest ones for nets of any size. [ForTopology] and
// [InRegion] solve two special cases exactly. [HalfPerimeter] and [SpanningTree]
// are quick bounds from below and above.
//
// Comments cite M. Zachariasen's dissertation on the fixed orientation Steiner
// tree problem as "the survey".
package steiner
