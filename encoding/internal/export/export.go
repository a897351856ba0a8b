// Package export holds what the writers have in common: the sections of a file,
// the spelling of values and of attributes' names, the nodes' positions, and the
// keys of parallel edges.
package export

import (
	"context"
	"io"
	"math"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// A Section is a part of a file: some text, and then a piece for each row.
type Section struct {
	Head []byte
	Rows int

	// Append appends the text of a row. It is called on several cores at once, each
	// of which has its own cells as scratch space.
	Append func(buf []byte, row int, cells *[]column.Cell) []byte
}

// Write writes the sections in order.
func Write(ctx context.Context, w io.Writer, sections ...Section) error {
	for _, s := range sections {
		err := pipeline.WriteRows(ctx, w, s.Head, s.Rows, func(buf []byte, first, end int) []byte {
			var cells []column.Cell
			for row := first; row < end; row++ {
				buf = s.Append(buf, row, &cells)
			}
			return buf
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// TypeNames are the names of the types in GraphML and GEXF, and in the declarations
// that go with GML.
var TypeNames = [...]string{encoding.String: "string", encoding.Bool: "boolean", encoding.Int: "long", encoding.Float: "double"}

// ValidUTF8 replaces the bytes that are not UTF-8.
func ValidUTF8(text string) string { return strings.ToValidUTF8(text, "\ufffd") }

// NotFinite returns NaN, Infinity or -Infinity, as Java and Python spell them, for
// a float that is one of those, and otherwise "".
func NotFinite(text string, typ encoding.Type) string {
	// Every spelling of them ends in a letter.
	if typ != encoding.Float || text == "" || text[len(text)-1] <= '9' {
		return ""
	}
	switch f, _ := strconv.ParseFloat(text, 64); {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, 1):
		return "Infinity"
	case math.IsInf(f, -1):
		return "-Infinity"
	}
	return ""
}

// AppendNumber appends a decimal number in the form that every reader takes:
// no plus sign, no leading zeros and, in a Float, digits on both sides of a
// point. It keeps the exact value. It returns false if text is no such number.
func AppendNumber(buf []byte, text string, typ encoding.Type) ([]byte, bool) {
	if _, isPlain := names.Integer(text); isPlain && typ == encoding.Int {
		return append(buf, text...), true
	}
	if typ != encoding.Int && typ != encoding.Float || !column.IsNumber(text) {
		return buf, false
	}
	if text[0] == '-' {
		buf = append(buf, '-')
	}
	text, exponent := strings.TrimLeft(strings.TrimLeft(text, "+-"), "0"), ""
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		text, exponent = text[:i], text[i:]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	if whole == "" {
		whole = "0"
	}
	buf = append(buf, whole...)
	if fraction != "" {
		buf = append(append(buf, '.'), fraction...)
	} else if typ == encoding.Float || exponent != "" {
		buf = append(buf, ".0"...)
	}
	return append(buf, exponent...), true
}
