// Package dotid spells text as an ID of the DOT language, and knows the names that
// Graphviz treats specially: labels, clusters and the attributes of an edge's ends.
package dotid

import (
	"strings"
	"unicode/utf8"
)

// piece is the length from which a string is cut into parts joined by +.
// Graphviz 2.43 refuses a token of about 16,000 bytes.
const piece = 8000

// Content is what an ID stands for. It has the fields of a document's values,
// which are assignable to it.
type Content = struct {
	Text string
	HTML bool
}

// A Speller writes IDs. The zero value gives any version of Graphviz the exact
// text, which must be [Clean].
type Speller struct {
	// KeepNewlines leaves in quotes a newline that stands between two escapes.
	// Some versions of Graphviz drop it there, and text that came from a DOT
	// file should mean to each version what it meant before.
	KeepNewlines bool
}

// Append appends a value as an ID.
func (s Speller) Append(b []byte, v Content) []byte {
	switch {
	case v.HTML && Balanced(v.Text):
		return append(append(append(b, '<'), v.Text...), '>')
	case isBare(v.Text):
		return append(b, v.Text...)
	}
	return s.appendQuoted(b, v.Text)
}

// Value returns a value as an ID.
func Value(v Content) string { return string(Speller{}.Append(nil, v)) }

// Text returns plain text as an ID.
func Text(text string) string { return Value(Content{Text: text}) }

// appendQuoted appends text in quotes. Quotes cannot hold an unpaired backslash
// before a quote, a line end or their own end, so it is joined on in angle
// brackets, as in "C:" + <\>. The result of + is plain text.
func (s Speller) appendQuoted(b []byte, text string) []byte {
	b = append(b, '"')
	start := len(b)
	afterEscape := true
	for i := 0; i < len(text); i++ {
		c, next := text[i], byte('"')
		if i+1 < len(text) {
			next = text[i+1]
		}
		if len(b)-start >= piece && utf8.RuneStart(c) && b[len(b)-1] != '\\' {
			b = append(b, `" + "`...)
			start, afterEscape = len(b), true
		}
		switch {
		case c == '"':
			b = append(b, `\"`...)
		case c == '\\' && next == '\\':
			b = append(b, `\\`...)
			i++
		case c == '\\' && (next == '"' || next == '\n' || next == '\r'),
			c == '\n' && afterEscape && (next == '"' || next == '\\') && !s.KeepNewlines:
			b = append(append(b, `" + <`...), c, '>')
			if i+1 == len(text) {
				return b
			}
			b = append(b, ` + "`...)
		default:
			b = append(b, c)
			afterEscape = false
			continue
		}
		afterEscape = true
	}
	return append(b, '"')
}

// isBare reports whether text is an ASCII identifier or a numeral.
func isBare(text string) bool {
	if text == "" || len(text) > piece {
		return false
	}
	if !isLetter(text[0]) {
		return isNumeral(text)
	}
	for _, c := range []byte(text) {
		if !isLetter(c) && !isDigit(c) {
			return false
		}
	}
	return Keyword(text) == ""
}

func isNumeral(text string) bool {
	digits, points := 0, 0
	for _, c := range []byte(strings.TrimPrefix(text, "-")) {
		switch {
		case isDigit(c):
			digits++
		case c == '.':
			points++
		default:
			return false
		}
	}
	return digits > 0 && points <= 1
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 || c == '_' }
func isDigit(c byte) bool  { return c-'0' < 10 }

// Keyword returns the keyword that a word spells in any letter case, or "".
func Keyword[T string | []byte](word T) string {
	var lower [len("subgraph")]byte
	if len(word) < len("node") || len(word) > len(lower) {
		return ""
	}
	for i := range len(word) {
		lower[i] = word[i] | 0x20
	}
	for _, keyword := range [...]string{"node", "edge", "graph", "digraph", "subgraph", "strict"} {
		if string(lower[:len(word)]) == keyword {
			return keyword
		}
	}
	return ""
}

// Balanced reports whether text can stand in angle brackets.
func Balanced[T string | []byte](text T) bool {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '<':
			depth++
		case '>':
			if depth--; depth < 0 {
				return false
			}
		}
	}
	return depth == 0
}

// Clean returns text with U+FFFD in place of what DOT cannot hold: NUL, and
// bytes that are not UTF-8.
func Clean(text string) string {
	for _, c := range []byte(text) {
		if c == 0 || c >= utf8.RuneSelf {
			return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "\uFFFD")
		}
	}
	return text
}

// StringLen returns the length of the quoted or HTML string that text starts
// with, including any that are joined to it by +, or 0 if there is none.
func StringLen(text string) int {
	length := partLen(text)
	for length > 0 {
		rest, joined := strings.CutPrefix(strings.TrimLeft(text[length:], " "), "+")
		rest = strings.TrimLeft(rest, " ")
		n := partLen(rest)
		if !joined || n == 0 {
			break
		}
		length = len(text) - len(rest) + n
	}
	return length
}

func partLen(text string) int {
	switch {
	case strings.HasPrefix(text, `"`):
		for i := 1; i < len(text); i++ {
			switch text[i] {
			case '\\':
				i++
			case '"':
				return i + 1
			}
		}
	case strings.HasPrefix(text, "<"):
		depth := 0
		for i, c := range []byte(text) {
			switch c {
			case '<':
				depth++
			case '>':
				if depth--; depth == 0 {
					return i + 1
				}
			}
		}
	}
	return 0
}

// An EscapingOrigin is the origin of a document whose labels may be as DOT
// spells them.
type EscapingOrigin interface {
	// HasLabelEscapes reports whether backslashes in labels are Graphviz's
	// escapes, such as \N. Otherwise labels are plain text.
	HasLabelEscapes() bool
}

// HasLabelEscapes reports whether the labels of a document with the given
// origin, which may be nil, use Graphviz's escapes.
func HasLabelEscapes(origin interface{ Extras() []string }) bool {
	escaping, ok := origin.(EscapingOrigin)
	return ok && escaping.HasLabelEscapes()
}

// IsLabel reports whether Graphviz shows an attribute, expanding its escapes.
func IsLabel(name string) bool {
	return name == "label" || name == "xlabel" || name == "headlabel" || name == "taillabel"
}

// Escape returns the value of an attribute with the backslashes of a label
// doubled, so that Graphviz shows it as plain text.
func Escape(name string, v Content) Content {
	if !v.HTML && IsLabel(name) {
		v.Text = strings.ReplaceAll(v.Text, `\`, `\\`)
	}
	return v
}

// IsCluster reports whether its name makes a subgraph a cluster.
func IsCluster(name string) bool {
	const prefix = "cluster"
	return len(name) >= len(prefix) && strings.EqualFold(name[:len(prefix)], prefix)
}
