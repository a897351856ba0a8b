package level

import (
	"context"

	"gdense.example/internal/csr"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/flow/preflow"
	"gdense.example/internal/solve/peel"
)

// leastShrinkage is how many times fewer edges the contracted kernel must have.
const leastShrinkage = 4

// A contraction is a kernel in which each tree has become a node.
type contraction struct {
	kernel    peel.Kernel
	weights   flow.Weights
	crossings []*arc   // the arcs between two trees
	arcOf     []uint32 // of each crossing
}

// contract returns nil if too many edges lie between trees.
func (s *split) contract(f *forest) *contraction {
	c := &contraction{weights: flow.Weights{Node: f.size, Own: make([]int64, len(f.size))}}
	var pairs [][2]int32
	for j, e := range s.arcs {
		head, tail := f.tree[e.head], f.tree[e.tail]
		if head == tail {
			c.weights.Own[head]++
			continue
		}
		c.crossings, pairs = append(c.crossings, &s.arcs[j]), append(pairs, [2]int32{tail, head})
		if len(pairs) > len(s.arcs)/leastShrinkage {
			return nil
		}
	}
	arcs, arcOf := csr.Orient(len(f.size), pairs)
	c.kernel, c.arcOf = peel.Kernel{Peeling: &peel.Peeling{Oriented: *arcs, Order: arcs.Row}}, arcOf
	return c
}

// solveContracted finds the densest union of trees, with its density a/b, and
// moves the shares between trees to prove it. It leaves the unit a multiple of
// b. It returns nil if too many edges lie between trees.
func (s *split) solveContracted(ctx context.Context, f *forest) (dense []bool, a, b int64, err error) {
	c := s.contract(f)
	if c == nil {
		return nil, 0, 0, nil
	}
	given := make([]int64, len(c.crossings))
	for j, crossing := range c.crossings {
		given[c.arcOf[j]] = int64(crossing.given)
	}
	// A poor guess moves far more load than the trees could even out. So the
	// first run only finds the density, and the second starts just below it.
	var network *preflow.Network
	var members []int32
	a, b = int64(len(s.arcs)), int64(len(s.load))
	for range 2 {
		network = preflow.NewFrom(c.kernel, c.weights, given, s.unit)
		fine := unitFor(b) / b
		members, a, b, err = flow.Densest(ctx, network, c.kernel.All(), a*fine, b*fine, func(_, _ int64) {})
		if err != nil {
			return nil, 0, 0, err
		}
	}
	if s.unit%b != 0 {
		s.rescale(unitFor(b))
	}
	network.CopyShares(given, s.unit)
	for j, crossing := range c.crossings {
		s.give(crossing, given[c.arcOf[j]]-int64(crossing.given))
	}
	dense = make([]bool, len(f.size))
	for _, tree := range members {
		dense[tree] = true
	}
	return dense, a, b, nil
}
