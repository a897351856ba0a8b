package quantity

import (
	"errors"
	"regexp"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
)

// A notation is a way in which spreadsheets write numbers for people.
type notation struct {
	pattern *regexp.Regexp
	plain   *strings.Replacer
}

var (
	// decimalPoint has 1,200.5, and India's 12,00,000.
	decimalPoint = notation{
		regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d+)?([eE][-+]?\d+)?$`),
		strings.NewReplacer(",", ""),
	}

	// decimalComma has 12,5, 1.200,5 and 1 200,5.
	decimalComma = notation{
		regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([. \x{a0}\x{202f}]\d{3})+)(,\d+)?([eE][-+]?\d+)?$`),
		strings.NewReplacer(",", ".", ".", "", " ", "", "\u00a0", "", "\u202f", ""),
	}
)

var errComma = errors.New("has a comma, and the column does not show whether that marks thousands or decimals")

// WithPlainNumbers returns a column of text without its marks of thousands and
// with decimal points, if its values fit just one notation. It returns any other
// column as it is.
func WithPlainNumbers(c *encoding.Column, rows int) *encoding.Column {
	if c == nil || c.Type != encoding.String || !hasComma(c) {
		return c
	}
	needsPoint, needsComma := false, false
	for _, v := range c.Values.All() {
		text := strings.TrimSpace(v.Text)
		fitsPoint, fitsComma := decimalPoint.pattern.MatchString(text), decimalComma.pattern.MatchString(text)
		needsPoint = needsPoint || fitsPoint && !fitsComma
		needsComma = needsComma || fitsComma && !fitsPoint
	}
	if needsPoint == needsComma {
		return c
	}
	n := decimalPoint
	if needsComma {
		n = decimalComma
	}
	return &encoding.Column{Name: c.Name, Values: &column.Func{Rows: rows, Text: func(row int) (string, bool) {
		text, ok := c.Text(row)
		if text = strings.TrimSpace(text); n.pattern.MatchString(text) {
			text = n.plain.Replace(text)
		}
		return text, ok
	}}}
}

func hasComma(c *encoding.Column) bool {
	for _, v := range c.Values.All() {
		if strings.Contains(v.Text, ",") {
			return true
		}
	}
	return false
}

// isInNotation reports whether text is a number in either notation.
func isInNotation(text string) bool {
	return decimalPoint.pattern.MatchString(text) || decimalComma.pattern.MatchString(text)
}
