package peel_test

import (
	"slices"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/verify"
)

// sphere is a mesh whose border is joined to one more node. It has 3n-6 edges.
func sphere(side int) (int, [][2]int32) {
	pole, edges := generate.Mesh(side, side, 1)
	for v := range pole {
		if row, column := v/side, v%side; min(row, column) == 0 || max(row, column) == side-1 {
			edges = append(edges, [2]int32{int32(v), int32(pole)})
		}
	}
	return pole + 1, edges
}

func TestEvenedBringsASphereWithinItsBound(t *testing.T) {
	g := csr.FromEdges(sphere(190))
	p, _ := peel.Run(t.Context(), g)
	if err := verify.Orientation(g, &answer.Orientation{Arcs: &p.Oriented, Upper: 3}); err == nil {
		t.Fatal("the peel alone is within the bound")
	}
	even := p.Core(4).Evened(t.Context(), 3)
	if err := verify.Orientation(g, &answer.Orientation{Arcs: &even.Oriented, Upper: 3}); err != nil {
		t.Error(err)
	}
	if wider := p.Core(0).Evened(t.Context(), 3); wider.Peeling != even.Peeling || !slices.Equal(wider.AsPeeled(), wider.All()) {
		t.Error("a wider kernel does not share the orientation")
	}
}

func TestEvenedLeavesOtherKernelsAlone(t *testing.T) {
	for name, g := range map[string]*csr.Graph{
		"small":       csr.FromEdges(sphere(20)),
		"not tight":   csr.FromEdges(generate.Geometric(50_000, 250_000, 1)),
		"no geometry": csr.FromEdges(generate.Random(50_000, 249_900, 1)),
	} {
		p, _ := peel.Run(t.Context(), g)
		edges, nodes := p.SuffixSize(p.DensestSuffix(0))
		if p.Core(0).Evened(t.Context(), int32((edges+nodes-1)/nodes)).Peeling != p {
			t.Errorf("%s: it was evened", name)
		}
	}
}
