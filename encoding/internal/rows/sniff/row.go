package sniff

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// habits are what the head shows of how each row is written.
type habits struct {
	required   int          // the cells without which a last row was cut short
	repeat     []cells.Cell // the header as written, which comes again where files were joined
	bareHeader bool         // the header has no quotes, so that "" is the empty text and not nothing
	quotesText bool         // every name that is no number has quotes, so that a bare NA is none
	wordy      bool         // the rows of a list have bare words after their ends
	lenient    bool         // the rows of a list may differ in width

	// otherReadings returns the advice for a row that is no edge.
	otherReadings func() string
}

// A Record is what one row of Edges holds.
type Record struct {
	// Ends holds the names of the source and the target, each nil if it is missing.
	Ends [2][]byte

	// Notes is zero for a plain edge.
	Notes Notes
}

// Notes is a set of remarks on a row.
type Notes uint8

// The remarks.
const (
	NoRecord  Notes = 1 << iota // the row is empty, a comment or a header
	NodeRow                     // it describes the node Ends[0]
	LacksEnd                    // it gives no edge, though it may name a node
	MayLack                     // an end may be a sign for a missing value
	Literal                     // quotes say that a name such as 2.0 is text
	StrayWord                   // it has a word where the other rows have numbers
)

// Edge returns what a complete row holds, in a layout of Edges. ended is false
// for a last line that has no line end. Edge may be called concurrently.
func (l *Layout) Edge(row *cells.Scanner, ended bool) (record Record, err error) {
	filled := row.Filled()
	isEmpty := filled == 0 && !slices.ContainsFunc(row.Cells, l.HasValue)
	if isEmpty || IsFrame(row) || l.repeatsHeader(row.Cells[:filled]) {
		return Record{Notes: NoRecord}, nil
	}
	if l.Dialect.IsList() {
		record.Notes, err = l.checkListRow(row)
	} else {
		record.Notes, err = l.checkTableRow(row, filled, ended)
	}
	if err != nil || record.Notes&NoRecord != 0 {
		return record, err
	}
	for i, at := range l.Ends {
		name, notes := l.Name(row.Cells[at])
		record.Ends[i] = name
		record.Notes |= notes
	}
	if l.NodeColumn >= 0 && l.NodeColumn < filled && len(record.Ends[0])+len(record.Ends[1]) == 0 {
		if name, _ := l.Name(row.Cells[l.NodeColumn]); name != nil {
			return Record{Ends: [2][]byte{name}, Notes: NodeRow}, nil
		}
	}
	return record, nil
}

// Name returns the name in a cell, or nil if it has none.
func (l *Layout) Name(cell cells.Cell) (name []byte, notes Notes) {
	text := cell.Text
	switch {
	case !l.HasValue(cell), slices.ContainsFunc(l.opts.Missing, func(name string) bool { return name == string(text) }):
		return nil, LacksEnd
	case len(text) == 0:
		return []byte{}, 0
	case l.Verbatim:
	case cell.Quoted:
		if !l.quotesText && isFloat(text) {
			notes = Literal
		}
	case cells.MeansMissing(text):
		if l.quotesText {
			return nil, LacksEnd
		}
		notes = MayLack
	}
	return l.Value(text), notes
}

// isFloat reports whether a name is a whole number that is spelled as in 2.0.
func isFloat(name []byte) bool {
	if name[0] > '9' { // which spares most names a copy
		return false
	}
	_, ok := names.WholeNumber(string(name))
	return ok
}

// HasValue reports whether a cell has text, if only the empty text. That takes
// quotes, in a file that does not quote everything.
func (l *Layout) HasValue(cell cells.Cell) bool {
	return len(cell.Text) > 0 || cell.Quoted && (l.bareHeader || l.Dialect.IsList())
}

// Value returns the text that a cell stands for.
func (l *Layout) Value(text []byte) []byte {
	if l.Dialect.IsList() {
		return text
	}
	return cells.Unguard(text)
}

// A commaColumn is a whole column of text, whose commas may be decimal ones.
type commaColumn struct {
	*encoding.Column
	separator string
	quoted    bool
}

// ReadDecimalCommas turns a column of text into numbers if it has decimal commas.
// quoted says that some of its values were in quotes.
func ReadDecimalCommas(c *encoding.Column, dialect cells.Dialect, quoted bool) bool {
	if c.Type != encoding.String || !applyFirst(commaRules, commaColumn{c, dialect.Separator, quoted}) {
		return false
	}
	cells.UseDecimalPoints(c)
	return true
}

func (c commaColumn) hasDecimalCommas() bool {
	if c.separator == "\t" {
		return !c.quoted && cells.ShowsDecimalComma(c.Column)
	}
	return c.separator == ";"
}

func (l *Layout) lastEnd() int { return max(l.Ends[0], l.Ends[1]) }

func (l *Layout) checkTableRow(row *cells.Scanner, filled int, ended bool) (Notes, error) {
	switch {
	case row.Comment && !l.isHashtagRow(row.Cells[0].Text, filled):
		return NoRecord, nil
	case len(row.Cells) <= l.lastEnd():
		end := slices.IndexFunc(l.Ends[:], func(at int) bool { return at >= len(row.Cells) })
		return 0, fmt.Errorf("the row has no %s (column %d), but each row names both ends of an edge%s",
			[]string{"source", "target"}[end], l.Ends[end]+1, l.otherReadings())
	case filled > l.Fields:
		return 0, fmt.Errorf("the row has %d cells but the first has %d; put a cell that holds %q in double quotes%s",
			filled, l.Fields, l.Dialect.Separator, l.otherReadings())
	case len(row.Cells) < l.required && !ended:
		return 0, errors.New("the last row is cut short; the file may be truncated")
	}
	return 0, nil
}

// isHashtagRow reports whether a row that opens with # or % is an edge all the same.
func (l *Layout) isHashtagRow(opening []byte, filled int) bool {
	isSentence := len(opening) > 1 && isRemark(opening) && !l.Verbatim
	return !isSentence && filled > l.lastEnd() && filled <= l.Fields
}

func (l *Layout) repeatsHeader(row []cells.Cell) bool {
	return slices.EqualFunc(l.repeat, row, func(a, b cells.Cell) bool {
		return a.Quoted == b.Quoted && string(a.Text) == string(b.Text)
	})
}

var rowCount = regexp.MustCompile(`^\(?\d+ rows?( in set .*| affected| selected\.)?\)?$`)

// IsFrame reports whether a row is part of what Markdown or a database's console
// draws round a table.
func IsFrame(row *cells.Scanner) bool {
	isLone := len(row.Cells) == 1
	if isLone && bytes.HasPrefix(row.Cells[0].Text, []byte("```")) {
		return true
	}
	if row.Separator != "|" {
		return false
	}
	longest := 0
	for _, cell := range row.Cells {
		if len(bytes.Trim(cell.Text, "-+=:")) > 0 {
			return isLone && rowCount.Match(cell.Text)
		}
		longest = max(longest, len(cell.Text))
	}
	return longest >= len("---")
}

// checkListRow refuses the lines that show the file to be something other than
// an edge list: prose, an adjacency list, or names with bare spaces in them.
// Only a weight, or a cell after a tab, may be missing from some lines.
func (l *Layout) checkListRow(row *cells.Scanner) (Notes, error) {
	width := len(row.Cells)
	isOdd := width != l.Fields && !l.lenient && !isDelimited(row)
	switch {
	case width <= l.lastEnd():
		return 0, fmt.Errorf("%s is not an edge, which has two names%s", message.Quote(strings.Join(textsOf(row), " ")), l.otherReadings())
	case isOdd && (l.wordy || isWordy(row)):
		return 0, errors.New(l.notAnEdge(textsOf(row)))
	case isOdd && max(width, l.Fields) > 3:
		return 0, fmt.Errorf("this line has %d fields and the first edge has %d, but an edge list has one edge on each line%s", width, l.Fields, l.otherReadings())
	case !l.wordy && isWordy(row):
		return StrayWord, nil
	}
	return 0, nil
}

func (l *Layout) notAnEdge(words []string) string {
	return fmt.Sprintf("%s is not an edge: two names, then numbers; if the names hold spaces, put tabs between them%s",
		message.Quote(strings.Join(words, " ")), l.otherReadings())
}

func textsOf(row *cells.Scanner) (texts []string) {
	const most = 64 // A message shows fewer.
	for _, cell := range first(row.Cells, most) {
		texts = append(texts, string(cell.Text))
	}
	return texts
}

// afterEnds returns the cells of a list's line after the second, and none of a table's.
func afterEnds(row *cells.Scanner) []cells.Cell {
	if !row.IsList() {
		return nil
	}
	return row.Cells[min(2, len(row.Cells)):]
}

// isDelimited reports whether tabs or quotes show where the cells of a list end.
func isDelimited(row *cells.Scanner) bool {
	return row.Tabbed || slices.ContainsFunc(afterEnds(row), func(c cells.Cell) bool { return c.Quoted })
}

// isWordy reports whether a line of a list has bare words after its ends, as prose has.
func isWordy(row *cells.Scanner) bool {
	return slices.ContainsFunc(afterEnds(row), cells.Cell.IsWord) && slices.ContainsFunc(row.Cells[:2], cells.Cell.IsWord) && !isDelimited(row)
}
