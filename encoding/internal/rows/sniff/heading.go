package sniff

import (
	"slices"
	"strings"
	"unicode"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
)

const (
	// mostTitles is how many rows may lie above a header. Reports have a few.
	mostTitles = 10

	// fewestRows is the least number of rows whose likeness is no accident.
	fewestRows = 3

	// ampleRows is the number of rows from which a likeness needs no warning.
	ampleRows = 8
)

func (in input) wantsHeader() bool   { return in.opts.Header == encoding.WithHeader }
func (in input) deniesHeader() bool  { return in.opts.Header == encoding.WithoutHeader }
func (in input) detectsHeader() bool { return in.opts.Header == encoding.DetectHeader }

// takeHeading removes the titles and the header from the rows of edges.
func (d *decider) takeHeading() {
	if d.plain || d.deniesHeader() || applyFirst(namedHeaderRules, d) {
		return
	}
	applyFirst(titleRules, d)
	d.MayCount = d.opensWithCounts()
	switch {
	case d.detectsHeader():
		top := newTopRow(d)
		d.mayBeHeader = !applyFirst(headerRules, top) && top.isOwnWords
	case !d.MayCount:
		d.takeHeader(0)
	}
	if d.header == nil {
		applyFirst(commentHeaderRules, d)
	}
}

func (d *decider) takeHeader(at int) {
	header := d.rows[at]
	d.header, d.firstLine = &header, header.line
	d.dropRows(at + 1)
}

func (d *decider) dropRows(n int) {
	d.Start, d.rows = d.rows[n-1].next, d.rows[n:]
	d.measure()
}

func (d *decider) hasNamedHeader() bool {
	at, ends := d.findNamed(d.sample)
	if at < 0 {
		return false
	}
	d.takeTitles(at)
	d.named, d.Ends = true, ends
	d.takeHeader(0)
	return true
}

// findNamed returns the row that names the columns of the ends, or -1.
func (d *decider) findNamed(s sample) (at int, ends [2]int) {
	if d.deniesHeader() || len(s.rows) == 0 {
		return -1, ends
	}
	opensWithTable := countColumnNames(s.rows[0].cells) >= 2
	for i, r := range s.rows {
		// Further down, only a second table starts, as the edges do below the nodes.
		if i > mostTitles && !r.afterBlank && !opensWithTable {
			continue
		}
		if ends, ok := d.namedEnds(r); ok && (!s.dialect.IsList() || s.headsList(i, ends)) {
			return i, ends
		}
	}
	return -1, ends
}

// headsList reports whether a line that has the names of the ends is a header. Any
// sentence may hold "from" and "to", and a flow network has a node called source.
func (s sample) headsList(at int, ends [2]int) bool {
	r := s.rows[at]
	if r.dict || recurs(s.rows, at, r.cells[ends[0]], r.cells[ends[1]]) {
		return false
	}
	fitsBelow := func(below row) bool { return below.width() == r.width() || below.width() == r.width()+1 }
	return ends == firstTwo || all(first(s.rows[at+1:], 1), fitsBelow)
}

// namedEnds finds the columns that the options name, and otherwise the usual ones.
func (d *decider) namedEnds(header row) (ends [2]int, ok bool) {
	if !d.hasChosenEnds() && header.isIntegers() {
		return ends, false // which spares a long list the search
	}
	ends, usual := UsualEnds(header.cells)
	ok = usual
	for i, name := range []string{d.opts.Source, d.opts.Target} {
		if name == "" {
			if !usual {
				return ends, false
			}
			continue
		}
		column, byName := FindColumn(header.cells, name)
		if column < 0 {
			return ends, false
		}
		ends[i], ok = column, ok || byName
	}
	return ends, ok
}

// takeTitles removes rows at the top, and reports whether there were any.
func (d *decider) takeTitles(n int) bool {
	if n == 0 {
		return false
	}
	d.dropRows(n)
	d.firstLine = d.rows[0].line
	return d.doubtf("the text above line %d is read as a title or heading, not as edges", d.firstLine)
}

// leading counts the rows at the top that meet a condition, if they are few and
// leave enough others to go by. It returns 0 otherwise.
func (d *decider) leading(holds func(row) bool) int {
	n := slices.IndexFunc(first(d.rows, mostTitles+1), func(r row) bool { return !holds(r) })
	if n < 0 || len(d.rows)-n < fewestRows {
		return 0
	}
	return n
}

func (d *decider) hasTitlesAboveIntegers() bool {
	isEdge := func(r row) bool { return isInteger(r.cell(0)) && isInteger(r.cell(1)) }
	n := d.leading(func(r row) bool { return !isEdge(r) })
	if !d.dialect.IsList() || n == 0 || !all(d.rows[n:], isEdge) {
		return false
	}
	width := d.rows[n].width()
	mayBeEdge := func(r row) bool { return r.width() == width && !r.isWords() }
	if slices.ContainsFunc(d.rows[:n], mayBeEdge) {
		return false
	}
	// The last may be a header, which lacks a cell if the rows have names.
	if above := d.rows[n-1]; above.isWords() && slices.Contains([]int{width, max(width-1, 2)}, above.width()) {
		n--
	}
	return d.takeTitles(n)
}

func (d *decider) hasTitlesAboveList() bool {
	n := d.leading(func(r row) bool { return r.isLone() || r.wordy && r.width() > d.width })
	below := sample{rows: d.rows[n:]}
	if !d.dialect.IsList() || !haveWidth(below.rows, d.width) {
		return false
	}
	titles := d.rows[:n]
	if hasAny(cellsFrom(titles, 0), tally(cellsAt(below.rows, 0), cellsAt(below.rows, 1))) {
		return false
	}
	// Prose has long lines above short ones too, but its words do not link up.
	return (all(titles, row.isLone) || below.sharesEnds()) && d.takeTitles(n)
}

func (d *decider) hasTitlesAboveTable() bool {
	if d.dialect.IsList() || d.width == 0 {
		return false
	}
	n := 0
	for n < min(mostTitles, len(d.rows)-1) && d.isTitle(n) {
		n++
	}
	return d.takeTitles(n)
}

// isTitle reports whether a row of a table has nothing in common with the others,
// and is a lone cell, or a few cells above what may be a header.
func (d *decider) isTitle(at int) bool {
	r, below := d.rows[at], d.rows[at+1]
	switch {
	case recurs(d.rows, at, r.cells...):
		return false
	case r.isLone():
		return true
	case r.cells[0] == "", r.fields == d.width-1: // It is a header above row names.
		return false
	}
	hasGaps := len(tally(r.cells)) < d.width
	return hasGaps && below.isWords() && !recurs(d.rows, at+1, below.cell(0), below.cell(1))
}

// opensWithCounts reports whether the first line could be "nodes edges", or a
// matrix's "nodes nodes edges".
func (d *decider) opensWithCounts() bool {
	top := d.rows[0]
	hasShape := top.width() == 2 || top.width() == 3 && top.cells[0] == top.cells[1]
	isOverruled := d.hasChosenEnds() || hasAny(top.cells, tally(d.opts.Missing))
	return d.dialect.IsList() && top.isIntegers() && hasShape && !isOverruled
}

// A topRow is the evidence on whether a first row without the usual names is a header.
type topRow struct {
	*decider
	top   row
	names []string // its first cells
	below []row    // without repeats of it, which come where files were joined

	// isOwnWords is true if the names are words that come nowhere else.
	isOwnWords bool
}

func newTopRow(d *decider) *topRow {
	const mostCompared = 16 // Further right, a header may have anything.
	t := &topRow{decider: d, top: d.rows[0], names: first(d.rows[0].cells, mostCompared)}
	t.below = without(d.rows, func(r row) bool { return slices.Equal(r.cells, t.top.cells) })
	if t.top.dict || !strings.ContainsFunc(strings.Join(t.top.from(1), ""), unicode.IsLetter) {
		return t
	}
	words := t.names
	// A table of statistics has a column for each year.
	if count(t.top.from(2), isYear) > 1 {
		words = without(words, isYear)
	}
	t.isOwnWords = all(words, cells.IsWord) && !recurs(d.rows, 0, words...)
	return t
}

func isYear(cell string) bool { return len(cell) == 4 && (cell[:2] == "19" || cell[:2] == "20") }

// take makes the row the header, with a warning unless that is sure.
func (t *topRow) take(isSure bool) bool {
	if !isSure {
		t.doubtf("line %d is read as a header%s", t.top.line, t.advise(withHeader(confirms), withoutHeader("reads it as an edge")))
	}
	t.Reading.Inferred = true
	t.takeHeader(0)
	return true
}

func (t *topRow) opensWithGap() bool {
	return t.names[0] == "" && len(t.names) > 2 && areDistinct(cellsAt(t.below, 0)) && t.take(true)
}

func (t *topRow) numbersColumns() bool {
	if t.top.isLone() || !countsFrom(0, t.names) || len(t.below) == 0 {
		return false
	}
	// In a list, "0 1 2" is too likely an edge with a whole weight.
	compared := len(t.names)
	if t.dialect.IsList() {
		compared = 2
	}
	for column := range compared {
		if p := profileOf(cellsAt(t.below, column)); p.filled > 0 && !slices.ContainsFunc(cellsAt(t.below, column), isInteger) {
			return t.take(false)
		}
	}
	if compared == 2 || t.hasChosenEnds() {
		return false
	}
	return t.doubtf("line %d is read as an edge, though it may number the columns%s", t.top.line, t.advise(withHeader("reads it as a header")))
}

// takeUnlikeRow takes a row of words that differs in form from those below it.
func (t *topRow) takeUnlikeRow() bool {
	isAmple := len(t.names) > 2 && len(t.below) >= ampleRows
	return t.take(isAmple || t.top.comment || len(twinColumns(t.names)) > 0 || countColumnNames(t.names) >= 2)
}

func (t *topRow) standsAboveRowNumbers() bool {
	isLonger := func(r row) bool { return r.fields == t.top.fields+1 }
	isNumbered := len(t.below) > 1 && profileOf(cellsAt(t.below, 0)).isCounter()
	return t.isOwnWords && all(t.below, isLonger) && isNumbered && t.takeUnlikeRow()
}

// values returns what a column has below the row, without gaps.
func (t *topRow) values(column int) []string { return without(cellsAt(t.below, column), isMissing) }

func (t *topRow) standsAboveNumbers() bool {
	if !t.isOwnWords {
		return false
	}
	isQuantity := func(cell string) bool { return isNumber(cell) || isDate(cell) }
	for column, name := range first(t.top.cells, mostColumns) {
		// In a list, one word among the numbers of an end may be a node.
		mayBeNode := t.dialect.IsList() && column < 2
		if mayBeNode || isQuantity(name) {
			continue
		}
		if values := t.values(column); len(values) > 0 && all(values, isQuantity) {
			return t.takeUnlikeRow()
		}
	}
	return false
}

func (t *topRow) differsInForm() bool {
	if !t.isOwnWords {
		return false
	}
	unlike := 0
	for column, name := range t.names {
		values := t.values(column)
		for i, value := range values {
			values[i] = formOf(value)
		}
		if forms := tally(values); len(values) >= fewestRows && len(forms) == 1 && forms[formOf(name)] == 0 {
			unlike++
		}
	}
	return unlike >= 2 && t.takeUnlikeRow() // One odd name is a node like any other.
}

// formOf returns the classes of a text's characters without repeats, such as
// "Aa9" for Gene12. All numbers have one form.
func formOf(text string) string {
	if isNumber(text) {
		return "9"
	}
	classes := []rune(strings.Map(func(c rune) rune {
		switch {
		case unicode.IsDigit(c):
			return '9'
		case unicode.IsUpper(c):
			return 'A'
		case unicode.IsLetter(c):
			return 'a'
		}
		return c
	}, text))
	return string(slices.Compact(classes))
}

func (t *topRow) readsLikeHeader() bool {
	if !t.isOwnWords || continuesSeries(t.names, t.below) {
		return false
	}
	hasTwins, known := len(twinColumns(t.names)) > 0, countColumnNames(t.names)
	// "a b" above a row or two is more likely the first edge.
	isPair := hasTwins && (len(t.below) >= fewestRows || len(t.names) > 2)
	return (isPair || known >= 2) && t.take(hasTwins && known > 0)
}

// continuesSeries reports whether names such as Gene1 and Gene2 are just the first
// of a series of nodes, as they are above Gene3.
func continuesSeries(names []string, below []row) bool {
	stems := func(words []string) []string {
		words = without(words, func(word string) bool { return word == "" || !cells.IsWord(word) })
		for i, word := range words {
			// The stem lacks the last character and any digits before it. A mark keeps it from being empty.
			words[i] = "^" + strings.TrimRightFunc(word[:len(word)-1], unicode.IsDigit)
		}
		return words
	}
	return hasAny(stems(cellsFrom(below, 0)), tally(stems(names)))
}

func (d *decider) hasCommentHeader() bool {
	const mostRemarks = 3 // SNAP and others put a line or two between the header and the rows.
	for _, r := range slices.Backward(last(d.remarks, mostRemarks)) {
		r.cells = namesInComment(r.cells, d.dialect)
		if r.width() != d.width || !r.isWords() {
			continue
		}
		ends, named := d.namedEnds(r)
		if !named && !d.readsLikeNames(r) {
			continue
		}
		r.fields = r.width()
		d.header, d.commented, d.named = &r, true, named
		if named {
			d.Ends = ends
		}
		return true
	}
	return false
}

// namesInComment takes the mark off a comment, and a label as in "# columns: u, v".
func namesInComment(texts []string, dialect cells.Dialect) []string {
	names := make([]string, len(texts))
	for i, text := range texts {
		names[i] = strings.TrimRight(text, ",")
	}
	names[0] = strings.TrimLeft(names[0], "#% ")
	if dialect.IsList() && strings.HasSuffix(names[0], ":") {
		return names[1:]
	}
	return names
}

func (d *decider) readsLikeNames(comment row) bool {
	known := countColumnNames(comment.cells)
	if len(twinColumns(comment.cells)) > 0 {
		return true
	}
	// Words between blanks may be a remark as well, so most of them have to be names.
	if d.dialect.IsList() && !comment.delimited {
		return 2*known > comment.width()
	}
	return known > 0
}
