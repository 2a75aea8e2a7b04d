package router

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// maxViaCost, in tiles, keeps the vias of any one step cheaper than overflow.
const maxViaCost = 250

// Options are the settings of one run. The zero value routes at λ = 2 with
// every default.
type Options struct {
	// Architecture is the stack to route on. A Lambda of 0 means 2.
	Architecture circuit.Architecture
	// SameStack keeps the stack that λ = 2 would have, and chooses the
	// architecture's Turns unless it has any. Result.Routing has them.
	SameStack bool
	Effort    Effort
	// StopAfter is the last stage to run; the zero value runs them all. Wires
	// always get layers, so stopping after StagePattern gives a legal routing.
	StopAfter Stage
	Order     Order
	Estimator Estimator
	Pattern   Pattern
	// From, unless it is nil, is a routing to start from, on the same grid and stack. It has a
	// route for each net, which may be empty. A net that its route does not join is routed anew,
	// and the others move where that is needed or pays. The result may share its routes.
	From *circuit.Routing
	// ViaCost is the length in tiles that one via is worth. When it is nil,
	// that is 0 for a Labyrinth circuit, what a circuit's Scoring says, or else 1.
	ViaCost *float64
	// Threads is the most threads to use; 0 means one per core. It has no
	// bearing on the routes.
	Threads int
	Seed    uint64
	// TimeLimit ends the search for better routes, unless it is 0. The routes
	// of a run that reaches it depend on the machine.
	TimeLimit time.Duration
	// Compact leaves out the Capacity and Demand of the result's map, which take
	// 16 bytes a slot. The map's methods give the same figures.
	Compact bool
	// MemoryLimit refuses a circuit that needs more bytes than this, unless it is 0.
	MemoryLimit int64
	// Progress, if set, is called often, and never from two goroutines at once.
	Progress func(Event)
}

// Event is a report of progress.
type Event struct {
	Stage Stage
	// Done out of Total steps of the stage are behind. Total is a forecast.
	Done, Total int
	// Overflow is what is left, on the events of a round of negotiation; otherwise nil.
	Overflow *int
	// Finished is set once for each stage, at its end.
	Finished *StageResult
	// Warning is set on an event that carries only a message for the user.
	Warning string
}

// Validate returns the first reason why no circuit can be routed with o.
func (o Options) Validate() error {
	if o.Architecture.Lambda == 0 {
		o.Architecture.Lambda = 2
	}
	switch {
	case o.ViaCost != nil && (math.IsNaN(*o.ViaCost) || *o.ViaCost < 0 || *o.ViaCost > maxViaCost):
		return fmt.Errorf("via cost is %v: use 0 to %d tiles", *o.ViaCost, maxViaCost)
	case o.Threads < 0:
		return fmt.Errorf("threads is %d: use 1 or more, or 0 for one per core", o.Threads)
	case o.TimeLimit < 0:
		return fmt.Errorf("time limit is %v: use a time above 0, or 0 for none", o.TimeLimit)
	case o.From != nil && o.StopAfter != AllStages && o.StopAfter < StageLayers:
		return fmt.Errorf("a run that starts from a routing cannot stop after %v: leave out either from or stop-after", o.StopAfter)
	case o.StopAfter == StageStack:
		return errors.New("no run can stop after the choice of its stack: stop after the estimate, which includes that")
	case o.Effort > EffortHigh || o.StopAfter > StageLiquid || o.Order > OrderRandom || o.Estimator > EstimateNone || o.Pattern > PatternL:
		return fmt.Errorf("effort %v, stop after %v, order %v, estimator %v, pattern %v: use the package's constants",
			o.Effort, o.StopAfter, o.Order, o.Estimator, o.Pattern)
	}
	if !o.SameStack {
		return o.Architecture.Validate()
	}
	if len(o.Architecture.Stack) > 0 {
		return errors.New("the stack is spelt out, so there is none to turn: leave out either stack, or turn and same-stack")
	}
	return cmp.Or(o.Architecture.Lambda.Validate(), o.Architecture.Unturned().Validate())
}

func (o Options) viaCost(c *circuit.Circuit) float64 {
	switch {
	case o.ViaCost != nil:
		return *o.ViaCost
	case c.Scoring != nil:
		return c.Scoring.ViaCost / resource.ScorePerTile(c)
	case c.Format == circuit.Labyrinth:
		return 0 // Its published results count planar length.
	}
	return 1
}
