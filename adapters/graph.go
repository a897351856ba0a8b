package adapters

import (
	"slices"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/snapshot"
)

// A Graph is an immutable snapshot of a graph, in about eight bytes for each
// edge. It is a [graph.Undirected] of the caller's own nodes and edges, which
// iterates in order of ID and is safe for concurrent use.
type Graph snapshot.Graph

var _ graph.Undirected = (*Graph)(nil)

func (g *Graph) inner() *snapshot.Graph { return (*snapshot.Graph)(g) }

// Order returns the number of nodes.
func (g *Graph) Order() int { return g.inner().Rows().Order() }

// Size returns the number of edges that count.
func (g *Graph) Size() int { return g.inner().Rows().Size() }

// SelfLoops returns the number of self-loops that were left out.
func (g *Graph) SelfLoops() int { return g.inner().Skipped().Loops }

// ParallelEdges returns the number of repeats that were left out.
func (g *Graph) ParallelEdges() int { return g.inner().Skipped().Parallel }

// Node returns the node with the given ID, or nil.
func (g *Graph) Node(id int64) graph.Node {
	v, ok := g.inner().Find(id)
	if !ok {
		return nil
	}
	return g.inner().Source().Node(v)
}

// Nodes returns all the nodes.
func (g *Graph) Nodes() graph.Nodes {
	nodes := make([]graph.Node, g.Order())
	for v := range nodes {
		nodes[v] = g.inner().Source().Node(int32(v))
	}
	return snapshot.Iterate(nodes)
}

// From returns the neighbors of the node with the given ID.
func (g *Graph) From(id int64) graph.Nodes {
	v, ok := g.inner().Find(id)
	if !ok {
		return graph.Empty
	}
	return snapshot.Iterate(g.inner().Nodes(slices.Compact(slices.Clone(g.inner().Rows().Neighbors(v)))))
}

// HasEdgeBetween reports whether an edge joins the nodes with the given IDs.
func (g *Graph) HasEdgeBetween(xid, yid int64) bool {
	_, _, ok := g.ends(xid, yid)
	return ok
}

// Edge returns the edge from u to v, or nil. Of parallel edges it is the first.
func (g *Graph) Edge(uid, vid int64) graph.Edge {
	u, v, ok := g.ends(uid, vid)
	if !ok {
		return nil
	}
	first, _ := g.inner().Index().Between(u, v)
	e := g.inner().Record(u, v, first).Edge
	if e != nil && e.From().ID() != uid {
		return e.ReversedEdge()
	}
	return e
}

// EdgeBetween is the same as [Graph.Edge].
func (g *Graph) EdgeBetween(xid, yid int64) graph.Edge { return g.Edge(xid, yid) }

func (g *Graph) ends(uid, vid int64) (u, v int32, joined bool) {
	u, hasU := g.inner().Find(uid)
	v, hasV := g.inner().Find(vid)
	if hasU && hasV {
		_, joined = slices.BinarySearch(g.inner().Rows().Neighbors(u), v)
	}
	return u, v, joined
}
