// Package nodetable reads a table that has a row for each node.
package nodetable

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
)

// A Table is the rows below the header. Which column holds the ids is left open.
type Table struct {
	Columns encoding.Table
	Rows    int

	// Indexed is true if the first column has no name, as pandas and R write
	// the rows' own names.
	Indexed bool
}

// Read reads delimited text. isNode tells a first row of data from a header.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions, isNode func(name string) bool) (*Table, error) {
	in, err := lines.NewReader(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	l := sniff.DecideNodes(in.Peek(), isNode)
	if l == nil {
		in.Next() // which tells a file of comments from an empty one
		return nil, in.Ended("the file has no table, only comments or empty rows")
	}
	for range l.Start - 1 {
		in.Next()
	}
	t, stores := &Table{Indexed: l.Header != nil && l.Header[0] == ""}, make([]column.Store, l.Width)
	rows, limits := &cells.Rows{Scanner: cells.Scanner{Dialect: l.Dialect}, Source: in, Lines: l.Start - 1}, build.NewContext(opts)
	for {
		ok, err := rows.Next()
		if err := cmp.Or(in.Err(), err); err != nil {
			return nil, err
		}
		if !ok {
			break
		}
		switch {
		case l.Skips(rows):
			continue
		case rows.Filled() > l.Width:
			return nil, &encoding.Error{Line: rows.Line, Err: fmt.Errorf(
				"the row has %d cells but the table %d; put a cell that holds %q in double quotes", rows.Filled(), l.Width, l.Dialect.Separator)}
		case len(rows.Cells) < l.Width && len(in.Ending()) == 0 && l.Header != nil:
			return nil, &encoding.Error{Line: rows.Line, Err: errors.New("the last row is cut short; the file may be truncated")}
		case t.Rows == limits.MaxNodes:
			return nil, in.Fault(limits.TooManyNodes())
		}
		for i, cell := range rows.Cells[:min(len(rows.Cells), l.Width)] {
			if l.HasValue(cell) {
				stores[i].Set(t.Rows, cells.Unguard(cell.Text), false)
			}
		}
		t.Rows++
	}
	for _, doubt := range l.Doubts {
		limits.Warnf("%s", doubt)
	}
	t.Columns = columnsOf(l, stores)
	return t, nil
}

// columnsOf names the columns. One without a name gets its position, and one with
// another's name a number.
func columnsOf(l *sniff.NodeLayout, stores []column.Store) (columns encoding.Table) {
	taken := make(sniff.TakenNames)
	for i := range stores {
		c := &encoding.Column{Name: sniff.PositionalName(i), Values: &stores[i], Type: column.Infer(&stores[i]), Number: i + 1}
		l.ReadNumbers(c)
		if i < len(l.Header) {
			c.Name = cmp.Or(l.Header[i], c.Name)
		} else if l.Header == nil && i == 1 && c.Type == encoding.String {
			c.Name = "label"
		}
		c.Name = taken.Unique(c.Name)
		columns = append(columns, c)
	}
	return columns
}
