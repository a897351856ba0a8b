// Package export holds what the writers of GEXF, GML and JSON have in common:
// keys that a format allows, plain numbers, and the nodes' positions.
package export

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// TypeNames are the names of the types in GraphML and GEXF, and in the declarations
// that go with GML.
var TypeNames = [...]string{encoding.String: "string", encoding.Bool: "boolean", encoding.Int: "long", encoding.Float: "double"}

// Fields is a table whose columns have the keys that a format allows.
type Fields struct {
	Table encoding.Table
	Keys  []string

	rows      *column.Rows
	defaulted []int // the columns that have a default
}

// NewFields gives each column of a table a distinct key. That is its name,
// unless legal changes it or it is reserved.
func NewFields(table encoding.Table, rows int, legal func(string) string, reserved ...string) *Fields {
	f := &Fields{Table: table, rows: column.RowsOf(table, rows)}
	for i, c := range table {
		f.Keys = append(f.Keys, c.Name)
		if c.Default != nil {
			f.defaulted = append(f.defaulted, i)
		}
	}
	makeLegal(f.Keys, legal, reserved)
	return f
}

// Stated returns the values that a row has of its own, in the array of cells.
func (f *Fields) Stated(cells []column.Cell, row int) []column.Cell {
	return f.rows.Append(cells[:0], row)
}

// Cells is Stated with the defaults too, in the order of the columns.
func (f *Fields) Cells(cells []column.Cell, row int) []column.Cell {
	cells = f.Stated(cells, row)
	stated := len(cells)
	for _, i := range f.defaulted {
		if _, ok := f.Table[i].Values.At(row); !ok {
			cells = append(cells, column.Cell{Column: i, Value: *f.Table[i].Default})
		}
	}
	if len(cells) > stated {
		slices.SortFunc(cells, func(a, b column.Cell) int { return a.Column - b.Column })
	}
	return cells
}

// Aliases returns the name behind each key that differs from it.
func (f *Fields) Aliases() map[string]string {
	aliases := make(map[string]string)
	for i, c := range f.Table {
		if f.Keys[i] != c.Name {
			aliases[f.Keys[i]] = c.Name
		}
	}
	return aliases
}

// Without returns a table without some columns, which may be nil.
func Without(table encoding.Table, columns ...*encoding.Column) encoding.Table {
	return slices.DeleteFunc(slices.Clone(table), func(c *encoding.Column) bool { return slices.Contains(columns, c) })
}

// AnyCase returns the column with a name, or else one whose name differs from
// that only in case, or nil.
func AnyCase(table encoding.Table, name string) *encoding.Column {
	if c := table.Column(name); c != nil {
		return c
	}
	if i := slices.IndexFunc(table, func(c *encoding.Column) bool { return strings.EqualFold(c.Name, name) }); i >= 0 {
		return table[i]
	}
	return nil
}

// Names returns distinct names for a document's nodes, each as legal leaves it.
func Names(doc *encoding.Document, legal func(string) string) encoding.Names {
	for node := range doc.NumNodes() {
		if name := doc.Nodes.Name(node); legal(name) != name {
			list := make(encoding.NameList, doc.NumNodes())
			for i := range list {
				list[i] = doc.Nodes.Name(i)
			}
			makeLegal(list, legal, nil)
			return list
		}
	}
	return doc.Nodes
}

// makeLegal replaces the names that legal changes or that are reserved. Those
// that would then collide get _2, _3 and so on.
func makeLegal(list []string, legal func(string) string, reserved []string) {
	suffix := make(map[string]int) // the last one tried, for each name that is taken
	for _, name := range slices.Concat(list, reserved) {
		suffix[name] = 1
	}
	for i, name := range list {
		stem := legal(name)
		if stem == name && !slices.Contains(reserved, name) {
			continue
		}
		list[i] = stem
		for suffix[list[i]] > 0 {
			suffix[stem]++
			list[i] = stem + "_" + strconv.Itoa(suffix[stem])
		}
		suffix[list[i]] = 1
	}
}

// ValidUTF8 replaces the bytes that are not UTF-8.
func ValidUTF8(text string) string { return strings.ToValidUTF8(text, "\ufffd") }

// NotFinite returns NaN, Infinity or -Infinity, as Java and Python spell them, for
// a float that is one of those, and otherwise "".
func NotFinite(text string, typ encoding.Type) string {
	// Every spelling of them ends in a letter.
	if typ != encoding.Float || text == "" || text[len(text)-1] <= '9' {
		return ""
	}
	switch f, _ := strconv.ParseFloat(text, 64); {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, 1):
		return "Infinity"
	case math.IsInf(f, -1):
		return "-Infinity"
	}
	return ""
}

// AppendNumber appends a decimal number in the form that every reader takes:
// no plus sign, no leading zeros and, in a Float, digits on both sides of a
// point. It keeps the exact value. It returns false if text is no such number.
func AppendNumber(buf []byte, text string, typ encoding.Type) ([]byte, bool) {
	if _, isPlain := names.Integer(text); isPlain && typ == encoding.Int {
		return append(buf, text...), true
	}
	if typ != encoding.Int && typ != encoding.Float || !column.IsNumber(text) {
		return buf, false
	}
	if text[0] == '-' {
		buf = append(buf, '-')
	}
	text, exponent := strings.TrimLeft(strings.TrimLeft(text, "+-"), "0"), ""
	if i := strings.IndexAny(text, "eE"); i >= 0 {
		text, exponent = text[:i], text[i:]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	if whole == "" {
		whole = "0"
	}
	buf = append(buf, whole...)
	if fraction != "" {
		buf = append(append(buf, '.'), fraction...)
	} else if typ == encoding.Float || exponent != "" {
		buf = append(buf, ".0"...)
	}
	return append(buf, exponent...), true
}
