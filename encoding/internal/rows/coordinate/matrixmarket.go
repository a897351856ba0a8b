package coordinate

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// MatrixMarketValues names the fields after the row and the column of an entry.
var MatrixMarketValues = []string{column.Weight, "imaginary"}

// ReadMatrixMarket reads a file as package mtx describes it. The pass may be nil.
func ReadMatrixMarket(ctx context.Context, r io.Reader, opts encoding.ReadOptions, pass *edgebuf.Pass) (*encoding.Document, error) {
	in, err := lines.NewReader(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	h, first, err := readHeader(in)
	if err != nil {
		return nil, err
	}
	layout := Layout{Size: h.size, Values: MatrixMarketValues}
	warning := ""
	if h.size == nil {
		warning = "the matrix has no size line, so its nodes are those that the entries name"
	} else if h.size.Rows != h.size.Columns {
		if h.mirrored() {
			return nil, &encoding.Error{Line: h.size.Line, Err: fmt.Errorf(
				"a symmetric matrix must be square, not %d by %d", h.size.Rows, h.size.Columns)}
		}
		layout.Sides = [2]string{"r", "c"}
		warning = "the matrix is not square, so its rows (r1, r2, …) and columns (c1, c2, …) are different nodes"
	}
	entries, err := NewReader(in, layout, opts, pass)
	if err != nil {
		return nil, err
	}
	if h.has("array") {
		err = readArray(in, h, entries)
	} else if err = in.Fault(entries.Line(first)); err == nil {
		err = entries.ReadAll()
	}
	if err != nil {
		return nil, err
	}
	if warning != "" {
		entries.opts.Warnf("%s", warning)
	}
	doc, err := entries.Document(h.has("general"))
	for _, s := range []Symmetry{SkewSymmetric, Hermitian} {
		if err == nil && opts.Keep == nil && h.has(string(s)) {
			doc.Origin = s
		}
	}
	return doc, err
}

// A Symmetry is one under which an entry's mirror image has another value. It
// is the Origin of a document.
type Symmetry string

// The symmetries.
const (
	SkewSymmetric Symmetry = "skew-symmetric"
	Hermitian     Symmetry = "hermitian"
)

// Extras names the half of the matrix that the records leave out.
func (s Symmetry) Extras() []string {
	return []string{"the signs of the mirrored entries of a " + string(s) + " matrix"}
}

type header struct {
	banner []string // its words, in lower case
	size   *Size
}

func (h header) has(word string) bool { return slices.Contains(h.banner, word) }

// mirrored reports whether only one triangle is stored.
func (h header) mirrored() bool {
	return h.has("symmetric") || h.has("skew-symmetric") || h.has("hermitian")
}

// readHeader returns the header and, if it had to read that, the first entry.
func readHeader(in *lines.Reader) (h header, first []byte, err error) {
	for len(first) == 0 {
		line, ok := in.Next()
		if !ok {
			if h.size == nil || h.has("array") || in.Err() != nil {
				return h, nil, in.Ended("the matrix has no size line and no entries; the file may be truncated")
			}
			return h, nil, nil
		}
		if line = lines.Trim(line); lines.IsComment(line) {
			h.readComment(bytes.TrimLeft(line, "%# "), in.Line)
		} else {
			first = line
		}
	}
	counts := lines.Counts(first)
	first = bytes.Clone(first) // which outlives a look ahead
	switch {
	case h.has("vector"):
		return h, nil, in.Faultf("the file holds a vector, not a matrix")
	case h.has("array"):
		if len(counts) != 2 {
			return h, nil, in.Faultf(`%s is not the size of an array, "rows columns"`, message.Quote(first))
		}
		counts = append(counts, 0)
	case len(counts) != 3 || h.admits(counts) && !isSizeOf(counts, in):
		return h, first, nil
	}
	h.size = &Size{Rows: counts[0], Columns: counts[1], Entries: counts[2], Line: in.Line}
	return h, nil, nil
}

// readComment takes the banner, or a size line that is commented out.
func (h *header) readComment(comment []byte, line int) {
	const name = "matrixmarket"
	if h.banner == nil && len(comment) >= len(name) && strings.EqualFold(string(comment[:len(name)]), name) {
		h.banner = strings.Fields(strings.ToLower(string(comment[:min(len(comment), 200)])))
	}
	if c := lines.Counts(comment); len(c) == 3 {
		if c[0] != c[1] && c[1] == c[2] { // KONECT's order, kept by converters
			c = []uint64{c[1], c[2], c[0]}
		}
		h.size = &Size{Rows: c[0], Columns: c[1], Entries: c[2], Line: line}
	}
}

// admits reports whether three integers are an entry under the size that a
// comment gave, rather than the true size line.
func (h header) admits(c []uint64) bool {
	s := h.size
	return s != nil && !h.has("pattern") && c[0] <= s.Rows && c[1] <= s.Columns &&
		(c[0] != s.Rows || c[1] != s.Columns || c[2] != s.Entries)
}

// isSizeOf reports whether three integers fit as the size of the entries that
// come next. A comment before them may be a date, and only look like a size.
func isSizeOf(c []uint64, in *lines.Reader) bool {
	const leastPeek = 8 << 10 // of a text that goes on
	text, entries := in.Peek(), uint64(0)
	isAll := len(text) < leastPeek
	for len(text) > 0 {
		var line []byte
		line, text = lines.Cut(text)
		if line = lines.Trim(line); len(line) == 0 || lines.IsComment(line) {
			continue
		}
		for _, most := range c[:2] {
			var field []byte
			field, line = lines.Field(line)
			if v, ok := names.Integer(field); !ok || v > most {
				return false
			}
		}
		entries++
	}
	return entries == c[2] || entries < c[2] && !isAll
}

// readArray reads a dense matrix, which lists its values column by column.
func readArray(in *lines.Reader, h header, entries *Reader) error {
	firstRow := func(col uint64) uint64 {
		switch {
		case h.has("skew-symmetric"):
			return col + 1
		case h.mirrored():
			return col
		}
		return 1
	}
	width := 1
	if h.has("complex") {
		width = 2
	}
	var fields [][]byte
	row, col := firstRow(1), uint64(1)
	for {
		complete := col > h.size.Columns || row > h.size.Rows
		line, ok := in.Next()
		if !ok && !complete {
			return in.Ended("the array has fewer values than its size; the file may be truncated")
		} else if !ok {
			return in.Err()
		}
		if line = lines.Trim(line); len(line) == 0 || lines.IsComment(line) {
			continue
		}
		fields = lines.Fields(fields[:0], line, width+1)
		switch {
		case complete:
			return in.Faultf("the array has more values than its size")
		case len(fields) != width || !column.IsNumber(fields[0]) || !column.IsNumber(fields[width-1]):
			return in.Faultf("%s is not one value of an array", message.Quote(line))
		case !isZero(fields[0]) || !isZero(fields[width-1]):
			if err := entries.Add(names.Pair{U: row, V: col}, fields); err != nil {
				return in.Fault(err)
			}
		}
		if row++; row > h.size.Rows {
			col++
			row = firstRow(col)
		}
	}
}

func isZero(number []byte) bool {
	rest := bytes.TrimLeft(number, "+-0.")
	return len(rest) == 0 || rest[0] == 'e' || rest[0] == 'E'
}
