package verify_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/verify"
)

// These checks are for labelled files, which have no certificate.
func TestChecksOfLabels(t *testing.T) {
	const no = verify.NoGroup
	ctx, graph := t.Context(), &verify.Graph{Order: 9, Edges: arcs}
	one, half, third := []*big.Rat{rat(1, 1)}, rat(1, 2), rat(1, 3)
	pieces, triangle := []int32{0, 0, 0, 1, 1, 1, 0, 2, 2}, []int32{0, 0, 0, no, no, no, no, no, no}
	layers := []int32{0, 0, 0, 0, 0, 0, 0, 1, 1}

	repeats := func(edges [][2]int32) error {
		_, err := (&verify.Graph{Order: 9, Edges: edges}).Repeats(nil)
		return err
	}
	cliques := func(claim *big.Rat) error {
		_, err := graph.CliqueDensities(ctx, triangle, []*big.Rat{claim}, 3)
		return err
	}
	damped := func(weight float64, targets ...int32) error {
		number, _ := exact.Float(weight)
		edge := &verify.Graph{Order: 2, Edges: [][2]int32{{0, 1}}, EdgeWeights: exact.NewList(1)}
		edge.EdgeWeights.Set(0, number)
		return edge.DampedHubs(nil, func(v int32) bool { return slices.Contains(targets, v) })
	}
	// The chain is the first triangle, and then that with its tail.
	chain := verify.Chain{Rank: []int32{0, 0, 0, 2, 2, 2, 1, 2, 2}, Count: 2, Describe: func(int) string { return "of the chain" }}
	against := func(density *big.Rat, least, most int, members []bool) error {
		return graph.NoneBetter(verify.Optimum{Density: density, Sizes: answer.SizeRange{Min: least, Max: most}, Members: members}, chain)
	}

	for _, test := range []struct {
		name string
		err  error
		want string // or "" for no error
	}{
		{"distinct pairs", repeats(arcs), ""},
		{"repeat", repeats([][2]int32{{0, 1}, {1, 0}}), "the edge from node 1 to node 0 repeats the edge from node 0 to node 1"},
		{"cliques", cliques(third), ""},
		{"more cliques", cliques(rat(0, 1)), "group 0 has more than the 0 cliques"},
		{"no clique left", graph.NoCliqueLeft(ctx, triangle, 4), ""},
		{"clique left", graph.NoCliqueLeft(ctx, triangle, 3), `the triangle of the nodes "3", "4", "5" lies outside`},
		{"no edge left", graph.NoEdgeLeft(pieces), ""},
		{"edge left", graph.NoEdgeLeft(triangle), "the edge from node 3 to node 4 lies outside"},
		{"connected", graph.ConnectedGroups(pieces, 3), ""},
		{"apart", graph.ConnectedGroups(layers, 2), "no path within group 0 joins node 0 and node 3"},
		{"stable groups", graph.StableGroups(pieces, []*big.Rat{one[0], one[0], half}, nil), ""},
		{"weak member", graph.StableGroups(pieces, []*big.Rat{rat(3, 2), one[0], half}, nil), "group 0 would be better without node 6"},
		{"strong outsider", graph.StableGroups(triangle, one, nil), "node 6 belongs in group 0"},
		{"damped", damped(1/math.Log(6), 0), ""},
		{"undamped", damped(1, 1), "weighs 1, and not 1/ln(5 + 1)"},
		{"two targets", damped(1, 0, 1), "does not join a source to a target"},
		{"optimum", against(one[0], 0, 9, nil), ""},
		{"denser set", against(half, 0, 9, nil), "the 3 nodes of the chain have the density 1/1, which is above 1/2"},
		{"denser set too small", against(half, 4, 9, nil), "the 4 nodes of the chain have the density 1/1"},
		{"denser sets too large", against(half, 0, 2, nil), ""},
		{"tie left out", against(one[0], 0, 9, []bool{true, true, true, 8: false}), "the 4 nodes of the chain are as dense"},
		{"stable layers", graph.StableLayers(layers, []*big.Rat{one[0], half}), ""},
		{"weak node", graph.StableLayers(layers, []*big.Rat{rat(3, 2)}), "would be denser without node 6"},
		{"strong node", graph.StableLayers([]int32{0, 0, 0, 0, 0, 0, 1, 1, 1}, one), "would be no sparser with node 6"},
	} {
		if (test.err == nil) != (test.want == "") || test.err != nil && !strings.Contains(test.err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.name, test.err, test.want)
		}
	}
}

func TestASearchForCliquesCanBeCancelled(t *testing.T) {
	// With 25 classes of 3 nodes, and all edges between classes, there are 3²⁵
	// cliques of 25 nodes and none of 26.
	const classes = 25
	turan := &verify.Graph{Order: 3 * classes}
	for u := range int32(turan.Order) {
		for v := range u {
			if u/3 != v/3 {
				turan.Edges = append(turan.Edges, [2]int32{u, v})
			}
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	errLeft := turan.NoCliqueLeft(ctx, slices.Repeat([]int32{verify.NoGroup}, turan.Order), classes+1)
	_, errCount := turan.CliqueDensities(ctx, make([]int32, turan.Order), []*big.Rat{rat(0, 1)}, classes+1)
	if !errors.Is(errLeft, context.Canceled) || !errors.Is(errCount, context.Canceled) {
		t.Errorf("got %v and %v", errLeft, errCount)
	}
}
