// Package forest divides a graph's edges into the fewest forests, and packs the
// most spanning trees; see [Pack] for those.
//
// A node that has at most k edges when it is peeled gives one to each of k
// forests, so only the (k+1)-core needs work. That kernel is oriented with
// indegree at most k, and each node deals its arcs out to the forests as its
// parents. One edge is taken out of each cycle that this makes, and put back by
// a trade of parents or else by matroid augmentation. If one cannot be,
// the search proves that k is too small.
package forest

import (
	"context"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/orient"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// Solve returns a partition into as many forests as the arboricity.
func Solve(ctx context.Context, p *peel.Peeling) (*answer.Forests, error) {
	suffix, bound := orient.SuffixBound(p, 1)
	kernel := p.Core(int64(bound)+1).Evened(ctx, bound)
	network, witness, err := orient.Balance(ctx, kernel, bound, 1)
	if err != nil {
		return nil, err
	}
	if witness == nil {
		witness = p.Suffix(suffix)
	}
	progress.Report(ctx, "building forests", float64(network.Bound), float64(p.Degeneracy()))
	if !kernel.IsLocalized() {
		network.RelieveLast(ctx, lateRoots*int(min(network.Bound, kernel.Len())))
	}
	part, loose, err := deal(ctx, network, kernel.Len())
	if err != nil {
		return nil, err
	}
	for s := newSearch(part); ; {
		if loose, err = s.insertAll(ctx, loose, s.place); err != nil {
			return nil, err
		}
		if len(loose) == 0 {
			break
		}
		witness = kernel.Nodes(s.nodes)
		s.widen(loose)
		progress.Report(ctx, "building forests", float64(len(part.forests)), float64(p.Degeneracy()))
	}
	f := collect(kernel, part)
	f.Witness = witness
	return f, nil
}

// collect joins the kernel's forests with the edges of the nodes outside it.
func collect(kernel peel.Kernel, part *partition) *answer.Forests {
	f := &answer.Forests{Forest: mem.Make[int32](len(kernel.Tail)), Count: int32(len(part.forests))}
	for rank := range kernel.First {
		row := f.Forest[kernel.Start[rank]:kernel.Start[rank+1]]
		for j := range row {
			row[j] = int32(j)
		}
	}
	arc, parents := kernel.Start[kernel.First], make([]int32, 0, len(part.forests))
	f.Arcs = kernel.Merge(func(i int32) []int32 {
		parents = parents[:0]
		for j := range part.forests {
			if parent := part.forests[j].parent[i]; parent != none {
				parents = append(parents, parent)
				f.Forest[arc] = int32(j)
				arc++
			}
		}
		return parents
	})
	return f
}
