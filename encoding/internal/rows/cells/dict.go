package cells

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/internal/text/message"
)

// isDict reports whether text opens as a Python dictionary of attributes does.
func isDict(text []byte) bool {
	if len(text) == 0 || text[0] != '{' {
		return false
	}
	text = bytes.TrimLeft(text[1:], " ")
	return len(text) == 0 || strings.IndexByte(`}'"`, text[0]) >= 0
}

// ReadDict passes each entry of a Python dictionary to set. Strings lose their
// quotes, True and False their capital, and None is no value. Anything else,
// such as a list, stays as it is written.
func ReadDict(dict []byte, set func(key, value []byte)) error {
	rest := bytes.TrimSpace(dict[1:])
	for len(rest) > 0 && rest[0] != '}' {
		var key, value []byte
		if key, rest = cutLiteral(rest); len(key) == 0 || len(rest) == 0 || rest[0] != ':' {
			rest = nil
			break
		}
		if value, rest = cutLiteral(rest[1:]); len(value) == 0 {
			rest = nil
			break
		}
		if string(value) != "None" {
			set(literalText(key), literalText(value))
		}
		rest = bytes.TrimSpace(bytes.TrimPrefix(rest, []byte{','}))
	}
	if len(rest) != 1 {
		return fmt.Errorf("the attributes %s are cut short or not a dictionary such as {'weight': 2}", message.Quote(dict))
	}
	return nil
}

// cutLiteral splits text before the first colon, comma or closing brace that
// lies outside quotes and brackets.
func cutLiteral(text []byte) (literal, rest []byte) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\'' || c == '"':
			length := lines.ClosingQuote(text[i:])
			if length < 0 {
				return nil, nil
			}
			i += length
		case depth == 0 && (c == ':' || c == ',' || c == '}'):
			return bytes.TrimSpace(text[:i]), text[i:]
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		}
	}
	return nil, nil
}

func literalText(literal []byte) []byte {
	// NumPy 2 prints its scalars as np.float64(2.5).
	if bytes.HasPrefix(literal, []byte("np.")) && literal[len(literal)-1] == ')' {
		if _, inner, _ := bytes.Cut(literal[:len(literal)-1], []byte{'('}); len(inner) > 0 {
			literal = inner
		}
	}
	switch string(literal) {
	case "True", "np.True_":
		return []byte("true")
	case "False", "np.False_":
		return []byte("false")
	}
	quote := literal[0]
	if quote != '\'' && quote != '"' || lines.ClosingQuote(literal) != len(literal)-1 {
		return literal
	}
	literal = literal[1 : len(literal)-1]
	if bytes.IndexByte(literal, '\\') < 0 {
		return literal
	}
	var text []byte
	for rest := string(literal); rest != ""; {
		c, _, tail, err := strconv.UnquoteChar(rest, quote)
		if err != nil { // Python keeps the backslash of an unknown escape.
			c, tail = rune(rest[0]), rest[1:]
		}
		text, rest = utf8.AppendRune(text, c), tail
	}
	return text
}
