package nodelink

import (
	"bytes"
	"encoding/json"
	"unicode/utf8"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/cursor"
	"gdense.example/internal/text/message"
)

// A lexer reads JSON, and what people and programs add to it: Python's NaN and
// Infinity, comments, and a comma after the last item.
type lexer struct {
	*cursor.Cursor
	text, keyText []byte
}

var (
	stringStops = [256]bool{'"': true, '\\': true, '\n': true}
	wordEnds    = [256]bool{
		' ': true, '\t': true, '\n': true, '\r': true, ',': true, ':': true, '"': true, '/': true,
		'[': true, ']': true, '{': true, '}': true,
	}
	asterisk = [256]bool{'*': true}
)

// peek returns the next byte that is neither blank nor in a comment, or else 0.
func (l *lexer) peek() byte {
	for {
		switch c, _ := l.Peek(); {
		case c != '/':
			return c
		case l.HasPrefix("//"):
			l.SkipLine()
		case l.HasPrefix("/*"):
			l.Advance(len("/*"))
			for l.Until(&asterisk); l.HasPrefix("*") && !l.HasPrefix("*/"); l.Until(&asterisk) {
				l.Advance(1)
			}
			l.Advance(len("*/"))
		default:
			return c
		}
	}
}

// unexpected fails with what stands in the place of something else.
func (l *lexer) unexpected(wanted string) {
	if l.peek() == 0 {
		l.Failf("the file ends where JSON needs %s; it may be truncated", wanted)
		return
	}
	found, _ := utf8.DecodeRune(l.Ahead(utf8.UTFMax))
	l.Failf("%s stands where JSON needs %s", message.Quote(string(found)), wanted)
}

// items yields once for each item of the array or object that comes next. The
// caller reads the item.
func (l *lexer) items(yield func() bool) {
	closer := byte(']')
	if l.peek() == '{' {
		closer = '}'
	}
	l.Enter()
	for l.peek() != closer {
		if l.Err() != nil || !yield() {
			return
		}
		if c := l.peek(); c == ',' {
			l.Advance(1)
		} else if c != closer {
			l.unexpected("a comma or " + string(closer))
		}
	}
	l.Leave()
}

// members yields each key of the object that comes next, which holds until the
// next key is read. The caller reads the value.
func (l *lexer) members(yield func(key []byte) bool) {
	for range l.items {
		if l.peek() != '"' {
			l.unexpected("a key in double quotes")
			return
		}
		l.keyText = append(l.keyText[:0], l.unquoted()...)
		if l.peek() != ':' {
			l.unexpected("a colon")
			return
		}
		l.Advance(1)
		if !yield(l.keyText) {
			return
		}
	}
}

// objectMembers is members for a value that has to be an object.
func (l *lexer) objectMembers(yield func(key []byte) bool) {
	if l.peek() != '{' {
		l.unexpected("an object")
		return
	}
	l.members(yield)
}

// quoted reads a string, and returns it as written.
func (l *lexer) quoted() (text []byte, escaped bool) {
	l.Advance(1)
	l.text = append(l.text[:0], '"')
	for {
		l.text = append(l.text, l.Until(&stringStops)...)
		switch next := l.Ahead(2); {
		case build.TooLong(len(l.text)):
			l.Fail(build.ErrToken)
		case len(next) > 0 && next[0] == '"':
			l.Advance(1)
			l.text = append(l.text, '"')
			return l.text, escaped
		case len(next) == 2 && next[0] == '\\':
			l.text, escaped = append(l.text, next...), true
			l.Advance(2)
			continue
		}
		l.Failf("the text that starts with %s has no closing quote; the file may be truncated", message.Quote(l.text[1:]))
		return []byte(`""`), false
	}
}

// unquoted reads a string.
func (l *lexer) unquoted() []byte {
	text, escaped := l.quoted()
	if !escaped {
		return text[1 : len(text)-1]
	}
	var decoded string
	if err := json.Unmarshal(text, &decoded); err != nil {
		l.Failf("the text that ends here is not valid JSON: %w", err)
	}
	return []byte(decoded)
}

// word reads a value that is neither a string, an array nor an object. It
// returns nil for null.
func (l *lexer) word() ([]byte, encoding.Type) {
	l.peek()
	text := l.Until(&wordEnds)
	switch string(text) {
	case "":
		l.unexpected("a value")
		return nil, encoding.String
	case "null":
		return nil, encoding.String
	case "true", "false":
		return text, encoding.Bool
	}
	typ := build.NumberType(text)
	if typ == encoding.String && !json.Valid(text) {
		l.Failf("%s is no value of JSON; text needs double quotes", message.Quote(text))
	}
	return text, typ
}

// appendCompact appends the value that comes next as JSON without blanks.
func (l *lexer) appendCompact(buf []byte) []byte {
	switch c := l.peek(); {
	case build.TooLong(len(buf)):
		l.Fail(build.ErrToken)
		return buf
	case c == '"':
		text, _ := l.quoted()
		return append(buf, text...)
	case c == '[':
		buf = append(buf, c)
		for range l.items {
			buf = append(l.appendCompact(buf), ',')
		}
		return append(bytes.TrimSuffix(buf, []byte{','}), ']')
	case c == '{':
		buf = append(buf, c)
		for key := range l.members {
			buf = append(l.appendCompact(append(appendString(buf, string(key)), ':')), ',')
		}
		return append(bytes.TrimSuffix(buf, []byte{','}), '}')
	}
	if text, _ := l.word(); json.Valid(text) {
		return append(buf, text...)
	}
	return append(buf, "null"...)
}

// skip passes over the value that comes next.
func (l *lexer) skip() {
	switch l.peek() {
	case '"':
		l.quoted()
	case '[':
		for range l.items {
			l.skip()
		}
	case '{':
		for range l.members {
			l.skip()
		}
	default:
		l.word()
	}
}
