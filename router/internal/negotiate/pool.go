package negotiate

import (
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// pool is trees that a net has had, the latest last.
type pool []pooledTree

type pooledTree struct {
	hash uint64
	tree tree.Packed
}

// add keeps a tree, once, and drops the oldest when the pool is full.
func (p *pool) add(t tree.Packed, hash uint64) {
	if same := slices.IndexFunc(*p, func(other pooledTree) bool { return other.hash == hash }); same >= 0 {
		*p = slices.Delete(*p, same, same+1)
	} else if len(*p) >= tuning.PoolSize {
		*p = slices.Delete(*p, 0, 1)
	}
	*p = append(*p, pooledTree{hash, t})
}

// hashOf is the same for the same wires, in any order and direction.
func hashOf(t tree.Tree) (hash uint64) {
	of := func(p geometry.Point) uint64 { return mix(mix(math.Float64bits(p.X)) + math.Float64bits(p.Y)) }
	for i := 1; i < len(t); i++ {
		hash += mix(of(t[i].At) + of(t[t[i].Parent].At) + uint64(t[i].Layer))
	}
	return hash
}

func mix(x uint64) uint64 {
	const goldenRatio = 0x9E3779B97F4A7C15
	x = (x ^ x>>32) * goldenRatio
	return x ^ x>>32
}
