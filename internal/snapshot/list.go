package snapshot

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

var errTooLarge = fmt.Errorf("more than %d nodes or edges", math.MaxInt32)

// Options are the settings of a conversion.
type Options struct {
	Multi bool
}

// Apply returns the settings that the given options make. It ignores nil ones.
func Apply[Option ~func(*Options)](opts []Option) Options {
	var o Options
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	return o
}

// A List is a graph given as records on the nodes 0 … Order-1.
type List struct {
	Order int
	Edges [][2]int32

	// Ordered is true if the caller knows the edges by their positions in Edges.
	Ordered bool

	// Node, if not nil, gives the caller's node.
	Node func(v int32) graph.Node

	// Record, if not nil, gives the caller's edge for a position in Edges.
	// Otherwise the snapshot lets go of Edges once it is built, unless they are
	// Ordered or hold the directions of an Original.
	Record func(position int) Record

	// Directed reports whether the record at a position is an arc. It is nil if none is.
	Directed func(position int) bool

	// Weights may have those of edges only if Record is set.
	Weights Weights

	// Original is the gonum graph that the list was made from, if any. Without
	// Record, the caller's edges are looked up there.
	Original graph.Graph

	// Owner, if not nil, is a pointer to a graph that adds methods to the
	// snapshot and overrides none, so that it needs no conversion.
	Owner graph.Graph
}

// FromList returns the snapshot of a list, whose nodes' IDs are their numbers.
func FromList(ctx context.Context, list List, countParallel bool) (*Graph, error) {
	return fromList(ctx, list, idList{count: list.Order}, countParallel)
}

// FromIDs is [FromList] for nodes that have the given ascending IDs.
func FromIDs(ctx context.Context, list List, ids []int64, countParallel bool) (*Graph, error) {
	return fromList(ctx, list, newIDList(ids), countParallel)
}

// FromStream returns the snapshot of edges between any IDs, with further nodes
// that may have no edge.
func FromStream(ctx context.Context, edges iter.Seq2[int64, int64], nodes []int64, countParallel bool) (*Graph, error) {
	var ends []int64
	for u, v := range edges {
		ends = append(ends, u, v)
	}
	sorted := slices.Concat(ends, nodes)
	slices.Sort(sorted)
	ids := newIDList(slices.Clone(slices.Compact(sorted)))
	list := List{Order: ids.count, Ordered: true, Edges: mem.Make[[2]int32](len(ends) / 2)}
	for i, id := range ends {
		list.Edges[i/2][i%2], _ = ids.find(id)
	}
	return fromList(ctx, list, ids, countParallel)
}

// FromCopy returns the snapshot of an undirected graph that has copied out its
// own nodes, in order of ID, and the ends of its edges, as places among those.
// edges holds the caller's edge for each pair of ends, or is nil if all are
// plain. Nothing is looked up in owner, so it may go on changing.
func FromCopy(owner graph.Graph, nodes []graph.Node, ends [][2]int32, edges []graph.Edge) (*Graph, error) {
	ids := make([]int64, len(nodes))
	for v, node := range nodes {
		ids[v] = node.ID()
	}
	list := List{Order: len(nodes), Edges: ends, Node: func(v int32) graph.Node { return nodes[v] }, Owner: owner}
	if edges != nil {
		records := &gonumRecords{edges: edges, fromLower: true}
		for _, e := range edges {
			records.addWeight(weightOf(e))
		}
		list.Record, list.Weights = records.at, records.weights()
	}
	return fromList(context.Background(), list, newIDList(ids), false)
}

func fromList(ctx context.Context, list List, ids idList, countParallel bool) (*Graph, error) {
	if list.Order > math.MaxInt32 || len(list.Edges) > math.MaxInt32 {
		return nil, errTooLarge
	}
	rows, skipped, err := csr.Build(ctx, list.Order, list.Edges, countParallel)
	if err != nil {
		return nil, err
	}
	g := &Graph{rows: rows, skipped: skipped, multi: countParallel, ids: ids, list: list}
	for position := 0; len(g.loops) < skipped.Loops; position++ {
		if e := list.Edges[position]; e[0] == e[1] {
			g.loops, g.looped = append(g.loops, int32(position)), append(g.looped, e[0])
		}
	}
	holdsDirections := list.Original != nil && list.Directed != nil
	if list.Record == nil && !list.Ordered && !holdsDirections {
		g.list.Edges = nil
	}
	g.index = sync.OnceValue(func() *csr.Index { return csr.NewIndex(g.rows) })
	g.positions = sync.OnceValue(g.groupPositions)
	g.hasWeights = sync.OnceValue(g.findWeights)
	return g, nil
}
