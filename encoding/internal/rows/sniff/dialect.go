package sniff

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
)

// The marks between cells, likeliest first. The rare ones occur within names too,
// so they count only where nothing else splits the lines.
var (
	separators     = []string{"\t", ";", ",", "|"}
	rareSeparators = []string{"::", "<->", "->", "--", "，", ":", "-"}
	arrows         = []string{"<->", "<=>", "->", "=>", "--", "→", " - "}
)

// A splitting is the evidence for the rules that choose a dialect.
type splitting struct {
	*decider
	text   Head     // the head, without a line that names the separator
	lines  [][]byte // its first that are no comments
	list   sample   // split at blanks
	tables []sample // split at each separator
	table  sample   // the evenest of those

	choice cells.Dialect
}

// split returns the head in the dialect that suits it. That is a list's unless a
// rule chooses another.
func (d *decider) split() sample {
	s := &splitting{decider: d, text: d.head, lines: d.head.filledLines(dialectRows)}
	if !d.plain {
		s.list = s.try("")
		s.choice = s.list.dialect
		s.tryTables()
	}
	if len(s.list.rows)+len(s.table.rows) > 0 {
		applyFirst(dialectRules, s)
	}
	chosen := sampleOf(s.text, s.choice, dialectRows)
	if chosen.width > 2 {
		return sampleOf(s.text, s.choice, SampleRows)
	}
	return chosen
}

func (s *splitting) tryTables() {
	for _, separator := range separators {
		table := s.try(separator)
		s.tables = append(s.tables, table)
		// Without quotes, what parts the names in a cell cannot also part the cells.
		isTaken := separator == s.opts.Split && !bytes.Contains(s.text.Text, []byte(`"`))
		if table.evenness() > s.table.evenness() && !isTaken {
			s.table = table
		}
	}
}

// try splits the head at a separator, and keeps NetworkX's tuples and
// dictionaries whole if it has them.
func (s *splitting) try(separator string) sample {
	plain := sampleOf(s.text, cells.Dialect{Separator: separator}, dialectRows)
	if len(plain.rows) == 0 {
		return plain
	}
	hasTuple := func(r row) bool { return slices.ContainsFunc(r.cells, isCutTuple) }
	dialect, top := plain.dialect, plain.rows[0]
	dialect.Tuples = slices.ContainsFunc(plain.rows, hasTuple)
	dialect.Dicts = slices.ContainsFunc(top.from(2), opensDict)
	if dialect == plain.dialect {
		return plain
	}
	whole := sampleOf(s.text, dialect, dialectRows)
	switch {
	case whole.divided <= 0.5: // Brackets round a whole line enclose an edge, and not a name.
		return plain
	case dialect.Dicts, hasTuple(top), whole.regular > plain.regular:
		return whole
	}
	return plain
}

func isCutTuple(cell string) bool {
	return strings.HasPrefix(cell, "(") && !strings.Contains(cell, ")")
}
func opensDict(cell string) bool { return cell == "{}" || strings.HasPrefix(cell, "{'") }

// chooseIf makes a dialect the choice if a rule's condition holds, and returns that.
func (s *splitting) chooseIf(holds bool, dialect cells.Dialect) bool {
	if holds {
		s.choice = dialect
	}
	return holds
}

// inferIf is chooseIf for a dialect so unusual that the summary should show it.
func (s *splitting) inferIf(holds bool, dialect cells.Dialect) bool {
	s.Reading.Inferred = holds
	return s.chooseIf(holds, dialect)
}

func (s *splitting) hasSeparatorLine() bool {
	line, rest := lines.Cut(s.text.Text)
	separator, ok := SeparatorLine(line)
	if ok {
		s.text.Text = rest
		s.text.Skipped++
	}
	return s.chooseIf(ok, cells.Dialect{Separator: separator})
}

// SeparatorLine returns the separator that a line such as Excel's "sep=;" names.
func SeparatorLine(line []byte) (separator string, ok bool) {
	line = bytes.ToLower(bytes.Trim(line, `"`))
	for _, separator := range append([]string{" "}, separators...) {
		if bytes.HasPrefix(line, []byte("sep="+separator)) {
			return separator, true
		}
	}
	return "", false
}

func (s *splitting) listHasDicts() bool {
	return s.list.top().dict
}

func (s *splitting) setsHaveMarks() bool {
	if !s.declared(Sets) {
		return false
	}
	best := slices.MaxFunc(s.tables, func(a, b sample) int { return cmp.Compare(a.divided, b.divided) })
	return s.chooseIf(best.divided > 0, best.dialect)
}

func (s *splitting) opensWithColons() bool {
	mayListNeighbours := !s.hint.Declared || s.hint.Format == AdjacencyList
	if s.hasChosenEnds() || !mayListNeighbours {
		return false
	}
	dialect, isSpaced, hasLongNames := cells.Dialect{Colon: true}, true, false
	for _, line := range s.lines {
		name, rest := cells.CutColon(line)
		if rest == nil || bytes.ContainsAny(name, "\t,;") {
			return false
		}
		if len(rest) > 0 && !lines.IsBlank(rest[0]) {
			isSpaced = false
		}
		if bytes.Contains(name, []byte(" ")) {
			hasLongNames = true
		}
		if bytes.Contains(bytes.TrimRight(rest, ","), []byte(",")) {
			dialect.Separator = ","
		}
	}
	split := sampleOf(s.text, dialect, dialectRows)
	switch {
	case len(split.rows) == 0:
		return false
	case !isSpaced: // The colon may be part of a time or of a name.
		return s.chooseIf(split.regular < 1 && all(split.rows, row.isIntegers), dialect)
	case hasLongNames: // It may be part of a sentence.
		return s.chooseIf(listedShare(split.rows, 1) > 0, dialect)
	}
	return s.chooseIf(true, dialect)
}

func (s *splitting) headerShowsSeparator() bool {
	topmost := 0
	for _, table := range s.tables {
		at, _ := s.findNamed(table)
		if at >= 0 && (topmost == 0 || table.rows[at].line < topmost) {
			topmost, s.choice = table.rows[at].line, table.dialect
		}
	}
	return topmost > 0
}

func (s *splitting) linesAreEnclosed() bool {
	isEnclosed := func(line []byte) bool {
		_, ok := cells.Enclosure(line)
		return ok
	}
	if !all(s.lines, isEnclosed) {
		return false
	}
	for _, separator := range []string{",", ""} {
		dialect := cells.Dialect{Enclosed: true, Separator: separator}
		if s.inferIf(sampleOf(s.text, dialect, dialectRows).divided > 0.5, dialect) {
			return true
		}
	}
	return false
}

func (s *splitting) linesHaveArrows() bool {
	for _, arrow := range arrows {
		mark := strings.TrimSpace(arrow)
		hasArrow := func(r row) bool { return slices.Contains(r.cells, mark) }
		// Between names of one word each, the arrow is a column like any other.
		needsArrow := func(r row) bool { return r.cell(1) != mark || strings.HasSuffix(r.cell(2), ",") }
		if !all(s.list.rows, hasArrow) || !slices.ContainsFunc(s.list.rows, needsArrow) {
			continue
		}
		split := sampleOf(s.text, cells.Dialect{Separator: arrow}, dialectRows)
		// In a table, the arrow is part of a cell.
		inTable := func(source string) bool { return strings.ContainsAny(source, ",\t") }
		if slices.ContainsFunc(cellsAt(split.rows, 0), inTable) {
			continue
		}
		if s.inferIf(s.list.regular < 1 || split.sharesEnds(), split.dialect) {
			return true
		}
	}
	return false
}

// tabsSeparate chooses between a table and a list that has tabs. The list passes
// over an empty end, and lets spaces separate on a line without tabs.
func (s *splitting) tabsSeparate() bool {
	if s.table.dialect.Separator != "\t" {
		return false
	}
	s.chooseIf(s.table.divided > 0.5 && s.tabsMakeTable(), s.table.dialect)
	return true
}

func (s *splitting) tabsMakeTable() bool {
	isCalledTable := s.hint.Format == TSV || s.hint.Format == CSV
	switch {
	case s.hasChosenEnds():
		return s.table.regular >= s.list.regular
	case isCalledTable && !s.listOpensWithNumbers():
		return true
	}
	// Tabs that only align the names give rows of several widths, or an empty column.
	if _, part := s.table.fullWidth(); part < 1 {
		return false
	}
	hasGaps := func(column int) bool {
		values := cellsAt(s.table.rows, column)
		return slices.Contains(values, "") && len(tally(values)) > 0
	}
	return hasGaps(0) || hasGaps(1)
}

func (s *splitting) hasRareSeparator() bool {
	// MovieLens has titles with spaces after its numbers.
	id, _, _ := strings.Cut(s.list.top().cell(0), "::")
	opensWithID := isInteger(id) && id != s.list.top().cell(0)
	if s.table.divided > 0.5 || s.list.divided > 0 && !opensWithID {
		return false
	}
	for _, separator := range rareSeparators {
		split := sampleOf(s.text, cells.Dialect{Separator: separator}, dialectRows)
		fits := split.divided == 1
		if len(separator) == 1 { // It may as well be part of a date.
			fits = haveWidth(split.rows, 2) && split.sharesEnds()
		}
		if s.inferIf(fits, split.dialect) {
			return true
		}
	}
	return false
}

func (s *splitting) isDeclaredList() bool { return s.declared(EdgeList) }

func (s *splitting) listHasDecimalCommas() bool {
	return len(s.list.rows) > 0 && all(s.list.rows, func(r row) bool {
		return isNumber(r.cell(2)) && r.width() == 3 && !hasSeparator(r.cell(0)+r.cell(1))
	})
}

func hasSeparator(text string) bool { return strings.ContainsAny(text, ",;|") }

func (s *splitting) listHasTuples() bool {
	cutsTuples := s.table.dialect == cells.Dialect{Separator: ","}
	return s.list.dialect.Tuples && (cutsTuples || strings.HasSuffix(s.list.top().cell(0), ")"))
}

func (s *splitting) namesHoldSeparator() bool {
	return haveWidth(s.list.rows, 2) && s.list.sharesEnds() && !s.table.sharesEnds()
}

func (s *splitting) isCalledCSV() bool {
	if s.hint.Format != CSV {
		return false
	}
	if s.table.divided == 0 { // It has one column, unless blanks separate.
		return s.chooseIf(s.list.divided == 0, cells.Dialect{Separator: ","})
	}
	return s.chooseIf(s.table.evenness() > 0.5 || s.list.regular < 1, s.table.dialect)
}

func (s *splitting) listOpensWithNumbers() bool {
	top := s.list.top()
	return column.IsNumber(top.cell(0)) && column.IsNumber(top.cell(1))
}

func (s *splitting) opensWithSentence() bool {
	if len(s.table.rows) == 0 {
		return false
	}
	top := s.table.rows[0]
	isPhrase := func(cell string) bool { return strings.Count(cell, " ") >= 2 } // More than a full name has.
	isPunctuation := bytes.Contains(s.text.Text, []byte(s.table.dialect.Separator+" "))
	return isPunctuation && top.isWords() && slices.ContainsFunc(top.cells, isPhrase)
}

func (s *splitting) tableIsEven() bool { return s.chooseIf(s.table.evenness() > 0.5, s.table.dialect) }

func (s *splitting) tableIsRagged() bool {
	// In "a b,c,d" a blank parts a node from its neighbours.
	isNodeAndList := func(r row) bool { return r.width() <= 2 && !hasSeparator(r.cell(0)) }
	if all(s.list.rows, isNodeAndList) {
		return false
	}
	isListRagged := s.list.regular < 1
	return s.chooseIf(s.table.divided > s.list.divided || isListRagged && s.table.divided > 0.5, s.table.dialect)
}

// doubtNoBreakSpaces leaves out edges, where a row that lacks a cell is an error anyway.
func (d *decider) doubtNoBreakSpaces() bool {
	if !d.dialect.IsList() || d.Kind == Edges {
		return false
	}
	for _, r := range d.rows {
		if !r.delimited && strings.ContainsRune(strings.Join(r.cells, ""), '\u00a0') {
			return d.doubtf("line %d has a no-break space, which is read as part of a name; use plain spaces between names", r.line)
		}
	}
	return false
}
