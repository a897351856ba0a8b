package graphfile

import (
	"cmp"
	"context"
	"io"

	"gdense.example/internal/parallel"
)

// ahead reads on a goroutine of its own. That overlaps a decompressor or a pipe
// with the parser, and lets a cancelled context end a read that blocks.
type ahead struct {
	ctx     context.Context
	filled  chan chunk
	free    chan []byte
	done    chan struct{}
	reading parallel.Group
	current chunk
	unread  []byte
}

type chunk struct {
	data []byte
	err  error
}

// readAhead starts to read r, until its end or until ctx is cancelled.
func readAhead(ctx context.Context, r io.Reader) *ahead {
	const chunks = 4
	a := &ahead{ctx: ctx, filled: make(chan chunk, chunks), free: make(chan []byte, chunks), done: make(chan struct{})}
	for range chunks {
		a.free <- nil
	}
	a.reading.Go(func() error { a.fill(r); return nil })
	return a
}

func (a *ahead) fill(r io.Reader) {
	const chunkSize = 256 << 10
	defer close(a.done)
	defer close(a.filled)
	for c := (chunk{}); c.err == nil; {
		select {
		case c.data = <-a.free:
		case <-a.ctx.Done():
			return
		}
		if c.data == nil {
			c.data = make([]byte, chunkSize)
		}
		size := 0
		for size < chunkSize && c.err == nil {
			n, err := r.Read(c.data[size:chunkSize])
			size, c.err = size+n, cmp.Or(err, a.ctx.Err())
		}
		c.data = c.data[:size]
		a.filled <- c // there is room for every chunk
	}
}

func (a *ahead) Read(p []byte) (int, error) {
	for len(a.unread) == 0 {
		if a.current.err != nil {
			return 0, a.current.err
		}
		if a.current.data != nil {
			a.free <- a.current.data
		}
		select {
		case next, open := <-a.filled:
			a.current = next
			if !open { // with no last chunk, so r panicked or the context ended
				a.current.err = cmp.Or(a.reading.Wait(), a.ctx.Err())
			}
		case <-a.ctx.Done():
			a.current = chunk{err: a.ctx.Err()}
		}
		a.unread = a.current.data
	}
	n := copy(p, a.unread)
	a.unread = a.unread[n:]
	return n, nil
}
