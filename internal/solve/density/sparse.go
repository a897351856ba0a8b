package density

import (
	"math/big"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

// densestOfPseudoforest needs no flow for a graph with edges whose density is at most
// 1, as a short window of time mostly is. The densest sets are the components with a
// cycle, or if there is none the largest trees.
func densestOfPseudoforest(p *peel.Peeling) *answer.Densest {
	// A node that was peeled before the cycles has at most one arc, from its parent.
	cycles, order := p.FirstOfCore(2), int32(len(p.Order))
	parent := func(rank int32) (int32, bool) {
		if rank >= cycles || p.Start[rank] == p.Start[rank+1] {
			return 0, false
		}
		return p.Row[p.Tail[p.Start[rank]]], true
	}
	subtree, largest := mem.Filled(int(order), int32(1)), int32(0)
	for rank := range cycles {
		if up, ok := parent(rank); ok {
			subtree[up] += subtree[rank]
		}
		largest = max(largest, subtree[rank])
	}
	isForest, isMember := cycles == order, mem.Make[bool](int(order))
	for rank := order - 1; rank >= 0; rank-- {
		if up, ok := parent(rank); ok {
			isMember[rank] = isMember[up]
		} else {
			isMember[rank] = rank >= cycles || isForest && subtree[rank] == largest
		}
	}
	d := &answer.Densest{Lower: big.NewRat(1, 1), Split: answer.Split{Arcs: &p.Oriented}, Exact: true}
	for v, rank := range p.Row {
		if isMember[rank] {
			d.Members = append(d.Members, int32(v))
		}
	}
	// The ends of an edge on a cycle take half each. In a forest, a node hands up the
	// share that leaves it with a load of exactly the density.
	first, share := cycles, func(int32) (amount, unit int64) { return 1, 2 }
	if isForest {
		d.Lower.SetFrac64(int64(largest-1), int64(largest))
		first, share = 0, func(rank int32) (amount, unit int64) { return int64(subtree[rank]), int64(largest) }
	}
	d.Upper = new(big.Rat).Set(d.Lower)
	d.Split.Generated = func(yield func(answer.Share) bool) {
		for rank := first; rank < order; rank++ {
			amount, unit := share(rank)
			for arc := p.Start[rank]; arc < p.Start[rank+1]; arc++ {
				if !yield(answer.Share{Head: p.Order[rank], Arc: arc, Amount: amount, Unit: unit}) {
					return
				}
			}
		}
	}
	return d
}
