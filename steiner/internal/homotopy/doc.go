// Package homotopy turns a sketch of nets into disjoint trees on the unit grid
// that pass every module on the side that the sketch shows (Kaufmann, Gao and
// Thulasiraman 1994, section 4).
//
// It works in the universal cover of the free space, where a net has one copy,
// or lift, for each way round the modules, and no lift can change sides. The
// lifts cut the cover into faces, and faces and lifts form a tree: the dual
// tree. If k lifts lie between a net and an obstacle there, the net must keep
// k + 1 king's moves from it, as each of them needs a grid point in between.
//
//  1. Cut the free space into cells, and trace each net through them.
//  2. Order the nets in each portal between two cells. That gives the dual tree.
//  3. Check that no cut between two obstacles is too narrow for its nets.
//  4. Find each net's envelope: the grid points that leave room for all others.
//     The shortest tree in it is a bound that no routing can beat.
//  5. Lay the trees one by one. Each is an obstacle for the envelopes after it.
package homotopy

// none stands where an index is wanted and there is none.
const none = -1
