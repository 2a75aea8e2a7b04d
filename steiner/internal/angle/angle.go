// Package angle finds the best angle by which to turn the orientations of a λ.
//
// By Theorem 4.3 of the survey, the length of the shortest tree is least at an
// angle where a full tree has no bend, and so at a kink between concave arcs.
// Turning by δ radians shortens no wire by more than a factor 1 + δ·tan(π/2λ).
// So the lengths at the ends of a range bound all within it, and halving the
// ranges that might hold a shorter tree closes in on every such kink.
package angle

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/geometry"
)

const (
	// gap is the share of the best length within which a bound closes a range.
	gap = 5e-10
	// tie is the share of a length that is rounding.
	tie = 1e-14
	// leastHalvings makes 16 trials however large the net.
	leastHalvings = 4
	// maxTrials is for tiny nets, whose work is not counted. They need some hundreds.
	maxTrials = 100_000
	// rangeShare of the work is for the ranges, and the rest for the last digits.
	rangeShare = 0.8
	// finest is the step, in degrees, that moves no point by more than rounding.
	finest = 1e-14
	// neatSteps a degree is the grid of angles that are preferred on a tie.
	neatSteps = 1e6
)

type trial struct{ degrees, length float64 }

type search struct {
	length func(degrees float64) float64
	spent  func() float64
	period float64
	slope  float64 // the steepest relative change of a length, per degree
	best   trial
	trials int
}

// Best returns the angle of the least length, from 0 up to 180/λ degrees, and
// whether all others are ruled out. It ends early when spent, the share of the
// allowed work that is done, reaches 1, and at once when that is infinite.
func Best(l geometry.Lambda, length func(degrees float64) float64, spent func() float64) (degrees float64, proved bool) {
	u := l.Direction(1)
	s := search{length: length, spent: spent, period: 180 / float64(l), slope: u.Y / (1 + u.X) * (math.Pi / 180)}
	s.best = trial{0, length(0)}
	unturned := s.best
	step, proved := s.narrow()
	s.polish(step)
	neat := math.Mod(math.Round(s.best.degrees*neatSteps)/neatSteps, s.period)
	switch good := s.best.length * (1 + tie); {
	case unturned.length <= good:
		return 0, proved
	case length(neat) <= good:
		return neat, proved
	}
	return s.best.degrees, proved
}

func (s *search) try(degrees float64) trial {
	t := trial{degrees, s.length(degrees)}
	if t.length < s.best.length {
		s.best = t
	}
	s.trials++
	return t
}

func (s *search) bound(r [2]trial) float64 {
	return (r[0].length + r[1].length) / (2 + float64(s.slope*(r[1].degrees-r[0].degrees)))
}

// narrow halves all open ranges, round after round, and returns their last width.
func (s *search) narrow() (width float64, closed bool) {
	open := [][2]trial{{s.best, {s.period, s.best.length}}}
	width = s.period
	for round := 0; len(open) > 0; round++ {
		slices.SortStableFunc(open, func(a, b [2]trial) int { return cmp.Compare(s.bound(a), s.bound(b)) })
		var halves [][2]trial
		for _, r := range open {
			if s.bound(r) >= s.best.length*(1-gap) {
				break
			}
			if spent := s.spent(); math.IsInf(spent, 1) || round >= leastHalvings && (spent > rangeShare || s.trials > maxTrials) {
				return width, false
			}
			middle := s.try(float64((r[0].degrees + r[1].degrees) / 2))
			halves = append(halves, [2]trial{r[0], middle}, [2]trial{middle, r[1]})
		}
		open, width = halves, width/2
	}
	return 4 * width, true
}

// polish steps down into the kink, so that the tree is left with no tiny bend.
func (s *search) polish(step float64) {
	for ; step > finest && s.spent() < 1; step = float64(step / 2) {
		from := s.best.degrees
		s.try(math.Mod(from+step, s.period))
		s.try(math.Mod(from-step+s.period, s.period))
	}
}
