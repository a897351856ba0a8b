// Package density finds the densest subgraph and the density decomposition,
// with or without weights.
package density

import (
	"context"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/flow/level"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// Weights are those of the nodes, and of the edges in the order of the peel's arcs.
type Weights = flow.Weights

// Densest returns the union of the densest sets.
func Densest(ctx context.Context, p *peel.Peeling, weights Weights) (*answer.Densest, error) {
	suffix, a, b := densestSuffix(p, weights)
	if a == 0 {
		return &answer.Densest{Lower: new(big.Rat), Upper: new(big.Rat), Split: answer.Split{Arcs: &p.Oriented}, Exact: true}, nil
	}
	// The 2-core is a suffix, and is denser than 1 unless it is only cycles.
	if weights.Arc == nil && a <= b {
		return densestOfPseudoforest(p), nil
	}
	kernel := rearranged(ctx, kernelFor(p, weights, a, b), weights, a, b)
	if suitsLevelling(kernel, weights, suffix) {
		if d, err := level.Densest(ctx, kernel, b); d != nil || err != nil {
			return d, err
		}
	}
	return onBestEngine(kernel, weights, suffix, func(network flow.Engine) (*answer.Densest, error) {
		return newton(ctx, kernel, network, a, b, weights.Arc == nil)
	})
}

// newton starts from a density a/b that some set of the kernel has. Weighted
// densities are scaled, so they would mean nothing in a progress report.
func newton(ctx context.Context, kernel peel.Kernel, network flow.Engine, a, b int64, reportBounds bool) (*answer.Densest, error) {
	upper := 0.0
	if reportBounds {
		upper = float64(kernel.Degeneracy())
	}
	set, a, b, err := flow.Densest(ctx, network, kernel.All(), a, b, func(a, b int64) {
		progress.Report(ctx, "finding the densest subgraph", min(upper, float64(a)/float64(b)), upper)
	})
	if err != nil {
		return nil, err
	}
	return &answer.Densest{
		Members: kernel.Nodes(set), Lower: big.NewRat(a, b), Upper: big.NewRat(a, b), Split: network.Split(), Exact: true,
	}, nil
}

// densestSuffix returns the first rank of the peel's densest suffix, and its
// density a/b.
func densestSuffix(p *peel.Peeling, weights Weights) (first int32, a, b int64) {
	if weights.Arc == nil {
		first = p.DensestSuffix(0)
		a, b = p.SuffixSize(first)
		return first, a, max(b, 1)
	}
	var weight, size int64
	b = 1
	for rank, v := range slices.Backward(p.Order) {
		for _, w := range weights.Arc[p.Start[rank]:p.Start[rank+1]] {
			weight += w
		}
		size += weights.Node[v]
		if weight*b > a*size {
			first, a, b = int32(rank), weight, size
		}
	}
	return first, a, b
}

// kernelFor returns a core that holds every densest set, given that one is at
// least as dense as a/b. None has a node of lower degree than its density.
func kernelFor(p *peel.Peeling, weights Weights, a, b int64) peel.Kernel {
	if weights.Arc != nil {
		return p.Core(1)
	}
	return p.Core((a + b - 1) / b)
}
