package cells

import (
	"strings"
	"unicode/utf8"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/store/column"
)

// Append appends a cell of a table. It quotes one that holds any of the separators, so
// that a spreadsheet which splits at another still finds no formula in it.
func Append[T string | []byte](buf []byte, text T) []byte {
	if OpensFormula(text) && !column.IsNumber(text) && export.NotFinite(string(text), encoding.Float) == "" {
		text = T("'" + string(text))
	}
	if needsQuotes(text) {
		return AppendQuoted(buf, string(text))
	}
	return append(buf, text...)
}

func needsQuotes[T string | []byte](text T) bool {
	if len(text) == 0 || text[0] == '#' || text[0] == '%' { // The last two open a comment.
		return true
	}
	for i := range len(text) {
		if c := text[i]; c < ' ' || c == '"' || c == ',' || c == ';' || c == '|' {
			return true
		}
	}
	isPlain := func(c byte) bool { return c != ' ' && c < utf8.RuneSelf }
	if isPlain(text[0]) && isPlain(text[len(text)-1]) {
		return false
	}
	isPadded := len(strings.TrimSpace(string(text))) < len(text)
	return isPadded || strings.HasPrefix(string(text), "\ufeff")
}

// AppendQuoted appends a cell in double quotes.
func AppendQuoted(buf []byte, text string) []byte {
	return append(append(append(buf, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}
