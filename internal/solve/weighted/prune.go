package weighted

import (
	"context"
	"math"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
)

const (
	// margin is far above the relative error of a sum of 2³¹ estimates.
	margin = 1e-5

	// leastBound is the least density that is trusted. Estimates of [exact.Tiny]
	// may be too high, but are nothing beside it.
	leastBound = 1e-200

	// shards is the number of parts in which the edges are scanned. It does not
	// follow the number of cores, since the sums would round differently.
	shards = 2

	// pagesPerShard is the least work that pays for a shard.
	pagesPerShard = 16

	// mostLevels keeps a tally inside the cache.
	mostLevels = 1 << 13
)

// A pruner peels a list of edges in rounds, each a scan in the list's own order.
// So nothing is sorted or copied until only the kernel is left. Its numbers are
// estimates, scaled so that no edge's overflows and no node's underflows.
type pruner struct {
	g        *answer.WeightedGraph
	exponent int       // by which the edges' weights are scaled
	size     []float64 // each node's weight

	// live has, for each page of the edges, the places of those that are left.
	live  [][]uint16
	edges int  // that are left
	stale bool // live still has edges of dropped nodes

	nodes  []int32     // that are left, ascending
	degree [][]float64 // by shard; after a scan the first has the totals

	// level orders the nodes by degree per unit of weight. It is 0 for those that
	// have been dropped.
	level  []uint16
	levels int

	// within is, by shard, the weight of the edges whose lower end has each level.
	within [][]float64

	// dropped is the round in which a node was dropped, or math.MaxInt32.
	dropped []int32
}

func newPruner(g *answer.WeightedGraph) *pruner {
	p := &pruner{g: g, nodes: mem.Sequence(g.Order), level: mem.Filled[uint16](g.Order, 1), dropped: mem.Filled[int32](g.Order, math.MaxInt32)}
	_, p.exponent = g.EdgeWeights.Exponents()
	least, _ := g.NodeWeights.Exponents()
	p.size = g.NodeWeights.Estimates(g.Order, least)
	for first := 0; first < len(g.Edges); first += exact.PageSize {
		p.live = append(p.live, exact.WholePage(min(exact.PageSize, len(g.Edges)-first)))
	}
	for range max(1, min(shards, len(p.live)/pagesPerShard)) {
		p.degree = append(p.degree, mem.Make[float64](g.Order))
	}
	p.within = make([][]float64, len(p.degree))
	p.scan(func(shard int, edges [][2]int32, live []uint16, weights []float64) {
		addDegrees(p.degree[shard], edges, live, weights)
	})
	p.assignLevels()
	return p
}

// prune drops nodes that are in no densest set: those whose degree is below a
// known density times their own weight. It stops when a round gains little.
func (p *pruner) prune(ctx context.Context) error {
	p.clearTallies()
	p.scan(p.tally)
	bound := p.densestSuffix()
	for round := int32(0); ctx.Err() == nil && bound >= leastBound; round++ {
		edges := p.edges
		if !p.drop(bound*(1-margin), round) {
			break
		}
		// Each degree is summed anew, since subtracting would cancel its leading digits.
		p.clearTallies()
		p.scan(func(shard int, edges [][2]int32, live []uint16, weights []float64) {
			addDegrees(p.degree[shard], edges, live, weights)
			p.tally(shard, edges, live, weights)
		})
		bound = max(bound, p.densestSuffix())
		p.assignLevels()
		if p.edges >= edges-edges/8 {
			break
		}
	}
	return ctx.Err()
}

// drop drops the nodes whose degree per unit of weight is below a bound. If there
// are any, it clears the degrees of the others.
func (p *pruner) drop(bound float64, round int32) bool {
	before := len(p.nodes)
	p.nodes = slices.DeleteFunc(p.nodes, func(v int32) bool {
		if p.degree[0][v] >= bound*p.size[v] {
			return false
		}
		p.level[v], p.dropped[v] = 0, round
		return true
	})
	if len(p.nodes) == before {
		return false
	}
	for _, degree := range p.degree {
		for _, v := range p.nodes {
			degree[v] = 0
		}
	}
	p.stale = true
	return true
}

// inShards calls do with the first and the last but one page of each shard.
func (p *pruner) inShards(do func(shard, from, to int)) {
	count, pages := len(p.degree), len(p.live)
	parallel.For(count, func(shard int) { do(shard, pages*shard/count, pages*(shard+1)/count) })
}

// scan forgets the edges of the dropped nodes and those that weigh nothing. It
// visits each page with the places of the others, and their weights.
func (p *pruner) scan(visit func(shard int, edges [][2]int32, live []uint16, weights []float64)) {
	p.inShards(func(shard, from, to int) {
		size := min(exact.PageSize, len(p.g.Edges))
		places, weights := make([]uint16, size), make([]float64, size)
		for page := from; page < to; page++ {
			edges, live := p.g.Edges[page*exact.PageSize:], p.live[page]
			if p.stale {
				live = betweenLevels(places, live, edges, p.level)
			}
			if positive := p.g.EdgeWeights.Estimate(weights, page, live, p.exponent); !positive {
				live = withoutZeros(places, live, weights)
			}
			if len(live) < len(p.live[page]) {
				p.live[page] = slices.Clone(live)
			}
			visit(shard, edges, live, weights)
		}
	})
	p.edges, p.stale = 0, false
	for _, live := range p.live {
		p.edges += len(live)
	}
}

// betweenLevels copies to dst the places of the edges whose ends both have a
// level. It writes each and then counts it or not, which needs no branch.
func betweenLevels(dst, live []uint16, edges [][2]int32, level []uint16) []uint16 {
	kept := 0
	for _, i := range live {
		dst[kept] = i
		kept += min(int(level[edges[i][0]]), int(level[edges[i][1]]), 1)
	}
	return dst[:kept]
}

// withoutZeros copies to dst the places whose weights are not 0, and closes up those.
func withoutZeros(dst, live []uint16, weights []float64) []uint16 {
	kept := 0
	for k, i := range live {
		if weights[k] > 0 {
			dst[kept], weights[kept] = i, weights[k]
			kept++
		}
	}
	return dst[:kept]
}

func addDegrees(degree []float64, edges [][2]int32, live []uint16, weights []float64) {
	for k, i := range live {
		degree[edges[i][0]] += weights[k]
		degree[edges[i][1]] += weights[k]
	}
}

func (p *pruner) clearTallies() {
	for shard := range p.within {
		p.within[shard] = make([]float64, p.levels)
	}
}

func (p *pruner) tally(shard int, edges [][2]int32, live []uint16, weights []float64) {
	within, level := p.within[shard], p.level
	for k, i := range live {
		within[min(int(level[edges[i][0]]), int(level[edges[i][1]]))] += weights[k]
	}
}

// assignLevels adds up the shards' degrees. It divides the range of the degrees
// per unit of weight evenly on a logarithmic scale, as the bits of a float are.
func (p *pruner) assignLevels() {
	for _, degree := range p.degree[1:] {
		for _, v := range p.nodes {
			p.degree[0][v] += degree[v]
		}
	}
	key := func(v int32) uint64 { return math.Float64bits(p.degree[0][v] / p.size[v]) }
	least, greatest := uint64(math.MaxUint64), uint64(0)
	for _, v := range p.nodes {
		if k := key(v); k != 0 {
			least, greatest = min(least, k), max(greatest, k)
		}
	}
	least = min(least, greatest)
	p.levels = min(4*len(p.nodes)+3, mostLevels)
	shift := 0
	for (greatest-least)>>shift >= uint64(p.levels-2) {
		shift++
	}
	for _, v := range p.nodes {
		p.level[v] = 1
		if k := key(v); k != 0 {
			p.level[v] = uint16((k-least)>>shift) + 2
		}
	}
}

// densestSuffix returns the highest density of all the nodes from some level up.
func (p *pruner) densestSuffix() (density float64) {
	sizes := make([]float64, p.levels)
	for _, v := range p.nodes {
		sizes[p.level[v]] += p.size[v]
	}
	var weight, size float64
	for level := p.levels - 1; level > 0; level-- {
		for _, sums := range p.within {
			weight += sums[level]
		}
		size += sizes[level]
		if size > 0 {
			density = max(density, weight/size)
		}
	}
	return density
}
