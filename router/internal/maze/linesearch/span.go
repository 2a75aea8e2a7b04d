package linesearch

import "math"

// span is the numbers from low to high. It is empty if low is above high.
type span struct{ low, high float64 }

func everywhere() span { return span{math.Inf(-1), math.Inf(1)} }

func nowhere() span { return span{math.Inf(1), math.Inf(-1)} }

// between returns the span from the lesser of two numbers to the greater.
func between(a, b float64) span {
	if a > b {
		return span{b, a}
	}
	return span{a, b}
}

func (s span) holds(x float64) bool { return x >= s.low && x <= s.high }

func (s span) widened(by float64) span { return span{s.low - by, s.high + by} }

func (s span) within(t span) span { return span{greater(s.low, t.low), lesser(s.high, t.high)} }

func (s span) joined(t span) span { return span{lesser(s.low, t.low), greater(s.high, t.high)} }

// lesser and greater are quicker than min and max, which must mind NaN and −0.
func lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

func greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}
