package lp

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/progress"
	"gdense.example/internal/testing/brute"
)

var programs = map[string]Program{"cohen": Cohen, "charikar": Charikar, "georgakopoulos": Georgakopoulos}

func admitAll(int, int) error { return nil }

func TestProgramsAgreeWithBruteForce(t *testing.T) {
	for name, program := range programs {
		t.Run(name, func(t *testing.T) {
			rapid.Check(t, func(t *rapid.T) {
				g := brute.Graph(t, 8, rapid.Bool().Draw(t, "multi"))
				want, _ := brute.Densest(g, nil)
				got, err := program.Solve(t.Context(), g, 0)
				if err != nil {
					t.Fatal(err)
				}
				counted := big.NewRat(int64(g.Induced(got.Members).Size()), int64(max(len(got.Members), 1)))
				if got.Density.Cmp(want) != 0 || counted.Cmp(want) != 0 {
					t.Fatalf("got %v for a set of density %v, want %v", got.Density, counted, want)
				}
			})
		})
	}
}

func TestOptimumAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := brute.Graph(t, 11, rapid.Bool().Draw(t, "multi"))
		want, _ := brute.Densest(g, nil)
		if got, err := Optimum(t.Context(), g, 0); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("got %v, error %v, want %v", got, err, want)
		}
	})
}

// naiveClasses counts the colours that refinement in rounds ends with.
func naiveClasses(g *csr.Graph) int {
	colour, count := make([]int, g.Order()), 0
	for range g.Order() {
		next, known := make([]int, g.Order()), map[string]int{}
		for v := range int32(g.Order()) {
			var around []int
			for _, u := range g.Neighbours(v) {
				around = append(around, colour[u])
			}
			slices.Sort(around)
			key := fmt.Sprint(colour[v], around)
			if known[key] == 0 {
				known[key] = len(known) + 1
			}
			next[v] = known[key]
		}
		colour, count = next, len(known)
	}
	return count
}

func TestRefinementIsTheCoarsest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(4, 40).Draw(t, "nodes")
		g := csr.FromEdges(generate.Random(n, rapid.IntRange(0, n+2).Draw(t, "edges"), rapid.Uint64().Draw(t, "seed")))
		parts, err := quotients(t.Context(), g, admitAll)
		if err != nil {
			t.Fatal(err)
		}
		edges := int64(0)
		for _, q := range parts {
			component := slices.Sorted(slices.Values(slices.Concat(q.members...)))
			if want := naiveClasses(g.Induced(component)); len(q.members) != want {
				t.Fatalf("%d classes, want %d", len(q.members), want)
			}
			for _, inner := range q.inner {
				edges += inner
			}
			for _, b := range q.bundles {
				edges += b.edges
			}
		}
		if edges != int64(g.Size()) {
			t.Fatalf("the quotients have %d edges of %d", edges, g.Size())
		}
	})
}

func TestChainBecomesAPath(t *testing.T) {
	g := csr.FromEdges(generate.Chain(100))
	parts, err := quotients(t.Context(), g, admitAll)
	if err != nil || len(parts) != 1 || len(parts[0].members) != 100 || len(parts[0].bundles) != 99 {
		t.Fatalf("want one path of 100 classes; error %v", err)
	}
	if got, err := Optimum(t.Context(), g, 0); err != nil || got.Cmp(big.NewRat(151426, 1134)) != 0 {
		t.Errorf("got %v, error %v", got, err)
	}
}

func TestRefusalComesBeforeAnySimplex(t *testing.T) {
	_, edges := generate.Random(60, 200, 1)
	for i := range edges {
		edges[i][0], edges[i][1] = edges[i][0]+2, edges[i][1]+2
	}
	g := csr.FromEdges(62, append(edges, [2]int32{0, 1}))
	ctx := progress.With(t.Context(), func(phase string, _, _ float64) {
		if phase == "simplex" {
			t.Error("the small component was solved first")
		}
	})
	for name, program := range programs {
		if _, err := program.Solve(ctx, g, 200); !errors.Is(err, ErrTooLarge) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestCancelStopsTheSimplex(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ctx = progress.With(ctx, func(phase string, _, _ float64) {
		if phase == "simplex" {
			time.AfterFunc(20*time.Millisecond, cancel)
		}
	})
	// Left alone, this program would take many minutes.
	g := csr.FromEdges(generate.Random(300, 1000, 1))
	if _, err := Cohen.Solve(ctx, g, MaxLimit); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSimplexFailureIsAnError(t *testing.T) {
	infeasible := newTableau(1, 1)
	infeasible.a.Set(0, 0, 1)
	infeasible.bound[0] = -1
	if _, err := infeasible.maximize(t.Context(), 0); !errors.Is(err, ErrInexact) {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAFeasibleSplitProvesTheOptimum(t *testing.T) {
	parts, err := quotients(t.Context(), csr.FromEdges(3, [][2]int32{{0, 1}, {1, 2}}), admitAll)
	if err != nil {
		t.Fatal(err)
	}
	q := parts[0]
	bundles, load := q.balance() // both edges at the leaves
	best := choice{edges: 2, nodes: 3}
	for back, want := range map[float64]bool{0: false, 0.66667: true, 1: false} {
		if got := q.fits(bundles, load, []float64{back}, best); got != want {
			t.Errorf("handing %v to the middle: got %t", back, got)
		}
	}
}

func TestCheckNamesBothValues(t *testing.T) {
	value, claim := big.NewRat(21, 8), big.NewRat(5, 2)
	if err := Check("density", value, claim, big.NewRat(3, 1)); err != nil {
		t.Error(err)
	}
	const want = "the cross-check failed: the density is 21/8 by the linear program but 5/2 by the solver; please report this with the graph"
	if err := Check("density", value, claim, claim); !errors.Is(err, ErrMismatch) || err.Error() != want {
		t.Errorf("got %v", err)
	}
}
