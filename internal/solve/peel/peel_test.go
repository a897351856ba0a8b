package peel_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/testing/brute"
)

// coresByDefinition gives each node the largest least degree of a set around it.
func coresByDefinition(g *csr.Graph) []int32 {
	cores := make([]int32, g.Order())
	for set := 1; set < 1<<g.Order(); set++ {
		least := int32(len(g.Adj))
		for v := range int32(g.Order()) {
			var degree int32
			for _, u := range g.Neighbours(v) {
				degree += int32(set >> u & 1)
			}
			if set>>v&1 == 1 {
				least = min(least, degree)
			}
		}
		for v := range cores {
			cores[v] = max(cores[v], least*int32(set>>v&1))
		}
	}
	return cores
}

func TestRunGivesEachNodeItsEdgesToLaterNodes(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := brute.Graph(rt, 9, rapid.Bool().Draw(rt, "multi"))
		p, _ := peel.Run(t.Context(), g)
		cores := coresByDefinition(g)
		if got := p.CoreNumbers(); !slices.Equal(got, cores) {
			rt.Fatalf("core numbers %v, want %v", got, cores)
		}
		for rank, v := range p.Order {
			later := slices.DeleteFunc(slices.Clone(g.Neighbours(v)), func(u int32) bool { return int(p.Row[u]) < rank })
			if int(p.Row[v]) != rank || !slices.Equal(slices.Sorted(slices.Values(p.In(v))), later) || len(later) > int(cores[v]) {
				rt.Fatalf("node %d of rank %d holds %v, want %v", v, rank, p.In(v), later)
			}
		}
	})
}

func TestDensestSuffixBeatsEveryOther(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := brute.Graph(rt, 12, true)
		p, _ := peel.Run(t.Context(), g)
		spare := rapid.IntRange(0, 1).Draw(rt, "spare")
		best := p.Suffix(p.DensestSuffix(int64(spare)))
		for first := range int32(g.Order()) {
			other := p.Suffix(first)
			if g.SizeWithin(other)*max(len(best)-spare, 1) > g.SizeWithin(best)*(len(other)-spare) {
				rt.Fatalf("%v is denser than %v", other, best)
			}
		}
	})
}

func TestKernelIsTheInducedCore(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g := brute.Graph(rt, 12, true)
		p, _ := peel.Run(t.Context(), g)
		k := rapid.Int32Range(0, p.Degeneracy()+1).Draw(rt, "core")
		kernel := p.Core(int64(k))
		nodes := kernel.Nodes(kernel.All())
		for v, core := range p.CoreNumbers() {
			if slices.Contains(nodes, int32(v)) != (core >= k) {
				rt.Fatalf("node %d of core %d, kernel %v", v, core, nodes)
			}
		}
		induced, start := g.Induced(nodes), kernel.RowStarts()
		for i := range kernel.Len() {
			if want := induced.Degree(int32(slices.Index(nodes, kernel.Node(i)))); int32(start[i+1]-start[i]) != want {
				rt.Fatalf("row %d of %v, want a length of %d", i, start, want)
			}
		}
		merged := kernel.Merge(func(i int32) []int32 {
			tails := make([]int32, kernel.Indegree(i))
			kernel.CopyTails(tails, i)
			return tails
		})
		if !slices.Equal(merged.Tail, p.Tail) || !slices.Equal(merged.Start, p.Start) {
			rt.Fatalf("merging the kernel unchanged gives %v, want %v", merged, p.Oriented)
		}
	})
}

func TestRunStopsWhenCanceled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := peel.Run(ctx, csr.FromEdges(generate.Chain(100))); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestLocalized(t *testing.T) {
	tests := []struct {
		name  string
		graph *csr.Graph
		local bool
	}{
		{"scattered points", csr.FromEdges(generate.Geometric(50_000, 250_000, 1)), true},
		{"no geometry", csr.FromEdges(generate.Random(50_000, 250_000, 1)), false},
		{"small", csr.FromEdges(generate.Mesh(20, 20, 1)), false},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			p, _ := peel.Run(t.Context(), test.graph)
			kernel := p.Core(4)
			renumbered := kernel.Localized()
			local := renumbered.IsLocalized()
			if local != test.local {
				t.Fatalf("localized: %t", local)
			}
			for v := range int32(test.graph.Order()) {
				if renumbered.Order[renumbered.Row[v]] != v || !slices.Equal(renumbered.In(v), p.In(v)) {
					t.Fatalf("node %d has the arcs %v, want %v", v, renumbered.In(v), p.In(v))
				}
			}
			for old, i := range renumbered.AsPeeled() {
				if renumbered.Node(i) != kernel.Node(int32(old)) {
					t.Fatalf("node %d was not peeled at %d", renumbered.Node(i), old)
				}
			}
			if before, after := farArcs(kernel), farArcs(renumbered); local && after > before/4 {
				t.Errorf("%d arcs were far, and %d are", before, after)
			}
		})
	}
}

func farArcs(k peel.Kernel) (far int) {
	for _, v := range k.Order[k.First:] {
		for _, u := range k.In(v) {
			if distance := k.Row[u] - k.Row[v]; max(distance, -distance) > 200 {
				far++
			}
		}
	}
	return far
}
