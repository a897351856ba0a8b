package column

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"gdense.example/encoding"
)

// A Store is a column that a reader fills. Its memory follows the values that
// it holds, however sparse the rows: four bytes beside each text, or eight once
// a row is skipped. The zero value is empty.
//
// Call Close after the last Set and before the first read.
type Store struct {
	pages []*page // the values in the order of Set; pages spare a growing store its copies
	count int
	long  map[int]string // the values that would overflow a page's offsets

	first    int     // the first value's row
	rows     []int32 // of each value; nil while they run on from first
	unsorted bool
}

type page struct {
	text strings.Builder
	ends []uint32 // with htmlBit
}

const (
	// A page has up to pageSize values of fewer than longFrom bytes, so its offsets
	// leave the highest bit free to mark HTML.
	pageSize = 1 << 10
	longFrom = 1 << 20
	htmlBit  = 1 << 31
)

// Set gives a row a value. Rows may come in any order, and the last value of
// a row counts. It does not keep the slice.
func (s *Store) Set(row int, text []byte, html bool) {
	if len(text) >= longFrom {
		s.SetValue(row, encoding.Value{Text: string(text), HTML: html})
		return
	}
	s.add(row, len(text), html).Write(text)
}

// SetValue is Set for a value.
func (s *Store) SetValue(row int, v encoding.Value) {
	if len(v.Text) >= longFrom {
		if s.long == nil {
			s.long = make(map[int]string)
		}
		s.long[s.count], v.Text = v.Text, ""
	}
	s.add(row, len(v.Text), v.HTML).WriteString(v.Text)
}

// add notes a value and returns the place for its text.
func (s *Store) add(row, length int, html bool) *strings.Builder {
	s.addRow(row)
	if s.count%pageSize == 0 {
		p := new(page)
		if s.count > 0 {
			like := s.pages[len(s.pages)-1].text.Len()
			p.text.Grow(like + like/16)
			p.ends = make([]uint32, 0, pageSize)
		}
		s.pages = append(s.pages, p)
	}
	p := s.pages[len(s.pages)-1]
	end := uint32(p.text.Len() + length)
	if html {
		end |= htmlBit
	}
	p.ends = append(p.ends, end)
	s.count++
	return &p.text
}

func (s *Store) addRow(row int) {
	if s.count == 0 {
		s.first = row
	}
	if s.rows == nil {
		if row == s.first+s.count {
			return
		}
		s.rows = make([]int32, s.count, 2*s.count)
		for i := range s.rows {
			s.rows[i] = int32(s.first + i)
		}
	}
	s.unsorted = s.unsorted || int(s.rows[s.count-1]) >= row
	s.rows = append(s.rows, int32(row))
}

// Close makes the store ready for reading.
func (s *Store) Close() {
	if !s.unsorted {
		return
	}
	order := make([]int, s.count)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(s.rows[a], s.rows[b]), a-b) })
	var sorted Store
	for k, i := range order {
		if k+1 == len(order) || s.rows[order[k+1]] != s.rows[i] {
			sorted.SetValue(int(s.rows[i]), s.value(i))
		}
	}
	*s = sorted
}

// Len returns the number of rows that have a value.
func (s *Store) Len() int { return s.count }

// At returns the value of a row, if it has one.
func (s *Store) At(row int) (encoding.Value, bool) {
	i := row - s.first
	ok := i >= 0 && i < s.count
	if s.rows != nil && (!ok || int(s.rows[i]) != row) {
		i, ok = slices.BinarySearch(s.rows, int32(row))
	}
	if !ok {
		return encoding.Value{}, false
	}
	return s.value(i), true
}

// All yields the rows that have a value.
func (s *Store) All() iter.Seq2[int, encoding.Value] {
	return func(yield func(int, encoding.Value) bool) {
		for i := range s.count {
			row := s.first + i
			if s.rows != nil {
				row = int(s.rows[i])
			}
			if !yield(row, s.value(i)) {
				return
			}
		}
	}
}

func (s *Store) value(i int) encoding.Value {
	p, k := s.pages[i/pageSize], i%pageSize
	start, end := uint32(0), p.ends[k]
	if k > 0 {
		start = p.ends[k-1] &^ htmlBit
	}
	v := encoding.Value{Text: p.text.String()[start : end&^htmlBit], HTML: end&htmlBit != 0}
	if v.Text == "" {
		v.Text = s.long[i]
	}
	return v
}
