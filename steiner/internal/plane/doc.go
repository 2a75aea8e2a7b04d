// Package plane has what all of the tree algorithms share: the directions and
// direction sets of a λ, checks on points, and the frame and tolerance of a net.
package plane
