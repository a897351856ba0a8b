package gdense

import (
	"fmt"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"
)

var (
	_ graph.UndirectedBuilder = (*Live)(nil)
	_ graph.NodeWithIDer      = (*Live)(nil)
	_ graph.NodeRemover       = (*Live)(nil)
	_ graph.EdgeRemover       = (*Live)(nil)
)

// Order returns the number of nodes.
func (l *Live) Order() int { return l.nodes.count }

// Size returns the number of edges.
func (l *Live) Size() int { return l.solver.Size() }

// Node returns the node with the given ID, or nil.
func (l *Live) Node(id int64) graph.Node {
	if v, ok := l.nodes.find(id); ok {
		return l.nodes.at[v]
	}
	return nil
}

// NodeWithID returns the node with the given ID, or else a new one that is not
// yet in the graph.
func (l *Live) NodeWithID(id int64) (n graph.Node, isNew bool) {
	if n := l.Node(id); n != nil {
		return n, false
	}
	return simple.Node(id), true
}

// Nodes returns all the nodes. Later changes do not affect the iterator.
func (l *Live) Nodes() graph.Nodes { return l.nodes.iterate(l.nodes.used()) }

// From returns the neighbours of the node with the given ID. Later changes do not
// affect the iterator.
//
// The first call of From or RemoveNode indexes the edges by both ends, in linear
// time, and that index makes later changes slower. [Live.Tails] needs none.
func (l *Live) From(id int64) graph.Nodes {
	v, ok := l.nodes.find(id)
	if !ok {
		return graph.Empty
	}
	return l.nodes.iterate(l.solver.Neighbours(v))
}

// HasEdgeBetween reports whether an edge joins the nodes with the given IDs, in
// O(p) time.
func (l *Live) HasEdgeBetween(xid, yid int64) bool {
	x, y, ok := l.nodes.findBoth(xid, yid)
	if ok {
		_, ok = l.solver.Head(x, y)
	}
	return ok
}

// Edge returns the edge from u to v, whichever way it points, or nil.
func (l *Live) Edge(uid, vid int64) graph.Edge {
	if !l.HasEdgeBetween(uid, vid) {
		return nil
	}
	u, v, _ := l.nodes.findBoth(uid, vid)
	return l.edge(u, v)
}

// EdgeBetween is the same as [Live.Edge].
func (l *Live) EdgeBetween(xid, yid int64) graph.Edge { return l.Edge(xid, yid) }

// Edges returns all the edges, each leading from its tail to its head. Later
// changes do not affect the iterator.
func (l *Live) Edges() graph.Edges {
	if l.Size() == 0 {
		return graph.Empty
	}
	l.catchUp()
	edges := make([]graph.Edge, l.Size())
	for i, arc := range l.solver.Arcs() {
		edges[i] = l.edge(arc[0], arc[1])
	}
	return iterator.NewOrderedEdges(edges)
}

// NewNode returns a node whose ID is not in the graph. It does not add it.
func (l *Live) NewNode() graph.Node { return simple.Node(l.nodes.unusedID()) }

// AddNode adds n. It panics if the graph has a node with that ID.
func (l *Live) AddNode(n graph.Node) {
	if _, ok := l.nodes.find(n.ID()); ok {
		panic(fmt.Sprintf("gdense: node ID collision: %d", n.ID()))
	}
	l.begin()
	l.addNode(n)
}

func (l *Live) addNode(n graph.Node) int32 {
	v := l.nodes.add(n)
	if int(v) == l.solver.Order() {
		l.solver.AddNode()
	}
	return v
}

// RemoveNode removes the node with the given ID and its edges, if it is there.
func (l *Live) RemoveNode(id int64) {
	l.begin()
	if v, ok := l.nodes.find(id); ok {
		for _, u := range l.solver.Isolate(v) {
			l.keepEdge(u, v, nil)
		}
		l.nodes.remove(v)
	}
	l.end()
}

// NewEdge returns an edge between two nodes. It does not add it.
func (l *Live) NewEdge(from, to graph.Node) graph.Edge { return simple.Edge{F: from, T: to} }

// SetEdge adds e and its ends, in place of any edge and nodes with their IDs. It
// panics if e is a self-loop.
func (l *Live) SetEdge(e graph.Edge) {
	from, to := e.From(), e.To()
	refuseLoop(from.ID(), to.ID())
	l.begin()
	u, v := l.setNode(from), l.setNode(to)
	l.solver.Insert(u, v)
	l.keepEdge(u, v, e)
	l.end()
}

func (l *Live) setNode(n graph.Node) int32 {
	v, ok := l.nodes.find(n.ID())
	if !ok {
		return l.addNode(n)
	}
	l.nodes.at[v] = n
	return v
}

// AddEdge joins the nodes with the given IDs, and reports whether they were not
// joined before. It adds a [simple.Node] for an ID that is new, and panics if the
// two are equal. It replaces nothing, and is faster than [Live.SetEdge].
func (l *Live) AddEdge(xid, yid int64) (added bool) {
	refuseLoop(xid, yid)
	l.begin()
	added = l.solver.Insert(l.ensureNode(xid), l.ensureNode(yid))
	l.end()
	return added
}

func (l *Live) ensureNode(id int64) int32 {
	if v, ok := l.nodes.find(id); ok {
		return v
	}
	return l.addNode(simple.Node(id))
}

func refuseLoop(xid, yid int64) {
	if xid == yid {
		panic("gdense: adding self edge")
	}
}

// RemoveEdge removes the edge between the nodes with the given IDs, if there is
// one. The nodes stay.
func (l *Live) RemoveEdge(xid, yid int64) {
	l.begin()
	if x, y, ok := l.nodes.findBoth(xid, yid); ok && l.solver.Delete(x, y) {
		l.keepEdge(x, y, nil)
	}
	l.end()
}
