// Package pipeline spreads the blocks of a stream over the cores and keeps
// their order.
package pipeline

import (
	"context"
	"errors"
	"io"
	"runtime"
	"sync"
	"sync/atomic"

	"gdense.example/internal/parallel"
)

// ErrNilContext is the error of a reader or writer that is given no context.
var ErrNilContext = errors.New("the context is nil")

// mostWorkers is where the two ordered stages leave more cores nothing to do.
const mostWorkers = 4

// Run takes blocks through three stages until start reports that there are no
// more. start and finish see the blocks one at a time and in the same order;
// work sees several at once. The error is that of the earliest block, so the
// outcome does not depend on the number of cores.
//
// Each worker takes its own B through all stages and then reuses it, which
// keeps the block in one core's cache.
func Run[B any](ctx context.Context, start func(*B) (bool, error), work func(*B), finish func(*B) error) error {
	if ctx == nil {
		return ErrNilContext
	}
	var (
		starting sync.Mutex
		last     = make(chan struct{}) // closed when the latest block is finished
		ended    atomic.Bool
		result   error
	)
	close(last)
	// take starts a block, and gives it its place in the order.
	take := func(block *B) (more bool, before, mine chan struct{}, err error) {
		starting.Lock()
		defer starting.Unlock()
		defer func() { // also if start panics
			if !more {
				ended.Store(true)
			}
		}()
		if err = ctx.Err(); err == nil && !ended.Load() {
			more, err = start(block)
		}
		before, last = last, make(chan struct{})
		return more && err == nil, before, last, err
	}
	step := func(block *B) {
		more, before, mine, err := take(block)
		outcome := parallel.ErrAbandoned // so that no block is finished after a panic
		defer func() {
			<-before
			if result == nil && outcome != nil {
				result = outcome
				ended.Store(true)
			}
			close(mine)
		}()
		if more {
			work(block)
		}
		if <-before; more && result == nil {
			err = finish(block)
		}
		outcome = err
	}
	parallel.For(min(runtime.GOMAXPROCS(0), mostWorkers), func(int) {
		for block := new(B); !ended.Load(); {
			step(block)
		}
	})
	return result
}

// WriteRows writes head and then the given number of rows. format appends the
// rows from first up to end to a buffer, and is called on several cores at once.
func WriteRows(ctx context.Context, w io.Writer, head []byte, rows int, format func(buf []byte, first, end int) []byte) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if _, err := w.Write(head); err != nil {
		return err
	}
	type block struct {
		first, end int
		text       []byte
	}
	const blockBytes = 256 << 10
	next := 0
	return Run(ctx, func(b *block) (bool, error) {
		// The worker's last block tells how long the rows are.
		count := 64
		if len(b.text) > 0 {
			had := b.end - b.first
			count = min(2*had, 1+blockBytes/(1+len(b.text)/had))
		}
		b.first, b.end = next, next+min(count, rows-next)
		next = b.end
		return b.first < rows, nil
	}, func(b *block) {
		b.text = format(b.text[:0], b.first, b.end)
	}, func(b *block) error {
		_, err := w.Write(b.text)
		return err
	})
}
