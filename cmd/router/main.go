// Command router is a congestion-aware global router for any wiring
// architecture with λ uniform directions. docs/commands.md is its manual.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"lambdaroute/internal/bug"
)

// The exit statuses.
const (
	exitDone        = 0
	exitFailed      = 1
	exitUsage       = 2
	exitOverflow    = 3
	exitInterrupted = 130
)

func main() {
	exitOnBug(func() {
		tuneCollector(os.Args[1:])
		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.
		os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	})
}

// run carries out one command line and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{settings: newSettings(), stdin: stdin, stdout: stdout, stderr: stderr}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0)) // Undoes limitCores.
	root := a.rootCommand()
	root.SetArgs(append([]string{}, args...)) // With nil, cobra would read os.Args.
	command, err := root, error(nil)
	if caught := bug.Catch(func() { command, err = root.ExecuteContextC(ctx) }); caught != nil {
		err = caught
	}
	err = errors.Join(err, a.stopProfile())

	switch {
	case isBug(err):
		printError(stderr, err)
		return exitFailed
	case ctx.Err() != nil:
		if err != nil && !errors.Is(err, context.Canceled) {
			printError(stderr, err)
		}
		fmt.Fprintln(stderr, "router: interrupted")
		return exitInterrupted
	case err == nil:
		return exitDone
	}
	printError(stderr, err)
	if _, isUsage := errors.AsType[usageError](err); isUsage || !a.parsed {
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", command.CommandPath())
		return exitUsage
	}
	if errors.Is(err, errOverflow) {
		return exitOverflow
	}
	return exitFailed
}

// errOverflow ends a run under --fail-on-overflow.
var errOverflow = errors.New("overflow remains")

// usageError is a fault in the command line rather than in an input.
type usageError struct{ error }

func usageErrorf(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }
