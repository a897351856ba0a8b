package sniff

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
)

// mostTitles is how many rows may lie above a header with no empty line between.
const mostTitles = 10

// findNamed returns the row that names the columns of the ends, or -1.
func (d *decider) findNamed(s sample) (at int, ends [2]int) {
	if d.opts.Header == encoding.WithoutHeader || d.plain {
		return -1, ends
	}
	opensWithNames := len(s.rows) > 0 && count(s.rows[0].cells[:min(len(s.rows[0].cells), mostTitles)], isColumnName) >= 2
	for i, r := range s.rows {
		// A table of nodes may lie above that of the edges.
		if i > mostTitles && !r.afterBlank && !opensWithNames {
			continue
		}
		ends, ok := d.namedEnds(r.cells)
		if !ok {
			continue
		}
		if !s.dialect.IsList() {
			return i, ends
		}
		// Any sentence may hold "from" and "to", and the nodes of a flow network
		// may well be called source and target.
		below := s.rows[i+1:]
		fits := ends == [2]int{0, 1} || len(below) == 0 || slices.Contains([]int{0, 1}, len(below[0].cells)-len(r.cells))
		if fits && !r.dict && !recurs(s.rows, i, r.cells[ends[0]], r.cells[ends[1]]) {
			return i, ends
		}
	}
	return -1, ends
}

// namedEnds finds the columns that the options name, and otherwise the usual ones.
func (d *decider) namedEnds(header []string) (ends [2]int, ok bool) {
	if !d.chosen() && all(header, isNumber) {
		return ends, false
	}
	ends, usual := UsualEnds(header)
	byName := false
	for i, name := range []string{d.opts.Source, d.opts.Target} {
		if name == "" {
			if !usual {
				return ends, false
			}
			continue
		}
		var named bool
		ends[i], named = FindColumn(header, name)
		if ends[i] < 0 {
			return ends, false
		}
		byName = byName || named
	}
	return ends, usual || byName
}

// recurs reports whether a row other than the given one, or a repeat of it, has
// one of the names.
func recurs(rows []row, at int, names ...string) bool {
	wanted := tally(names)
	return slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return wanted[cell] > 0 }) && !slices.Equal(r.cells, rows[at].cells)
	})
}

// takeHeading removes the titles and the header from the rows.
func (d *decider) takeHeading() {
	if at, ends := d.findNamed(d.sample); at >= 0 {
		if at > 0 {
			d.doubtf("the text above line %d is read as a title or heading, not as edges", d.rows[at].line)
		}
		d.named, d.Ends = true, ends
		d.takeHeader(at)
		return
	}
	if d.plain || len(d.rows) == 0 {
		return
	}
	if d.opts.Header != encoding.WithoutHeader {
		d.takeTitles()
	}
	d.MayCount = d.opts.Header != encoding.WithoutHeader && d.dialect.IsList() && !d.chosen() && isCounts(d.rows[0].cells) &&
		!slices.ContainsFunc(d.rows[0].cells, func(cell string) bool { return slices.Contains(d.missing, cell) })
	switch {
	case d.opts.Header == encoding.WithHeader && !d.MayCount:
		d.takeHeader(0)
	case d.opts.Header == encoding.DetectHeader:
		d.weighFirstRow()
	}
	if d.header == nil {
		d.takeCommentHeader()
	}
}

func (d *decider) takeHeader(at int) {
	header := d.rows[at]
	d.header, d.firstLine = &header, header.line
	d.dropRows(at + 1)
}

func (d *decider) dropRows(n int) {
	if n > 0 {
		d.Start, d.rows = d.rows[n-1].next, d.rows[n:]
		d.measure()
	}
}

// isCounts reports whether cells could be "nodes edges", or a matrix's "nodes nodes edges".
func isCounts(cells []string) bool {
	return all(cells, isInteger) && (len(cells) == 2 || len(cells) == 3 && cells[0] == cells[1])
}

func (r row) opensWithIntegers() bool { return isInteger(r.cell(0)) && isInteger(r.cell(1)) }

// takeTitles removes the rows at the top that can be neither header nor edge.
func (d *decider) takeTitles() {
	titles := 0
	for d.regular > 0 && titles < mostTitles && d.isTitle(titles) {
		titles++
	}
	if d.dialect.IsList() {
		// Prose has short lines too.
		const fewestEdges = 3
		rest := d.rows[titles:]
		if len(rest) < fewestEdges || !all(rest, func(r row) bool { return len(r.cells) == d.width }) {
			titles = 0
		}
		titles = max(titles, d.titlesAboveIntegers(fewestEdges), d.sentencesAboveEdges(fewestEdges))
	}
	if titles > 0 {
		d.doubtf("the text above line %d is read as a title or heading, not as edges", d.rows[titles].line)
		d.dropRows(titles)
		d.firstLine = d.rows[0].line
	}
}

// sentencesAboveEdges counts the rows of words that are too long for the list
// below them, and have none of its names.
func (d *decider) sentencesAboveEdges(fewestEdges int) int {
	first := slices.IndexFunc(d.rows, func(r row) bool { return len(r.cells) <= d.width || !r.wordy })
	if first < 1 || first > mostTitles {
		return 0
	}
	below := sample{rows: d.rows[first:]}
	known := tally(slices.Concat(cellsAt(below.rows, 0), cellsAt(below.rows, 1)))
	hasName := func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return known[cell] > 0 })
	}
	if len(below.rows) < fewestEdges || !below.sharesEnds() || slices.ContainsFunc(d.rows[:first], hasName) ||
		!all(below.rows, func(r row) bool { return len(r.cells) == d.width }) {
		return 0
	}
	return first
}

// titlesAboveIntegers counts the rows of words above a list of nothing but
// integers, apart from a last one that may be a header.
func (d *decider) titlesAboveIntegers(fewestEdges int) int {
	first := slices.IndexFunc(d.rows, row.opensWithIntegers)
	if first < 1 || first > mostTitles || len(d.rows)-first < fewestEdges || !all(d.rows[first:], row.opensWithIntegers) {
		return 0
	}
	width := len(d.rows[first].cells)
	if !all(d.rows[:first], func(r row) bool { return len(r.cells) != width || all(r.cells, cells.IsWord) }) {
		return 0
	}
	if last := d.rows[first-1]; len(last.cells) >= max(width-1, 2) && len(last.cells) <= width && all(last.cells, cells.IsWord) {
		return first - 1
	}
	return first
}

// isTitle reports whether a row has nothing in common with the others, and is a
// lone cell, or a few words above what may be a header.
func (d *decider) isTitle(at int) bool {
	if at+1 >= len(d.rows) || recurs(d.rows, at, d.rows[at].cells[:min(len(d.rows[at].cells), mostTitles)]...) {
		return false
	}
	r, below := d.rows[at], d.rows[at+1]
	if len(r.cells) == 1 {
		return true
	}
	isSparse := r.cells[0] != "" && len(tally(r.cells)) < d.width && r.fields != d.width-1
	return isSparse && !d.dialect.IsList() && at+2 < len(d.rows) && len(below.cells) == d.width &&
		all(below.cells, cells.IsWord) && !recurs(d.rows, at+1, below.cells[0], below.cells[1])
}

// weighFirstRow decides whether a first row without the usual names is a header.
func (d *decider) weighFirstRow() {
	// A header comes again where files were joined.
	first := d.rows[0]
	rest := slices.DeleteFunc(slices.Clone(d.rows), func(r row) bool { return slices.Equal(r.cells, first.cells) })
	const mostCompared, ampleRows = 16, 8
	values := first.cells[:min(len(first.cells), mostCompared)]
	words := slices.DeleteFunc(slices.Clone(values), func(cell string) bool { return !cells.IsWord(cell) })
	isLikely, isSure := false, false
	switch {
	case first.dict || len(values) < 2:
	case values[0] == "" && len(values) > 2 && len(rest) > 0 && areDistinct(cellsAt(rest, 0)):
		isSure = true // pandas and R leave the column of row names without a name.
	case isNumbering(values):
		isLikely = d.isNumberedHeader(first, rest)
	case len(words) < len(values) && !isYears(values), recurs(d.rows, 0, words...), !strings.ContainsFunc(strings.Join(values[1:], ""), unicode.IsLetter):
	case d.standsOut(first, rest):
		isLikely, isSure = true, len(twinColumns(values)) > 0 || count(values, isColumnName) >= 2 || first.comment ||
			len(values) > 2 && len(rest) >= ampleRows
	case d.readsLikeHeader(values, rest):
		isLikely, isSure = true, len(twinColumns(values)) > 0 && slices.ContainsFunc(values, isColumnName)
	default:
		d.MayBeHeader = true
	}
	if isLikely && !isSure {
		d.doubtf("line %d is read as a header; %s confirms that, and %s reads it as an edge", first.line, d.withHeader(), d.withoutHeader())
	}
	if isLikely || isSure {
		d.Reading.Inferred = true
		d.takeHeader(0)
	}
}

// readsLikeHeader reports whether words are those that columns are named with.
func (d *decider) readsLikeHeader(cells []string, rest []row) bool {
	const fewestRows = 3
	isPair := len(twinColumns(cells)) > 0 && (len(rest) >= fewestRows || len(cells) > 2 && len(rest) > 0)
	return (isPair || count(cells, isColumnName) >= 2) && d.hasOwnStem(cells, rest)
}

// isYears reports whether a row has words first and then only years, as the
// header of a table of statistics has.
func isYears(values []string) bool {
	return cells.IsWord(values[0]) && cells.IsWord(values[1]) && count(values, isNumber) > 1 &&
		all(values, func(cell string) bool { return cells.IsWord(cell) || len(cell) == 4 && cell >= "1900" && cell < "2100" })
}

// isNumbering reports whether cells are 0, 1 and so on, as pandas calls columns
// without names.
func isNumbering(cells []string) bool {
	for i, cell := range cells {
		if cell != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

func (d *decider) isNumberedHeader(first row, rest []row) bool {
	for i := range first.cells {
		if len(rest) > 0 && !slices.ContainsFunc(rest, func(r row) bool { return isInteger(r.cell(i)) || r.cell(i) == "" }) {
			return i < 2 || !d.dialect.IsList() && len(rest) > 1
		}
	}
	if len(first.cells) > 2 && len(rest) > 0 && !d.dialect.IsList() && !d.chosen() {
		d.doubtf("line %d is read as an edge, though it may number the columns; if it does, use %s", first.line, d.withHeader())
	}
	return false
}

// standsOut reports whether a row of words differs in form from those below it.
func (d *decider) standsOut(first row, rest []row) bool {
	const fewestRows = 3
	if len(rest) == 0 {
		return false
	}
	// R gives the column of row names no cell in the header.
	isShort := all(rest, func(r row) bool { return r.fields == first.fields+1 })
	if isShort && len(rest) > 1 && profileOf(cellsAt(rest, 0)).isCounter() {
		return true
	}
	unlike := 0
	for i, cell := range first.cells[:min(len(first.cells), mostNamed)] {
		below := slices.DeleteFunc(cellsAt(rest, i), func(cell string) bool { return cell == "" || cells.MeansMissing(cell) })
		if len(below) == 0 || !cells.IsWord(cell) {
			continue
		}
		if all(below, func(cell string) bool { return isNumber(cell) || isDate(cell) }) && !isDate(cell) {
			// In a list, one word among the numbers of an end may be a node.
			if !d.dialect.IsList() || i >= 2 || len(first.cells) == 2 && isNumber(rest[0].cell(1-i)) && len(rest) >= fewestRows {
				return true
			}
			unlike++
			continue
		}
		form := formOf(below[0])
		if len(below) >= fewestRows && form != formOf(cell) && all(below, func(cell string) bool { return formOf(cell) == form }) {
			unlike++
		}
	}
	return unlike >= 2 && len(rest) >= fewestRows
}

// formOf returns the classes of a text's characters without repeats, such as
// "Aa9" for Gene12.
func formOf(text string) string {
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

// hasOwnStem reports whether names such as Gene1 and Gene2 are not just the
// first of a series of nodes, as they are above Gene3.
func (d *decider) hasOwnStem(values []string, rest []row) bool {
	stem := func(name string) string {
		if trimmed := strings.TrimRightFunc(name, unicode.IsDigit); trimmed != name {
			return trimmed
		}
		return name[:max(len(name)-1, 0)]
	}
	stems := make(map[string]bool)
	for _, cell := range values {
		stems[stem(cell)] = true
	}
	return !slices.ContainsFunc(rest, func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell string) bool { return cells.IsWord(cell) && cell != "" && stems[stem(cell)] })
	})
}

// takeCommentHeader takes a comment as the header if it has a name for each column.
func (d *decider) takeCommentHeader() {
	const mostRemarks = 3 // between it and the rows
	if d.opts.Header == encoding.WithoutHeader {
		return
	}
	for _, r := range slices.Backward(d.remarks[max(len(d.remarks)-mostRemarks, 0):]) {
		r.cells = slices.Clone(r.cells)
		r.cells[0] = strings.TrimLeft(r.cells[0], "#% ")
		// A label may open the names, as in "# columns: from to".
		if d.dialect.IsList() && strings.HasSuffix(r.cells[0], ":") {
			r.cells = r.cells[1:]
		}
		for i, cell := range r.cells {
			r.cells[i] = strings.TrimRight(cell, ",")
		}
		if len(r.cells) != d.width || !all(r.cells, cells.IsWord) {
			continue
		}
		ends, named := d.namedEnds(r.cells)
		known := count(r.cells, isColumnName)
		isPair := len(twinColumns(r.cells)) > 0
		// Three words may be a remark as well, so most of them have to be names.
		if named || isPair || 2*known > len(r.cells) || known > 0 && (r.labelled || !d.dialect.IsList()) {
			r.fields = len(r.cells)
			d.header, d.commented, d.named = &r, true, named
			if named {
				d.Ends = ends
			}
			return
		}
	}
}
