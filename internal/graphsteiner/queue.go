package graphsteiner

type entry struct {
	key  int64
	item int32
}

// queue is a binary heap with the least key first. An item whose key falls is
// pushed again, and the caller skips the stale entry.
type queue []entry

func (q *queue) clear() { *q = (*q)[:0] }

func (q *queue) push(key int64, item int32) {
	*q = append(*q, entry{})
	q.rise(len(*q)-1, entry{key, item})
}

// rise lets e pass equal keys: on a grid, where ties abound, following the
// newest entry reaches the goal sooner.
func (q queue) rise(i int, e entry) {
	for i > 0 && q[(i-1)/2].key >= e.key {
		q[i] = q[(i-1)/2]
		i = (i - 1) / 2
	}
	q[i] = e
}

func (q *queue) pop() entry {
	h := *q
	top, n := h[0], len(h)-1
	last, i := h[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		// h[n] still holds last, so there is always a right child to read.
		right := 0
		if h[child+1].key < h[child].key {
			right = 1
		}
		child += right
		if h[child].key >= last.key {
			break
		}
		h[i], i = h[child], child
	}
	h[i] = last
	*q = h[:n]
	return top
}
