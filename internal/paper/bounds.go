package paper

import (
	"context"
	"math/big"

	"gdense.example/internal/csr"
	"gdense.example/internal/solve/peel"
)

// Bounds returns the bounds of §2 on d*: m/n from below, and from above the
// lesser of Δ/2 (Proposition 2.2) and, if g has no parallel edges,
// (√(8m+1) - 1)/4 with the root rounded up (Proposition 2.1).
func Bounds(ctx context.Context, g *csr.Graph) (lower, upper *big.Rat, err error) {
	m := int64(g.Size())
	lower, upper = ratio(m, int64(g.Order())).rat(), big.NewRat(int64(maxDegree(g)), 2)
	for v := range int32(g.Order()) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		row := g.Neighbours(v)
		for i := 1; i < len(row); i++ {
			if row[i] == row[i-1] {
				return lower, upper, nil
			}
		}
	}
	// ⌈√(8m+1)⌉ - 1 = ⌊√(8m)⌋
	root := new(big.Int).Sqrt(big.NewInt(8 * m))
	if byEdges := big.NewRat(root.Int64(), 4); byEdges.Cmp(upper) < 0 {
		upper = byEdges
	}
	return lower, upper, ctx.Err()
}

func maxDegree(g *csr.Graph) int32 {
	most := int32(0)
	for v := range int32(g.Order()) {
		most = max(most, g.Degree(v))
	}
	return most
}

// Preprocess returns the nodes that the preprocessing of Lemma 6.3 keeps,
// ascending, and the number of edges between them. They hold every densest set.
func Preprocess(ctx context.Context, g *csr.Graph) (nodes []int32, edges int, err error) {
	p, err := peel.Run(ctx, g)
	if err != nil {
		return nil, 0, err
	}
	first := halfCore(p)
	size, _ := p.SuffixSize(first)
	return p.Suffix(first), int(size), nil
}

// halfCore returns the first rank of the nodes that are left once those with a
// degree below d_G/2, or with no edge, are gone.
func halfCore(p *peel.Peeling) int32 {
	return p.FirstOfCore(max((int64(p.Degeneracy())+1)/2, 1))
}
