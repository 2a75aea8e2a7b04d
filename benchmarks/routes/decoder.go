package routes

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"math"

	"lambdaroute/internal/textio"
)

const (
	// maxWritten is the longest that a token can be written, with every byte
	// escaped as \u0000 and in quotes.
	maxWritten = 6*textio.MaxToken + 2
	bufferSize = 256 << 10
	// maxDepth bounds the nesting in the fields that are skipped.
	maxDepth = 64
)

// decoder streams JSON values and keeps count of lines, which encoding/json
// does not, at several times its speed. Its first error sticks, and ends the
// text: every method then returns a zero value.
type decoder struct {
	source    *textio.Reader
	sourceErr error
	buffer    []byte
	rest      []byte // the part of buffer that has not been read
	line      int
	err       error
}

func newDecoder(source *textio.Reader) *decoder {
	return &decoder{source: source, buffer: make([]byte, bufferSize), line: 1}
}

func (d *decoder) failf(format string, args ...any) {
	if d.err == nil {
		d.err, d.rest = textio.Errorf(d.source.Name(), d.line, format, args...), nil
	}
}

// unexpected fails at the next token.
func (d *decoder) unexpected(wanted string) {
	switch {
	case d.peek() != 0:
		found, _, _ := bytes.Cut(d.rest[:min(len(d.rest), 20)], []byte{'\n'})
		d.failf("found %s: expected %s", textio.Quote(bytes.ToValidUTF8(found, nil)), wanted)
	case d.err == nil:
		d.failf("the file is cut short: it ends before %s", wanted)
	}
}

// peek moves to the next token and returns its first byte, or 0 at the end.
// The whole token is then in d.rest, unless it is too long.
func (d *decoder) peek() byte {
	for d.err == nil {
		if len(d.rest) <= maxWritten && d.sourceErr == nil {
			d.refill()
			continue
		}
		if len(d.rest) == 0 {
			break
		}
		b := d.rest[0]
		if b > ' ' {
			return b
		}
		if b == '\n' {
			d.line++
		}
		d.rest = d.rest[1:]
	}
	return 0
}

func (d *decoder) refill() {
	size := copy(d.buffer, d.rest)
	for size < len(d.buffer) && d.sourceErr == nil {
		var n int
		n, d.sourceErr = d.source.Read(d.buffer[size:])
		size += n
	}
	d.rest = d.buffer[:size]
	if d.sourceErr != nil && !errors.Is(d.sourceErr, io.EOF) {
		d.err, d.rest = d.sourceErr, nil
	}
}

// accept moves past the punctuation mark if it comes next.
func (d *decoder) accept(mark byte) bool {
	if d.peek() != mark {
		return false
	}
	d.rest = d.rest[1:]
	return true
}

func (d *decoder) expect(mark byte, wanted string) {
	if !d.accept(mark) {
		d.unexpected(wanted)
	}
}

// acceptWord moves past true, false or null if it comes next.
func (d *decoder) acceptWord(word string) bool {
	if d.peek() != word[0] || !bytes.HasPrefix(d.rest, []byte(word)) {
		return false
	}
	d.rest = d.rest[len(word):]
	return true
}

// list calls item for each item of a list.
func (d *decoder) list(what string, item func()) {
	if !d.accept('[') {
		d.unexpected(what + " as a list")
	}
	for more := !d.accept(']'); more && d.err == nil; {
		item()
		more = !d.accept(']')
		if more {
			d.expect(',', `"," or "]"`)
		}
	}
}

// object calls member with each key, to read the value. It passes over a null
// value as though the key were absent.
func (d *decoder) object(what string, member func(key string)) {
	if !d.accept('{') {
		d.unexpected(what + " as an object")
	}
	for more := !d.accept('}'); more && d.err == nil; {
		key := d.text("a key")
		d.expect(':', `":"`)
		if !d.acceptWord("null") {
			member(key)
		}
		more = !d.accept('}')
		if more {
			d.expect(',', `"," or "}"`)
		}
	}
}

func (d *decoder) text(what string) string {
	if d.peek() != '"' {
		d.unexpected(what + " in quotes")
		return ""
	}
	escaped, end := false, 1
	for ; end < min(len(d.rest), maxWritten) && d.rest[end] != '"' && d.rest[end] != '\n'; end++ {
		if d.rest[end] == '\\' {
			escaped = true
			end++
		}
	}
	if end >= min(len(d.rest), maxWritten) || d.rest[end] != '"' {
		d.failf("%s has no closing quote on its line within %d bytes: the file is cut short, or the text is too long", what, textio.MaxToken)
		return ""
	}
	written := d.rest[:end+1]
	d.rest = d.rest[end+1:]
	if !escaped {
		return string(written[1:end])
	}
	var unescaped string
	if err := json.Unmarshal(written, &unescaped); err != nil {
		d.failf("%s is %s: write a backslash in it as two", what, textio.Quote(written[1:end]))
	}
	return unescaped
}

func (d *decoder) number(what string) float64 {
	d.peek()
	end := 0
	for end < len(d.rest) && end <= textio.MaxToken && isInNumber(d.rest[end]) {
		end++
	}
	x, ok := textio.ParseFloat(d.rest[:end])
	if !ok || end > textio.MaxToken {
		d.unexpected(what + " as a finite number")
		return 0
	}
	d.rest = d.rest[end:]
	return x
}

func isInNumber(b byte) bool {
	return b-'0' <= 9 || b == '.' || b == '-' || b == '+' || b == 'e' || b == 'E'
}

// whole also takes 2.0, as JSON has only one kind of number.
func (d *decoder) whole(what string) int {
	x := d.number(what)
	if x != math.Trunc(x) || math.Abs(x) > math.MaxInt32 {
		d.failf("%s is %v: use a whole number of at most nine digits", what, x)
		return 0
	}
	return int(x)
}

func (d *decoder) truth(what string) bool {
	if d.acceptWord("true") {
		return true
	}
	if !d.acceptWord("false") {
		d.unexpected(what + " as true or false")
	}
	return false
}

// skip passes over a value of any kind, which lies within depth others.
func (d *decoder) skip(depth int) {
	switch first := d.peek(); {
	case depth > maxDepth:
		d.failf("values are nested over %d deep, the limit", maxDepth)
	case first == '{':
		d.object("a value", func(string) { d.skip(depth + 1) })
	case first == '[':
		d.list("a value", func() { d.skip(depth + 1) })
	case first == '"':
		d.text("a value")
	case isInNumber(first):
		d.number("a value")
	case !d.acceptWord("true") && !d.acceptWord("false") && !d.acceptWord("null"):
		d.unexpected("a value")
	}
}

// skipLines moves to the start of the given line.
func (d *decoder) skipLines(line int) {
	for d.peek() != 0 && d.line < line {
		d.rest = d.rest[1:]
	}
}
