// Package snapshot ties the CSR form of a graph to the caller's own nodes, edges
// and weights. It is the inside of [gdense.example/adapters.Graph].
package snapshot

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"sync"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/internal/csr"
	"gdense.example/internal/text/dotid"
	"gdense.example/internal/text/message"
)

// ErrZero is the error for a zero value that stands in place of a snapshot.
var ErrZero = errors.New("it is a zero value, not one that a conversion returned")

// A Graph numbers the caller's nodes by ascending ID.
type Graph struct {
	rows    *csr.Graph
	skipped csr.Skipped
	loops   []int32 // the position of each self-loop's record
	looped  []int32 // and its node
	multi   bool
	ids     idList
	list    List

	index      func() *csr.Index
	positions  func() positions
	hasWeights func() bool
}

// Empty returns the snapshot without nodes, as which zero values behave.
var Empty = sync.OnceValue(func() *Graph {
	g, _ := FromList(context.Background(), List{}, false) // it is neither large nor cancelled
	return g
})

// IsZero reports whether g did not come from a conversion.
func (g *Graph) IsZero() bool { return g == nil || g.rows == nil }

// Rows returns the CSR form.
func (g *Graph) Rows() *csr.Graph { return g.rows }

// Index returns the index of the CSR form's edges.
func (g *Graph) Index() *csr.Index { return g.index() }

// Skipped counts the records that are not edges.
func (g *Graph) Skipped() csr.Skipped { return g.skipped }

// Looped returns the node of each self-loop, which must not be changed.
func (g *Graph) Looped() []int32 { return g.looped }

// Multi reports whether parallel edges count.
func (g *Graph) Multi() bool { return g.multi }

// Original returns the gonum graph that was converted, or nil.
func (g *Graph) Original() graph.Graph { return g.list.Original }

// StandsFor reports whether a graph is the one whose methods are g's.
func (g *Graph) StandsFor(owner graph.Graph) bool { return g.list.Owner == owner }

// ID returns the ID of node v.
func (g *Graph) ID(v int32) int64 { return g.ids.id(v) }

// Find returns the node with the given ID.
func (g *Graph) Find(id int64) (v int32, ok bool) { return g.ids.find(id) }

// Joined returns the nodes with the given IDs, and whether an edge joins them.
func (g *Graph) Joined(uid, vid int64) (u, v int32, joined bool) {
	u, hasU := g.Find(uid)
	v, hasV := g.Find(vid)
	if hasU && hasV {
		_, joined = slices.BinarySearch(g.rows.Neighbours(u), v)
	}
	return u, v, joined
}

// Node returns the caller's node for v.
func (g *Graph) Node(v int32) graph.Node {
	if g.list.Node == nil {
		return simple.Node(g.ID(v))
	}
	return g.list.Node(v)
}

// Nodes returns the caller's nodes for the given numbers.
func (g *Graph) Nodes(numbers []int32) []graph.Node {
	nodes := make([]graph.Node, len(numbers))
	for i, v := range numbers {
		nodes[i] = g.Node(v)
	}
	return nodes
}

// Name names node v in a message: by its DOTID, or else by its ID.
func (g *Graph) Name(v int32) string {
	if named, ok := g.Node(v).(Named); ok && named.DOTID() != "" {
		return message.Quote(dotid.FromGonum("", named.DOTID()).Text)
	}
	return strconv.FormatInt(g.ID(v), 10)
}

// Iterate returns an iterator that owns the given nodes.
func Iterate(nodes []graph.Node) graph.Nodes {
	if len(nodes) == 0 {
		return graph.Empty
	}
	return iterator.NewOrderedNodes(nodes)
}

// IsNil reports whether a caller's value is nil, or holds a nil pointer.
func IsNil[T any](value T) bool {
	v := reflect.ValueOf(value)
	return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil()
}
