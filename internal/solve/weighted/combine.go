package weighted

import (
	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

// Combine returns weights for a list with repeats that give each pair's first
// edge the weight of the pair, and the others 0. That weight is the sum if add
// is set, and otherwise the largest. It also counts the pairs of which it had to
// choose among different weights, or which have one of the disputed edges.
func Combine(g *answer.WeightedGraph, add bool, disputed map[int32]bool) (weights *exact.List, conflicts int) {
	weights = g.EdgeWeights.Clone(len(g.Edges))
	inConflict := make([]bool, len(g.Edges)) // at a pair's first edge
	note := func(first int32) {
		if !inConflict[first] {
			inConflict[first] = true
			conflicts++
		}
	}
	firsts := firstOfPairs(g)
	long := make(map[int32]*exact.Sum) // what is still to be added to totals that have grown slow to add to
	for i, first := range firsts {
		if first == int32(i) {
			continue
		}
		total, w := weights.At(int(first)), weights.At(i)
		weights.Set(i, exact.Number{})
		switch {
		case add && total.IsShort():
			weights.Set(int(first), total.Add(w))
		case add:
			if long[first] == nil {
				long[first] = new(exact.Sum)
			}
			long[first].Add(w)
		case w.Cmp(total) != 0:
			weights.Raise(int(first), w)
			note(first)
		}
	}
	for first, rest := range long {
		weights.Set(int(first), weights.At(int(first)).Add(exact.Rat(rest.Rat())))
	}
	for i, is := range disputed {
		if is && g.Edges[i][0] != g.Edges[i][1] {
			note(firsts[i])
		}
	}
	return weights, conflicts
}

// firstOfPairs returns for each edge the first one with the same ends. It sorts
// the edges by their lower ends, by counting.
func firstOfPairs(g *answer.WeightedGraph) []int32 {
	type entry struct{ higher, edge int32 }
	next := mem.Make[uint32](g.Order + 1)
	for _, e := range g.Edges {
		next[min(e[0], e[1])+1]++
	}
	for v := range g.Order {
		next[v+1] += next[v]
	}
	rows, firsts := mem.Make[entry](len(g.Edges)), mem.Make[int32](len(g.Edges))
	for i, e := range g.Edges {
		lower := min(e[0], e[1])
		rows[next[lower]], firsts[i] = entry{max(e[0], e[1]), int32(i)}, int32(i)
		next[lower]++
	}
	seen := mem.Make[uint32](g.Order) // one more than a higher end's first place in the last row that had it
	var begin uint32
	for _, end := range next[:g.Order] {
		for place := begin; place < end; place++ {
			if e := rows[place]; seen[e.higher] > begin {
				firsts[e.edge] = rows[seen[e.higher]-1].edge
			} else {
				seen[e.higher] = place + 1
			}
		}
		begin = end
	}
	return firsts
}
