package clique

import (
	"context"
	"errors"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// bruteForce returns the union of the densest sets, and its cliques.
func bruteForce(g *csr.Graph, size int) (members []int32, cliques int64) {
	edges := brute.Within(g, nil)
	count := make([]int64, len(edges))
	for set, m := range edges {
		if bits.OnesCount(uint(set)) == size && int(m) == size*(size-1)/2 {
			count[set] = 1
		}
	}
	for v := range g.Order() {
		for set := range count {
			if set>>v&1 == 1 {
				count[set] += count[set&^(1<<v)]
			}
		}
	}
	best, union := density{0, 1}, 0
	for set, c := range count {
		switch d := (density{c, int64(bits.OnesCount(uint(set)))}); {
		case c == 0 || best.exceeds(d):
		case d.exceeds(best):
			best, union = d, set
		default:
			union |= set
		}
	}
	for v := range int32(g.Order()) {
		if union>>v&1 == 1 {
			members = append(members, v)
		}
	}
	return members, count[union]
}

func solved(t interface{ Fatal(...any) }, g *csr.Graph, size int) *answer.CliqueDensest {
	d, err := Densest(context.Background(), g, size)
	if err == nil {
		err = verify.CliqueDensest(g, d)
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestDensestMatchesBruteForce(t *testing.T) {
	for range 5 {
		rapid.Check(t, func(t *rapid.T) {
			g := brute.Graph(t, 12, false)
			for size := 2; size <= 6; size++ {
				d := solved(t, g, size)
				if members, cliques := bruteForce(g, size); !slices.Equal(d.Members, members) || d.Cliques != cliques {
					t.Fatalf("size %d: got %d on %v, want %d on %v", size, d.Cliques, d.Members, cliques, members)
				}
			}
		})
	}
}

// band joins each node to the next few.
func band(n, reach int32) *csr.Graph {
	var edges [][2]int32
	for u := range n {
		for v := u + 1; v <= min(u+reach, n-1); v++ {
			edges = append(edges, [2]int32{u, v})
		}
	}
	return csr.FromEdges(int(n), edges)
}

func TestLoadTravelsFarAndRowsSpanWords(t *testing.T) {
	for name, test := range map[string]struct {
		graph   *csr.Graph
		size    int
		cliques int64
	}{
		"a strip of triangles":      {band(2000, 2), 3, 1998},
		"a wider strip":             {band(500, 4), 4, 4*496 + 1},
		"a complete graph":          {band(70, 69), 3, 70 * 69 * 68 / 6},
		"nearly all of one at once": {band(70, 69), 69, 70},
	} {
		if d := solved(t, test.graph, test.size); d.Cliques != test.cliques || len(d.Members) != test.graph.Order() {
			t.Errorf("%s: got %d cliques on %d nodes", name, d.Cliques, len(d.Members))
		}
	}
}

func TestTooManyCliquesAreAnError(t *testing.T) {
	if _, err := Densest(t.Context(), band(400, 399), 4); !errors.Is(err, ErrLimit) {
		t.Errorf("got %v", err)
	}
}

func TestCancellingEndsTheSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Densest(ctx, band(60, 59), 30); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheCheckerRejectsTampering(t *testing.T) {
	// Two strips of three triangles, and a lone triangle.
	g := csr.FromEdges(13, [][2]int32{
		{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}, {2, 4}, {3, 4},
		{5, 6}, {5, 7}, {6, 7}, {6, 8}, {7, 8}, {7, 9}, {8, 9},
		{10, 11}, {10, 12}, {11, 12},
	})
	for name, tamper := range map[string]func(*answer.CliqueDensest){
		"a clique too many":        func(d *answer.CliqueDensest) { d.Cliques++ },
		"a sparser set":            func(d *answer.CliqueDensest) { d.Members, d.Cliques = []int32{10, 11, 12}, 1 },
		"one of two that tie":      func(d *answer.CliqueDensest) { d.Members, d.Cliques = d.Members[:5], 3 },
		"no set":                   func(d *answer.CliqueDensest) { d.Members, d.Cliques = nil, 0 },
		"no kernel":                func(d *answer.CliqueDensest) { d.Kernel = 0 },
		"a node twice":             func(d *answer.CliqueDensest) { d.Order[0] = d.Order[1] },
		"whole cliques only":       func(d *answer.CliqueDensest) { d.Divided = nil },
		"a part that went missing": func(d *answer.CliqueDensest) { clear(d.Divided[0].Parts) },
		"no holders":               func(d *answer.CliqueDensest) { d.Holder, d.Divided = nil, nil },
	} {
		d := solved(t, g, 3)
		tamper(d)
		if verify.CliqueDensest(g, d) == nil {
			t.Errorf("%s passes", name)
		}
	}
}
