// Package mtx reads and writes Matrix Market files as adjacency matrices:
//
//	%%MatrixMarket matrix coordinate real symmetric
//	3 3 2
//	2 1 0.5
//	3 2 4
//
// An entry is an edge from its row to its column, and its value is the
// attribute "weight". A complex value also gives "imaginary".
package mtx

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/coordinate"
)

// Read gives one record for each stored entry, or for each value other than
// zero of a dense array. A general matrix is directed. The nodes are named 1 to
// n, or r1, r2, … and c1, c2, … if the matrix is not square.
//
// The banner may have one % or be missing, and the size line may be a comment.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	return coordinate.ReadMatrixMarket(ctx, r, opts, nil)
}
