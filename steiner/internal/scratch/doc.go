// Package scratch has the small tools of the hot loops: slices whose memory is
// reused, disjoint sets, and comparisons that are quick.
package scratch
