package check

import (
	"math"

	"lambdaroute/geometry"
)

// pieces is a union-find forest that counts its sets.
type pieces struct {
	parent []int
	count  int
}

func (p *pieces) reset() { p.parent, p.count = p.parent[:0], 0 }

// add makes a new item, in a set of its own.
func (p *pieces) add() int {
	p.parent = append(p.parent, len(p.parent))
	p.count++
	return len(p.parent) - 1
}

func (p *pieces) root(item int) int {
	for p.parent[item] != item {
		p.parent[item] = p.parent[p.parent[item]]
		item = p.parent[item]
	}
	return item
}

func (p *pieces) join(a, b int) {
	if a, b = p.root(a), p.root(b); a != b {
		p.parent[a] = b
		p.count--
	}
}

// emptied returns an empty map. It reuses only a small one, since clearing a
// map takes as long as it has ever been large.
func emptied[K comparable](m map[K]int) map[K]int {
	const small = 64
	if m == nil || len(m) > small {
		return map[K]int{}
	}
	clear(m)
	return m
}

// junctions are the points where the wires of one net end, in tiles. Ends
// within the tolerance of each other are one junction.
type junctions struct {
	list   []junction
	latest map[cell]int // the last junction in each cell
	pieces pieces       // of the junctions, by their place in the list
}

type junction struct {
	at          geometry.Point
	wires, pins layerSet
	earlier     int // the junction before it in its cell, or -1
}

// cell is a square of a fine lattice. Being larger than twice the tolerance,
// only four of them can hold a point's match.
type cell struct{ x, y int64 }

func cellAt(x, y float64) cell {
	const size = 10 * tolerance
	return cell{int64(math.Round(x / size)), int64(math.Round(y / size))}
}

func (j *junctions) reset() {
	j.list, j.latest = j.list[:0], emptied(j.latest)
	j.pieces.reset()
}

// find returns the earliest junction within the tolerance of p.
func (j *junctions) find(p geometry.Point) (earliest int, found bool) {
	if !(max(math.Abs(p.X), math.Abs(p.Y)) < math.MaxInt32) {
		return 0, false // It is far off the die, and has no cell.
	}
	low, high := cellAt(p.X-tolerance, p.Y-tolerance), cellAt(p.X+tolerance, p.Y+tolerance)
	for x := low.x; x <= high.x; x++ {
		for y := low.y; y <= high.y; y++ {
			for i, ok := j.latest[cell{x, y}]; ok && i >= 0; i = j.list[i].earlier {
				if j.list[i].at.Sub(p).Norm() <= tolerance && (!found || i < earliest) {
					earliest, found = i, true
				}
			}
		}
	}
	return earliest, found
}

// add returns the junction at p, which it makes if there is none.
func (j *junctions) add(p geometry.Point) int {
	if i, found := j.find(p); found {
		return i
	}
	home := cellAt(p.X, p.Y)
	earlier, occupied := j.latest[home]
	if !occupied {
		earlier = -1
	}
	j.latest[home] = len(j.list)
	j.list = append(j.list, junction{at: p, earlier: earlier})
	return j.pieces.add()
}
