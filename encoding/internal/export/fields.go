package export

import (
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
)

// Fields is a table, with the name under which a format writes each column: its key.
type Fields struct {
	Table encoding.Table
	Keys  []string

	rows *column.Rows
}

// NewFields gives each column of a table a distinct key. That is its name,
// unless legal changes it or it is reserved.
func NewFields(table encoding.Table, rows int, legal func(string) string, reserved ...string) *Fields {
	f := &Fields{Table: table, rows: column.RowsOf(table, rows)}
	for _, c := range table {
		f.Keys = append(f.Keys, c.Name)
	}
	makeLegal(f.Keys, legal, reserved)
	return f
}

// Stated returns the values that a row has without the defaults. It reuses the
// memory of cells.
func (f *Fields) Stated(cells []column.Cell, row int) []column.Cell {
	return f.rows.Append(cells[:0], row)
}

// Cells is Stated with the defaults too, in the order of the columns.
func (f *Fields) Cells(cells []column.Cell, row int) []column.Cell {
	return f.rows.WithDefaults(cells, row)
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

// Names returns the nodes' names as legal respells them, kept distinct.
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
