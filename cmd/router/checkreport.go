package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"lambdaroute/circuit"
	"lambdaroute/internal/report"
	"lambdaroute/router"
)

// reportOutputs are the files that describe a routing, and do not hold it.
var reportOutputs = []output{outputSummary, outputEdges, outputImages, outputHTML}

// planReport settles the files of check --out, before any work is done.
func (a *app) planReport() (outputPlan, error) {
	switch {
	case slices.ContainsFunc(a.write, func(kind output) bool { return !slices.Contains(reportOutputs, kind) }):
		return outputPlan{}, usageErrorf("check writes no routes: give --write some of summary, edges, images and html")
	case a.out == "" && len(a.write) > 0:
		return outputPlan{}, usageErrorf("--write needs --out DIR")
	case a.out == "":
		return outputPlan{}, nil
	case len(a.write) == 0:
		a.write = reportOutputs
	}
	return outputPlan{folder: a.out, wanted: [][]output{a.write}}, makeFolder(a.out)
}

// writeReport writes for a checked routing the report that route would.
func (a *app) writeReport(ctx context.Context, plan outputPlan, found checked, reading time.Duration) error {
	start := time.Now()
	routing, err := found.routing()
	if err != nil {
		return err
	}
	dropped := dropWiresAgainstLayers(found.circuit, routing)
	options := router.Options{Architecture: routing.Architecture, Threads: a.routing.Threads, Compact: true, MemoryLimit: a.memoryLimit()}
	result, err := router.Assess(ctx, found.circuit, routing, options)
	if err != nil {
		return fmt.Errorf("no report is written: %w", err)
	}
	run := report.NewCheckedRun(result, options, found.Verdict, reading, time.Since(start))
	if dropped > 0 {
		warning := fmt.Sprintf("the maps and the layers' figures lack %s against a layer's direction", report.Count(dropped, "wire"))
		a.warn(warning)
		run.Summary.Warnings = append(run.Summary.Warnings, warning)
	}
	return a.writeFiles(plan.folder, a.sharedFiles(plan, []report.Run{run}))
}

// dropWiresAgainstLayers drops the wires that the contests allow and a map has
// no place for, and counts them.
func dropWiresAgainstLayers(c *circuit.Circuit, routing *circuit.Routing) (dropped int) {
	if !routing.Architecture.IsNative() || routing.Architecture.Liquid {
		return 0
	}
	for i, route := range routing.Routes {
		routing.Routes[i] = slices.DeleteFunc(route, func(w circuit.Wire) bool {
			if w.Layer < 1 || w.Layer > len(c.Layers) {
				return false
			}
			from, to, takes := c.Grid.TileAt(w.From), c.Grid.TileAt(w.To), c.Layers[w.Layer-1].Direction
			return from.X != to.X && takes&circuit.Horizontal == 0 || from.Y != to.Y && takes&circuit.Vertical == 0
		})
		dropped += len(route) - len(routing.Routes[i])
	}
	return dropped
}
