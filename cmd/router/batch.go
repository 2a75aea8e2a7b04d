package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/atomicfile"
	"lambdaroute/internal/report"
	"lambdaroute/router"
)

// batch routes several circuits at several λ. The runs take turns, so that
// each has the times that it would have alone.
type batch struct {
	// table presents the summaries, which are grouped by circuit.
	table func(groups [][]*report.Summary) *report.Table
	// choose, if set, settles for a circuit what the settings leave open.
	choose func(*circuit.Circuit, router.Options) router.Options
	// review, if set, adds to the summaries of one circuit what only all of them show.
	review func(group []*report.Summary)
	// extend, if set, adds further figures to a run's summary.
	extend func(context.Context, input, router.Options, *report.Summary) error

	options []router.Options
	// folders has the output folders that are taken; it is nil unless several
	// circuits need one.
	folders map[string]bool
}

func (a *app) runBatch(ctx context.Context, paths []string, b batch) (err error) {
	if b.options, err = a.batchOptions(); err != nil {
		return err
	}
	if len(paths) > 1 && a.out != "" {
		b.folders = map[string]bool{summaryFile: true}
		if err := makeFolder(a.out); err != nil {
			return err
		}
	}
	var groups [][]*report.Summary
	var writeErr error
	for _, path := range paths {
		plan, runs, group, err := a.routeEach(ctx, path, b)
		if isBug(err) || err != nil && len(paths) == 1 && len(runs) == 0 {
			return err
		}
		if err != nil && ctx.Err() == nil {
			a.warn(err.Error())
			for _, options := range b.options[len(group):] {
				group = append(group, report.Failed(filepath.Base(path), options.Architecture.Lambda, err))
			}
		}
		if b.review != nil {
			b.review(group)
		}
		groups = append(groups, group)
		writeErr = errors.Join(writeErr, a.writeOutput(plan, runs))
		if ctx.Err() != nil {
			break
		}
	}
	if err := errors.Join(writeErr, a.presentBatch(b, groups)); err != nil {
		return err
	}
	return a.judge(slices.Concat(groups...)...)
}

func (a *app) batchOptions() (list []router.Options, err error) {
	if stop := a.routing.StopAfter; stop != router.AllStages && stop < router.StagePattern {
		return nil, usageErrorf("stop-after is %v: the table needs routes, so use pattern or a later stage", stop)
	}
	for i, lambda := range a.lambdas {
		if slices.Contains(a.lambdas[:i], lambda) {
			return nil, usageErrorf("lambda lists %d twice", lambda)
		}
		options, err := a.routerOptionsAt(lambda)
		if err != nil {
			return nil, err
		}
		list = append(list, options)
	}
	return list, nil
}

// routeEach routes one circuit at each λ, and returns the runs up to an error. A
// λ that does not fit the stack has a summary, which says why, and no run.
func (a *app) routeEach(ctx context.Context, path string, b batch) (plan outputPlan, runs []report.Run, group []*report.Summary, err error) {
	in, err := a.openInput(ctx, path)
	if err != nil {
		return plan, nil, nil, err
	}
	all, misfits := slices.Clone(b.options), make([]error, len(b.options))
	for i := range all {
		if b.choose != nil {
			all[i] = b.choose(in.Circuit, all[i])
		}
		all[i], misfits[i] = a.fitTo(in.Circuit, all[i])
	}
	if !slices.Contains(misfits, nil) {
		return plan, nil, nil, misfits[0]
	}
	if plan, err = a.planOutput(b.claimFolder(a.out, in.Name), in.Circuit, all); err != nil {
		return plan, nil, nil, err
	}
	for i, options := range all {
		run, err := report.Run{}, misfits[i]
		if err == nil {
			run, err = a.routeAndExtend(ctx, in, options, b)
		}
		switch {
		case ctx.Err() != nil && run.Summary != nil:
			return plan, append(runs, run), append(group, run.Summary), nil
		case misfits[i] != nil || errors.Is(err, router.ErrTooFewLayers):
			group = append(group, report.Failed(in.Name, options.Architecture.Lambda, err))
		case err != nil:
			return plan, runs, group, err
		default:
			runs, group = append(runs, run), append(group, run.Summary)
		}
	}
	return plan, runs, group, nil
}

func (a *app) routeAndExtend(ctx context.Context, in input, options router.Options, b batch) (report.Run, error) {
	run, err := a.routeInput(ctx, in, options, runLabel(in.Name, options.Architecture.Lambda))
	if err == nil && b.extend != nil && ctx.Err() == nil {
		options.Architecture = run.Routing.Architecture // with the turns that were chosen
		err = b.extend(ctx, in, options, run.Summary)
	}
	if a.out == "" {
		run.Result = nil // Only files need it, and it is large.
	}
	return run, err
}

func runLabel(name string, lambda geometry.Lambda) string {
	return fmt.Sprintf("%s, λ = %d", name, lambda)
}

// claimFolder returns a circuit's output folder: among several, one of its own.
func (b batch) claimFolder(out, name string) string {
	if b.folders == nil {
		return out
	}
	// A name may come from inside a file, and must not lead out of the folder.
	name = strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, name)
	if strings.Trim(name, ". ") == "" {
		name = "circuit"
	}
	folder := name
	for i := 2; b.folders[strings.ToLower(folder)]; i++ {
		folder = fmt.Sprint(name, "-", i)
	}
	b.folders[strings.ToLower(folder)] = true
	return filepath.Join(out, folder)
}

func (a *app) presentBatch(b batch, groups [][]*report.Summary) (err error) {
	summaries := append([]*report.Summary{}, slices.Concat(groups...)...)
	writeAll := func(w io.Writer) error { return report.WriteJSON(w, summaries) }
	if b.folders != nil && (len(a.write) == 0 || slices.Contains(a.write, outputSummary)) {
		err = atomicfile.Write(filepath.Join(a.out, summaryFile), writeAll)
	}
	if a.tableFormat() == report.JSON {
		return errors.Join(err, writeAll(a.stdout))
	}
	return errors.Join(err, a.writeTable(b.table(groups)))
}
