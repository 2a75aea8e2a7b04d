package textio

// Cursor reads a line whose parts are set off by punctuation, with or without
// blanks between them.
type Cursor struct {
	// Rest has not been read yet.
	Rest []byte
}

// AtEnd reports whether only blanks are left.
func (c *Cursor) AtEnd() bool {
	for len(c.Rest) > 0 && c.Rest[0] <= ' ' {
		c.Rest = c.Rest[1:]
	}
	return len(c.Rest) == 0
}

// Take moves past the sign if it comes next, and reports whether it does.
func (c *Cursor) Take(sign byte) bool {
	if c.AtEnd() || c.Rest[0] != sign {
		return false
	}
	c.Rest = c.Rest[1:]
	return true
}

// Match moves past a pattern such as "(n,n)", in which each n is a whole number
// that goes into numbers. It reports whether the pattern came next.
func (c *Cursor) Match(pattern string, numbers []int) bool {
	for _, wanted := range []byte(pattern) {
		if wanted != 'n' {
			if !c.Take(wanted) {
				return false
			}
			continue
		}
		if c.AtEnd() {
			return false
		}
		size := 1
		for size < len(c.Rest) && c.Rest[size]-'0' <= 9 {
			size++
		}
		n, ok := ParseInt(c.Rest[:size])
		if !ok {
			return false
		}
		numbers[0], numbers, c.Rest = n, numbers[1:], c.Rest[size:]
	}
	return true
}
