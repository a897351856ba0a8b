package dot

import (
	"context"
	"errors"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
)

// A class is a set of sets of bytes.
type class uint8

const (
	inWord class = 1 << iota
	inNumber
	inQuotes
	inHTML
	inLine
	inBlockComment
)

// classes leaves line ends and NUL out of every set, so that spans need not
// look for them.
var classes = func() (table [256]class) {
	for c := 1; c < len(table); c++ {
		table[c] = inQuotes | inHTML | inLine | inBlockComment
		switch {
		case '0' <= c && c <= '9':
			table[c] |= inWord | inNumber
		case 'a' <= c|0x20 && c|0x20 <= 'z', c == '_', c >= 0x80:
			table[c] |= inWord
		}
	}
	for _, c := range spaceStarts {
		table[c] &^= inWord
	}
	table['\n'], table['\r'] = 0, 0
	table['"'] &^= inQuotes
	table['\\'] &^= inQuotes
	table['<'] &^= inHTML
	table['>'] &^= inHTML
	table['*'] &^= inBlockComment
	return table
}()

const bufferSize = 64 << 10

// A place is a position in the input, counted from 1.
type place struct{ line, column int }

// A lexer splits its input into tokens. It keeps its first error and from then
// on yields tokenEnd, so that the parser unwinds without a check at each step.
type lexer struct {
	ctx       context.Context
	r         io.Reader
	buf       []byte
	pos       int
	offset    int64 // of buf[0]
	drained   bool
	line      int
	lineStart int64
	err       error

	token token
	text  []byte // valid until the next token
	at    place

	onComment func(text []byte)
	split     place // of the first number that runs into a letter or a point
	oddSpace  place // of the first space beyond ASCII outside quotes
}

func newLexer(ctx context.Context, r io.Reader) *lexer {
	return &lexer{ctx: ctx, r: r, buf: make([]byte, 0, bufferSize), line: 1}
}

// fail records a fault at the current token.
func (l *lexer) fail(err error) { l.failAt(l.at, err) }

func (l *lexer) failAt(at place, err error) {
	l.stop(&encoding.Error{Line: at.line, Column: at.column, Err: err})
}

func (l *lexer) stop(err error) {
	if l.err == nil {
		l.err = err
	}
	l.token, l.drained, l.pos = tokenEnd, true, len(l.buf)
}

// consumed returns the number of bytes read so far.
func (l *lexer) consumed() int64 { return l.offset + int64(l.pos) }

func (l *lexer) here() place { return place{l.line, int(l.consumed()-l.lineStart) + 1} }

// peek returns the byte that lies the given distance ahead, or 0 at the end.
func (l *lexer) peek(ahead int) byte {
	if i := l.pos + ahead; i < len(l.buf) {
		return l.buf[i]
	}
	return l.refill(ahead)
}

func (l *lexer) refill(ahead int) byte {
	if l.drained {
		return 0
	}
	if err := l.ctx.Err(); err != nil {
		l.stop(err)
		return 0
	}
	if build.TooLong(len(l.text)) {
		l.fail(build.ErrToken)
		return 0
	}
	l.offset += int64(l.pos)
	l.buf, l.pos = l.buf[:copy(l.buf, l.buf[l.pos:])], 0
	for len(l.buf) <= ahead && !l.drained {
		n, err := l.r.Read(l.buf[len(l.buf):cap(l.buf)])
		l.buf = l.buf[:len(l.buf)+n]
		if l.drained = err != nil; l.drained && err != io.EOF {
			l.failRead(err)
		}
	}
	if i := l.pos + ahead; i < len(l.buf) {
		return l.buf[i]
	}
	return 0
}

func (l *lexer) failRead(err error) {
	if _, placed := errors.AsType[*encoding.Error](err); placed || l.ctx.Err() != nil {
		l.stop(err)
	} else {
		l.failAt(place{line: l.line}, err)
	}
}

// take moves n bytes that have been peeked at into the token's text.
func (l *lexer) take(n int) {
	n = min(n, len(l.buf)-l.pos) // an error empties the buffer
	l.text = append(l.text, l.buf[l.pos:l.pos+n]...)
	l.pos += n
}

// span takes the bytes of a class and returns the byte after them.
func (l *lexer) span(in class) byte {
	for {
		rest := l.buf[l.pos:]
		for i, c := range rest {
			if classes[c]&in == 0 {
				l.text = append(l.text, rest[:i]...)
				l.pos += i
				return c
			}
		}
		l.take(len(rest))
		if l.refill(0) == 0 {
			return 0
		}
	}
}

// takeLineEnd takes LF, CR LF or CR.
func (l *lexer) takeLineEnd() {
	if l.peek(0) == '\r' && l.peek(1) == '\n' {
		l.take(1)
	}
	l.take(1)
	l.line++
	l.lineStart = l.consumed()
}
