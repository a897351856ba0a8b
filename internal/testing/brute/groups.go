package brute

import (
	"math/big"
	"math/bits"
	"slices"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
)

// Pairs draws a simple graph whose edges and nodes may have weights: small whole
// numbers, or floats of all their digits.
func Pairs(t *rapid.T, minNodes, maxNodes int) answer.Pairs {
	rows := rapid.Custom(func(t *rapid.T) *csr.Graph { return Graph(t, maxNodes, false) }).
		Filter(func(g *csr.Graph) bool { return g.Order() >= minNodes }).Draw(t, "graph")
	weights := func(count, least int) *exact.List {
		divisor := rapid.SampledFrom([]float64{0, 0, 0, 1, 1, 7e-9}).Draw(t, "divisor")
		if divisor == 0 {
			return nil
		}
		list := exact.NewList(count)
		for i := range count {
			weight, _ := exact.Float(float64(rapid.IntRange(least, 5).Draw(t, "weight")) / divisor)
			list.Set(i, weight)
		}
		return list
	}
	return answer.Pairs{Rows: rows, EdgeWeights: weights(rows.Size(), 0), NodeWeights: weights(rows.Order(), 1)}
}

// perNode returns, per unit of a set's node weight, the sum of the edges' weights,
// each times a number of halves that depends on its ends.
func perNode(g answer.Pairs, set int, halves func(u, v int32) int) *big.Rat {
	var above, below exact.Sum
	edge := 0
	for u, v := range g.Rows.Edges() {
		if count := halves(u, v); count != 0 {
			above.Add(g.EdgeWeights.At(edge).Mul(exact.Int(int64(count))))
		}
		edge++
	}
	for _, v := range nodesOf(set) {
		below.Add(g.NodeWeights.At(int(v)).Mul(exact.Int(2)))
	}
	return new(big.Rat).Quo(above.Rat(), below.Rat())
}

func nodesOf(set int) (nodes []int32) {
	for ; set != 0; set &= set - 1 {
		nodes = append(nodes, int32(bits.TrailingZeros(uint(set))))
	}
	return nodes
}

// Around returns the best score of the sets that hold the seeds, and the largest
// that has it, or the seeds alone if it is 0.
func Around(g answer.Pairs, seeds []int32) (score *big.Rat, members []int32) {
	held := 0
	for _, seed := range seeds {
		held |= 1 << seed
	}
	near, edge := held, 0
	for u, v := range g.Rows.Edges() {
		if ends := 1<<u | 1<<v; held&ends != 0 && g.EdgeWeights.At(edge).Sign() > 0 {
			near |= ends
		}
		edge++
	}
	score, best := new(big.Rat), held
	for set := held; set < 1<<g.Rows.Order(); set = (set + 1) | held {
		far := set &^ near
		got := perNode(g, set, func(u, v int32) int { return 2*(set>>u&(set>>v)&1) - far>>u&1 - far>>v&1 })
		if order := got.Cmp(score); order > 0 || order == 0 && got.Sign() > 0 && len(nodesOf(set)) > len(nodesOf(best)) {
			score, best = got, set
		}
	}
	return score, nodesOf(best)
}

// Sized returns the highest density of the sets in a range of sizes.
func Sized(g answer.Pairs, sizes answer.SizeRange) *big.Rat {
	best := new(big.Rat)
	for set := 1; set < 1<<g.Rows.Order(); set++ {
		if size := bits.OnesCount(uint(set)); size < sizes.Min || size > sizes.Max {
			continue
		}
		if got := densityOf(g, set); got.Cmp(best) > 0 {
			best = got
		}
	}
	return best
}

// Groups returns all the groups that come of taking out the pieces of the densest
// subgraph again and again, with their densities.
func Groups(g answer.Pairs) (members [][]int32, densities []*big.Rat) {
	for left := 1<<g.Rows.Order() - 1; ; {
		best, union := new(big.Rat), 0
		for set := left; set > 0; set = (set - 1) & left {
			if density := densityOf(g, set); density.Cmp(best) > 0 {
				best, union = density, set
			} else if density.Cmp(best) == 0 {
				union |= set
			}
		}
		if best.Sign() == 0 {
			return members, densities
		}
		left &^= union
		first := len(members)
		for union != 0 {
			piece := reach(g, union&-union, union)
			members, densities, union = append(members, nodesOf(piece)), append(densities, best), union&^piece
		}
		slices.SortStableFunc(members[first:], func(a, b []int32) int { return len(b) - len(a) })
	}
}

// reach returns the nodes of a set to which its edges lead from some of them.
func reach(g answer.Pairs, from, within int) int {
	for range g.Rows.Order() {
		edge := 0
		for u, v := range g.Rows.Edges() {
			if ends := 1<<u | 1<<v; ends&within == ends && ends&from != 0 && g.EdgeWeights.At(edge).Sign() > 0 {
				from |= ends
			}
			edge++
		}
	}
	return from
}

func densityOf(g answer.Pairs, set int) *big.Rat {
	return perNode(g, set, func(u, v int32) int { return 2 * (set >> u & (set >> v) & 1) })
}
