package verify

import (
	"fmt"
	"math/big"

	"gdense.example/internal/answer"
)

// This file refutes claims that come without a certificate. Passing proves nothing.

// An Optimum is the claim that no set of nodes is denser than Density.
type Optimum struct {
	Density *big.Rat

	// Sizes limits the claim to the sets with so many nodes.
	Sizes answer.SizeRange

	// Members, if not nil, is claimed to hold every set that is as dense.
	Members []bool
}

// A Chain is Count nested sets of nodes. Set k holds those whose Rank is at most k.
type Chain struct {
	Rank  []int32
	Count int

	// Describe completes "the 4 nodes …" for a set.
	Describe func(k int) string
}

// NoneBetter checks that no set of a chain refutes an optimum.
func (g *Graph) NoneBetter(o Optimum, chain Chain) error {
	edgeWeights, nodeWeights := g.weighClasses(chain.Rank, chain.Count)
	sizes, firstOutsider := make([]int, chain.Count), chain.Count
	for v, k := range chain.Rank {
		if int(k) >= chain.Count {
			continue
		}
		sizes[k]++
		if o.Members != nil && !o.Members[v] {
			firstOutsider = min(firstOutsider, int(k))
		}
	}
	var above, below, density big.Rat
	nodes := 0
	for k, size := range sizes {
		nodes += size
		above.Add(&above, edgeWeights.at(k).Rat())
		below.Add(&below, nodeWeights.at(k).Rat())
		if above.Sign() == 0 || nodes < o.Sizes.Min || nodes > o.Sizes.Max {
			continue
		}
		switch order := density.Quo(&above, &below).Cmp(o.Density); {
		case order > 0:
			return fmt.Errorf("the %d nodes %s have the density %s, which is above %s", nodes, chain.Describe(k), &density, o.Density)
		case order == 0 && k >= firstOutsider:
			return fmt.Errorf("the %d nodes %s are as dense, and some of them are left out", nodes, chain.Describe(k))
		}
	}
	return nil
}

// StableLayers checks that no single node belongs in another layer: its edges to its
// own and to denser layers reach its layer's density, and those to denser layers alone
// do not reach the density of the layer before its own. Nodes may be in a last layer
// without a density, as those outside a densest set are.
func (g *Graph) StableLayers(layer []int32, densities []*big.Rat) error {
	toDenser, toOwnOrDenser := newTally(g.Order, g.EdgeWeights), newTally(g.Order, g.EdgeWeights)
	for i, e := range g.Edges {
		denser, sparser := e[0], e[1]
		if layer[denser] > layer[sparser] {
			denser, sparser = sparser, denser
		}
		toOwnOrDenser.add(sparser, i)
		if layer[denser] == layer[sparser] {
			toOwnOrDenser.add(denser, i)
		} else {
			toDenser.add(sparser, i)
		}
	}
	for v, k := range layer {
		weight := g.NodeWeights.At(v)
		if int(k) < len(densities) && toOwnOrDenser.at(v).CmpProduct(densities[k], weight) < 0 {
			return fmt.Errorf("the set of density %s would be denser without %s", densities[k], g.node(int32(v)))
		}
		if k > 0 && toDenser.at(v).CmpProduct(densities[k-1], weight) >= 0 {
			return fmt.Errorf("the set of density %s would be no sparser with %s", densities[k-1], g.node(int32(v)))
		}
	}
	return nil
}
