// Package adjacency reads adjacency lists, matrices and sets, with blanks,
// commas, semicolons, tabs or bars between their cells.
package adjacency

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/sniff"
)

// ReadList reads lines that are each a node and its neighbours:
//
//	alice bob carol
//	bob carol
//	dan
//
// A colon may follow the first name, and the neighbours may stand in brackets or
// within one cell. The graph is undirected unless an opening comment starts with
// "Directed graph". If every edge is listed at both ends, it gives one record.
func ReadList(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	return edgetable.Read(ctx, r, sniff.Hint{Format: sniff.AdjacencyList, Declared: true}, opts)
}

// ReadMatrix reads a matrix with or without names in its first row and column.
// Without any, the nodes are numbered from 1. Each entry that is not zero, empty
// or missing is an edge. Unless all are 1, they are the attribute "weight".
//
// A symmetric or triangular matrix is undirected and gives each edge once. If
// the rows are not the columns, the graph has two modes; see
// [encoding.Document.Side].
func ReadMatrix(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	return edgetable.Read(ctx, r, sniff.Hint{Format: sniff.AdjacencyMatrix, Declared: true}, opts)
}

// ReadSets reads rows that are each a set, such as a basket:
//
//	bread,milk,eggs
//	milk,tea
//
// The graph has two modes; see [encoding.Document.Bipartite]. Each set is a source,
// named by its number from 1, with an edge to each of its members.
func ReadSets(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	return edgetable.Read(ctx, r, sniff.Hint{Format: sniff.Sets, Declared: true}, opts)
}
