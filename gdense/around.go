package gdense

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/question"
	"gdense.example/internal/schema"
	"gdense.example/internal/solve/around"
	"gdense.example/internal/verify"
)

// WithSeeds makes [Densest] return the group around the nodes with the given IDs.
// Let R be they and their neighbours. A set's score is its edges, less half the
// degrees of its nodes outside R, per node. Of the sets that hold the seeds, the
// group is the largest with the best score; see [Subgraph.Score]. Seeds without
// edges are a group by themselves. Several such options add up.
//
// It takes Newton steps by a flow that starts at R and reads a node's edges only
// when that is overloaded. So on a [gdense.example/adapters.Graph] without weights
// or parallel edges, the work follows the degrees in R and not the size of the
// graph. See Dai et al., Anchored Densest Subgraph, SIGMOD 2022.
func WithSeeds(ids ...int64) Option {
	ids = slices.Clone(ids)
	return func(o *options) {
		o.seeds = append(o.seeds, ids...)
		slices.Sort(o.seeds)
		o.seeds = slices.Compact(o.seeds)
		o.Set(question.Seeds, true)
	}
}

// Score returns what the subgraph has the most of: under [WithSeeds] its score,
// and otherwise its density.
func (s *Subgraph) Score() *big.Rat {
	if s.score == nil {
		return s.Density()
	}
	return new(big.Rat).Set(s.score)
}

// aroundFinder returns the finder under [WithSeeds].
func (c *call) aroundFinder() (finder, error) {
	if len(c.seeds) == 0 {
		return nil, fmt.Errorf("%w: the list of seeds is empty", ErrOption)
	}
	seeds := make([]int32, len(c.seeds))
	for i, id := range c.seeds {
		seed, ok := c.graph.Find(id)
		if !ok {
			return nil, fmt.Errorf("%w: the seed %d is not a node of the graph", ErrOption, id)
		}
		seeds[i] = seed
	}
	return func(ctx context.Context, p *problem) (*finding, error) { return findAround(ctx, p, seeds) }, nil
}

func findAround(ctx context.Context, p *problem, seeds []int32) (*finding, error) {
	pairs := p.pairs()
	group, err := around.Solve(ctx, pairs, seeds)
	if err != nil {
		return nil, err
	}
	return &finding{
		Densest: answer.Densest{Members: group.Members, Lower: group.Density, Upper: group.Density, Exact: true},
		score:   group.Proof.Score,
		labels:  []pending{constant(schema.Score, group.Proof.Score.String()), marks(schema.Seed, p.graph, seeds)},
		check:   func(d *answer.Densest) error { return verify.Around(pairs, seeds, d, &group.Proof) },
	}, nil
}
