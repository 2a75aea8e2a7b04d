// Package routes reads and writes routes.json, which holds a routing in any λ:
//
//	{"format": "lambdaroute-routes", "version": 1, "lambda": 4, "nets": [
//	{"name": "net0", "wires": [[0.5,0.5,2.5,2.5,2]]}
//	]}
//
// A wire is [x1, y1, x2, y2, layer] in the circuit's coordinates. Further
// fields, each left out at its default, record the stack and the options that
// the circuit was opened with.
package routes

import (
	"lambdaroute/benchmarks"
	"lambdaroute/circuit"
	"lambdaroute/router/check"
)

const (
	formatName = "lambdaroute-routes"
	version    = 1
)

// File is the content of a routes file. To judge it, open its circuit with
// Options and pass the rest to [check.Named].
type File struct {
	Architecture circuit.Architecture
	// Options has the grid, capacity and layer options. The paths of other files
	// (LEF, Placement, Library and Net) are never recorded.
	Options benchmarks.Options
	// Columns and Rows are those of the grid, or 0 where the file does not say.
	Columns, Rows int
	// Nets is as the file lists them, whether or not the circuit has them.
	Nets []check.NamedRoute
}
