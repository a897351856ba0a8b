package graphfile

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"sync/atomic"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/compress"
)

const (
	// headSize is how much content the detection of the format sees.
	headSize = 32 << 10

	// mostLayers allows for a file that was compressed twice, as web servers do.
	mostLayers = 2
)

// An input is the uncompressed content that a format's reader gets.
type input struct {
	head       []byte
	whole      bool // head is all there is
	compressed bool
	err        error // the first that is no fault of the content

	src      io.Reader
	size     int64             // of the content
	file     *io.SectionReader // the content, if it can be read at any offset
	depth    int               // the archives that it lies in
	meter    *meter
	progress func(read, total int64)
	unpacker *ahead
}

// A meter counts what is read of the outermost source, which bounds how far
// anything within it may expand.
type meter struct {
	consumed atomic.Int64
	total    int64 // 0 if it is unknown
}

// read returns the bytes read. Those that are read again stop counting at the total.
func (m *meter) read() int64 {
	if m.total > 0 {
		return min(m.consumed.Load(), m.total)
	}
	return m.consumed.Load()
}

// newInput returns the input that passes on r as it is.
func newInput(ctx context.Context, r io.Reader, opts ReadOptions) *input {
	if m, ok := r.(*member); ok {
		in := &input{compressed: true, size: m.size, depth: m.archive.depth + 1, meter: m.archive.meter}
		in.src = &expansion{Reader: m, meter: in.meter, limits: build.NewContext(opts.ReadOptions)}
		if m.reports {
			in.progress = m.archive.progress
		}
		return in
	}
	in := &input{meter: new(meter), progress: opts.Progress}
	if file, neverBlocks := sized(r); neverBlocks {
		in.file, in.size, in.meter.total = file, file.Size(), file.Size()
	} else {
		r = readAhead(ctx, r)
	}
	in.src = &counter{r, &in.meter.consumed}
	return in
}

// openInput reads the head. It returns an input to wait for even with an error.
func openInput(ctx context.Context, r io.Reader, opts ReadOptions) (*input, error) {
	in := newInput(ctx, r, opts)
	for layer := 0; ; layer++ {
		// Read directly, a head leaves no buffer between the file and the parser.
		var head bytes.Buffer
		head.Grow(headSize + bytes.MinRead)
		if _, err := head.ReadFrom(io.LimitReader(in.src, headSize)); err != nil {
			return in, err
		}
		in.head, in.whole = head.Bytes(), head.Len() < headSize
		if in.whole {
			in.src = bytes.NewReader(in.head)
		} else {
			in.src = io.MultiReader(bytes.NewReader(in.head), in.src)
		}
		method := compress.Detect(in.head)
		if method == "" {
			break
		}
		if layer == mostLayers {
			return in, fmt.Errorf("%w: compressed more than %d times over; unpack it first", encoding.ErrLimit, mostLayers)
		}
		if in.file != nil {
			compress.NarrowWindow(in.head, in.file)
		}
		content, err := method.NewReader(in.src)
		if err != nil {
			return in, err
		}
		in.src, in.size = &expansion{Reader: content, meter: in.meter, limits: build.NewContext(opts.ReadOptions)}, 0
		if in.file != nil {
			in.size = method.SizeHint(in.file, in.file.Size())
		}
		in.compressed, in.file = true, nil
	}
	if in.whole {
		in.size = int64(len(in.head))
	} else if in.compressed {
		in.unpacker = readAhead(ctx, in.src)
		in.src = in.unpacker
	}
	return in, nil
}

// sized returns the rest of a regular file or of a reader in memory.
func sized(r io.Reader) (*io.SectionReader, bool) {
	switch r := r.(type) {
	case *os.File:
		if info, err := r.Stat(); err == nil && info.Mode().IsRegular() {
			if at, err := r.Seek(0, io.SeekCurrent); err == nil {
				return io.NewSectionReader(r, at, max(info.Size()-at, 0)), true
			}
		}
	case interface {
		io.ReaderAt
		Len() int
		Size() int64
	}:
		return io.NewSectionReader(r, r.Size()-int64(r.Len()), int64(r.Len())), true
	}
	return nil, false
}

// SizeHint returns the size of the content if it is known, and otherwise 0.
func (in *input) SizeHint() int64 { return in.size }

func (in *input) Read(p []byte) (int, error) {
	if in.err != nil {
		return 0, in.err
	}
	n, err := in.src.Read(p)
	if err != io.EOF {
		in.err = err
	}
	if in.progress != nil && n > 0 {
		in.progress(in.meter.read(), in.meter.total)
	}
	return n, err
}

// drain reads all that is left, or else only so much as takes no time. Any
// error is kept in err.
func (in *input) drain(all bool) {
	var rest io.Reader = in
	if !all {
		rest = io.LimitReader(in, 4<<20)
	}
	_, _ = io.Copy(io.Discard, rest)
}

// wait returns when decompression has stopped, once the context is cancelled.
func (in *input) wait() {
	if in.unpacker != nil {
		<-in.unpacker.done
	}
}

type counter struct {
	io.Reader
	count *atomic.Int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count.Add(int64(n))
	return n, err
}

// expansion ends content that outgrows its source.
type expansion struct {
	io.Reader
	meter  *meter
	limits *build.Context
	grown  int64
}

func (e *expansion) Read(p []byte) (int, error) {
	n, err := e.Reader.Read(p)
	e.grown += int64(n)
	if err := e.limits.CheckExpansion(e.meter.read(), e.grown); err != nil {
		return 0, err
	}
	return n, err
}
