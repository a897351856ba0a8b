package graphfile

import (
	"bytes"
	"context"
	"io"

	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/charset"
	"gdense.example/encoding/internal/textio/compress"
	"gdense.example/internal/parallel"
)

// openPrompt returns the text of r in UTF-8. Unlike an [input], it fills no
// buffer: it never waits for more than the rest of a line.
func openPrompt(ctx context.Context, r io.Reader, opts ReadOptions) (io.Reader, error) {
	source := &promptSource{ctx: ctx, src: r, progress: opts.Progress}
	if whole, ok := sized(r); ok {
		source.total = whole.Size()
	}
	r = source
	for range mostLayers {
		head, err := charset.ReadLine(r, make([]byte, 0, compress.MagicSize))
		if err != nil {
			return nil, err
		}
		r = io.MultiReader(bytes.NewReader(head), r)
		method := compress.Detect(head)
		if method == "" {
			break
		}
		if r, err = method.NewReader(r); err != nil {
			return nil, err
		}
		r = &expansion{Reader: r, meter: &source.meter, limits: build.NewContext(opts.ReadOptions)}
	}
	return charset.NewPromptReader(r, opts.ReadOptions)
}

// A promptSource reads on a goroutine, so that a cancelled context can end a read
// that blocks. Unlike an [ahead], it passes on whatever one read gives.
type promptSource struct {
	ctx context.Context
	src io.Reader
	buf []byte // a read that is abandoned must not write to the caller's
	err error  // a terminal reports its end only once
	meter
	progress func(read, total int64)
}

func (s *promptSource) Read(p []byte) (int, error) {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	if s.err != nil {
		return 0, s.err
	}
	if len(s.buf) < len(p) {
		s.buf = make([]byte, len(p))
	}
	done, buf := make(chan chunk, 1), s.buf[:len(p)]
	var reading parallel.Group
	reading.Go(func() error {
		defer close(done)
		n, err := s.src.Read(buf)
		done <- chunk{data: buf[:n]}
		return err
	})
	var c chunk
	select {
	case c = <-done:
		c.err = reading.Wait()
	case <-s.ctx.Done():
		c.err = s.ctx.Err()
	}
	s.err = c.err
	if consumed := s.consumed.Add(int64(len(c.data))); s.progress != nil && len(c.data) > 0 {
		s.progress(consumed, s.total)
	}
	return copy(p, c.data), c.err
}
