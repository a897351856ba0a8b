package adapters

import (
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"

	"gdense.example/internal/snapshot"
)

// A Graph is an immutable snapshot of a graph, in about eight bytes for each
// edge beside what it keeps of the caller's. It iterates in order of ID and is
// safe for concurrent use.
//
// It is a [graph.WeightedUndirected] and a [graph.WeightedUndirectedMultigraph]
// of the caller's own nodes and edges. Its lines are the edges that count.
type Graph storage

type storage = snapshot.Graph

var (
	_ graph.Undirected                   = (*Graph)(nil)
	_ graph.WeightedUndirected           = (*Graph)(nil)
	_ graph.UndirectedMultigraph         = (*Graph)(nil)
	_ graph.WeightedUndirectedMultigraph = (*Graph)(nil)
)

// inner returns the empty graph for a zero value.
func (g *Graph) inner() *snapshot.Graph {
	if s := (*snapshot.Graph)(g); !s.IsZero() {
		return s
	}
	return snapshot.Empty()
}

// Snapshot returns g. It reaches the snapshot within a type that embeds one.
func (g *Graph) Snapshot() *Graph { return g }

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
	return g.inner().Node(v)
}

// Nodes returns all the nodes.
func (g *Graph) Nodes() graph.Nodes {
	nodes := make([]graph.Node, g.Order())
	for v := range nodes {
		nodes[v] = g.inner().Node(int32(v))
	}
	return snapshot.Iterate(nodes)
}

// From returns the neighbours of the node with the given ID.
func (g *Graph) From(id int64) graph.Nodes {
	v, ok := g.inner().Find(id)
	if !ok {
		return graph.Empty
	}
	return snapshot.Iterate(g.inner().Nodes(slices.Compact(slices.Clone(g.inner().Rows().Neighbours(v)))))
}

// HasEdgeBetween reports whether an edge joins the nodes with the given IDs.
func (g *Graph) HasEdgeBetween(xid, yid int64) bool {
	_, _, ok := g.inner().Joined(xid, yid)
	return ok
}

// Edge returns the edge from u to v, or nil. Of parallel edges it is the first.
// For a multigraph it is a [multi.Edge] or a [multi.WeightedEdge] with all the
// lines that count.
func (g *Graph) Edge(uid, vid int64) graph.Edge {
	u, v, ok := g.inner().Joined(uid, vid)
	if !ok {
		return nil
	}
	first, _ := g.inner().Index().Between(u, v)
	record := g.inner().Record(u, v, first)
	if record.Line == nil {
		return record.From(uid).Edge
	}
	if _, weighted := record.Line.(graph.WeightedLine); weighted {
		return g.bundle(u, v)
	}
	return multi.Edge{F: g.inner().Node(u), T: g.inner().Node(v), Lines: g.Lines(uid, vid)}
}

// EdgeBetween is the same as [Graph.Edge].
func (g *Graph) EdgeBetween(xid, yid int64) graph.Edge { return g.Edge(xid, yid) }

// Lines returns the edges between u and v that count. Those of a multigraph are
// the caller's own lines.
func (g *Graph) Lines(uid, vid int64) graph.Lines {
	u, v, ok := g.inner().Joined(uid, vid)
	if !ok {
		return graph.Empty
	}
	first, count := g.inner().Index().Between(u, v)
	lines := make([]graph.Line, count)
	for i := range count {
		lines[i] = g.inner().Line(u, v, first+i)
	}
	return iterator.NewOrderedLines(lines)
}

// LinesBetween is the same as [Graph.Lines].
func (g *Graph) LinesBetween(xid, yid int64) graph.Lines { return g.Lines(xid, yid) }
