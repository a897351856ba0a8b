package sif

import (
	"bytes"
	"slices"

	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
)

// A splitter cuts lines into fields.
type splitter struct {
	tabs   bool // names may hold spaces
	fields [][]byte
}

// splitterOf returns the splitter for a file that opens with text.
func splitterOf(text []byte) splitter {
	for len(text) > 0 {
		var line []byte
		line, text = lines.Cut(text)
		if line = lines.Trim(line); !isComment(line) && bytes.ContainsRune(line, '\t') {
			return splitter{tabs: true}
		}
	}
	return splitter{}
}

func isComment(line []byte) bool { return len(line) > 0 && line[0] == '#' }

// split returns the fields of a line up to the last that is not empty, without
// the quotes that R puts round them. They are valid until the next call.
func (s *splitter) split(line []byte) [][]byte {
	trimmed := lines.Trim(line)
	s.fields = s.fields[:0]
	switch {
	case len(trimmed) == 0 || isComment(trimmed):
	case s.tabs || bytes.ContainsRune(trimmed, '\t'):
		for field := range bytes.SplitSeq(bytes.TrimRight(line, " \t"), []byte{'\t'}) {
			s.fields = append(s.fields, unquote(lines.Trim(field)))
		}
	default:
		for rest := trimmed; len(rest) > 0; {
			var field []byte
			field, rest = cutWord(rest)
			s.fields = append(s.fields, unquote(field))
		}
	}
	return s.fields
}

// cutWord returns the first word of text, which may be in quotes, and the rest.
func cutWord(text []byte) (word, rest []byte) {
	text = bytes.TrimLeft(text, " ")
	if len(text) > 0 && text[0] == '"' {
		end := bytes.IndexByte(text[1:], '"') + 2
		if end > 1 && (end == len(text) || text[end] == ' ') {
			return text[:end], text[end:]
		}
	}
	return lines.Field(text)
}

func unquote(field []byte) []byte {
	if n := len(field); n >= 2 && field[0] == '"' && field[n-1] == '"' {
		return field[1 : n-1]
	}
	return field
}

// rowsOf returns the fields of the first lines of text that have any.
func rowsOf(text []byte) (rows [][][]byte) {
	const most = 2000 // enough to show a pattern, and quick to compare
	s := splitterOf(text)
	for len(text) > 0 && len(rows) < most {
		var line []byte
		line, text = lines.Cut(text)
		if fields := s.split(line); len(fields) > 0 {
			rows = append(rows, slices.Clone(fields))
		}
	}
	return rows
}

// endsInWeights reports whether each edge's row has one target, which is no
// number, and then a number.
func endsInWeights(rows [][][]byte) bool {
	weighted := false
	for _, row := range rows {
		if len(row) == 1 {
			continue
		}
		endsInNumber := len(row) == firstTarget+2 && column.IsNumber(row[firstTarget+1])
		if !endsInNumber || column.IsNumber(row[firstTarget]) || column.IsNumber(row[source]) {
			return false
		}
		weighted = true
	}
	return weighted
}

// Fits reports whether the opening lines of a file can be SIF. Lists of pairs,
// with or without a value, and tables with commas are saved under its extension too.
func Fits(text []byte) bool {
	var lone, pairs, linked int
	rows := rowsOf(text)
	if endsAreFirst(rows) {
		return false
	}
	for _, row := range rows {
		switch {
		case len(row) > firstTarget && !bytes.HasSuffix(row[source], []byte{','}):
			linked++
		case len(row) > 1 || bytes.ContainsAny(row[source], ",;|"):
			pairs++
		default:
			lone++
		}
	}
	return linked > pairs || lone > 0 && pairs == 0
}
