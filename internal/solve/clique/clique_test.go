package clique

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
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
	bestCliques, bestNodes, union := int64(0), int64(1), 0
	for set, c := range count {
		switch nodes := int64(bits.OnesCount(uint(set))); {
		case c == 0 || c*bestNodes < bestCliques*nodes:
		case c*bestNodes > bestCliques*nodes:
			bestCliques, bestNodes, union = c, nodes, set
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

type fataler interface{ Fatal(...any) }

// A method solves a kernel that has cliques.
type method func(context.Context, *kernel) (*answer.CliqueDensest, error)

func inList(ctx context.Context, k *kernel) (*answer.CliqueDensest, error) { return k.solveListed(ctx) }

func inBundles(ctx context.Context, k *kernel) (*answer.CliqueDensest, error) {
	bundles, err := k.bundles(ctx, maxBundled)
	if err != nil {
		return nil, err
	}
	return k.solveBundled(ctx, bundles)
}

var methods = map[string]method{"listed": inList, "bundled": inBundles}

// solved returns a verified answer, by the method that Densest chooses if solve is nil.
func solved(t fataler, g *csr.Graph, size int, solve method) *answer.CliqueDensest {
	ctx := context.Background()
	d, err := Densest(ctx, g, size)
	if err == nil && solve != nil && len(d.Members) > 0 {
		k, _ := findKernel(ctx, g, size)
		d, err = solve(ctx, k)
	}
	if err == nil {
		err = verify.CliqueDensest(g, d)
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestDensestMatchesBruteForce(t *testing.T) {
	for range 3 {
		rapid.Check(t, func(t *rapid.T) {
			g := brute.Graph(t, 12, false)
			for size := 3; size <= 7; size++ {
				members, cliques := bruteForce(g, size)
				for name, solve := range methods {
					if d := solved(t, g, size, solve); !slices.Equal(d.Members, members) || d.Cliques.Int64() != cliques {
						t.Fatalf("size %d, %s: got %d on %v, want %d on %v", size, name, d.Cliques, d.Members, cliques, members)
					}
				}
			}
		})
	}
}

// joined returns the graph in which u < v are neighbours if isEdge says so.
func joined(n int32, isEdge func(u, v int32) bool) *csr.Graph {
	var edges [][2]int32
	for v := range n {
		for u := range v {
			if isEdge(u, v) {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return csr.FromEdges(int(n), edges)
}

// band joins each node to the next few.
func band(n, reach int32) *csr.Graph { return joined(n, func(u, v int32) bool { return v-u <= reach }) }

func TestTheMethodsAgreeBeyondBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		n, size := 20+random.Int32N(15), 3+random.IntN(4)
		g := joined(n, func(u, v int32) bool { return random.Int32N(2*n) > (u+v)/2 })
		listed, bundled := solved(t, g, size, inList), solved(t, g, size, inBundles)
		if !slices.Equal(listed.Members, bundled.Members) {
			t.Errorf("size %d: %v listed, and %v bundled", size, listed.Members, bundled.Members)
		}
	}
}

func TestKnownAnswers(t *testing.T) {
	choose := func(n, k int64) *big.Int { return new(big.Int).Binomial(n, k) }
	twice := func(n *big.Int) *big.Int { return n.Lsh(n, 1) }
	for name, test := range map[string]struct {
		graph       *csr.Graph
		size, nodes int
		cliques     *big.Int
	}{
		"a strip of triangles":      {band(2000, 2), 3, 2000, big.NewInt(1998)},
		"a wider strip":             {band(500, 4), 4, 500, big.NewInt(4*496 + 1)},
		"a complete graph":          {band(70, 69), 3, 70, choose(70, 3)},
		"nearly all of one at once": {band(70, 69), 69, 70, big.NewInt(70)},
		"a count past int64":        {band(200, 199), 100, 200, choose(200, 100)},
		"the largest size":          {band(260, 259), MaxSize, 260, choose(260, MaxSize)},
		"two that tie":              {joined(200, func(u, v int32) bool { return u/100 == v/100 }), 30, 200, twice(choose(100, 30))},
		"two that share a node":     {joined(199, func(u, v int32) bool { return v < 100 || u >= 99 }), 30, 199, twice(choose(100, 30))},
		// One more clique in 10²⁵ makes the whole denser than either half.
		"a lead that no float can see": {
			joined(200, func(u, v int32) bool { return u/100 == v/100 || u < 29 && v == 100 }),
			30, 200, new(big.Int).Add(twice(choose(100, 30)), big.NewInt(1)),
		},
	} {
		if d := solved(t, test.graph, test.size, nil); d.Cliques.Cmp(test.cliques) != 0 || len(d.Members) != test.nodes {
			t.Errorf("%s: got %d cliques on %d nodes", name, d.Cliques, len(d.Members))
		}
	}
}

// party joins all nodes but each one's partner, so that no two bundles can merge.
func party(n int32) *csr.Graph { return joined(n, func(u, v int32) bool { return u/2 != v/2 }) }

func TestTooManyCliquesAreAnError(t *testing.T) {
	if testing.Short() {
		t.Skip("uses up the allowance of a search")
	}
	for size, want := range map[int]string{5: "2.4e+09 5-cliques", 30: "to be counted"} {
		if _, err := Densest(t.Context(), party(200), size); !errors.Is(err, ErrLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("size %d: got %v", size, err)
		}
	}
}

func TestCancellingEndsTheSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	k, _ := findKernel(ctx, band(60, 20), 4)
	bundles, _ := k.bundles(ctx, maxBundled)
	cancel()
	_, errCount := Densest(ctx, party(60), 20)
	_, errListed := k.solveListed(ctx)
	_, errBundled := k.solveBundled(ctx, bundles)
	for _, err := range []error{errCount, errListed, errBundled} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestTheCheckerRejectsTampering(t *testing.T) {
	// Two strips of three triangles, and a lone triangle.
	g := csr.FromEdges(13, [][2]int32{
		{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}, {2, 4}, {3, 4},
		{5, 6}, {5, 7}, {6, 7}, {6, 8}, {7, 8}, {7, 9}, {8, 9},
		{10, 11}, {10, 12}, {11, 12},
	})
	type certificate = *answer.CliqueDensest
	claim := func(cliques int64, members ...int32) func(certificate) {
		return func(d certificate) { d.Members, d.Cliques = members, big.NewInt(cliques) }
	}
	for _, test := range []struct {
		method, want string // an empty method is both
		tamper       func(certificate)
	}{
		{"", "does not fit", func(d certificate) { d.Kernel++ }},
		{"", "does not fit", func(d certificate) { d.Order = d.Order[1:] }},
		{"", "does not fit", func(d certificate) { d.Size = 1 }},
		{"", "does not fit", claim(0, 1)},
		{"", "does not fit", claim(1)},
		{"", "repeated", func(d certificate) { d.Order[0] = d.Order[1] }},
		{"", "repeated", claim(1, 0, 0, 1)},
		{"", "have 6 cliques in the kernel, and not 7", func(d certificate) { d.Cliques.SetInt64(7) }},
		{"", "carries more than the density 2/4", claim(2, 0, 1, 2, 3)},
		{"", "might join", claim(3, 0, 1, 2, 3, 4)},
		{"", "carries more than the density 0/1", claim(0)},
		{"", "outside the kernel", func(d certificate) { d.Kernel = 0 }},

		{"listed", "does not fit", func(d certificate) { d.Listed.Unit = nil }},
		{"listed", "does not fit", func(d certificate) { d.Listed.Unit[0] = 0 }},
		{"listed", "does not fit", func(d certificate) { d.Listed.Unit[0] = 1 << 62 }},
		{"listed", "holders for too few", func(d certificate) { d.Listed.Holder = nil }},
		{"listed", "shares for too few", func(d certificate) { d.Listed.Shares = nil }},
		{"listed", "carries more", func(d certificate) { clear(d.Listed.Holder) }},
		{"listed", "make a whole", func(d certificate) { clear(d.Listed.Shares) }},
		{"listed", "make a whole", func(d certificate) { copy(d.Listed.Shares, []int64{1, 0, 0}) }},
		{"listed", "out of range", func(d certificate) { d.Listed.Shares[0] = -1 }},
		{"listed", "out of range", func(d certificate) { d.Listed.Shares[0] = 1 << 62 }},
		{"listed", "another unit", func(d certificate) {
			for v := range d.Listed.Unit {
				d.Listed.Unit[v] += int64(v)
			}
		}},

		{"bundled", "does not fit", func(d certificate) { d.Unit = nil }},
		{"bundled", "does not fit", func(d certificate) { d.Unit.SetInt64(0) }},
		{"bundled", "too few bundles", func(d certificate) { d.Loads = d.Loads[:len(d.Loads)-1] }},
		{"bundled", "carry less", func(d certificate) { clear(d.Loads) }},
		{"bundled", "carry less", func(d certificate) { d.Loads[0].Lsh(d.Unit, 1); d.Loads[1].SetInt64(-1) }},
		{"bundled", "carries more", func(d certificate) { d.Loads[0].Set(d.Unit) }},
	} {
		for name, solve := range methods {
			if test.method != "" && test.method != name {
				continue
			}
			d := solved(t, g, 3, solve)
			test.tamper(d)
			if err := verify.CliqueDensest(g, d); err == nil || !strings.Contains(err.Error(), test.want) {
				t.Errorf("%s: got %v, want %q", name, err, test.want)
			}
		}
	}
}

func TestNoNodeCarriesCliquesThatItIsNotIn(t *testing.T) {
	// The first bundle has all cliques of the first node. Its total stays the same.
	g := band(6, 5)
	d := solved(t, g, 3, inBundles)
	for i := range 5 {
		d.Loads[5].Add(&d.Loads[5], &d.Loads[i])
		d.Loads[i].SetInt64(0)
	}
	if err := verify.CliqueDensest(g, d); err == nil || !strings.Contains(err.Error(), "carry less") {
		t.Errorf("got %v", err)
	}
}
