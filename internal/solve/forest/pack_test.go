package forest_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/csr"
	"gdense.example/internal/solve/forest"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// leastAllowed tries every partition of the nodes for the one that allows the fewest trees.
func leastAllowed(g *csr.Graph) int32 {
	across := map[int]int{} // the fewest edges between so many blocks
	block := make([]int, g.Order())
	var fill func(v, blocks int)
	fill = func(v, blocks int) {
		if v < len(block) {
			for block[v] = 0; block[v] <= blocks; block[v]++ {
				fill(v+1, max(blocks, block[v]+1))
			}
			return
		}
		edges := 0
		for u, v := range g.Edges() {
			if block[u] != block[v] {
				edges++
			}
		}
		if known, ok := across[blocks]; !ok || edges < known {
			across[blocks] = edges
		}
	}
	fill(0, 0)
	components, least := 1, math.MaxInt32
	for blocks := 2; blocks <= g.Order(); blocks++ {
		if across[blocks] == 0 {
			components = blocks
		} else {
			least = min(least, across[blocks]/(blocks-components))
		}
	}
	return int32(min(least, g.Size()))
}

func packed(t *rapid.T, g *csr.Graph) int32 {
	trees, err := forest.Pack(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	if err := verify.SpanningTrees(g, trees); err != nil {
		t.Fatal(err)
	}
	return trees.Count
}

func TestPackMatchesTutte(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := brute.Graph(t, 7, rapid.Bool().Draw(t, "multi"))
		if got, want := packed(t, g), leastAllowed(g); got != want {
			t.Fatalf("%d trees, want %d", got, want)
		}
	})
}

// Edges of mixed thickness and reach make clumps within clumps, and first bounds that fail.
func TestNestedClumpsVerify(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		order := rapid.Int32Range(2, 40).Draw(t, "order")
		var edges [][2]int32
		for v := range order {
			for range rapid.IntRange(2, 4).Draw(t, "neighbours") {
				u := v ^ rapid.Int32Range(1, 1<<rapid.IntRange(1, 5).Draw(t, "reach")).Draw(t, "step")
				if u < order {
					edges = append(edges, slices.Repeat([][2]int32{{u, v}}, rapid.IntRange(1, 4).Draw(t, "thickness"))...)
				}
			}
		}
		packed(t, csr.FromEdges(int(order), edges))
	})
}
