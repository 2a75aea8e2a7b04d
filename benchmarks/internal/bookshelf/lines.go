package bookshelf

import (
	"bytes"
	"math"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// lines scans the body of one Bookshelf file.
type lines struct {
	*textio.Scanner
	scratch [][]byte
	// ignored is the first line that ends in words which mean nothing here.
	ignored int
}

// newLines passes over the header and any title above it. Some tools write no
// header.
func newLines(r *textio.Reader) *lines {
	hasHeader := r.Preview().SkipTitle(isHeader)
	l := &lines{Scanner: textio.NewScanner(r)}
	if hasHeader {
		l.SkipTitle(isHeader)
	}
	return l
}

func isHeader(s *textio.Scanner) bool { return headerKind(s) != unknownFile }

// headerKind reads a line such as "UCLA nets 1.0" or "route 1.0".
func headerKind(s *textio.Scanner) fileKind {
	if _, versioned := textio.ParseFloat(s.Field(1)); versioned && s.Len() == 2 && (s.Is(0, "route") || s.Is(0, "shapes")) {
		return kindByExtension("." + string(bytes.ToLower(s.Field(0))))
	}
	if _, versioned := textio.ParseFloat(s.Field(2)); !versioned || s.Len() > 3 && !s.Is(0, "UCLA") {
		return unknownFile
	}
	if s.Is(0, "UMICH", "blocks") { // The Parquet floorplanner's placements.
		return placementFile
	}
	return kindByExtension("." + string(bytes.ToLower(s.Field(1))))
}

// valueOf returns what follows "key :" if the line starts so.
func valueOf(s *textio.Scanner, key string) (value []byte, ok bool) {
	before, after, _ := bytes.Cut(s.Text(), []byte(":"))
	if len(before) == len(s.Text()) || !textio.IsKeyword(bytes.TrimSpace(before), key) {
		return nil, false
	}
	return bytes.TrimSpace(after), true
}

// readCount reads a line "key : 12" into count, and reports whether it was one.
func (l *lines) readCount(key string, count *int) bool {
	value, found := valueOf(l.Scanner, key)
	if found {
		*count = l.count(value, key, math.MaxInt32)
	}
	return found
}

// undeclared stands for a count that a file does not give.
const undeclared = -1

func (l *lines) count(word []byte, what string, limit int) int { return l.whole(word, what, 0, limit) }

func (l *lines) countFromOne(word []byte, what string, limit int) int {
	return l.whole(word, what, 1, limit)
}

func (l *lines) whole(word []byte, what string, low, high int) int {
	n, ok := textio.ParseInt(word)
	if !ok || n < low || n > high {
		_ = l.Failf("%s is %s: use a whole number from %d to %d", what, textio.Quote(word), low, high)
		return low
	}
	return n
}

// checkCount ends a file: it returns the first error, or else one for a
// declared count that is not met.
func (l *lines) checkCount(declared, found int, what string) error {
	if declared != undeclared && declared != found {
		return l.Failf("the file declares %d %s but has %d: it is cut short, or the count needs correcting", declared, what, found)
	}
	return l.Err()
}

// words is the rest of a line, without its punctuation.
type words [][]byte

// wordsOf cuts text at blanks and colons. Within or before brackets it also
// cuts at commas, which elsewhere could be decimal commas.
func (l *lines) wordsOf(text []byte) words {
	bracketed := bytes.IndexByte(text, '(') >= 0
	l.scratch = l.scratch[:0]
	start := 0
	for i := 0; i <= len(text); i++ {
		if i < len(text) {
			if c := text[i]; c > ' ' && c != ':' && (!bracketed || c != '(' && c != ')' && c != ',' && c != '=') {
				continue
			}
		}
		if i > start {
			l.scratch = append(l.scratch, text[start:i])
		}
		start = i + 1
	}
	return l.scratch
}

// afterName returns the words after the line's first field, which is a name
// and may hold any punctuation.
func (l *lines) afterName() words { return l.wordsOf(l.Text()[len(l.Field(0)):]) }

// take removes and returns the first word, or nil.
func (w *words) take() []byte {
	if len(*w) == 0 {
		return nil
	}
	first := (*w)[0]
	*w = (*w)[1:]
	return first
}

// skip removes the first word if it is one of the keywords.
func (w *words) skip(keywords ...string) bool {
	for _, keyword := range keywords {
		if len(*w) > 0 && textio.IsKeyword((*w)[0], keyword) {
			w.take()
			return true
		}
	}
	return false
}

// startsWithLetter tells a keyword from a number, even from a damaged one.
func (w words) startsWithLetter() bool {
	return len(w) > 0 && w[0][0]|0x20 >= 'a' && w[0][0]|0x20 <= 'z'
}

func (l *lines) check(value float64, err error) float64 {
	if err != nil {
		_ = l.Failf("%w", err)
	}
	return value
}

func (l *lines) point(w *words) geometry.Point {
	return geometry.Point{X: l.check(netlist.ParseCoordinate(w.take(), "x")), Y: l.check(netlist.ParseCoordinate(w.take(), "y"))}
}

func (l *lines) size(w *words) geometry.Point {
	return geometry.Point{X: l.check(netlist.ParseLength(w.take(), "the width")), Y: l.check(netlist.ParseLength(w.take(), "the height"))}
}

// ignoreRest passes over extensions at the end of a line. The format asks for
// one warning a file.
func (l *lines) ignoreRest(w words, o netlist.ReadOptions) {
	if len(w) > 0 && l.ignored == 0 && l.Err() == nil {
		l.ignored = l.Line()
		o.Warnf("%s:%d: ignoring %s, and any other unknown words at the ends of lines", l.Name(), l.ignored, textio.Quote(w[0]))
	}
}
