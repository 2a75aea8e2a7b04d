package scratch

// DisjointSets is a union-find structure whose memory is reused.
type DisjointSets struct{ Parent []int }

// Reset makes n sets of one member each.
func (d *DisjointSets) Reset(n int) {
	d.Parent = Resized(d.Parent, n)
	for i := range d.Parent {
		d.Parent[i] = i
	}
}

// Find returns the root of i's set.
func (d *DisjointSets) Find(i int) int {
	for d.Parent[i] != i {
		d.Parent[i] = d.Parent[d.Parent[i]]
		i = d.Parent[i]
	}
	return i
}

// Union reports whether a and b were apart. The lower root stays the root.
func (d *DisjointSets) Union(a, b int) bool {
	a, b = d.Find(a), d.Find(b)
	d.Parent[max(a, b)] = min(a, b)
	return a != b
}

// Resized returns a slice of n elements with arbitrary values, in the memory
// of s where that is enough.
func Resized[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, n+n/2)
	}
	return s[:n]
}

// Filled is Resized with every element set to value.
func Filled[T any](s []T, n int, value T) []T {
	s = Resized(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}

// Emptied returns n empty lists, in the memory of the old ones.
func Emptied[T any](lists [][]T, n int) [][]T {
	lists = lists[:0]
	for range n {
		lists = Extended(lists)
	}
	return lists
}

// Extended appends an empty list, in the memory of one that was there before.
func Extended[T any](lists [][]T) [][]T {
	n := len(lists)
	if n == cap(lists) {
		return append(lists, nil)
	}
	lists = lists[:n+1]
	lists[n] = lists[n][:0]
	return lists
}

// Stash appends items to the store, and returns the copy.
func Stash[T any](store *[]T, items []T) []T {
	*store = append(*store, items...)
	return (*store)[len(*store)-len(items):]
}

// Indices returns the numbers from 0 to n − 1.
func Indices(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
