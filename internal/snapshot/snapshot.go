// Package snapshot ties the CSR form of a graph to the caller's own nodes and
// edges. It is the inside of [gdense.example/adapters.Graph].
package snapshot

import (
	"errors"
	"fmt"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"

	"gdense.example/internal/csr"
)

// ErrGraph is wrapped by the errors for a graph that cannot be read.
var ErrGraph = errors.New("invalid graph")

// ErrZero is the error for a zero value that stands in place of a snapshot.
var ErrZero = fmt.Errorf("%w: it is a zero value, not one that a conversion returned", ErrGraph)

// A Graph numbers the caller's nodes by ascending ID.
type Graph struct {
	rows    *csr.Graph
	skipped csr.Skipped
	multi   bool
	ids     idList
	source  Source
	index   func() *csr.Index
}

// A Source gives the caller's values for a snapshot's numbers.
type Source interface {
	Node(v int32) graph.Node

	// Between returns the records of the edge between u and v, with u ≤ v,
	// always in the same order. It is quick however many there are.
	Between(u, v int32) (count int, record func(i int) Record)

	// Original returns the caller's graph, or nil if there was none.
	Original() graph.Graph
}

// A Record is one of the caller's edges. A multigraph's line is held as an
// edge of that one line.
type Record struct {
	Edge     graph.Edge
	Line     graph.Line
	Directed bool

	// Cost, if not nil, is the weight in full, where Edge's float64 may round it.
	Cost *int64
}

func newGraph(rows *csr.Graph, skipped csr.Skipped, multi bool, ids idList, source Source) *Graph {
	index := sync.OnceValue(func() *csr.Index { return csr.NewIndex(rows) })
	return &Graph{rows: rows, skipped: skipped, multi: multi, ids: ids, source: source, index: index}
}

// Rows returns the CSR form.
func (g *Graph) Rows() *csr.Graph { return g.rows }

// Index returns the index of the CSR form's edges.
func (g *Graph) Index() *csr.Index { return g.index() }

// Skipped counts the records that are not edges.
func (g *Graph) Skipped() csr.Skipped { return g.skipped }

// Multi reports whether parallel edges count.
func (g *Graph) Multi() bool { return g.multi }

// Source returns the way to the caller's values.
func (g *Graph) Source() Source { return g.source }

// ID returns the ID of node v.
func (g *Graph) ID(v int32) int64 { return g.ids.id(v) }

// Find returns the node with the given ID.
func (g *Graph) Find(id int64) (v int32, ok bool) { return g.ids.find(id) }

// Nodes returns the caller's nodes for the given numbers.
func (g *Graph) Nodes(numbers []int32) []graph.Node {
	nodes := make([]graph.Node, len(numbers))
	for i, v := range numbers {
		nodes[i] = g.source.Node(v)
	}
	return nodes
}

// Record returns the caller's record of an edge between u and v. It is the zero
// Record if the caller has removed the edge since.
func (g *Graph) Record(u, v, edge int32) Record {
	first, _ := g.Index().Between(u, v)
	if count, record := g.source.Between(min(u, v), max(u, v)); int(edge-first) < count {
		return record(int(edge - first))
	}
	return Record{}
}

// Iterate returns an iterator that owns the given nodes.
func Iterate(nodes []graph.Node) graph.Nodes {
	if len(nodes) == 0 {
		return graph.Empty
	}
	return iterator.NewOrderedNodes(nodes)
}
