package gdense

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/dynamic"
)

// A Live is an undirected graph that knows its exact pseudoarboricity p, and an
// orientation with no indegree above p, after every change. The zero value is an
// empty graph, and must not be copied once it is used.
//
// It is built and read as a [simple.UndirectedGraph] is, and keeps the caller's
// own nodes and edges. It has no self-loops and no parallel edges, and weights
// play no part in p.
//
// Most changes take O(p) time and turn no edge. One that leaves a node above p
// reverses a path to a node below p, and one that may lower p does so for the
// nodes at p. No change or batch costs more than a few calls of [Orient]. For
// the problem, see Großmann, Reinstädtler, Schulz and Walliser, Engineering Fully
// Dynamic Exact Δ-Orientation Algorithms, doi:10.1137/1.9781611978339.2.
//
// Its memory follows the graph: a change that leaves most of it unused gives it back.
//
// Methods that only read may run concurrently with each other. Those that change
// the graph, Batch among them, may not run beside any other. What Snapshot and
// Orientation return is independent of the graph, so other goroutines may use it
// while the graph changes.
type Live struct {
	solver  dynamic.Graph
	nodes   nodeTable
	edges   map[[2]int32]graph.Edge // by ascending ends; a simple.Edge is not kept
	batches int                     // that have begun and not ended
}

// NewLive returns a live copy of g, at the cost of one call of [Orient]. As
// there, self-loops are left out and repeated edges count once. It is an error
// if g is a snapshot in which parallel edges count and there are any.
func NewLive(ctx context.Context, g graph.Graph) (*Live, error) {
	converted, err := adapters.FromGonumContext(ctx, g)
	if err != nil {
		return nil, err
	}
	start := (*snapshot.Graph)(converted)
	rows := start.Rows()
	if start.Multi() && rows.Simple().Size() < rows.Size() {
		return nil, fmt.Errorf("%w: a live graph cannot count parallel edges; convert it without Multi", ErrGraph)
	}
	l := new(Live)
	if err := l.solver.Start(ctx, rows); err != nil {
		return nil, err
	}
	for v := range int32(rows.Order()) {
		l.nodes.add(start.Node(v))
	}
	for u, v := range rows.Edges() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if count, record := start.Between(u, v); count > 0 {
			l.keepEdge(u, v, record(0).Edge)
		}
	}
	return l, nil
}

// Pseudoarboricity returns the largest indegree of the present orientation, than
// which no orientation has a lower one. It takes constant time.
func (l *Live) Pseudoarboricity() int {
	l.catchUp()
	return l.solver.Pseudoarboricity()
}

// Head returns the end at which the edge between two nodes points, or nil if
// there is no such edge.
func (l *Live) Head(xid, yid int64) graph.Node {
	l.catchUp()
	if x, y, ok := l.nodes.findBoth(xid, yid); ok {
		if head, ok := l.solver.Head(x, y); ok {
			return l.nodes.at[head]
		}
	}
	return nil
}

// Tails returns the other ends of the edges that point at the node with the given
// ID. They are at most Pseudoarboricity in number.
func (l *Live) Tails(id int64) graph.Nodes {
	l.catchUp()
	v, ok := l.nodes.find(id)
	if !ok {
		return graph.Empty
	}
	return l.nodes.iterate(l.solver.Tails(v))
}

// Turned returns the edges that the latest change or batch turned: those that
// were there before it and point the other way now. Each leads from its tail to
// its head. For the direction of a new edge, see [Live.Head].
func (l *Live) Turned() []graph.Edge {
	l.catchUp()
	var turned []graph.Edge
	for _, arc := range l.solver.Turned() {
		turned = append(turned, l.edge(arc[0], arc[1]))
	}
	return turned
}

// Batch calls change, and treats all that it does to the graph as one change.
// The orientation is mended once, at the end, which saves work and turns fewer
// edges. If change asks for p or for a direction, it is mended then too.
func (l *Live) Batch(change func()) {
	l.begin()
	l.batches++
	defer func() {
		l.batches--
		l.end()
	}()
	change()
}

// Prefetch is a hint that the edges between the given pairs of IDs are about to be
// added or removed. Most of the time of a change goes into waiting for memory, and
// a call for the next few dozen lets those waits overlap. It changes no answer, but
// like a change it may not run beside another call.
func (l *Live) Prefetch(pairs [][2]int64) {
	edges := make([][2]int32, 0, 64) // on the stack, for the few dozen that are usual
	for _, pair := range pairs {
		if x, y, ok := l.nodes.findBoth(pair[0], pair[1]); ok {
			edges = append(edges, [2]int32{x, y})
		}
	}
	l.solver.Prefetch(edges)
}

func (l *Live) begin() {
	if l.batches == 0 {
		l.solver.Begin()
		l.nodes.recycle()
	}
}

func (l *Live) end() {
	if l.batches > 0 {
		return
	}
	l.solver.Settle()
	if l.solver.Wasteful(l.nodes.count) {
		l.compact()
	}
}

// compact numbers the nodes afresh, and lets go of the memory of what was removed.
func (l *Live) compact() {
	old, edges, kept := l.nodes.at, l.edges, l.nodes.used()
	renumbered := l.solver.Compact(kept)
	l.nodes, l.edges = nodeTable{nextID: l.nodes.nextID}, nil
	for _, v := range kept {
		l.nodes.add(old[v])
	}
	for ends, e := range edges {
		l.keepEdge(renumbered[ends[0]], renumbered[ends[1]], e)
	}
}

// catchUp lets a question be asked within a batch. Outside one it writes nothing.
func (l *Live) catchUp() {
	if l.batches > 0 {
		l.solver.Settle()
	}
}

// Snapshot returns the graph as it is now, in linear time. This package's
// functions take one themselves when they are given a live graph.
func (l *Live) Snapshot() *adapters.Graph {
	g, _, _ := l.snapshot()
	return (*adapters.Graph)(g)
}

// Orientation returns the present orientation, of the graph as it is now and with
// the proof that it is optimal. It takes linear time and solves nothing.
func (l *Live) Orientation() *Orientation {
	l.catchUp()
	g, order, arcs := l.snapshot()
	p := int32(l.solver.Pseudoarboricity())
	a := &answer.Orientation{Lower: p, Upper: p}
	a.Arcs, _ = csr.Orient(len(order), arcs)
	for rank, v := range order {
		if l.solver.Witnesses(v) {
			a.Witness = append(a.Witness, int32(rank))
		}
	}
	return newOrientation(g, Conditions{}, a)
}

// snapshot also returns the solver's nodes in order of ID, and the arcs between
// places in that order.
func (l *Live) snapshot() (g *snapshot.Graph, order []int32, arcs [][2]int32) {
	order = l.nodes.used()
	slices.SortFunc(order, func(u, v int32) int { return cmp.Compare(l.nodes.at[u].ID(), l.nodes.at[v].ID()) })
	nodes, rank := make([]graph.Node, len(order)), make([]int32, len(l.nodes.at))
	for i, v := range order {
		nodes[i], rank[v] = l.nodes.at[v], int32(i)
	}
	var edges []graph.Edge
	arcs = l.solver.Arcs()
	for i, arc := range arcs {
		if len(l.edges) > 0 {
			edges = append(edges, l.edge(arc[0], arc[1]))
		}
		arcs[i] = [2]int32{rank[arc[0]], rank[arc[1]]}
	}
	g, err := snapshot.FromCopy(l, nodes, arcs, edges)
	if err != nil {
		panic("gdense: " + err.Error())
	}
	return g, order, arcs
}

func ascending(u, v int32) [2]int32 { return [2]int32{min(u, v), max(u, v)} }

// keepEdge notes the caller's edge, or with nil that there is none.
func (l *Live) keepEdge(u, v int32, e graph.Edge) {
	if _, plain := e.(simple.Edge); plain || e == nil {
		if len(l.edges) > 0 {
			delete(l.edges, ascending(u, v))
		}
		return
	}
	if l.edges == nil {
		l.edges = make(map[[2]int32]graph.Edge)
	}
	l.edges[ascending(u, v)] = e
}

// edge returns the edge that joins u and v, starting at u.
func (l *Live) edge(u, v int32) graph.Edge {
	from := l.nodes.at[u]
	e, ok := l.edges[ascending(u, v)]
	switch {
	case !ok:
		return simple.Edge{F: from, T: l.nodes.at[v]}
	case e.From().ID() != from.ID():
		return e.ReversedEdge()
	}
	return e
}
