package sized

import (
	"cmp"
	"context"
	"slices"

	"gdense.example/internal/answer"
)

const (
	// Beside its search, a new solve passes over the graph for about so many steps for
	// each arc. It is due when the later groups have taken as many.
	solvingSteps = 100

	// laterStarts is the number of new places that are tried for each later group. On
	// email-Enron and on preferential attachment, 25 groups then sum to within a third of
	// a percent of what whole searches find.
	laterStarts = 2

	// A graph that has lost one node in notableShare may be easy where it was hard. So
	// one of some hundreds of nodes is solved anew for nearly every group.
	notableShare = 32
)

// next is [Solution.Next].
func (s *search) next(ctx context.Context) *answer.Densest {
	last := s.best.Densest
	s.remove(last.Members)
	if s.left < s.sizes.Min || s.spent > searchSteps+solvingSteps*len(s.graph.Rows.Adj) {
		return nil
	}
	s.best.Densest, s.record, s.steps = answer.Densest{Upper: last.Upper}, -1, searchSteps
	remains := s.dropTouched()
	for _, c := range s.found {
		s.offer(c)
	}
	for _, nodes := range remains {
		if s.steps >= 0 && !s.best.Exact && ctx.Err() == nil {
			s.improve(ctx, s.part(s.grow(nodes, s.sizes.Max)).shrink(s.sizes))
		}
	}
	s.tryStarts(ctx, laterStarts)
	s.spent += searchSteps - s.steps

	// A new solve has a lower bound to meet. That is worth its cost after a set that was
	// proven, once the graph has changed much, and where the best sets are layers, which
	// no local search would find.
	hasShrunk := (len(s.gone)-s.left)*notableShare > len(s.gone)
	couldProve := last.Exact || hasShrunk || len(s.first) <= s.sizes.Max
	// Nor does it find scattered sets well, so a small graph is spared none of its solves.
	if !s.best.dropsWeakNodes() && s.graph.Rows.Size() <= mostBranchedEdges {
		couldProve = true
	}
	if s.best.Lower == nil || s.best.Lower.Sign() == 0 || couldProve && !s.best.Exact {
		return nil
	}
	return new(s.best.Densest)
}

func (s *search) remove(nodes []int32) {
	for _, v := range nodes {
		s.gone[v] = true
	}
	s.left -= len(nodes)
}

// dropTouched forgets the candidates that have lost nodes, and returns what remains of
// those that kept most.
func (s *search) dropTouched() (remains [][]int32) {
	slices.SortStableFunc(s.found, func(a, b candidate) int { return cmp.Compare(b.density, a.density) })
	s.found = slices.DeleteFunc(s.found, func(c candidate) bool {
		kept := s.withoutGone(c.nodes)
		if len(kept) == len(c.nodes) {
			return false
		}
		for _, v := range kept {
			s.seen[v] = false
		}
		if 2*len(kept) > len(c.nodes) && len(remains) < laterStarts/2 {
			remains = append(remains, kept)
		}
		return true
	})
	return remains
}
