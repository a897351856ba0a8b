package directed

import (
	"context"
	"math"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/weighted"
)

// A part is a subgraph whose node i stands for nodes[i]. The first of them are
// sources, and the rest targets.
type part struct {
	rows    *csr.Graph
	nodes   []int32
	sources int32
	weights *arcWeights // nil if each arc counts once
}

// core returns the subgraph that holds any best pair with a ratio in the interval and
// at least the given squared density.
func (p part) core(in interval, squared *big.Rat) part {
	out, into := in.degrees(p.inUnits(squared))
	if p.weights != nil {
		return p.weightedCore(out, into)
	}
	return p.countedCore(int32(min(out, math.MaxInt32)), int32(min(into, math.MaxInt32)))
}

// countedCore returns the largest subgraph in which each source has the degree out and
// each target the degree into.
func (p part) countedCore(out, into int32) part {
	// spare is how many more neighbours a node may lose. Most nodes fail at once,
	// and their rows are never read.
	spare := mem.Make[int32](len(p.nodes))
	var kept []int32
	for v := range int32(len(spare)) {
		needed := into
		if v < p.sources {
			needed = out
		}
		spare[v] = max(p.rows.Degree(v)-needed, -1)
		if spare[v] >= 0 {
			kept = append(kept, v)
		}
	}
	lost := make([]int32, len(kept))
	for i, v := range kept {
		for _, w := range p.rows.Neighbours(v) {
			lost[i] -= spare[w] >> 31
		}
	}
	var dropped []int32
	for i, v := range kept {
		spare[v] -= lost[i]
		if spare[v] < 0 {
			dropped = append(dropped, v)
		}
	}
	for i := 0; i < len(dropped); i++ {
		for _, w := range p.rows.Neighbours(dropped[i]) {
			spare[w]--
			if spare[w] == -1 {
				dropped = append(dropped, w)
			}
		}
	}
	return p.within(slices.DeleteFunc(kept, func(v int32) bool { return spare[v] < 0 }))
}

// within takes ascending nodes of the part.
func (p part) within(kept []int32) part {
	if len(kept) == len(p.nodes) {
		return p
	}
	return part{p.rows.Induced(kept), p.original(kept), p.sourcesAmong(kept), p.weightsWithin(kept)}
}

func (p part) original(ascending []int32) []int32 { return mem.Gather(p.nodes, ascending) }

func (p part) sourcesAmong(ascending []int32) int32 {
	count, _ := slices.BinarySearch(ascending, p.sources)
	return int32(count)
}

// A pair is a set of sources and targets.
type pair struct {
	members        []int32
	ratio, squared *big.Rat
}

// pairOf takes ascending nodes of the part that have an arc among them.
func (p part) pairOf(members []int32) pair {
	sources := int64(p.sourcesAmong(members))
	weight, targets := p.weightWithin(members), int64(len(members))-sources
	squared := new(big.Rat).Mul(weight, weight)
	return pair{p.original(members), big.NewRat(sources, targets), squared.Quo(squared, big.NewRat(sources*targets, 1))}
}

// denser returns the first of two pairs unless the second is better.
func denser(first, second pair) pair {
	if second.squared.Cmp(first.squared) > 0 {
		return second
	}
	return first
}

// bestStar returns the node of the highest degree with its neighbours.
func (p part) bestStar() pair {
	var hub int32
	var highest int64
	for v := range int32(len(p.nodes)) {
		if degree := p.degree(v); degree > highest {
			hub, highest = v, degree
		}
	}
	star := append(slices.Clone(p.rows.Neighbours(hub)), hub)
	slices.Sort(star)
	return p.pairOf(star)
}

// ratiosAbove returns the ratios at which a pair could beat a squared density. With the
// ratio x, it is at most x·outdegree² and indegree²/x, for the highest degrees. On a
// lattice that leaves next to nothing.
func (p part) ratiosAbove(squared *big.Rat) interval {
	var out, into int64
	for v := range int32(len(p.nodes)) {
		if degree := p.degree(v); v < p.sources {
			out = max(out, degree)
		} else {
			into = max(into, degree)
		}
	}
	low, high := big.NewRat(out, 1), big.NewRat(into, 1)
	squared = p.inUnits(squared)
	return interval{low.Quo(squared, low.Mul(low, low)), high.Quo(high.Mul(high, high), squared)}
}

// bestSuffix returns the pair that a peel of the part passes through with the most arcs
// for its size.
func (p part) bestSuffix(peeling *peel.Peeling) pair {
	var first int32
	var sources, best float64
	for rank, v := range slices.Backward(peeling.Order) {
		if v < p.sources {
			sources++
		}
		arcs, nodes := peeling.SuffixSize(int32(rank))
		if squared := float64(arcs) * float64(arcs) / max(sources*(float64(nodes)-sources), 1); squared > best {
			first, best = int32(rank), squared
		}
	}
	return p.pairOf(peeling.Suffix(first))
}

// densest weighs each source as the denominator of a ratio, and each target as
// its numerator.
func (p part) densest(ctx context.Context, ratio *big.Rat) (*answer.Densest, error) {
	weights := exact.NewList(len(p.nodes))
	source, target := exact.BigInt(ratio.Denom()), exact.BigInt(ratio.Num())
	for v := range p.nodes {
		if v < int(p.sources) {
			weights.Set(v, source)
		} else {
			weights.Set(v, target)
		}
	}
	list := weighted.FromRows(p.rows, nil, weights)
	if p.weights != nil {
		list.EdgeWeights = p.weights.exact
	}
	return weighted.Densest(ctx, list)
}
