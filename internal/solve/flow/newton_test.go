package flow_test

import (
	"slices"
	"testing"

	"gdense.example/internal/csr"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/flow/pseudoflow"
	"gdense.example/internal/solve/peel"
)

func TestDensestKeepsEverySetThatTiesWithTheFirstGuess(t *testing.T) {
	// Two cliques of four nodes have the density 6/4, and the path beside them less.
	edges := [][2]int32{{8, 9}, {9, 10}}
	for u := range int32(8) {
		for v := u + 1; v/4 == u/4; v++ {
			edges = append(edges, [2]int32{u, v})
		}
	}
	peeling, err := peel.Run(t.Context(), csr.FromEdges(11, edges))
	if err != nil {
		t.Fatal(err)
	}
	kernel := peeling.Core(0)
	members, weight, size, err := flow.Densest(t.Context(), pseudoflow.New(kernel, flow.Weights{}, false), kernel.All(), 6, 4, func(_, _ int64) {})
	if got := kernel.Nodes(members); err != nil || !slices.Equal(got, []int32{0, 1, 2, 3, 4, 5, 6, 7}) || 4*weight != 6*size {
		t.Errorf("got %v with the density %d/%d, %v", got, weight, size, err)
	}
}
