// Package csv reads and writes edge tables as CSV and TSV, and writes node tables.
//
// A table has a row for each edge. Two columns name its ends, and the others
// are its attributes.
//
// A spreadsheet runs a cell that starts with =, +, - or @ as a formula. The
// writers put an apostrophe before such a cell, unless it is a number, and
// [Read] takes it off.
package csv

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/sniff"
)

// Read reads an edge table whose cells are separated by commas, semicolons,
// tabs, bars or spaces. It finds the endpoint columns by their names, such as
// Source and Target, or else by their values, unless opts names or numbers them.
// Titles above the header and empty rows are passed over. What stays in doubt
// gives a warning or an error, and the document's Reading says what was chosen.
//
// The graph is undirected unless it has gdense's edge labels, or a column Type
// of the words Directed and Undirected, as Gephi writes it.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	return edgetable.Read(ctx, r, sniff.Hint{Format: sniff.CSV, Declared: true}, opts)
}
