package sized

import (
	"iter"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/top"
)

// A graph has its weights beside its rows.
type graph struct {
	answer.Pairs
	edgeAt []int32 // the number of the edge at each place of the rows; nil without weights

	// place is one more than a node's place in the set at hand, and 0 between uses.
	place []int32
}

func newGraph(pairs answer.Pairs) *graph {
	rows := pairs.Rows
	g := &graph{Pairs: pairs, place: mem.Make[int32](rows.Order())}
	if pairs.EdgeWeights == nil {
		return g
	}
	g.edgeAt = mem.Make[int32](len(rows.Adj))
	// Edges come in order of their lower ends, so each row fills from left to right.
	next, edge := mem.Clone(rows.Start), int32(0)
	for u, v := range rows.Edges() {
		g.edgeAt[next[u]], g.edgeAt[next[v]] = edge, edge
		next[u]++
		next[v]++
		edge++
	}
	return g
}

// edges yields the far end and the weight of each edge at v that weighs anything.
func (g *graph) edges(v int32) iter.Seq2[int32, exact.Number] {
	return func(yield func(int32, exact.Number) bool) {
		weight := exact.Int(1)
		for i := g.Rows.Start[v]; i < g.Rows.Start[v+1]; i++ {
			if g.edgeAt != nil {
				weight = g.EdgeWeights.At(int(g.edgeAt[i]))
			}
			if weight.Sign() > 0 && !yield(g.Rows.Adj[i], weight) {
				return
			}
		}
	}
}

func (g *graph) nodeWeight(v int32) exact.Number { return g.NodeWeights.At(int(v)) }

// mark fills in the places of a set, and returns the function that clears them.
func (g *graph) mark(set []int32) (unmark func()) {
	for i, v := range set {
		g.place[v] = int32(i) + 1
	}
	return func() {
		for _, v := range set {
			g.place[v] = 0
		}
	}
}

// density returns that of a set that is not empty.
func (g *graph) density(set []int32) *big.Rat {
	defer g.mark(set)()
	var edges, size exact.Sum
	for _, v := range set {
		size.Add(g.nodeWeight(v))
		for u, weight := range g.edges(v) {
			if u < v && g.place[u] != 0 {
				edges.Add(weight)
			}
		}
	}
	return new(big.Rat).Quo(edges.Rat(), size.Rat())
}

// pieces returns the connected pieces of an ascending set, the largest first, or nil
// if it is connected.
func (g *graph) pieces(set []int32) [][]int32 {
	defer g.mark(set)()
	inner := &csr.Graph{Start: make([]uint32, len(set)+1)}
	for i, v := range set {
		for u := range g.edges(v) {
			if g.place[u] != 0 {
				inner.Adj = append(inner.Adj, g.place[u]-1)
			}
		}
		inner.Start[i+1] = uint32(len(inner.Adj))
	}
	pieces := top.Pieces(inner, mem.Sequence(len(set)))
	if len(pieces) == 1 {
		return nil
	}
	for i, piece := range pieces {
		pieces[i] = mem.Gather(set, piece)
	}
	return pieces
}

func descending(numbers []exact.Number) {
	slices.SortFunc(numbers, func(a, b exact.Number) int { return b.Cmp(a) })
}

func larger(a, b exact.Number) exact.Number {
	if a.Cmp(b) < 0 {
		return b
	}
	return a
}

func smaller(a, b exact.Number) exact.Number {
	if a.Cmp(b) > 0 {
		return b
	}
	return a
}
