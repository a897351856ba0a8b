// Package directed finds the sources S and targets T with the most arcs from S to
// T per √(|S|·|T|), or the most weight of arcs.
//
// For a fixed ratio p/q of sources to targets, that is the densest subgraph in
// which a source weighs q and a target p. Its density λ bounds the arcs of every
// pair by λ(q|S| + p|T|), which rules out a whole range of ratios round p/q. So the
// search takes an interval of ratios, peels to the core that a better pair with
// such a ratio would lie in, solves for one ratio in the middle, and goes on with
// what is left at both sides.
package directed

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

// Densest takes a graph without parallel edges, each of which joins a source to
// a target. Its first nodes, of the given number, are the sources. The weights are
// positive and follow the edges' numbers, or are nil for ones.
func Densest(ctx context.Context, g *csr.Graph, weights *exact.List, sources int) (*answer.DirectedDensest, error) {
	if g.Size() == 0 {
		return &answer.DirectedDensest{Squared: new(big.Rat)}, nil
	}
	whole := part{rows: g, nodes: mem.Sequence(g.Order()), sources: int32(sources)}
	if weights != nil {
		whole.weights = newArcWeights(g, weights)
	}
	peeling, err := peel.Run(progress.Without(ctx), g)
	if err != nil {
		return nil, err
	}
	s := search{best: denser(whole.bestSuffix(peeling), whole.bestStar())}
	if weights != nil {
		s.best = denser(s.best, whole.heaviestArc())
	}
	if err := s.start(ctx, whole); err != nil {
		return nil, err
	}
	slices.SortStableFunc(s.ranges, func(a, b answer.RatioRange) int { return a.Low.Cmp(b.Low) })
	return &answer.DirectedDensest{Members: s.best.members, Squared: s.best.squared, Ranges: s.ranges}, nil
}

// A search holds the best pair so far, and the ranges that have none better.
type search struct {
	best   pair
	ranges []answer.RatioRange
}

// start first solves near the ratio of the best pair, which mostly finds the answer
// and so shrinks all later cores. The two sides then run at once. Neither learns
// of the other's pairs, so the result does not depend on which is faster.
func (s *search) start(ctx context.Context, whole part) error {
	factor := big.NewRat(5, 4)
	near := interval{new(big.Rat).Quo(s.best.ratio, factor), new(big.Rat).Mul(s.best.ratio, factor)}
	done, err := s.solve(ctx, whole.core(near, s.best.squared), near)
	if err != nil {
		return err
	}
	all, n := whole.ratiosAbove(s.best.squared), int64(len(whole.nodes))
	for _, outer := range []interval{{big.NewRat(1, n), all.low}, {all.high, big.NewRat(n, 1)}} {
		if !outer.isEmpty() {
			s.ranges = append(s.ranges, answer.RatioRange{Low: outer.low, High: outer.high, ByDegree: true})
		}
	}
	above := search{best: s.best}
	var errAbove error
	parallel.Do(
		func() { err = s.cover(ctx, whole, interval{all.low, done.low}) },
		func() { errAbove = above.cover(ctx, whole, interval{done.high, all.high}) },
	)
	s.best, s.ranges = denser(s.best, above.best), append(s.ranges, above.ranges...)
	return cmp.Or(err, errAbove)
}

// cover rules out an interval, within a part that holds its core.
func (s *search) cover(ctx context.Context, p part, in interval) error {
	if err := ctx.Err(); err != nil || in.isEmpty() {
		return err
	}
	p = p.core(in, s.best.squared)
	var done interval
	if in.isWide() && len(p.nodes) > 0 {
		middle := in.middle()
		done = interval{middle, middle}
	} else {
		var err error
		if done, err = s.solve(ctx, p, in); err != nil {
			return err
		}
	}
	sides := []interval{{in.low, done.low}, {done.high, in.high}}
	if s.best.ratio.Cmp(done.low) > 0 {
		slices.Reverse(sides) // a better pair is likelier near the best
	}
	if err := s.cover(ctx, p, sides[0]); err != nil {
		return err
	}
	return s.cover(ctx, p, sides[1])
}

// solve takes the core of an interval, and returns the range that it has ruled out.
func (s *search) solve(ctx context.Context, core part, in interval) (interval, error) {
	if len(core.nodes) == 0 {
		s.ranges = append(s.ranges, answer.RatioRange{Low: in.low, High: in.high})
		return in, nil
	}
	ratio := in.middle()
	bound, err := core.densest(progress.Without(ctx), ratio)
	if err != nil {
		return in, err
	}
	found := core.pairOf(bound.Members)
	s.best = denser(s.best, found)
	times := func(n *big.Int) *big.Rat { return new(big.Rat).Mul(bound.Upper, new(big.Rat).SetInt(n)) }
	done := line{times(ratio.Denom()), times(ratio.Num())}.reach(in, found.ratio, s.best.squared)
	s.ranges = append(s.ranges, answer.RatioRange{Low: done.low, High: done.high, Nodes: core.nodes, Ratio: ratio, Bound: bound})
	progress.Report(ctx, fmt.Sprintf("trying %.3g sources for each target", float(ratio)), 0, 0)
	return done, nil
}
