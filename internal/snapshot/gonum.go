package snapshot

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/internal/csr"
)

// checkEvery is how many edges may pass between looks at the context.
const checkEvery = 1 << 12

var errTooLarge = fmt.Errorf("%w: more than %d nodes or edges", ErrGraph, math.MaxInt32)

// A gonumSource looks the caller's edges up in the caller's graph, which costs
// nothing until they are asked for.
type gonumSource struct {
	g        graph.Graph
	lines    graph.Multigraph // g, if it is one
	directed bool
	nodes    []graph.Node
	ids      idList

	// bundles holds the sorted lines of the pairs that have many.
	bundles sync.Map
}

// FromGonum returns the snapshot of g.
func FromGonum(ctx context.Context, g graph.Graph, countParallel bool) (_ *Graph, err error) {
	// A graph such as graph.Undirect{} is nil only on the inside.
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case runtime.Error:
			err = fmt.Errorf("%w: reading the %T failed: %w", ErrGraph, g, fault)
		default:
			panic(fault)
		}
	}()
	if v := reflect.ValueOf(g); !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return nil, fmt.Errorf("%w: it is nil", ErrGraph)
	}
	s := &gonumSource{g: g}
	s.lines, _ = g.(graph.Multigraph)
	if _, undirected := g.(graph.Undirected); !undirected {
		_, s.directed = g.(graph.Directed)
	}
	if err := s.readNodes(ctx); err != nil {
		return nil, err
	}
	edges, err := s.readEdges(ctx)
	if err != nil {
		return nil, err
	}
	if len(edges) > math.MaxInt32 {
		return nil, errTooLarge
	}
	rows, skipped, err := csr.Build(ctx, len(s.nodes), edges, countParallel)
	if err != nil {
		return nil, err
	}
	return newGraph(rows, skipped, countParallel, s.ids, s), nil
}

func (s *gonumSource) readNodes(ctx context.Context) error {
	type entry struct {
		id   int64
		node graph.Node
	}
	var entries []entry
	for it := s.g.Nodes(); it != nil && it.Next(); {
		node := it.Node()
		if node == nil {
			return fmt.Errorf("%w: one of its nodes is nil", ErrGraph)
		}
		if entries = append(entries, entry{node.ID(), node}); len(entries)%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if len(entries) > math.MaxInt32 {
		return errTooLarge
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.id, b.id) })
	ids := make([]int64, len(entries))
	s.nodes = make([]graph.Node, len(entries))
	for v, e := range entries {
		if v > 0 && e.id == ids[v-1] {
			return fmt.Errorf("%w: two nodes have the ID %d", ErrGraph, e.id)
		}
		ids[v], s.nodes[v] = e.id, e.node
	}
	s.ids = newIDList(ids)
	return nil
}

func (s *gonumSource) readEdges(ctx context.Context) ([][2]int32, error) {
	// Edges is faster than From, but only these types are known to keep the
	// two in step: a type that embeds one may override From alone.
	switch g := s.g.(type) {
	case *simple.UndirectedGraph:
		return s.listEdges(ctx, g.Edges())
	case *simple.WeightedUndirectedGraph:
		return s.listEdges(ctx, g.Edges())
	case *simple.DirectedGraph:
		return s.listEdges(ctx, g.Edges())
	case *simple.WeightedDirectedGraph:
		return s.listEdges(ctx, g.Edges())
	}
	return s.walkEdges(ctx)
}

func (s *gonumSource) listEdges(ctx context.Context, it graph.Edges) ([][2]int32, error) {
	edges := make([][2]int32, 0, max(it.Len(), 0))
	for it.Next() {
		e := it.Edge()
		u, hasFrom := s.ids.find(e.From().ID())
		v, hasTo := s.ids.find(e.To().ID())
		if !hasFrom || !hasTo {
			return nil, fmt.Errorf("%w: the edge between %d and %d has an end that is not a node", ErrGraph, e.From().ID(), e.To().ID())
		}
		if edges = append(edges, [2]int32{u, v}); len(edges)%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return edges, nil
}

func (s *gonumSource) walkEdges(ctx context.Context) ([][2]int32, error) {
	var edges [][2]int32
	var unmatched uint64 // a sum of hashes, which the two ends of an edge cancel
	for u := range int32(len(s.nodes)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		id := s.ids.id(u)
		for it := s.g.From(id); it != nil && it.Next(); {
			v, ok := int32(0), false
			if node := it.Node(); node != nil {
				v, ok = s.ids.find(node.ID())
			}
			if !ok {
				return nil, fmt.Errorf("%w: node %d has a neighbor that Nodes does not list", ErrGraph, id)
			}
			if !s.directed {
				if unmatched += hashOf(u, v) - hashOf(v, u); v < u {
					continue
				}
			}
			for range max(len(s.linesFrom(u, v)), 1) {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	if unmatched != 0 {
		return nil, fmt.Errorf("%w: it is not directed, but From lists some edge at only one of its ends", ErrGraph)
	}
	return edges, nil
}

func hashOf(u, v int32) uint64 {
	h := (uint64(u)<<32 | uint64(v)) * 0x9e3779b97f4a7c15
	h = (h ^ h>>29) * 0xbf58476d1ce4e5b9
	return h ^ h>>32
}

func (s *gonumSource) linesFrom(u, v int32) []graph.Line {
	if s.lines == nil {
		return nil
	}
	var lines []graph.Line
	for it := s.lines.Lines(s.ids.id(u), s.ids.id(v)); it != nil && it.Next(); {
		lines = append(lines, it.Line())
	}
	return lines
}
