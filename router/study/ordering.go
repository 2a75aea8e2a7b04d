package study

import (
	"context"
	"math"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/router"
)

// OrderingResult is the outcome of [Ordering] on one circuit.
type OrderingResult struct {
	// Runs has every estimator under every order, the defaults first.
	Runs []Run
	// Polygon and Box hold each estimate against the demand of the baseline
	// run, which neither of them has steered.
	Polygon, Box Accuracy
}

// Run is one routing of a circuit.
type Run struct {
	Order     router.Order
	Estimator router.Estimator
	// PatternOverflow is the total after the pattern stage, and TotalOverflow at the end.
	PatternOverflow, TotalOverflow int
	Wirelength                     float64
	Duration                       time.Duration
}

// IsBaseline reports whether the run took the nets as they come, with no estimate.
func (r Run) IsBaseline() bool {
	return r.Order == router.OrderInput && r.Estimator == router.EstimateNone
}

// Accuracy says how well an estimate foretold the routed demand, over every
// tile side and every orientation that can cross it.
type Accuracy struct {
	// Correlation is Pearson's. It is NaN when either quantity is constant.
	Correlation float64
	// MeanError is the mean absolute difference, in wires. It is NaN on a grid of one tile.
	MeanError float64
}

// Ordering routes a circuit with every order and estimator in turn, and
// otherwise as o says. It calls done, if that is not nil, after each run.
func Ordering(ctx context.Context, c *circuit.Circuit, o router.Options, done func(Run)) (OrderingResult, error) {
	var study OrderingResult
	var estimates [router.EstimateNone + 1]*congestion.Estimate
	var routed load
	for o.Order = range router.OrderRandom + 1 {
		for o.Estimator = range router.EstimateNone + 1 {
			start := time.Now()
			result, err := route(ctx, c, o)
			if err != nil {
				return OrderingResult{}, err
			}
			run := newRun(result, o, time.Since(start))
			study.Runs, estimates[o.Estimator] = append(study.Runs, run), result.Estimate
			if run.IsBaseline() {
				routed = newLoad(result.Map)
			}
			if done != nil {
				done(run)
			}
		}
	}
	study.Polygon, study.Box = routed.accuracy(estimates[router.EstimatePolygon]), routed.accuracy(estimates[router.EstimateBox])
	return study, nil
}

func newRun(result *router.Result, o router.Options, took time.Duration) Run {
	run := Run{
		Order: o.Order, Estimator: o.Estimator, Duration: took,
		TotalOverflow: result.Map.Usage().TotalOverflow, Wirelength: result.Wirelength,
	}
	for _, stage := range result.Stages {
		if stage.Stage == router.StagePattern {
			run.PatternOverflow = stage.TotalOverflow
		}
	}
	return run
}

func (l load) accuracy(estimate *congestion.Estimate) Accuracy {
	var expected, routed []float64
	for i := range l.planar.Layers {
		for _, slot := range l.planar.Slots(i + 1) {
			expected, routed = append(expected, estimate.Wires(slot)), append(routed, l.wires[slot])
		}
	}
	if len(routed) == 0 {
		return Accuracy{math.NaN(), math.NaN()}
	}
	return Accuracy{stat.Correlation(expected, routed, nil), floats.Distance(expected, routed, 1) / float64(len(routed))}
}
