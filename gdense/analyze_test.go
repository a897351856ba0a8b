package gdense

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"gdense.example/adapters"
	"gdense.example/internal/generate"
	"gdense.example/internal/testing/brute"
)

func TestAnalyzeMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		rows := brute.Graph(rt, 9, rapid.Bool().Draw(rt, "multi"))
		a := verified[*Analysis](rt)(Analyze(t.Context(), ofRows(rows)))
		density, members := brute.Densest(rows, nil)
		if d := a.Densest(); d.Density().Cmp(density) != 0 || !slices.Equal(numbersOf(d.Members()), members) || !d.Exact() {
			rt.Errorf("density %v on %v, want %v on %v", d.Density(), d.Members(), density, members)
		}
		if got, want := a.Orientation().MaxIndegree(), brute.Pseudoarboricity(rows); got != int(want) || !a.Orientation().Exact() {
			rt.Errorf("pseudoarboricity %d, want %d", got, want)
		}
		if got, want := a.Forests().Len(), brute.Arboricity(rows); got != int(want) {
			rt.Errorf("arboricity %d, want %d", got, want)
		}
		inForests, inPseudoforests := 0, 0
		for _, f := range a.Forests().All() {
			if _, err := topo.Sort(f); err != nil || len(f.Roots()) != rows.Order()-f.Size() {
				rt.Errorf("a forest has a cycle or a node with two parents: %v", err)
			}
			inForests += f.Size()
		}
		for _, p := range a.Orientation().Pseudoforests() {
			if len(p.Roots()) != rows.Order()-p.Size() {
				rt.Errorf("a pseudoforest has a node with two incoming edges")
			}
			inPseudoforests += p.Size()
		}
		if inForests != rows.Size() || inPseudoforests != rows.Size() {
			rt.Errorf("the parts hold %d and %d of %d edges", inForests, inPseudoforests, rows.Size())
		}
	})
}

func TestCoresMatchGonum(t *testing.T) {
	g := simpleOf(generate.RMAT(7, 600, 1))
	c := verified[*CoreNumbers](t)(Cores(t.Context(), g))
	_, shells := topo.DegeneracyOrdering(g)
	if c.Degeneracy() != len(shells)-1 || c.Number(-1) != -1 || len(c.PeelingOrder()) != 128 {
		t.Fatalf("degeneracy %d, want %d", c.Degeneracy(), len(shells)-1)
	}
	for k, shell := range shells {
		for _, n := range shell {
			if c.Number(n.ID()) != k {
				t.Errorf("node %d has core number %d, want %d", n.ID(), c.Number(n.ID()), k)
			}
		}
		if got := len(c.Core(k)) - len(c.Core(k+1)); got != len(shell) {
			t.Errorf("shell %d has %d nodes, want %d", k, got, len(shell))
		}
	}
}

func TestKnownValues(t *testing.T) {
	type edges = [][2]int32
	of := func(n int, e edges) func() (int, edges) { return func() (int, edges) { return n, e } }
	chain := func(n int) func() (int, edges) { return func() (int, edges) { return generate.Chain(n) } }
	tests := []struct {
		name          string
		graph         func() (int, edges)
		p, a, members int
		density       *big.Rat
		large         bool
	}{
		{"no nodes", of(0, nil), 0, 0, 0, new(big.Rat), false},
		{"no edges", of(3, nil), 0, 0, 0, new(big.Rat), false},
		{"only a loop", of(1, edges{{0, 0}}), 0, 0, 0, new(big.Rat), false},
		{"one edge", of(3, edges{{0, 2}}), 1, 1, 2, big.NewRat(1, 2), false},
		{"tree", of(5, edges{{0, 1}, {0, 2}, {2, 3}, {2, 4}}), 1, 1, 5, big.NewRat(4, 5), false},
		{"cycle", of(ringOf(9, 1, true)), 1, 2, 9, big.NewRat(1, 1), false},
		{"odd clique", of(ringOf(9, 9, false)), 4, 5, 9, big.NewRat(4, 1), false},
		{"even clique", of(ringOf(10, 9, false)), 5, 5, 10, big.NewRat(9, 2), false},
		{"tied components", of(9, edges{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 6}, {6, 3}, {7, 8}}), 1, 2, 7, big.NewRat(1, 1), false},
		{"parallel edges", of(2, slices.Repeat(edges{{0, 1}}, 7)), 4, 7, 2, big.NewRat(7, 2), false},
		{"path of a million nodes", func() (int, edges) { return ringOf(1e6, 1, false) }, 1, 1, 1e6, big.NewRat(1e6-1, 1e6), false},
		{"G20", chain(20), 23, 24, 105, big.NewRat(23, 1), false},
		{"G100", chain(100), 134, 134, 1134, big.NewRat(151426, 1134), false},
		{"G200", chain(200), 277, 277, 3264, big.NewRat(902076, 3264), true},
		{"G400", chain(400), 567, 567, 8947, big.NewRat(5066166, 8947), true},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if test.large && os.Getenv("GDENSE_LARGE") == "" {
				t.Skip("set GDENSE_LARGE=1 to solve the large graphs")
			}
			if testing.Short() && test.members > 1000 {
				t.Skip("slow")
			}
			a := analyzed(t, listed(test.graph()))
			p, forests, d := a.Orientation().MaxIndegree(), a.Forests().Len(), a.Densest()
			if p != test.p || forests != test.a || d.Density().Cmp(test.density) != 0 || d.Order() != test.members {
				t.Errorf("got p = %d, a = %d and density %v on %d nodes", p, forests, d.Density(), d.Order())
			}
		})
	}
}

func TestResultsDependOnNeitherOrderNorProcessors(t *testing.T) {
	n, edges := generate.RMAT(8, 2000, 1)
	var first []byte
	for _, processors := range []int{1, 2, 5} {
		rand.New(rand.NewPCG(1, uint64(processors))).Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
		before := runtime.GOMAXPROCS(processors)
		text, err := dot.Marshal(analyzed(t, simpleOf(n, edges)), "", "", "")
		runtime.GOMAXPROCS(before)
		if first == nil {
			first = text
		}
		if err != nil || !slices.Equal(text, first) {
			t.Errorf("%d processors give another result: %v", processors, err)
		}
	}
}

func TestResultsAreSafeForConcurrentUse(t *testing.T) {
	a := analyzed(t, listed(generate.Chain(8)))
	var group sync.WaitGroup
	texts := make([]string, 4)
	for i := range texts {
		group.Go(func() {
			for _, g := range []graph.Graph{a, a.Densest(), a.Forests().Forest(1), a.Orientation().Pseudoforests()[1]} {
				text, _ := dot.Marshal(g, "", "", "")
				texts[i] += string(text)
			}
		})
	}
	group.Wait()
	if len(slices.Compact(texts)) != 1 || !strings.Contains(texts[0], "gd_forest") {
		t.Error("concurrent readers see different results")
	}
}

// questions are the functions that take only a graph and options.
var questions = map[string]func(context.Context, graph.Undirected, ...Option) error{
	"Orient": errorOf(Orient), "Densest": errorOf(Densest), "Forests": errorOf(Forests),
	"Cores": errorOf(Cores), "Decompose": errorOf(Decompose), "Analyze": errorOf(Analyze), "SpanningTrees": errorOf(SpanningTrees),
}

func errorOf[R Result](f func(context.Context, graph.Undirected, ...Option) (R, error)) func(context.Context, graph.Undirected, ...Option) error {
	return func(ctx context.Context, g graph.Undirected, opts ...Option) error {
		_, err := f(ctx, g, opts...)
		return err
	}
}

func TestCancellingAtAnyReportEndsTheCall(t *testing.T) {
	g := listed(generate.Chain(30))
	for name, ask := range questions {
		reports := 0
		if err := ask(t.Context(), g, WithProgress(func(Progress) { reports++ })); err != nil || reports == 0 {
			t.Fatalf("%s: %d reports, %v", name, reports, err)
		}
		for stop := range reports {
			ctx, cancel := context.WithCancel(t.Context())
			seen := 0
			err := ask(ctx, g, WithProgress(func(Progress) {
				if seen++; seen > stop {
					cancel()
				}
			}))
			cancel()
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s, cancelled at report %d, gives %v", name, stop, err)
			}
		}
	}
}

func TestNilGraphsAreErrors(t *testing.T) {
	for name, ask := range questions {
		for _, g := range []graph.Undirected{nil, (*simple.UndirectedGraph)(nil), (*adapters.Graph)(nil), new(adapters.Graph)} {
			if err := ask(t.Context(), g); !errors.Is(err, ErrGraph) {
				t.Errorf("%s(%T) gives %v", name, g, err)
			}
		}
	}
}

func TestVerifyRejectsTamperedResults(t *testing.T) {
	g := listed(generate.Chain(6))
	tampers := map[string]func(*Analysis){
		"cores":       func(a *Analysis) { a.cores.answer.Core[3]++ },
		"orientation": func(a *Analysis) { a.orientation.answer.Upper-- },
		"capacities":  func(a *Analysis) { a.orientation.capacity = make([]int32, g.Order()) },
		"densest":     func(a *Analysis) { a.densest.answer.Members = a.densest.answer.Members[1:] },
		"forests":     func(a *Analysis) { clear(a.forests.answer.Forest) },
	}
	for name, tamper := range tampers {
		a := analyzed(t, g)
		if tamper(a); !errors.Is(a.Verify(), ErrVerify) {
			t.Errorf("tampering with the %s goes unnoticed", name)
		}
	}
	d := verified[*Decomposition](t)(Decompose(t.Context(), g))
	if d.answer.Layer[0] = 0; !errors.Is(d.Verify(), ErrVerify) {
		t.Error("tampering with the layers goes unnoticed")
	}
}

func TestImportsNoParserOrCommandLibrary(t *testing.T) {
	out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range strings.Fields(string(out)) {
		for _, banned := range []string{"gdense.example/encoding", "graph/formats", "encoding/xml", "github.com/"} {
			if strings.Contains(path, banned) {
				t.Errorf("gdense depends on %s", path)
			}
		}
	}
}
