package gdense

import (
	"context"
	"runtime"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/internal/generate"
)

func recovered(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestAPanicAtAnyReportReachesTheCaller(t *testing.T) {
	g := listed(generate.Chain(12))
	asks := map[string]func(context.Context, graph.Undirected, ...Option) error{
		"DensestDirected": func(ctx context.Context, g graph.Undirected, opts ...Option) error {
			_, err := DensestDirected(ctx, g, opts...)
			return err
		},
		"Analyze": errorOf(Analyze), "Decompose": errorOf(Decompose),
	}
	for name, ask := range asks {
		for stop, reached := 1, true; reached; stop++ {
			seen := 0
			value := recovered(func() {
				_ = ask(t.Context(), g, WithProgress(func(Progress) {
					if seen++; seen == stop {
						panic(name)
					}
				}))
			})
			if reached = seen >= stop; reached != (value == name) || seen == 0 {
				t.Fatalf("%s: recovered %v from report %d of %d", name, value, stop, seen)
			}
		}
	}
}

func TestAPanicOfAWeightFunctionReachesTheCaller(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	const nodes = 100_000
	g := listed(ringOf(nodes, 2, false))
	for name, option := range map[string]Option{
		"edges": WithEdgeWeights(func(e graph.Edge) int {
			if e.To().ID() == nodes-1 {
				panic("edges")
			}
			return 1
		}),
		"nodes": WithNodeWeights(func(n graph.Node) int {
			if n == simple.Node(nodes-1) {
				panic("nodes")
			}
			return 1
		}),
	} {
		if value := recovered(func() { _, _ = Densest(t.Context(), g, option) }); value != name {
			t.Errorf("%s: recovered %v", name, value)
		}
	}
}
