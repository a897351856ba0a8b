package verify

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
)

// Sized checks that d's members have its lower density and a size in the range, and
// that no set of such a size is denser than its upper one. The ceiling must have been
// checked. If there is a tree, this takes as long as the search that made it.
func Sized(pairs answer.Pairs, sizes answer.SizeRange, ceiling answer.Ceiling, d *answer.Densest, proof *answer.Sized) error {
	g := weighing(pairs)
	members, err := membership(g.Order, d.Members)
	if err = cmp.Or(err, Size(d, sizes)); err != nil {
		return err
	}
	switch density := g.Density(members); {
	case density.Cmp(d.Lower) != 0:
		return fmt.Errorf("the set has density %v, not %v", density, d.Lower)
	case d.Exact && d.Lower.Cmp(d.Upper) != 0:
		return fmt.Errorf("the bounds %v and %v do not meet", d.Lower, d.Upper)
	case ceiling.Density[0].Cmp(d.Upper) <= 0:
		return nil
	case proof.Tree != nil:
		return g.noneDenser(sizes, d.Upper, proof.Tree)
	}
	if _, err := membership(g.Order, proof.Order); err != nil || len(proof.Order) != g.Order {
		return errOtherGraph
	}
	return g.boundEachSize(sizes, ceiling, proof.Order, d.Upper)
}

// SizedGroups checks that some disjoint groups each have their lower density and a
// size in the range.
func SizedGroups(pairs answer.Pairs, sizes answer.SizeRange, groups []answer.Densest) error {
	g := weighing(pairs)
	groupOf := slices.Repeat([]int32{NoGroup}, g.Order)
	for i := range groups {
		if err := Size(&groups[i], sizes); err != nil {
			return fmt.Errorf("group %d: %w", i, err)
		}
		for _, v := range groups[i].Members {
			groupOf[v] = int32(i)
		}
	}
	for i, density := range g.GroupDensities(groupOf, len(groups)) {
		if density.Cmp(groups[i].Lower) != 0 {
			return fmt.Errorf("group %d has density %v, not %v", i, density, groups[i].Lower)
		}
	}
	return nil
}

// Size checks that the number of d's members is in a range.
func Size(d *answer.Densest, sizes answer.SizeRange) error {
	if len(d.Members) < sizes.Min || len(d.Members) > sizes.Max {
		return fmt.Errorf("the set has %d nodes, not %d to %d", len(d.Members), sizes.Min, sizes.Max)
	}
	return nil
}

// A weightedEdge is seen from one of its ends.
type weightedEdge struct {
	to     int32
	weight exact.Number
}

// edgeNumbersAt groups the edges by their ends.
func (g *Graph) edgeNumbersAt() grouping {
	return group(g.Order, func(put func(group, item int32)) {
		for i, e := range g.Edges {
			put(e[0], int32(i))
			put(e[1], int32(i))
		}
	})
}

// edgesAt returns a function that lists a node's edges.
func (g *Graph) edgesAt() func(v int32) []weightedEdge {
	numbers := g.edgeNumbersAt()
	return func(v int32) []weightedEdge {
		edges := make([]weightedEdge, len(numbers.of(v)))
		for k, i := range numbers.of(v) {
			edges[k] = weightedEdge{g.Edges[i][0] ^ g.Edges[i][1] ^ v, g.EdgeWeights.At(int(i))}
		}
		return edges
	}
}

func heaviestFirst(edges []weightedEdge) []weightedEdge {
	slices.SortFunc(edges, func(a, b weightedEdge) int { return b.weight.Cmp(a.weight) })
	return edges
}

// boundEachSize checks, for each allowed k, that even the k lightest nodes could not be
// denser than a density. Their edges are bounded in three ways, of which the least
// counts: by the ceiling, by half the k highest degrees, and by what each node can
// have to later nodes of the order.
func (g *Graph) boundEachSize(sizes answer.SizeRange, ceiling answer.Ceiling, order []int32, density *big.Rat) error {
	rank := make([]int, g.Order)
	for i, v := range order {
		rank[v] = i
	}
	degrees, costs := make([]exact.Number, g.Order), make([]exact.Number, g.Order)
	var heaviest, mostToLater exact.Number
	whole, edgesAt := g.NodeWeights == nil, g.edgesAt()
	for v := range int32(g.Order) {
		var toLater exact.Number
		for i, e := range heaviestFirst(edgesAt(v)) {
			if i < sizes.Max-1 {
				degrees[v] = degrees[v].Add(e.weight)
			}
			if rank[e.to] > rank[v] {
				toLater = toLater.Add(e.weight)
			}
			_, isWhole := e.weight.Int64()
			whole, heaviest = whole && isWhole, greatest(heaviest, e.weight)
		}
		mostToLater, costs[v] = greatest(mostToLater, toLater), g.NodeWeights.At(int(v))
	}
	slices.SortFunc(degrees, exact.Number.Cmp)
	slices.SortFunc(costs, exact.Number.Cmp)

	byLayers := g.underCeiling(ceiling)
	var size, byDegrees, byOrder exact.Number
	for k := 1; k <= sizes.Max; k++ {
		size, byDegrees = size.Add(costs[k-1]), byDegrees.Add(degrees[g.Order-k])
		byOrder = byOrder.Add(slices.MinFunc([]exact.Number{heaviest.Mul(exact.Int(int64(k - 1))), mostToLater}, exact.Number.Cmp))
		if k < sizes.Min {
			continue
		}
		allowed, edges := new(big.Rat).Mul(density, size.Rat()), byLayers(size.Rat())
		if edges.Cmp(allowed) <= 0 {
			return nil // under a ceiling, heavier sets are no denser
		}
		edges = slices.MinFunc([]*big.Rat{edges, new(big.Rat).Mul(byDegrees.Rat(), big.NewRat(1, 2)), byOrder.Rat()}, (*big.Rat).Cmp)
		if whole {
			edges = new(big.Rat).SetInt(new(big.Int).Div(edges.Num(), edges.Denom()))
		}
		if edges.Cmp(allowed) > 0 {
			return fmt.Errorf("nothing shows that no %d nodes are denser than %v", k, density)
		}
	}
	return nil
}

func greatest(a, b exact.Number) exact.Number {
	return slices.MaxFunc([]exact.Number{a, b}, exact.Number.Cmp)
}

// underCeiling returns the function that bounds the edges of a set by its weight. Each
// layer gives a line above it, and it is cheapest to call with rising weights.
func (g *Graph) underCeiling(ceiling answer.Ceiling) func(size *big.Rat) *big.Rat {
	weights := make([]exact.Sum, len(ceiling.Density))
	for v, layer := range ceiling.Layer {
		weights[layer].Add(g.NodeWeights.At(v))
	}
	// The line of a layer has its density for a slope, and starts at what the
	// denser layers have beyond that density.
	layer, denser, start := 0, new(big.Rat), new(big.Rat)
	return func(size *big.Rat) *big.Rat {
		for ; layer+1 < len(weights); layer++ {
			through := new(big.Rat).Add(denser, weights[layer].Rat())
			if through.Cmp(size) >= 0 {
				break
			}
			step := new(big.Rat).Sub(ceiling.Density[layer], ceiling.Density[layer+1])
			denser = through
			start.Add(start, step.Mul(step, denser))
		}
		edges := new(big.Rat).Mul(ceiling.Density[layer], size)
		return edges.Add(edges, start)
	}
}
