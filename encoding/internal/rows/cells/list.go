package cells

import (
	"bytes"
	"slices"
	"unicode"

	"gdense.example/encoding/internal/rows/lines"
)

// splitList takes a trimmed line apart. Tabs alone separate where they are the
// only way to tell the cells, which is not so on a line of numbers.
func (s *Scanner) splitList(line []byte) error {
	if err := s.splitBlanks(line); err != nil || len(s.Cells) <= 2 && s.Dict == nil {
		return err
	}
	if bytes.IndexByte(line[:len(line)-len(s.Dict)], '\t') >= 0 && slices.ContainsFunc(s.Cells, Cell.IsWord) {
		s.Cells, s.Dict, s.Tabbed = s.Cells[:0], nil, true
		return s.splitBlanks(line)
	}
	return nil
}

func (s *Scanner) splitBlanks(line []byte) error {
	for {
		// Between attributes each tab counts, so that one may be empty.
		for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' && (!s.Tabbed || len(s.Cells) < 2)) {
			line = line[1:]
		}
		if len(line) == 0 {
			return nil
		}
		if len(s.Cells) >= 2 {
			if isDict(line) {
				s.Dict = line
				return nil
			}
			if bytes.HasPrefix(line, []byte("# ")) {
				return nil
			}
		}
		if err := s.checkRoom(); err != nil {
			return err
		}
		text, rest, quoted := lines.CutQuoted(line)
		switch {
		case quoted:
			line = bytes.TrimPrefix(trimLeft(rest), []byte{'\t'})
		case s.Tabbed:
			text, line, _ = bytes.Cut(line, []byte{'\t'})
			text = bytes.TrimRight(text, " ")
		case s.Tuples && opensWithTuple(line):
			length := tupleLength(line)
			text, line = line[:length], line[length:]
		default:
			text, line = lines.Field(line)
		}
		s.Cells = append(s.Cells, Cell{text, quoted})
	}
}

func opensWithTuple(text []byte) bool {
	length := tupleLength(text)
	return length > 0 && (length == len(text) || lines.IsBlank(text[length]))
}

// tupleLength returns the length of the tuple that opens text, or 0.
func tupleLength(text []byte) int {
	const longest, deepest = 1 << 10, 8 // which keep a line of open brackets quick
	if len(text) == 0 || text[0] != '(' {
		return 0
	}
	depth := 0
	for i, c := range text[:min(len(text), longest)] {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			return i + 1
		}
		if depth > deepest {
			break
		}
	}
	return 0
}

// splitAtColon takes apart a line such as "a: b c" or "'a': ['b', 'c'],".
func (s *Scanner) splitAtColon(line []byte) error {
	head, rest := CutColon(line)
	s.Cells = append(s.Cells, Cell{Text: unquote(head)})
	return s.addItems(rest)
}

func (s *Scanner) addItems(list []byte) error {
	for name := range Items(list, s.Separator) {
		if err := s.checkRoom(); err != nil {
			return err
		}
		s.Cells = append(s.Cells, Cell{Text: name})
	}
	return nil
}

// CutColon splits a line at the first colon before a blank, or else at the last.
// rest is nil if there is none.
func CutColon(line []byte) (head, rest []byte) {
	for i, c := range line {
		if c == ':' && (i+1 == len(line) || lines.IsBlank(line[i+1])) {
			return trim(line[:i]), line[i+1:]
		}
	}
	if i := bytes.LastIndexByte(line, ':'); i >= 0 {
		return trim(line[:i]), line[i+1:]
	}
	return line, nil
}

// Enclosure returns what lies in the brackets of a line such as "[a, b]," or
// "edge(a, b).". It returns any other line as it is, and false.
func Enclosure(line []byte) (inner []byte, ok bool) {
	const opening, closing = "([{", ")]}"
	opened := bytes.TrimLeftFunc(lines.Trim(line), func(c rune) bool { return unicode.IsLetter(c) || c == '_' })
	closed := bytes.TrimRight(opened, ",.;")
	inner = bytes.TrimLeft(closed, opening)
	isOpened := len(inner) < len(closed)
	closed, inner = inner, bytes.TrimRight(inner, closing)
	if !isOpened || len(inner) == len(closed) || bytes.ContainsAny(inner, opening+closing) {
		return line, false
	}
	return inner, true
}
