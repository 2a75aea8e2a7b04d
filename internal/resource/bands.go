package resource

import "lambdaroute/internal/parallel"

// bandTiles is enough work to be worth a thread.
const bandTiles = 1 << 14

// bands cuts the die up in a way that does not depend on the threads.
func (l *Layout) bands() (bands []Band) {
	for first, rows := 0, bandTiles/l.Columns+1; first < l.Rows; first += rows {
		bands = append(bands, Band{first, min(first+rows, l.Rows)})
	}
	return bands
}

func (l *Layout) slotsOfBand(b Band) (first, end int) {
	return 2 * b.First * l.Columns * l.Depth, 2 * b.End * l.Columns * l.Depth
}

// InBands calls do on the store's threads, for bands that together make the die.
func (s *Store) InBands(do func(Band)) { inBands(s, func(b Band) bool { do(b); return true }) }

// inBands returns, in order, what do makes of each band.
func inBands[T any](s *Store, do func(Band) T) []T {
	bands := s.bands()
	results := make([]T, len(bands))
	parallel.For(min(parallel.SizeFor(s.threads), len(bands)), len(bands), func(_, i int) { results[i] = do(bands[i]) })
	return results
}

// classifier numbers classes.
type classifier struct {
	classes []class
	known   map[class]uint32
	last    uint32
}

// newClassifier starts with the classes that every store has.
func newClassifier() *classifier {
	return &classifier{classes: commonClasses(), known: map[class]uint32{}}
}

func (c *classifier) number(k class) uint32 {
	if c.classes[c.last] == k {
		return c.last
	}
	number, isKnown := c.known[k]
	if !isKnown {
		number = uint32(len(c.classes))
		c.classes, c.known[k] = append(c.classes, k), number
	}
	c.last = number
	return number
}

// classify gives the slots their classes. It has each band numbered by itself, and then
// makes those numbers agree.
func (s *Store) classify(number func(Band, *classifier)) {
	all, bands, numbers := newClassifier(), s.bands(), map[Band][]uint32{}
	for i, own := range inBands(s, func(b Band) *classifier {
		own := newClassifier()
		number(b, own)
		return own
	}) {
		shared := []uint32{unusedClass, barrierClass}
		for _, k := range own.classes[len(shared):] {
			shared = append(shared, all.number(k))
		}
		numbers[bands[i]] = shared
	}
	s.InBands(func(b Band) {
		first, end := s.slotsOfBand(b)
		shared := numbers[b]
		for slot := first; slot < end; slot++ {
			s.classOf[slot] = shared[s.classOf[slot]]
		}
	})
	s.classes = all.classes
	for barrier := range Barriers {
		s.classOf[s.Size()+barrier] = barrierClass
	}
}
