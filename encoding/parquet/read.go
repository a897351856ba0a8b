// Package parquet reads and writes tables of edges in Apache Parquet, and writes tables
// of nodes.
//
// The columns mean what they do in a CSV file. Decimals keep their digits, and times
// become text such as 2013-08-01T09:30:00, with a Z if they are adjusted to UTC.
package parquet

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/columnar"
	"gdense.example/encoding/internal/rows/edgetable"
)

// Read reads a table of edges, whose ends are found as by csv.Read. A target that is a
// list gives an edge for each item. In an error, Line is the number of the row.
//
// Read holds all of r in memory, since a file's footer comes last. Package graphfile
// does not, and reads several files as one.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	content, err := columnar.Load(r)
	if err != nil {
		return nil, err
	}
	file, err := columnar.Open(content, opts)
	if err != nil {
		return nil, err
	}
	table := edgetable.NewTable(opts, nil)
	if err := table.AddTyped(ctx, edgetable.Part{Share: 1}, file, "parquet"); err != nil {
		return nil, err
	}
	return table.Document()
}
