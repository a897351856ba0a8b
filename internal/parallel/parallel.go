// Package parallel starts the library's goroutines.
//
// Any of them may run the caller's code: a graph's methods, a weight function, a
// reader, a callback. A panic there would end the process, since no one can
// recover on another's goroutine. This package carries it to the goroutine that
// waits, so the caller sees what a plain call would have shown.
package parallel

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"sync"
)

// ErrAbandoned stands for the error of a function that panicked or called
// [runtime.Goexit]. It stops other work, and [Group.Wait] never returns it.
var ErrAbandoned = errors.New("a function did not return")

// A Group is an errgroup.Group that also passes on panics. The zero value is ready
// for use, and cancels nothing.
type Group struct {
	running sync.WaitGroup
	cancel  context.CancelFunc

	mu     sync.Mutex
	err    error  // the first
	resume func() // repeats the first panic or Goexit
}

// WithContext returns a group, and a context that is cancelled when one of its
// functions fails or panics, or when Wait returns.
func WithContext(ctx context.Context) (*Group, context.Context) {
	ctx, cancel := context.WithCancel(ctx)
	return &Group{cancel: cancel}, ctx
}

// Go calls f on a new goroutine.
func (g *Group) Go(f func() error) {
	g.running.Go(func() { _ = g.Call(f) }) // Wait returns the error
}

// Call calls f on this goroutine, as one of the group's functions. It is for
// goroutines that another library starts, and does not count for Wait's waiting.
func (g *Group) Call(f func() error) (err error) {
	returned := false
	defer func() {
		var resume func()
		if !returned {
			resume, err = resumption(recover()), ErrAbandoned
		}
		if err != nil {
			g.fail(err, resume)
		}
	}()
	err = f()
	returned = true
	return err
}

func (g *Group) fail(err error, resume func()) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.err == nil {
		g.err = err
	}
	if g.resume == nil {
		g.resume = resume
	}
	if g.cancel != nil {
		g.cancel()
	}
}

// Wait waits for all the functions, and returns the first error. If one of them
// panicked, Wait panics with the same value; if one called [runtime.Goexit], as a
// failing test does, so does Wait.
func (g *Group) Wait() error {
	g.running.Wait()
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.cancel != nil {
		g.cancel()
	}
	if g.resume != nil {
		g.resume()
	}
	return g.err
}

// resumption returns a function that goes on with what recover stopped.
func resumption(recovered any) func() {
	if recovered == nil {
		return runtime.Goexit
	}
	if cause, ok := recovered.(runtime.Error); ok {
		recovered = &fault{cause, debug.Stack()}
	}
	return func() { panic(recovered) }
}

// A fault is a run-time error with the stack of its goroutine, without which
// "index out of range" could not be traced. A value that someone chose to panic
// with is not wrapped, since they may compare it.
type fault struct {
	cause runtime.Error
	stack []byte
}

func (f *fault) Error() string { return f.cause.Error() + "\n\n" + string(f.stack) }
func (f *fault) Unwrap() error { return f.cause }
func (*fault) RuntimeError()   {}

// For calls do with 0 … n-1, all at once, and waits for them. The call with 0 is
// made on this goroutine.
func For(n int, do func(i int)) {
	var others Group
	for i := 1; i < n; i++ {
		others.Go(func() error { do(i); return nil })
	}
	// Deferred, so that nothing still runs once the caller has recovered.
	defer func() { _ = others.Wait() }() // do has no error
	if n > 0 {
		do(0)
	}
}

// Ranges divides 0 … n-1 among the cores, and calls do with each one's range. A
// range has at least the given length, unless it is the only one.
func Ranges(n, shortest int, do func(first, end int)) {
	workers := max(1, min(runtime.GOMAXPROCS(0), n/shortest))
	start := func(worker int) int { return worker*(n/workers) + min(worker, n%workers) }
	For(workers, func(worker int) { do(start(worker), start(worker+1)) })
}

// Do is [For] for different functions.
func Do(functions ...func()) { For(len(functions), func(i int) { functions[i]() }) }
