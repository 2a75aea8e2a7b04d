package netlist

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"lambdaroute/internal/textio"
)

// Limits on a file. The largest public netlists have some 3 million cells.
const (
	MaxCells = 50_000_000
	// Lengths other than 0 lie between these, so that whole numbers stay exact
	// in sums and areas neither overflow nor vanish.
	maxLength, minLength = 1e12, 1e-9
)

// ReadOptions is what the readers have in common.
type ReadOptions struct {
	// Unplace drops the positions of movable cells, and does without them.
	Unplace bool
	// Note takes what the user should know, and Warn what bears on the result
	// and is left aside. Neither may be nil.
	Note, Warn func(string)
}

// Notef formats a note.
func (o ReadOptions) Notef(format string, args ...any) { o.Note(fmt.Sprintf(format, args...)) }

// Warnf formats a warning.
func (o ReadOptions) Warnf(format string, args ...any) { o.Warn(fmt.Sprintf(format, args...)) }

// ParseCoordinate reads a position or an offset, which errors call what.
func ParseCoordinate(word []byte, what string) (float64, error) {
	value, ok := textio.ParseFloat(word)
	switch {
	case len(word) == 0:
		return 0, fmt.Errorf("%s is missing: add a number", what)
	case !ok || math.Abs(value) > maxLength:
		return 0, fmt.Errorf("%s is %s: use a number such as 12 or -0.5, within ±%g", what, textio.Quote(word), maxLength)
	case math.Abs(value) < minLength:
		return 0, nil
	}
	return value, nil
}

// ParseLength reads a size, which errors call what.
func ParseLength(word []byte, what string) (float64, error) {
	value, err := ParseCoordinate(word, what)
	if value < 0 {
		return 0, fmt.Errorf("%s is %s: use 0 or more", what, textio.Quote(word))
	}
	return value, err
}

// SplitName returns path without its extension, and that extension in lower
// case. A compressed file's own extension does not count.
func SplitName(path string) (stem, extension string) {
	if packed := filepath.Ext(path); strings.EqualFold(packed, ".gz") || strings.EqualFold(packed, ".bz2") {
		path = strings.TrimSuffix(path, packed)
	}
	extension = filepath.Ext(path)
	return strings.TrimSuffix(path, extension), strings.ToLower(extension)
}
