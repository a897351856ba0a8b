package gml

import (
	"math"
	"strconv"
	"strings"
	"sync/atomic"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/loss"
	"gdense.example/internal/schema"
)

// A form is how the values of a column are written. All have one form, since
// Cytoscape takes a column's type from its first value.
type form uint8

const (
	natural  form = iota
	asDigit       // a truth value, as 1 or 0
	asReal        // an integer, where GML's 32 bits are too few
	asString      // an integer that a real would round, or a label that is no text
)

// formOf returns the form of a column that is written under a key.
func formOf(c *encoding.Column, key string) form {
	switch {
	case c.Type != encoding.String && key == "label":
		return asString
	case c.Type == encoding.Bool:
		return asDigit
	case c.Type != encoding.Int || schema.Lookup(c.Name).Colors: // Those count forests.
		return natural
	}
	f := natural
	if c.Default != nil {
		f = integerForm(c.Default.Text)
	}
	for _, v := range c.Values.All() {
		f = max(f, integerForm(v.Text))
	}
	return f
}

func integerForm(text string) form {
	const digitsThatFit, exactInReal = 9, 1 << 53
	if len(text) <= digitsThatFit {
		return natural
	}
	switch n, _ := strconv.ParseInt(text, 10, 64); {
	case math.MinInt32 <= n && n <= math.MaxInt32:
		return natural
	case -exactInReal <= n && n <= exactInReal:
		return asReal
	}
	return asString
}

// A speller writes values, on several cores at once, and notes the kinds that
// some program will not read as they are meant.
type speller struct {
	escaped, quoted, notFinite atomic.Bool
}

func (s *speller) caution(lost *loss.List) {
	const advice = "; write GraphML to avoid that"
	lost.Caution(s.escaped.Load(), "in GML, Cytoscape garbles text that has quotes, backslashes or other characters than plain ASCII, "+
		"and igraph some of it"+advice)
	lost.Caution(s.quoted.Load(), "in GML, other programs see integers past 2^53 and labels that are numbers as text"+advice)
	lost.Caution(s.notFinite.Load(), "in GML, other programs see no value in place of NaN and infinities"+advice)
}

func (s *speller) appendValue(buf []byte, text string, typ encoding.Type, f form) []byte {
	switch f {
	case asDigit:
		return append(buf, digit(text == "true"))
	case asReal:
		typ = encoding.Float
	case asString:
		typ = encoding.String
		s.quoted.Store(true)
	case natural:
	}
	if number, ok := export.AppendNumber(buf, text, typ); ok {
		return number
	}
	return s.appendText(buf, text)
}

func (s *speller) appendText(buf []byte, text string) []byte {
	buf, plain := appendString(buf, text)
	if !plain && !s.escaped.Load() {
		s.escaped.Store(true)
	}
	return buf
}

func digit(truth bool) byte {
	if truth {
		return '1'
	}
	return '0'
}

// appendString appends text in quotes and in ASCII, as NetworkX demands. It reports
// whether Cytoscape reads the same text, which decodes no character references
// and takes a backslash for an escape.
func appendString(buf []byte, text string) (_ []byte, plain bool) {
	start := len(buf)
	buf = append(buf, '"')
	for i, r := range text {
		escapesQuote := r == '\\' && i == len(text)-1
		switch {
		case r == '"':
			buf = append(buf, "&quot;"...)
		case r == '&' && opensReference(text[i+1:]):
			buf = append(buf, "&amp;"...)
		case r < ' ' || r > '~' || escapesQuote || i == 0 && text == listStart:
			buf = append(strconv.AppendInt(append(buf, "&#"...), int64(r), 10), ';')
		default:
			buf = append(buf, byte(r))
		}
	}
	buf = append(buf, '"')
	return buf, len(buf)-start == len(text)+len(`""`) && !strings.Contains(text, `\`)
}

// opensReference reports whether what follows an ampersand would be read as a
// character reference.
func opensReference(rest string) bool {
	const inName = "#0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	return strings.HasPrefix(strings.TrimLeft(rest, inName), ";")
}
