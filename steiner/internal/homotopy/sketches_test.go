package homotopy

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/scratch"
)

// board is a sketch's grid, or one that is finer by a whole factor.
type board struct {
	*Sketch
	fine int
}

func (b board) at(v gridPoint) geometry.Point {
	return geometry.Point{X: float64(v.x) / float64(b.fine), Y: float64(v.y) / float64(b.fine)}
}

func (b board) onModule(p geometry.Point) bool {
	return slices.ContainsFunc(b.Modules, func(m geometry.Rect) bool { return m.Contains(p) })
}

// neighbours returns the points to which a step touches no module on the way.
func (b board) neighbours(v gridPoint) (next []gridPoint) {
	for _, w := range [4]gridPoint{{v.x + 1, v.y}, {v.x, v.y + 1}, {v.x - 1, v.y}, {v.x, v.y - 1}} {
		if b.contains(b.at(w)) && !b.onModule(b.at(v).Add(b.at(w)).Scale(0.5)) {
			next = append(next, w)
		}
	}
	return next
}

// randomSketch draws disjoint trees on a finer grid, so the sketch is sound but
// may not be routable. Each path goes along its tree.
func randomSketch(seed uint64, width, height, modules, nets, fine int) Sketch {
	random := rand.New(rand.NewPCG(seed, 0))
	s := Sketch{Width: width, Height: height}
	for range modules {
		w, h := 1+random.IntN(2+width/20), 1+random.IntN(2+height/20)
		low := gridPoint{random.IntN(width - w + 1), random.IntN(height - h + 1)}
		s.Modules = append(s.Modules, geometry.Rect{Min: low.point(), Max: gridPoint{low.x + w, low.y + h}.point()})
	}
	b, space := board{&s, fine}, newSpace(width, height, s.Modules)
	sites := map[gridPoint]bool{}
	for i := range (width + 1) * (height + 1) {
		v := gridPoint{i % (width + 1), i / (width + 1)}
		if _, err := space.locate(v); err == nil {
			sites[gridPoint{v.x * fine, v.y * fine}] = true
		}
	}
	all := slices.SortedFunc(maps.Keys(sites), func(a, b gridPoint) int { return cmp.Or(a.x-b.x, a.y-b.y) })
	taken := map[gridPoint]bool{}
	for try := 0; try < 4*nets && len(s.Nets) < nets && len(all) > 0; try++ {
		if root := all[random.IntN(len(all))]; !taken[root] {
			s.Nets = append(s.Nets, b.growNet(random, root, sites, taken)...)
		}
	}
	return s
}

// growNet floods the free points in a random order, and picks from the sites it reaches.
func (b board) growNet(random *rand.Rand, root gridPoint, sites, taken map[gridPoint]bool) []Net {
	parent, open, reached := map[gridPoint]gridPoint{root: root}, []gridPoint{root}, []gridPoint{}
	// Taking from the end makes paths that wind.
	window := []int{4, 1 << 30}[scratch.Bit(b.Width > 20 || random.IntN(2) == 0)]
	for len(open) > 0 {
		i := len(open) - 1 - random.IntN(min(window, len(open)))
		v := open[i]
		open[i], open = open[len(open)-1], open[:len(open)-1]
		for _, w := range b.neighbours(v) {
			if _, seen := parent[w]; seen || taken[w] {
				continue
			}
			parent[w] = v
			if sites[w] {
				reached = append(reached, w)
			} else if !b.onModule(b.at(w)) {
				open = append(open, w)
			}
		}
	}
	random.Shuffle(len(reached), func(i, j int) { reached[i], reached[j] = reached[j], reached[i] })
	terminals := append([]gridPoint{root}, reached[:min(len(reached), 1+random.IntN(3))]...)
	if len(terminals) == 1 {
		return nil
	}
	toRoot := func(v gridPoint) []geometry.Point {
		path := []geometry.Point{b.at(v)}
		for taken[v] = true; v != root; taken[v] = true {
			v = parent[v]
			path = append(path, b.at(v))
		}
		return path
	}
	var n Net
	for i, t := range terminals {
		back := toRoot(terminals[(i+1)%len(terminals)])
		slices.Reverse(back)
		n.Terminals, n.Paths = append(n.Terminals, b.at(t)), append(n.Paths, append(toRoot(t), back...))
	}
	return []Net{n}
}
