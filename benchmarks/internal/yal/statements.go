package yal

import (
	"bytes"
	"strings"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/circuit"
	"lambdaroute/internal/textio"
)

// maxTitle bounds the statements that a title above the first module may form.
const maxTitle = 20

// statements cuts text into the words between semicolons, without comments.
// Its first error sticks, as a Scanner's does.
type statements struct {
	lines *textio.Scanner
	// rest is what is left of the current line.
	rest []byte
	// commentOn is the line on which an open comment began, or 0.
	commentOn int

	words []string
	// line is that of the statement's first word.
	line int
	// moduleOn is the line of the latest word MODULE.
	moduleOn int
	err      error
}

func newStatements(lines *textio.Scanner) *statements {
	lines.Comment, lines.LongFields = 0, true
	return &statements{lines: lines}
}

func (s *statements) failf(format string, args ...any) error {
	if s.err == nil {
		s.err = textio.Errorf(s.lines.Name(), s.line, format, args...)
	}
	return s.err
}

// next moves to the next statement that has a word.
func (s *statements) next() bool {
	s.words = s.words[:0]
	for s.err == nil {
		if len(s.rest) == 0 {
			if !s.lines.Next() {
				s.finish()
				break
			}
			s.rest = s.lines.Text()
		}
		if s.advance() && len(s.words) > 0 {
			return true
		}
	}
	s.words = s.words[:0]
	return false
}

// advance takes one item off the line, and reports whether it was a semicolon.
func (s *statements) advance() bool {
	switch first := s.rest[0]; {
	case s.commentOn != 0:
		var closed bool
		_, s.rest, closed = bytes.Cut(s.rest, []byte("*/"))
		if closed {
			s.commentOn = 0
		}
	case bytes.HasPrefix(s.rest, []byte("/*")):
		s.rest, s.commentOn = s.rest[2:], s.lines.Line()
	case first <= ' ' || first == ';':
		s.rest = s.rest[1:]
		return first == ';'
	default:
		s.takeWord()
	}
	return false
}

func (s *statements) takeWord() {
	end := 1
	for end < len(s.rest) && s.rest[end] > ' ' && s.rest[end] != ';' && !bytes.HasPrefix(s.rest[end:], []byte("/*")) {
		end++
	}
	word := s.rest[:end]
	if len(s.words) == 0 {
		s.line = s.lines.Line()
	}
	if textio.IsKeyword(word, "MODULE") {
		s.moduleOn = s.lines.Line()
	}
	if end > textio.MaxToken || len(s.words) == circuit.MaxNetPins {
		_ = s.failf("the statement passes a limit at %s: use at most %d words of %d bytes", textio.Quote(word), circuit.MaxNetPins, textio.MaxToken)
	}
	s.words, s.rest = append(s.words, string(word)), s.rest[end:]
}

func (s *statements) finish() {
	s.err = s.lines.Err()
	if s.commentOn != 0 {
		s.line = s.commentOn
		_ = s.failf("this comment never ends: close it with */")
	}
	if len(s.words) > 0 {
		_ = s.failf("the file ends within %s: it is cut short, or lacks a semicolon", s.quoted())
	}
}

// skipTitle moves to the first MODULE statement and reports whether there is
// one. A title has no semicolon, so its words run into that statement.
func (s *statements) skipTitle() bool {
	for range maxTitle {
		if !s.next() {
			break
		}
		if n := len(s.words); n >= 2 && s.is(n-2, "MODULE") && (n == 2 || s.moduleOn > s.line) {
			s.words, s.line = s.words[n-2:], s.moduleOn
			return true
		}
	}
	return false
}

// word returns word i, or "".
func (s *statements) word(i int) string {
	if i >= len(s.words) {
		return ""
	}
	return s.words[i]
}

func (s *statements) is(i int, keyword string) bool { return strings.EqualFold(s.word(i), keyword) }

// choice returns the place of word i among the keywords, or −1.
func (s *statements) choice(i int, keywords ...string) int {
	for k, keyword := range keywords {
		if s.is(i, keyword) {
			return k
		}
	}
	return -1
}

func (s *statements) quoted() string { return textio.Quote([]byte(strings.Join(s.words, " "))) }

func (s *statements) coordinate(i int, what string) float64 {
	return s.number(netlist.ParseCoordinate, i, what)
}

func (s *statements) number(parse func([]byte, string) (float64, error), i int, what string) float64 {
	value, err := parse([]byte(s.word(i)), what)
	if err != nil {
		_ = s.failf("%w", err)
	}
	return value
}

// atMost catches a lost semicolon, which would hide the next statement.
func (s *statements) atMost(words int) {
	if len(s.words) > words {
		_ = s.failf("%s goes on with %q: end it with a semicolon", s.quoted(), s.words[words])
	}
}

// section calls read for each statement up to the one that ends the section.
func (s *statements) section(name string, read func()) {
	start := s.line
	// The format's description leaves the semicolon off a section's first line.
	s.words = s.words[1:]
	for more := len(s.words) > 0 || s.next(); more; more = s.next() {
		if s.is(0, "END"+name) {
			s.atMost(1)
			return
		}
		if s.is(0, "ENDMODULE") || s.is(len(s.words)-1, "END"+name) {
			break
		}
		read()
	}
	_ = s.failf("the %s on line %d does not end: add \"END%s;\", after a semicolon", name, start, name)
}
