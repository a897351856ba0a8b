package gdense_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"gdense.example/adapters"
	"gdense.example/gdense"
	"gdense.example/internal/generate"
)

// countTrianglesInSlices is countTriangles on each node's tails.
func countTrianglesInSlices(tails [][]int32) (triangles int) {
	pointsAt := make([]int32, len(tails))
	for v, row := range tails {
		mark := int32(v) + 1
		for _, u := range row {
			pointsAt[u] = mark
		}
		for _, u := range row {
			for _, w := range tails[u] {
				if pointsAt[w] == mark {
					triangles++
				}
			}
		}
	}
	return triangles
}

// onMillionEdges runs a benchmark on two shapes of graph, with three kinds of IDs.
func onMillionEdges(b *testing.B, run func(b *testing.B, g *adapters.Graph, edges [][2]int64)) {
	for _, shape := range []struct {
		name string
		make func() (int, [][2]int32)
	}{
		{"skewed", func() (int, [][2]int32) { return generate.RMAT(17, 1e6, 1) }},
		{"random", func() (int, [][2]int32) { return generate.Random(1e5, 1e6, 1) }},
	} {
		for _, ids := range []struct {
			name   string
			factor int64
		}{{"consecutive", 1}, {"gaps", 3}, {"scattered", 0x2545f4914f6cdd1d}} {
			b.Run(shape.name+"/"+ids.name, func(b *testing.B) {
				order, pairs := shape.make()
				nodes, edges := make([]int64, order), make([][2]int64, len(pairs))
				for v := range nodes {
					nodes[v] = int64(v) * ids.factor
				}
				for i, p := range pairs {
					edges[i] = [2]int64{nodes[p[0]], nodes[p[1]]}
				}
				g, err := adapters.FromEdges(streamOf(edges...), nodes)
				if err != nil {
					b.Fatal(err)
				}
				run(b, g, edges)
			})
		}
	}
}

// reportRatio runs two counts in turn, and reports the ratio of their best times.
func reportRatio(b *testing.B, unit string, ours, theirs func() int) {
	best := [2]time.Duration{time.Hour, time.Hour}
	for b.Loop() {
		var counts [2]int
		for i, count := range [2]func() int{ours, theirs} {
			start := time.Now()
			counts[i] = count()
			best[i] = min(best[i], time.Since(start))
		}
		if counts[0] != counts[1] || counts[0] == 0 {
			b.Fatalf("the counts are %v", counts)
		}
	}
	b.ReportMetric(float64(best[0])/float64(best[1]), unit)
}

func BenchmarkTriangles(b *testing.B) {
	onMillionEdges(b, func(b *testing.B, g *adapters.Graph, _ [][2]int64) {
		cores, err := gdense.Cores(b.Context(), g)
		if err != nil {
			b.Fatal(err)
		}
		o, tails, all := cores.Orientation(), make([][]int32, g.Order()), make([]int32, 0, g.Size())
		for v := range o.AllNodes() {
			begin := len(all)
			for e := range o.Incoming(v.ID()) {
				all = append(all, int32(e.Tail().Index()))
			}
			tails[v.Index()] = all[begin:]
		}
		reportRatio(b, "x-slices", func() int { return countTriangles(o) }, func() int { return countTrianglesInSlices(tails) })
	})
}

// BenchmarkHasEdgeBetween asks for edges, and as often for ends of different edges.
func BenchmarkHasEdgeBetween(b *testing.B) {
	onMillionEdges(b, func(b *testing.B, g *adapters.Graph, edges [][2]int64) {
		o, err := gdense.Orient(b.Context(), g)
		if err != nil {
			b.Fatal(err)
		}
		random, pairs := rand.New(rand.NewPCG(1, 1)), make([][2]int64, 1<<17)
		for i := range pairs {
			if pairs[i] = edges[random.IntN(len(edges))]; i%2 == 0 {
				pairs[i][1] = edges[random.IntN(len(edges))][1]
			}
		}
		countBy := func(has func(x, y int64) bool) func() int {
			return func() (found int) {
				for _, p := range pairs {
					if has(p[0], p[1]) {
						found++
					}
				}
				return found
			}
		}
		reportRatio(b, "x-snapshot", countBy(o.HasEdgeBetween), countBy(g.HasEdgeBetween))
	})
}
