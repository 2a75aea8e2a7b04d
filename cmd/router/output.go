package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lambdaroute/benchmarks/guide"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router"
)

// output is a kind of file that --write can ask for.
type output uint8

// Those up to outputGuide hold the routes of one run; the others cover all the
// runs of a circuit.
const (
	outputRoutes output = iota
	outputSolution
	outputGuide
	outputSummary
	outputEdges
	outputImages
	outputHTML
)

var outputNames = [...]string{"routes", "solution", "guide", "summary", "edges", "images", "html"}

func (o output) String() string { return outputNames[o] }

func (o *output) UnmarshalText(text []byte) error {
	index := slices.Index(outputNames[:], strings.ToLower(string(text)))
	if index < 0 {
		return fmt.Errorf("%q is not one of %s", text, strings.Join(outputNames[:], ", "))
	}
	*o = output(index)
	return nil
}

// obstacle returns the reason why a run gives no such file, or nil.
func (o output) obstacle(c *circuit.Circuit, options router.Options) error {
	stack, stopsEarly := options.Architecture, options.StopAfter != router.AllStages && options.StopAfter < router.StagePattern
	switch {
	case o == outputImages && stopsEarly && options.StopAfter < router.StageEstimate:
		return errors.New("the run stops before there is anything to draw")
	case o > outputGuide:
		return nil
	case stopsEarly:
		return errors.New("the run stops before any net is routed")
	case o == outputGuide:
		return guide.Applies(c, stack)
	case o == outputSolution && !stack.IsNative():
		return errors.New("the contest format holds only routes at lambda 2 on the circuit's own layers; routes.json holds any")
	case o == outputSolution && stack.Pins == circuit.Exact:
		return errors.New("the contest format needs pins at centres; routes.json holds any")
	case o == outputSolution && stack.Liquid:
		return errors.New("the contest format has no liquid wires; routes.json does")
	}
	return nil
}

// outputPlan says which files the runs of one circuit go to.
type outputPlan struct {
	folder string
	// wanted has the kinds of file for each run; it is nil without --out.
	wanted [][]output
	// lambdas has the λ of each. A run may fail to come about.
	lambdas []geometry.Lambda
}

// planOutput settles the files and tries their folders, so that no routing is
// done in vain.
func (a *app) planOutput(folder string, c *circuit.Circuit, runs []router.Options) (outputPlan, error) {
	plan := outputPlan{folder: folder}
	if folder == "" {
		return plan, nil
	}
	var refusals []error
	plan.wanted = make([][]output, len(runs))
	for _, options := range runs {
		plan.lambdas = append(plan.lambdas, options.Architecture.Lambda)
	}
	for kind := range outputHTML + 1 {
		isAsked := slices.Contains(a.write, kind)
		for i, options := range runs {
			if err := kind.obstacle(c, options); err != nil && isAsked {
				refusals = append(refusals, fmt.Errorf("no %v is written: %w", kind, err))
			} else if err == nil && (isAsked || len(a.write) == 0) {
				plan.wanted[i] = append(plan.wanted[i], kind)
			}
		}
	}
	if len(slices.Concat(plan.wanted...)) == 0 {
		return plan, usageError{refusals[0]}
	}
	for _, refusal := range slices.CompactFunc(refusals, func(a, b error) bool { return a.Error() == b.Error() }) {
		a.warn(refusal.Error())
	}
	return plan, plan.makeFolders(runs)
}

func (p outputPlan) makeFolders(runs []router.Options) error {
	if err := makeFolder(p.folder); err != nil {
		return err
	}
	for i, options := range runs {
		if len(runs) > 1 && len(p.wanted[i]) > 0 && p.wanted[i][0] <= outputGuide {
			if err := makeFolder(p.routesFolder(options.Architecture.Lambda)); err != nil {
				return err
			}
		}
	}
	return nil
}

// routesFolder returns where a run's routes go: in a comparison, each λ has
// its own folder.
func (p outputPlan) routesFolder(lambda geometry.Lambda) string {
	if len(p.wanted) == 1 {
		return p.folder
	}
	return filepath.Join(p.folder, fmt.Sprint("lambda-", lambda))
}

// makeFolder makes a folder, and proves that a file can be written to it.
func makeFolder(folder string) error {
	var probe *os.File
	err := os.MkdirAll(folder, 0o777)
	if err == nil {
		probe, err = os.CreateTemp(folder, ".probe-")
	}
	if err == nil {
		_, err = probe.WriteString("probe")
		err = cmp.Or(err, probe.Close(), os.Remove(probe.Name()))
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write to the folder %s: %w: choose another --out", folder, pathErr.Err)
	}
	return err
}
