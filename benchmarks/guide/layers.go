package guide

import (
	"math/bits"
)

// layerSet has bit n − 1 for layer n.
type layerSet uint32

func only(layer int) layerSet { return 1 << (layer - 1) }

func (s layerSet) count() int   { return bits.OnesCount32(uint32(s)) }
func (s layerSet) lowest() int  { return bits.TrailingZeros32(uint32(s)) + 1 }
func (s layerSet) highest() int { return bits.Len32(uint32(s)) }

// filled returns all layers from the lowest of s to its highest.
func (s layerSet) filled() layerSet { return only(s.highest()+1) - only(s.lowest()) }
