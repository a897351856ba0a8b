package quantity

import (
	"math"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/column"
)

// Floats returns a function that gives a row's number, rounded, if it has a finite
// one. It returns nil for an attribute that is not numeric.
func Floats(c *encoding.Column, rows int) func(row int) (float64, bool) {
	if c.Type == encoding.Bool || c.Type == encoding.String && !looksNumeric(c) {
		return nil
	}
	c = WithPlainNumbers(c, rows)
	return func(row int) (float64, bool) {
		if n, ok := parsed(c, row); ok {
			return n.Float64(), true
		}
		text, _ := c.Text(row)
		value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
	}
}

// looksNumeric reports whether a column of text has numbers, such as +10 or 1,200.5,
// and beside them only marks of a missing value. A code such as 007 is no number.
func looksNumeric(c *encoding.Column) (found bool) {
	for _, v := range c.Values.All() {
		text := strings.TrimSpace(v.Text)
		if text == "" || cells.MeansMissing(text) {
			continue
		}
		isCode := len(text) > 1 && text[0] == '0' && text[1] != '.' && text[1] != ','
		if isCode || !column.IsNumber(text) && !isInNotation(text) {
			return false
		}
		found = true
	}
	return found
}
