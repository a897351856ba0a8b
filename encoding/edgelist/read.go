// Package edgelist reads and writes lists with one edge on each line:
//
//	# a comment
//	alice bob
//	bob carol 2.5
//	carol "Dan Smith" {'weight': 2, 'since': 1999}
//
// Names are text, so 7 and 007 differ. A third field is the edge attribute
// "weight", and a dictionary as NetworkX writes it gives attributes by name.
// On a line with tabs, only tabs separate, so names may hold spaces.
package edgelist

import (
	"context"
	"io"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/sniff"
)

// Read reads an edge list. The graph is undirected unless an opening comment
// starts with "Directed graph".
//
// A first line of column names is a header. So is one with the numbers of nodes
// and edges, if they fit the rest of the file; nodes that it counts and no edge
// names are then isolated nodes. opts.Header overrides both.
//
// The ends are the first two fields, unless opts, a header or the values show
// otherwise. The document's Reading says which were chosen.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	return edgetable.Read(ctx, r, sniff.Hint{Format: sniff.EdgeList, Declared: true}, opts)
}
