package updates

import (
	"bytes"
	"cmp"
	"errors"

	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/internal/text/message"
)

// A sign says what a line does to its edge.
type sign uint8

const (
	unsigned sign = iota
	plus
	minus
)

// cutSign also knows the minus sign and the dash that editors put for a hyphen.
func cutSign(text []byte) (s sign, rest []byte) {
	switch {
	case len(text) == 0:
	case text[0] == '+':
		return plus, text[1:]
	case text[0] == '-':
		return minus, text[1:]
	case text[0] == "−"[0] && (bytes.HasPrefix(text, []byte("−")) || bytes.HasPrefix(text, []byte("–"))):
		return minus, text[len("−"):]
	}
	return unsigned, text
}

func isSign(field []byte) bool {
	s, rest := cutSign(field)
	return s != unsigned && len(rest) == 0
}

// operationOf reads a sign, or a word for one.
func operationOf(field []byte) sign {
	if s, rest := cutSign(field); len(rest) == 0 {
		return s
	}
	if len(field) > len("insert") || field[0] < 'A' {
		return unsigned
	}
	switch string(bytes.ToLower(field)) {
	case "add", "insert":
		return plus
	case "remove", "delete", "del":
		return minus
	}
	return unsigned
}

// blanks is the separator that stands for any run of spaces and tabs.
const blanks = ' '

// A splitter cuts lines into fields. The first line picks the separator, and a
// later one changes it only if it makes no sense there.
type splitter struct {
	separator byte
	width     int  // of the header, or 0
	aligned   bool // whether the header has gaps between tabs
	fields    [][]byte
	cells     cells.Scanner
}

// takeSeparatorLine reports whether a line is Excel's "sep=;".
func (s *splitter) takeSeparatorLine(line []byte) bool {
	separator, ok := bytes.CutPrefix(line, []byte("sep="))
	if ok && len(separator) == 1 {
		s.separator = separator[0]
	}
	return ok && len(separator) <= 1
}

// split returns the sign that opens a trimmed line, and the fields after it.
func (s *splitter) split(line []byte) (sign, [][]byte, error) {
	opening, rest := cutSign(line)
	if opening != unsigned && len(rest) > 0 && lines.IsBlank(rest[0]) {
		line = rest[1:]
	} else {
		opening = unsigned
	}
	var fields [][]byte
	var err error
	if s.separator != 0 {
		fields, err = s.splitAt(line, s.separator)
	}
	if len(fields) < 2 || s.separator == blanks && endsInSeparator(fields[0]) {
		separator := sniff.UpdateSeparator(line)
		if fields, err = s.splitAt(line, separator); len(fields) >= 2 {
			s.separator = separator
		}
	}
	if opening == unsigned && len(fields) > 0 && isSign(fields[0]) {
		return operationOf(fields[0]), fields[1:], err
	}
	return opening, fields, err
}

// withLeadingGaps puts an empty field in front for each tab that opens the line,
// if tabs separate and the header has room.
func (s *splitter) withLeadingGaps(line []byte, fields [][]byte) [][]byte {
	gaps := len(line) - len(bytes.TrimLeft(line, "\t"))
	if gaps == 0 || s.separator != '\t' || gaps+len(fields) > cmp.Or(s.width, build.MaxColumns) {
		return fields
	}
	return append(make([][]byte, gaps), fields...)
}

func endsInSeparator(field []byte) bool {
	return len(field) > 0 && (field[len(field)-1] == ',' || field[len(field)-1] == ';')
}

func (s *splitter) splitAt(line []byte, separator byte) (fields [][]byte, err error) {
	if separator == blanks {
		s.fields, err = appendWords(s.fields[:0], line)
		return s.fields, err
	}
	s.cells.Reset()
	if s.cells.IsList() || s.cells.Separator[0] != separator {
		s.cells.Separator = string(rune(separator))
	}
	if err := s.cells.Scan(line, nil); err != nil {
		return nil, err
	}
	if s.cells.Open() {
		return nil, cells.ErrOpenQuote
	}
	s.fields = s.fields[:0]
	cells := s.cells.Cells[:s.cells.Filled()]
	// Tabs may be there only to align, unless a header without gaps has room for these.
	keepsGaps := separator != '\t' || !s.aligned && len(cells) <= s.width
	for _, cell := range cells {
		if len(cell.Text) > 0 || keepsGaps {
			s.fields = append(s.fields, cell.Text)
		}
	}
	if s.width == 0 {
		s.aligned = len(s.fields) < len(cells)
	}
	return s.fields, nil
}

// appendWords splits a line at blanks, as an edge list is split.
func appendWords(words [][]byte, line []byte) ([][]byte, error) {
	for len(words) < build.MaxColumns {
		word, rest := lines.Field(line)
		if len(word) == 0 {
			break
		}
		if word[0] == '"' {
			text, after, closed := lines.CutQuoted(line[len(line)-len(rest)-len(word):])
			if closed {
				word, rest = text, after
			} else if len(words) < 2 {
				return nil, errors.New("the quote that opens " + message.Quote(word) + " is not closed at the end of a field")
			}
		}
		words, line = append(words, word), rest
	}
	return words, nil
}
