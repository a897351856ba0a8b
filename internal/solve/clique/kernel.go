package clique

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

const (
	// freeSteps is what all the counts together may take beyond the steps that they
	// earn. It is about half a second, so that a refusal comes within one.
	freeSteps = 3 << 26

	// fewCliques is how many cliques earn a step each. A search that finds no more
	// than these is likely to end in a kernel that can be listed.
	fewCliques = 1 << 28

	// worthAnotherCount is the inverse of the share of the kernel's nodes or cliques
	// that a round must drop.
	worthAnotherCount = 16
)

// A kernel holds every densest set. Kernel node i stands for nodes[i].
type kernel struct {
	size    int
	dropped []int32 // the other nodes, each the first of fewer cliques than lower
	nodes   []int32
	later   *csr.Oriented // on kernel nodes, with ascending rows

	cliques estimate
	at      []estimate // the cliques at each kernel node
	lower   estimate   // the density of some set
	steps   int64      // what is left of the allowance
}

// denseCore counts cliques from the dense end of the peel, and stops at the core
// whose nodes have too few later neighbours to start as many as the best suffix
// has per node.
func denseCore(ctx context.Context, p *peel.Peeling, size int) (*kernel, error) {
	k := &kernel{size: size}
	c, first := newCounter(newSearch(ctx, &p.Oriented, size, freeSteps)), int32(len(p.Order))
	for core := int(p.Degeneracy()); core >= size-1 && !c.binomial(core, size-1).isSurelyBelow(k.lower); core-- {
		for first > p.FirstOfCore(int64(core)) {
			first--
			if err := k.add(c, p.Order[first], len(p.Order)-int(first)); err != nil {
				return nil, err
			}
		}
	}
	k.dropped, k.nodes = slices.Clone(p.Order[:first]), p.Order[first:]
	k.later, k.at, k.steps = within(&p.Oriented, k.nodes), mem.Gather(c.at, k.nodes), c.allowance-c.steps
	return k, nil
}

// add counts the cliques that start at the first of a suffix of so many nodes.
func (k *kernel) add(c *counter, root int32, nodes int) error {
	earned := k.earned()
	cliques, err := c.from(root)
	k.cliques += cliques
	k.lower = max(k.lower, k.cliques/estimate(nodes))
	c.allowance += k.earned() - earned
	if k.cliques.isInfinite() {
		return errTooLong(k.size)
	}
	return err
}

func (k *kernel) earned() int64 {
	if k.cliques > fewCliques*one {
		return 0
	}
	return int64(k.cliques / one)
}

// prune drops the nodes that lie in fewer cliques than the lower bound, round
// after round, until a round is no longer worth the counting.
func (k *kernel) prune(ctx context.Context) error {
	for k.cliques > 0 {
		next := k.pruned()
		if next == nil {
			return nil
		}
		c := newCounter(newSearch(ctx, next.later, k.size, k.steps))
		for root := len(next.nodes) - 1; root >= 0; root-- {
			if err := next.add(c, int32(root), len(next.nodes)-root); errors.Is(err, ErrLimit) && k.isListable() {
				return nil
			} else if err != nil {
				return err
			}
		}
		next.at, next.steps = c.at, c.allowance-c.steps
		*k = *next
	}
	return nil
}

// pruned returns the kernel of the next round, still to be counted, or nil if it
// would be much the same.
func (k *kernel) pruned() *kernel {
	var kept, dropped []int32
	var lost estimate
	for i, v := range k.nodes {
		if k.at[i].isSurelyBelow(k.lower) {
			dropped, lost = append(dropped, v), lost+k.at[i]
		} else {
			kept = append(kept, int32(i))
		}
	}
	if lost*worthAnotherCount <= k.cliques && len(dropped)*worthAnotherCount <= len(k.nodes) {
		return nil
	}
	// With the nodes of most cliques last, the suffixes give a far better bound.
	slices.SortStableFunc(kept, func(i, j int32) int { return cmp.Compare(k.at[i], k.at[j]) })
	return &kernel{
		size: k.size, lower: k.lower,
		dropped: append(k.dropped, dropped...), nodes: mem.Gather(k.nodes, kept), later: within(k.later, kept),
	}
}

// eachBundle visits the kernel's bundles until visit fails. That takes about the
// steps of its count, so it needs no allowance.
func (k *kernel) eachBundle(ctx context.Context, visit func(held, optional []int32) error) error {
	s := newSearch(ctx, k.later, k.size, math.MaxInt64/2)
	var optional []int32
	visitNodes := func() {
		optional = optional[:0]
		for _, i := range s.optional {
			optional = append(optional, s.neighbours[i])
		}
		s.err = visit(s.held, optional)
	}
	for root := int32(0); int(root) < len(k.nodes) && s.err == nil; root++ {
		if candidates := s.start(root); candidates != nil {
			s.eachBundle(candidates, visitNodes)
		}
	}
	return s.err
}

// within returns the edges among some nodes, which are renumbered by their places,
// each in the row of its earlier end.
func within(arcs *csr.Oriented, nodes []int32) *csr.Oriented {
	place := mem.Filled[int32](len(arcs.Row), none)
	for i, v := range nodes {
		place[v] = int32(i)
	}
	var pairs [][2]int32
	for i, v := range nodes {
		pairs = mem.Grow(pairs, len(arcs.In(v)))
		for _, w := range arcs.In(v) {
			if j := place[w]; j != none {
				pairs = append(pairs, [2]int32{max(int32(i), j), min(int32(i), j)})
			}
		}
	}
	part, _ := csr.Orient(len(nodes), pairs)
	for i := range int32(len(nodes)) {
		slices.Sort(part.In(i))
	}
	return part
}
