package roundrobin

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// checkTest runs a test on arcs from tail to head. It passes only with a proof of
// either outcome, and returns whether k forests hold the arcs.
func checkTest(t rapid.TB, n int, arcs [][2]int32, k int32) bool {
	g := csr.FromEdges(n, arcs)
	o, _ := csr.Orient(n, arcs)
	out, err := Test(context.Background(), o, k)
	if err != nil {
		t.Fatal(err)
	}
	if most := int(k) * bits.Len(uint(n)); out.Rounds > most {
		t.Fatalf("%d rounds, want at most %d", out.Rounds, most)
	}
	if out.Witness != nil {
		if edges := g.SizeWithin(out.Witness); edges <= int(k)*(len(out.Witness)-1) {
			t.Fatalf("the witness against %d forests has %d nodes and %d edges", k, len(out.Witness), edges)
		}
		return false
	}
	// The checker wants the fewest forests, so each is checked by itself.
	parts := make([][][2]int32, k)
	var all [][2]int32
	for v := range int32(n) {
		begin, end := out.Arcs.Span(v)
		for a := begin; a < end; a++ {
			arc := [2]int32{out.Arcs.Tail[a], v}
			parts[out.Forest[a]], all = append(parts[out.Forest[a]], arc), append(all, arc)
		}
	}
	if !reflect.DeepEqual(csr.FromEdges(n, all), g) {
		t.Fatal("the forests have other edges than the graph")
	}
	for _, part := range parts {
		if len(part) == 0 {
			continue
		}
		o, _ := csr.Orient(n, part)
		one := &answer.Forests{Arcs: o, Forest: make([]int32, len(part)), Count: 1, Witness: slices.Sorted(slices.Values(part[0][:]))}
		if err := verify.Forests(csr.FromEdges(n, part), one); err != nil {
			t.Fatal(err)
		}
	}
	return true
}

func TestAgreesWithNashWilliams(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := brute.Graph(t, 9, rapid.Bool().Draw(t, "multi"))
		var arcs [][2]int32
		indegree, k := make([]int32, g.Order()), int32(1)
		for u, v := range g.Edges() {
			if indegree[u] < indegree[v] {
				u, v = v, u
			}
			indegree[v]++
			arcs, k = append(arcs, [2]int32{u, v}), max(k, indegree[v])
		}
		k += rapid.Int32Range(0, 1).Draw(t, "spare")
		if fits, want := checkTest(t, g.Order(), arcs, k), brute.Arboricity(g); fits != (k >= want) {
			t.Fatalf("fits in %d forests: %t, but the arboricity is %d", k, fits, want)
		}
	})
}

// With about k arcs from the root, the last tree has no arc to spare. That makes
// for long paths, and for many exchanges in one tree and round.
func TestTightDigraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	outcomes := map[bool]int{}
	for range 1500 {
		n, k := 4+random.Int32N(60), 1+random.Int32N(6)
		reach := 1 + random.Int32N(n/2)
		var arcs [][2]int32
		for v := range n {
			for range k {
				step := (1 + random.Int32N(reach)) * (1 - 2*random.Int32N(2))
				arcs = append(arcs, [2]int32{(v + step + n) % n, v})
			}
		}
		random.Shuffle(len(arcs), func(i, j int) { arcs[i], arcs[j] = arcs[j], arcs[i] })
		outcomes[checkTest(t, int(n), arcs[k-1+random.Int32N(3):], k)]++
	}
	if min(outcomes[true], outcomes[false]) < 300 {
		t.Errorf("the outcomes are one-sided: %v", outcomes)
	}
}

// The bound for simple graphs rests on this.
func TestSmallFTreesReachFewTrees(t *testing.T) {
	const n, k = 41, 20
	var arcs [][2]int32
	for v := range int32(n) {
		for step := range int32(k) {
			arcs = append(arcs, [2]int32{(v + step + 1) % n, v})
		}
	}
	o, _ := csr.Orient(n, arcs)
	x := newIntersection(o, k+1)
	furthest := 0
	for range k + 1 {
		x.plant()
		for small := int64(1); !x.complete(); small = 2*small + 1 {
			for z := range x.root {
				if x.ftree[z] != z {
					continue
				}
				x.findPath(z)
				furthest = max(furthest, len(x.tops))
				if s := int(x.size[z]); len(x.tops) > s || len(x.queue) > s*(s-1)/2+1 {
					t.Fatalf("an f-tree of %d nodes reached %d trees and labelled %d arcs", s, len(x.tops), len(x.queue))
				}
			}
			if witness, err := x.round(t.Context(), small); err != nil || witness != nil {
				t.Fatalf("witness %v, error %v", witness, err)
			}
		}
	}
	if furthest < 2 {
		t.Error("no search left the first tree")
	}
}

func TestTooManyArcs(t *testing.T) {
	o, _ := csr.Orient(1<<16, nil)
	if _, err := Test(t.Context(), o, 1<<16); err == nil || !strings.Contains(err.Error(), "needs 4294967296 arcs") {
		t.Errorf("got %v", err)
	}
}
