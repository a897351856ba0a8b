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
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
	"gdense.example/internal/exact"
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

// An arc is one call of Visit's callback.
type arc struct {
	ends     [2]int32 // the lower vertex first
	backward int      // 1 if it leads from the higher vertex to the lower, and else 0
	cost     int64
}

// FromIterator returns the graph whose node IDs are g's vertices. Two opposite
// arcs make one edge, and so does an arc without an opposite. The edges are
// [simple.WeightedEdge] values with the cost as their weight, of which
// gdense's WithWeights gets all 64 bits. Where opposite arcs differ in cost, the
// larger is used, and the pair counts as a conflict of weights.
func FromIterator(g Iterator, opts ...adapters.Option) (*adapters.Graph, error) {
	arcs, err := readArcs(g)
	if err != nil {
		return nil, err
	}
	var edges [][2]int32
	var costs []int64
	disputed := make(map[int32]bool)
	for len(arcs) > 0 {
		forward, rest := cutRun(arcs, arcs[0].ends, 0)
		backward, rest := cutRun(rest, arcs[0].ends, 1)
		arcs = rest
		for _, e := range matchOpposites(forward, backward) {
			if e.disputed {
				disputed[int32(len(edges))] = true
			}
			edges, costs = append(edges, e.ends), append(costs, e.cost)
		}
	}
	record := func(i int) snapshot.Record {
		return snapshot.Record{Edge: simple.WeightedEdge{F: simple.Node(edges[i][0]), T: simple.Node(edges[i][1]), W: float64(costs[i])}}
	}
	list := snapshot.List{Order: g.Order(), Edges: edges, Record: record, Weights: snapshot.Weights{Edge: exact.Ints(costs), Disputed: disputed}}
	s, err := snapshot.FromList(context.Background(), list, snapshot.Apply(opts).Multi)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", adapters.ErrGraph, err)
	}
	return (*adapters.Graph)(s), nil
}

// cutRun returns the leading arcs with the given ends and direction, and the rest.
func cutRun(arcs []arc, ends [2]int32, backward int) (run, rest []arc) {
	length := 0
	for length < len(arcs) && arcs[length].ends == ends && arcs[length].backward == backward {
		length++
	}
	return arcs[:length], arcs[length:]
}

// An edge is one arc or two opposite ones. It is disputed if those differ in cost.
type edge struct {
	arc
	disputed bool
}

// matchOpposites makes edges of a pair's arcs, which ascend by cost. Arcs of
// equal cost are matched first, and then the costliest of those that are left.
func matchOpposites(forward, backward []arc) []edge {
	var edges []edge
	var left [2][]arc // forward and backward arcs that have no opposite of equal cost
	for len(forward) > 0 && len(backward) > 0 {
		switch cmp.Compare(forward[0].cost, backward[0].cost) {
		case 0:
			edges = append(edges, edge{arc: forward[0]})
			forward, backward = forward[1:], backward[1:]
		case -1:
			left[0], forward = append(left[0], forward[0]), forward[1:]
		default:
			left[1], backward = append(left[1], backward[0]), backward[1:]
		}
	}
	more, fewer := append(left[0], forward...), append(left[1], backward...)
	if len(more) < len(fewer) {
		more, fewer = fewer, more
	}
	unmatched := len(more) - len(fewer)
	for i, a := range more {
		if i >= unmatched {
			a.cost = max(a.cost, fewer[i-unmatched].cost)
		}
		edges = append(edges, edge{a, i >= unmatched})
	}
	return edges
}

// readArcs returns g's arcs, sorted by pair and direction.
func readArcs(g Iterator) (arcs []arc, err error) {
	if snapshot.IsNil(g) || g.Order() < 0 || g.Order() > math.MaxInt32 {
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
	snap, err := adapters.FromGonum(g, adapters.Multi())
	if err != nil {
		snap, err = adapters.FromGonum(g) // Multi fails on a snapshot that has left its repeats out
	}
	if err != nil {
		return nil, nil, err
	}
	s, rows := (*snapshot.Graph)(snap), make(adjacencyList, snap.Order())
	edge := int32(0)
	for u, v := range s.Rows().Edges() {
		for _, record := range withOpposite(s, s.Record(u, v, edge), u, v) {
			if err := rows.add(s, record, u, v); err != nil {
				return nil, nil, err
			}
		}
		edge++
	}
	for i := 0; i < snap.SelfLoops() && s.Original() != nil; i++ {
		if err := rows.add(s, s.Loop(i), s.Looped()[i], s.Looped()[i]); err != nil {
			return nil, nil, err
		}
	}
	return rows, graph.NodesOf(snap.Nodes()), nil
}

// withOpposite returns a record, and the arc the other way if the snapshot has
// skipped that as a repeat.
func withOpposite(s *snapshot.Graph, first snapshot.Record, u, v int32) []snapshot.Record {
	if first.Directed && !s.Multi() {
		count, record := s.Between(u, v)
		for i := range count {
			if r := record(i); r.Directed && r.Edge.From().ID() != first.Edge.From().ID() {
				return []snapshot.Record{first, r}
			}
		}
	}
	return []snapshot.Record{first}
}

type neighbour struct {
	vertex int
	cost   int64
}

// An adjacencyList is an [Iterator] that has the arcs from each vertex.
type adjacencyList [][]neighbour

// add adds the one or two arcs of a record between u and v.
func (t adjacencyList) add(s *snapshot.Graph, record snapshot.Record, u, v int32) error {
	var cost int64
	if weight, weighted := s.RecordWeight(record); weighted {
		number, finite := s.ExactWeight(record)
		var whole bool
		if cost, whole = number.Int64(); !finite || !whole {
			return fmt.Errorf("%w: the weight %v of the edge between %s and %s is not an int64", adapters.ErrGraph, weight, s.Name(u), s.Name(v))
		}
	}
	if record.Directed && record.Edge.From().ID() != s.ID(u) {
		u, v = v, u
	}
	t[u] = append(t[u], neighbour{int(v), cost})
	if !record.Directed && u != v {
		t[v] = append(t[v], neighbour{int(u), cost})
	}
	return nil
}

func (t adjacencyList) Order() int { return len(t) }

func (t adjacencyList) Visit(v int, do func(w int, c int64) bool) bool {
	return slices.ContainsFunc(t[v], func(n neighbour) bool { return do(n.vertex, n.cost) })
}
