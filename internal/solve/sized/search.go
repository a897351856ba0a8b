package sized

import (
	"cmp"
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
	graph *graph
	whole *estimate
	best  *incumbent

	// sizes end where the first start does, if that is a prefix of the layers: no
	// larger set is as dense.
	sizes answer.SizeRange
	first []int32

	attraction []float64 // each node's edges into the set that is growing
	nearest    *ranking
	seen       []bool  // in some set that a start has led to
	record     float64 // the highest estimate so far
	random     *rand.Rand
	steps      int
}

func newSearch(g *graph, p Problem, best *incumbent) *search {
	n := g.Rows.Order()
	s := &search{
		graph: g, whole: newEstimate(g), best: best, sizes: p.Sizes, first: p.Densest,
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

func (s *search) run(ctx context.Context, peeling *peel.Peeling) error {
	s.best.offer(s.first)
	if !s.best.Exact {
		s.improve(ctx, s.part(s.first).shrink(s.sizes))
	}
	if s.best.Exact {
		return nil
	}
	starts := 0
	for _, v := range s.scout(peeling) {
		if starts == mostStarts || s.steps < 0 || s.best.Exact || ctx.Err() != nil {
			break
		}
		if !s.seen[v] {
			starts++
			s.improve(ctx, s.startAt(v, peeling.In(v)))
		}
	}
	return ctx.Err()
}

// scout returns the nodes, those first whose later neighbours in the peel are densest.
// A clique lies among the later neighbours of its first node.
func (s *search) scout(peeling *peel.Peeling) []int32 {
	var places []ranked
	for rank, steps := len(peeling.Order)-1, scoutingSteps; rank >= 0 && steps > 0; rank-- {
		v := peeling.Order[rank]
		later := peeling.In(v)
		unmark, edges := s.graph.mark(later), len(later)
		for _, u := range later {
			for _, w := range peeling.In(u) {
				if s.graph.place[w] != 0 {
					edges++
				}
			}
			steps -= len(peeling.In(u)) + 1
		}
		unmark()
		if edges > 0 {
			// Of more nodes than fit, a random choice keeps this share of the edges.
			fitting := min(1, float64(s.sizes.Max-1)/float64(len(later)))
			places = append(places, ranked{fitting * float64(edges) / float64(len(later)+1) * s.typicalEdge(v), v})
		}
	}
	slices.SortStableFunc(places, func(a, b ranked) int { return cmp.Compare(b.key, a.key) })
	nodes := make([]int32, len(places))
	for i, place := range places {
		nodes[i] = place.node
	}
	return nodes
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
func (s *search) startAt(v int32, later []int32) candidate {
	s.seen[v] = true
	nucleus := s.part(append([]int32{v}, later...)).shrink(answer.SizeRange{Min: 1, Max: s.sizes.Max})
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
		if s.nearest.Len() > 0 {
			v = s.nearest.take()
		} else {
			v, spare = spare[0], spare[1:] // the set's component is too small
		}
		if inside[v] == 0 {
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
