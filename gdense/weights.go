package gdense

import (
	"errors"
	"fmt"
	"math/big"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/exact"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
)

// Weight is the type of a weight. A float64 stands for the shortest decimal
// that reads back as it, so 0.1 is exactly a tenth.
type Weight interface {
	int | int64 | float64 | *big.Rat
}

type weightOptions struct {
	edge *edgeWeights
	node *nodeWeights
}

func (w *weightOptions) given() bool { return w.edge != nil || w.node != nil }

// edgeWeights and nodeWeights say where weights come from. own is true for the
// graph's own. An error from of, such as "has no weight", is put after the name of
// the edge or the node.
type (
	edgeWeights struct {
		own bool
		of  func(*snapshot.Graph, snapshot.Record) (exact.Number, error)
	}
	nodeWeights struct {
		own bool
		of  func(*snapshot.Graph, int32) (exact.Number, error)
	}
)

// attribute returns the attribute of a file that holds the weights, if any. A
// label does not count, since labelling replaces it.
func (w *edgeWeights) attribute(g *snapshot.Graph) string {
	if !w.own || schema.IsLabel(g.Weights().EdgeName) {
		return ""
	}
	return g.Weights().EdgeName
}

func (w *nodeWeights) attribute(g *snapshot.Graph) string {
	if !w.own || schema.IsLabel(g.Weights().NodeName) {
		return ""
	}
	return g.Weights().NodeName
}

var (
	errNoWeight   = errors.New("has no weight")
	errZeroWeight = errors.New("has the weight 0")
)

// WithWeights makes [Densest], [DensestDirected], [Decompose] and [Cores] use the graph's own edge
// weights: those of a multigraph's lines, of a [graph.Weighted], of its edges, or
// those that a file was opened with. Without a weight option, the question ignores
// weights, though its result keeps them.
//
// Weights may not be negative. Parallel edges add their weights if they count
// (see [gdense.example/adapters.Multi]); otherwise the largest is used.
//
// The result is exact for all integers and floats. Only fractions whose common
// denominator would be longer than 8,192 bits are rounded. The result then says
// that it is approximate, and its bounds agree to 14 digits.
func WithWeights() Option {
	return weighEdges(&edgeWeights{own: true, of: ownEdgeWeight})
}

// WithEdgeWeights is [WithWeights] with the weights from a function, which gets
// each of the caller's edges as described at [Edge.Original].
func WithEdgeWeights[W Weight](of func(graph.Edge) W) Option {
	source := &edgeWeights{of: func(_ *snapshot.Graph, r snapshot.Record) (exact.Number, error) {
		if of == nil {
			return exact.Number{}, errNoWeight
		}
		return numberOf(of(r.Edge))
	}}
	return weighEdges(source)
}

// WithNodeWeights makes [Densest] and [Decompose] measure edge weight per unit
// of node weight. Node weights must be positive.
func WithNodeWeights[W Weight](of func(graph.Node) W) Option {
	source := &nodeWeights{of: func(g *snapshot.Graph, v int32) (exact.Number, error) {
		if of == nil {
			return exact.Number{}, errNoWeight
		}
		return numberOf(of(g.Node(v)))
	}}
	return weighNodes(source)
}

// WithWeightedNodes is [WithNodeWeights] with the nodes' own weights: those that
// a file was opened with, or else those from a method Weight() float64.
func WithWeightedNodes() Option {
	return weighNodes(&nodeWeights{own: true, of: ownNodeWeight})
}

func weighEdges(source *edgeWeights) Option {
	return func(o *options) {
		o.weights.edge = source
		o.Set(question.Weight, true)
	}
}

func weighNodes(source *nodeWeights) Option {
	return func(o *options) {
		o.weights.node = source
		o.Set(question.NodeWeight, true)
	}
}

func ownEdgeWeight(g *snapshot.Graph, r snapshot.Record) (exact.Number, error) {
	// If the graph is itself a result, its floats may have rounded the weights, so
	// take them from the graph behind it.
	if e, ok := r.Line.(Edge); ok && e.isOneRecord() {
		return ownEdgeWeight(e.set.graph, e.record())
	}
	if w, ok := g.ExactWeight(r); ok && w.Sign() >= 0 {
		return w, nil
	}
	if w, ok := g.RecordWeight(r); ok {
		return numberOf(w)
	}
	return exact.Number{}, errNoWeight
}

func ownNodeWeight(g *snapshot.Graph, v int32) (exact.Number, error) {
	if list := g.Weights().Node; list != nil {
		return list.At(int(v)), nil
	}
	node := g.Node(v)
	for {
		labelled, ok := node.(Node)
		if !ok {
			break
		}
		node = labelled.Original()
	}
	if weighted, ok := node.(interface{ Weight() float64 }); ok {
		return numberOf(weighted.Weight())
	}
	return exact.Number{}, errNoWeight
}

// numberOf refuses a weight that is negative or not finite.
func numberOf[W Weight](w W) (n exact.Number, err error) {
	finite := true
	switch w := any(w).(type) {
	case int:
		n = exact.Int(int64(w))
	case int64:
		n = exact.Int(w)
	case float64:
		n, finite = exact.Float(w)
	case *big.Rat:
		if w == nil {
			return n, errNoWeight
		}
		n = exact.Rat(w)
	}
	if !finite || n.Sign() < 0 {
		return n, fmt.Errorf("has the weight %v", w)
	}
	return n, nil
}
