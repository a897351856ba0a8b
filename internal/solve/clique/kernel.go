package clique

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

// A density is a number of cliques on a number of nodes. Both are below 2³¹.
type density struct{ cliques, nodes int64 }

func (d density) exceeds(other density) bool { return d.cliques*other.nodes > other.cliques*d.nodes }

// A kernel holds every densest set. Kernel node i stands for nodes[i].
type kernel struct {
	size    int
	dropped []int32 // the other nodes, each the first of fewer cliques than lower
	nodes   []int32
	later   *csr.Oriented // on kernel nodes, with ascending rows
	cliques int64
	lower   density // that of some set
}

// denseCore counts cliques from the dense end of the peel, and stops at the core
// whose nodes have too few later neighbours to start as many as the best suffix
// has per node.
func denseCore(ctx context.Context, p *peel.Peeling, size int) (*kernel, error) {
	k := &kernel{size: size, lower: density{0, 1}}
	list, first := newLister(&p.Oriented, size), int32(len(p.Order))
	count := func(_, _ []int32, _ []uint64, count int) { k.cliques += int64(count) }
	for core := int64(p.Degeneracy()); core >= int64(size-1) && k.couldStart(core); core-- {
		for first > p.FirstOfCore(core) {
			first--
			if err := list.from(ctx, p.Order[first], count); err != nil {
				return nil, err
			}
			k.offer(density{k.cliques, int64(len(p.Order)) - int64(first)})
		}
	}
	k.dropped, k.nodes = slices.Clone(p.Order[:first]), p.Order[first:]
	k.later = within(&p.Oriented, k.nodes)
	return k, nil
}

// couldStart reports whether so many later neighbours could give a node its part
// of a densest set's cliques.
func (k *kernel) couldStart(neighbours int64) bool {
	most := new(big.Int).Binomial(neighbours, int64(k.size-1))
	return !most.IsInt64() || most.Int64() > MaxSearched || !k.lower.exceeds(density{most.Int64(), 1})
}

func (k *kernel) offer(d density) {
	if d.exceeds(k.lower) {
		k.lower = d
	}
}

// prune drops the nodes that lie in fewer cliques than the lower bound, round
// after round, until a round is no longer worth the counting.
func (k *kernel) prune(ctx context.Context) error {
	for {
		degree, err := k.countDegrees(ctx)
		if err != nil {
			return err
		}
		k.offer(density{k.cliques, int64(len(k.nodes))})
		var kept, keptNodes, dropped []int32
		var lost int64
		for i, v := range k.nodes {
			if k.lower.exceeds(density{degree[i], 1}) {
				dropped = append(dropped, v)
				lost += degree[i]
			} else {
				kept, keptNodes = append(kept, int32(i)), append(keptNodes, v)
			}
		}
		if lost*16 <= k.cliques && len(dropped)*16 <= len(k.nodes) {
			return nil
		}
		k.dropped, k.nodes, k.later = append(k.dropped, dropped...), keptNodes, within(k.later, kept)
	}
}

// countDegrees returns the number of cliques at each node, and sets their total.
func (k *kernel) countDegrees(ctx context.Context) ([]int64, error) {
	degree := mem.Make[int64](len(k.nodes))
	k.cliques = 0
	return degree, newLister(k.later, k.size).all(ctx, func(chosen, candidates []int32, last []uint64, count int) {
		k.cliques += int64(count)
		for _, v := range chosen {
			degree[v] += int64(count)
		}
		for w, word := range last {
			for ; word != 0; word &= word - 1 {
				degree[candidates[w*64+bits.TrailingZeros64(word)]]++
			}
		}
	})
}

// list returns the nodes of each clique in turn, in lexicographic order.
func (k *kernel) list(ctx context.Context) ([]int32, error) {
	if k.cliques*int64(k.size) > MaxHeld {
		return nil, errHeld(k.cliques, k.size)
	}
	members, end := mem.Make[int32](int(k.cliques)*k.size), 0
	return members, newLister(k.later, k.size).all(ctx, func(chosen, candidates []int32, last []uint64, _ int) {
		for w, word := range last {
			for ; word != 0; word &= word - 1 {
				clique := members[end:][:len(chosen)+1]
				copy(clique, chosen)
				clique[len(chosen)] = candidates[w*64+bits.TrailingZeros64(word)]
				end += len(clique)
			}
		}
	})
}

// within returns the arcs among some nodes, which are renumbered by their places.
func within(arcs *csr.Oriented, nodes []int32) *csr.Oriented {
	place := mem.Filled(len(arcs.Row), int32(-1))
	for i, v := range nodes {
		place[v] = int32(i)
	}
	part := &csr.Oriented{Row: mem.Sequence(len(nodes)), Start: mem.Make[uint32](len(nodes) + 1)}
	for i, v := range nodes {
		part.Tail = mem.Grow(part.Tail, len(arcs.In(v)))
		for _, w := range arcs.In(v) {
			if place[w] >= 0 {
				part.Tail = append(part.Tail, place[w])
			}
		}
		slices.Sort(part.Tail[part.Start[i]:])
		part.Start[i+1] = uint32(len(part.Tail))
	}
	return part
}
