package textio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

var errNotText = errors.New("this is not text (it has a zero byte): unpack the file if it is an archive, or save it as plain text")

const (
	byteOrderMark  = '\ufeff'
	zeroWidthSpace = '\u200b'
	dosEndOfFile   = 0x1a
)

// cleaner turns chunks of bytes into UTF-8 with "\n" line ends.
type cleaner struct {
	afterReturn bool // the last byte was "\r", so a "\n" ends no further line
	guessed     bool // some byte was not UTF-8
}

// clean appends the text of raw to text. Unless raw is the last chunk, it
// leaves a character that is cut in two as the rest.
func (c *cleaner) clean(text, raw []byte, last bool) (longer, rest []byte, err error) {
	if !c.afterReturn && isClean(raw) {
		return append(text, raw...), nil, nil
	}
	for i := 0; i < len(raw); {
		b, size := raw[i], 1
		switch {
		case b == 0:
			return text, nil, errNotText
		case b == '\r':
			text = append(text, '\n')
		case b == '\n' && c.afterReturn, b == dosEndOfFile:
		case b < utf8.RuneSelf:
			text = append(text, b)
		case !last && !utf8.FullRune(raw[i:]):
			return text, raw[i:], nil
		default:
			text, size = appendCharacter(text, raw[i:])
			c.guessed = c.guessed || size == 1
		}
		c.afterReturn = b == '\r'
		i += size
	}
	return text, nil, nil
}

// appendCharacter copies the first character of raw, which is not ASCII, and
// returns its size there. A byte that is no UTF-8 is taken as Windows-1252:
// such bytes occur only in names and comments, so a wrong guess changes how a
// name is spelt, and no figure.
func appendCharacter(text, raw []byte) ([]byte, int) {
	r, size := utf8.DecodeRune(raw)
	if size == 1 {
		r = charmap.Windows1252.DecodeByte(raw[0])
		if r == utf8.RuneError {
			r = rune(raw[0])
		}
	}
	switch {
	case r == byteOrderMark || r == zeroWidthSpace:
		return text, size
	case unicode.Is(unicode.Zs, r):
		r = ' '
	}
	return utf8.AppendRune(text, r), size
}

// isClean reports whether raw is ASCII that needs no change, as nearly all
// chunks are. It looks at eight bytes at a time.
func isClean(raw []byte) bool {
	for _, b := range [...]byte{'\r', 0, dosEndOfFile} {
		if bytes.IndexByte(raw, b) >= 0 {
			return false
		}
	}
	var bits uint64
	for ; len(raw) >= 8; raw = raw[8:] {
		bits |= binary.LittleEndian.Uint64(raw)
	}
	for _, b := range raw {
		bits |= uint64(b)
	}
	return bits&0x8080808080808080 == 0
}
