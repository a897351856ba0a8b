// Package lines reads text by the line or by the block of whole lines. A line
// ends with LF, CR LF, a bare CR, or the CR CR LF of a file converted twice.
package lines

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/textio/charset"
	"gdense.example/internal/mem"
)

const (
	// blockSize lets a block and its parsed form stay in a core's cache.
	blockSize = 256 << 10

	// peekSize is how far Peek looks, and all that a small file allocates.
	peekSize = 32 << 10
)

// A Reader reads the lines of a text in any character set.
type Reader struct {
	// Line is the number of the last line read. Whoever takes blocks counts them.
	Line int

	ctx     context.Context
	src     io.Reader // nil at the end
	size    int64
	offset  int64
	buf     []byte
	unread  []byte // whole lines in buf
	partial []byte // what was read beyond the last whole line
	ending  []byte
	err     error
}

// NewReader returns a reader of r, and asks r for its SizeHint if it has one.
func NewReader(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*Reader, error) {
	if ctx == nil {
		return nil, pipeline.ErrNilContext
	}
	in := &Reader{ctx: ctx}
	if sized, ok := r.(interface{ SizeHint() int64 }); ok {
		in.size = sized.SizeHint()
	}
	var err error
	in.src, err = charset.NewReader(r, "", opts)
	return in, err
}

// Size returns the expected length of the text, or 0 if it is unknown.
func (r *Reader) Size() int64 { return r.size }

// Offset returns the number of bytes that have been handed out.
func (r *Reader) Offset() int64 { return r.offset }

// Next returns the next line without its ending, valid until the next call.
// It returns false at the end of the text or after an error.
func (r *Reader) Next() ([]byte, bool) {
	if len(r.unread) == 0 && len(r.Peek()) == 0 {
		return nil, false
	}
	line, rest := Cut(r.unread)
	length := len(r.unread) - len(rest)
	r.ending, r.unread = r.unread[len(line):length], rest
	r.offset += int64(length)
	r.Line++
	return line, true
}

// Ending returns the bytes that ended the last line from Next.
func (r *Reader) Ending() []byte { return r.ending }

// Peek returns the coming lines, some kilobytes of them, without taking them.
func (r *Reader) Peek() []byte {
	if len(r.unread) < peekSize/2 && r.src != nil && r.err == nil {
		r.buf, r.err = r.fill(append(r.buf[:0], r.unread...), peekSize)
		r.unread = r.buf
	}
	return r.unread
}

// Head returns the coming lines without taking them: at least size bytes, unless
// the text ends sooner. whole reports whether it does.
func (r *Reader) Head(size int) (text []byte, whole bool) {
	for len(r.unread) < size && r.src != nil && r.err == nil {
		r.buf, r.err = r.fill(append(r.buf[:0], r.unread...), max(size-len(r.unread), peekSize/2))
		r.unread = r.buf
	}
	return r.unread, r.src == nil
}

// Err returns the error that ended the text early, if any.
func (r *Reader) Err() error { return r.place(r.err) }

// fill appends whole lines to buf, about size bytes and at least one line
// unless the text has ended.
func (r *Reader) fill(buf []byte, size int) ([]byte, error) {
	start := len(buf)
	buf = append(buf, r.partial...)
	r.partial = r.partial[:0]
	for goal := len(buf) + size; r.src != nil; goal = start + min(2*(goal-start), build.MaxToken+peekSize) {
		if err := r.ctx.Err(); err != nil {
			return buf[:start], err
		}
		buf = slices.Grow(buf, goal-len(buf))
		for len(buf) < goal {
			n, err := r.src.Read(buf[len(buf):goal])
			buf = buf[:len(buf)+n]
			if err == io.EOF {
				r.src = nil
				break
			}
			if err != nil {
				return buf[:start], err
			}
		}
		if line, _ := Cut(buf[start:]); build.TooLong(len(line)) {
			return buf[:start], build.ErrToken
		}
		if end := start + wholeLines(buf[start:]); end > start && r.src != nil {
			r.partial = append(r.partial, buf[end:]...)
			return buf[:end], nil
		}
	}
	return buf, nil
}

// wholeLines returns the length of the lines that surely end within text. A CR
// in the last two bytes may yet be followed by LF.
func wholeLines(text []byte) int {
	if i := bytes.LastIndexByte(text, '\n'); i >= 0 {
		return i + 1
	}
	return bytes.LastIndexByte(text[:max(len(text)-2, 0)], '\r') + 1
}

// Blocks reads the rest of the text in blocks of whole lines. parse fills a P
// from a block, on several cores at once. take then gets both in file order,
// and must add the lines to r.Line. Each P is used again for a later block.
func Blocks[P any](r *Reader, parse func(text []byte, parsed *P), take func(text []byte, parsed *P) error) error {
	type block struct {
		text   []byte
		parsed P
	}
	var refused error
	err := pipeline.Run(r.ctx, func(b *block) (more bool, err error) {
		if len(r.unread) > 0 {
			// The block takes the buffer over, as long lines can make it large.
			b.text, r.unread, r.buf = r.unread, nil, nil
			return true, nil
		}
		if r.err != nil {
			return false, r.err
		}
		if b.text = b.text[:0]; cap(b.text) < blockSize && r.src != nil {
			b.text = mem.Make[byte](blockSize + peekSize)[:0]
		}
		b.text, err = r.fill(b.text, blockSize)
		return len(b.text) > 0, err
	}, func(b *block) {
		parse(b.text, &b.parsed)
	}, func(b *block) error {
		r.offset += int64(len(b.text))
		refused = take(b.text, &b.parsed)
		return refused
	})
	if refused != nil {
		return r.Fault(refused)
	}
	return r.place(err)
}

// place gives the error for an overlong line its number.
func (r *Reader) place(err error) error {
	if errors.Is(err, build.ErrToken) {
		return &encoding.Error{Line: r.Line + 1, Err: err}
	}
	return err
}

// Fault places an error on the last line read, unless it has a place.
func (r *Reader) Fault(err error) error { return build.At(r.Line, 0, err) }

// Faultf is Fault for a new error.
func (r *Reader) Faultf(format string, args ...any) error {
	return r.Fault(fmt.Errorf(format, args...))
}

// Ended returns the error for a text that ends too soon: the one that ended
// it, or else the given cause.
func (r *Reader) Ended(cause string) error {
	if r.err != nil {
		return r.Err()
	}
	if r.offset == 0 {
		cause = "the file is empty"
	}
	return r.Fault(errors.New(cause))
}
