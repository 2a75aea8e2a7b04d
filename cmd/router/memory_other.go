//go:build !linux

package main

import "math"

// availableMemory knows only the limit of the address space here.
func availableMemory() int64 { return math.MaxInt }
