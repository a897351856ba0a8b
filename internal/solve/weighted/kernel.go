package weighted

import (
	"math"
	"math/big"
	"math/bits"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/density"
	"gdense.example/internal/solve/peel"
)

// budget is the number of bits that the sums of the edges' and of the nodes'
// integers may have together.
const budget = 62

// A kernel is what a pruner has left, as the engines take it. Its nodes ascend by
// level, and each edge is an arc into the earlier of its ends.
type kernel struct {
	g       *answer.WeightedGraph
	dropped []int32 // as in the pruner

	nodes   []int32 // the graph's node for each of the kernel's
	edges   []int32 // the graph's edge for each arc
	peeling *peel.Peeling

	arcList, nodeList       *exact.List
	arcWeights, nodeWeights *exact.Integers // of those lists

	// narrow has the weights in 64 bits. They are multiples of arcUnit and
	// nodeUnit, unless they are rounded.
	narrow            density.Weights
	arcUnit, nodeUnit exact.Number
	rounded           bool
}

func (p *pruner) kernel() *kernel {
	k := &kernel{g: p.g, dropped: p.dropped, nodes: mem.Make[int32](len(p.nodes))}
	next := make([]int32, p.levels+1)
	for _, v := range p.nodes {
		next[p.level[v]+1]++
	}
	for level := range p.levels {
		next[level+1] += next[level]
	}
	rank := mem.Make[int32](p.g.Order)
	for _, v := range p.nodes {
		rank[v] = next[p.level[v]]
		k.nodes[rank[v]] = v
		next[p.level[v]]++
	}
	k.sortEdges(p, rank)
	k.scale(p.g.EdgeWeights.Select(k.edges), p.g.NodeWeights.Select(k.nodes))
	return k
}

// sortEdges is a counting sort of the live edges by their earlier ends.
func (k *kernel) sortEdges(p *pruner, rank []int32) {
	n := len(k.nodes)
	next := make([][]uint32, len(p.degree))
	p.inShards(func(shard, from, to int) {
		count := mem.Make[uint32](n)
		for page := from; page < to; page++ {
			edges := k.g.Edges[page*exact.PageSize:]
			for _, i := range p.live[page] {
				count[min(rank[edges[i][0]], rank[edges[i][1]])]++
			}
		}
		next[shard] = count
	})
	start, tail := mem.Make[uint32](n+1), mem.Make[int32](p.edges)
	for v := range n {
		start[v+1] = start[v]
		for _, count := range next {
			count[v], start[v+1] = start[v+1], start[v+1]+count[v]
		}
	}
	k.edges = mem.Make[int32](p.edges)
	p.inShards(func(shard, from, to int) {
		next := next[shard]
		for page := from; page < to; page++ {
			edges := k.g.Edges[page*exact.PageSize:]
			for _, i := range p.live[page] {
				u, v := rank[edges[i][0]], rank[edges[i][1]]
				arc := next[min(u, v)]
				next[min(u, v)], tail[arc], k.edges[arc] = arc+1, max(u, v), int32(page*exact.PageSize+int(i))
			}
		}
	})
	k.peeling = inOrder(start, tail)
}

// inOrder returns the peeling that takes the nodes by their numbers. The engines
// need only its arcs, so it calls every node part of the 1-core.
func inOrder(start []uint32, tail []int32) *peel.Peeling {
	order := mem.Sequence(len(start) - 1)
	return &peel.Peeling{Oriented: csr.Oriented{Row: order, Start: start, Tail: tail}, Order: order, CoreStart: []int32{0, 0}}
}

// scale brings the weights into 64 bits. A side that needs no more than half of
// the budget stays exact, and leaves the other all the rest.
func (k *kernel) scale(arcWeights, nodeWeights *exact.List) {
	k.arcList, k.nodeList = arcWeights, nodeWeights
	k.arcWeights, k.nodeWeights = exact.NewIntegers(arcWeights), exact.NewIntegers(nodeWeights)
	var arcSum, nodeSum int64
	var arcsFit, nodesFit bool
	k.narrow.Arc, arcSum, k.arcUnit, arcsFit = k.arcWeights.Smallest(len(k.edges))
	k.narrow.Node, nodeSum, k.nodeUnit, nodesFit = k.nodeWeights.Smallest(len(k.nodes))
	arcBits, nodeBits := bitsOf(arcSum, arcsFit), bitsOf(nodeSum, nodesFit)
	if share := max(budget-min(arcBits, budget/2), bits.Len(uint(len(k.nodes)))+1); nodeBits > share {
		k.narrow.Node, nodeBits, k.rounded = round(nodeWeights, len(k.nodes), share-1, 1), share, true
	}
	if share := budget - nodeBits; arcBits > share {
		k.narrow.Arc, k.rounded = round(arcWeights, len(k.edges), share, 0), true
	}
}

func bitsOf(sum int64, fits bool) int {
	if !fits {
		return math.MaxInt
	}
	return bits.Len64(uint64(sum))
}

// round scales n weights to a sum below 2^width, rounds them down, and raises
// them to the least integer allowed.
func round(weights *exact.List, n, width int, least int64) []int64 {
	_, exponent := weights.Exponents()
	buffer := make([]float64, exact.PageSize)
	estimates := func(first int) []float64 {
		page := buffer[:min(exact.PageSize, n-first)]
		weights.Estimate(page, first/exact.PageSize, exact.WholePage(len(page)), exponent)
		return page
	}
	var sum float64
	for first := 0; first < n; first += exact.PageSize {
		for _, w := range estimates(first) {
			sum += w
		}
	}
	factor, integers := math.Ldexp(1-margin, width)/sum, mem.Make[int64](n)
	for first := 0; first < n; first += exact.PageSize {
		for i, w := range estimates(first) {
			integers[first+i] = max(int64(w*factor), least)
		}
	}
	return integers
}

// unitRatio returns the density that 1 stands for between integers of the given units.
func unitRatio(edgeUnit, nodeUnit exact.Number) *big.Rat {
	return new(big.Rat).Quo(edgeUnit.Rat(), nodeUnit.Rat())
}

// inGraph returns the graph's nodes for some of the kernel's, ascending.
func (k *kernel) inGraph(set []int32) []int32 {
	chosen := make([]bool, k.g.Order)
	for _, i := range set {
		chosen[k.nodes[i]] = true
	}
	nodes := make([]int32, 0, len(set))
	for v, is := range chosen {
		if is {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}
