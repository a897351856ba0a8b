package csr

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"
)

func randomRecords(n, m int) [][2]int32 {
	random := rand.New(rand.NewPCG(uint64(n), uint64(m)))
	edges := make([][2]int32, m)
	for i := range edges {
		edges[i] = [2]int32{random.Int32N(int32(n)), random.Int32N(1 + random.Int32N(int32(n)))}
	}
	return edges
}

func TestBuildMatchesSortedLists(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	// The sizes reach one to three radix passes, and several workers.
	for _, size := range [][2]int{{1, 0}, {1, 3}, {7, 30}, {200, 9000}, {3000, 200_000}, {70_000, 220_000}} {
		for _, multi := range []bool{false, true} {
			edges := randomRecords(size[0], size[1])
			for i := range len(edges) / 100 {
				edges[i][0] = 0
			}
			want, loops := make([][]int32, size[0]), 0
			for _, e := range edges {
				if e[0] == e[1] {
					loops++
					continue
				}
				want[e[0]], want[e[1]] = append(want[e[0]], e[1]), append(want[e[1]], e[0])
			}
			g, skipped, err := Build(t.Context(), size[0], edges, multi)
			if err != nil {
				t.Fatal(err)
			}
			for v, row := range want {
				slices.Sort(row)
				if !multi {
					row = slices.Compact(row)
				}
				if !slices.Equal(g.Neighbours(int32(v)), row) {
					t.Fatalf("size %v, multi %t: row %d is %v, want %v", size, multi, v, g.Neighbours(int32(v)), row)
				}
			}
			if want := (Skipped{loops, len(edges) - loops - g.Size()}); skipped != want || multi && skipped.Parallel != 0 {
				t.Errorf("size %v, multi %t: skipped %v, want %v", size, multi, skipped, want)
			}
		}
	}
}

func TestBuildStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Build(ctx, 10, randomRecords(10, 10), false); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestIndexNumbersEdgesInOrder(t *testing.T) {
	const n = 40
	multi := FromEdges(n, randomRecords(n, 600))
	for name, g := range map[string]*Graph{"multigraph": multi, "simple": multi.Simple(), "no edges": FromEdges(n, nil)} {
		var pairs [][2]int32
		var want []int32
		for u, v := range g.Edges() {
			pairs, want = append(pairs, [2]int32{v, u}), append(want, int32(len(want)))
		}
		for u := range int32(n) {
			for v := range int32(n) {
				none := int32(Absent)
				if slices.Contains(g.Neighbours(u), v) {
					none = Spent
				}
				pairs, want = append(pairs, [2]int32{u, v}), append(want, none)
			}
		}
		if got := NewIndex(g).Deal(pairs); !slices.Equal(got, want) {
			t.Errorf("%s: dealt %v, want %v", name, got, want)
		}
	}
}

func TestDealOnSeveralCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	pairs := slices.DeleteFunc(randomRecords(2000, 4*edgesPerWorker), func(e [2]int32) bool { return e[0] == e[1] })
	index, met := NewIndex(FromEdges(2000, pairs)), map[int32]int32{}
	for i, edge := range index.Deal(pairs) {
		first, _ := index.Between(pairs[i][0], pairs[i][1])
		if want := first + met[first]; edge != want {
			t.Fatalf("pair %d has edge %d, want %d", i, edge, want)
		}
		met[first]++
	}
}

func TestBundles(t *testing.T) {
	g := FromEdges(4, [][2]int32{{0, 1}, {2, 0}, {0, 2}, {1, 2}, {3, 2}, {2, 3}, {2, 3}})
	want := []Bundle{{[2]int32{0, 2}, 1, 3}, {[2]int32{2, 3}, 4, 7}}
	if got := slices.Collect(NewIndex(g).Bundles()); !slices.Equal(got, want) {
		t.Errorf("the bundles are %v, want %v", got, want)
	}
}

func TestSubgraphs(t *testing.T) {
	g := FromEdges(5, [][2]int32{{0, 1}, {1, 3}, {3, 1}, {3, 4}, {2, 4}})
	if got, want := g.Induced([]int32{1, 3, 4}), FromEdges(3, [][2]int32{{0, 1}, {0, 1}, {1, 2}}); !reflect.DeepEqual(got, want) {
		t.Errorf("Induced gives %v, want %v", got, want)
	}
	if got := g.SizeWithin([]int32{1, 3, 4}); got != 3 {
		t.Errorf("SizeWithin gives %d, want 3", got)
	}
	if got, want := g.Simple(), FromEdges(5, [][2]int32{{0, 1}, {1, 3}, {3, 4}, {2, 4}}); !reflect.DeepEqual(got, want) {
		t.Errorf("Simple gives %v, want %v", got, want)
	}
}

func TestEdgesOfGivesEachArcAnEdgeOfItsOwn(t *testing.T) {
	pairs := slices.DeleteFunc(randomRecords(12, 200), func(e [2]int32) bool { return e[0] == e[1] })
	index := NewIndex(FromEdges(12, pairs))
	o, arcs := Orient(12, pairs)
	edges, taken := index.EdgesOf(o), map[int32]bool{}
	for i, p := range pairs {
		edge := edges[arcs[i]]
		if first, count := index.Between(p[0], p[1]); edge < first || edge >= first+count || taken[edge] {
			t.Fatalf("arc %v is edge %d, not a free one of the %d from %d", p, edge, count, first)
		}
		taken[edge] = true
	}
}
