package gdense

import (
	"cmp"
	"context"
	"math/big"
	"sync"

	"gdense.example/internal/answer"
	"gdense.example/internal/question"
	"gdense.example/internal/solve/sized"
	"gdense.example/internal/verify"
)

// WithMinSize makes [Densest] return the densest set of at least n nodes, for an n
// from 1 to the graph's order. The set need not be connected.
//
// That is NP-hard, so the result is the best set found, and [Subgraph.Bounds] has a
// proven bound on all the others. It is exact where the two meet, as they do if the
// densest subgraph has such a size. Otherwise a tabu search swaps nodes, starting
// from the layers of [Decompose] and from dense neighbourhoods, and a small graph is
// searched in full. Each has a fixed number of steps, so results repeat.
func WithMinSize(n int) Option {
	return withCount(question.MinSize, n)
}

// WithMaxSize is as [WithMinSize], for sets of at most n nodes. With both, the
// size lies between them.
func WithMaxSize(n int) Option {
	return withCount(question.MaxSize, n)
}

// sizeRange returns the sizes that a set of the problem may have.
func (p *problem) sizeRange() answer.SizeRange {
	order := p.rows.Order()
	return answer.SizeRange{Min: max(p.conditions.MinSize, 1), Max: min(cmp.Or(p.conditions.MaxSize, order), order)}
}

// findSized is the finder under bounds on the size.
func findSized(ctx context.Context, p *problem) (*finding, error) {
	sizes := p.sizeRange()
	if p.rows.Order() < sizes.Min {
		nothing := answer.Densest{Lower: new(big.Rat), Upper: new(big.Rat), Exact: true}
		return &finding{Densest: nothing, check: func(d *answer.Densest) error { return verify.Size(d, answer.SizeRange{}) }}, nil
	}
	densest, err := p.densest(ctx)
	if err != nil {
		return nil, err
	}
	switch size := len(densest.Members); {
	case size == 0 && p.conditions.MinSize == 0:
		return p.finding(densest), nil
	case size >= sizes.Min && size <= sizes.Max && p.conditions.Top == 0:
		// The densest subgraph fits. In a list of groups the search runs even so, since
		// it may be the union of several, which are to be listed apart.
		return &finding{Densest: *densest, check: func(d *answer.Densest) error {
			return cmp.Or(verify.Size(d, sizes), p.verifyDensest(d))
		}}, nil
	}
	ceiling, checkCeiling, err := p.ceiling(ctx, densest, sizes)
	if err != nil {
		return nil, err
	}
	pairs := p.pairs()
	best, err := sized.Solve(ctx, sized.Problem{Graph: pairs, Sizes: sizes, Densest: densest.Members, Ceiling: ceiling})
	if err != nil {
		return nil, err
	}
	proof := best.Proof
	found := &finding{Densest: best.Densest, isDensest: best.Lower.Cmp(densest.Upper) == 0, check: func(d *answer.Densest) error {
		if err := checkCeiling(); err != nil {
			return err
		}
		return verify.Sized(pairs, sizes, ceiling, d, proof)
	}}
	if p.conditions.Top > 0 {
		found.next = best.Next
	}
	return found, nil
}

// recounting adds to the check of a list the sizes and densities of its groups, since
// those that follow from an earlier search have no certificate of their own.
func (p *problem) recounting(certified func() ([]answer.Densest, error)) func() ([]answer.Densest, error) {
	return sync.OnceValues(func() ([]answer.Densest, error) {
		groups, err := certified()
		if err != nil {
			return nil, err
		}
		return groups, verify.SizedGroups(p.pairs(), p.sizeRange(), groups)
	})
}

// ceiling returns an upper bound on the density of the sets in the range of sizes,
// and its check. That is the maximum density, unless the densest subgraph is too
// small: then the layers give a tighter one, and are worth their cost.
func (p *problem) ceiling(ctx context.Context, densest *answer.Densest, sizes answer.SizeRange) (c answer.Ceiling, check func() error, err error) {
	if len(densest.Members) >= sizes.Min {
		return answer.Ceiling{Density: []*big.Rat{densest.Upper}}, func() error { return p.verifyDensest(densest) }, nil
	}
	layers, err := p.layers(ctx)
	if err != nil {
		return c, nil, err
	}
	return answer.Ceiling{Layer: layers.Layer, Density: layers.Density}, func() error { return p.verifyLayers(layers) }, nil
}
