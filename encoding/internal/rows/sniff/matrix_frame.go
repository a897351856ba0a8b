package sniff

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/column"
)

// Entry returns the weight in a cell of a matrix, which is "" where there is no
// edge. It returns false for a cell that no matrix has.
func Entry(cell string) (weight string, ok bool) {
	cell, _ = cells.WithDecimalPoint(cell)
	if column.IsNumber(cell) {
		if digits, _, _ := strings.Cut(strings.ToLower(cell), "e"); strings.Trim(digits, "+-0.") == "" {
			return "", true
		}
		return cell, true
	}
	switch strings.ToLower(cell) {
	case "true", "x":
		return "1", true
	case "false", "inf", ".":
		return "", true
	}
	return "", isMissing(cell)
}

// A frame is one way to divide rows into the names and the entries of a matrix.
type frame struct {
	line     int      // of the first row of entries
	columns  []string // nil without a header
	labels   []string // nil without names of rows
	cornered bool     // the header has an empty cell above those, or none
	ignored  []int    // the columns that are neither names nor entries
	entries  [][]string
	width    int  // 0 for a triangle without a header
	square   bool // it has as many rows as columns, or may yet

	// What sets the entries of a matrix apart from the cells of a table.
	binary, symmetric bool
	hollow            bool    // the diagonal has no edges
	empty             float64 // the share of the cells that have no edge
	opensEmpty        float64 // the share of the rows whose first two cells have none
	opensInexact      bool    // a first or second cell is a fraction, and so no name
}

// frames returns the ways to read the rows as a matrix. One with names may have
// columns beside it: words after the entries, and a second name before them.
func (d *decider) frames() []*frame {
	frames := d.framesOf(d.rows)
	if len(frames) > 0 || d.width <= smallMatrix {
		return frames
	}
	var notes []int
	for column := min(d.width, mostColumns) - 1; column > 2 && profileOf(cellsAt(d.rows[1:], column)).isWords(); column-- {
		notes = append(notes, column)
	}
	for _, name := range [][]int{nil, {0}, {1}} {
		ignored, rows := slices.Concat(notes, name), slices.Clone(d.rows)
		for i, r := range rows {
			rows[i].cells, rows[i].fields = WithoutColumns(slices.Clone(r.cells), ignored), r.fields-len(ignored)
		}
		for _, f := range d.framesOf(rows) {
			if f.ignored = ignored; f.isNamed() || f.isBinaryCrossTable() {
				frames = append(frames, f)
			}
		}
	}
	return frames
}

// WithoutColumns deletes cells from a row, given their positions in falling
// order. It never leaves a row empty.
func WithoutColumns[T any](row []T, columns []int) []T {
	for _, column := range columns {
		if column < len(row) && len(row) > 1 {
			row = slices.Delete(row, column, column+1)
		}
	}
	return row
}

// framesOf tries the rows with and without a header, names of rows and what lies above.
func (d *decider) framesOf(rows []row) (frames []*frame) {
	const mostAbove = 3 // a title, a subtitle and the size
	widest := slices.MaxFunc(rows, func(a, b row) int { return a.fields - b.fields }).fields
	for top, r := range first(rows, mostAbove+1) {
		for _, header := range []*row{nil, &r} {
			isDenied := header != nil && d.deniesHeader()
			isLacking := header == nil && top == 0 && d.wantsHeader()
			if isDenied || isLacking {
				continue
			}
			for _, hasLabels := range []bool{false, true} {
				if f := d.frameOf(rows[top:], header, hasLabels); f != nil {
					frames = append(frames, f)
				}
			}
		}
		isSize := r.isIntegers() && r.width() < min(3, widest)
		isTitle := r.isWords() && r.width() < max(2, widest-1)
		if !isSize && !isTitle {
			break
		}
	}
	return frames
}

// frameOf returns nil if the rows, the first of which may be the header, do not fit.
func (d *decider) frameOf(body []row, header *row, hasLabels bool) *frame {
	if header != nil {
		body = body[1:]
	}
	if len(body) == 0 {
		return nil
	}
	f, from := &frame{line: body[0].line}, 0
	if hasLabels {
		f.labels, from = cellsAt(body, 0), 1
		// Without a header, numbers name the rows only if they count them.
		areNames := header != nil || f.hasWordLabels() || isSeries(f.labels)
		if !areNames || !areDistinct(f.labels) {
			return nil
		}
	}
	// Rows are all as long, or else each is a cell longer, as in a lower triangle.
	isEven, isTriangle := true, body[0].fields <= from+1
	for i, r := range body {
		isEven = isEven && r.fields == body[0].fields
		isTriangle = isTriangle && r.fields == body[0].fields+i
	}
	if !isEven && !isTriangle && !d.hint.Declared {
		return nil
	}
	strays, fields := f.takeEntries(body, from), body[len(body)-1].fields
	switch {
	case strays > 1, f.width == 0:
		return nil
	case header != nil:
		if !f.takeHeader(*header, fields) {
			return nil
		}
	case isTriangle:
		f.width = 0
	case fields-from == len(body): // Empty cells count, but for one after a closing separator.
		f.width = len(body)
	}
	f.square = f.width == 0 || f.width == len(body) || f.width > len(body) && !d.whole
	f.measure()
	// One stray word does not hide a matrix with names. Its reader reports it.
	if strays > 0 && !f.isNamed() {
		return nil
	}
	return f
}

// takeEntries returns how many cells are no entries, and stops at the second.
func (f *frame) takeEntries(body []row, from int) (strays int) {
	for _, r := range body {
		entries := slices.Clone(r.from(from))
		for i, cell := range entries {
			var ok bool
			if entries[i], ok = Entry(cell); !ok {
				strays++
			}
		}
		if strays > 1 {
			break
		}
		f.entries, f.width = append(f.entries, entries), max(f.width, len(entries))
	}
	return strays
}

// takeHeader names the columns, and reports whether the row can do so. fields is
// the number of cells in the last row.
func (f *frame) takeHeader(header row, fields int) bool {
	corner := header.cells[0]
	f.columns = header.cells
	if f.labels != nil {
		isShort := header.fields == fields-1
		f.cornered = corner == "" || isShort
		if corner == "" || !isShort {
			f.columns = f.columns[1:]
		}
	}
	// A triangle may lack its diagonal, and so a cell.
	if len(f.columns) < f.width || len(f.columns) > fields || !areDistinct(f.columns) {
		return false
	}
	f.width = len(f.columns)
	switch {
	case all(f.columns, cells.IsWord):
		return true
	case f.labels == nil:
		return profileOf(f.columns).isCounter()
	case f.cornered, cells.IsWord(corner):
		return true
	}
	// The first row of any symmetric matrix is like its first column, so numbers need more.
	f.measure()
	return f.width > 2 && (isSeries(f.columns) || f.hasSameNames() && f.binary)
}

func (f *frame) measure() {
	at := func(i, j int) string { return row{cells: f.entries[i]}.cell(j) }
	f.binary, f.symmetric, f.hollow = true, true, true
	filled, openEmpty := 0, 0
	for i, entries := range f.entries {
		for j, weight := range entries {
			if weight == "" {
				continue
			}
			value, _ := strconv.ParseFloat(weight, 64)
			filled++
			f.binary = f.binary && value == 1
			f.hollow = f.hollow && i != j
			if j < len(f.entries) && at(j, i) != weight {
				f.symmetric = false
			}
			if j < 2 && value != math.Trunc(value) {
				f.opensInexact = true
			}
		}
		if at(i, 0)+at(i, 1) == "" {
			openEmpty++
		}
	}
	rows := len(f.entries)
	f.empty, f.opensEmpty = 1-share(filled, rows*max(f.width, len(f.entries[rows-1]))), share(openEmpty, rows)
}
