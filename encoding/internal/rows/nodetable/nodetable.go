// Package nodetable reads a table that has a row for each node.
package nodetable

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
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
	l := chooseLayout(in.Peek(), isNode)
	if len(l.rows) == 0 {
		return nil, in.Ended("the file has no table, only comments or empty rows")
	}
	header, start := l.header(isNode, opts.Warn)
	for range start - 1 {
		in.Next()
	}
	t := &Table{Indexed: header != nil && header[0] == ""}
	stores := make([]column.Store, max(len(header), l.width))
	rows, limits := cells.Rows{Scanner: l.scanner(), Source: in, Lines: start - 1}, build.NewContext(opts)
	// Under a bare header, "" is the empty text. A program that quotes every cell means no value by it.
	quotesEmptyText := header != nil && !l.rows[0].quoted && !t.Indexed
	hasValue := func(c cells.Cell) bool { return len(c.Text) > 0 || c.Quoted && quotesEmptyText }
	for {
		ok, err := rows.Next()
		if err := cmp.Or(in.Err(), err); err != nil {
			return nil, err
		}
		filled := rows.Filled()
		for i := filled; i < min(len(rows.Cells), len(stores)); i++ {
			if hasValue(rows.Cells[i]) {
				filled = i + 1
			}
		}
		switch {
		case !ok:
			t.Columns = l.columns(header, stores, isNode)
			return t, nil
		case filled == 1 && isFence(rows.Cells[0].Text):
			continue
		case filled > 1 && isTotal(rows.Cells[0].Text) && !isNode(string(rows.Cells[0].Text)):
			if opts.Warn != nil {
				opts.Warn(fmt.Sprintf("line %d is read as a total, not as a node", rows.Line))
			}
			continue
		case filled == 0 || rows.Comment && !isNode(string(rows.Cells[0].Text)) && (filled != len(stores) || filled == 1):
			continue
		case filled > len(stores):
			return nil, &encoding.Error{Line: rows.Line, Err: fmt.Errorf(
				"the row has %d cells but the table %d; put a cell that holds %q in double quotes", filled, len(stores), l.separator)}
		case len(rows.Cells) < len(stores) && len(in.Ending()) == 0 && header != nil:
			return nil, &encoding.Error{Line: rows.Line, Err: errors.New("the last row is cut short; the file may be truncated")}
		case t.Rows == limits.MaxNodes:
			return nil, in.Fault(limits.TooManyNodes())
		case slices.EqualFunc(header, rows.Cells, func(name string, c cells.Cell) bool { return name == string(c.Text) }):
			continue // as where files were joined
		}
		for i, cell := range rows.Cells[:filled] {
			if hasValue(cell) {
				stores[i].Set(t.Rows, cells.Unguard(cell.Text), false)
			}
		}
		t.Rows++
	}
}

// isFence reports whether a cell is the line that Markdown puts round code.
func isFence(cell []byte) bool { return bytes.HasPrefix(cell, []byte("```")) }

func isTotal(cell []byte) bool {
	return bytes.EqualFold(cell, []byte("total")) || bytes.EqualFold(cell, []byte("grand total"))
}

// columns names the columns. One without a name gets its position, and one with
// another's name a number.
func (l *layout) columns(header []string, stores []column.Store, isNode func(name string) bool) encoding.Table {
	var columns encoding.Table
	taken := make(map[string]int)
	for i := range stores {
		c := &encoding.Column{Name: "column" + strconv.Itoa(i+1), Values: &stores[i], Type: column.Infer(&stores[i])}
		if quantity := l.asQuantity(*c); quantity.Values != c.Values && !holdsIDs(c, isNode) {
			c = quantity
		}
		if i < len(header) && header[i] != "" {
			c.Name = header[i]
		} else if header == nil && i == 1 && c.Type == encoding.String {
			c.Name = "label"
		}
		for taken[c.Name] > 0 {
			taken[c.Name]++
			c.Name += "_" + strconv.Itoa(taken[c.Name])
		}
		taken[c.Name] = 1
		columns = append(columns, c)
	}
	return columns
}

// asQuantity returns a column of text as numbers, if that is what it spells.
func (l *layout) asQuantity(c encoding.Column) *encoding.Column {
	dropMissing(&c)
	if l.separator == ";" || l.separator == "\t" && cells.ShowsDecimalComma(&c) {
		cells.UseDecimalPoints(&c)
	}
	return &c
}

// holdsIDs reports whether most of a column names nodes, with no name twice and
// one that is not a number, such as NA or 0,1.
func holdsIDs(c *encoding.Column, isNode func(name string) bool) bool {
	var nodes names.Table
	rows, hasText := 0, false
	for _, v := range c.Values.All() {
		rows++
		if !isNode(v.Text) {
			continue
		}
		if known := nodes.Len(); int(nodes.InternString(v.Text)) < known {
			return false
		}
		hasText = hasText || !column.IsNumber(v.Text)
	}
	return hasText && 2*nodes.Len() > rows
}

// dropMissing leaves out the NA with which R marks a gap among numbers.
func dropMissing(c *encoding.Column) {
	if c.Type != encoding.String {
		return
	}
	numbers := new(column.Store)
	for row, v := range c.Values.All() {
		if column.IsNumber(v.Text) {
			numbers.SetValue(row, v)
		} else if !cells.MeansMissing(v.Text) {
			return
		}
	}
	if numbers.Len() > 0 {
		c.Values, c.Type = numbers, column.Infer(numbers)
	}
}
