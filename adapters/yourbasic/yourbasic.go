// Package yourbasic converts to and from the graphs of github.com/yourbasic/graph.
//
// It declares that library's two-method Iterator and does not import it. It is
// tested against that interface, and has not been run against the library itself.
package yourbasic

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
	"gdense.example/internal/facade"
	"gdense.example/internal/snapshot"
)

// Iterator is a graph on the vertices 0 … Order()-1. An undirected edge is two
// arcs and a loop is one.
type Iterator interface {
	Order() int

	// Visit calls do for each arc from v, with its far end and its cost, until
	// do returns true. It reports whether that happened.
	Visit(v int, do func(w int, c int64) (skip bool)) (aborted bool)
}

type arc struct {
	ends     [2]int32 // ascending
	backward int
	cost     int64
}

// FromIterator returns the graph whose node IDs are g's vertices. Two opposite
// arcs make one edge, and so does an arc without an opposite. The edges are
// [simple.WeightedEdge] values with the cost as their weight, of which
// gdense's WithWeights gets all 64 bits.
func FromIterator(g Iterator, opts ...adapters.Option) (*adapters.Graph, error) {
	arcs, err := readArcs(g)
	if err != nil {
		return nil, err
	}
	var edges [][2]int32
	var costs []int64
	for len(arcs) > 0 {
		var count [2]int
		for _, a := range arcs {
			if a.ends != arcs[0].ends {
				break
			}
			count[a.backward]++
		}
		kept := arcs[:count[0]]
		if count[1] > count[0] {
			kept = arcs[count[0]:][:count[1]]
		}
		for _, a := range kept {
			edges, costs = append(edges, a.ends), append(costs, a.cost)
		}
		arcs = arcs[count[0]+count[1]:]
	}
	record := func(i int) snapshot.Record {
		return snapshot.Record{Edge: simple.WeightedEdge{F: simple.Node(edges[i][0]), T: simple.Node(edges[i][1]), W: float64(costs[i])}, Cost: &costs[i]}
	}
	list := snapshot.List{Order: g.Order(), Edges: edges, Record: record}
	s, err := snapshot.FromList(context.Background(), list, snapshot.Apply(opts).Multi)
	return (*adapters.Graph)(s), err
}

// readArcs returns g's arcs, sorted by pair and direction.
func readArcs(g Iterator) (arcs []arc, err error) {
	if v := reflect.ValueOf(g); !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() || g.Order() < 0 || g.Order() > math.MaxInt32 {
		return nil, fmt.Errorf("%w: the iterator is nil or its order is out of range", adapters.ErrGraph)
	}
	n := g.Order()
	for v := 0; v < n && err == nil; v++ {
		g.Visit(v, func(w int, c int64) bool {
			switch {
			case w < 0 || w >= n:
				err = fmt.Errorf("%w: vertex %d has an arc to %d, outside 0 to %d", adapters.ErrGraph, v, w, n-1)
			case v <= w:
				arcs = append(arcs, arc{[2]int32{int32(v), int32(w)}, 0, c})
			default:
				arcs = append(arcs, arc{[2]int32{int32(w), int32(v)}, 1, c})
			}
			return err != nil
		})
	}
	slices.SortFunc(arcs, func(a, b arc) int {
		return cmp.Or(slices.Compare(a.ends[:], b.ends[:]), a.backward-b.backward, cmp.Compare(a.cost, b.cost))
	})
	return arcs, err
}

// ToIterator returns a copy of g as an Iterator, and the node for each vertex,
// in order of ID. A directed graph, such as an orientation, gives one arc for
// each edge. A weight becomes the cost if it is a whole number in range, and
// is an error otherwise; an edge without a weight costs 0.
func ToIterator(g graph.Graph) (Iterator, []graph.Node, error) {
	var opts []adapters.Option
	if _, converted := g.(*adapters.Graph); !converted && facade.Behind(g) == nil {
		opts = append(opts, adapters.Multi())
	}
	snap, err := adapters.FromGonum(g, opts...)
	if err != nil {
		return nil, nil, err
	}
	s, rows := (*snapshot.Graph)(snap), make(table, snap.Order())
	edge := int32(0)
	for u, v := range s.Rows().Edges() {
		if err := rows.add(s, s.Record(u, v, edge), u, v); err != nil {
			return nil, nil, err
		}
		edge++
	}
	if original := s.Source().Original(); original != nil && snap.SelfLoops() > 0 {
		for v := range int32(len(rows)) {
			count, loop := s.Source().Between(v, v)
			for i := range count {
				if err := rows.add(s, loop(i), v, v); err != nil {
					return nil, nil, err
				}
			}
		}
	}
	return rows, graph.NodesOf(snap.Nodes()), nil
}

type neighbor struct {
	vertex int
	cost   int64
}

type table [][]neighbor

func (t table) add(s *snapshot.Graph, record snapshot.Record, u, v int32) error {
	var cost int64
	if record.Cost != nil {
		cost = *record.Cost
	} else if e, ok := record.Edge.(graph.WeightedEdge); ok {
		weight := e.Weight()
		if cost = int64(weight); math.Abs(weight) >= 1<<63 || float64(cost) != weight {
			return fmt.Errorf("%w: the weight %v of the edge between %d and %d is not an int64", adapters.ErrGraph, weight, s.ID(u), s.ID(v))
		}
	}
	if record.Directed && record.Edge.From().ID() != s.ID(u) {
		u, v = v, u
	}
	t[u] = append(t[u], neighbor{int(v), cost})
	if !record.Directed && u != v {
		t[v] = append(t[v], neighbor{int(u), cost})
	}
	return nil
}

func (t table) Order() int { return len(t) }

func (t table) Visit(v int, do func(w int, c int64) bool) bool {
	return slices.ContainsFunc(t[v], func(n neighbor) bool { return do(n.vertex, n.cost) })
}
