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

// grace is how long a cancelled command has to end by itself, and so to stop
// any program that it started.
const grace = 250 * time.Millisecond

// interrupted is the cause of a context that a signal cancelled.
type interrupted struct{ signal syscall.Signal }

func (interrupted) Error() string { return "interrupted" }

// withSignals returns a context that ends when the program is asked to. It also
// makes a write to a closed pipe return an error, where it would end the program
// before its files are in place.
func withSignals(ctx context.Context) context.Context {
	ctx, cancel := context.WithCancelCause(ctx)
	stop := make(chan os.Signal, 1)
	signal.Notify(stop, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signal.Notify(stop, syscall.SIGHUP)
	}
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	go func() {
		number, _ := (<-stop).(syscall.Signal)
		cancel(interrupted{number})
	}()
	return ctx
}

// action returns the RunE of a command. It shows progress while work runs, and
// returns soon after a signal or --timeout even if work does not.
func (a *app) action(work func(ctx context.Context, cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		a.started = true
		ctx := cmd.Context()
		if a.timeout > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeoutCause(ctx, a.timeout, fmt.Errorf("timed out after %v; raise --timeout", a.timeout))
			defer cancel()
		}
		defer a.console.showProgress()()
		err := await(ctx, grace, func() error { return work(ctx, cmd, args) })
		if err == nil || ctx.Err() == nil {
			return err
		}
		// The lock is kept, so that abandoned work can start no file.
		a.writing.Lock()
		return context.Cause(ctx)
	}
}

// await runs work, and abandons it if it outlasts ctx by more than patience.
func await(ctx context.Context, patience time.Duration, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(patience):
		return ctx.Err()
	}
}

// isClosedPipe reports whether a write failed because its reader has left.
func isClosedPipe(err error) bool {
	const brokenPipe, noData = 109, 232 // on Windows
	code, _ := errors.AsType[syscall.Errno](err)
	return code == syscall.EPIPE || runtime.GOOS == "windows" && (code == brokenPipe || code == noData)
}
