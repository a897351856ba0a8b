// Package cursor moves through a text whose syntax does not go by lines, and
// places its faults. It holds a block of the text at a time.
package cursor

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/charset"
)

const blockSize = 64 << 10

// A Cursor is a position in a text. Its first error ends the text. The slices
// that it returns hold until the next call other than Advance.
type Cursor struct {
	ctx   context.Context
	src   io.Reader // nil at the end
	buf   []byte
	at    int
	start place // of buf
	depth int
	err   error
}

// New returns a cursor at the start of a text in any character set.
func New(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*Cursor, error) {
	src, err := charset.NewReader(r, "", opts)
	return &Cursor{ctx: ctx, src: src}, err
}

// Peek passes over blank space and returns the next byte without taking it.
// It returns false at the end of the text and after an error.
func (c *Cursor) Peek() (byte, bool) {
	for {
		for ; c.at < len(c.buf); c.at++ {
			switch b := c.buf[c.at]; {
			case b == noBreakSpace[0] && c.HasPrefix(noBreakSpace):
				c.at++
			case b > ' ':
				return b, true
			}
		}
		if !c.fill() {
			return 0, false
		}
	}
}

// noBreakSpace indents text that was copied from a web page.
const noBreakSpace = "\u00a0"

// Ahead returns the next n bytes, or all that are left, without taking them.
func (c *Cursor) Ahead(n int) []byte {
	for len(c.buf)-c.at < n {
		if !c.fill() {
			break
		}
	}
	return c.buf[c.at:min(c.at+n, len(c.buf))]
}

// HasPrefix reports whether the given text comes next.
func (c *Cursor) HasPrefix(text string) bool { return string(c.Ahead(len(text))) == text }

// Advance takes n bytes that have been seen.
func (c *Cursor) Advance(n int) { c.at = min(c.at+n, len(c.buf)) }

// Until takes the bytes before the next one in the set, or before the end.
func (c *Cursor) Until(stop *[256]bool) []byte {
	n := 0
	for {
		rest := c.buf[c.at:]
		for n < len(rest) && !stop[rest[n]] {
			n++
		}
		if build.TooLong(n) {
			c.Fail(build.ErrToken)
		}
		if n < len(rest) || !c.fill() {
			break
		}
	}
	if c.err != nil {
		return nil
	}
	c.at += n
	return c.buf[c.at-n : c.at]
}

var lineEnds = [256]bool{'\n': true, '\r': true}

// SkipLine takes the rest of the line.
func (c *Cursor) SkipLine() { c.Until(&lineEnds) }

// Enter takes an opening bracket, and fails if it is nested too deeply.
func (c *Cursor) Enter() {
	c.depth++
	if c.depth > build.MaxDepth {
		c.Fail(build.ErrDepth)
	}
	c.Advance(1)
}

// Leave takes a closing bracket.
func (c *Cursor) Leave() {
	c.depth--
	c.Advance(1)
}

// fill drops what has been taken and reads on. It reports whether there is more.
func (c *Cursor) fill() bool {
	if c.src == nil {
		return false
	}
	if c.at > 0 {
		c.start = c.start.after(c.buf[:c.at])
		c.buf, c.at = c.buf[:copy(c.buf, c.buf[c.at:])], 0
	}
	if cap(c.buf)-len(c.buf) < blockSize/2 {
		c.buf = slices.Grow(c.buf, max(blockSize, len(c.buf)/2))
	}
	n, err := 0, c.ctx.Err()
	for n == 0 && err == nil {
		n, err = c.src.Read(c.buf[len(c.buf):cap(c.buf)])
	}
	c.buf = c.buf[:len(c.buf)+n]
	if err == io.EOF { //nolint:errorlint // A wrapped EOF is a fault.
		c.src = nil
	} else if err != nil {
		c.at = len(c.buf)
		c.Fail(err)
	}
	return n > 0 && c.err == nil
}

// Err returns the context's error or an *encoding.Error, if the text failed.
func (c *Cursor) Err() error { return c.err }

// Fail ends the text with an error at the current position, unless err is nil.
func (c *Cursor) Fail(err error) {
	if c.err != nil || err == nil {
		return
	}
	if !errors.Is(err, c.ctx.Err()) {
		p := c.start.after(c.buf[:c.at])
		err = build.At(p.line()+1, p.column+1, err)
	}
	c.err, c.src, c.buf, c.at = err, nil, nil, 0
}

// Failf is Fail for a new error.
func (c *Cursor) Failf(format string, args ...any) { c.Fail(fmt.Errorf(format, args...)) }

// A place counts the line ends before a position, and the characters since the last.
type place struct{ feeds, returns, column int }

func (p place) after(text []byte) place {
	p.feeds += bytes.Count(text, []byte{'\n'})
	if p.feeds == 0 {
		p.returns += bytes.Count(text, []byte{'\r'})
	}
	if end := bytes.LastIndexAny(text, "\r\n"); end >= 0 {
		p.column, text = 0, text[end+1:]
	}
	p.column += utf8.RuneCount(text)
	return p
}

func (p place) line() int {
	if p.feeds > 0 {
		return p.feeds
	}
	return p.returns
}
