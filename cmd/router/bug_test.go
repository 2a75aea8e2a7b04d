package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"lambdaroute/internal/bug"
	"lambdaroute/router"
)

// faulty stands in for a bug on whichever goroutine reads or writes it.
type faulty struct{}

func (faulty) Read([]byte) (int, error)  { panic("a fault") }
func (faulty) Write([]byte) (int, error) { panic("a fault") }

func TestAnInternalErrorIsOneLineWithItsTraceOnRequest(t *testing.T) {
	const line = "router: internal error: a fault: please report this bug, with the command and its input"
	for name, args := range map[string][]string{
		"on the main goroutine":           {"route", "-q", saved(t, "c.txt", strings.ReplaceAll(bottleneck, "capacity 1", "capacity 3"))},
		"on the reader of standard input": {"tree"},
	} {
		t.Run(name, func(t *testing.T) {
			var plain, traced strings.Builder
			assert.Equal(t, exitFailed, run(t.Context(), args, faulty{}, faulty{}, &plain))
			assert.Equal(t, line+" (ROUTER_TRACE=1 adds a trace)\n", plain.String())

			t.Setenv(traceVariable, "1")
			assert.Equal(t, exitFailed, run(t.Context(), args, faulty{}, faulty{}, &traced))
			assert.True(t, strings.HasPrefix(traced.String(), line+"\ngoroutine "), traced.String())
			assert.Contains(t, traced.String(), "faulty.")
		})
	}
}

func TestAPanicWhileDrawingProgressReachesTheCommand(t *testing.T) {
	p := (&app{settings: newSettings(), stderr: faulty{}}).showProgress("")
	p.update(router.Event{Stage: router.StagePattern, Done: 1, Total: 2})
	p.startBar()
	caught := bug.Catch(func() { p.during(p.drawing.Wait) })
	require.NotNil(t, caught)
	assert.Contains(t, string(caught.Trace), "keepDrawing")
}
