package sized

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/weighted"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// problemFor returns false for a graph without edges.
func problemFor(t rapid.TB, g answer.Pairs, least, most int) (Problem, bool) {
	layers, err := weighted.Layers(context.Background(), weighted.FromRows(g.Rows, g.EdgeWeights, g.NodeWeights))
	if err != nil {
		t.Fatal(err)
	}
	p := Problem{Graph: g, Sizes: answer.SizeRange{Min: least, Max: most}, Densest: shortestPrefix(layers.Layer, 1)}
	p.Ceiling.Density = layers.Density[:1]
	if len(p.Densest) < least {
		p.Ceiling = answer.Ceiling{Layer: layers.Layer, Density: layers.Density}
	}
	return p, layers.Density[0].Sign() > 0
}

func drawProblem(t *rapid.T) Problem {
	g := brute.Pairs(t, 2, 10)
	least := rapid.IntRange(1, g.Rows.Order()).Draw(t, "least")
	p, ok := problemFor(t, g, least, rapid.IntRange(least, g.Rows.Order()).Draw(t, "most"))
	if !ok {
		t.Skip("no edges")
	}
	return p
}

func (p Problem) verify(d *answer.Densest, proof *answer.Sized) error {
	return verify.Sized(p.Graph, p.Sizes, p.Ceiling, d, proof)
}

func TestAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t)
		d, err := Solve(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		if want := brute.Sized(p.Graph, p.Sizes); !d.Exact || d.Lower.Cmp(want) != 0 {
			t.Fatalf("got %v to %v, want %v", d.Lower, d.Upper, want)
		}
		if err := p.verify(&d.Densest, d.Proof); err != nil {
			t.Fatal(err)
		}
	})
}

// Branching must find the best set by itself, and its tree must prove no less.
func TestBranchingFromAPoorSet(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t)
		want := brute.Sized(p.Graph, p.Sizes)
		best := &incumbent{graph: newGraph(p.Graph), sizes: p.Sizes, Densest: answer.Densest{Upper: big.NewRat(-1, 1)}}
		best.offer([]int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}[:p.Sizes.Min])
		poor := answer.Densest{Members: best.Members, Lower: best.Lower, Upper: best.Lower}
		tree, err := branch(t.Context(), best)
		if err != nil || best.Lower.Cmp(want) != 0 {
			t.Fatalf("got %v, %v, want %v", best.Lower, err, want)
		}
		best.Upper = best.Lower
		if err := p.verify(&best.Densest, &answer.Sized{Tree: tree}); err != nil {
			t.Fatal(err)
		}
		order := []int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}[:p.Graph.Rows.Order()]
		for _, proof := range []answer.Sized{{Tree: tree}, {Tree: []int32{answer.Leaf}}, {Order: order}} {
			if poor.Lower.Cmp(want) < 0 && p.verify(&poor, &proof) == nil {
				t.Fatalf("%v passes for the best density, which is %v", poor.Lower, want)
			}
		}
	})
}

func TestFindsACliqueOutsideTheDensestSubgraph(t *testing.T) {
	const size = 12
	n, edges := generate.Random(1500, 22_000, 1)
	for u := range int32(size) {
		for v := range u {
			edges = append(edges, [2]int32{int32(n) + u, int32(n) + v})
		}
		edges = append(edges, [2]int32{int32(n) + u, 7 * u})
	}
	p, _ := problemFor(t, answer.Pairs{Rows: csr.FromEdges(n+size, edges)}, 1, size)
	d, err := Solve(t.Context(), p)
	if err != nil || !d.Exact || d.Members[0] != int32(n) || slices.Contains(p.Densest, int32(n)) {
		t.Errorf("got %v, %v", d, err)
	}
}

func TestCheckerRejectsTampering(t *testing.T) {
	g := answer.Pairs{Rows: csr.FromEdges(generate.Random(22, 70, 1))}
	p, _ := problemFor(t, g, 7, 7)
	solved, err := Solve(t.Context(), p)
	if err != nil || len(solved.Proof.Tree) < 3 {
		t.Fatal(solved, err)
	}
	for name, tamper := range map[string]func(*answer.Densest, *answer.Sized){
		"density":     func(d *answer.Densest, _ *answer.Sized) { d.Lower, d.Upper = big.NewRat(3, 1), big.NewRat(3, 1) },
		"size":        func(d *answer.Densest, _ *answer.Sized) { d.Members = d.Members[1:] },
		"open bounds": func(d *answer.Densest, _ *answer.Sized) { d.Upper = big.NewRat(3, 1) },
		"no tree":     func(_ *answer.Densest, s *answer.Sized) { s.Tree = nil },
		"short tree":  func(_ *answer.Densest, s *answer.Sized) { s.Tree = s.Tree[:len(s.Tree)-1] },
		"same node":   func(_ *answer.Densest, s *answer.Sized) { s.Tree = append(s.Tree[:1:1], s.Tree...) },
	} {
		d, proof := solved.Densest, *solved.Proof
		tamper(&d, &proof)
		if p.verify(&d, &proof) == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	p, _ := problemFor(t, answer.Pairs{Rows: csr.FromEdges(generate.Random(50, 200, 1))}, 9, 9)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, p); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAHeavyNodeDoesNotCancelTheOthersWeights(t *testing.T) {
	rows := csr.FromEdges(4, [][2]int32{{0, 1}, {1, 2}, {0, 2}, {2, 3}})
	part := &estimate{rows: rows, cost: []float64{1e-20, 1e-20, 1e-20, 1}, nodes: []int32{0, 1, 2, 3}}
	best := part.shrink(answer.SizeRange{Min: 1, Max: 3})
	if len(best.nodes) != 3 || math.Abs(best.density/1e20-1) > 1e-9 {
		t.Errorf("got %v, want the triangle at 1e20", best)
	}
}
