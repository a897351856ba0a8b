package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"github.com/spf13/cobra"
)

// grace is how long a cancelled command has to end by itself: enough to stop any
// program that it started, and too short for a person to wait for.
const grace = 250 * time.Millisecond

// listingGrace is the same where it has groups to print. A solver looks at its context
// between passes over the graph, which take seconds on the largest.
const listingGrace = 10 * time.Second

// interrupted is the cause of a context that a signal cancelled.
type interrupted struct{ signal syscall.Signal }

func (interrupted) Error() string { return "interrupted" }

// withSignals returns a context that ends when the program is asked to. It also
// makes a write to a closed pipe return an error, where it would end the program
// before its files are in place.
func withSignals(ctx context.Context) context.Context {
	ctx, cancel := context.WithCancelCause(ctx)
	stop := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup, or in a script's background
			signal.Notify(stop, s)
		}
	}
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	go func() {
		number, _ := (<-stop).(syscall.Signal)
		cancel(interrupted{number})
	}()
	return ctx
}

// dieIfSignalled ends the program by the signal that cancelled ctx, if one did.
// A shell takes a mere exit code to mean that the signal was dealt with, and
// goes on with its loop.
func dieIfSignalled(ctx context.Context) {
	stop, ok := errors.AsType[interrupted](context.Cause(ctx))
	// The first process of a container cannot die by its own signal.
	if !ok || os.Getpid() == 1 {
		return
	}
	signal.Reset(stop.signal)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(stop.signal) == nil {
		time.Sleep(time.Second) // another thread may take the signal
	}
}

// action returns the RunE of a command. It shows progress while work runs, and
// returns soon after a signal or --timeout even if work does not.
func (a *app) action(work func(ctx context.Context, cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		a.started = true
		a.limitMemory()
		ctx := cmd.Context()
		if a.timeout > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeoutCause(ctx, a.timeout, fmt.Errorf("timed out after %v; raise --timeout", a.timeout))
			defer cancel()
		}
		defer a.console.showProgress()()
		err := a.await(ctx, func() error { return work(ctx, cmd, args) })
		if err == nil || ctx.Err() == nil {
			return err
		}
		// The lock is never released, so that abandoned work cannot begin to write.
		a.writing.Lock()
		return context.Cause(ctx)
	}
}

// await runs work, and abandons it if it outlasts ctx by more than its grace.
func (a *app) await(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	delay := grace
	if a.listing.Load() {
		delay = listingGrace
	}
	select {
	case err := <-done:
		return err
	case <-time.After(delay):
		return ctx.Err()
	}
}

// isClosedPipe reports whether a write failed because its reader has left.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = 109, 232 // on Windows
	code, _ := errors.AsType[syscall.Errno](err)
	return code == syscall.EPIPE || runtime.GOOS == "windows" && (code == brokenPipe || code == noData)
}
