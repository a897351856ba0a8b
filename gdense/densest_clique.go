package gdense

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/solve/clique"
	"gdense.example/internal/verify"
)

// ErrCliqueLimit is wrapped by the error for a graph with more cliques than
// [WithCliques] allows.
var ErrCliqueLimit = errCliqueLimit

var errCliqueLimit = clique.ErrLimit

// WithCliques makes [Densest] and [DensestGroups] measure density in cliques of k
// nodes per node; 3 counts triangles. That favors small groups in which nearly all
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
	return func(o *options) { o.group.clique = &k }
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

// checkCliques refuses what has no plain meaning beside [WithCliques].
func (o *options) checkCliques() error {
	switch g := &o.group; {
	case g.clique == nil:
		return nil
	case *g.clique < 2 || *g.clique > clique.MaxSize:
		return fmt.Errorf("%w: the size of a clique is %d; it must be from 2 to %d", ErrOption, *g.clique, clique.MaxSize)
	case g.seeds != nil || g.boundsSize():
		return fmt.Errorf("%w: seeds and bounds on the size are only for the density in edges", ErrOption)
	case o.weights.given() || g.isTarget != nil:
		return fmt.Errorf("%w: each clique counts once, so there can be no weights", ErrOption)
	}
	return nil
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
