package gdense

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/question"
	"gdense.example/internal/solve/clique"
	"gdense.example/internal/verify"
)

// ErrCliqueLimit is wrapped by the error for a graph with more cliques than
// [WithCliques] allows.
var ErrCliqueLimit = errCliqueLimit

var errCliqueLimit = clique.ErrLimit

// WithCliques makes [Densest] and [DensestGroups] measure density in cliques of k
// nodes per node; 3 counts triangles. That favours small groups in which nearly all
// are neighbours. k is from 2 to 255. A clique counts once whatever its parallel
// edges, and there can be no weights.
//
// The cliques are counted from the dense end of the peel, in O(k·m·(d/2)^(k-2))
// time for the degeneracy d, and only those of a small kernel are held. Newton
// steps then divide each among its nodes by a flow. See Sun, Danisch, Chan and
// Sozio, KClist++: A Simple Algorithm for Finding k-Clique Densest Subgraphs in
// Large Graphs, PVLDB 2020, for the problem and that division.
//
// The call fails with [ErrCliqueLimit] if a count passes 2³⁰, or if the kernel has
// more than 2²⁹/k cliques.
func WithCliques(k int) Option {
	return withCount(question.Clique, k)
}

// Cliques returns the number of cliques in the subgraph under [WithCliques], and
// otherwise 0.
func (s *Subgraph) Cliques() int64 {
	if s.Conditions().Clique == 0 {
		return 0
	}
	density := s.Density()
	return density.Mul(density, big.NewRat(int64(s.Order()), 1)).Num().Int64()
}

// findCliques is the finder under [WithCliques].
func findCliques(ctx context.Context, p *problem) (*finding, error) {
	rows := p.rows
	if p.conditions.Multi {
		rows = rows.Simple()
	}
	found, err := clique.Densest(ctx, rows, p.conditions.Clique)
	if err != nil {
		return nil, err
	}
	density := func() *big.Rat { return big.NewRat(found.Cliques, int64(max(len(found.Members), 1))) }
	return &finding{
		Densest: answer.Densest{Members: slices.Clone(found.Members), Lower: density(), Upper: density(), Exact: true},
		check: func(claim *answer.Densest) error {
			if !slices.Equal(claim.Members, found.Members) || claim.Lower.Cmp(density()) != 0 || claim.Upper.Cmp(density()) != 0 {
				return errors.New("the certificate is for another set or density")
			}
			return verify.CliqueDensest(rows, found)
		},
	}, nil
}
