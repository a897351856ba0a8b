package snapshot

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
)

// checkEvery is how many edges are read between checks for cancellation. A caller's
// graph may be slow, so they are fewer than elsewhere.
const checkEvery = 1 << 12

// A converter gathers the records of a gonum graph.
type converter struct {
	g        graph.Graph
	directed bool
	nodes    []graph.Node
	ids      idList
	ends     [][2]int32

	records *gonumRecords // nil if the edges are left to be looked up
}

// FromGonum returns the snapshot of g. A panic in one of g's methods passes
// through, with its own stack.
func FromGonum(ctx context.Context, g graph.Graph, countParallel bool) (*Graph, error) {
	if isNilGraph(g) {
		return nil, errors.New("it is nil")
	}
	c := &converter{g: g, directed: isDirected(g)}
	if err := c.readNodes(ctx); err != nil {
		return nil, err
	}
	if err := c.readEdges(ctx); err != nil {
		return nil, err
	}
	nodes := c.nodes // so that the snapshot does not hold on to the converter
	list := List{Order: len(nodes), Edges: c.ends, Node: func(v int32) graph.Node { return nodes[v] }, Original: g}
	if c.directed {
		list.Directed = func(int) bool { return true }
	}
	if c.records != nil {
		list.Record, list.Weights = c.records.at, c.records.weights()
	}
	return fromList(ctx, list, c.ids, countParallel)
}

// isNilGraph is also true for one of gonum's wrappers around a nil graph.
func isNilGraph(g graph.Graph) bool {
	if IsNil(g) {
		return true
	}
	switch g := g.(type) {
	case graph.Undirect:
		return isNilGraph(g.G)
	case *graph.Undirect:
		return isNilGraph(g.G)
	case graph.UndirectWeighted:
		return isNilGraph(g.G)
	case *graph.UndirectWeighted:
		return isNilGraph(g.G)
	}
	return false
}

func isDirected(g graph.Graph) bool {
	_, undirected := g.(graph.Undirected)
	_, directed := g.(graph.Directed)
	return directed && !undirected
}

func (c *converter) readNodes(ctx context.Context) error {
	type entry struct {
		id   int64
		node graph.Node
	}
	var entries []entry
	for it := c.g.Nodes(); it != nil && it.Next(); {
		node := it.Node()
		if node == nil {
			return errors.New("one of its nodes is nil")
		}
		entries = append(entries, entry{node.ID(), node})
		if len(entries)%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if len(entries) > math.MaxInt32 {
		return errTooLarge
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.id, b.id) })
	ids := make([]int64, len(entries))
	c.nodes = make([]graph.Node, len(entries))
	for v, e := range entries {
		if v > 0 && e.id == ids[v-1] {
			return fmt.Errorf("two nodes have the ID %d", e.id)
		}
		ids[v], c.nodes[v] = e.id, e.node
	}
	c.ids = newIDList(ids)
	return nil
}

func (c *converter) readEdges(ctx context.Context) error {
	// Edges is faster than From, but only these types are known to keep the
	// two in step: a type that embeds one may override From alone.
	switch g := c.g.(type) {
	case *simple.UndirectedGraph:
		return c.listEdges(ctx, graph.EdgesOf(g.Edges()))
	case *simple.WeightedUndirectedGraph:
		return c.listEdges(ctx, graph.EdgesOf(g.Edges()))
	case *simple.DirectedGraph:
		return c.listEdges(ctx, ascendingFirst(graph.EdgesOf(g.Edges())))
	case *simple.WeightedDirectedGraph:
		return c.listEdges(ctx, ascendingFirst(graph.EdgesOf(g.Edges())))
	case graph.Multigraph, graph.Weighted:
		c.records = &gonumRecords{directed: c.directed}
	}
	// The edges of any other graph are not kept, since it may make them on request.
	return c.walkEdges(ctx)
}

// ascendingFirst gives two opposite edges an order that does not depend on a map's.
func ascendingFirst(edges []graph.Edge) []graph.Edge {
	ascending := 0
	for i, e := range edges {
		if e.From().ID() < e.To().ID() {
			edges[ascending], edges[i] = e, edges[ascending]
			ascending++
		}
	}
	return edges
}

func (c *converter) listEdges(ctx context.Context, edges []graph.Edge) error {
	c.ends = make([][2]int32, len(edges))
	c.records = &gonumRecords{directed: c.directed, edges: edges, fromLower: !c.directed}
	for i, e := range edges {
		u, hasFrom := c.ids.find(e.From().ID())
		v, hasTo := c.ids.find(e.To().ID())
		if !hasFrom || !hasTo {
			return fmt.Errorf("the edge between %d and %d has an end that is not a node", e.From().ID(), e.To().ID())
		}
		if i%checkEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		c.ends[i] = [2]int32{u, v}
		c.records.addWeight(weightOf(e))
	}
	return nil
}

func (c *converter) walkEdges(ctx context.Context) error {
	var unmatched uint64 // a sum of hashes, which the two ends of an edge cancel
	for u := range int32(len(c.nodes)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		id := c.ids.id(u)
		for it := c.g.From(id); it != nil && it.Next(); {
			v, ok := int32(0), false
			if node := it.Node(); node != nil {
				v, ok = c.ids.find(node.ID())
			}
			if !ok {
				return fmt.Errorf("node %d has a neighbour that Nodes does not list", id)
			}
			if !c.directed {
				unmatched += hashOf(u, v) - hashOf(v, u)
			}
			if c.directed || u <= v {
				c.addPair(u, v)
			}
		}
	}
	if unmatched != 0 {
		return errors.New("it is not directed, but From lists some edge at only one of its ends")
	}
	return nil
}

func (c *converter) addPair(u, v int32) {
	count := 1
	if c.records != nil {
		count = c.records.addFrom(c.g, c.ids.id(u), c.ids.id(v))
	}
	for range count {
		c.ends = append(c.ends, [2]int32{u, v})
	}
}

func hashOf(u, v int32) uint64 { return mix(uint64(u)<<32 | uint64(v)) }
