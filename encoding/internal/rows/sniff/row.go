package sniff

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// rules are what a layout knows of how to read each row.
type rules struct {
	fields   int // the cells of a usual row
	required int // the cells without which a last row was cut short

	repeat     []cells.Cell // the header as written, which comes again where files were joined
	bareHeader bool         // the header has no quotes, so that "" is the empty text and not nothing
	quotesText bool         // every name that is no number has quotes, so that a bare NA is none
	wordy      bool         // the rows of a list have bare words after their ends
	lenient    bool         // the rows of a list may differ in width

	missing []string
	mention func(option, value string) string
}

// Fields returns the number of cells in a usual row of Edges.
func (r *rules) Fields() int { return r.fields }

// Wordy reports whether the usual rows of a list have bare words as attributes.
func (r *rules) Wordy() bool { return r.wordy }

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
	if filled == 0 && !slices.ContainsFunc(row.Cells, l.HasValue) || isDecoration(row) {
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
	if record.Ends[0] == nil && record.Ends[1] == nil && l.NodeColumn >= 0 && l.NodeColumn < len(row.Cells) {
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
	case !l.HasValue(cell), len(l.missing) > 0 && slices.Contains(l.missing, string(text)):
		return nil, LacksEnd
	case len(text) == 0:
		return []byte{}, 0
	case l.Verbatim:
	case !cell.Quoted && cells.MeansMissing(text):
		if l.quotesText {
			return nil, LacksEnd
		}
		notes = MayLack
	case cell.Quoted && !l.quotesText && text[0] <= '9':
		if _, ok := names.WholeNumber(string(text)); ok {
			notes = Literal
		}
	}
	return l.Value(text), notes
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

func (l *Layout) checkTableRow(row *cells.Scanner, filled int, ended bool) (Notes, error) {
	values := row.Cells
	lacking := slices.IndexFunc(l.Ends[:], func(at int) bool { return at >= len(values) })
	switch {
	case row.Comment && (len(values[0].Text) > 1 && isRemark(values[0].Text) && !l.Verbatim || filled <= max(l.Ends[0], l.Ends[1]) || filled > l.fields):
		return NoRecord, nil
	case lacking >= 0:
		return 0, fmt.Errorf("the row has no %s (column %d); each row names both ends of an edge",
			[]string{"source", "target"}[lacking], l.Ends[lacking]+1)
	case filled > l.fields:
		return 0, fmt.Errorf("the row has %d cells but the first has %d; put a cell that holds %q in double quotes, "+
			"or read lists of neighbours with %s", filled, l.fields, l.Dialect.Separator, l.option("Format", AdjacencyList))
	case len(values) < l.required && !ended:
		return 0, errors.New("the last row is cut short; the file may be truncated")
	case l.repeatsHeader(values[:filled]):
		return NoRecord, nil
	}
	return 0, nil
}

func (l *Layout) repeatsHeader(values []cells.Cell) bool {
	return len(values) > 0 && slices.EqualFunc(l.repeat, values, func(a, b cells.Cell) bool {
		return a.Quoted == b.Quoted && string(a.Text) == string(b.Text)
	})
}

var rowCount = regexp.MustCompile(`^\(?\d+ rows?( in set .*| affected| selected\.)?\)?$`)

// isDecoration reports whether a row is part of the frame that Markdown or a
// database's console draws round a table.
func isDecoration(row *cells.Scanner) bool {
	if len(row.Cells) == 1 && !row.Cells[0].Quoted && bytes.HasPrefix(row.Cells[0].Text, []byte("```")) {
		return true
	}
	if row.Separator != "|" {
		return false
	}
	marks := 0
	for _, cell := range row.Cells {
		if cell.Quoted || len(bytes.Trim(cell.Text, "-+=:")) > 0 {
			return len(row.Cells) == 1 && rowCount.Match(cell.Text)
		}
		marks = max(marks, len(cell.Text))
	}
	return marks >= len("---")
}

// checkListRow refuses the lines that show the file to be something other than
// an edge list: prose, an adjacency list, or names with bare spaces in them.
// Only a weight, or a cell after a tab, may be missing from some lines.
func (l *Layout) checkListRow(row *cells.Scanner) (Notes, error) {
	width := len(row.Cells)
	isOdd := width != l.fields && !l.lenient && !isLabelled(row)
	switch {
	case l.repeatsHeader(row.Cells):
		return NoRecord, nil
	case width <= max(l.Ends[0], l.Ends[1]):
		return 0, fmt.Errorf("%s is not an edge, which has two names; the file is truncated or in another format (%s, %s)",
			message.Quote(rowText(row)), l.option("Format", AdjacencyList), l.withHeader())
	case isOdd && (l.wordy || isWordy(row)):
		return 0, l.notAnEdge(rowText(row))
	case isOdd && max(width, l.fields) > 3:
		return 0, fmt.Errorf("this line has %d fields and the first edge has %d; an edge list has one edge on each line "+
			"(for lists of neighbours, use %s or %s)", width, l.fields, l.option("Format", AdjacencyList), l.option("Format", "metis"))
	case !l.wordy && isWordy(row):
		return StrayWord, nil
	}
	return 0, nil
}

func (r *rules) notAnEdge(line string) error {
	return fmt.Errorf("%s is not an edge: two names, then numbers; if this is a graph, put tabs between the names, "+
		"choose the ends with %s, or name its format, as with %s", message.Quote(line), r.anyEndOptions(), r.option("Format", AdjacencyList))
}

func rowText(row *cells.Scanner) string { return joinCells(rowOfCells(row)) }

func rowOfCells(row *cells.Scanner) (values []string) {
	const most = 64
	for _, cell := range row.Cells[:min(len(row.Cells), most)] {
		values = append(values, string(cell.Text))
	}
	return values
}

func joinCells(cells []string) string { return strings.Join(cells, " ") }

// isLabelled reports whether tabs or quotes show where the cells of a list end.
func isLabelled(row *cells.Scanner) bool {
	return row.Tabbed || row.IsList() && len(row.Cells) > 2 && slices.ContainsFunc(row.Cells[2:], func(c cells.Cell) bool { return c.Quoted })
}

// isWordy reports whether a line of a list has bare words after its ends, as prose has.
func isWordy(row *cells.Scanner) bool {
	values := row.Cells
	return row.IsList() && len(values) > 2 && !isLabelled(row) && slices.ContainsFunc(values[2:], cells.Cell.IsWord) &&
		(values[0].IsWord() || values[1].IsWord())
}
