package sniff

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/column"
)

// Entry returns the weight in a cell of a matrix, which is "" where there is no
// edge. It returns false for a cell that no matrix has.
func Entry(cell string) (weight string, ok bool) {
	if cell == "0" || cell == "" {
		return "", true
	}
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
	return "", cells.MeansMissing(cell)
}

// A frame is one way to divide rows into the names and the entries of a matrix.
type frame struct {
	above    int      // the rows above the entries
	columns  []string // nil without a header
	labels   []string // nil without names of rows
	cornered bool     // the header has an empty cell above those, or none
	ignored  []int    // the columns that are neither names nor entries
	strays   int      // the cells among the entries that are none
	entries  [][]string
	width    int
}

// isMatrix reports whether the cells are the weights of edges.
func (d *decider) isMatrix() bool {
	if d.dialect.Colon || d.width < 3 && d.regular > 0.5 {
		return false
	}
	best, grade := d.bestFrame()
	if grade <= possible {
		return false
	}
	// The columns of a matrix may well be called id1, id2 and so on.
	if at, ends := d.findNamed(d.sample); at >= 0 && grade < named {
		header := d.rows[at].cells
		third := strings.TrimSuffix(header[ends[1]], "2") + "3"
		if !slices.Contains(header, third) || grade < evidentTwoMode && !best.traits().binary {
			return false
		}
	}
	switch grade {
	case likelyTwoMode:
		d.doubtf("the file is read as a matrix with one kind of node in its rows and another in its columns; "+
			"%s confirms that, and %s read each row as an edge", d.option("Format", AdjacencyMatrix), d.anyEndOptions())
	case likely:
		d.doubtf("the file is read as an adjacency matrix; %s confirms that, and %s reads each row as an edge",
			d.option("Format", AdjacencyMatrix), d.endOptions([2]int{0, 1}))
	}
	d.setMatrix(best)
	return true
}

// requireMatrix settles the layout of a file that is said to be a matrix.
func (d *decider) requireMatrix() error {
	best, grade := d.bestFrame()
	if grade == unfit {
		return errors.New("the file is no matrix, which has numbers in all cells but a first row and column of distinct names")
	}
	d.setMatrix(best)
	return nil
}

func (d *decider) setMatrix(f frame) {
	d.Kind, d.RowNames, d.Start, d.fields = Matrix, f.labels != nil, d.rows[f.above].line, f.width
	d.Reading.Format, d.Ignored = AdjacencyMatrix, f.ignored
	d.Reading.Inferred = f.above > 0 || d.RowNames
	d.doubtFiller(f)
	for _, name := range f.columns {
		d.Columns = append(d.Columns, Column{Name: string(d.Value([]byte(name)))})
	}
}

// doubtFiller warns of a matrix in which a number such as -1 or 999 seems to
// stand for no edge: it fills most cells, and hardly any is empty.
func (d *decider) doubtFiller(f frame) {
	const fewestCells = 12
	entries := slices.Concat(f.entries...)
	counts := tally(entries)
	if len(entries) < fewestCells || len(counts) < 2 || count(entries, func(weight string) bool { return weight == "" }) > len(f.entries) {
		return
	}
	for weight, n := range counts {
		isOutlier := strings.HasPrefix(weight, "-") || len(weight) >= len("99") && isDigits(weight)
		if 2*n > len(entries) && isOutlier && !slices.Contains(d.missing, weight) {
			d.doubtf("most cells are %s, and are read as edges; if that stands for no edge, use %s", weight, d.option("Missing", weight))
		}
	}
}

// bestFrame returns the likeliest frame. A matrix with names may have columns
// beside it: words after the entries, and a number as well as a name before them.
func (d *decider) bestFrame() (best frame, bestGrade grade) {
	best, bestGrade = d.bestPlainFrame()
	if bestGrade >= likely || d.width <= 4 || len(d.rows) < 3 {
		return best, bestGrade
	}
	var notes []int
	for column := d.width - 1; column > 2 && profileOf(cellsAt(d.rows[1:], column)).isWords(); column-- {
		notes = append(notes, column)
	}
	labels := tally(slices.Concat(cellsAt(d.rows[1:], 0), cellsAt(d.rows[1:], 1)))
	for _, ignored := range [][]int{notes, append(slices.Clip(notes), 0), append(slices.Clip(notes), 1)} {
		if len(ignored) == 0 || slices.ContainsFunc(ignored, func(column int) bool { return labels[d.rows[0].cell(column)] > 0 }) {
			continue
		}
		narrower := *d
		narrower.rows = slices.Clone(d.rows)
		for i, r := range d.rows {
			narrower.rows[i].cells = WithoutColumns(slices.Clone(r.cells), ignored)
			narrower.rows[i].fields -= len(ignored)
		}
		if f, grade := narrower.bestPlainFrame(); grade == named || grade == evidentTwoMode {
			f.ignored = ignored
			return f, grade
		}
	}
	return best, bestGrade
}

// WithoutColumns deletes cells from a row, given their positions in falling
// order. It never leaves a row empty.
func WithoutColumns[T any](cells []T, columns []int) []T {
	for _, column := range columns {
		if column < len(cells) && len(cells) > 1 {
			cells = slices.Delete(cells, column, column+1)
		}
	}
	return cells
}

func (d *decider) bestPlainFrame() (best frame, bestGrade grade) {
	const mostAbove = 3
	widest := 0
	for _, r := range d.rows {
		widest = max(widest, r.fields)
	}
	for top := 0; top <= min(mostAbove, len(d.rows)-1); top++ {
		for _, hasHeader := range []bool{false, true} {
			if hasHeader && d.opts.Header == encoding.WithoutHeader || !hasHeader && top == 0 && d.opts.Header == encoding.WithHeader {
				continue
			}
			for _, hasLabels := range []bool{false, true} {
				f, ok := d.frameOf(top, hasHeader, hasLabels)
				if !ok {
					continue
				}
				grade := d.gradeOf(f)
				if grade > bestGrade || grade == bestGrade && d.isSquare(f) && !d.isSquare(best) {
					best, bestGrade = f, grade
				}
			}
		}
		// Only a title or the size may lie above a matrix.
		r := d.rows[top]
		isSize := len(r.cells) <= 2 && all(r.cells, isInteger) && len(r.cells) < widest
		if !isSize && (len(r.cells) >= widest-1 && len(r.cells) > 1 || !all(r.cells, cells.IsWord)) {
			break
		}
	}
	return best, bestGrade
}

func (d *decider) frameOf(top int, hasHeader, hasLabels bool) (f frame, ok bool) {
	f.above = top
	if hasHeader {
		f.above++
	}
	body, first := d.rows[f.above:], 0
	if len(body) == 0 {
		return f, false
	}
	if hasLabels {
		f.labels, first = cellsAt(body, 0), 1
		// Without a header, numbers name the rows only if they count them.
		if !areDistinct(f.labels) || !hasHeader && !all(f.labels, cells.IsWord) && !IsSeries(f.labels) {
			return f, false
		}
	}
	for _, r := range body {
		if r.dict {
			return f, false
		}
		entries := make([]string, max(len(r.cells)-first, 0))
		for i := range entries {
			var isEntry bool
			entries[i], isEntry = Entry(r.cells[first+i])
			if !isEntry {
				f.strays++
			}
			// A stray word does not hide a matrix with names. Its reader reports it.
			if f.strays > 1 || f.strays > 0 && (!hasHeader || !hasLabels) {
				return f, false
			}
		}
		f.entries, f.width = append(f.entries, entries), max(f.width, len(entries))
	}
	// Rows are all as long, or else each is a cell longer, as in a lower triangle.
	isTriangle := true
	for i, r := range body {
		isTriangle = isTriangle && r.fields == body[0].fields+i && body[0].fields <= first+1
	}
	if !isTriangle && !all(body, func(r row) bool { return r.fields == body[0].fields }) && !d.hint.Declared {
		return f, false
	}
	if !hasHeader {
		// Empty cells count, but for one after a closing separator.
		if fields := body[len(body)-1].fields - first; fields == len(body) {
			f.width = fields
		}
		if isTriangle && len(body) > 1 {
			f.width = 0
		}
		return f, true
	}
	return f, f.takeHeader(d.rows[top], body[len(body)-1].fields, isTriangle)
}

// takeHeader names the columns, and reports whether the row can do so. fields is
// the number of cells in the last row.
func (f *frame) takeHeader(header row, fields int, isTriangle bool) bool {
	f.columns = header.cells
	if f.labels != nil {
		f.cornered = header.cells[0] == "" || header.fields == fields-1
		if header.cells[0] == "" || header.fields != fields-1 {
			f.columns = f.columns[1:]
		}
	}
	isNames := all(f.columns, cells.IsWord) || profileOf(slices.Clone(f.columns)).isCounter()
	switch {
	case f.labels == nil:
	case f.cornered || cells.IsWord(header.cells[0]):
		isNames = true
	default:
		// The first row of any symmetric matrix is like its first column.
		isNames = all(f.columns, cells.IsWord) || len(f.columns) > 2 && (IsSeries(f.columns) || f.isNamed() && f.traits().binary)
	}
	fits := f.width <= len(f.columns) && (isTriangle || header.fields >= fields-1 && header.fields <= fields+1 && len(f.columns) <= fields)
	f.width = len(f.columns)
	return areDistinct(f.columns) && isNames && fits && f.width > 0
}

// IsSeries reports whether cells count up from 0 or 1.
func IsSeries(cells []string) bool {
	if len(cells) < 2 {
		return false
	}
	first := slices.Index([]string{"0", "1"}, cells[0])
	for i, cell := range cells {
		if first < 0 || cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// isNamed reports whether the rows have the names of columns. Among words, a few
// may be spelled differently.
func (f frame) isNamed() bool {
	columns, strangers := tally(f.columns), 0
	for i, label := range f.labels {
		if columns[label] == 0 && (i >= len(f.columns) || !NamesSame(label, f.columns[i], i)) {
			strangers++
		}
	}
	return f.labels != nil && (strangers == 0 || 2*strangers < len(f.labels) && all(f.labels, cells.IsWord))
}

// NamesSame reports whether the name of a column is what R makes of the name of
// the row at the same position, counted from 0.
func NamesSame(rowName, columnName string, position int) bool {
	plain := fold(strings.ReplaceAll(rowName, "(", ""))
	return rowName == columnName || columnName == "V"+strconv.Itoa(position+1) || plain != "" && (fold(columnName) == plain || fold(columnName) == "x"+plain)
}

// isSquare reports whether a frame has as many rows as columns, or may yet.
func (d *decider) isSquare(f frame) bool {
	return f.width == 0 || len(f.entries) == f.width || !d.whole && len(f.entries) < f.width
}
