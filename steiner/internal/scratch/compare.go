package scratch

// Smaller spares hot loops the care that min takes over NaN.
func Smaller(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

// Larger is the counterpart of Smaller.
func Larger(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// Bit lets a scan test all of its conditions with one branch, which is easier
// to predict than any of them.
func Bit(condition bool) uint8 {
	if condition {
		return 1
	}
	return 0
}
