package weighted_test

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/solve/weighted"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// trueCores gives each node the highest least degree of any set that holds it.
func trueCores(g *answer.WeightedGraph) []*big.Rat {
	cores := slices.Repeat([]*big.Rat{new(big.Rat)}, g.Order)
	for set := 1; set < 1<<g.Order; set++ {
		degree := make([]big.Rat, g.Order)
		for i, e := range g.Edges {
			if (set>>e[0])&(set>>e[1])&1 == 1 {
				degree[e[0]].Add(&degree[e[0]], g.EdgeWeights.At(i).Rat())
				degree[e[1]].Add(&degree[e[1]], g.EdgeWeights.At(i).Rat())
			}
		}
		var least *big.Rat
		for v := range degree {
			if set>>v&1 == 1 && (least == nil || degree[v].Cmp(least) < 0) {
				least = &degree[v]
			}
		}
		for v := range cores {
			if set>>v&1 == 1 && least.Cmp(cores[v]) > 0 {
				cores[v] = least
			}
		}
	}
	return cores
}

func verifiedCores(t rapid.TB, g *answer.WeightedGraph) *answer.WeightedCores {
	t.Helper()
	c, err := weighted.Cores(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	if err := verify.WeightedCores(g, c); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestCoresMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := brute.WeightedGraph(t, 6)
		c := verifiedCores(t, g)
		for v, want := range trueCores(g) {
			if got := c.Number[c.Class[v]]; got.Rat().Cmp(want) != 0 {
				t.Fatalf("node %d has the core number %v, want %v", v, got, want)
			}
		}
	})
}

func TestBothCheckersRefuseAnyOtherCoreNumber(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := brute.WeightedGraph(t, 12)
		c := verifiedCores(t, g)
		labelled := verify.Graph{Order: g.Order, Edges: g.Edges, EdgeWeights: g.EdgeWeights}
		if err := labelled.WeightedCoreNumbers(c.Class, c.Number); err != nil {
			t.Fatal(err)
		}
		if g.Order == 0 {
			return
		}
		v := rapid.IntRange(0, g.Order-1).Draw(t, "node")
		c.Number = append(c.Number, c.Number[len(c.Number)-1].Add(exact.NewIntegers(g.EdgeWeights).Unit()))
		c.Class[v] = (c.Class[v] + rapid.Int32Range(1, int32(len(c.Number)-1)).Draw(t, "change")) % int32(len(c.Number))
		slices.SortStableFunc(c.Order, func(u, v int32) int { return int(c.Class[u] - c.Class[v]) })
		if labelled.WeightedCoreNumbers(c.Class, c.Number) == nil || verify.WeightedCores(g, c) == nil {
			t.Fatalf("the classes %v of %v pass", c.Class, c.Number)
		}
	})
}

func TestCoresOfALargerGraphVerify(t *testing.T) {
	g := skewed(1000, 8000)
	for distribution := range distributions {
		g.EdgeWeights = drawn(len(g.Edges), distribution)
		verifiedCores(t, g)
	}
}
