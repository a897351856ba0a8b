package level_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/flow/level"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

func TestAnyAnswerMatchesBruteForce(t *testing.T) {
	answers := 0
	rapid.Check(t, func(rt *rapid.T) {
		g := brute.Graph(rt, 10, rapid.Bool().Draw(rt, "multi"))
		if g.Size() == 0 {
			return
		}
		p, _ := peel.Run(t.Context(), g)
		d, err := level.Densest(t.Context(), p.Core(1), rapid.Int64Range(1, 10).Draw(rt, "size"))
		if err != nil {
			rt.Fatal(err)
		}
		if d == nil {
			return
		}
		answers++
		if want, members := brute.Densest(g, nil); d.Lower.Cmp(want) != 0 || !slices.Equal(d.Members, members) {
			rt.Fatalf("got %v on %v, want %v on %v", d.Lower, d.Members, want, members)
		}
		if err := verify.Densest(g, nil, d); err != nil {
			rt.Fatal(err)
		}
	})
	if answers == 0 {
		t.Error("it gave up on every graph")
	}
}

func TestWhichKernelsSuit(t *testing.T) {
	tests := []struct {
		name  string
		graph *csr.Graph
		core  int64
		suits bool
	}{
		{"the answer is a core", csr.FromEdges(generate.Random(5000, 25_000, 1)), 6, true},
		{"the answer is less than its core", csr.FromEdges(generate.Random(5000, 23_500, 1)), 5, true},
		{"the kernel has a sparse fringe", csr.FromEdges(generate.Random(5000, 50_000, 1)), 1, true},
		{"the arcs fill several tiles", csr.FromEdges(generate.Random(90_000, 450_000, 1)), 6, true},
		{"a chain of cliques", csr.FromEdges(generate.Chain(40)), 1, false},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			p, _ := peel.Run(t.Context(), test.graph)
			d, err := level.Densest(t.Context(), p.Core(test.core), 1000)
			if err == nil && d != nil {
				err = verify.Densest(test.graph, nil, d)
			}
			if err != nil || (d != nil) != test.suits {
				t.Errorf("answered: %t, %v", d != nil, err)
			}
		})
	}
}

func TestStopsWhenCanceled(t *testing.T) {
	p, _ := peel.Run(t.Context(), csr.FromEdges(generate.Random(100, 500, 1)))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := level.Densest(ctx, p.Core(1), 100); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
