package place

// These stand in for those of gonum, which adds in another order on each processor.

func sum(a []float64) (total float64) {
	for _, x := range a {
		total += x
	}
	return total
}

func dot(a, b []float64) (total float64) {
	for i, x := range a {
		total += float64(x * b[i])
	}
	return total
}

// manhattan returns the sum of the distances between the entries of a and b.
func manhattan(a, b []float64) (total float64) {
	for i, x := range a {
		total += max(x-b[i], b[i]-x)
	}
	return total
}

// addScaled sets result to a + factor·b.
func addScaled(result, a []float64, factor float64, b []float64) {
	for i, x := range a {
		result[i] = x + float64(factor*b[i])
	}
}
