package nodetable

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
)

// A layout is what the start of a text shows under one separator.
type layout struct {
	separator string
	rows      []row // from the first that is no title
	width     int   // the commonest
	regular   int   // how many rows have it
}

func (l *layout) scanner() cells.Scanner {
	return cells.Scanner{Dialect: cells.Dialect{Separator: l.separator}}
}

type row struct {
	cells   []string
	line    int
	comment bool
	quoted  bool // its first cell is
}

// noSeparator occurs in no line, so each line is one cell.
const noSeparator = "\n"

// chooseLayout takes the separator that gives the most rows the same width.
// Spaces occur in names, so they separate only if nothing else does.
func chooseLayout(text []byte, isNode func(string) bool) layout {
	whole := survey(text, noSeparator)
	if slices.ContainsFunc(whole.rows, func(r row) bool { return strings.ContainsAny(r.cells[0], " ,;|") && isNode(r.cells[0]) }) {
		return whole
	}
	var best layout
	for _, separator := range []string{"\t", "::", ";", ",", "|", " "} {
		l := survey(text, separator)
		if l.width > 1 && l.regular > best.regular && (separator != " " || best.regular == 0) {
			best = l
		}
	}
	if best.regular == 0 {
		return whole
	}
	return best
}

func survey(text []byte, separator string) layout {
	const surveyRows = 100
	l := layout{separator: separator}
	rows, count := cells.Rows{Scanner: l.scanner(), Source: &textSource{rest: text}}, make(map[int]int)
	for len(l.rows) < surveyRows {
		if ok, _ := rows.Next(); !ok { // Read reports what is wrong with a row.
			break
		}
		if rows.Filled() == 0 || isFence(rows.Cells[0].Text) || rows.Line == 1 && bytes.HasPrefix(rows.Cells[0].Text, []byte("sep=")) {
			continue
		}
		r := row{line: rows.Line, comment: rows.Comment, quoted: rows.Cells[0].Quoted}
		for _, cell := range rows.Cells {
			r.cells = append(r.cells, string(cells.Unguard(cell.Text)))
		}
		l.rows = append(l.rows, r)
		if width := len(r.cells); !r.comment {
			count[width]++
			if count[width] > l.regular || count[width] == l.regular && width > l.width {
				l.width, l.regular = width, count[width]
			}
		}
	}
	l.dropTitles()
	return l
}

// dropTitles drops the comments and titles above the table. A last comment with
// a name for each column is the header.
func (l *layout) dropTitles() {
	for len(l.rows) > 0 {
		first := &l.rows[0]
		if first.comment {
			names := slices.Clone(first.cells)
			if names[0] = strings.TrimLeft(names[0], "#% "); names[0] == "" && l.separator == " " {
				names = names[1:]
			}
			if len(names) == l.width && (l.separator != " " && l.width > 1 || slices.ContainsFunc(names, isIDName)) && len(l.rows) > 1 && !l.rows[1].comment {
				first.cells = names
				return
			}
		} else if !l.startsWithTitle() {
			return
		}
		l.rows = l.rows[1:]
	}
}

// startsWithTitle reports whether the first row has gaps, and a row soon after it
// has none and names the ids.
func (l *layout) startsWithTitle() bool {
	const mostTitles = 4
	isFull := func(r row) bool { return len(r.cells) == l.width && !slices.Contains(r.cells[1:], "") }
	return !isFull(l.rows[0]) && slices.ContainsFunc(l.rows[1:min(len(l.rows), mostTitles)], func(r row) bool { return isFull(r) && r.namesID() })
}

func (r row) namesID() bool { return slices.ContainsFunc(r.cells, isIDName) }

// header returns the names of the columns, or nil, and the line of the first row of data.
func (l *layout) header(isNode func(string) bool, warn func(string)) (names []string, start int) {
	first := l.rows[0]
	start = first.line + 1 + strings.Count(strings.Join(first.cells, ""), "\n")
	switch {
	case len(l.rows) > 1 && len(first.cells) == len(l.rows[1].cells)-1 && len(first.cells) == l.width-1 && !isNode(first.cells[0]):
		return append([]string{""}, first.cells...), start // R names no column for its row names.
	case first.comment || first.namesID() && !isNode(first.cells[0]) || first.cells[0] == "":
	case isNode(first.cells[0]) && !isIDName(first.cells[0]) || slices.ContainsFunc(first.cells, column.IsNumber[string]):
		return nil, first.line
	case l.width == 1 && !first.namesID() && warn != nil && len(l.rows) > 1 && !column.IsNumber(l.rows[1].cells[0]):
		warn(fmt.Sprintf(`line %d is read as a header; if it is a node, put a line "id" above it`, first.line))
	}
	return first.cells, start
}

type textSource struct{ rest []byte }

func (t *textSource) Ending() []byte { return []byte{'\n'} }

func (t *textSource) Next() (line []byte, ok bool) {
	ok = len(t.rest) > 0
	line, t.rest = lines.Cut(t.rest)
	return line, ok
}
