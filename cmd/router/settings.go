package main

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/report"
	"lambdaroute/router"
)

// Groups of settings, for [app.accept].
const (
	// routingSettings go into [settings.routerOptions].
	routingSettings = "lambda effort stop-after order estimate pattern layers stack turn same-stack model pins liquid via-cost capacity-scale threads seed time-limit memory-limit"
	// circuitSettings go into [app.openCircuit].
	circuitSettings = "lef placement library net " + gridSettings
	gridSettings    = "grid tile-size capacity min-layer max-layer reduce reserve"
	// tableSettings go into [app.writeTable].
	tableSettings = "format json"
	// outputSettings say which files are written.
	outputSettings = "out write guide-patches"
)

// settings is everything that a flag, a ROUTER_* variable or the config file
// can set.
type settings struct {
	// flags has one flag for each setting, under the name that all three use.
	flags *pflag.FlagSet

	lambdas []geometry.Lambda
	viaCost viaCost
	// stated has the settings that a variable or the config file gives.
	stated []string
	// routing lacks λ, and what depends on the circuit: use routerOptions and fitTo.
	routing router.Options
	turns   []layerTurn
	bound   bool
	// prefersExactPins gives a DEF design exact pins, where no setting says otherwise.
	prefersExactPins bool

	lef                                         []string
	placement, library, net, minLayer, maxLayer string
	grid, capacity                              [2]int
	tileSize                                    float64
	reduce, reserve                             []layerShare

	from, out                   string
	write                       []output
	format                      report.Format
	json, quiet, failOnOverflow bool
	guidePatches                bool
}

// layerShare is a fraction of a layer's tracks. The zero value is the word none.
type layerShare struct {
	layer    string
	fraction float64
}

func newSettings() *settings {
	s := &settings{flags: pflag.NewFlagSet("settings", pflag.ContinueOnError), lambdas: []geometry.Lambda{2}, viaCost: viaCost{length: math.NaN()}}
	s.routing.Architecture.CapacityScale = 1
	s.flags.SortFlags = false
	s.defineRouting()
	s.defineCircuit()
	s.defineOutput()
	return s
}

func (s *settings) defineRouting() {
	f, o, stack := s.flags, &s.routing, &s.routing.Architecture
	f.Var(many(&s.lambdas, whole(geometry.MinLambda, geometry.MaxLambda)), "lambda", "wire orientations, 2 to 12: 2 is Manhattan, 3 is Y, 4 is X")
	f.Var(one(&o.Effort, enumeration(router.EffortHigh)), "effort", "time spent on shorter wires: fast, normal or high")
	f.Var(one(&o.StopAfter, enumeration(router.StageLiquid)), "stop-after", "last stage: steiner, flexibility, estimate, pattern, negotiation, layers, liquid or all")
	f.Var(one(&o.Order, enumeration(router.OrderRandom)), "order", "order of first routes: least-flexible, most-flexible, input, shortest or random")
	f.Var(one(&o.Estimator, enumeration(router.EstimateNone)), "estimate", "congestion estimate: polygon, box (RUDY) or none")
	f.Var(one(&o.Pattern, enumeration(router.PatternL)), "pattern", "shapes of first routes: z (two bends) or l (one)")
	f.Var(one(&stack.Layers, whole(0, circuit.MaxLayers)), "layers", "deal the orientations out over this many layers (0: one each, or at lambda 2 the input's own)")
	f.Var(many(&stack.Stack, stackLayer()), "stack", "layers from the lowest, each an orientation (0 to lambda-1) and its tracks per tile, such as 0:12,1:10")
	f.Var(many(&s.turns, turnSyntax()), "turn", "keep the stack of lambda 2, and turn these layers to other angles, such as metal5=45,metal6=135")
	f.BoolVar(&o.SameStack, "same-stack", false, "keep the stack of lambda 2, and choose the layers to turn")
	f.Var(one(&stack.Model, enumeration(circuit.Crossings)), "model", "how wires take capacity: metal (by length) or crossings (only at tile sides)")
	f.Var(one(&stack.Pins, enumeration(circuit.Exact)), "pins", "where routes reach pins: at the centres of their tiles, or at their exact positions")
	f.BoolVar(&stack.Liquid, "liquid", false, "save vias by laying short wires against their layer's orientation")
	f.Var(one(&s.viaCost, viaCostSyntax()), "via-cost",
		"tiles of wire that a via is worth, or for DEF microns such as 0.8um (unset: 0 for Labyrinth files, the file's own for ISPD 2024, else 1)")
	f.Var(one(&stack.CapacityScale, number(0.001, 1000)), "capacity-scale", "multiply every track density by this")
	f.BoolVar(&s.bound, "bound", false, "prove a lower bound on the objective, at lambda 2 (slow)")
	f.Var(one(&o.Threads, whole(0, 4096)), "threads", "threads to use (0: one per core); the routes are the same for any number")
	f.Var(one(&o.Seed, unsigned()), "seed", "seed of all random choices")
	f.Var(one(&o.TimeLimit, optional(duration())), "time-limit", "end each routing after this time, such as 30s, and keep the best so far")
	f.Var(one(&o.MemoryLimit, optional(memorySize())), "memory-limit",
		"refuse a run that needs more memory than this, such as 8GB, or none (unset: what the system allows)")
}

func (s *settings) defineCircuit() {
	f := s.flags
	f.Var(many(&s.lef, words("FILE")), "lef", "LEF files of a DEF design, the technology first")
	f.Var(one(&s.placement, words("FILE")), "placement", "Bookshelf .pl file to use in place of the circuit's own")
	f.Var(one(&s.library, words("FILE")), "library", "YAL cell library (unset: one beside the circuit)")
	f.Var(one(&s.net, words("FILE")), "net", "nets of an ISPD 2024 circuit (unset: the .net file beside its .cap file)")
	f.Var(one(&s.grid, gridSyntax()), "grid", "tiles of a circuit that has no grid, such as 64x64")
	f.Var(one(&s.tileSize, optional(number(1e-6, 1e12))), "tile-size", "side of a tile: in microns for DEF, else in the input's units")
	f.Var(one(&s.capacity, capacitySyntax()), "capacity", "horizontal and vertical tracks per tile of a circuit that has none, such as 20,18")
	f.Var(one(&s.minLayer, words("LAYER")), "min-layer", "lowest layer of a DEF design to route on, by name or number (unset: the second)")
	f.Var(one(&s.maxLayer, words("LAYER")), "max-layer", "highest layer of a DEF design to route on (unset: the highest with tracks)")
	f.Var(many(&s.reduce, shareSyntax()), "reduce", "take a fraction of a DEF layer's tracks away, such as metal2=0.5")
	f.Var(many(&s.reserve, shareSyntax()), "reserve", "keep a fraction of a DEF layer's tracks for the detailed router, such as metal2=0.3, or none (unset: the default shares)")
}

func (s *settings) defineOutput() {
	f := s.flags
	f.Var(one(&s.out, words("DIR")), "out", "folder to write files to (unset: none are written)")
	f.Var(many(&s.write, enumeration(outputHTML)), "write", "which of routes, solution, guide, summary, edges, images and html to write (unset: all that apply)")
	f.BoolVar(&s.guidePatches, "guide-patches", true, "add guides over the pins that a detailed router may find hard to reach")
	f.Var(one(&s.format, enumeration(report.JSON)), "format", "form of a table: text, markdown, csv or json")
	f.BoolVar(&s.json, "json", false, "print the result as JSON")
	f.BoolVarP(&s.quiet, "quiet", "q", false, "print no progress and no notes")
	f.BoolVar(&s.failOnOverflow, "fail-on-overflow", false, "exit with status 3 when overflow remains")
}

func gridSyntax() syntax[[2]int] { return pair("COLUMNSxROWS", "x", 1, circuit.MaxGridSide) }

func capacitySyntax() syntax[[2]int] { return pair("H,V", ",", 1, circuit.MaxCapacity) }

func stackLayer() syntax[circuit.StackLayer] {
	orientations, counts := whole(0, int(geometry.MaxLambda)-1), number(0, circuit.MaxCapacity)
	return syntax[circuit.StackLayer]{
		kind: "K:TRACKS,...",
		parse: func(text string) (circuit.StackLayer, error) {
			before, after, _ := strings.Cut(text, ":")
			orientation, orientationErr := orientations.parse(before)
			tracks, tracksErr := counts.parse(after)
			if orientationErr != nil || tracksErr != nil {
				return circuit.StackLayer{}, errors.New("give each layer an orientation from 0 to lambda-1 and its tracks, such as 0:12,1:10")
			}
			return circuit.StackLayer{Orientation: orientation, Tracks: tracks}, nil
		},
		format: func(l circuit.StackLayer) string { return orientations.format(l.Orientation) + ":" + decimal(l.Tracks) },
	}
}

func shareSyntax() syntax[layerShare] {
	const none = "none"
	return syntax[layerShare]{
		kind: "LAYER=FRACTION",
		parse: func(text string) (layerShare, error) {
			if strings.EqualFold(text, none) {
				return layerShare{}, nil
			}
			layer, after, _ := strings.Cut(text, "=")
			fraction, err := number(0, 1).parse(after)
			if err != nil || layer == "" {
				return layerShare{}, errors.New("use a layer and a fraction from 0 to 1, such as metal2=0.5, or none")
			}
			return layerShare{layer, fraction}, nil
		},
		format: func(s layerShare) string {
			if s.layer == "" {
				return none
			}
			return s.layer + "=" + decimal(s.fraction)
		},
	}
}

// byLayer returns nil for a setting that is unset, and an empty map for none.
func byLayer(shares []layerShare) map[string]float64 {
	if len(shares) == 0 {
		return nil
	}
	fractions := map[string]float64{}
	for _, share := range shares {
		if share.layer == "" {
			clear(fractions) // As elsewhere, the later value holds.
		} else {
			fractions[share.layer] = share.fraction
		}
	}
	return fractions
}

// lambda returns the λ of a command that takes only one.
func (s *settings) lambda() (geometry.Lambda, error) {
	if len(s.lambdas) != 1 {
		return 0, usageErrorf("lambda is %s: this command takes one value; compare and bench take several", s.flags.Lookup("lambda").Value)
	}
	return s.lambdas[0], nil
}

// isStated reports whether a flag, a variable or the config file gives any of the named settings.
func (s *settings) isStated(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return s.flags.Changed(name) || slices.Contains(s.stated, name) })
}

// fitTo completes options with what depends on the circuit.
func (s *settings) fitTo(c *circuit.Circuit, o router.Options) (_ router.Options, err error) {
	if o.ViaCost, err = s.viaCost.inTiles(c); err != nil {
		return o, err
	}
	if _, err := (circuit.Architecture{Lambda: 2, Pins: o.Architecture.Pins}).Orientations(c); err != nil {
		return o, usageError{err}
	}
	return s.withTurns(c, o)
}

// routerOptions returns the options of a command that routes at one λ.
func (s *settings) routerOptions() (router.Options, error) {
	lambda, err := s.lambda()
	if err != nil {
		return router.Options{}, err
	}
	return s.routerOptionsAt(lambda)
}

func (s *settings) routerOptionsAt(lambda geometry.Lambda) (router.Options, error) {
	o := s.routing
	o.Architecture.Lambda, o.Compact, o.SameStack = lambda, true, o.SameStack || len(s.turns) > 0
	if err := o.Validate(); err != nil {
		return o, usageError{err}
	}
	return o, nil
}
