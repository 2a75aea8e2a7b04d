package lefdef

import (
	"strconv"
	"strings"
)

// skipStatement skips up to and including the next semicolon.
func (l *lexer) skipStatement() {
	for l.until(";") {
		l.value()
	}
}

// skipBlock skips up to and including "END name".
func (l *lexer) skipBlock(name string) {
	for l.err == nil {
		if l.peek() == "" {
			l.unexpected("", strconv.Quote("END "+name))
		}
		if !l.accept("END") {
			l.value()
		} else if l.accept(name) {
			return
		}
	}
}

// skipText skips free text, in which a quote means nothing, up to and including
// the given keyword.
func (l *lexer) skipText(end string) {
	for l.until(end) {
		l.next()
	}
}

// skipTitle skips the lines above the first that begins with one of the given
// keywords or holds a semicolon.
func (l *lexer) skipTitle(keywords ...string) {
	for word := l.peek(); word != "" && !strings.Contains(l.rest, ";"); word = l.peek() {
		for _, k := range keywords {
			if word == k || strings.EqualFold(word, k) && len(strings.Fields(l.rest)) <= maxHeadWords {
				return
			}
		}
		l.skipLine()
	}
}

// maxHeadWords tells "LAYER metal1" from a title that begins with "Layer".
const maxHeadWords = 2
