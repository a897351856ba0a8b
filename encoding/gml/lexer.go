package gml

import (
	"bytes"
	"html"
	"strconv"
	"unicode/utf8"

	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/cursor"
	"gdense.example/internal/text/message"
)

// A lexer reads the keys and values of GML.
type lexer struct {
	*cursor.Cursor
	keyText, raw, decoded []byte
}

var (
	wordEnds   = [256]bool{' ': true, '\t': true, '\n': true, '\r': true, '[': true, ']': true, '"': true}
	lineEnds   = [256]bool{'\n': true, '\r': true}
	stringEnds = [256]bool{'"': true}
)

// peek returns the next byte that is neither blank nor in a comment, unless
// that comment is one of the writer's lists.
func (l *lexer) peek() (byte, bool) {
	for {
		c, ok := l.Peek()
		if c != '#' {
			return c, ok
		}
		if l.HasPrefix("#"+declaration+" [") || l.HasPrefix("#"+aside+" [") {
			l.Advance(len("#"))
		} else {
			l.SkipLine()
		}
	}
}

// key returns the next key of the open list, which holds until the next key.
// At the end of the list it takes the bracket and returns false.
func (l *lexer) key() ([]byte, bool) {
	switch c, ok := l.peek(); {
	case !ok:
		l.Failf("the file ends inside a list; it may be truncated")
	case c == ']':
		l.Leave()
	case c == '[' || c == '"':
		l.Failf("%s stands where a key belongs; the value before it may lack quotes, or hold one", message.Quote([]byte{c}))
	default:
		l.keyText = append(l.keyText[:0], l.Until(&wordEnds)...)
		return l.keyText, true
	}
	return nil, false
}

// opens takes the bracket of a list, if one is next.
func (l *lexer) opens() bool {
	c, ok := l.Peek()
	if c == '#' && !l.atColour() {
		c, ok = l.peek()
	}
	if ok && c == '[' {
		l.Enter()
		return true
	}
	return false
}

// atColour tells a bare #ff0000 from a comment.
func (l *lexer) atColour() bool {
	text := l.Ahead(len("#rrggbb"))
	_, err := strconv.ParseUint(string(text[min(1, len(text)):]), 16, 32)
	return err == nil
}

// scalar returns the value that opens found not to be a list. It holds until
// the next call of any method.
func (l *lexer) scalar() (text []byte, quoted bool) {
	switch c, ok := l.Peek(); {
	case !ok:
		l.Failf("the file ends before the value of %s; it may be truncated", message.Quote(l.keyText))
	case c == ']':
		l.Failf("the key %s has no value; a text with spaces needs quotes", message.Quote(l.keyText))
	case c == '"':
		return l.quoted(), true
	}
	return l.Until(&wordEnds), false
}

// atLineEnd reports whether the line ends here.
func (l *lexer) atLineEnd() bool { return l.HasPrefix("\n") || l.HasPrefix("\r") }

// restOfLine is scalar for a bare value that may hold spaces.
func (l *lexer) restOfLine() (text []byte, quoted bool) {
	if c, _ := l.Peek(); c == '"' || c == ']' || c == 0 {
		return l.scalar()
	}
	return bytes.TrimSpace(l.Until(&lineEnds)), false
}

func (l *lexer) quoted() []byte {
	l.Advance(1)
	l.raw = l.raw[:0]
	for {
		l.raw = append(l.raw, l.Until(&stringEnds)...)
		if build.TooLong(len(l.raw)) {
			l.Fail(build.ErrToken)
		}
		if !l.HasPrefix(`"`) {
			l.Failf("the text that starts with %s has no closing quote; the file may be truncated", message.Quote(l.raw))
			return nil
		}
		l.Advance(1)
		if !bytes.HasSuffix(l.raw, []byte{'\\'}) || !l.closesLater() {
			break
		}
		l.raw[len(l.raw)-1] = '"'
	}
	if bytes.IndexByte(l.raw, '&') < 0 {
		return l.raw
	}
	l.decoded = appendUnescaped(l.decoded[:0], l.raw)
	return l.decoded
}

// closesLater reports whether the line has an unpaired quote to come. GML has
// no backslash escapes, but some programs write \" all the same.
func (l *lexer) closesLater() bool {
	const window = 256
	line := l.Ahead(window)
	if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	return (bytes.Count(line, []byte(`"`))-bytes.Count(line, []byte(`\"`)))%2 == 1
}

// skip passes over the rest of the open list.
func (l *lexer) skip() {
	for _, ok := l.key(); ok; _, ok = l.key() {
		if l.opens() {
			l.skip()
		} else {
			l.scalar()
		}
	}
}

// appendUnescaped decodes character references. Unlike HTML, it wants the
// semicolon, and takes a number as it stands.
func appendUnescaped(buf, text []byte) []byte {
	const longestName = 32
	for {
		before, after, found := bytes.Cut(text, []byte{'&'})
		buf, text = append(buf, before...), after
		if !found {
			return buf
		}
		name, _, closed := bytes.Cut(text[:min(len(text), longestName)], []byte{';'})
		if r, ok := reference(string(name)); closed && ok {
			buf, text = utf8.AppendRune(buf, r), text[len(name)+1:]
		} else {
			buf = append(buf, '&')
		}
	}
}

func reference(name string) (rune, bool) {
	if len(name) < 2 || name[0] != '#' {
		text := html.UnescapeString("&" + name + ";")
		r, size := utf8.DecodeRuneInString(text)
		return r, size == len(text)
	}
	digits, base := name[1:], 10
	if digits[0] == 'x' || digits[0] == 'X' {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	return rune(code), err == nil && utf8.ValidRune(rune(code))
}
