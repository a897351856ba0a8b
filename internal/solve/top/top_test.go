package top_test

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/density"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/top"
)

// byLayers solves for edges per node, with limits only where tight ones are asked for.
// It adds up the nodes that it is given.
func byLayers(solved *int) func(context.Context, top.Part, bool) (*top.Finding, error) {
	return func(ctx context.Context, part top.Part, thorough bool) (*top.Finding, error) {
		*solved += len(part.Nodes)
		peeling, err := peel.Run(ctx, part.Rows)
		if err != nil {
			return nil, err
		}
		layers, err := density.Layers(ctx, peeling, density.Weights{})
		if err != nil {
			return nil, err
		}
		found := &top.Finding{Densest: answer.Densest{Lower: layers.Density[0], Upper: layers.Density[0]}}
		for v, layer := range layers.Layer {
			if layer == 0 {
				found.Members = append(found.Members, int32(v))
			}
			if limit, _ := layers.Density[layer].Float64(); thorough {
				found.Limits = append(found.Limits, limit)
			}
		}
		return found, nil
	}
}

// beads returns cliques of 4 to count+3 nodes, each at the start of a path of 200 nodes.
// If joined is true, each path leads to the next clique.
func beads(count int32, joined bool) *csr.Graph {
	const gap = 200
	var edges [][2]int32
	for v := range count*gap - 1 {
		if joined || (v+1)%gap != 0 {
			edges = append(edges, [2]int32{v, v + 1})
		}
	}
	for bead := range count {
		for u := range bead + 4 {
			for v := range u - 1 {
				edges = append(edges, [2]int32{bead*gap + u, bead*gap + v})
			}
		}
	}
	return csr.FromEdges(int(count*gap), edges)
}

func TestManyGroupsTakeFewSolvesOfTheGraph(t *testing.T) {
	const count = 40
	for _, joined := range []bool{false, true} {
		rows, solved := beads(count, joined), 0
		q := top.Question{Graph: top.Unweighted(rows), Count: count, Solve: byLayers(&solved), UnitesTies: true, Prunes: true}
		groups, err := q.Groups(t.Context())
		if err != nil || len(groups) != count {
			t.Fatal(len(groups), err)
		}
		for i, group := range groups {
			if size := count + 3 - i; len(group.Members) != size || group.Lower.Cmp(big.NewRat(int64(size-1), 2)) != 0 {
				t.Errorf("joined: %v: group %d has %d nodes and the density %v", joined, i, len(group.Members), group.Lower)
			}
		}
		if solved > 4*rows.Order() {
			t.Errorf("joined: %v: solved %d nodes of %d", joined, solved, rows.Order())
		}
	}
}

func TestPiecesComeLargestFirst(t *testing.T) {
	g := csr.FromEdges(8, [][2]int32{{0, 5}, {1, 7}, {7, 3}, {2, 4}, {4, 6}, {6, 0}})
	got := top.Pieces(g, slices.Delete(mem.Sequence(8), 6, 7))
	if want := [][]int32{{1, 3, 7}, {0, 5}, {2, 4}}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}
