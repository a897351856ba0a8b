package top

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/progress"
)

// leastBundle is the volume at which a solve takes about as long as setting it up.
const leastBundle = 256

// A search keeps the regions of a graph, each with its best set.
type search struct {
	Question
	wanted  int // the number of groups at which to stop
	auditor Auditor
	groups  []answer.Densest

	shortlist
	place []int32 // scratch space for the graph

	// regions has those with a set to offer. unproven has those whose set may not
	// be their best.
	regions  queue
	unproven []*region

	// bundle is the volume up to which small components share a region.
	bundle int
}

// A region is a set of nodes with the best set that a solve found there.
type region struct {
	nodes []int32
	best  answer.Densest
	next  func(context.Context) (*answer.Densest, error)

	// age counts the solves that it has come through about whole.
	age int
}

func newSearch(q Question, wanted int, auditor Auditor) *search {
	n := q.Graph.rows.Order()
	return &search{Question: q, wanted: wanted, auditor: auditor, shortlist: newShortlist(n, q.Reach), place: mem.Make[int32](n)}
}

func (s *search) run(outer context.Context) error {
	ctx := progress.With(outer, func(phase string, lower, upper float64) {
		progress.Report(outer, fmt.Sprintf("group %d of %d: %s", len(s.groups)+1, s.Count, phase), lower, upper)
	})
	all := mem.Sequence(len(s.place))
	s.sizeBundles(all)
	first := s.divide
	if s.Prunes || s.Count == 1 {
		first = s.solve
	}
	err := first(ctx, all, 0)
	for err == nil && len(s.groups) < s.wanted {
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case len(s.regions) == 0 && s.floor == noFloor:
			return s.auditor.Chose(answer.Densest{Lower: new(big.Rat), Upper: s.upper(new(big.Rat))}, nil)
		case len(s.regions) == 0:
			err = s.startOver(ctx, 0)
		case float(s.regions[0].best.Lower) <= s.floor:
			err = s.startOver(ctx, float(s.regions[0].best.Lower))
		case slices.ContainsFunc(s.regions[0].best.Members, s.isTaken):
			err = s.renew(ctx, heap.Pop(&s.regions).(*region))
		default:
			err = s.choose()
		}
	}
	return err
}

// startOver lowers the floor, since no region has a set above it, and makes new regions.
func (s *search) startOver(ctx context.Context, bestDensity float64) error {
	nodes := s.lowerFloor(bestDensity)
	s.regions, s.unproven = nil, nil
	s.sizeBundles(nodes)
	return s.divide(ctx, nodes, 0)
}

// sizeBundles makes two bundles for each group to come. Solving one again for each
// group then costs half of what solving them all does.
func (s *search) sizeBundles(nodes []int32) {
	s.bundle = max(s.Graph.volume(nodes)/2/(s.Count-len(s.groups)), leastBundle)
}

// renew finds the next set of a region whose best one has lost nodes.
func (s *search) renew(ctx context.Context, r *region) error {
	s.unproven = slices.DeleteFunc(s.unproven, func(other *region) bool { return other == r })
	if r.next != nil {
		found, err := r.next(ctx)
		if err != nil {
			return err
		}
		if found != nil {
			s.add(r.nodes, &Finding{Densest: *found, Next: r.next}, r.age)
			return nil
		}
	}
	age := r.age + 1
	if s.raiseFloor(float(r.best.Lower)) {
		age = 0
		s.sizeBundles(s.admitted(r.nodes))
	}
	// The giant component of a social graph never comes apart, and to try costs a third
	// of a solve. So a region is tried ever more seldom: at the powers of two.
	if age&(age-1) != 0 {
		return s.solve(ctx, s.admitted(r.nodes), age)
	}
	return s.divide(ctx, s.admitted(r.nodes), age)
}

// divide makes regions of some nodes, and solves them. One that has nearly all of the
// nodes keeps their age.
func (s *search) divide(ctx context.Context, nodes []int32, age int) error {
	if s.Scattered {
		return s.solve(ctx, nodes, age)
	}
	for _, bundle := range s.Graph.bundles(nodes, s.bundle, s.place) {
		own := 0
		if len(bundle) > len(nodes)-len(nodes)/4 {
			own = age
		}
		if err := s.solve(ctx, bundle, own); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) solve(ctx context.Context, nodes []int32, age int) error {
	if err := ctx.Err(); err != nil || len(nodes) == 0 {
		return err
	}
	thorough := s.wantsTightLimits(nodes)
	found, err := s.Solve(ctx, s.Graph.cut(nodes, s.place), thorough)
	if err != nil {
		return err
	}
	s.record(nodes, found, thorough)
	s.add(nodes, found, age)
	return s.auditor.Solved(nodes, s.floor, found)
}

// wantsTightLimits reports whether some nodes keep being solved for the sake of
// small groups, and are likely to be so often again that tight limits would pay.
func (s *search) wantsTightLimits(nodes []int32) bool {
	// A new floor takes a scan of all nodes, each about this much faster than a solve.
	const scansPerSolve = 256
	if len(s.groups) == 0 || len(nodes) < len(s.place)/scansPerSolve {
		return false
	}
	groupsInside := len(nodes) / len(s.groups[len(s.groups)-1].Members)
	isGiant := s.Graph.volume(nodes) > 4*s.bundle
	return isGiant && min(groupsInside, s.Count-len(s.groups)) >= solvesPerTightLimit && s.areDue(nodes)
}

// add makes a region. It keeps no certificate, since those of all regions would
// take the graph's memory several times.
func (s *search) add(nodes []int32, found *Finding, age int) {
	best := answer.Densest{Members: mem.Gather(nodes, found.Members), Lower: found.Lower, Upper: found.Upper}
	r := &region{nodes, best, found.Next, age}
	if found.Lower.Sign() > 0 {
		heap.Push(&s.regions, r)
	}
	if found.Lower.Cmp(found.Upper) < 0 {
		s.unproven = append(s.unproven, r)
	}
}

// choose makes groups of the best set of all regions.
func (s *search) choose() error {
	best := s.regions[0].best
	best.Upper = s.upper(best.Lower)
	best.Exact = best.Lower.Cmp(best.Upper) == 0
	sets := [][]int32{best.Members}
	if s.UnitesTies {
		best.Members = s.regions.tied(0, best.Lower, nil)
		slices.Sort(best.Members)
		sets = s.Graph.pieces(best.Members, s.place)
	}
	first := len(s.groups)
	for _, members := range sets[:min(len(sets), s.wanted-first)] {
		group := best
		group.Members = members
		s.groups = append(s.groups, group)
		for _, v := range members {
			s.take(v)
			if s.Doubled {
				s.take(int32((int(v) + len(s.place)/2) % len(s.place)))
			}
		}
	}
	return s.auditor.Chose(best, s.groups[first:])
}

// upper bounds the density of all that is left, given the best that a region offers.
func (s *search) upper(best *big.Rat) *big.Rat {
	for _, r := range s.unproven {
		if r.best.Upper.Cmp(best) > 0 {
			best = r.best.Upper
		}
	}
	if last := len(s.groups) - 1; last >= 0 && s.groups[last].Upper.Cmp(best) < 0 {
		return s.groups[last].Upper
	}
	return best
}

// float rounds to the nearest, which may be 0 or infinite.
func float(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

// A queue is a heap of regions, the one with the densest set first. Of equals, that
// with the larger set comes first, and then that with the lower node.
type queue []*region

// tied appends the sets of the highest density from the entry i and those below it.
func (q queue) tied(i int, density *big.Rat, members []int32) []int32 {
	if i >= len(q) || q[i].best.Lower.Cmp(density) != 0 {
		return members
	}
	members = append(members, q[i].best.Members...)
	return q.tied(2*i+2, density, q.tied(2*i+1, density, members))
}

func (q queue) Less(i, j int) bool {
	a, b := q[i].best, q[j].best
	return cmp.Or(b.Lower.Cmp(a.Lower), cmp.Compare(len(b.Members), len(a.Members)), cmp.Compare(a.Members[0], b.Members[0])) < 0
}

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(r any)   { *q = append(*q, r.(*region)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = slices.Delete(*q, len(*q)-1, len(*q))
	return last
}
