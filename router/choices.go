package router

import (
	"fmt"
	"slices"
	"strings"
)

// Effort trades time for wirelength.
type Effort uint8

// The efforts.
const (
	EffortNormal Effort = iota
	EffortFast
	EffortHigh
)

const effortNames names = "normal fast high"

func (e Effort) String() string { return effortNames.of(uint8(e)) }

// UnmarshalText sets e from the name that String gives it.
func (e *Effort) UnmarshalText(text []byte) error { return effortNames.parse(text, (*uint8)(e)) }

// Stage is a step of the flow.
type Stage uint8

// The stages, in the order in which they run.
const (
	AllStages Stage = iota // no stage of its own: the whole flow
	StageSteiner
	StageFlexibility
	StageEstimate
	StagePattern
	StageNegotiation
	StageLayers
	StageLiquid // runs only under Architecture.Liquid
	// StageStack is out of order: it comes before StagePattern, and only where
	// Options.SameStack has turns to choose. No run can stop after it.
	StageStack
)

const stageNames names = "all steiner flexibility estimate pattern negotiation layers liquid stack"

func (s Stage) String() string { return stageNames.of(uint8(s)) }

// UnmarshalText sets s from the name that String gives it.
func (s *Stage) UnmarshalText(text []byte) error { return stageNames.parse(text, (*uint8)(s)) }

// Order is the order in which nets get their first route.
type Order uint8

// The orders.
const (
	OrderLeastFlexible Order = iota
	OrderMostFlexible
	OrderInput
	OrderShortest
	OrderRandom
)

const orderNames names = "least-flexible most-flexible input shortest random"

func (o Order) String() string { return orderNames.of(uint8(o)) }

// UnmarshalText sets o from the name that String gives it.
func (o *Order) UnmarshalText(text []byte) error { return orderNames.parse(text, (*uint8)(o)) }

// Estimator says where the wire of a net is expected before it is routed.
type Estimator uint8

// The estimators.
const (
	EstimatePolygon Estimator = iota // over its flexibility polygons
	EstimateBox                      // over its bounding box, as RUDY does
	EstimateNone
)

const estimatorNames names = "polygon box none"

func (e Estimator) String() string { return estimatorNames.of(uint8(e)) }

// UnmarshalText sets e from the name that String gives it.
func (e *Estimator) UnmarshalText(text []byte) error { return estimatorNames.parse(text, (*uint8)(e)) }

// Pattern is the set of shapes that an edge's first route may take.
type Pattern uint8

// The patterns.
const (
	PatternZ Pattern = iota // up to two bends
	PatternL                // up to one bend
)

const patternNames names = "z l"

func (p Pattern) String() string { return patternNames.of(uint8(p)) }

// UnmarshalText sets p from the name that String gives it.
func (p *Pattern) UnmarshalText(text []byte) error { return patternNames.parse(text, (*uint8)(p)) }

// Outcome says why a run ended.
type Outcome uint8

// The outcomes.
const (
	Routed      Outcome = iota // no overflow is left
	Stalled                    // overflow stopped falling
	Stopped                    // StopAfter came before negotiation
	TimedOut                   // the time limit was reached
	Interrupted                // the context was cancelled
)

const outcomeNames names = "routed stalled stopped timed-out interrupted"

func (o Outcome) String() string { return outcomeNames.of(uint8(o)) }

// names lists the values of an enumeration in order, parted by spaces.
type names string

func (n names) of(value uint8) string {
	if list := strings.Fields(string(n)); int(value) < len(list) {
		return list[value]
	}
	return fmt.Sprint(value)
}

func (n names) parse(text []byte, value *uint8) error {
	list := strings.Fields(string(n))
	index := slices.Index(list, strings.ToLower(string(text)))
	if index < 0 {
		return fmt.Errorf("%q is not one of %s", text, strings.Join(list, ", "))
	}
	*value = uint8(index)
	return nil
}
