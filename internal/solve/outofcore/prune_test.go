package outofcore

import (
	"runtime"
	"slices"
	"testing"

	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/peel"
)

// denseCore returns the nodes and the number of edges of the core that a kernel must hold.
func denseCore(t *testing.T, n int, records [][2]int32, multi bool) (nodes []int32, edges int64) {
	g, _, _ := csr.Build(t.Context(), n, records, multi)
	p, _ := peel.Run(t.Context(), g)
	edges, size := p.SuffixSize(p.DensestSuffix(0))
	core := p.Core((edges + size - 1) / size)
	return p.Suffix(core.First), core.Size()
}

func TestPruneKeepsTheDenseCore(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	n, records := generate.RMAT(16, leastPruned, 1)
	for _, e := range records[:9000] {
		records = append(records, [2]int32{e[1], e[0]}, [2]int32{e[0], e[0]})
	}
	given := slices.Clone(records)
	for _, multi := range []bool{false, true} {
		part, err := Prune(t.Context(), n, records, multi)
		if err != nil || part == nil || !slices.Equal(records, given) {
			t.Fatalf("multi %t: no part, or changed records: %v", multi, err)
		}
		wantNodes, wantEdges := denseCore(t, n, records, multi)
		nodes, edges := denseCore(t, len(part.Nodes), part.Edges, multi)
		for i, v := range nodes {
			nodes[i] = part.Nodes[v]
		}
		if !slices.Equal(nodes, wantNodes) || edges != wantEdges {
			t.Errorf("multi %t: the core has %d nodes and %d edges, want %d and %d", multi, len(nodes), edges, len(wantNodes), wantEdges)
		}
	}
}

func TestPruneDeclines(t *testing.T) {
	const n = leastPruned
	_, mesh := generate.Mesh(300, 300, 1)
	star, loops := make([][2]int32, n), make([][2]int32, n)
	for v := range star {
		star[v][1] = int32(v)
	}
	for name, records := range map[string][][2]int32{"small": lollipop(), "even degrees": mesh, "all kernel": star, "only loops": loops} {
		if part, err := Prune(t.Context(), n, records, false); part != nil || err != nil {
			t.Errorf("%s: got a part, or %v", name, err)
		}
	}
}
