package sized

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
)

// The search's work is counted in arcs and nodes looked at.
const (
	// mostStarts is the number of dense places that are tried, as far as searchSteps last.
	mostStarts  = 24
	searchSteps = 150_000_000

	// scoutingSteps go into finding those places.
	scoutingSteps = 100_000_000

	// sparePlaces is the least number of nodes, beside a set, that may be swapped in.
	sparePlaces = 200
)

// A search improves sets from several dense places: it gathers the nodes around one,
// peels those down to size, and swaps nodes among them.
type search struct {
	graph   *graph
	whole   *estimate
	peeling *peel.Peeling
	best    *incumbent

	// sizes end where the first start does, if that is a prefix of the layers: no
	// larger set is as dense.
	sizes answer.SizeRange
	first []int32

	// starts has the nodes that no start has led to, the most promising first. It is nil
	// until they are needed. found has what the starts have led to.
	starts *ranking
	found  []candidate

	// gone marks the nodes of earlier groups, and left counts the others.
	gone []bool
	left int

	// spent counts the steps that earlier groups took.
	spent int

	attraction []float64 // each node's edges into the set that is growing
	nearest    *ranking
	seen       []bool  // in some set that a start has led to
	record     float64 // the highest estimate so far
	random     *rand.Rand
	steps      int
}

func newSearch(g *graph, p Problem, peeling *peel.Peeling, best *incumbent) *search {
	n := g.Rows.Order()
	s := &search{
		graph: g, whole: newEstimate(g), peeling: peeling, best: best, sizes: p.Sizes, first: p.Densest,
		gone: make([]bool, n), left: n,
		attraction: mem.Make[float64](n), seen: make([]bool, n), record: -1, random: rand.New(rand.NewPCG(1, 1)), steps: searchSteps,
	}
	s.nearest = &ranking{place: mem.Make[int32](n), key: func(v int32) float64 { return s.attraction[v] / s.whole.cost[v] }}
	if p.Ceiling.Layer != nil {
		s.first = shortestPrefix(p.Ceiling.Layer, p.Sizes.Min)
		s.sizes.Max = min(s.sizes.Max, len(s.first))
	}
	return s
}

// shortestPrefix returns the nodes of the fewest first layers that have so many.
func shortestPrefix(layer []int32, size int) (nodes []int32) {
	last := slices.Sorted(slices.Values(layer))[size-1]
	for v, k := range layer {
		if k <= last {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}

func (s *search) run(ctx context.Context) error {
	s.best.offer(s.first)
	if !s.best.Exact {
		s.improve(ctx, s.part(s.first).shrink(s.sizes))
	}
	s.tryStarts(ctx, mostStarts)
	return ctx.Err()
}

// tryStarts improves sets from up to so many further places.
func (s *search) tryStarts(ctx context.Context, count int) {
	for count > 0 && s.steps >= 0 && !s.best.Exact && ctx.Err() == nil {
		v, ok := s.nextStart()
		if !ok {
			return
		}
		count--
		s.improve(ctx, s.startAt(v))
	}
}

// nextStart returns the most promising node that is in no set so far.
func (s *search) nextStart() (v int32, ok bool) {
	if s.starts == nil {
		s.scout()
	}
	for s.starts.Len() > 0 {
		ranked := s.starts.entries[0]
		switch {
		case s.seen[ranked.node] || s.gone[ranked.node]:
			s.starts.take()
		case s.promise(ranked.node) < ranked.key: // it has lost neighbours to a group
			s.starts.update(ranked.node)
		default:
			return s.starts.take(), true
		}
	}
	return 0, false
}

// scout ranks the nodes from the dense end of the peel, as far as its steps last.
func (s *search) scout() {
	s.starts = &ranking{place: mem.Make[int32](len(s.gone)), key: s.promise}
	steps := s.steps
	for _, v := range slices.Backward(s.peeling.Order) {
		if steps-s.steps > scoutingSteps {
			break
		}
		if len(s.peeling.In(v)) > 0 {
			s.starts.update(v)
		}
	}
	s.steps = steps
}

// promise estimates the density among a node's later neighbours in the peel. A clique
// lies among those of its first node.
func (s *search) promise(v int32) float64 {
	later := s.laterNeighbours(v)
	defer s.graph.mark(later)()
	edges := len(later)
	for _, u := range later {
		for _, w := range s.peeling.In(u) {
			if s.graph.place[w] != 0 {
				edges++
			}
		}
		s.steps -= len(s.peeling.In(u)) + 1
	}
	// Of more nodes than fit, a random choice keeps this share of the edges.
	fitting := min(1, float64(s.sizes.Max-1)/float64(max(len(later), 1)))
	// Among equals, the node that is deeper in the core comes first.
	depth := 1 + float64(tolerance*float64(s.peeling.Row[v]))
	return fitting * float64(edges) / float64(len(later)+1) * s.typicalEdge(v) * depth
}

// laterNeighbours returns a list that must not be changed.
func (s *search) laterNeighbours(v int32) []int32 { return s.withoutGone(s.peeling.In(v)) }

// withoutGone returns the nodes themselves if none of them is gone.
func (s *search) withoutGone(nodes []int32) []int32 {
	isGone := func(v int32) bool { return s.gone[v] }
	if s.left == len(s.gone) || !slices.ContainsFunc(nodes, isGone) {
		return nodes
	}
	return slices.DeleteFunc(slices.Clone(nodes), isGone)
}

// typicalEdge returns what an edge near v may add to a density: the weight of its
// heaviest, for its own weight.
func (s *search) typicalEdge(v int32) float64 {
	if s.whole.weight == nil {
		return 1 / s.whole.cost[v]
	}
	return float64(slices.Max(s.whole.weight[s.whole.rows.Start[v]:s.whole.rows.Start[v+1]])) / s.whole.cost[v]
}

// startAt returns a set that is grown from the densest part of a node's later neighbours.
func (s *search) startAt(v int32) candidate {
	s.seen[v] = true
	nucleus := s.part(append([]int32{v}, s.laterNeighbours(v)...)).shrink(answer.SizeRange{Min: 1, Max: s.sizes.Max})
	return s.part(s.grow(nucleus.nodes, s.sizes.Max)).shrink(s.sizes)
}

// improve swaps nodes between a set and its surroundings as long as that helps.
func (s *search) improve(ctx context.Context, c candidate) {
	s.best.report(ctx, "looking for a denser set")
	for s.steps > 0 && ctx.Err() == nil {
		pool := s.part(s.grow(c.nodes, len(c.nodes)+max(sparePlaces, len(c.nodes)/2)))
		swapped, steps := pool.swap(len(c.nodes), s.sizes, s.random)
		s.steps -= steps
		if swapped.density <= c.density*(1+tolerance) {
			break
		}
		c = swapped
	}
	for _, v := range c.nodes {
		s.seen[v] = true
	}
	s.found = append(s.found, c)
	s.offer(c)
}

// offer has a candidate counted exactly, if it may be the best.
func (s *search) offer(c candidate) {
	if c.density > s.record {
		s.record = c.density
		s.best.offer(c.nodes)
	}
}

func (s *search) part(nodes []int32) *estimate {
	defer s.graph.mark(nodes)()
	for _, v := range nodes {
		s.steps -= int(s.whole.rows.Degree(v))
	}
	return s.whole.part(nodes, s.graph.place)
}

// grow returns a set followed by further nodes up to a size, each the one with the most
// edges, for its weight, to those before it. Once it has the least size, it passes over
// nodes that have far fewer than any of the set, which are most of a hub's neighbours.
func (s *search) grow(set []int32, size int) []int32 {
	grown, inside := slices.Clone(set), s.graph.place
	bar := math.Inf(1)
	for _, v := range set {
		inside[v] = 1
		s.whole.addToNeighbours(v, +1, s.attraction)
	}
	for _, v := range set {
		bar = min(bar, s.nearest.key(v)/3)
	}
	if len(set) < s.sizes.Min {
		bar = 0
	}
	for _, v := range set {
		s.rankNeighbours(v, bar, false)
	}
	for spare := s.first; len(grown) < size && (s.nearest.Len() > 0 || len(grown) < s.sizes.Min); {
		var v int32
		switch {
		case s.nearest.Len() > 0:
			v = s.nearest.take()
		case len(spare) > 0:
			v, spare = spare[0], spare[1:] // the set's component is too small
		default:
			spare = slices.Clone(s.peeling.Order)
			slices.Reverse(spare)
			continue
		}
		if inside[v] == 0 && !s.gone[v] {
			inside[v], grown = 1, append(grown, v)
			s.whole.addToNeighbours(v, +1, s.attraction)
			s.rankNeighbours(v, bar, true)
		}
	}
	s.nearest.clear()
	for _, v := range grown {
		inside[v] = 0
		for _, u := range s.whole.rows.Neighbours(v) {
			s.attraction[u] = 0
		}
	}
	return grown
}

// rankNeighbours ranks the neighbours of v that are outside the set and reach a bar.
// Those that are ranked already need it only if their attraction has changed.
func (s *search) rankNeighbours(v int32, bar float64, changed bool) {
	const passes, heapSteps = 3, 8
	for _, u := range s.whole.rows.Neighbours(v) {
		if s.attraction[u] >= bar*s.whole.cost[u] && s.graph.place[u] == 0 && (changed || s.nearest.place[u] == 0) {
			s.nearest.update(u)
			s.steps -= heapSteps
		}
	}
	s.steps -= passes * int(s.whole.rows.Degree(v))
}
