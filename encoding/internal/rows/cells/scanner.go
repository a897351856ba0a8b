// Package cells splits the lines of a list or table into cells. It knows their
// syntax only; package sniff decides what the cells mean.
package cells

import (
	"bytes"
	"errors"
	"fmt"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
)

// PlainComment marks an edge list whose lines are edges, whatever they look like.
const PlainComment = "# source target"

// DirectedComment opens the comment that makes a list directed.
const DirectedComment = "# Directed graph"

// A Dialect is a way to write rows. The zero value is that of an edge list.
type Dialect struct {
	// Separator lies between the cells of a table, which are quoted as RFC 4180
	// has it. If it is empty, blanks do, and quotes are those of JSON.
	Separator string

	// Tuples makes one cell of text in round brackets, such as (0, 1).
	Tuples bool

	// Dicts lets a table's row end in a Python dictionary, as a list's always may.
	Dicts bool

	// Colon ends the first cell at a colon, and allows brackets round the others.
	Colon bool

	// Enclosed takes the brackets off a line such as (a, b) or edge(a, b).
	Enclosed bool
}

// IsList reports whether blanks separate the cells.
func (d Dialect) IsList() bool { return d.Separator == "" }

// A Cell is one field of a row.
type Cell struct {
	Text   []byte
	Quoted bool
}

// A Scanner splits rows into cells, and trims the spaces round each. Unlike
// encoding/csv, it ends rows at a bare CR, keeps the line ends inside quotes as
// they are, and tells which cells were quoted.
type Scanner struct {
	Dialect

	// Wide lifts the limit on columns, for rows that list many nodes.
	Wide bool

	// Cells is the last row, valid until the next. Unless Copied is true, each
	// cell stays valid as long as its line.
	Cells  []Cell
	Copied bool

	// Dict is the text of the row's dictionary, or nil.
	Dict []byte

	// Comment reports whether the row starts with a bare # or %. In a list it
	// then has no cells.
	Comment bool

	// Tabbed reports whether only tabs separate on this line of a list.
	Tabbed bool

	buf       []byte // the text of the quoted cells that are copies
	cellStart int    // in buf, of the cell that is being read
	open      bool   // that cell goes on in the next line
	detached  int    // how many of the cells no longer lie in a line
}

// ErrOpenQuote is the fault of a text that ends while a row is [Scanner.Open].
var ErrOpenQuote = errors.New("a quote opened in this row is never closed; the file may be truncated")

// wideRow is the most cells of a Wide row.
const wideRow = 1 << 21

// Scan takes the next line and the bytes that end it. The row is complete
// unless it is then Open.
func (s *Scanner) Scan(line, ending []byte) error {
	if s.open {
		return s.continueRow(line, ending)
	}
	s.Cells, s.buf, s.detached = s.Cells[:0], s.buf[:0], 0
	s.Dict, s.Tabbed, s.Copied = nil, false, false
	if s.IsList() || s.Colon {
		line = lines.Trim(line)
	} else if len(line) > 0 && line[0]-' ' > '~'-' ' {
		line = bytes.TrimPrefix(line, []byte("\ufeff"))
		if len(lines.Trim(line)) == 0 {
			line = nil
		}
	}
	s.Comment = lines.IsComment(line)
	switch {
	case s.Comment && (s.IsList() || s.Colon):
		return nil
	case s.Colon:
		return s.splitAtColon(line)
	case s.Enclosed && !s.Comment:
		inner, _ := Enclosure(line)
		return s.addItems(inner)
	case s.IsList():
		return s.splitList(line)
	}
	return s.splitTable(line, ending)
}

// Open reports whether the row goes on in the next line.
func (s *Scanner) Open() bool { return s.open }

// Reset forgets an open row.
func (s *Scanner) Reset() { s.open = false }

// Filled returns the number of cells up to the last that is not empty. In a
// list, the empty text in quotes counts.
func (s *Scanner) Filled() int {
	n := len(s.Cells)
	for n > 0 && len(s.Cells[n-1].Text) == 0 && (!s.IsList() || !s.Cells[n-1].Quoted) {
		n--
	}
	return n
}

// checkRoom returns an error if the row may have no further cell.
func (s *Scanner) checkRoom() error {
	switch {
	case len(s.Cells) < build.MaxColumns, s.Wide && len(s.Cells) < wideRow:
		return nil
	case s.Wide:
		return fmt.Errorf("%w: more than %d columns", encoding.ErrLimit, wideRow)
	}
	return build.ErrColumns
}

func (s *Scanner) splitTable(line, ending []byte) error {
	for more := true; more; {
		if err := s.checkRoom(); err != nil {
			return err
		}
		line = trimLeft(line)
		if s.Dicts && len(s.Cells) >= 2 && isDict(line) {
			s.Dict = trim(line)
			return nil
		}
		if len(line) > 0 && line[0] == '"' {
			s.cellStart = len(s.buf)
			rest, err := s.quoted(line[1:], ending)
			// Many tab-separated files know no quoting: "Weird Al" Yankovic.
			isBare := errors.Is(err, errAfterQuote) && s.Separator == "\t"
			if !isBare {
				if err != nil || s.open {
					return err
				}
				line, more = bytes.CutPrefix(rest, []byte(s.Separator))
				continue
			}
		}
		from := 0
		if s.Tuples {
			from = tupleLength(line)
		}
		end := s.indexSeparator(line[from:])
		if more = end >= 0; !more {
			s.Cells = append(s.Cells, Cell{Text: trim(line)})
			break
		}
		s.Cells = append(s.Cells, Cell{Text: trim(line[:from+end])})
		line = line[from+end+len(s.Separator):]
	}
	return nil
}

func (s *Scanner) indexSeparator(text []byte) int {
	if len(s.Separator) == 1 {
		return bytes.IndexByte(text, s.Separator[0])
	}
	return bytes.Index(text, []byte(s.Separator))
}

func (s *Scanner) continueRow(line, ending []byte) error {
	s.open = false
	rest, err := s.quoted(line, ending)
	if err != nil || s.open || len(rest) == 0 {
		return err
	}
	return s.splitTable(rest[len(s.Separator):], ending)
}

var errAfterQuote = errors.New(`text follows a closing quote; inside quotes, write a quote as ""`)

// quoted adds the cell whose text opens line, and returns what follows it from
// the next separator on.
func (s *Scanner) quoted(line, ending []byte) (rest []byte, err error) {
	var text []byte
	for rest = line; ; rest = rest[1:] {
		var closed bool
		text, rest, closed = bytes.Cut(rest, []byte{'"'})
		if build.TooLong(len(s.buf) - s.cellStart + len(text)) {
			return nil, build.ErrToken
		}
		if !closed {
			s.detach()
			s.buf, s.open, s.Copied = append(append(s.buf, text...), ending...), true, true
			return nil, nil
		}
		if len(rest) == 0 || rest[0] != '"' {
			break
		}
		s.buf = append(append(s.buf, text...), '"')
	}
	if len(s.buf) > s.cellStart {
		s.buf = append(s.buf, text...)
		text, s.Copied = s.buf[s.cellStart:], true
	}
	if s.Separator != " " {
		rest = trimLeft(rest)
	}
	if len(rest) > 0 && !bytes.HasPrefix(rest, []byte(s.Separator)) {
		return nil, errAfterQuote
	}
	s.Cells = append(s.Cells, Cell{Text: text, Quoted: true})
	return rest, nil
}

// detach copies the cells that lie in the line, which the next line replaces.
func (s *Scanner) detach() {
	for ; s.detached < len(s.Cells); s.detached++ {
		s.Cells[s.detached].Text = bytes.Clone(s.Cells[s.detached].Text)
	}
}

func trimLeft(text []byte) []byte {
	for len(text) > 0 && text[0] == ' ' {
		text = text[1:]
	}
	return text
}

func trim(text []byte) []byte {
	if n := len(text); n > 0 && text[0]-'!' <= '~'-'!' && text[n-1]-'!' <= '~'-'!' {
		return text
	}
	return bytes.TrimSpace(text)
}
