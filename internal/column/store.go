package column

import (
	"iter"
	"slices"
	"strings"

	"gdense.example/encoding"
)

// A Store is a column that a reader fills. Its memory follows the values that
// it holds, however sparse the rows. The zero value is empty.
//
// Call Close after the last Set and before the first read.
type Store struct {
	text     strings.Builder
	cells    []cell
	unsorted bool
}

type cell struct {
	offset int
	row    int32
	length uint32 // the top bit marks HTML
}

const htmlBit = 1 << 31

// Set gives a row a value. Rows may come in any order, and the last value of
// a row counts. It does not keep the slice.
func (s *Store) Set(row int, text []byte, html bool) {
	s.add(row, len(text), html)
	s.text.Write(text)
}

// SetValue is Set for a value.
func (s *Store) SetValue(row int, v encoding.Value) {
	s.add(row, len(v.Text), v.HTML)
	s.text.WriteString(v.Text)
}

func (s *Store) add(row, length int, html bool) {
	c := cell{offset: s.text.Len(), row: int32(row), length: uint32(length)}
	if html {
		c.length |= htmlBit
	}
	if n := len(s.cells); n > 0 && s.cells[n-1].row >= c.row {
		s.unsorted = true
	}
	s.cells = append(s.cells, c)
}

// Close makes the store ready for reading.
func (s *Store) Close() {
	if !s.unsorted {
		return
	}
	// Reversed, the last value of each row is the one that compaction keeps.
	slices.Reverse(s.cells)
	slices.SortStableFunc(s.cells, func(a, b cell) int { return int(a.row - b.row) })
	s.cells = slices.CompactFunc(s.cells, func(a, b cell) bool { return a.row == b.row })
	s.unsorted = false
}

// At returns the value of a row, if it has one.
func (s *Store) At(row int) (encoding.Value, bool) {
	if row < len(s.cells) && int(s.cells[row].row) == row {
		return s.value(s.cells[row]), true
	}
	i, ok := slices.BinarySearchFunc(s.cells, row, func(c cell, row int) int { return int(c.row) - row })
	if !ok {
		return encoding.Value{}, false
	}
	return s.value(s.cells[i]), true
}

// All yields the rows that have a value.
func (s *Store) All() iter.Seq2[int, encoding.Value] {
	return func(yield func(int, encoding.Value) bool) {
		for _, c := range s.cells {
			if !yield(int(c.row), s.value(c)) {
				return
			}
		}
	}
}

func (s *Store) value(c cell) encoding.Value {
	end := c.offset + int(c.length&^htmlBit)
	return encoding.Value{Text: s.text.String()[c.offset:end], HTML: c.length&htmlBit != 0}
}
