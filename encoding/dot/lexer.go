package dot

import (
	"context"
	"errors"
	"fmt"
	"io"

	"gdense.example/encoding"
	"gdense.example/internal/dotid"
	"gdense.example/internal/limit"
)

// A token is one of the constants below, or else the character itself.
type token int

const (
	tokenEnd token = 256 + iota // also after an error
	tokenBare
	tokenQuoted
	tokenHTML
	tokenKeyword
	tokenLine  // --
	tokenArrow // ->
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
	if len(l.text) > limit.Token {
		l.fail(limit.ErrToken)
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

// next moves to the next token.
func (l *lexer) next() {
	for !l.scan() {
	}
	if l.err != nil {
		l.token = tokenEnd
	}
}

// scan reads a token, or else a line end or a comment and returns false.
func (l *lexer) scan() bool {
	l.text = l.text[:0]
	c := l.peek(0)
	for c == ' ' || c == '\t' {
		l.pos++
		c = l.peek(0)
	}
	l.at = l.here()
	switch c {
	case '\n', '\r':
		l.takeLineEnd()
		return false
	case ';', ',', '=', '[', ']', '{', '}', ':', '+':
		l.token = token(c)
		l.pos++
	case '"':
		l.quoted()
	case '<':
		l.html()
	case '#', '/':
		return !l.comment()
	case '-':
		l.dash()
	case '.', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		l.number()
	case 0:
		l.token = tokenEnd
		l.refuseNUL()
	default:
		return l.word(c)
	}
	return true
}

func (l *lexer) word(first byte) bool {
	if classes[first]&inWord == 0 {
		l.stray(first)
		return true
	}
	l.span(inWord)
	l.token = tokenBare
	if dotid.Keyword(l.text) != "" {
		l.token = tokenKeyword
	}
	// Files that were joined into one keep their byte order marks.
	return string(l.text) != "\uFEFF"
}

func (l *lexer) stray(c byte) {
	l.fail(fmt.Errorf("unexpected %q; put a name or value that contains it in double quotes", rune(c)))
}

func (l *lexer) refuseNUL() {
	if l.pos < len(l.buf) {
		l.failAt(l.here(), errors.New("unexpected NUL byte; the file is damaged or is not DOT"))
	}
}

func (l *lexer) dash() {
	switch l.peek(1) {
	case '-':
		l.token = tokenLine
		l.pos += 2
	case '>':
		l.token = tokenArrow
		l.pos += 2
	default:
		l.take(1)
		l.number()
	}
}

func isDigit(c byte) bool { return classes[c]&inNumber != 0 }

func (l *lexer) number() {
	isValue := l.token == '='
	l.token = tokenBare
	c := l.span(inNumber)
	if c == '.' {
		l.take(1)
		c = l.span(inNumber)
	}
	if l.err != nil {
		return
	}
	if n := len(l.text); !isDigit(l.text[n-1]) && (n == 1 || !isDigit(l.text[n-2])) {
		l.stray(l.text[0])
		return
	}
	// igraph writes exponents without quotes, which Graphviz refuses.
	if isValue && c|0x20 == 'e' {
		n := 1
		if sign := l.peek(1); sign == '+' || sign == '-' {
			n = 2
		}
		if isDigit(l.peek(n)) {
			l.take(n)
			c = l.span(inNumber)
		}
	}
	if (c == '.' || classes[c]&inWord != 0) && l.split.line == 0 {
		l.split = l.at
	}
}

func (l *lexer) quoted() {
	l.token = tokenQuoted
	l.pos++
	for {
		switch l.span(inQuotes) {
		case '"':
			l.pos++
			return
		case '\\':
			l.escape()
		case 0:
			l.unclosed("string", `"`)
			return
		default:
			l.takeLineEnd()
		}
	}
}

// escape reads what a backslash starts. Graphviz leaves a pair as it is.
func (l *lexer) escape() {
	switch l.peek(1) {
	case '"':
		l.pos++
		l.take(1)
	case '\\':
		l.take(2)
	case '\n', '\r':
		n := len(l.text)
		l.pos++
		l.takeLineEnd()
		l.text = l.text[:n]
	default:
		l.take(1)
	}
}

func (l *lexer) html() {
	l.token = tokenHTML
	l.pos++
	for depth := 0; ; {
		switch l.span(inHTML) {
		case '<':
			depth++
			l.take(1)
		case '>':
			if depth--; depth < 0 {
				l.pos++
				return
			}
			l.take(1)
		case 0:
			l.unclosed("HTML string", ">")
			return
		default:
			l.takeLineEnd()
		}
	}
}

// comment reads a comment and reports whether there was one.
func (l *lexer) comment() bool {
	switch {
	case l.peek(0) == '#' || l.peek(1) == '/':
		l.span(inLine)
	case l.peek(1) == '*':
		l.blockComment()
	default:
		l.stray('/')
	}
	if l.err == nil && l.onComment != nil {
		l.onComment(l.text)
	}
	return l.err == nil
}

func (l *lexer) blockComment() {
	l.take(2)
	for {
		switch l.span(inBlockComment) {
		case '*':
			l.take(1)
			if l.peek(0) == '/' {
				l.take(1)
				return
			}
		case 0:
			l.unclosed("comment", "*/")
			return
		default:
			l.takeLineEnd()
		}
	}
}

func (l *lexer) unclosed(what, closer string) {
	l.refuseNUL()
	l.fail(fmt.Errorf("this %s never ends; add the closing %s, or check that the file is complete", what, closer))
}

// describe names the current token in a message.
func (l *lexer) describe() string {
	switch l.token {
	case tokenEnd:
		return "the end of the file"
	case tokenLine:
		return `"--"`
	case tokenArrow:
		return `"->"`
	case tokenKeyword:
		return "the keyword " + string(l.text)
	case tokenHTML:
		return excerpt("<" + string(l.text) + ">")
	case tokenBare, tokenQuoted:
		return excerpt(string(l.text))
	}
	return excerpt(string(rune(l.token)))
}

// excerpt quotes the start of a text for a message.
func excerpt(text string) string {
	short := fmt.Sprintf("%.40q", text)
	if len(short) < len(text) {
		return short + "…"
	}
	return short
}
