package adapters

import (
	"context"
	"fmt"
	"iter"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/facade"
	"gdense.example/internal/snapshot"
)

// ErrGraph is wrapped by the errors for a graph that is nil, contradicts
// itself, or has more than 2³¹-1 nodes or edges.
var ErrGraph = snapshot.ErrGraph

// An Option adjusts a conversion.
type Option func(*snapshot.Options)

// Multi makes each parallel edge count: each line of a [graph.Multigraph], both
// directions of a directed graph, and each repeat in a stream.
func Multi() Option {
	return func(o *snapshot.Options) { o.Multi = true }
}

// FromGonum returns a snapshot of g, which may be directed or undirected and
// have any IDs. A [*Graph], or that of an opened file, is returned as it is.
//
// The snapshot holds g's structure and nodes. It looks g's edges up when it is
// asked for them or their weights, so g should not change until then.
func FromGonum(g graph.Graph, opts ...Option) (*Graph, error) {
	multi, s := snapshot.Apply(opts).Multi, facade.Behind(g)
	if converted, ok := g.(*Graph); ok {
		s = converted.inner()
	}
	switch {
	case s == nil:
		s, err := snapshot.FromGonum(context.Background(), g, multi)
		return (*Graph)(s), err
	case s.Rows() == nil:
		return nil, snapshot.ErrZero
	case multi && s.Skipped().Parallel > 0:
		return nil, fmt.Errorf("%w: its parallel edges were left out when it was first converted; ask for Multi then", ErrGraph)
	}
	return (*Graph)(s), nil
}

// FromEdges returns the graph with the given edges, which are pairs of any IDs,
// and with the further nodes in isolated, which may be nil. It reads edges once.
// The graph's nodes and edges are those of gonum's simple package.
func FromEdges(edges iter.Seq2[int64, int64], isolated []int64, opts ...Option) (*Graph, error) {
	if edges == nil {
		return nil, fmt.Errorf("%w: the stream of edges is nil", ErrGraph)
	}
	s, err := snapshot.FromStream(context.Background(), edges, isolated, snapshot.Apply(opts).Multi)
	return (*Graph)(s), err
}
