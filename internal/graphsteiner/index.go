package graphsteiner

import "math/bits"

// index is a hash table from keys above 0 to positions, by linear probing. Unlike
// a map, it is as quick to empty after a large search as after a small one.
type index struct {
	slots, spare []slot
	used         int
}

type slot struct {
	key      uint64
	position int32
}

const (
	firstSlots = 256
	// fibonacci is 2^64 over the golden ratio, which spreads keys that differ little.
	fibonacci = 0x9e3779b97f4a7c15
)

func (x *index) clear() {
	// Each search starts in the same buffer, so that a repeat needs no new memory.
	if bits.Len(uint(len(x.slots)/firstSlots))%2 == 0 {
		x.slots, x.spare = x.spare, x.slots
	}
	x.slots, x.used = filled(x.slots, firstSlots, slot{}), 0
}

// find returns the position of key. A new key gets the number of those before it.
func (x *index) find(key uint64) (position int32, isNew bool) {
	s := x.probe(key)
	if s.key == key {
		return s.position, false
	}
	position = int32(x.used)
	*s = slot{key, position}
	x.used++
	if 2*x.used > len(x.slots) {
		x.slots, x.spare = filled(x.spare, 2*len(x.slots), slot{}), x.slots
		for _, old := range x.spare {
			if old.key != 0 {
				*x.probe(old.key) = old
			}
		}
	}
	return position, true
}

func (x *index) probe(key uint64) *slot {
	mask := uint64(len(x.slots) - 1)
	i := key * fibonacci >> bits.LeadingZeros64(mask)
	for x.slots[i].key != key && x.slots[i].key != 0 {
		i = (i + 1) & mask
	}
	return &x.slots[i]
}
