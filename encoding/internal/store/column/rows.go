package column

import (
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/names"
)

// denseUpTo is the width up to which asking every column for every row is
// cheaper than an index.
const denseUpTo = 32

// Rows reads a table row by row, in time that follows its values. Asking each
// column in turn would be quadratic where every row has its own attribute.
type Rows struct {
	table     encoding.Table
	every     []int32
	columns   [][]int32 // of each row; nil for a narrow table
	defaulted []int     // the columns that have a default
}

// RowsOf prepares to read a table with the given number of rows.
func RowsOf(table encoding.Table, rows int) *Rows {
	r := &Rows{table: table}
	for i, c := range table {
		if c.Default != nil {
			r.defaulted = append(r.defaulted, i)
		}
	}
	if len(table) <= denseUpTo {
		for i := range table {
			r.every = append(r.every, int32(i))
		}
		return r
	}
	r.columns = make([][]int32, rows)
	for i, c := range table {
		for row := range c.Values.All() {
			if row >= rows {
				break
			}
			r.columns[row] = append(r.columns[row], int32(i))
		}
	}
	return r
}

// A Cell is a value and the position of its column.
type Cell struct {
	Column int
	encoding.Value
}

// Append appends the values of a row to cells, without defaults.
func (r *Rows) Append(cells []Cell, row int) []Cell {
	columns := r.every
	if r.columns != nil {
		columns = r.columns[row]
	}
	cells = slices.Grow(cells, len(columns))
	for _, i := range columns {
		if v, ok := r.table[i].Values.At(row); ok {
			cells = append(cells, Cell{int(i), v})
		}
	}
	return cells
}

// WithDefaults returns the values of a row and the defaults of those that it lacks, in
// the order of the columns. It reuses the memory of cells.
func (r *Rows) WithDefaults(cells []Cell, row int) []Cell {
	cells = r.Append(cells[:0], row)
	stated := len(cells)
	for _, i := range r.defaulted {
		if _, ok := r.table[i].Values.At(row); !ok {
			cells = append(cells, Cell{i, *r.table[i].Default})
		}
	}
	if len(cells) > stated {
		slices.SortFunc(cells, func(a, b Cell) int { return a.Column - b.Column })
	}
	return cells
}

// KeepRows returns a table in which each row is at its new position, which must
// ascend. It leaves out the rows whose position is negative, and the columns that
// are then empty.
func KeepRows(table encoding.Table, at []int32) encoding.Table {
	var kept encoding.Table
	for _, c := range table {
		values := new(Store)
		for row, v := range c.Values.All() {
			if row < len(at) && at[row] >= 0 {
				values.SetValue(int(at[row]), v)
			}
		}
		if values.Close(); values.Len() > 0 || c.Default != nil {
			kept = append(kept, &encoding.Column{Name: c.Name, Type: c.Type, Values: values, Default: c.Default, Number: c.Number})
		}
	}
	return kept
}

// Filter returns a column with only the rows that are kept.
func Filter(c *encoding.Column, kept []bool) *encoding.Column {
	out := *c
	if decimals, ok := c.Values.(*Decimals); ok {
		out.Values = decimals.filter(kept)
		return &out
	}
	values := new(Store)
	next, place := 0, 0 // place counts the rows before next that are kept
	for row, v := range c.Values.All() {
		if row >= len(kept) {
			break
		}
		for ; next < row; next++ {
			if kept[next] {
				place++
			}
		}
		if kept[row] {
			values.SetValue(place, v)
		}
	}
	out.Values = values
	return &out
}

// Select returns the table that has the given rows of a reader's table, in
// that order. A row may repeat.
func Select(table encoding.Table, rows []int32) encoding.Table {
	var selected encoding.Table
	for _, c := range table {
		values := &Func{Rows: len(rows), Text: func(row int) (string, bool) { return c.Text(int(rows[row])) }}
		selected = append(selected, &encoding.Column{Name: c.Name, Type: c.Type, Values: values, Number: c.Number})
	}
	return selected
}

// ValueOrDefault is [encoding.Column.Text] for the whole value.
func ValueOrDefault(c *encoding.Column, row int) (encoding.Value, bool) {
	v, ok := c.Values.At(row)
	if !ok && c.Default != nil {
		return *c.Default, true
	}
	return v, ok
}

// IsDistinct reports whether no two rows have one value. The default does not count.
func IsDistinct(c *encoding.Column) bool {
	var seen names.Table
	for _, v := range c.Values.All() {
		if count := seen.Len(); int(seen.InternString(v.Text)) < count {
			return false
		}
	}
	return true
}
