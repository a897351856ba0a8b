package gdense

import (
	"context"
	"math/big"

	"gonum.org/v1/gonum/graph"

	"gdense.example/internal/paper"
	"gdense.example/internal/question"
)

// DensityBounds returns bounds on the maximum density of g that need only its n nodes,
// m edges and largest degree Δ (Blumenstock, §2). The lower one is m/n. The upper
// one is the lesser of Δ/2 and (⌈√(8m+1)⌉-1)/4, or Δ/2 if parallel edges count
// and g has some. Both are 0 if g has no edges.
func DensityBounds(ctx context.Context, g graph.Undirected) (lower, upper *big.Rat, err error) {
	ctx, c, err := begin(ctx, question.Plain, g, nil)
	if err != nil {
		return nil, nil, err
	}
	return paper.Bounds(ctx, c.graph.Rows())
}

// Preprocess keeps removing nodes whose degree is 0 or below half the degeneracy
// (Blumenstock, §6). It returns the caller's nodes that are left, in order of ID,
// and the number of edges among them. They include every densest subgraph.
func Preprocess(ctx context.Context, g graph.Undirected) (nodes []graph.Node, edges int, err error) {
	ctx, c, err := begin(ctx, question.Plain, g, nil)
	if err != nil {
		return nil, 0, err
	}
	kept, edges, err := paper.Preprocess(ctx, c.graph.Rows())
	if err != nil {
		return nil, 0, err
	}
	return c.graph.Nodes(kept), edges, nil
}
