// Package sized looks for the densest set within a range of sizes. That is NP-hard,
// so it returns the best set that it finds and a proven bound on all the others.
//
// The search for sets uses floats. Whatever is claimed is counted exactly.
package sized

import (
	"context"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// A Problem has a range of sizes that some set has, with Min at least 1.
type Problem struct {
	Graph answer.Pairs
	Sizes answer.SizeRange

	// Densest is the densest subgraph. If that is empty, the ceiling must have layers.
	Densest []int32
	Ceiling answer.Ceiling
}

// A Solution has the best set found as Members and Lower, and the bound as Upper.
type Solution struct {
	answer.Densest
	Proof *answer.Sized

	search *search
}

// Solve takes a fixed amount of work beyond a few passes over the graph, so its results
// repeat. A set is connected unless it has to be larger than its best piece.
func Solve(ctx context.Context, p Problem) (*Solution, error) {
	peeling, err := peel.Run(ctx, p.Graph.Rows)
	if err != nil {
		return nil, err
	}
	g := newGraph(p.Graph)
	proof := &answer.Sized{Order: peeling.Order}
	best := &incumbent{graph: g, sizes: p.Sizes, Densest: answer.Densest{Upper: upperBound(g, p, peeling)}}
	s := newSearch(g, p, peeling, best)
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	if !best.Exact {
		best.report(ctx, "ruling out denser sets")
		if proof.Tree, err = branch(ctx, best); err != nil {
			return nil, err
		}
	}
	if proof.Tree != nil {
		best.Upper, best.Exact = best.Lower, true
	}
	return &Solution{best.Densest, proof, s}, ctx.Err()
}

// Next returns the best set found without the nodes of the solution and of the sets
// that Next has returned. It goes on from the candidates and the starts that those
// did not touch, and keeps the bound. It returns nil, and is then done, where to solve
// what is left anew would cost little more or could prove more.
func (s *Solution) Next(ctx context.Context) (*answer.Densest, error) {
	next := s.search.next(ctx)
	return next, ctx.Err()
}

// An incumbent is the best set so far. Its Lower is nil before the first.
type incumbent struct {
	answer.Densest
	graph *graph
	sizes answer.SizeRange
}

// offer takes a set, or one of its connected pieces, if that has a size in the range
// and is better. Among equals a piece is better than the whole, and then the larger.
func (b *incumbent) offer(set []int32) {
	set = slices.Sorted(slices.Values(set))
	for _, candidate := range append(b.graph.pieces(set), set) {
		if len(candidate) < b.sizes.Min || len(candidate) > b.sizes.Max {
			continue
		}
		if density := b.graph.density(candidate); b.Lower == nil || density.Cmp(b.Lower) > 0 {
			b.Members, b.Lower, b.Exact = candidate, density, density.Cmp(b.Upper) == 0
		}
	}
}

func (b *incumbent) report(ctx context.Context, phase string) {
	var lower float64
	if b.Lower != nil {
		lower, _ = b.Lower.Float64()
	}
	upper, _ := b.Upper.Float64()
	progress.Report(ctx, phase, lower, upper)
}

func quotient(a, b exact.Number) *big.Rat { return new(big.Rat).Quo(a.Rat(), b.Rat()) }
