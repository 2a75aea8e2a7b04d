package sketch

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strings"

	"lambdaroute/internal/textio"
)

// parser walks well-formed JSON token by token, so that a fault has its line,
// and nothing is left out or taken for 0. Its first error sticks.
type parser struct {
	name    string
	text    []byte
	decoder *json.Decoder
	// token is the text of the last token, which ends at offset, on line.
	token        []byte
	offset, line int
	err          error
}

// field is a key that an object may have, with the reader of its value.
type field struct {
	key      string
	required bool
	read     func()
}

func (p *parser) failf(format string, args ...any) {
	if p.err == nil {
		p.err = textio.Errorf(p.name, p.line, format, args...)
	}
}

func (p *parser) next() json.Token {
	token, err := p.decoder.Token()
	if err != nil {
		p.failf("%w", err)
	}
	read := p.text[p.offset:p.decoder.InputOffset()]
	p.token, p.offset, p.line = bytes.TrimLeft(read, " \t\n,:"), p.offset+len(read), p.line+bytes.Count(read, []byte("\n"))
	return token
}

func (p *parser) unexpected(what, wanted string) {
	p.failf("%s has %s: write %s", what, textio.Quote(p.token), wanted)
}

// object returns the line on which it begins.
func (p *parser) object(what string, fields []field) (line int) {
	if p.next() != json.Delim('{') {
		p.unexpected(what, "an object in { }")
	}
	line = p.line
	var keys, seen []string
	for _, f := range fields {
		keys = append(keys, f.key)
	}
	for p.err == nil && p.decoder.More() {
		key := strings.ToLower(p.string("a key"))
		if i := slices.Index(keys, key); i < 0 {
			p.failf("%s has the key %s: use %s", what, textio.Quote([]byte(key)), strings.Join(keys, ", "))
		} else if slices.Contains(seen, key) {
			p.failf("%s has %q twice: give it once", what, key)
		} else {
			fields[i].read()
		}
		seen = append(seen, key)
	}
	p.next()
	for _, f := range fields {
		if f.required && !slices.Contains(seen, f.key) {
			p.failf("%s has no %q: add it", what, f.key)
		}
	}
	return line
}

func (p *parser) list(what string, item func()) {
	if p.next() != json.Delim('[') {
		p.unexpected(what, "a list in [ ]")
	}
	for p.err == nil && p.decoder.More() {
		item()
	}
	p.next()
}

func (p *parser) numbers(what, form string, into []float64) {
	count := 0
	if p.next() != json.Delim('[') {
		p.unexpected(what, form)
	}
	for ; p.err == nil && p.decoder.More(); count++ {
		into[min(count, len(into)-1)] = p.number(what, form)
	}
	p.next()
	if count != len(into) {
		p.failf("%s has %s: write %s", what, textio.Count(count, "number"), form)
	}
}

func (p *parser) number(what, wanted string) float64 {
	p.next()
	x, ok := textio.ParseFloat(p.token)
	if !ok {
		p.unexpected(what, wanted)
	}
	return x
}

func (p *parser) whole(what string) int {
	const wanted = "a whole number, such as 10"
	x := p.number(what, wanted)
	if x != math.Round(x) || math.Abs(x) > math.MaxInt32 {
		p.unexpected(what, wanted)
		return 0
	}
	return int(x)
}

func (p *parser) string(what string) string {
	text, ok := p.next().(string)
	if !ok {
		p.unexpected(what, "text in quotes")
	}
	return text
}
