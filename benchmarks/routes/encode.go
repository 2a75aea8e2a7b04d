package routes

import (
	"fmt"
	"math"
	"strconv"
	"unicode/utf16"
)

// appendString writes s as a JSON string in ASCII, which no editor can spoil.
func appendString(text []byte, s string) []byte {
	text = append(text, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			text = append(text, '\\', byte(r))
		case r >= ' ' && r <= '~':
			text = append(text, byte(r))
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				text = fmt.Appendf(text, `\u%04x`, unit)
			}
		}
	}
	return append(text, '"')
}

// cacheBits leaves room for the tile centres of a large grid within 128 KiB.
const cacheBits = 12

// numberCache remembers the text of recent coordinates. Few are new: most are
// tile centres, and the others are shared by the wires that meet there.
type numberCache [1 << cacheBits]struct {
	bits uint64
	size uint8
	text [23]byte
}

// append writes the shortest decimal that reads back as v, which is finite.
func (c *numberCache) append(text []byte, v float64) []byte {
	const golden = 0x9e3779b97f4a7c15 // Fibonacci hashing
	bits := math.Float64bits(v)
	entry := &c[(bits^bits>>32)*golden>>(64-cacheBits)]
	if entry.bits == bits && entry.size > 0 {
		return append(text, entry.text[:entry.size]...)
	}
	start := len(text)
	text = appendNumber(text, v)
	if len(text)-start <= len(entry.text) {
		entry.bits, entry.size = bits, uint8(copy(entry.text[:], text[start:]))
	}
	return text
}

func appendNumber(text []byte, v float64) []byte {
	// Outside this range an exponent is shorter than the zeros it stands for.
	const smallest, largest = 1e-6, 1e15
	if size := math.Abs(v); size >= largest || size < smallest && v != 0 {
		return strconv.AppendFloat(text, v, 'e', -1, 64)
	}
	if halves := int64(2 * v); v > 0 && float64(halves) == 2*v {
		text = strconv.AppendInt(text, halves/2, 10)
		if halves%2 == 1 {
			text = append(text, ".5"...)
		}
		return text
	}
	return strconv.AppendFloat(text, v, 'f', -1, 64)
}
