package textio

import "strconv"

const (
	// maxIntDigits is the most digits that cannot overflow 64 bits.
	maxIntDigits = 18
	// maxExactDigits is the most digits that a float64 always holds exactly.
	maxExactDigits = 15
)

// Int returns field i as a whole number from low to high. Otherwise it records
// an error that calls the field what, and returns low.
func (s *Scanner) Int(i int, what string, low, high int) int {
	n, ok := ParseInt(s.Field(i))
	if ok && n >= low && n <= high {
		return n
	}
	s.badNumber(i, what, "a whole number from "+strconv.Itoa(low)+" to "+strconv.Itoa(high))
	return low
}

// Float returns field i as a finite number. Otherwise it records an error that
// calls the field what, and returns 0.
func (s *Scanner) Float(i int, what string) float64 {
	x, ok := ParseFloat(s.Field(i))
	if !ok {
		s.badNumber(i, what, "a number such as 12 or -0.5")
	}
	return x
}

func (s *Scanner) badNumber(i int, what, wanted string) {
	if i >= s.Len() {
		_ = s.Failf("%s is missing after %s: add %s", what, Quote(s.Text()), wanted)
		return
	}
	_ = s.Failf("%s is %s: use %s", what, Quote(s.Field(i)), wanted)
}

// ParseInt reads a whole number of up to 18 digits, with an optional sign.
func ParseInt(field []byte) (n int, ok bool) {
	digits, negative := cutSign(field)
	if len(digits) == 0 || len(digits) > maxIntDigits {
		return 0, false
	}
	var value int64
	for _, b := range digits {
		if b-'0' > 9 {
			return 0, false
		}
		value = 10*value + int64(b-'0')
	}
	if negative {
		value = -value
	}
	return int(value), int64(int(value)) == value
}

// ParseFloat reads a finite decimal number, with an optional exponent. It
// rounds correctly, and refuses NaN, infinities and hexadecimal.
func ParseFloat(field []byte) (x float64, ok bool) {
	digits, negative := cutSign(field)
	// A short decimal is the quotient of two exact numbers.
	mantissa, divisor, count, pointSeen := int64(0), int64(1), 0, false
	for _, b := range digits {
		switch {
		case b-'0' <= 9 && count < maxExactDigits:
			mantissa, count = 10*mantissa+int64(b-'0'), count+1
			if pointSeen {
				divisor *= 10
			}
		case b == '.' && !pointSeen:
			pointSeen = true
		default:
			return parseLongFloat(field)
		}
	}
	x = float64(mantissa) / float64(divisor)
	if negative {
		x = -x
	}
	return x, count > 0
}

func parseLongFloat(field []byte) (float64, bool) {
	for _, b := range field {
		if b-'0' > 9 && b != '.' && b != '-' && b != '+' && b != 'e' && b != 'E' {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(string(field), 64)
	if err != nil {
		return 0, false
	}
	return x, true
}

func cutSign(field []byte) (digits []byte, negative bool) {
	if len(field) > 0 && (field[0] == '-' || field[0] == '+') {
		return field[1:], field[0] == '-'
	}
	return field, false
}
