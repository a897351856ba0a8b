package sniff

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
)

// Peek returns enough of the coming text for [Decide]. It takes nothing from in
// but comments too long to hold.
func Peek(in *lines.Reader) Head {
	const usual, ample, fewestRows = 32 << 10, 1 << 20, 4
	for size := usual; ; {
		text, whole := in.Head(size)
		all, filled := 0, 0
		for rest := text; len(rest) > 0 && filled < fewestRows; all++ {
			var line []byte
			line, rest = lines.Cut(rest)
			if line := lines.Trim(line); len(line) > 0 && !lines.IsComment(line) {
				filled++
			}
		}
		switch isAmple := len(text) >= ample; {
		case whole, in.Err() != nil, filled == fewestRows, isAmple && filled > 0 && all >= fewestRows:
			return Head{Text: text, Skipped: in.Line, Whole: whole}
		case isAmple && filled == 0:
			for range all {
				in.Next()
			}
		default:
			size = 2 * len(text)
		}
	}
}

// A row is a row of the head.
type row struct {
	cells  []string // without the empty ones at the end
	quoted []bool
	fields int // the number of cells with them
	line   int
	next   int // the line after the row

	comment    bool // in a list, the cells are those of the text after the mark
	afterBlank bool
	dict, keys bool // it has a dictionary; that is not empty
	labelled   bool // tabs or quotes show where its cells end
	wordy      bool
}

func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

func (r row) isQuoted(i int) bool { return i < len(r.quoted) && r.quoted[i] }

// A sample is the head as one dialect splits it.
type sample struct {
	dialect cells.Dialect
	rows    []row // from the first that is no comment on, without empty ones
	remarks []row // the comments above them
	whole   bool  // the file has no other rows
	fault   error // what ended the rows early

	width    int     // the commonest, of those from 2 on
	regular  float64 // the share of the rows that have it
	coverage float64 // the share of the rows with two cells or more
}

// The size of a sample. A few rows choose the dialect; telling the columns apart
// takes more, since the values of two columns have to meet.
const (
	dialectRows = 100
	SampleRows  = 1000
)

func sampleOf(head Head, dialect cells.Dialect, most int) sample {
	s := sample{dialect: dialect}
	scanner := cells.Scanner{Dialect: dialect, Wide: true}
	text, number, start, afterBlank := head.Text, head.Skipped, 0, false
	for len(text) > 0 && len(s.rows) < most {
		line, rest := lines.Cut(text)
		ending := text[len(line) : len(text)-len(rest)]
		text, number = rest, number+1
		if !scanner.Open() {
			start = number
		}
		err := scanner.Scan(line, ending)
		isComment := scanner.Comment
		if isComment && dialect.IsList() && len(s.rows) == 0 {
			err = scanner.Scan(bytes.TrimLeft(lines.Trim(line), "#% "), nil)
		}
		switch {
		case err != nil && isComment:
			continue
		case err != nil:
			s.fault = &encoding.Error{Line: start, Err: err}
			s.measure()
			return s
		case scanner.Open(), isDecoration(&scanner):
			continue
		case scanner.Filled() == 0:
			afterBlank = !isComment
			continue
		}
		r := rowOf(&scanner)
		r.line, r.next, r.comment, r.afterBlank = start, number+1, isComment, afterBlank
		afterBlank = false
		if isComment && len(s.rows) == 0 {
			s.remarks = append(s.remarks[max(len(s.remarks)-dialectRows, 0):], r)
		} else if !isComment {
			s.rows = append(s.rows, r)
		}
	}
	if scanner.Open() && head.Whole {
		s.fault = &encoding.Error{Line: start, Err: cells.ErrOpenQuote}
	}
	s.whole = head.Whole && len(bytes.TrimSpace(text)) == 0
	s.measure()
	s.adoptRemarks()
	return s
}

func rowOf(s *cells.Scanner) row {
	filled := s.Filled()
	r := row{cells: make([]string, filled), fields: len(s.Cells), dict: s.Dict != nil, keys: len(s.Dict) > len("{}"), labelled: isLabelled(s), wordy: isWordy(s)}
	for i, cell := range s.Cells[:filled] {
		r.cells[i] = string(cell.Text)
	}
	for i, cell := range s.Cells {
		if cell.Quoted {
			r.quoted = append(r.quoted, make([]bool, i+1-len(r.quoted))...)
			r.quoted[i] = true
		}
	}
	return r
}

func (s *sample) measure() {
	count, split := make(map[int]int), 0
	s.width = 0
	for _, r := range s.rows {
		if n := len(r.cells); n >= 2 {
			split++
			count[n]++
			if count[n] >= count[s.width] {
				s.width = n
			}
		}
	}
	rows := float64(max(len(s.rows), 1))
	s.regular, s.coverage = float64(count[s.width])/rows, float64(split)/rows
}

// adoptRemarks takes the last comments of a table as rows if they are as wide as
// those, with no space after the mark. They may be a header, or name a hashtag.
func (s *sample) adoptRemarks() {
	first := len(s.remarks)
	for first > 0 && !s.dialect.IsList() {
		r := s.remarks[first-1]
		if len(r.cells) < max(s.width, 2) || len(r.cells) > s.width && s.width > 0 || isRemark([]byte(r.cells[0])) {
			break
		}
		first--
	}
	if first < len(s.remarks) {
		s.rows, s.remarks = slices.Concat(s.remarks[first:], s.rows), s.remarks[:first]
		s.measure()
	}
}

// isRemark reports whether the first cell of a comment is surely no name.
func isRemark(cell []byte) bool { return len(cell) == 1 || cell[1] == ' ' }

// readComments notes what the comments above the rows say.
func (d *decider) readComments() {
	d.Directed = d.opts.Directed
	for text := d.head.Text; len(text) > 0; {
		var line []byte
		line, text = lines.Cut(text)
		line = lines.Trim(line)
		if len(line) == 0 {
			continue
		}
		if !lines.IsComment(line) {
			return
		}
		const longest = 100
		comment := strings.ToLower(string(line[:min(len(line), longest)]))
		d.plain = string(line) == cells.PlainComment && d.hint.Format != CSV && d.opts.Header != encoding.WithHeader
		if strings.HasPrefix(comment, strings.ToLower(cells.DirectedComment)) {
			d.Directed = true
		} else if strings.HasPrefix(comment, "# undirected graph") {
			d.Directed = false
		}
		// SNAP writes "# Nodes: 7115 Edges: 103689".
		if fields := strings.Fields(comment); len(fields) == 5 && fields[3] == "edges:" {
			d.Promised, _ = strconv.ParseUint(fields[4], 10, 64)
		}
	}
}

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

// cellsAt returns one column of rows.
func cellsAt(rows []row, column int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.cell(column)
	}
	return cells
}

// tally returns how often each text comes, but for the empty one.
func tally(texts []string) map[string]int {
	counts := make(map[string]int)
	for _, text := range texts {
		if text != "" {
			counts[text]++
		}
	}
	return counts
}

// areDistinct reports whether the texts all differ, and none is empty.
func areDistinct(texts []string) bool { return len(tally(texts)) == len(texts) }
