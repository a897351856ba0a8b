package brute

import (
	"fmt"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
)

// The solvers are tested against this package, so it is held to answers that are known.
func TestKnownAnswers(t *testing.T) {
	// A clique on 0 to 3 with the tail 3-4, and the triangle 5-6-7.
	edges := [][2]int32{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {3, 4}, {5, 6}, {5, 7}, {6, 7}}
	g := csr.FromEdges(8, edges)
	pairs := answer.Pairs{Rows: g}
	heavyTail := &answer.Weights{Edge: []int64{1, 1, 1, 1, 1, 1, 9, 1, 1, 1}, Node: []int64{1, 1, 1, 1, 2, 1, 1, 1}}
	listed := &answer.WeightedGraph{Order: 8, Edges: edges, EdgeWeights: exact.Ints(heavyTail.Edge), NodeWeights: exact.Ints(heavyTail.Node)}
	both := func(a, b any) string { return fmt.Sprint(a, " ", b) }
	for _, test := range []struct{ name, got, want string }{
		{"densest", both(Densest(g, nil)), "3/2 [0 1 2 3]"},
		{"weighted densest", both(Densest(g, heavyTail)), "3/1 [3 4]"},
		{"layers", both(Layers(g, nil)), "[0 0 0 0 1 1 1 1] [3/2 1/1]"},
		{"node densities", fmt.Sprint(NodeDensities(listed)), "[2/1 2/1 2/1 3/1 3/1 1/1 1/1 1/1]"},
		{"arboricities", both(Pseudoarboricity(g), Arboricity(g)), "2 2"},
		{"arboricities of a cycle", both(Pseudoarboricity(csr.FromEdges(8, edges[7:])), Arboricity(csr.FromEdges(8, edges[7:]))), "1 2"},
		{"around", both(Around(pairs, []int32{5})), "1/1 [5 6 7]"},
		{"small", fmt.Sprint(Sized(pairs, answer.SizeRange{Min: 1, Max: 3})), "1/1"},
		{"large", fmt.Sprint(Sized(pairs, answer.SizeRange{Min: 6, Max: 8})), "9/7"},
		{"groups", both(Groups(pairs)), "[[0 1 2 3] [5 6 7]] [3/2 1/1]"},
	} {
		if test.got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, test.got, test.want)
		}
	}
}
