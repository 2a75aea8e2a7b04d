package steiner

// disjointSets is a union-find structure whose memory is reused.
type disjointSets struct{ parent []int }

func (d *disjointSets) reset(n int) {
	d.parent = resized(d.parent, n)
	for i := range d.parent {
		d.parent[i] = i
	}
}

func (d *disjointSets) find(i int) int {
	for d.parent[i] != i {
		d.parent[i] = d.parent[d.parent[i]]
		i = d.parent[i]
	}
	return i
}

// union reports whether a and b were apart. The lower root stays the root.
func (d *disjointSets) union(a, b int) bool {
	a, b = d.find(a), d.find(b)
	d.parent[max(a, b)] = min(a, b)
	return a != b
}

// resized returns a slice of n elements with arbitrary values, in the memory
// of s where that is enough.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/2)
	}
	return s[:n]
}

// filled is resized with every element set to value.
func filled[T any](s []T, n int, value T) []T {
	s = resized(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}

// emptied returns n empty lists, in the memory of the old ones.
func emptied[T any](lists [][]T, n int) [][]T {
	lists = lists[:0]
	for range n {
		lists = extended(lists)
	}
	return lists
}

// extended appends an empty list, in the memory of one that was there before.
func extended[T any](lists [][]T) [][]T {
	n := len(lists)
	if n == cap(lists) {
		return append(lists, nil)
	}
	lists = lists[:n+1]
	lists[n] = lists[n][:0]
	return lists
}
