package gdense

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
)

// WithDampedHubs weighs the edges of a two-mode graph, such as users and the
// products that they review, so that links to popular targets count little. It is
// for [Densest] and [DensestGroups]. Each edge must join a node for which isTarget is
// true to one for which it is not.
//
// An edge weighs 1/ln(5 + its target's degree in the whole graph), as a float64. The
// result is exact for those weights. See Hooi et al., FRAUDAR: Bounding Graph Fraud
// in the Face of Camouflage, KDD 2016, which peels greedily by the same measure.
func WithDampedHubs(isTarget func(graph.Node) bool) Option {
	return func(o *options) {
		o.isTarget = isTarget
		o.Set(question.DampHubs, true)
		o.Set(question.Bipartite, true)
	}
}

// dampedWeights returns the source of those weights.
func (c *call) dampedWeights() (*edgeWeights, error) {
	var targets []int32
	isTarget, rows := c.isTarget, c.graph.Rows()
	if isTarget == nil {
		return nil, fmt.Errorf("%w: the function that tells the targets is nil", ErrOption)
	}
	weights := mem.Make[exact.Number](rows.Order()) // 0 at a source
	for v := range int32(len(weights)) {
		if isTarget(c.graph.Node(v)) {
			targets = append(targets, v)
			weights[v], _ = exact.Float(1 / math.Log(5+float64(rows.Degree(v))))
		}
	}
	for u, v := range rows.Edges() {
		if weights[u].Sign() == weights[v].Sign() {
			return nil, fmt.Errorf("%w: the edge between %s and %s does not join a source to a target", ErrOption, c.graph.Name(u), c.graph.Name(v))
		}
	}
	return &edgeWeights{targets: targets, ofPair: func(u, v int32) exact.Number {
		if weights[u].Sign() > 0 {
			return weights[u]
		}
		return weights[v]
	}}, nil
}
