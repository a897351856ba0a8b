// Package xmlscan walks the elements of UTF-8 XML and checks that it is
// well-formed. It reports positions in the input rather than copies of it, so
// that a caller can decode values late, or edit the bytes in place.
//
// It expands the entities that a document declares, and loads nothing else.
// docs/contributing.md says why it is not built on a library's lexer.
package xmlscan

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/internal/mem"
)

// block is how much a stream is read at a time, and how much input may pass
// between two looks at the context.
const block = 256 << 10

// A Span is a range of [Scanner.Bytes].
type Span struct {
	Start, End int

	// Escaped is false if the bytes are their own value.
	Escaped bool
}

// A Scanner moves from tag to tag. Its first error ends the scan.
//
// The positions of a scanner that reads a stream hold until it next moves.
type Scanner struct {
	// Start and End bound the current tag. Where an element is written as one
	// tag, its close is the empty range after that tag.
	Start, End int

	// Attrs lists the attributes of the last opening tag, and Empty says
	// whether that tag also closes its element.
	Attrs []Attr
	Empty bool

	// Encoding is where the XML declaration names one. Declaration is where
	// the declaration starts, which is 0 unless blank space precedes it.
	Encoding    Span
	Declaration int

	// Comments is set once a comment has been passed, and AttrDefaults once
	// the DTD has given an attribute a default, which is not applied.
	Comments, AttrDefaults bool

	ctx    context.Context
	limits *build.Context
	err    error

	buf      []byte
	source   io.Reader // nil once buf holds the rest of the input
	retains  bool      // whether buf keeps what has been scanned
	hold     int       // where the content being gathered starts, or -1
	before   place     // of buf[0]
	nextLook int

	name, local, nameEnd int // of the last opening tag
	open                 []element
	openNames            []byte
	namespaces           namespaces

	stage    stage
	entities map[string]*entity
}

type element struct {
	name     int // position in openNames
	bindings int // how many namespace bindings were in force outside it
}

// A stage is how far through the parts of a document the scan has come.
type stage uint8

const (
	atStart stage = iota
	inProlog
	pastDoctype
	pastRootTag
	inFragment
)

// An outcome is the result of scanning one token.
type outcome uint8

const (
	passed outcome = iota // text, a comment or the like
	opened
	closed
	short // the token runs past the buffer
	failed
)

// New returns a scanner of a whole document.
func New(ctx context.Context, data []byte, limits *build.Context) *Scanner {
	return &Scanner{ctx: ctx, limits: limits, buf: data, hold: -1}
}

// NewStream returns a scanner that holds only a block of the document at a
// time, unless the document declares entities.
func NewStream(ctx context.Context, r io.Reader, limits *build.Context) *Scanner {
	s := New(ctx, nil, limits)
	s.source = r
	return s
}

// Retain makes a new scanner of a stream keep the whole document, as one made by
// [New] does. size is what to expect.
func (s *Scanner) Retain(size int) {
	// The spare byte lets the last read find the end.
	s.retains, s.buf = true, mem.Make[byte](size + 1)[:0]
}

// NewFragment returns a scanner of the content of an element.
func NewFragment(ctx context.Context, content []byte) *Scanner {
	return &Scanner{ctx: ctx, buf: content, hold: -1, stage: inFragment}
}

// Bytes returns the input that positions refer to. For a scanner made by
// [New], from the root's tag on, it is the document with its entities expanded.
func (s *Scanner) Bytes() []byte { return s.buf }

// Depth returns the number of open elements.
func (s *Scanner) Depth() int { return len(s.open) }

// Err returns the context's error or an [*encoding.Error], if the scan failed.
func (s *Scanner) Err() error { return s.err }

// Fail ends the scan with an error placed at the current tag.
func (s *Scanner) Fail(err error) { s.failAt(s.Start, err) }

// Child moves to the next tag, and reports whether it opens an element. It
// returns false at a closing tag, at the end of the input and after an error.
func (s *Scanner) Child() bool {
	if s.err != nil {
		return false
	}
	if s.Empty {
		s.Empty, s.Start = false, s.End
		s.pop()
		return false
	}
	for {
		if s.End >= s.nextLook {
			if s.err = s.ctx.Err(); s.err != nil {
				return false
			}
			s.nextLook = s.End + block
		}
		result := s.token()
		if build.TooLong(s.End - s.Start) {
			result = s.failAt(s.Start, build.ErrToken)
		}
		switch result {
		case opened:
			return true
		case closed, failed:
			return false
		case short:
			if !s.fill() {
				s.atEnd()
				return false
			}
		}
	}
}

// Skip moves to the close of the innermost open element.
func (s *Scanner) Skip() {
	for depth := len(s.open); len(s.open) >= depth && s.err == nil; {
		s.Child()
	}
}

// Content moves to the close of the element just opened. It returns what lies
// between the two tags, and whether there are elements in it.
func (s *Scanner) Content() (content Span, nested bool) {
	s.hold = s.End
	if !s.Empty {
		s.End = skipClass(s.buf, s.End, plainText)
	}
	plain := s.End - s.hold
	if plain > 0 && (s.End == len(s.buf) || s.buf[s.End] != '<') {
		s.End, plain = s.hold, 0
	}
	for s.Child() {
		nested = true
		s.Skip()
	}
	content = Span{Start: s.hold, End: s.Start}
	s.hold = -1
	if build.TooLong(content.End - content.Start) {
		s.failAt(content.Start, build.ErrToken)
	}
	if s.err != nil {
		return Span{}, false
	}
	content.Escaped = content.End > content.Start+plain &&
		bytes.ContainsAny(s.buf[content.Start+plain:content.End], "&<\r")
	return content, nested
}

// token scans the token that follows any blank space. It moves End past the
// token only if the token is whole.
func (s *Scanner) token() outcome {
	buf := s.buf
	i := skipClass(buf, s.End, space)
	s.Start, s.End = i, i
	switch {
	case i == len(buf):
		return short
	case buf[i] != '<':
		return s.text(i)
	case i+1 == len(buf):
		return short
	case buf[i+1] == '/':
		return s.closingTag(i + 2)
	case buf[i+1] == '?':
		return s.instruction(i)
	case buf[i+1] == '!':
		return s.section(i)
	}
	return s.openingTag(i + 1)
}

// fill drops what has been scanned and reads on. It returns false if there
// is no more to scan.
func (s *Scanner) fill() bool {
	keep := s.End
	if s.hold >= 0 {
		keep = s.hold
	}
	if build.TooLong(len(s.buf) - keep - block) {
		s.failAt(keep, build.ErrToken)
		return false
	}
	if s.source == nil {
		return false
	}
	// Doubling keeps the rescans of a long token linear.
	pending := len(s.buf) - keep
	more := max(block, min(pending, build.MaxToken+block-pending))
	if !s.retains {
		s.before.advance(s.buf[:keep])
		s.buf = append(s.buf[:0], s.buf[keep:]...)
		s.Start, s.End, s.nextLook = s.Start-keep, s.End-keep, 0
		s.hold = min(s.hold, 0)
	}
	var err error
	if s.buf, err = s.read(s.buf, more); err != nil {
		s.failAt(len(s.buf), err)
	}
	return s.err == nil
}

// atEnd judges whether the input may end here.
func (s *Scanner) atEnd() {
	const advice = "it may have been cut short, so save or fetch it again"
	switch {
	case len(s.open) > 0:
		s.failf(len(s.buf), "the file ends inside <%s>; %s", clip(s.innermost()), advice)
	case s.End < len(s.buf):
		s.failf(len(s.buf), "the file ends inside markup; %s", advice)
	case s.stage == atStart:
		s.failf(len(s.buf), "the file is empty")
	case s.stage < pastRootTag:
		s.failf(len(s.buf), "the file ends before its first element; %s", advice)
	}
}

// Offset returns the number of bytes that have been scanned.
func (s *Scanner) Offset() int64 { return s.before.offset + int64(s.End) }

func (s *Scanner) failf(at int, format string, args ...any) outcome {
	return s.failAt(at, fmt.Errorf(format, args...))
}

func (s *Scanner) failAt(at int, err error) outcome {
	var placed *encoding.Error
	switch {
	case s.err != nil:
	case errors.As(err, &placed) || errors.Is(err, s.ctx.Err()):
		s.err = err
	default:
		p := s.before
		p.advance(s.buf[:at])
		s.err = &encoding.Error{Line: p.lines + 1, Column: p.columns + 1, Err: err}
	}
	return failed
}

// ErrorAfter returns an error placed just past the given start of a file.
func ErrorAfter(ctx context.Context, data []byte, err error) error {
	s := NewFragment(ctx, data)
	s.failAt(len(data), err)
	return s.err
}

// A place counts the whole lines, and then the characters, before a position.
type place struct {
	offset         int64
	lines, columns int
	afterCR        bool
}

func (p *place) advance(text []byte) {
	p.offset += int64(len(text))
	if len(text) == 0 {
		return
	}
	p.lines += bytes.Count(text, []byte{'\n'})
	if returns := bytes.Count(text, []byte{'\r'}); returns > 0 {
		p.lines += returns - bytes.Count(text, []byte("\r\n"))
	}
	if p.afterCR && text[0] == '\n' {
		p.lines--
	}
	p.afterCR = text[len(text)-1] == '\r'
	start := len(text)
	for start > 0 && text[start-1] != '\n' && text[start-1] != '\r' {
		start--
	}
	if start > 0 {
		p.columns = 0
	}
	p.columns += utf8.RuneCount(text[start:])
}

// clip shortens a name for a message.
func clip(name []byte) string { return fmt.Sprintf("%.60s", name) }
