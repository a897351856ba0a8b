// Package konect reads and writes the edge lists of the KONECT collection:
//
//	% asym posweighted
//	% 2 3 3
//	1 2 0.5
//	3 1 4
//
// The first line starts with sym (undirected), asym (directed) or bip
// (bipartite), and then names the type of the weights. The second, which may be missing, counts the edges and the nodes
// of each column. The third and fourth fields of an edge are the attributes
// "weight" and "time".
package konect

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/coordinate"
)

// Read reads a KONECT file. Under bip the two columns are different nodes,
// named L1, L2, … and R1, R2, …. A dynamic network is read as it stands after
// its last event. An entry of a positive one gives as many records as it counts.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	return coordinate.ReadKONECT(ctx, r, opts, nil)
}
