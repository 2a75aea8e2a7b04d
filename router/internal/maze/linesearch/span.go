package linesearch

import "math"

// span is the numbers from low to high. It is empty if low is above high.
type span struct{ low, high float64 }

func everywhere() span { return span{math.Inf(-1), math.Inf(1)} }

func nowhere() span { return span{math.Inf(1), math.Inf(-1)} }

// between returns the span from the lesser of two numbers to the greater.
func between(a, b float64) span {
	return span{min(a, b), max(a, b)}
}

func (s span) holds(x float64) bool { return s.count(x) != 0 }

// count is 1 if the span holds x, and else 0.
func (s span) count(x float64) int {
	const sign = 63
	return int(^(math.Float64bits(x-s.low) | math.Float64bits(s.high-x)) >> sign)
}

func (s span) widened(by float64) span { return span{s.low - by, s.high + by} }

func (s span) within(t span) span { return span{max(s.low, t.low), min(s.high, t.high)} }

func (s span) joined(t span) span { return span{min(s.low, t.low), max(s.high, t.high)} }
