package sniff

import (
	"bytes"
	"slices"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
)

// The separators of tables, likeliest first. The rare ones occur within names
// too, so they count only where no other splits the lines.
var (
	separators     = []string{"\t", ";", ",", "|"}
	rareSeparators = []string{"::", "<->", "->", "--", "，", ":", "-"}
	connectors     = []string{"<->", "<=>", "->", "=>", "--", "→", " - "}
)

// chooseDialect returns the head in the dialect that suits it best.
func (d *decider) chooseDialect() sample {
	dialect := d.dialectOfHead()
	s := sampleOf(d.head, dialect, dialectRows)
	if s.width > 2 && !s.whole {
		s = sampleOf(d.head, dialect, SampleRows)
	}
	return s
}

func (d *decider) dialectOfHead() cells.Dialect {
	if separator, ok := d.takeSeparatorLine(); ok {
		return cells.Dialect{Separator: separator}
	}
	if d.plain {
		return cells.Dialect{}
	}
	list := d.trial("")
	if len(list.rows) > 0 && list.rows[0].dict {
		return list.dialect
	}
	if dialect, ok := d.colonDialect(); ok {
		return dialect
	}
	var best sample
	bestLine := 0 // of its header
	for _, separator := range separators {
		if !bytes.Contains(d.head.Text, []byte(separator)) {
			continue
		}
		s := d.trial(separator)
		line := d.namedLine(s)
		if line > 0 && (bestLine == 0 || line < bestLine) || bestLine == 0 && s.fit() > best.fit() {
			best, bestLine = s, line
		}
	}
	if bestLine == 0 {
		if dialect, ok := d.markedDialect(list); ok {
			return dialect
		}
	}
	if best.dialect.Separator == "\t" && d.needsTable(best, list, bestLine > 0) ||
		best.dialect.Separator != "\t" && (bestLine > 0 || d.beatsList(best, list)) {
		return best.dialect
	}
	rare := d.rareDialect(list)
	if list.coverage == 0 && d.hint.Format == CSV && rare.IsList() {
		return cells.Dialect{Separator: ","}
	}
	return rare
}

// fit grows with how well a separator splits the rows.
func (s sample) fit() float64 { return s.coverage + s.regular }

// takeSeparatorLine passes over a first line such as "sep=;", which Excel reads
// and writes.
func (d *decider) takeSeparatorLine() (string, bool) {
	line, rest := lines.Cut(d.head.Text)
	line = bytes.Trim(line, `"`)
	if len(line) < 5 || !strings.EqualFold(string(line[:4]), "sep=") || !strings.Contains("\t;,| ", string(line[4:5])) {
		return "", false
	}
	d.head.Text = rest
	d.head.Skipped++
	return string(line[4:5]), true
}

// trial samples the head under a separator, with the tuples and dictionaries
// that NetworkX writes if it has them.
func (d *decider) trial(separator string) sample {
	dialect := cells.Dialect{Separator: separator}
	s := sampleOf(d.head, dialect, dialectRows)
	if len(s.rows) == 0 {
		return s
	}
	isCutTuple := func(cell string) bool { return strings.HasPrefix(cell, "(") && !strings.Contains(cell, ")") }
	opensDict := func(cell string) bool { return cell == "{}" || strings.HasPrefix(cell, "{'") }
	dialect.Tuples = slices.ContainsFunc(s.rows, func(r row) bool { return slices.ContainsFunc(r.cells, isCutTuple) })
	dialect.Dicts = separator != "" && slices.ContainsFunc(s.rows[0].cells[min(2, len(s.rows[0].cells)):], opensDict)
	if dialect == s.dialect {
		return s
	}
	richer := sampleOf(d.head, dialect, dialectRows)
	switch {
	case richer.fault != nil, s.regular == 1 && separator != "" && !slices.ContainsFunc(s.rows[0].cells, isCutTuple) && !dialect.Dicts:
		return s // The first row has as many cells as the others, without any tuple.
	case richer.coverage > 0.5 && (richer.regular >= s.regular || separator == ""):
		return richer
	case separator == "," && richer.coverage == 0 && d.hasTuplePairs():
		return richer
	}
	return s // Brackets round a whole line enclose an edge, and not a name.
}

// hasTuplePairs reports whether blanks lie between tuples, whose commas then
// separate nothing.
func (d *decider) hasTuplePairs() bool {
	return sampleOf(d.head, cells.Dialect{Tuples: true}, dialectRows).coverage > 0.5
}

// namedLine returns the line of a header that names the ends, or 0.
func (d *decider) namedLine(s sample) int {
	if at, _ := d.findNamed(s); at >= 0 {
		return s.rows[at].line
	}
	return 0
}

// needsTable reports whether lines with tabs have to be read as a table. A list
// may have tabs too, but passes over an empty end and knows no header's quotes.
func (d *decider) needsTable(tabs, list sample, named bool) bool {
	switch {
	case named:
		return true
	case tabs.coverage <= 0.5:
		return false
	case d.chosen():
		return tabs.regular >= list.regular
	case (d.hint.Format == TSV || d.hint.Format == CSV) && !list.opensWithNumbers():
		return true
	}
	// Tabs that only align the names give rows of several widths, or an empty column.
	first := tabs.rows[0]
	isAligned := slices.ContainsFunc(tabs.rows, func(r row) bool { return r.fields != first.fields })
	for column := range 2 {
		empty := count(tabs.rows, func(r row) bool { return r.cell(column) == "" })
		if !isAligned && empty > 0 && empty < len(tabs.rows) {
			return true
		}
	}
	return false
}

// beatsList reports whether a table without the usual names is likelier than a list.
func (d *decider) beatsList(s, list sample) bool {
	switch {
	case s.coverage == 0, d.declared(EdgeList), list.hasDecimalCommas():
		return false
	case list.dialect.Tuples && s.dialect == (cells.Dialect{Separator: ","}):
		return false
	case list.width == 2 && list.regular == 1 && s.width > 2 && list.sharesEnds() && !s.sharesEnds():
		return false // names such as gi|4507
	case d.hint.Format == CSV:
		return s.regular > 0.5 || s.fit() >= list.fit()
	case list.opensWithNumbers(), s.isSentence(d.head.Text):
		return false
	}
	return s.regular > 0.5 || s.coverage > list.coverage || s.coverage > 0.8 && list.regular < 1 && list.hasPunctuation()
}

func (s sample) opensWithNumbers() bool {
	return len(s.rows) > 0 && column.IsNumber(s.rows[0].cell(0)) && column.IsNumber(s.rows[0].cell(1))
}

func (s sample) sharesEnds() bool {
	sources := tally(cellsAt(s.rows, 0))
	return slices.ContainsFunc(s.rows, func(r row) bool { return sources[r.cell(1)] > 0 })
}

// hasPunctuation reports whether most rows of a list open with a separator.
func (s sample) hasPunctuation() bool {
	return 2*count(s.rows, func(r row) bool { return strings.ContainsAny(r.cell(0)+r.cell(1), ",;|") }) > len(s.rows)
}

// isSentence reports whether the commas of the first row look like punctuation.
func (s sample) isSentence(text []byte) bool {
	first := s.rows[0].cells
	return !slices.ContainsFunc(first, column.IsNumber) && bytes.Contains(text, []byte(s.dialect.Separator+" ")) &&
		slices.ContainsFunc(first, func(cell string) bool { return strings.Count(cell, " ") >= 2 })
}

// hasDecimalCommas reports whether the rows of a list are two names and a
// weight, as in "a b 0,5", with no comma but the weight's.
func (s sample) hasDecimalCommas() bool {
	return len(s.rows) > 0 && all(s.rows, func(r row) bool {
		return len(r.cells) == 3 && !strings.ContainsAny(r.cells[0]+r.cells[1], ",;|") && isNumber(r.cells[2])
	})
}

// rareDialect returns the dialect of a list, unless a rare separator does better.
func (d *decider) rareDialect(list sample) cells.Dialect {
	if len(list.rows) == 0 {
		return list.dialect
	}
	// MovieLens has titles with spaces after its numbers.
	id, _, hasColons := strings.Cut(list.rows[0].cell(0), "::")
	if list.coverage > 0 && (!hasColons || !isInteger(id)) {
		return list.dialect
	}
	for _, separator := range rareSeparators {
		s := sampleOf(d.head, cells.Dialect{Separator: separator}, dialectRows)
		isMark := len(separator) > 1
		if s.coverage < 1 || !isMark && (s.width != 2 || s.regular < 1 || !s.sharesEnds()) {
			continue
		}
		d.Reading.Inferred = true
		return s.dialect
	}
	return list.dialect
}

// firstLines returns the first lines that are neither empty nor comments.
func (d *decider) firstLines() (first [][]byte) {
	for text := d.head.Text; len(text) > 0 && len(first) < dialectRows; {
		var line []byte
		line, text = lines.Cut(text)
		line = lines.Trim(line)
		if len(line) > 0 && !lines.IsComment(line) {
			first = append(first, line)
		}
	}
	return first
}

// markedDialect recognises lines that all have brackets round their names, or an
// arrow between names that blanks would cut up.
func (d *decider) markedDialect(list sample) (cells.Dialect, bool) {
	first := d.firstLines()
	if len(first) == 0 {
		return cells.Dialect{}, false
	}
	dialect := cells.Dialect{Enclosed: true}
	if bytes.Contains(first[0][:len(first[0])-1], []byte(",")) {
		dialect.Separator = ","
	}
	isEnclosed := all(first, func(line []byte) bool {
		_, ok := cells.Enclosure(line)
		return ok
	})
	if isEnclosed && sampleOf(d.head, dialect, dialectRows).coverage > 0.5 {
		d.Reading.Inferred = true
		return dialect, true
	}
	for _, connector := range connectors {
		if !all(first, func(line []byte) bool {
			return bytes.Count(line, []byte(connector)) == 1 && !bytes.Contains(line, []byte("\t"))
		}) {
			continue
		}
		mark := strings.TrimSpace(connector)
		isApart := all(list.rows, func(r row) bool { return slices.Contains(r.cells, mark) })
		isCutUp := slices.ContainsFunc(list.rows, func(r row) bool { return r.cell(1) != mark || strings.HasSuffix(r.cell(2), ",") })
		s := sampleOf(d.head, cells.Dialect{Separator: connector}, dialectRows)
		hasSources := all(s.rows, func(r row) bool { return r.cell(0) != "" && !strings.Contains(r.cell(0), ",") })
		if isApart && isCutUp && hasSources && (list.regular < 1 || s.sharesEnds()) {
			d.Reading.Inferred = true
			return s.dialect, true
		}
	}
	return dialect, false
}

// colonDialect recognises lines that all open with a name and a colon.
func (d *decider) colonDialect() (cells.Dialect, bool) {
	if d.chosen() || d.hint.Declared && d.hint.Format != AdjacencyList {
		return cells.Dialect{}, false
	}
	dialect, isSpaced, isSimple := cells.Dialect{Colon: true}, true, true
	for _, line := range d.firstLines() {
		head, rest := cells.CutColon(line)
		if rest == nil || len(head) == 0 || bytes.ContainsAny(head, "\t,;") {
			return dialect, false
		}
		isSpaced = isSpaced && (len(rest) == 0 || lines.IsBlank(rest[0]))
		isSimple = isSimple && !bytes.ContainsAny(head, " ")
		if bytes.Contains(bytes.TrimRight(rest, ","), []byte(",")) {
			dialect.Separator = ","
		}
	}
	s := sampleOf(d.head, dialect, dialectRows)
	if isSpaced {
		return dialect, len(s.rows) > 0 && (isSimple || recurringShare(s.rows, 1) > 0)
	}
	// Without a blank the colon may be part of a time or of a name.
	return dialect, s.regular < 1 && areDistinct(cellsAt(s.rows, 0)) && all(s.rows, func(r row) bool { return all(r.cells, isInteger) })
}

// doubtNoBreakSpaces warns of a list whose spaces may not all be what they seem.
func (d *decider) doubtNoBreakSpaces() {
	if !d.dialect.IsList() || d.Kind == Edges {
		return // A row of edges that lacks a cell is an error anyway.
	}
	hasOne := func(cell string) bool { return strings.ContainsRune(cell, '\u00a0') }
	if at := slices.IndexFunc(d.rows, func(r row) bool { return !r.labelled && slices.ContainsFunc(r.cells, hasOne) }); at >= 0 {
		d.doubtf("line %d has a no-break space, which is read as part of a name; use plain spaces between names", d.rows[at].line)
	}
}
