// Package orient directs a graph's edges so that the indegrees stay low.
//
// The peel has already directed every edge, and its densest suffix bounds the
// answer from below. Only the nodes of a deeper core can hold too many edges.
// Among them, the orientation serves as its own residual network: reversing a
// path moves one edge from an overloaded node to one with a deficit. If no such path
// is left, the nodes that the search reached prove a higher bound.
package orient

import (
	"context"

	"gdense.example/internal/answer"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// Solve returns an orientation with the lowest maximum indegree.
func Solve(ctx context.Context, p *peel.Peeling) (*answer.Orientation, error) {
	suffix, bound := SuffixBound(p, 0)
	kernel := p.Core(int64(bound)+1).Evened(ctx, bound)
	n, witness, err := Balance(ctx, kernel, bound, 0)
	if err != nil {
		return nil, err
	}
	o := &answer.Orientation{Arcs: kernel.Merge(n.Tails), Lower: n.Bound, Upper: n.Bound, Witness: witness}
	if witness == nil {
		o.Witness = p.Suffix(suffix)
	}
	return o, nil
}

// SuffixBound returns the largest ⌈edges/(nodes-spare)⌉ of any suffix of the
// peel, and the first rank of that suffix.
func SuffixBound(p *peel.Peeling, spare int64) (first, bound int32) {
	first = p.DensestSuffix(spare)
	edges, nodes := p.SuffixSize(first)
	return first, ceilRatio(edges, max(nodes-spare, 1))
}

// Balance brings every indegree in the kernel down to a bound. Whenever a set
// of nodes has too many edges for that, it raises the bound to the set's
// ⌈edges/(nodes-spare)⌉. It returns the last such set, or nil if there was none.
func Balance(ctx context.Context, kernel peel.Kernel, bound int32, spare int64) (*Network, []int32, error) {
	n := newNetwork(kernel, func(int32) int32 { return bound })
	var witness []int32
	for n.Bound = bound; ; {
		progress.Report(ctx, "orienting", float64(n.Bound), float64(kernel.Degeneracy()))
		sourceSide, err := n.drain(ctx)
		if err != nil || sourceSide == nil {
			return n, witness, err
		}
		witness = kernel.Nodes(sourceSide)
		n.raise(ceilRatio(n.held(sourceSide), int64(len(sourceSide))-spare))
	}
}

// Fill leaves as little of the kernel's load above a bound as it can, and so brings
// as many arcs as it can to the nodes below.
func Fill(ctx context.Context, kernel peel.Kernel, bound int32) (*Network, error) {
	n := newNetwork(kernel, func(int32) int32 { return bound })
	n.Bound = bound
	_, err := n.drain(ctx)
	return n, err
}

// Within returns an orientation that keeps each node within its capacity, or
// else a set of nodes whose edges outnumber their capacities. No capacity may
// exceed the node's degree.
func Within(ctx context.Context, p *peel.Peeling, capacity []int32) (*answer.Orientation, []int32, error) {
	kernel := p.Core(0)
	n := newNetwork(kernel, func(i int32) int32 { return capacity[kernel.Node(i)] })
	sourceSide, err := n.drain(ctx)
	if err != nil || sourceSide != nil {
		return nil, kernel.Nodes(sourceSide), err
	}
	suffix, bound := SuffixBound(p, 0)
	o := &answer.Orientation{Arcs: kernel.Merge(n.Tails), Lower: bound, Witness: p.Suffix(suffix)}
	for i := range kernel.Len() {
		o.Upper = max(o.Upper, int32(len(n.Tails(i))))
	}
	return o, nil, nil
}

func ceilRatio(a, b int64) int32 { return int32((a + b - 1) / b) }
