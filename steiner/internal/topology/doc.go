// Package topology places the Steiner points of a tree whose topology is given.
package topology
