package adapters

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/snapshot"
)

// ErrGraph is wrapped by the errors for a graph that is nil, contradicts
// itself, or has more than 2³¹-1 nodes or edges.
var ErrGraph = errors.New("invalid graph")

// An Option adjusts a conversion.
type Option func(*snapshot.Options)

// Multi makes each parallel edge count: each line of a [graph.Multigraph], both
// directions of a directed graph, and each repeat in a stream. Gonum's Edge methods
// and dot.Marshal still give one edge for a pair; Lines and dot.MarshalMulti give all.
func Multi() Option {
	return func(o *snapshot.Options) { o.Multi = true }
}

// FromGonum returns a snapshot of g, which may be directed or undirected and
// have any IDs. A [*Graph], or that of an opened file, is returned as it is.
//
// The snapshot holds g's structure and nodes. Of gonum's own graphs, and of any
// [graph.Weighted] or [graph.Multigraph], it also holds the edges, lines and
// weights. The edges of other graphs are looked up when they are asked for, so
// such a graph should not change until then.
func FromGonum(g graph.Graph, opts ...Option) (*Graph, error) {
	return FromGonumContext(context.Background(), g, opts...)
}

// FromGonumContext is [FromGonum] that ends with the context's error if that is
// cancelled.
func FromGonumContext(ctx context.Context, g graph.Graph, opts ...Option) (*Graph, error) {
	if ctx == nil {
		return nil, errors.New("the context is nil")
	}
	multi := snapshot.Apply(opts).Multi
	s, converted := snapshotOf(g)
	switch {
	case !converted:
		s, err := snapshot.FromGonum(ctx, g, multi)
		return (*Graph)(s), invalid(ctx, err)
	case s.IsZero():
		return nil, fmt.Errorf("%w: %w", ErrGraph, snapshot.ErrZero)
	case multi && s.Skipped().Parallel > 0:
		return nil, fmt.Errorf("%w: its parallel edges were left out when it was first converted; ask for Multi then", ErrGraph)
	}
	return (*Graph)(s), nil
}

// snapshotOf returns the snapshot that g is. A caller's type that embeds one is
// not that snapshot, since it may override its methods.
func snapshotOf(g graph.Graph) (s *snapshot.Graph, ok bool) {
	embedding, ok := g.(interface{ Snapshot() *Graph })
	if !ok || snapshot.IsNil(g) {
		return nil, false
	}
	embedded := embedding.Snapshot()
	s = (*snapshot.Graph)(embedded)
	return s, s.IsZero() || g == graph.Graph(embedded) || s.StandsFor(g)
}

// invalid wraps any error that is not the context's.
func invalid(ctx context.Context, err error) error {
	if err == nil || errors.Is(err, ctx.Err()) {
		return err
	}
	return fmt.Errorf("%w: %w", ErrGraph, err)
}

// FromEdges returns the graph with the given edges, which are pairs of any IDs,
// and with the further nodes in isolated, which may be nil. It reads edges once.
// The graph's nodes and edges are those of gonum's simple package.
//
// It keeps the order of the edges, in eight more bytes for each, so that a result
// can tell where each went; see [gdense.example/gdense.View.EdgeAt].
func FromEdges(edges iter.Seq2[int64, int64], isolated []int64, opts ...Option) (*Graph, error) {
	if edges == nil {
		return nil, fmt.Errorf("%w: the stream of edges is nil", ErrGraph)
	}
	s, err := snapshot.FromStream(context.Background(), edges, isolated, snapshot.Apply(opts).Multi)
	return (*Graph)(s), invalid(context.Background(), err)
}
