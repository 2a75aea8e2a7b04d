package lefdef

import (
	"strings"

	"lambdaroute/internal/textio"
)

// lexer cuts LEF or DEF text into words, across lines. Its first error sticks:
// from then on the text seems to have ended, so that every loop ends too.
type lexer struct {
	scanner *textio.Scanner
	// rest is the unread part of the current line, and ahead its first word
	// once peek has found it.
	rest, ahead string
	// line is that of the word last read.
	line int
	// repeats counts what arrays and wildcards have made.
	repeats float64
	err     error
}

func newLexer(text *textio.Reader) *lexer {
	s := textio.NewScanner(text)
	// A quoted string may be long, and may hold a comment sign.
	s.Comment, s.LongFields = 0, true
	return &lexer{scanner: s}
}

// failf records an error at the word last read, unless there is one already.
func (l *lexer) failf(format string, args ...any) {
	if l.err == nil {
		l.err = textio.Errorf(l.scanner.Name(), l.line, format, args...)
	}
	l.skipLine()
}

func (l *lexer) skipLine() { l.rest, l.ahead = "", "" }

func (l *lexer) nextLine() bool {
	if l.err != nil {
		return false
	}
	if !l.scanner.Next() {
		l.err = l.scanner.Err()
		return false
	}
	l.rest = string(l.scanner.Text())
	return true
}

// peek returns the next word without reading it, or "" at the end.
func (l *lexer) peek() string {
	for l.ahead == "" {
		for l.rest != "" && l.rest[0] <= ' ' {
			l.rest = l.rest[1:]
		}
		if l.rest != "" && l.rest[0] != '#' {
			l.ahead = firstWord(l.rest)
			break
		}
		l.rest = ""
		if !l.nextLine() {
			break
		}
	}
	return l.ahead
}

// firstWord ends at a blank. The reference wants one on both sides of a
// semicolon too, but files written by hand leave them out. Within a name, a
// semicolon means nothing.
func firstWord(text string) string {
	if text[0] == ';' {
		return ";"
	}
	end := 1
	for ; end < len(text) && text[end] > ' '; end++ {
		if text[end] != ';' || text[end-1] == '\\' {
			continue
		}
		if end+1 == len(text) || text[end+1] <= ' ' || strings.Trim(text[:end], "0123456789+-.)") == "" {
			break
		}
	}
	return text[:end]
}

// next reads a word, or "" at the end.
func (l *lexer) next() string {
	word := l.peek()
	l.rest, l.ahead, l.line = l.rest[len(word):], "", l.scanner.Line()
	return word
}

// value reads a word or a quoted string, of which it returns the last line.
// Within a name a quote means nothing, so names are read with next.
func (l *lexer) value() string {
	if !strings.HasPrefix(l.peek(), `"`) {
		return l.next()
	}
	l.rest, l.ahead, l.line = l.rest[1:], "", l.scanner.Line()
	for more := true; more; more = l.nextLine() {
		for i := 0; i < len(l.rest); i++ {
			switch l.rest[i] {
			case '\\':
				i++
			case '"':
				text := l.rest[:i]
				l.rest = l.rest[i+1:]
				return text
			}
		}
	}
	l.failf("the string that begins here never ends: add the closing quote")
	return ""
}
