package lefdef

import (
	"math"
	"strconv"
	"strings"

	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// name reads an identifier, as it is written. It shares memory with its line.
func (l *lexer) name(what string) string {
	word := l.next()
	switch {
	case word == "" || word == ";":
		l.unexpected(word, what)
	case len(word) > textio.MaxToken:
		l.failf("the name %.40q... has %d bytes: the limit is %d", word, len(word), textio.MaxToken)
	}
	return word
}

// keyword reads a word in upper case. It fails at the end of the file, where
// the given text is missing.
func (l *lexer) keyword(missing string) string {
	word := l.next()
	if word == "" {
		l.unexpected(word, missing)
	}
	return strings.ToUpper(word)
}

// at reports whether the next word is the given keyword.
func (l *lexer) at(keyword string) bool {
	word := l.peek()
	return len(word) == len(keyword) && strings.EqualFold(word, keyword)
}

// accept reads the next word if it is the given keyword.
func (l *lexer) accept(keyword string) bool {
	if !l.at(keyword) {
		return false
	}
	l.next()
	return true
}

func (l *lexer) expect(keyword string) {
	if !l.accept(keyword) {
		l.unexpected(l.next(), strconv.Quote(keyword))
	}
}

// until reports whether there is more to read before the given keyword, which
// it reads when it comes.
func (l *lexer) until(keyword string) bool {
	if l.peek() == "" {
		l.unexpected("", strconv.Quote(keyword))
	}
	return l.err == nil && !l.accept(keyword)
}

func (l *lexer) unexpected(word, wanted string) {
	if word == "" {
		l.failf("the file ends where %s should follow: it may be cut short", wanted)
	} else {
		l.failf("found %.60q where %s should stand", word, wanted)
	}
}

// atNumber reports whether the next word begins as a number does.
func (l *lexer) atNumber() bool {
	digits := strings.TrimLeft(l.peek(), "+-.")
	return digits != "" && digits[0] >= '0' && digits[0] <= '9'
}

func (l *lexer) number() float64 {
	word := l.next()
	v, ok := textio.ParseFloat([]byte(word))
	switch {
	case !ok:
		l.unexpected(word, "a number")
	case math.Abs(v) > maxCoordinate:
		l.failf("the number %.60s is too large: keep within ±%d", word, int64(maxCoordinate))
	default:
		return v
	}
	return 0
}

// distance reads a number that is not negative.
func (l *lexer) distance() float64 {
	v := l.number()
	if v < 0 {
		l.failf("the distance %v is negative: use 0 or more", v)
		return 0
	}
	return v
}

// count reads a whole number from 0 to limit.
func (l *lexer) count(what string, limit int) int {
	v := l.number()
	if v < 0 || v > float64(limit) || v != math.Trunc(v) {
		l.failf("the number of %s is %.10g: use a whole number from 0 to %d", what, v, limit)
		return 0
	}
	return int(v)
}

// pair reads two numbers, with or without brackets round them.
func (l *lexer) pair() geometry.Point {
	bracketed := l.accept("(")
	p := geometry.Point{X: l.number(), Y: l.number()}
	if bracketed {
		l.expect(")")
	}
	return p
}

// pairAfter reads two numbers, where a star repeats that of the last point.
func (l *lexer) pairAfter(last geometry.Point) geometry.Point {
	if !l.accept("*") {
		last.X = l.number()
	}
	if !l.accept("*") {
		last.Y = l.number()
	}
	return last
}

// points reads from least to limit points.
func (l *lexer) points(least, limit int) []geometry.Point {
	points := []geometry.Point{l.pair()}
	for l.err == nil && (len(points) < least || l.peek() == "(" || l.atNumber()) {
		bracketed := l.accept("(")
		points = append(points, l.pairAfter(points[len(points)-1]))
		if bracketed {
			l.expect(")")
		}
		if len(points) > limit {
			l.failf("the shape has over %d points: use at most that many", limit)
		}
	}
	return points
}

func (l *lexer) rect() geometry.Rect { return geometry.Bounds(l.points(2, 2)) }

func (l *lexer) polygon() []geometry.Rect { return l.cut(l.points(3, maxPolygonCorners)) }

func (l *lexer) cut(corners []geometry.Point) []geometry.Rect {
	rects := polygonRects(corners)
	if len(rects) > maxPolygonRects {
		l.failf("the polygon makes over %d rectangles: split it", maxPolygonRects)
	}
	return rects
}

func (l *lexer) orientation() orientation {
	word := l.next()
	o, ok := parseOrientation(strings.ToUpper(word))
	if !ok {
		l.unexpected(word, "an orientation (N, S, E, W, FN, FS, FE or FW)")
	}
	return o
}

// skipMask skips the colour of a shape in multiple patterning.
func (l *lexer) skipMask() {
	if l.accept("MASK") {
		l.number()
	}
}

// clearance reads the value after SPACING or DESIGNRULEWIDTH.
func (l *lexer) clearance(keyword string) clearance {
	if keyword == "SPACING" {
		return clearance{bySpacing, l.distance()}
	}
	return clearance{byWidth, l.distance()}
}

// repeat reads "DO columns BY rows STEP x y", if it follows, and turns
// shapes[first:] into that array.
func (l *lexer) repeat(shapes []shape, first int) []shape {
	if !l.accept("DO") {
		return shapes
	}
	columns := l.count("columns", maxRepeats)
	l.expect("BY")
	rows := l.count("rows", maxRepeats)
	l.expect("STEP")
	step, one := l.pair(), shapes[first:]
	l.charge(float64(float64(columns) * float64(rows) * float64(len(one))))
	for i := 1; l.err == nil && len(one) > 0 && i < columns*rows; i++ {
		shift := geometry.Point{X: float64(float64(i%columns) * step.X), Y: float64(float64(i/columns) * step.Y)}
		shapes = appendPlaced(shapes, one, transform{shift: shift})
	}
	return shapes
}

// charge counts the shapes or pins that an array or a wildcard makes.
func (l *lexer) charge(count float64) {
	l.repeats += count
	if l.repeats > maxRepeats {
		l.failf("the file's arrays and wildcards make %.0f shapes and pins up to here: the limit is %d", l.repeats, maxRepeats)
	}
}
