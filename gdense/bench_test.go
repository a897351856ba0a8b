package gdense_test

import (
	"context"
	"os"
	"testing"
	"time"

	"gonum.org/v1/gonum/graph"

	"gdense.example/adapters"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/generate"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/peel"
)

// BenchmarkAgainstPeel reports each question's time, its own peel included, as
// a multiple of the peel's on the same graph. GDENSE_BENCH_FILE adds a graph
// file to the generated ones.
func BenchmarkAgainstPeel(b *testing.B) {
	gdense.UseHugePages() // as the command does
	type input struct {
		name string
		make func() (int, [][2]int32)
	}
	inputs := []input{
		{"G100", func() (int, [][2]int32) { return generate.Chain(100) }},
		{"G400", func() (int, [][2]int32) { return generate.Chain(400) }},
		{"rmat", func() (int, [][2]int32) { return generate.RMAT(20, 10e6, 1) }},
		{"geometric", func() (int, [][2]int32) { return generate.Geometric(500e3, 3e6, 1) }},
		{"random", func() (int, [][2]int32) { return generate.Random(1e6, 5e6, 1) }},
		{"mesh", func() (int, [][2]int32) { return generate.Mesh(1000, 1000, 1) }},
	}
	if path := os.Getenv("GDENSE_BENCH_FILE"); path != "" {
		inputs = append(inputs, input{"file", func() (int, [][2]int32) {
			doc, err := graphfile.ReadFile(b.Context(), path, graphfile.ReadOptions{})
			if err != nil {
				b.Fatal(err)
			}
			return doc.NumNodes(), doc.Edges
		}})
	}
	for _, in := range inputs {
		b.Run(in.name, func(b *testing.B) {
			n, edges := in.make()
			g, err := snapshot.FromList(b.Context(), snapshot.List{Order: n, Edges: edges}, false)
			if err != nil {
				b.Fatal(err)
			}
			b.Run("Orient", againstPeel(g, gdense.Orient))
			b.Run("Densest", againstPeel(g, gdense.Densest))
			b.Run("Forests", againstPeel(g, gdense.Forests))
			b.Run("Analyze", againstPeel(g, gdense.Analyze))
			b.Run("Decompose", againstPeel(g, gdense.Decompose))
		})
	}
}

func againstPeel[R gdense.Result](g *snapshot.Graph, ask func(context.Context, graph.Undirected, ...gdense.Option) (R, error)) func(*testing.B) {
	return func(b *testing.B) {
		var peeling time.Duration
		for b.Loop() {
			b.StopTimer()
			start := time.Now()
			if _, err := peel.Run(b.Context(), g.Rows()); err != nil {
				b.Fatal(err)
			}
			peeling += time.Since(start)
			b.StartTimer()
			if _, err := ask(b.Context(), (*adapters.Graph)(g)); err != nil {
				b.Fatal(err)
			}
		}
		b.ReportMetric(float64(b.Elapsed())/float64(peeling), "x-peel")
	}
}
