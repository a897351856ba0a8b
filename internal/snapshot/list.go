package snapshot

import (
	"context"
	"iter"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

// A List is a graph given as records on the nodes 0 … Order-1, which are also
// their IDs.
type List struct {
	Order int
	Edges [][2]int32

	// Node, if not nil, gives the caller's node.
	Node func(v int32) graph.Node

	// Record, if not nil, gives the caller's edge for a position in Edges.
	// Otherwise the snapshot lets go of Edges once it is built.
	Record func(position int) Record
}

// FromList returns the snapshot of a list.
func FromList(ctx context.Context, list List, countParallel bool) (*Graph, error) {
	return fromList(ctx, list, idList{count: list.Order}, countParallel)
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
	list := List{Order: ids.count, Edges: mem.Make[[2]int32](len(ends) / 2)}
	for i, id := range ends {
		list.Edges[i/2][i%2], _ = ids.find(id)
	}
	return fromList(ctx, list, ids, countParallel)
}

func fromList(ctx context.Context, list List, ids idList, countParallel bool) (*Graph, error) {
	if list.Order > math.MaxInt32 || len(list.Edges) > math.MaxInt32 {
		return nil, errTooLarge
	}
	rows, skipped, err := csr.Build(ctx, list.Order, list.Edges, countParallel)
	if err != nil {
		return nil, err
	}
	if list.Record == nil {
		list.Edges = nil
	}
	s := &listSource{list: list}
	s.g = newGraph(rows, skipped, countParallel, ids, s)
	return s.g, nil
}

type listSource struct {
	list List
	g    *Graph

	// The positions of a pair's records are grouped[start[e]:start[e+1]], for
	// the pair's first edge e.
	grouping       sync.Once
	start, grouped []int32
}

func (s *listSource) Original() graph.Graph { return nil }

func (s *listSource) Node(v int32) graph.Node {
	if s.list.Node != nil {
		return s.list.Node(v)
	}
	return simple.Node(s.g.ID(v))
}

func (s *listSource) Between(u, v int32) (int, func(int) Record) {
	edge, count := s.g.Index().Between(u, v)
	if s.list.Record == nil || count == 0 {
		return int(count), func(int) Record { return Record{Edge: simple.Edge{F: s.Node(u), T: s.Node(v)}} }
	}
	s.grouping.Do(s.groupRecords)
	positions := s.grouped[s.start[edge]:s.start[edge+1]]
	return len(positions), func(i int) Record { return s.list.Record(int(positions[i])) }
}

func (s *listSource) groupRecords() {
	index, edgeOf := s.g.Index(), mem.Make[int32](len(s.list.Edges))
	s.start = mem.Make[int32](s.g.rows.Size() + 1)
	for position, e := range s.list.Edges {
		if e[0] != e[1] {
			edgeOf[position], _ = index.Between(e[0], e[1])
			s.start[edgeOf[position]]++
		}
	}
	for edge := 1; edge < len(s.start); edge++ {
		s.start[edge] += s.start[edge-1]
	}
	s.grouped = mem.Make[int32](len(s.list.Edges))
	for position, e := range slices.Backward(s.list.Edges) {
		if e[0] != e[1] {
			s.start[edgeOf[position]]--
			s.grouped[s.start[edgeOf[position]]] = int32(position)
		}
	}
}
