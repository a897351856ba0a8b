package around

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/generate"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

func (g *Group) verify(pairs answer.Pairs, seeds []int32) error {
	return verify.Around(pairs, seeds, &answer.Densest{Members: g.Members, Lower: g.Density}, &g.Proof)
}

func TestAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := brute.Pairs(t, 1, 10)
		seeds := rapid.SliceOfNDistinct(rapid.Int32Range(0, int32(g.Rows.Order()-1)), 1, 2, rapid.ID).Draw(t, "seeds")
		slices.Sort(seeds)
		got, err := Solve(t.Context(), g, seeds)
		if err != nil {
			t.Fatal(err)
		}
		if score, members := brute.Around(g, seeds); got.Proof.Score.Cmp(score) != 0 || !slices.Equal(got.Members, members) {
			t.Fatalf("got %v with the score %v, want %v with %v", got.Members, got.Proof.Score, members, score)
		}
		if err := got.verify(g, seeds); err != nil {
			t.Fatal(err)
		}
	})
}

func TestCertificatesOnLargerGraphs(t *testing.T) {
	for name, rows := range map[string]*csr.Graph{
		"skewed":    csr.FromEdges(generate.RMAT(10, 4000, 1)),
		"sparse":    csr.FromEdges(generate.RMAT(11, 1500, 1)),
		"geometric": csr.FromEdges(generate.Geometric(400, 2500, 1)),
		"mesh":      csr.FromEdges(generate.Mesh(20, 20, 1)),
	} {
		t.Run(name, func(t *testing.T) {
			weights := exact.NewList(rows.Size())
			for edge := range rows.Size() {
				weights.Set(edge, exact.Int(int64(edge*edge%23)))
			}
			for seed := int32(0); int(seed) < rows.Order(); seed += 29 {
				for _, g := range []answer.Pairs{{Rows: rows}, {Rows: rows, EdgeWeights: weights}} {
					group, err := Solve(t.Context(), g, []int32{seed})
					if err == nil {
						err = group.verify(g, []int32{seed})
					}
					if err != nil {
						t.Fatalf("around %d: %v", seed, err)
					}
				}
			}
		})
	}
}

// Rows far from the seed hold a node that does not exist, so reading one would panic.
func TestReadsOnlyNearbyRows(t *testing.T) {
	const n, near = 5000, 20
	var edges [][2]int32
	for v := range int32(n - 2) {
		edges = append(edges, [2]int32{v, v + 1}, [2]int32{v, v + 2})
	}
	rows := csr.FromEdges(n, edges)
	for i := rows.Start[near]; int(i) < len(rows.Adj); i++ {
		rows.Adj[i] = 100 * n
	}
	group, err := Solve(t.Context(), answer.Pairs{Rows: rows}, []int32{5})
	if err != nil || !slices.Equal(group.Members, []int32{3, 4, 5, 6, 7}) {
		t.Errorf("got %v, %v", group, err)
	}
}

func TestCheckerRejectsTampering(t *testing.T) {
	g, seeds := answer.Pairs{Rows: csr.FromEdges(generate.Geometric(200, 1200, 1))}, []int32{7}
	// restated makes the numbers true of the tampered set, so only the split objects.
	restated := func(group *Group, members []int32) {
		slices.Sort(members)
		checker := &verify.Graph{Order: g.Rows.Order()}
		for u, v := range g.Rows.Edges() {
			checker.Edges = append(checker.Edges, [2]int32{u, v})
		}
		group.Members, group.Density = members, checker.Density(g.Rows.Marks(members))
		group.Proof.Score, _ = checker.Score(g.Rows.Marks(seeds), g.Rows.Marks(members))
	}
	for name, tamper := range map[string]func(*Group){
		"score":        func(a *Group) { a.Proof.Score = big.NewRat(99, 1) },
		"density":      func(a *Group) { a.Density = big.NewRat(99, 1) },
		"no seed":      func(a *Group) { a.Members = slices.DeleteFunc(a.Members, func(v int32) bool { return v == seeds[0] }) },
		"seed alone":   func(a *Group) { restated(a, seeds) },
		"node fewer":   func(a *Group) { restated(a, a.Members[:len(a.Members)-1]) },
		"node more":    func(a *Group) { restated(a, append(a.Members, int32(slices.Index(g.Rows.Marks(a.Members), false)))) },
		"no parts":     func(a *Group) { a.Proof.Parts = nil },
		"part too big": func(a *Group) { a.Proof.Parts[0].Amount = a.Proof.Parts[0].Unit.Mul(exact.Int(2)) },
	} {
		group, err := Solve(t.Context(), g, seeds)
		if err != nil {
			t.Fatal(err)
		}
		tamper(group)
		if group.verify(g, seeds) == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, answer.Pairs{Rows: csr.FromEdges(generate.Chain(4))}, []int32{0}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
