package gdense

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/question"
	"gdense.example/internal/solve/clique"
	"gdense.example/internal/verify"
)

// ErrCliqueLimit is wrapped by the error for a graph whose cliques are too many for
// [WithCliques].
var ErrCliqueLimit = errCliqueLimit

var errCliqueLimit = clique.ErrLimit

// WithCliques makes [Densest] and [DensestGroups] measure density in cliques of k
// nodes per node; 3 counts triangles. That favours small groups in which nearly all
// are neighbours. k is from 2 to 255. A clique counts once whatever its parallel
// edges, and there can be no weights.
//
// The cliques are counted from the dense end of the peel, in bundles of any size
// (Jain and Seshadhri, The Power of Pivoting for Exact Clique Counting, WSDM 2020).
// Newton steps then divide those of a small kernel among their nodes by a flow, in
// integers of any length. See Sun, Danisch, Chan and Sozio, KClist++: A Simple
// Algorithm for Finding k-Clique Densest Subgraphs in Large Graphs, PVLDB 2020, for
// the problem and that division.
//
// The time depends on how many ways the largest cliques overlap, and not on how many
// of k nodes they hold. If the ways are too many, the call fails with [ErrCliqueLimit]
// within about a second more than it takes to count triangles.
func WithCliques(k int) Option {
	return withCount(question.Clique, k)
}

// CliqueCount returns the number of cliques in the subgraph under [WithCliques], and
// otherwise 0.
func (s *Subgraph) CliqueCount() *big.Int {
	if s.Conditions().Clique == 0 {
		return new(big.Int)
	}
	density := s.Density()
	return density.Mul(density, big.NewRat(int64(s.Order()), 1)).Num()
}

// Cliques is [Subgraph.CliqueCount] for counts that fit in an int64. It returns
// [math.MaxInt64] for any that is larger, as for 20-cliques among 100 nodes.
func (s *Subgraph) Cliques() int64 {
	if count := s.CliqueCount(); count.IsInt64() {
		return count.Int64()
	}
	return math.MaxInt64
}

// findCliques is the finder under [WithCliques].
func findCliques(ctx context.Context, p *problem) (*finding, error) {
	rows := p.rows
	if p.conditions.Multi {
		rows = rows.Simple()
	}
	if p.conditions.Clique == 2 {
		return findDensest(ctx, &problem{rows: rows})
	}
	found, err := clique.Densest(ctx, rows, p.conditions.Clique)
	if err != nil {
		return nil, err
	}
	density := func() *big.Rat {
		return new(big.Rat).SetFrac(found.Cliques, big.NewInt(int64(max(len(found.Members), 1))))
	}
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
