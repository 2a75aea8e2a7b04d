// Package sweep searches for the least capacity with which a circuit routes.
package sweep

import "math"

const (
	// steps is the number of scales in 1. Finer ones rarely change a track count.
	steps = 100
	// MaxScale is where the search gives up: what overflows then is blocked.
	MaxScale = 64
	// firstStride keeps the first trial near the start, since a hopeless
	// routing takes much longer than a tight one.
	firstStride = 1.15
)

// LeastScale returns a capacity scale, in hundredths, at which clears is true
// and just below which it is not; or 0 if it is false even at MaxScale. That
// is the least one if more capacity never does harm. The search begins at
// start, and tries no scale twice.
func LeastScale(start float64, clears func(scale float64) (bool, error)) (float64, error) {
	const beyond = MaxScale*steps + 1
	fails, passes := 0, beyond
	trial, stride := int(math.Round(min(start, MaxScale)*steps)), firstStride
	for passes-fails > 1 {
		trial = min(max(trial, fails+1), passes-1)
		ok, err := clears(float64(trial) / steps)
		if err != nil {
			return 0, err
		}
		if ok {
			passes = trial
		} else {
			fails = trial
		}
		switch {
		case fails == 0:
			trial = int(float64(passes) / stride)
		case passes == beyond:
			trial = int(float64(fails) * stride)
		default:
			trial = (fails + passes) / 2
		}
		stride = min(stride*math.Sqrt(stride), 2)
	}
	if passes == beyond {
		return 0, nil
	}
	return float64(passes) / steps, nil
}
