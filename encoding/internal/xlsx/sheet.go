package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/text/message"
)

const (
	// mostColumns is Excel's own limit. Rows past its limit are read all the same.
	mostColumns = 1 << 14
	mostRows    = math.MaxInt32
)

var errTooLarge = fmt.Errorf("%w: the sheet has more than 2 GiB of text", encoding.ErrLimit)

// A grid holds the cells that have a value, by row and then by column.
type grid struct {
	text   []byte // of the shared strings and the other values, as CSV fields
	shared []span
	cells  []cell

	calendar *calendar
	unknown  tally // cells with an error, or a formula and no result
	formulas tally // those with a result

	value []byte // of the cell being read
}

// A tally counts cells, and remembers the place of the first.
type tally struct {
	count int
	first string
}

func (t *tally) add(c cell) {
	if t.count++; t.count == 1 {
		t.first = place(c.row, c.column)
	}
}

type span struct{ start, end uint32 }

// A cell's row and column count from 1.
type cell struct {
	row, column int32
	span
}

func place(row, column int32) string {
	letters := ""
	for ; column > 0; column = (column - 1) / 26 {
		letters = string('A'+(column-1)%26) + letters
	}
	return letters + strconv.Itoa(int(row))
}

func (g *grid) readStrings(s *xmlscan.Scanner) {
	each(s, "si", func() {
		g.value = appendString(g.value[:0], s)
		g.shared = append(g.shared, g.store(s, unescape(g.value)))
	})
	finish(s)
}

// appendString appends the text of the open element, which is plain or in runs,
// without the phonetic guides.
func appendString(text []byte, s *xmlscan.Scanner) []byte {
	for s.Child() {
		switch string(s.Local()) {
		case "t":
			text = appendContent(text, s)
		case "r":
			each(s, "t", func() { text = appendContent(text, s) })
		default:
			s.Skip()
		}
	}
	return text
}

func appendContent(text []byte, s *xmlscan.Scanner) []byte {
	content, nested := s.Content()
	switch {
	case s.Err() != nil || nested:
		return text
	case content.Escaped:
		return xmlscan.AppendText(text, s.Bytes()[content.Start:content.End])
	}
	return append(text, s.Bytes()[content.Start:content.End]...)
}

// unescape replaces each _xHHHH_, which stands for a UTF-16 unit that XML lacks.
// Half of a surrogate pair stays as it is written.
func unescape(text []byte) []byte {
	if !bytes.Contains(text, []byte("_x")) {
		return text
	}
	plain := text[:0]
	for len(text) > 0 {
		code, rest, ok := cutEscape(text)
		if ok && utf16.IsSurrogate(code) {
			second, after, _ := cutEscape(rest)
			code, rest = utf16.DecodeRune(code, second), after
			ok = code != utf8.RuneError
		}
		if ok {
			plain, text = utf8.AppendRune(plain, code), rest
		} else {
			plain, text = append(plain, text[0]), text[1:]
		}
	}
	return plain
}

func cutEscape(text []byte) (code rune, rest []byte, ok bool) {
	const length = len("_x000D_")
	if len(text) < length || text[0] != '_' || text[1] != 'x' || text[length-1] != '_' {
		return 0, text, false
	}
	unit, err := strconv.ParseUint(string(text[2:length-1]), 16, 16)
	return rune(unit), text[length:], err == nil
}

// store keeps a value, in quotes if it could pass for a separator or a comment.
func (g *grid) store(s *xmlscan.Scanner, value []byte) span {
	value = bytes.TrimSpace(value)
	if uint64(len(g.text))+2*uint64(len(value))+2 > math.MaxInt32 {
		s.Fail(errTooLarge)
		return span{}
	}
	start := len(g.text)
	if bytes.ContainsAny(value, ",;|:\"'#%<{[ \t\r\n") {
		g.text = append(append(append(g.text, '"'), bytes.ReplaceAll(value, []byte(`"`), []byte(`""`))...), '"')
	} else {
		g.text = append(g.text, value...)
	}
	return span{uint32(start), uint32(len(g.text))}
}

// unquote returns the value of a field that store has made.
func unquote(field []byte) []byte {
	if field[0] != '"' {
		return field
	}
	return bytes.ReplaceAll(field[1:len(field)-1], []byte(`""`), []byte(`"`))
}

func (g *grid) readSheet(s *xmlscan.Scanner) {
	row := int32(0)
	each(s, "sheetData", func() {
		each(s, "row", func() {
			number := uint64(row) + 1
			if r := s.Find("r"); r != nil {
				number, _ = names.Integer(s.Value(r))
			}
			if number <= uint64(row) || number > mostRows {
				s.Fail(fmt.Errorf("the row after row %d has no higher number", row))
				return
			}
			row = int32(number)
			column := int32(0)
			each(s, "c", func() { column = g.readCell(s, row, column) })
		})
	})
	finish(s)
}

// readCell reads the cell that follows the given column, and returns its own.
func (g *grid) readCell(s *xmlscan.Scanner, row, before int32) int32 {
	c := cell{row: row, column: before + 1}
	if r := s.Find("r"); r != nil {
		c.column = columnOf(s.Value(r))
	}
	if c.column <= before || c.column > mostColumns {
		s.Fail(fmt.Errorf("the cells of row %d are out of order or past the last column", row))
		return before
	}
	kind := typeOf(s)
	isDate := kind == numberCell && g.calendar.styledAsDate(s)
	g.value = g.value[:0]
	hasFormula := false
	for s.Child() {
		switch string(s.Local()) {
		case "v":
			g.value = appendContent(g.value[:0], s)
		case "is":
			g.value = appendString(g.value[:0], s)
		default:
			hasFormula = hasFormula || string(s.Local()) == "f"
			s.Skip()
		}
	}
	if hasFormula && len(g.value) > 0 && kind != errorCell {
		g.formulas.add(c)
	}
	switch {
	case kind == errorCell, hasFormula && len(g.value) == 0 && kind != textCell:
		g.unknown.add(c)
	case len(g.value) == 0:
	case kind == sharedCell:
		i, ok := names.Integer(bytes.TrimSpace(g.value))
		if !ok || i >= uint64(len(g.shared)) {
			s.Fail(errors.New("cell " + place(row, c.column) + " has the string " + message.Quote(g.value) + ", which the workbook lacks"))
			return before
		}
		c.span = g.shared[i]
	case kind == boolCell:
		c.span = g.store(s, strconv.AppendBool(nil, g.value[0] == '1' || g.value[0] == 't'))
	case isDate:
		c.span = g.store(s, g.calendar.spell(g.value))
	case kind == numberCell:
		c.span = g.store(s, shortest(g.value))
	default:
		c.span = g.store(s, unescape(g.value))
	}
	if c.end > c.start {
		g.cells = append(g.cells, c)
	}
	return c.column
}

type cellType int

const (
	numberCell cellType = iota
	sharedCell
	boolCell
	errorCell
	textCell
)

func typeOf(s *xmlscan.Scanner) cellType {
	t := s.Find("t")
	if t == nil {
		return numberCell
	}
	switch string(s.Value(t)) {
	case "n":
		return numberCell
	case "s":
		return sharedCell
	case "b":
		return boolCell
	case "e":
		return errorCell
	}
	return textCell
}

// columnOf returns the column of a reference such as AB12, or 0.
func columnOf(reference []byte) int32 {
	column := int32(0)
	for _, c := range reference {
		c |= 0x20
		if c < 'a' || c > 'z' || column > mostColumns {
			break
		}
		column = 26*column + int32(c-'a'+1)
	}
	return column
}

// shortest respells a number as it was typed. Excel saves 0.1 as
// 0.10000000000000001, and other programs save the id 5 as 5.0.
func shortest(number []byte) []byte {
	// An integer may be an id with more digits than a float has.
	digits := bytes.TrimPrefix(number, []byte("-"))
	if len(digits) > 0 && digits[0] != '0' && len(bytes.TrimLeft(digits, "0123456789")) == 0 {
		return number
	}
	v, err := strconv.ParseFloat(string(number), 64)
	switch size := math.Abs(v); {
	case err != nil:
		return number
	case size == 0 || size >= 1e-6 && size < 1e21:
		return strconv.AppendFloat(number[:0], v, 'f', -1, 64)
	}
	return strconv.AppendFloat(number[:0], v, 'g', -1, 64)
}

// csv returns the cells as text, if allow accepts its size. Rows with a value
// have one width, as when Excel saves CSV.
func (g *grid) csv(allow func(size int64) error) ([]byte, error) {
	first, last := int32(mostColumns), int32(0)
	var size, filledRows int64
	for i, c := range g.cells {
		first, last = min(first, c.column), max(last, c.column)
		size += int64(c.end - c.start)
		if i == 0 || c.row != g.cells[i-1].row {
			filledRows++
		}
	}
	size += filledRows*int64(last-first) + int64(g.cells[len(g.cells)-1].row)
	if err := allow(size); err != nil {
		return nil, err
	}
	if size > math.MaxInt32 {
		return nil, errTooLarge
	}
	text := make([]byte, 0, size)
	field := func(c cell) []byte { return g.text[c.start:c.end] }
	if first == last {
		// A file that Excel failed to split: each cell is a line of it.
		field = func(c cell) []byte { return unquote(g.text[c.start:c.end]) }
	}
	pad := func(c byte, count int32) {
		for range count {
			text = append(text, c)
		}
	}
	row, column := int32(1), first
	for i, c := range g.cells {
		if c.row > row {
			if i > 0 {
				pad(',', last-column)
			}
			pad('\n', c.row-row)
			row, column = c.row, first
		}
		pad(',', c.column-column)
		text, column = append(text, field(c)...), c.column
	}
	pad(',', last-column)
	return append(text, '\n'), nil
}
