package verify

import (
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/exact"
)

// Densities returns the density of each of count classes of nodes, or nil for
// one without nodes. An edge counts for the higher class of its ends.
func (g *Graph) Densities(class []int32, count int) []*big.Rat {
	above, below := g.weighClasses(class, count)
	densities := make([]*big.Rat, count)
	for k := range densities {
		if size := below.at(k).Rat(); size.Sign() > 0 {
			densities[k] = size.Quo(above.at(k).Rat(), size)
		}
	}
	return densities
}

// weighClasses sums the weights of the edges and of the nodes of each class.
func (g *Graph) weighClasses(class []int32, count int) (edges, nodes tally) {
	edges, nodes = newTally(count, g.EdgeWeights), newTally(count, g.NodeWeights)
	if isWhole := count > 0 && len(class) > 0 && slices.Max(class) == 0; isWhole && g.EdgeWeights == nil {
		edges.counts[0] = int32(len(g.Edges))
	} else {
		for i, e := range g.Edges {
			if k := max(class[e[0]], class[e[1]]); int(k) < count {
				edges.add(k, i)
			}
		}
	}
	for v, k := range class {
		if int(k) < count {
			nodes.add(k, v)
		}
	}
	return edges, nodes
}

// A tally sums weights for each of some places. Without weights it only counts, which
// is several times as fast.
type tally struct {
	weights *exact.List
	counts  []int32
	sums    []exact.Sum
	scratch exact.Sum
}

func newTally(places int, weights *exact.List) tally {
	if weights == nil {
		return tally{counts: make([]int32, places)}
	}
	return tally{weights: weights, sums: make([]exact.Sum, places)}
}

// add adds the weight of a node or an edge to a place.
func (t *tally) add(place int32, item int) {
	if t.weights == nil {
		t.counts[place]++
		return
	}
	t.addWeight(place, item)
}

// addWeight is a function of its own so that add is small enough to be inlined.
func (t *tally) addWeight(place int32, item int) { t.sums[place].Add(t.weights.At(item)) }

// at returns the sum at a place, which is valid until the next call.
func (t *tally) at(place int) *exact.Sum {
	if t.weights != nil {
		return &t.sums[place]
	}
	t.scratch = exact.Sum{}
	t.scratch.Add(exact.Int(int64(t.counts[place])))
	return &t.scratch
}

// Density returns the density of the marked nodes, which is 0 if there are none.
func (g *Graph) Density(marked []bool) *big.Rat {
	class := make([]int32, g.Order)
	for v, inside := range marked {
		if !inside {
			class[v] = 1
		}
	}
	if density := g.Densities(class, 1)[0]; density != nil {
		return density
	}
	return new(big.Rat)
}

// Falling checks that the layers' densities fall strictly.
func Falling(densities []*big.Rat) error {
	for k := 1; k < len(densities); k++ {
		if densities[k].Cmp(densities[k-1]) >= 0 {
			return fmt.Errorf("layer %d has the density %s, which is not below the %s of layer %d", k, densities[k], densities[k-1], k-1)
		}
	}
	return nil
}
