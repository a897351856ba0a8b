package gdense

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/generate"
	"gdense.example/internal/testing/brute"
)

// drawPairs returns a graph as the oracles take it and as a caller has it: with
// options for its weights, or with parallel edges in their place.
func drawPairs(t *rapid.T) (answer.Pairs, graph.Undirected, []Option) {
	pairs := brute.Pairs(t, 1, 8)
	var edges [][2]int32
	var opts []Option
	if pairs.NodeWeights != nil {
		opts = append(opts, WithNodeWeights(func(n graph.Node) *big.Rat { return pairs.NodeWeights.At(int(n.ID())).Rat() }))
	}
	index := csr.NewIndex(pairs.Rows)
	weight := func(u, v int32) exact.Number {
		edge, _ := index.Between(u, v)
		return pairs.EdgeWeights.At(int(edge))
	}
	parallel := rapid.Bool().Draw(t, "parallel")
	for u, v := range pairs.Rows.Edges() {
		copies, whole := weight(u, v).Int64()
		parallel = parallel && whole && copies < 10
		edges = append(edges, slices.Repeat([][2]int32{{u, v}}, int(min(max(copies, 0), 10)))...)
	}
	if parallel {
		return pairs, listed(pairs.Rows.Order(), edges), opts
	}
	if pairs.EdgeWeights != nil {
		opts = append(opts, WithEdgeWeights(func(e graph.Edge) *big.Rat { return weight(int32(e.From().ID()), int32(e.To().ID())).Rat() }))
	}
	edges = nil
	for u, v := range pairs.Rows.Edges() {
		edges = append(edges, [2]int32{u, v})
	}
	return pairs, simpleOf(pairs.Rows.Order(), edges), opts
}

func TestGroupsAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pairs, g, opts := drawPairs(t)
		k := rapid.IntRange(1, 4).Draw(t, "k")
		groups := verified[*Groups](t)(DensestGroups(t.Context(), g, k, opts...))
		members, densities := brute.Groups(pairs)
		if len(groups.List()) != min(k, len(members)) {
			t.Fatalf("got %d groups, want the first %d of %v", len(groups.List()), k, members)
		}
		for i, group := range groups.List() {
			got := numbersOf(group.Members())
			if !slices.Equal(got, members[i]) || group.Density().Cmp(densities[i]) != 0 || groups.GroupOf(int64(got[0])) != i {
				t.Fatalf("group %d is %v with %v, want %v with %v", i, got, group.Density(), members[i], densities[i])
			}
			verified[*Subgraph](t)(group, nil)
		}
	})
}

func TestSeedsAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pairs, g, opts := drawPairs(t)
		seeds := rapid.SliceOfN(rapid.Int32Range(0, int32(pairs.Rows.Order()-1)), 1, 3).Draw(t, "seeds")
		for _, seed := range seeds {
			opts = append(opts, WithSeeds(int64(seed)))
		}
		d := verified[*Subgraph](t)(Densest(t.Context(), g, opts...))
		if score, members := brute.Around(pairs, seeds); d.Score().Cmp(score) != 0 || !slices.Equal(numbersOf(d.Members()), members) {
			t.Fatalf("got %v with %v, want %v with %v", d.Members(), d.Score(), members, score)
		}
	})
}

func TestSizesAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pairs, g, opts := drawPairs(t)
		sizes := answer.SizeRange{Min: rapid.IntRange(0, pairs.Rows.Order()).Draw(t, "least")}
		sizes.Max = rapid.IntRange(max(sizes.Min, 1), 10).Draw(t, "most")
		if sizes.Min > 0 {
			opts = append(opts, WithMinSize(sizes.Min))
		}
		if sizes.Max < 10 {
			opts = append(opts, WithMaxSize(sizes.Max))
		}
		want := brute.Sized(pairs, sizes)
		d := verified[*Subgraph](t)(Densest(t.Context(), g, opts...))
		if !d.Exact() || d.Density().Cmp(want) != 0 || d.Order() < sizes.Min || d.Order() > sizes.Max {
			t.Fatalf("got %v with %v, want %v", d.Members(), d.Density(), want)
		}
		groups := verified[*Groups](t)(DensestGroups(t.Context(), g, 3, opts...)).List()
		if want.Sign() > 0 && groups[0].Density().Cmp(want) != 0 {
			t.Fatalf("the first group has %v, want %v", groups[0].Density(), want)
		}
	})
}

func TestDampedHubsAgainstBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var edges [][2]int32
		for links := rapid.Uint32Range(0, 1<<20-1).Draw(t, "links"); links != 0; links &= links - 1 {
			link := int32(bits.TrailingZeros32(links))
			edges = append(edges, [2]int32{link / 4 * 2, link%4*2 + 1})
		}
		pairs := answer.Pairs{Rows: csr.FromEdges(9, edges), EdgeWeights: exact.NewList(len(edges))}
		edge := 0
		for u, v := range pairs.Rows.Edges() {
			weight, _ := exact.Float(1 / math.Log(5+float64(pairs.Rows.Degree(u*(u%2)+v*(v%2)))))
			pairs.EdgeWeights.Set(edge, weight)
			edge++
		}
		d := verified[*Subgraph](t)(Densest(t.Context(), simpleOf(9, edges), WithDampedHubs(isOdd)))
		if want := brute.Sized(pairs, answer.SizeRange{Max: 9}); !d.Exact() || d.Density().Cmp(want) != 0 {
			t.Fatalf("got %v, want %v", d.Density(), want)
		}
	})
}

func isOdd(n graph.Node) bool { return n.ID()%2 == 1 }

// soleGroup asks of what some groups left the question of which they are the top.
func soleGroup(t *testing.T, n int, edges [][2]int32, earlier []*Subgraph, opts []Option) *Subgraph {
	gone := make([]bool, n)
	for _, group := range earlier {
		for _, v := range group.members {
			gone[v] = true
		}
	}
	left := slices.DeleteFunc(slices.Clone(edges), func(e [2]int32) bool { return gone[e[0]] || gone[e[1]] })
	return verified[*Subgraph](t)(Densest(t.Context(), simpleOf(n, left), opts...))
}

// Small weights that look random. Some edges weigh 0.
var (
	weightsByEnds = WithEdgeWeights(func(e graph.Edge) *big.Rat { return big.NewRat((e.From().ID()^e.To().ID())%9, 1) })
	weightsByID   = WithNodeWeights(func(n graph.Node) *big.Rat { return big.NewRat(1+n.ID()%5, 1) })
)

// These graphs are large enough for bundles, floors and the layers' limits.
func TestEachGroupIsTheBestOfWhatWasLeft(t *testing.T) {
	for kind, opts := range map[string][]Option{
		"plain": nil, "weights": {weightsByEnds}, "node weights": {weightsByID}, "triangles": {WithCliques(3)}, "size": {weightsByEnds, WithMaxSize(500)},
	} {
		for _, shape := range []string{"roads", "hubs", "components", "small world"} {
			n, edges := shuffled(shape, 300, 1)
			groups := verified[*Groups](t)(DensestGroups(t.Context(), simpleOf(n, edges), 12, opts...)).List()
			for i, group := range groups {
				want := soleGroup(t, n, edges, groups[:i], opts)
				isPiece := kind == "size" || !slices.ContainsFunc(group.members, func(v int32) bool { return !slices.Contains(want.members, v) })
				if !isPiece || !group.Exact() || group.Density().Cmp(want.Density()) != 0 {
					t.Fatalf("%s, %s: group %d is %v with %v, want %v with %v", kind, shape, i, group.members, group.Density(), want.members, want.Density())
				}
			}
		}
	}
}

// A large graph's later groups go on from the search for the first.
func TestSizedGroupsOfALargeGraphKeepValidBounds(t *testing.T) {
	g := simpleOf(shuffled("hubs", 5000, 1))
	for _, sizes := range [][]Option{{WithMaxSize(12)}, {WithMinSize(12), WithMaxSize(12)}} {
		groups := verified[*Groups](t)(DensestGroups(t.Context(), g, 4, sizes...))
		if len(groups.List()) != 4 || groups.Exact() {
			t.Errorf("got %d groups, exact: %v", len(groups.List()), groups.Exact())
		}
	}
}

func TestGroupsFoundSoFarComeBackWithTheError(t *testing.T) {
	g := cliquesOf(7, 6, 5, 4, 3)
	for _, c := range []Conditions{{Top: 5}, {Top: 5, MaxSize: 9}, {Top: 5, Clique: 3}, {Top: 5, Directed: true}} {
		for _, found := range []int{0, 2} {
			ctx, cancel := context.WithCancel(t.Context())
			result, err := DensestUnder(ctx, g, c, WithProgress(func(p Progress) {
				if strings.HasPrefix(p.Phase, fmt.Sprintf("group %d ", found+1)) {
					cancel()
				}
			}))
			cancel()
			if !errors.Is(err, context.Canceled) || (result == nil) != (found == 0) {
				t.Fatalf("%+v: got %v and %v after %d groups", c, result, err, found)
			}
			if result != nil && verified[Result](t)(result, nil).Conditions().Top != found {
				t.Errorf("%+v: %d groups claim to be the top %d", c, found, result.Conditions().Top)
			}
		}
	}
}

// cliquesOf returns disjoint cliques of the given sizes.
func cliquesOf(sizes ...int32) graph.Undirected {
	var edges [][2]int32
	first := int32(0)
	for _, size := range sizes {
		for u := range size {
			for v := range u {
				edges = append(edges, [2]int32{first + u, first + v})
			}
		}
		first += size
	}
	return simpleOf(int(first), edges)
}

func TestGroupsUnderRoundedWeightsSayThatTheyAreApproximate(t *testing.T) {
	g := simpleOf(ringOf(300, 2, true))
	unrelated := WithEdgeWeights(func(e graph.Edge) *big.Rat { return big.NewRat(1<<40, 1<<40+e.From().ID()*e.To().ID()) })
	for name, option := range map[string]Option{"seeds": WithSeeds(5), "size": WithMaxSize(3)} {
		if verified[*Subgraph](t)(Densest(t.Context(), g, unrelated, option)).Exact() {
			t.Errorf("%s: exact", name)
		}
	}
	if verified[*Groups](t)(DensestGroups(t.Context(), g, 2, unrelated)).Exact() {
		t.Error("the groups are exact")
	}
}

func TestASmallGroupOfALargeGraphHasItsEdges(t *testing.T) {
	n, edges := ringOf(4000, 2, true)
	d := verified[*Subgraph](t)(Densest(t.Context(), listed(n, append(edges, [2]int32{9, 10})), WithSeeds(10)))
	whole := graph.LinesOf(d.Labelled().Lines(10, 9))
	lines := graph.LinesOf(d.Lines(10, 9))
	if d.Order() != 5 || d.Size() != 8 || len(lines) != 2 || lines[0].ID() != whole[0].ID() || lines[1].ID() != whole[1].ID() {
		t.Errorf("%d nodes and %d edges, with %v in place of %v", d.Order(), d.Size(), lines, whole)
	}
}

func TestEqualCliquesAreGroupsOfTheirOwn(t *testing.T) {
	for name, option := range map[string]Option{"plain": nil, "least": WithMinSize(3), "most": WithMaxSize(20), "triangles": WithCliques(3)} {
		var sizes []int
		for _, group := range verified[*Groups](t)(DensestGroups(t.Context(), cliquesOf(4, 5, 5, 1), 9, option)).List() {
			sizes = append(sizes, group.Order())
		}
		if !slices.Equal(sizes, []int{5, 5, 4}) {
			t.Errorf("%s: the groups have %v nodes", name, sizes)
		}
	}
}

func TestVerifyRejectsTamperedGroups(t *testing.T) {
	for name, tamper := range map[string]func(*Groups){
		"a node fewer": func(g *Groups) { g.list[1].answer.Members = g.list[1].answer.Members[1:] },
		"a node more":  func(g *Groups) { g.list[2].answer.Members = append(g.list[2].answer.Members, 14) },
		"density":      func(g *Groups) { g.list[2].answer.Lower = big.NewRat(2, 1) },
		"order":        func(g *Groups) { g.list[0], g.list[2] = g.list[2], g.list[0] },
		"twice":        func(g *Groups) { g.list[1] = g.list[0] },
		"last missing": func(g *Groups) { g.list = g.list[:2] },
	} {
		for _, option := range []Option{nil, WithMaxSize(5)} {
			groups := verified[*Groups](t)(DensestGroups(t.Context(), cliquesOf(4, 5, 5, 1), 4, option))
			tamper(groups)
			if !errors.Is(groups.Verify(), ErrVerify) {
				t.Errorf("%s: accepted", name)
			}
		}
	}
	for name, option := range map[string]Option{"seeds": WithSeeds(0), "fitting size": WithMaxSize(20), "size": WithMaxSize(3), "least": WithMinSize(12)} {
		d := verified[*Subgraph](t)(Densest(t.Context(), cliquesOf(4, 5, 5, 1), option))
		d.answer.Members = d.answer.Members[1:]
		if !errors.Is(d.Verify(), ErrVerify) {
			t.Errorf("%s: accepted a node fewer", name)
		}
	}
}

func TestGroupOptionsAreRefusedWithAReason(t *testing.T) {
	g := cliquesOf(3)
	densest := func(opts ...Option) error { _, err := Densest(t.Context(), g, opts...); return err }
	groups := func(k int, opts ...Option) error { _, err := DensestGroups(t.Context(), g, k, opts...); return err }
	_, layers := Decompose(t.Context(), g, WithMaxSize(2))
	for want, err := range map[string]error{
		"the seed 9 is not a node":         densest(WithSeeds(9)),
		"the list of seeds is empty":       densest(WithSeeds()),
		"WithMaxSize is given 0":           densest(WithMaxSize(0)),
		"at least 3 nodes and at most 2":   densest(WithMinSize(3), WithMaxSize(2)),
		"since the graph has 3":            densest(WithMinSize(4)),
		"WithSeeds and WithMinSize do not": densest(WithSeeds(0), WithMinSize(2)),
		"proves only the plain":            densest(WithSeeds(0), WithCertificate()),
		"find only the plain":              densest(WithMinSize(2), WithMethod(Greedy)),
		"tells the targets is nil":         densest(WithDampedHubs(nil)),
		"between 0 and 2 does not join":    densest(WithDampedHubs(isOdd)),
		"have no neighbour in common":      densest(WithDampedHubs(isOdd), WithDampedBridges()),
		"DensestGroups is given 0":         groups(0),
		"only the first group could hold":  groups(2, WithSeeds(0)),
		"Decompose takes no WithMaxSize":   layers,
	} {
		if !errors.Is(err, ErrOption) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestGroupsKnowTheirConditions(t *testing.T) {
	g := simpleOf(ringOf(12, 1, true))
	if got := verified[*Subgraph](t)(Densest(t.Context(), g, WithSeeds(10, 2), WithSeeds(2))).Conditions(); got != (Conditions{Seeds: "2 10"}) {
		t.Errorf("got %+v", got)
	}
	got := verified[*Groups](t)(DensestGroups(t.Context(), g, 2, WithMinSize(3), WithMaxSize(4), WithDampedHubs(isOdd))).Conditions()
	if got != (Conditions{Top: 2, MinSize: 3, MaxSize: 4, DampHubs: true, Weight: "gd_edge_weight"}) {
		t.Errorf("got %+v", got)
	}
}

func TestGroupsStopAtEveryReportOfProgress(t *testing.T) {
	g := listed(generate.Random(24, 90, 1))
	for name, ask := range map[string]func(context.Context, Option) (Result, error){
		"top":    func(ctx context.Context, o Option) (Result, error) { return DensestGroups(ctx, g, 2, o) },
		"around": func(ctx context.Context, o Option) (Result, error) { return Densest(ctx, g, WithSeeds(3), o) },
		"size":   func(ctx context.Context, o Option) (Result, error) { return Densest(ctx, g, WithMaxSize(8), o) },
	} {
		reports := 0
		verified[Result](t)(ask(t.Context(), WithProgress(func(Progress) { reports++ })))
		if reports < 2 {
			t.Errorf("%s: %d reports", name, reports)
		}
		for left := range reports {
			ctx, cancel := context.WithCancel(t.Context())
			_, err := ask(ctx, WithProgress(func(Progress) {
				if left == 0 {
					cancel()
				}
				left--
			}))
			cancel()
			if !errors.Is(err, context.Canceled) {
				t.Errorf("%s: got %v", name, err)
			}
		}
	}
}
