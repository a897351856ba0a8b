// Package weighted finds the densest subgraph, the density decomposition and
// the core numbers of a graph with rational weights, exactly.
//
// It works in three kinds of number, each on less of the graph than the last.
// Floats with a safe margin drop the nodes that cannot matter. Package density
// solves the kernel that is left in 64-bit integers, rounded if they must be. If
// they were, package wideflow goes on from that solution in integers of any length.
package weighted

import (
	"math/big"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

// FromRows returns a graph without parallel edges as a list. The edges' weights
// follow their numbers, and either list may be nil.
func FromRows(rows *csr.Graph, edgeWeights, nodeWeights *exact.List) *answer.WeightedGraph {
	edges := mem.Make[[2]int32](rows.Size())[:0]
	for u, v := range rows.Edges() {
		edges = append(edges, [2]int32{u, v})
	}
	return &answer.WeightedGraph{Order: rows.Order(), Edges: edges, EdgeWeights: edgeWeights, NodeWeights: nodeWeights}
}

// longestDenominator is the number of bits in a common denominator beyond which
// weights are rounded. Unrelated fractions lengthen it with every weight, while
// no decimals that package exact reads come to it.
const longestDenominator = 1 << 13

// Shorten returns g and nil, unless the weights of its edges or its nodes have
// no common denominator of a practical length. Then it rounds them so that no
// density rises, and returns the largest factor by which one may have fallen.
func Shorten(g *answer.WeightedGraph) (short *answer.WeightedGraph, stretch *big.Rat) {
	short = new(*g)
	short.EdgeWeights, short.NodeWeights = shorten(g.EdgeWeights, false), shorten(g.NodeWeights, true)
	if short.EdgeWeights == g.EdgeWeights && short.NodeWeights == g.NodeWeights {
		return g, nil
	}
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(exact.RoundedDigits), nil)
	stretch = new(big.Rat).SetFrac(new(big.Int).Add(unit, big.NewInt(1)), unit)
	return short, stretch.Mul(stretch, stretch)
}

func shorten(weights *exact.List, up bool) *exact.List {
	if weights.HasDenominatorWithin(longestDenominator) {
		return weights
	}
	rounded := exact.NewList(weights.Len())
	for i := range weights.Len() {
		rounded.Set(i, weights.At(i).Round(up))
	}
	return rounded
}
