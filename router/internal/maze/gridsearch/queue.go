package gridsearch

import (
	"math"
	"math/bits"
)

const (
	// bucketShift makes a bucket 1/64 tile wide, which is how far from the
	// cheapest a path may be. Last in, first out within a bucket keeps the search
	// from flooding the many paths of equal cost.
	bucketShift = 6
	buckets     = 1 << 12
)

// queue is a bucket queue of vertices. Keys beyond the buckets wait in a list.
type queue struct {
	heads    [buckets]int32
	occupied [buckets / 64]uint64
	entries  []entry
	waiting  []keyed
	// base is the key of bucket 0; no bucket before current is occupied.
	base    int64
	current int
}

type entry struct {
	vertex
	next int32
}

type keyed struct {
	vertex
	key int64
}

func (q *queue) reset() {
	clear(q.occupied[:])
	q.entries, q.waiting = q.entries[:0], q.waiting[:0]
	// Everything waits until the first pop, when the lowest key is known.
	q.base, q.current = math.MinInt64/2, buckets-1
}

func (q *queue) push(v vertex, key int64) {
	bucket := max((key-q.base)>>bucketShift, int64(q.current))
	if bucket >= buckets {
		q.waiting = append(q.waiting, keyed{v, key})
		return
	}
	next, bit := int32(-1), uint64(1)<<(bucket&63)
	if q.occupied[bucket>>6]&bit != 0 {
		next = q.heads[bucket]
	}
	q.occupied[bucket>>6] |= bit
	q.heads[bucket] = int32(len(q.entries))
	q.entries = append(q.entries, entry{v, next})
}

// pop returns a vertex of the lowest bucket, and the key at which that bucket ends.
func (q *queue) pop() (v vertex, ceiling int64, ok bool) {
	word := q.current >> 6
	for q.occupied[word] == 0 {
		word++
		if word == len(q.occupied) {
			if len(q.waiting) == 0 {
				return vertex{}, 0, false
			}
			q.refill()
			word = 0
		}
	}
	q.current = word<<6 + bits.TrailingZeros64(q.occupied[word])
	e := &q.entries[q.heads[q.current]]
	q.heads[q.current] = e.next
	if e.next < 0 {
		q.occupied[word] &= q.occupied[word] - 1
	}
	return e.vertex, q.base + int64(q.current+1)<<bucketShift, true
}

func (q *queue) refill() {
	q.base, q.current, q.entries = math.MaxInt64, 0, q.entries[:0]
	for _, w := range q.waiting {
		q.base = min(q.base, w.key)
	}
	waiting := q.waiting
	q.waiting = q.waiting[:0]
	for _, w := range waiting {
		q.push(w.vertex, w.key)
	}
}
