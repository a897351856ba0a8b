package pajek

import (
	"bytes"
	"unicode"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
)

// A field is a word, a text in quotes, or times in square brackets.
type field struct {
	text   []byte
	quoted bool
}

func (f field) isNumber() bool { return !f.quoted && column.IsNumber(f.text) }

// isValue is isNumber for a weight or a coordinate, which may also be NaN or Inf.
func (f field) isValue() bool {
	return f.isNumber() || !f.quoted && build.NumberType(f.text) == encoding.Float
}

func (f field) isTime() bool { return !f.quoted && f.text[0] == '[' }

// split appends the fields of a trimmed line. Pajek has no escapes, so a quote
// closes a text only before a blank. It reports whether every quote is closed.
func split(fields []field, line []byte) (_ []field, closed bool) {
	for len(line) > 0 && len(fields) <= mostFields {
		var f field
		switch closing := closingQuote(line); {
		case closing > 0:
			f, line = field{line[1:closing], true}, line[closing+1:]
			if bytes.Contains(f.text, []byte(`\"`)) {
				f.text = bytes.ReplaceAll(f.text, []byte(`\"`), []byte(`"`))
			}
			f.text = bytes.ReplaceAll(f.text, []byte("&#34;"), []byte(`"`)) // as igraph writes it
		case line[0] == '"':
			return append(fields, field{line[1:], true}), false
		case line[0] == '[' && bytes.IndexByte(line[:min(len(line), longestTimes)], ']') > 0:
			end := bytes.IndexByte(line, ']') + 1
			f.text, line = line[:end], line[end:]
		default:
			f.text, line = lines.Field(line)
		}
		fields = append(fields, f)
		for len(line) > 0 && lines.IsBlank(line[0]) {
			line = line[1:]
		}
	}
	return fields, true
}

// mostFields bounds the memory for one line.
const mostFields = 1 << 21

// longestTimes bounds the search for a closing bracket.
const longestTimes = 1 << 10

// closingQuote returns the position of the quote that closes the one at the
// start of a line, or 0.
func closingQuote(line []byte) int {
	if line[0] != '"' {
		return 0
	}
	last := 0
	for i := 1; i < len(line); i++ {
		if line[i] != '"' {
			continue
		}
		if last = i; line[i-1] != '\\' && (i+1 == len(line) || lines.IsBlank(line[i+1])) {
			break
		}
	}
	return last
}

// unquote returns the rest of a heading as one text.
func unquote(text []byte) string {
	return string(bytes.TrimFunc(text, func(r rune) bool { return r == '"' || unicode.IsSpace(r) }))
}

// storeParameters stores what ends the line of a vertex or an edge: times in
// brackets, and keys with their values, such as "ic Red". A word that is left
// over at the start is a shape.
func storeParameters(attrs *build.Attributes, row int, fields []field) {
	for len(fields) > 0 {
		switch key := fields[0]; {
		case key.isTime():
			attrs.Named("time").Set(row, key.text, encoding.String)
		case len(fields) == 1 || isShape(key.text):
			attrs.Named("shape").Set(row, key.text, encoding.String)
		default:
			fields = fields[1:]
			if string(key.text) == "l" {
				key.text = []byte("label")
			}
			fields[0].store(attrs.Column(key.text), row)
		}
		fields = fields[1:]
	}
}

func (f field) store(c *build.Column, row int) {
	if f.quoted {
		c.Set(row, f.text, encoding.String)
	} else if c != nil {
		c.Set(row, f.text, build.NumberType(f.text))
	}
}

func isShape(word []byte) bool {
	switch string(word) {
	case "ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman":
		return true
	}
	return false
}
