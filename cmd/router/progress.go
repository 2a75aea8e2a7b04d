package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"lambdaroute/internal/bug"
	"lambdaroute/internal/report"
	"lambdaroute/router"
)

const (
	// redrawEvery is also how long a run lasts before it gets a bar at all.
	redrawEvery = 100 * time.Millisecond
	// barSteps stays fixed, since a stage's total is a forecast that changes.
	barSteps = 1000
)

// progress shows one run on standard error: as a bar on a terminal, and as a
// line for each stage in a log.
type progress struct {
	app    *app
	prefix string
	// bar is nil in a log and under --quiet.
	bar     *progressbar.ProgressBar
	done    chan struct{}
	drawing sync.WaitGroup
	// failure is the panic that ended the drawing, which close passes on.
	failure *bug.Error

	mutex  sync.Mutex
	latest router.Event
	// overflow is the last that was reported, as text.
	overflow string
}

func (a *app) showProgress(label string) *progress {
	p := &progress{app: a, done: make(chan struct{})}
	if label != "" {
		p.prefix = report.Printable(label) + ": "
	}
	if !a.quiet && isTerminal(a.stderr) {
		p.startBar()
	}
	return p
}

func (p *progress) startBar() {
	p.bar = progressbar.NewOptions(barSteps, progressbar.OptionSetWriter(p.app.stderr), progressbar.OptionSetWidth(16),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true))
	p.drawing.Go(func() { p.failure = bug.Catch(p.keepDrawing) })
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// update is the router's callback. It leaves drawing to a ticker.
func (p *progress) update(e router.Event) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch {
	case e.Warning != "":
		p.erase()
		p.app.warn(p.prefix + e.Warning)
	case e.Finished == nil:
		// Only some of a stage's events carry the overflow.
		if e.Overflow != nil {
			p.overflow = overflowText(*e.Overflow)
		}
		p.latest = e
	case p.bar == nil:
		p.app.note(p.prefix + stageLine(e.Finished))
	case e.Finished.Routed:
		p.overflow = overflowText(e.Finished.TotalOverflow)
	}
}

// overflowText has a fixed width, so that the bar stands still.
func overflowText(overflow int) string { return fmt.Sprintf(" overflow %-7v", report.Int(overflow)) }

func stageLine(stage *router.StageResult) string {
	line := fmt.Sprintf("%v done in %.2f s", stage.Stage, stage.Duration.Seconds())
	if stage.Routed {
		line += fmt.Sprintf(", wirelength %v, overflow %v", report.Length(stage.Wirelength), report.Int(stage.TotalOverflow))
	}
	return line
}

func (p *progress) keepDrawing() {
	ticker := time.NewTicker(redrawEvery)
	defer ticker.Stop()
	for {
		select {
		case <-p.done:
			return
		case <-ticker.C:
			p.draw()
		}
	}
}

func (p *progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if e := p.latest; e.Stage != router.AllStages {
		p.bar.Describe(fmt.Sprintf("%s%-11v%s", p.prefix, e.Stage, p.overflow))
		// A bar that has once been full is never drawn again.
		_ = p.bar.Set64(min(barSteps*int64(e.Done)/int64(max(e.Total, 1)), barSteps-1))
	}
}

func (p *progress) erase() {
	if p.bar != nil {
		_ = p.bar.Clear() // A terminal that fails is no reason to stop routing.
	}
}

// during does some work, and then takes the bar away, even after a panic.
func (p *progress) during(work func()) {
	defer p.close()
	work()
}

func (p *progress) close() {
	close(p.done)
	p.drawing.Wait()
	if p.failure != nil {
		panic(p.failure)
	}
	p.erase()
}
