// Gdense measures how dense a graph is, exactly: its pseudoarboricity, densest
// subgraph, arboricity, cores and density layers. It writes the answers onto
// GraphML, DOT and other graph files.
//
// Usage:
//
//	gdense analyze FILE [-o OUT]
//	gdense help [COMMAND]
//
// docs/command.md describes every command and flag.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/allowance"
	"gdense.example/gdense"
)

// The exit codes. A signal adds its number to exitSignal, as in a shell.
const (
	exitFailure = 1
	exitUsage   = 2
	exitSignal  = 128
)

// An app is one run of the program.
type app struct {
	stdin   io.Reader
	stdout  io.Writer
	console *console // standard error

	timeout time.Duration
	memory  memory

	// started is set once the command line has been parsed.
	started bool

	// listing is set while work that is cancelled still has a list to print.
	listing atomic.Bool

	// writing is held while there are temporary files.
	writing sync.Mutex
}

func main() {
	tuneHeap()
	allowance.Supervise(func(limit allowance.Allowance) {
		a := &app{console: newConsole(os.Stderr), memory: memory{Allowance: limit}}
		a.exitWith(a.memory.shortage(limit.Bytes + 1))
	})
	a := &app{memory: memory{enforced: true}, stdin: os.Stdin, stdout: os.Stdout, console: newConsole(os.Stderr)}
	ctx := withSignals(context.Background())
	code := a.main(ctx, os.Args[1:])
	dieIfSignalled(ctx)
	os.Exit(code)
}

// main runs a command line and returns its exit code.
func (a *app) main(ctx context.Context, args []string) int {
	root := newRoot(a)
	root.SetArgs(args)
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		if !cmd.DisableFlagParsing { // as it is while a shell asks for completions
			a.warnOfRepeats(cmd, args)
		}
	}
	if slices.Contains(args, cobra.ShellCompRequestCmd) || slices.Contains(args, cobra.ShellCompNoDescRequestCmd) {
		registerCompletions(root)
	}
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil || isClosedPipe(err) {
		return 0
	}
	message, code := describe(err), exitFailure
	if stop, ok := errors.AsType[interrupted](err); ok {
		code = exitSignal + int(stop.signal)
	} else if errors.As(err, new(usageError)) || errors.Is(err, gdense.ErrOption) || !a.started {
		message, code = fmt.Sprintf("%s (see '%s --help')", message, cmd.CommandPath()), exitUsage
	}
	a.console.line(message)
	return code
}

// A usageError is a wrong call, as opposed to a failure.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// describe puts the file first in an error of the operating system.
func describe(err error) string {
	if e, ok := errors.AsType[*fs.PathError](err); ok && e.Error() == err.Error() {
		return fmt.Sprintf("%s: cannot %s: %v", e.Path, e.Op, e.Err)
	}
	return err.Error()
}
