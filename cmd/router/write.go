package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"lambdaroute/benchmarks/guide"
	"lambdaroute/benchmarks/ispd"
	"lambdaroute/benchmarks/routes"
	"lambdaroute/internal/atomicfile"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/report"
)

// outputFile is a file that is yet to be written.
type outputFile struct {
	path  string
	write func(io.Writer) error
}

// writeOutput writes the planned files side by side. One that fails does not
// hold up the others. There are fewer runs than planned after an interrupt.
func (a *app) writeOutput(plan outputPlan, runs []report.Run) error {
	if plan.wanted == nil || len(runs) == 0 {
		return nil
	}
	files := a.sharedFiles(plan, runs)
	for _, run := range runs {
		i := slices.Index(plan.lambdas, run.Summary.Lambda)
		files = append(files, a.routeFiles(plan.routesFolder(run.Summary.Lambda), plan.wanted[i], run)...)
	}
	return a.writeFiles(plan.folder, files)
}

func (a *app) writeFiles(folder string, files []outputFile) error {
	failures := make([]error, len(files))
	parallel.For(a.routing.Threads, len(files), func(_, i int) {
		failures[i] = atomicfile.Write(files[i].path, files[i].write)
	})
	var written []string
	for i, file := range files {
		if name, err := filepath.Rel(folder, file.path); err == nil && failures[i] == nil {
			written = append(written, name)
		}
	}
	if len(written) > 0 {
		slices.Sort(written)
		a.note("wrote to " + folder + ": " + strings.Join(written, ", "))
	}
	return errors.Join(failures...)
}

// routeFiles returns the files that hold one run's routes.
func (a *app) routeFiles(folder string, wanted []output, run report.Run) (files []outputFile) {
	c, routing := run.Circuit, &run.Routing
	guides := guide.Options{NoPatches: !a.guidePatches}
	for kind, file := range [...]outputFile{
		outputRoutes:   {"routes.json", func(w io.Writer) error { return routes.Write(w, c, routing, a.circuitOptions()) }},
		outputSolution: {"solution.txt", func(w io.Writer) error { return ispd.WriteSolution(w, c, routing) }},
		outputGuide:    {"routes.guide", func(w io.Writer) error { return guide.WriteWith(w, c, routing, guides) }},
	} {
		file.path = filepath.Join(folder, file.path)
		if slices.Contains(wanted, output(kind)) {
			files = append(files, file)
		} else if _, err := os.Stat(file.path); err == nil {
			a.warn(file.path + " is left from an earlier run")
		}
	}
	return files
}

// sharedFiles returns the files that cover all runs, the slowest first.
func (a *app) sharedFiles(plan outputPlan, runs []report.Run) (files []outputFile) {
	add := func(kind output, name string, write func(io.Writer) error) {
		if slices.Contains(plan.wanted[0], kind) {
			files = append(files, outputFile{filepath.Join(plan.folder, name), write})
		}
	}
	add(outputHTML, "report.html", func(w io.Writer) error { return report.WriteHTML(w, runs) })
	for _, picture := range report.Pictures(runs) {
		add(outputImages, picture.Name, picture.Write)
	}
	add(outputEdges, "edges.csv", func(w io.Writer) error { return report.WriteEdges(w, runs) })
	add(outputSummary, summaryFile, func(w io.Writer) error {
		if len(plan.wanted) == 1 {
			return report.WriteJSON(w, runs[0].Summary)
		}
		return report.WriteJSON(w, report.Summaries(runs))
	})
	return files
}

const summaryFile = "summary.json"
