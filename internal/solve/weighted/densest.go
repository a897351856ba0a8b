package weighted

import (
	"context"
	"math/big"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/density"
	"gdense.example/internal/solve/progress"
)

// Densest returns the union of the densest sets of g, with a listed split.
func Densest(ctx context.Context, g *answer.WeightedGraph) (*answer.Densest, error) {
	progress.Report(ctx, "peeling", 0, 0)
	p := newPruner(g)
	if err := p.prune(ctx); err != nil {
		return nil, err
	}
	k := p.kernel()
	d, err := density.Densest(ctx, k.peeling, k.narrow)
	if err != nil {
		return nil, err
	}
	switch {
	case len(k.edges) == 0:
		return k.densest(nil, d.Lower, k.narrowSplit(d.Split)), nil
	case k.rounded:
		return k.finishDensest(ctx, d)
	}
	return k.densest(d.Members, d.Lower.Mul(d.Lower, unitRatio(k.arcUnit, k.nodeUnit)), k.narrowSplit(d.Split)), nil
}

func (k *kernel) densest(set []int32, density *big.Rat, split answer.Split) *answer.Densest {
	return &answer.Densest{Members: k.inGraph(set), Lower: density, Upper: new(big.Rat).Set(density), Split: split, Exact: true}
}

// finishDensest takes Newton steps in the true weights, from the density of the
// set that is densest in the rounded ones.
func (k *kernel) finishDensest(ctx context.Context, rounded *answer.Densest) (*answer.Densest, error) {
	set, guess := mem.Sequence(len(k.nodes)), rounded.Members
	if len(guess) == 0 {
		guess = set
	}
	outside := mem.Filled[int32](len(set), 1)
	for _, i := range guess {
		outside[i] = 0
	}
	network := k.widen(k.start(rounded.Split, outside, 2))

	// Starting just below a known density overloads every densest set, so none is
	// dropped for a tie. The step is small enough to leave the flow as it is.
	const precision = 64
	a, b := network.Density(guess)
	a.Sub(a.Lsh(a, precision), big.NewInt(1))
	b.Lsh(b, precision)
	for {
		dense, err := network.Solve(ctx, set, a, b)
		if err != nil {
			return nil, err
		}
		if dense == 0 {
			density := new(big.Rat).SetFrac(a, b)
			return k.densest(set, density.Mul(density, unitRatio(k.arcWeights.Unit(), k.nodeWeights.Unit())), k.wideSplit(network)), nil
		}
		set = set[:dense]
		a, b = network.Density(set)
	}
}
