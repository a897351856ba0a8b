package sniff

import (
	"bytes"
	"iter"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
)

// A Head is the start of a text, in whole lines.
type Head struct {
	Text []byte

	// Skipped counts the lines before Text, and Whole is true if none follows it.
	Skipped int
	Whole   bool
}

// Peek returns enough of the coming text for [Decide]. It takes nothing from in
// but comments too long to hold.
func Peek(in *lines.Reader) Head {
	const (
		usual      = 32 << 10 // about SampleRows rows of an edge table
		mostHeld   = 1 << 20  // of nothing but comments
		fewestRows = 4        // show whether long rows are a matrix
	)
	for size := usual; ; {
		text, whole := in.Head(size)
		head := Head{Text: text, Skipped: in.Line, Whole: whole}
		rows := len(head.filledLines(fewestRows))
		switch {
		case whole, in.Err() != nil, rows == fewestRows:
			return head
		case len(text) < mostHeld:
			size = 2 * len(text)
		case rows == 0:
			for range head.lines() {
				in.Next()
			}
		case head.countLines() >= fewestRows:
			return head
		default:
			size = 2 * len(text)
		}
	}
}

// lines yields each line, trimmed.
func (h Head) lines() iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		source := textSource{rest: h.Text}
		for line, ok := source.Next(); ok && yield(lines.Trim(line)); {
			line, ok = source.Next()
		}
	}
}

func (h Head) countLines() (n int) {
	for range h.lines() {
		n++
	}
	return n
}

// filledLines returns the first lines that are neither empty nor comments.
func (h Head) filledLines(most int) (filled [][]byte) {
	for line := range h.lines() {
		if len(line) > 0 && !lines.IsComment(line) {
			filled = append(filled, line)
		}
		if len(filled) == most {
			break
		}
	}
	return filled
}

// scan returns a scanner of the rows.
func (h Head) scan(dialect cells.Dialect) (*cells.Rows, *textSource) {
	source := &textSource{rest: h.Text}
	return &cells.Rows{Scanner: cells.Scanner{Dialect: dialect, Wide: true}, Source: source, Lines: h.Skipped}, source
}

// A textSource is a [cells.Source] in memory.
type textSource struct{ line, rest []byte }

func (t *textSource) Ending() []byte { return []byte{'\n'} }

func (t *textSource) Next() (line []byte, ok bool) {
	ok = len(t.rest) > 0
	t.line, t.rest = lines.Cut(t.rest)
	return t.line, ok
}

// readComments notes what the comments above the rows say.
func (d *decider) readComments() {
	d.Directed = d.opts.Directed
	for line := range d.head.lines() {
		if len(line) == 0 {
			continue
		}
		if !lines.IsComment(line) {
			return
		}
		d.plain = false
		applyFirst(commentRules, comment{d, string(line)})
	}
}

// A comment is a line above the rows that opens with # or %.
type comment struct {
	*decider
	text string
}

func (c comment) marksOwnList() bool {
	isOverruled := c.hint.Format == CSV || c.declared(AdjacencyMatrix) || c.declared(AdjacencyList) || c.declared(Sets) || c.wantsHeader()
	c.plain = c.text == cells.PlainComment && !isOverruled
	return c.plain
}

func (c comment) tellsDirection() bool {
	switch text := strings.ToLower(c.text); {
	case strings.HasPrefix(text, strings.ToLower(cells.DirectedComment)):
		c.Directed = true
	case strings.HasPrefix(text, "# undirected graph"):
		c.Directed = false
	default:
		return false
	}
	return true
}

// A row is a row of the head.
type row struct {
	cells  []string // without the empty ones at the end
	quoted []bool
	fields int // the number of cells with those
	line   int
	next   int // the line after the row

	comment    bool // in a list, the cells are those of the text after the mark
	afterBlank bool
	dict, keys bool // it ends in a dictionary; that is not empty
	delimited  bool // in a list, tabs or quotes show where its cells end
	wordy      bool // in a list, bare words follow its first two cells
}

func rowOf(s *cells.Rows) row {
	r := row{
		fields: len(s.Cells), line: s.Line, next: s.Lines + 1, comment: s.Comment,
		dict: s.Dict != nil, keys: len(s.Dict) > len("{}"), delimited: isDelimited(&s.Scanner), wordy: isWordy(&s.Scanner),
		cells: make([]string, s.Filled()), quoted: make([]bool, len(s.Cells)),
	}
	for i := range r.cells {
		r.cells[i] = string(s.Cells[i].Text)
	}
	for i, cell := range s.Cells {
		r.quoted[i] = cell.Quoted
	}
	return r
}

func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// from returns the cells from a column on.
func (r row) from(column int) []string { return r.cells[min(column, len(r.cells)):] }

func (r row) isQuoted(i int) bool { return i < len(r.quoted) && r.quoted[i] }
func (r row) width() int          { return len(r.cells) }
func (r row) isLone() bool        { return len(r.cells) == 1 }
func (r row) isWords() bool       { return all(r.cells, cells.IsWord) }
func (r row) isIntegers() bool    { return all(r.cells, isInteger) }
func (r row) isWordy() bool       { return r.wordy }
func (r row) hasDict() bool       { return r.dict }

// A sample is the head as one dialect splits it.
type sample struct {
	dialect cells.Dialect
	rows    []row // from the first that is no comment on, without empty ones
	remarks []row // the comments above them
	whole   bool  // the file has no other rows
	fault   error // what ended the rows early

	width   int     // the commonest, of those from 2 on
	regular float64 // the share of the rows that have it
	divided float64 // the share of the rows with two cells or more
}

// The size of a sample. A few rows choose the dialect; telling the columns apart
// takes more, since the values of two columns have to meet.
const (
	dialectRows = 100
	SampleRows  = 1000
)

func sampleOf(head Head, dialect cells.Dialect, most int) sample {
	s := sample{dialect: dialect}
	scanner, source := head.scan(dialect)
	for afterBlank := false; len(s.rows) < most; {
		ok, err := scanner.Next()
		if err != nil && scanner.Comment && !scanner.Open() {
			continue // A remark need not follow the rules for quotes.
		}
		if !ok {
			s.fault = err
			break
		}
		switch {
		case scanner.Comment:
			s.addRemark(scanner, source.line)
		case scanner.Filled() == 0:
			afterBlank = true
		case !IsFrame(&scanner.Scanner):
			r := rowOf(scanner)
			r.afterBlank, afterBlank = afterBlank, false
			s.rows = append(s.rows, r)
		}
	}
	s.whole = head.Whole && len(bytes.TrimSpace(source.rest)) == 0
	s.measure()
	s.adoptRemarks()
	return s
}

// addRemark keeps a comment that lies above the rows.
func (s *sample) addRemark(scanner *cells.Rows, line []byte) {
	if len(s.rows) > 0 {
		return
	}
	if s.dialect.IsList() {
		_ = scanner.Scan(bytes.TrimLeft(lines.Trim(line), "#% "), nil) // What cannot be split is no header.
	}
	if r := rowOf(scanner); r.width() > 0 {
		r.comment = true
		s.remarks = append(last(s.remarks, dialectRows), r)
	}
}

// top returns the first row, or an empty one.
func (s sample) top() row {
	if len(s.rows) == 0 {
		return row{}
	}
	return s.rows[0]
}

func (s *sample) measure() {
	width, n := commonest(s.rows, row.width)
	s.width, s.regular = width, share(n, len(s.rows))
	s.divided = share(len(s.rows)-count(s.rows, row.isLone), len(s.rows))
}

// commonest returns the commonest size from 2 on, and how many rows have it.
func commonest(rows []row, sizeOf func(row) int) (size, n int) {
	counts := make(map[int]int)
	for _, r := range rows {
		if own := sizeOf(r); own >= 2 {
			counts[own]++
			if counts[own] >= n {
				size, n = own, counts[own]
			}
		}
	}
	return size, n
}

// fullWidth returns the commonest width, with the empty cells at the end of a row
// counted, and the share of the rows that have it.
func (s sample) fullWidth() (width int, part float64) {
	width, n := commonest(s.rows, func(r row) int { return r.fields })
	return width, share(n, len(s.rows))
}

// evenness returns the share of the rows that have one width, with or without
// their empty last cells.
func (s sample) evenness() float64 {
	_, part := s.fullWidth()
	return max(min(part, s.divided), s.regular) // A separator that only ends the lines splits none.
}

// adoptRemarks takes the last comments of a table as rows if they are as wide as
// those, with no space after the mark. They may be a header, or name a hashtag.
func (s *sample) adoptRemarks() {
	if s.dialect.IsList() {
		return
	}
	for _, r := range slices.Backward(s.remarks) {
		fits := r.width() == s.width || len(s.rows) == 0 && !r.isLone()
		if !fits || isRemark([]byte(r.cells[0])) {
			return
		}
		s.rows, s.remarks = slices.Insert(s.rows, 0, r), s.remarks[:len(s.remarks)-1]
		s.measure()
	}
}

// isRemark reports whether the first cell of a comment is surely no name.
func isRemark(cell []byte) bool { return len(cell) == 1 || cell[1] == ' ' }

// sharesEnds reports whether some name is in both of the first two columns.
func (s sample) sharesEnds() bool {
	return hasAny(cellsAt(s.rows, 1), tally(cellsAt(s.rows, 0)))
}

// haveWidth reports whether all rows have the given number of cells.
func haveWidth(rows []row, width int) bool {
	return all(rows, func(r row) bool { return r.width() == width })
}

// recurs reports whether a row other than the given one, or a repeat of it, has
// one of the names.
func recurs(rows []row, at int, names ...string) bool {
	wanted := tally(names)
	return slices.ContainsFunc(rows, func(r row) bool {
		return hasAny(r.cells, wanted) && !slices.Equal(r.cells, rows[at].cells)
	})
}

// cellsAt returns one column of rows.
func cellsAt(rows []row, column int) []string {
	texts := make([]string, len(rows))
	for i, r := range rows {
		texts[i] = r.cell(column)
	}
	return texts
}

// cellsFrom returns the cells of all rows from a column on.
func cellsFrom(rows []row, column int) (texts []string) {
	for _, r := range rows {
		texts = append(texts, r.from(column)...)
	}
	return texts
}

// tally returns how often each text comes, but for the empty one.
func tally(lists ...[]string) map[string]int {
	counts := make(map[string]int)
	for _, texts := range lists {
		for _, text := range texts {
			counts[text]++
		}
	}
	delete(counts, "")
	return counts
}

// knownShare returns the share of the texts that a tally has.
func knownShare(texts []string, known map[string]int) float64 {
	return share(count(texts, func(text string) bool { return known[text] > 0 }), len(texts))
}

func hasAny(texts []string, known map[string]int) bool { return knownShare(texts, known) > 0 }

// areDistinct reports whether the texts all differ, and none is empty.
func areDistinct(texts []string) bool { return len(tally(texts)) == len(texts) }

// countsFrom reports whether the texts are first, first+1 and so on.
func countsFrom(first int, texts []string) bool {
	for i, text := range texts {
		if text != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// isSeries reports whether texts count up from 0 or 1.
func isSeries(texts []string) bool { return countsFrom(0, texts) || countsFrom(1, texts) }

func share(part, whole int) float64 { return float64(part) / float64(max(whole, 1)) }

func first[T any](items []T, most int) []T { return items[:min(most, len(items))] }
func last[T any](items []T, most int) []T  { return items[max(len(items)-most, 0):] }

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func count[T any](items []T, holds func(T) bool) (n int) {
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}

func without[T any](items []T, holds func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), holds)
}
