package edgetable

import (
	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
)

// An attribute collects one column of the edges, as numbers or else as text.
type attribute struct {
	name    string
	number  int // of its column, or 0
	numbers *column.Decimals
	texts   column.Store
	quoted  bool // some value was in quotes
}

func (a *attribute) set(row int, text []byte) {
	switch {
	case a.numbers == nil:
		a.texts.Set(row, text, false)
	case row >= len(a.numbers.Mantissas):
		a.numbers.Set(row, text)
	}
}

// attributes holds the columns of the edges in the order of their first mention.
type attributes struct {
	keep   func(name string) bool
	byName map[string]*attribute // nil for one that is not kept
	order  []*attribute
}

// get returns the attribute with the given name, or nil if it is not kept.
func (s *attributes) get(name string, numeric bool) *attribute {
	a, ok := s.byName[name]
	if ok {
		return a
	}
	if s.keep(name) {
		a = &attribute{name: name}
		if numeric {
			a.numbers = new(column.Decimals)
		}
		s.order = append(s.order, a)
	}
	if s.byName == nil {
		s.byName = make(map[string]*attribute)
	}
	s.byName[name] = a
	return a
}

// named is get for a key of a dictionary.
func (s *attributes) named(key []byte) *attribute {
	if a, ok := s.byName[string(key)]; ok { // which makes no string
		return a
	}
	return s.get(string(key), false)
}

// table returns the columns that have a value, each with its inferred type.
func (s *attributes) table(dialect cells.Dialect) encoding.Table {
	var columns encoding.Table
	for _, a := range s.order {
		var values encoding.Values
		switch {
		case a.numbers != nil && len(a.numbers.Mantissas) > 0:
			values = a.numbers
		case a.texts.Len() > 0:
			a.texts.Close()
			values = &a.texts
		default:
			continue
		}
		c := &encoding.Column{Name: a.name, Type: column.Infer(values), Values: values, Number: a.number}
		sniff.ReadDecimalCommas(c, dialect, a.quoted)
		columns = append(columns, c)
	}
	return columns
}
