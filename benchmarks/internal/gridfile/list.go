package gridfile

import (
	"bytes"
	"runtime"

	"lambdaroute/internal/parallel"
	"lambdaroute/internal/textio"
)

const (
	// pieceSize is the text that one core takes at a time. It stays in its cache.
	pieceSize = 64 << 10
	// The text that is read at one go doubles while all of it is plain, so that
	// little is read in vain, up to enough pieces to keep the cores even.
	firstWindow, windowPerCore = 1 << 10, 8 * pieceSize
)

// List gathers the items, such as nets, whose number a file declares. It reads
// runs of plain items on all cores, and its owner the others, one at a time.
// So items and errors are the same on any number of cores.
type List[T any] struct {
	Items []T
	// Lines has the line on which each item starts.
	Lines    []int32
	Declared int
	// Fields is the number of fields on an item's first line, and on no other.
	Fields int
	// Parse reads an item from text, and returns its first line there, from 0.
	// It may keep names and pins in store. It is called from several goroutines.
	Parse func(text *textio.Plain, store *Store) (item T, line int, ok bool)

	window int
	pieces []piece[T]
	stores []*Store // by worker
}

// piece is a stretch of text that starts with an item.
type piece[T any] struct {
	// text has been used up to the end of the last of items.
	text  textio.Plain
	items []T
	lines []int32
	// firstItem and firstLine place it in the list and in the file.
	firstItem, firstLine int
}

// Add appends an item that starts on the given line.
func (l *List[T]) Add(item T, line int) {
	l.extend(1)
	l.Items[len(l.Items)-1], l.Lines[len(l.Lines)-1] = item, int32(line)
}

func (l *List[T]) extend(by int) {
	size := len(l.Items) + by
	for cap(l.Items) < size {
		l.Items, l.Lines = Grow(l.Items, l.Declared), Grow(l.Lines, l.Declared)
	}
	l.Items, l.Lines = l.Items[:size], l.Lines[:size]
}

// AddPlain appends the plain items that follow the current line of s, and
// leaves s before the line after them.
func (l *List[T]) AddPlain(s *textio.Scanner) {
	for l.window = firstWindow; l.addWindow(s); {
		l.window = min(2*l.window, windowPerCore*runtime.GOMAXPROCS(0))
	}
}

// addWindow reports whether it is worth going on.
func (l *List[T]) addWindow(s *textio.Scanner) bool {
	text := s.Ahead(l.window)
	pieces := l.cut(text)
	team := parallel.NewTeam(max(1, len(pieces)))
	defer team.Close()
	for len(l.stores) < team.Size() {
		l.stores = append(l.stores, &Store{})
	}
	team.For(len(pieces), func(worker, i int) { l.parse(&pieces[i], l.stores[worker]) })

	taken, used := 0, 0
	for isWhole := true; isWhole && taken < len(pieces) && len(l.Items)+len(pieces[taken].items) <= l.Declared; taken++ {
		p := &pieces[taken]
		p.firstItem, p.firstLine = len(l.Items), s.Line()+1
		l.extend(len(p.items))
		s.Skip(p.text.Used, p.text.Lines)
		used += p.text.Used
		isWhole = p.text.Used == len(p.text.Text)
	}
	team.For(taken, func(_, i int) {
		p := &pieces[i]
		copy(l.Items[p.firstItem:], p.items)
		for k, line := range p.lines {
			l.Lines[p.firstItem+k] = int32(p.firstLine) + line
		}
	})
	// The window's end cuts its last item short.
	return used > l.window/2
}

// cut parts text into pieces.
func (l *List[T]) cut(text []byte) []piece[T] {
	count := 0
	for ; len(text) > 0; count++ {
		if count == len(l.pieces) {
			l.pieces = append(l.pieces, piece[T]{})
		}
		end := l.nextStart(text, pieceSize)
		l.pieces[count].text, text = textio.Plain{Text: text[:end]}, text[end:]
	}
	return l.pieces[:count]
}

// nextStart returns where the first item beyond an offset seems to start, with
// any blank lines above it.
func (l *List[T]) nextStart(text []byte, offset int) int {
	if offset >= len(text) {
		return len(text)
	}
	at := offset + bytes.IndexByte(text[offset:], '\n') + 1
	start := at
	for line := range bytes.Lines(text[at:]) {
		at += len(line)
		switch len(bytes.Fields(line)) {
		case l.Fields:
			return start
		case 0:
		default:
			start = at
		}
	}
	return len(text)
}

func (l *List[T]) parse(p *piece[T], store *Store) {
	// Copies keep the cores off each other's cache lines.
	text, items, lines := p.text, p.items[:0], p.lines[:0]
	good := text
	for {
		item, line, ok := l.Parse(&text, store)
		if !ok {
			break
		}
		items, lines, good = append(items, item), append(lines, int32(line)), text
	}
	p.text, p.items, p.lines = good, items, lines
}
