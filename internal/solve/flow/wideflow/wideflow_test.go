package wideflow_test

import (
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/solve/flow/wideflow"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// Whatever the start, with cycles of shared edges too, dividing the nodes at
// their average density must end in the true layers.
func TestAnyStartLeadsToTheLayers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := brute.WeightedGraph(t, 6)
		g.EdgeWeights = brute.Weights(t, len(g.Edges), true)
		start := wideflow.Start{Order: g.Order, Edges: g.Edges, EdgeWeights: exact.NewIntegers(g.EdgeWeights), NodeWeights: exact.NewIntegers(g.NodeWeights)}
		for edge := range g.Edges {
			if rapid.Bool().Draw(t, "shared") {
				start.Shares = append(start.Shares, wideflow.Estimate{Edge: int32(edge), Part: rapid.Float64Range(0, 1).Draw(t, "part")})
			}
		}
		network, want := wideflow.New(start), brute.NodeDensities(g)
		edgeUnit, nodeUnit := start.EdgeWeights.(*exact.Integers).Unit().Rat(), start.NodeWeights.(*exact.Integers).Unit().Rat()
		var divide func(set []int32)
		divide = func(set []int32) {
			a, b := network.Density(set)
			dense, _ := network.Solve(t.Context(), set, a, b)
			if dense > 0 {
				divide(set[:dense])
				divide(set[dense:])
				return
			}
			got := new(big.Rat).SetFrac(a, b)
			got.Quo(got.Mul(got, edgeUnit), nodeUnit)
			for _, v := range set {
				if got.Cmp(want[v]) != 0 {
					t.Fatalf("node %d has the density %v, want %v", v, got, want[v])
				}
			}
		}
		set := make([]int32, g.Order)
		for v := range set {
			set[v] = int32(v)
		}
		if g.Order > 0 {
			divide(set)
		}

		heads, handed := network.Split()
		split := answer.ListedSplit{Heads: heads}
		for edge, amount := range handed {
			split.Shares = append(split.Shares, answer.ExactShare{Edge: edge, Amount: exact.Rat(amount.Mul(amount, edgeUnit)), Unit: exact.Int(1)})
		}
		falling := func(a, b *big.Rat) int { return b.Cmp(a) }
		layers := &answer.Layers{Split: answer.Split{Listed: func() answer.ListedSplit { return split }}}
		layers.Density = slices.CompactFunc(slices.SortedFunc(slices.Values(want), falling), func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
		for _, density := range want {
			layer, _ := slices.BinarySearchFunc(layers.Density, density, falling)
			layers.Layer = append(layers.Layer, int32(layer))
		}
		if err := verify.WeightedLayers(g, layers); err != nil {
			t.Fatal(err)
		}
	})
}
