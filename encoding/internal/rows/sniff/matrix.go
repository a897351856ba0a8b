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

// The smaller a frame is, the more a table of edges can look like it by chance.
const (
	smallMatrix = 4 // Three rows of "source target weight" are square.
	largeMatrix = 8 // Hardly a table of edges has this many columns, and as many rows.
)

func (f *frame) size() int           { return max(f.width, len(f.entries)) }
func (f *frame) hasWordLabels() bool { return all(f.labels, cells.IsWord) }
func (f *frame) hasBothNames() bool  { return f.labels != nil && f.columns != nil }

// hasSameNames reports whether the rows have the names of the columns. Among words,
// fewer than half may be spelled differently.
func (f *frame) hasSameNames() bool {
	columns, strangers := tally(f.columns), 0
	for i, label := range f.labels {
		if columns[label] == 0 && !namesSame(label, row{cells: f.columns}.cell(i), i) {
			strangers++
		}
	}
	return f.hasBothNames() && (strangers == 0 || f.hasWordLabels() && 2*strangers < len(f.labels))
}

// namesSame reports whether the name of a column is what R makes of the name of
// the row at the same position, counted from 0.
func namesSame(rowName, columnName string, position int) bool {
	if columnName == "V"+strconv.Itoa(position+1) {
		return true
	}
	plain := fold(strings.ReplaceAll(rowName, "(", ""))
	return plain != "" && slices.Contains([]string{plain, "x" + plain}, fold(columnName))
}

// mayBeOneMode reports whether the rows may be the same nodes as the columns.
func (f *frame) mayBeOneMode() bool { return f.square && (!f.hasBothNames() || f.hasSameNames()) }

func (f *frame) isNamed() bool {
	switch {
	case len(f.entries) < 2, !f.hasSameNames():
		return false
	case f.hasWordLabels():
		return true
	}
	// Numbers are the same in a first row and column by chance, so the entries have to fit too.
	isTypical := f.hollow || f.binary || f.symmetric && f.width > 2
	return f.square && (isTypical || f.cornered && f.width >= smallMatrix)
}

// isFullSquare reports whether the frame is square, of some size, and no triangle.
func (f *frame) isFullSquare() bool { return f.mayBeOneMode() && f.width >= smallMatrix }

func (f *frame) isTypicalSquare() bool {
	// Four zeros may lie on the diagonal by chance, unless zeros are common.
	isHollow := f.hollow && (f.size() > smallMatrix || f.empty > 0.3)
	return f.isFullSquare() && (f.binary || f.symmetric || isHollow)
}

func (f *frame) isLikelySquare() bool {
	isSparse := f.empty > 0.4 // more zeros than the attributes of edges have
	return f.isFullSquare() && (f.hollow || f.opensInexact || isSparse || f.size() >= largeMatrix)
}

func (f *frame) isThreeByThree() bool {
	isNumbered := !f.hasWordLabels() // as the sources of a path are
	if !f.mayBeOneMode() || f.width != 3 || isNumbered {
		return false
	}
	return f.hollow && f.binary || f.symmetric && (f.hollow || f.opensInexact)
}

func (f *frame) isTriangle() bool {
	// An adjacency list may be a triangle too, but has few zeros and ones.
	return f.width == 0 && f.size() >= smallMatrix && (f.binary || f.hollow && f.empty > 0)
}

// isCrossTable reports whether words name the rows and the columns round an empty corner.
func (f *frame) isCrossTable() bool { return f.cornered && f.hasWordLabels() && f.hasTwoModes(2) }

func (f *frame) hasTwoModes(fewest int) bool {
	return !f.mayBeOneMode() && min(f.width, len(f.entries)) >= fewest
}

func (f *frame) isBinaryCrossTable() bool { return f.isCrossTable() && f.binary }

func (f *frame) isLikelyTwoMode() bool {
	if f.isCrossTable() && f.empty > 0.1 { // more zeros than measurements have
		return true
	}
	// Without names, two columns are edges. A row of edges opens with "0 0" once at most.
	fewest := 3
	if f.hasBothNames() && f.hasWordLabels() {
		fewest = 2
	}
	return f.hasTwoModes(fewest) && (f.binary || f.empty > 0.25 && f.opensEmpty > 0.12)
}

// findMatrix reports whether the cells are the weights of edges, and if so sets the layout.
func (d *decider) findMatrix() bool {
	if d.dialect.Colon || d.width < 3 && d.regular > 0.5 {
		return false
	}
	frames := d.frames()
	if at, ends := d.findNamed(d.sample); at >= 0 {
		// The usual names of the ends overrule all but the same names, unless they go on with id3.
		header := d.rows[at].cells
		if !slices.Contains(header, strings.TrimSuffix(header[ends[1]], "2")+"3") {
			frames = without(frames, func(f *frame) bool { return !f.isNamed() })
		}
	}
	f := firstMatch(matrixRules, frames)
	if f == nil {
		if f = firstMatch(likelyMatrixRules, frames); f == nil {
			return false
		}
		what := "an adjacency matrix"
		if !f.mayBeOneMode() {
			what = "a matrix with one kind of node in its rows and another in its columns"
		}
		d.doubtf("the file is read as %s%s", what, d.advise(withFormat(AdjacencyMatrix, confirms), withEnds(firstTwo, "reads each row as an edge")))
	}
	d.setMatrix(f)
	return true
}

// requireMatrix settles the layout of a file that is said to be a matrix.
func (d *decider) requireMatrix() {
	f := firstMatch(slices.Concat(matrixRules, likelyMatrixRules, declaredMatrixRules), d.frames())
	if f == nil {
		d.refusef("the file is no matrix, which has numbers in all cells but a first row and column of distinct names")
		return
	}
	d.setMatrix(f)
}

func (d *decider) setMatrix(f *frame) {
	d.Kind, d.Reading.Format = Matrix, AdjacencyMatrix
	d.Start, d.Fields, d.RowNames, d.Ignored = f.line, f.width, f.labels != nil, f.ignored
	d.Reading.Inferred = f.line > d.rows[0].line || d.RowNames
	for _, name := range f.columns {
		d.Columns = append(d.Columns, Column{Name: string(d.Value([]byte(name)))})
	}
	applyFirst(matrixDoubts, filling{d, f})
}

// A filling is a matrix in which some number may stand for no edge.
type filling struct {
	*decider
	*frame
}

func (f filling) doubtFiller() bool {
	entries := slices.Concat(f.entries...)
	counts := tally(entries)
	// Where zeros lie off the diagonal, they are what stands for no edge.
	hasZeros := count(entries, func(weight string) bool { return weight == "" }) > len(f.entries)
	if len(counts) < 2 || hasZeros {
		return false
	}
	for weight, n := range counts {
		isOutlier := strings.HasPrefix(weight, "-") || isDigits(weight) && len(weight) >= len("99")
		if 2*n > len(entries) && isOutlier && !slices.Contains(f.opts.Missing, weight) {
			return f.doubtf("most cells are %s, and are read as edges; if that stands for no edge, use %s", weight, f.option("Missing", weight))
		}
	}
	return false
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

// A Match says how the named rows of a matrix relate to its named columns.
type Match uint8

// The matches.
const (
	TwoModes       Match = iota // they are different nodes
	ByName                      // a name is one node, wherever it stands
	RowsInOrder                 // the columns are the rows, under other names
	ColumnsInOrder              // the rows are the columns, under other names
)

// A matching is the evidence for a [Match].
type matching struct {
	*Layout
	rows, columns []string
	shared        int // the names that both have
	alike         int // the places at which both have the same name, as R spells it
	match         Match
}

// MatchRows decides what the rows of a whole matrix are, and may add to the Doubts.
func (l *Layout) MatchRows(rows, columns []string) Match {
	m := &matching{Layout: l, rows: rows, columns: columns}
	m.shared = len(rows) + len(columns) - len(tally(rows, columns))
	for i, name := range first(rows, len(columns)) {
		if namesSame(name, columns[i], i) {
			m.alike++
		}
	}
	applyFirst(matchRules, m)
	return m.match
}

func (m *matching) matchIf(holds bool, match Match) bool {
	if holds {
		m.match = match
	}
	return holds
}

func (m *matching) covers(n int) bool    { return n == max(len(m.rows), len(m.columns)) }
func (m *matching) haveSameNames() bool  { return m.matchIf(m.covers(m.shared), ByName) }
func (m *matching) haveAlikeNames() bool { return m.matchIf(m.covers(m.alike), RowsInOrder) }

func (m *matching) areInOrder() bool {
	isLikely := 2*m.alike > len(m.rows) || isSeries(m.rows)
	return m.matchIf(len(m.rows) == len(m.columns) && isLikely, ColumnsInOrder) &&
		m.doubtf("the rows are read as the same nodes as the columns, in their order, though the names differ; %s keeps them apart", m.option("Bipartite", ""))
}

func (m *matching) shareMostNames() bool {
	// Numbers meet by chance.
	return m.matchIf(2*m.shared > min(len(m.rows), len(m.columns)) && cells.IsWord(m.rows[0]), ByName) &&
		m.doubtf("%d names are those of a row and of a column, and are read as one node each; %s keeps them apart", m.shared, m.option("Bipartite", ""))
}
