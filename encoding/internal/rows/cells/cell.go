package cells

import (
	"bytes"
	"iter"
	"regexp"
	"strings"
	"unicode"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
)

// IsWord is [IsWord] for the cell's text.
func (c Cell) IsWord() bool { return IsWord(c.Text) }

// IsWord reports whether text is neither a number nor a sign for a missing one.
func IsWord[T string | []byte](text T) bool {
	const longestNumber = 32
	if column.IsNumber(text) {
		return false
	}
	if len(text) > longestNumber {
		return true
	}
	if len(text) <= len("-inf") {
		switch strings.ToLower(string(text)) {
		case "nan", "inf", "-inf", "na":
			return false
		}
	}
	return len(text) == 0 || text[0] > '9' || !column.IsNumber(strings.Replace(string(text), ",", ".", 1))
}

// MeansMissing reports whether text is what some program writes for no value.
func MeansMissing[T string | []byte](text T) bool {
	if len(text) > len("#N/A") {
		return false
	}
	switch string(text) {
	case "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", `\N`, "-", "?":
		return true
	}
	return false
}

// groupedNumber matches a number such as 1.234,5 or 1 234,5.
var groupedNumber = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([. \x{a0}\x{202f}]\d{3})+,\d+$`)

// WithDecimalPoint rewrites a number that has a decimal comma.
func WithDecimalPoint(text string) (string, bool) {
	whole, fraction, ok := strings.Cut(text, ",")
	if !ok || fraction == "" || fraction[0] > '9' {
		return text, false
	}
	if number := whole + "." + fraction; column.IsNumber(number) {
		return number, true
	}
	if !groupedNumber.MatchString(text) {
		return text, false
	}
	isMark := func(c rune) bool { return c == '.' || unicode.IsSpace(c) }
	return strings.Join(strings.FieldsFunc(whole, isMark), "") + "." + fraction, true
}

// OpensFormula reports whether text, after any apostrophes, starts as a
// formula does. Guarding those with apostrophes too makes the guard reversible.
func OpensFormula[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] != '\'' {
			return strings.IndexByte("=+-@\t\r", text[i]) >= 0
		}
	}
	return false
}

// Unguard takes off the apostrophe that keeps a spreadsheet from running a cell.
func Unguard(text []byte) []byte {
	if len(text) > 1 && text[0] == '\'' && OpensFormula(text) {
		return text[1:]
	}
	return text
}

// Items yields the names in a list such as "b c" or "['b', 'c']". An empty
// separator stands for blanks.
func Items(list []byte, separator string) iter.Seq[[]byte] {
	list = bytes.TrimRight(bytes.TrimSpace(list), ",;")
	if n := len(list); n >= 2 && (list[0] == '[' && list[n-1] == ']' || list[0] == '{' && list[n-1] == '}') {
		list = list[1 : n-1]
	}
	items := bytes.FieldsSeq(list)
	if separator != "" {
		items = bytes.SplitSeq(list, []byte(separator))
	}
	return func(yield func([]byte) bool) {
		for item := range items {
			if name := unquote(trim(item)); len(name) > 0 && !yield(name) {
				return
			}
		}
	}
}

func unquote(text []byte) []byte {
	if n := len(text); n >= 2 && text[0] == text[n-1] && (text[0] == '"' || text[0] == '\'') {
		return text[1 : n-1]
	}
	return text
}

// ShowsDecimalComma reports whether a comma in c cannot be a mark of thousands.
func ShowsDecimalComma(c *encoding.Column) bool {
	for _, v := range c.Values.All() {
		if i := strings.LastIndexByte(v.Text, ','); i >= 0 && len(v.Text)-i != len(",000") && !strings.Contains(v.Text[i:], ".") {
			return true
		}
	}
	return false
}

// UseDecimalPoints rewrites a column of numbers with decimal commas. A column
// with other text in it, such as "1,2,3", stays as it is.
func UseDecimalPoints(c *encoding.Column) {
	if c.Type != encoding.String {
		return
	}
	points, found := new(column.Store), false
	for row, v := range c.Values.All() {
		text, changed := WithDecimalPoint(v.Text)
		// Beside a decimal comma, the point of 1.234 marks thousands.
		if !changed && strings.Contains(text, ".") {
			if grouped, ok := WithDecimalPoint(text + ",0"); ok {
				text = strings.TrimSuffix(grouped, ".0")
			}
		}
		if !column.IsNumber(text) {
			return
		}
		found = found || changed
		points.SetValue(row, encoding.Value{Text: text})
	}
	if found {
		points.Close()
		c.Values, c.Type = points, column.Infer(points)
	}
}
