package gdense

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"gdense.example/adapters"
	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/testing/brute"
)

// withWeightsOf returns the graph of a list, and the options that give it its weights.
func withWeightsOf(g *answer.WeightedGraph) (graph.Undirected, []Option) {
	edge := map[[2]int64]*big.Rat{}
	for i, e := range g.Edges {
		edge[[2]int64{int64(e[0]), int64(e[1])}] = g.EdgeWeights.At(i).Rat()
		edge[[2]int64{int64(e[1]), int64(e[0])}] = g.EdgeWeights.At(i).Rat()
	}
	return simpleOf(g.Order, g.Edges), []Option{
		WithEdgeWeights(func(e graph.Edge) *big.Rat { return edge[[2]int64{e.From().ID(), e.To().ID()}] }),
		WithNodeWeights(func(n graph.Node) *big.Rat { return g.NodeWeights.At(int(n.ID())).Rat() }),
	}
}

// checkDensities holds the bounds of both questions against brute force.
func checkDensities(t *rapid.T, list *answer.WeightedGraph, wantExact bool) {
	g, opts := withWeightsOf(list)
	want := brute.NodeDensities(list)
	holds := func(exact bool, lower, want, upper *big.Rat) {
		near := new(big.Rat).Mul(lower, big.NewRat(1e14+1, 1e14))
		if exact != wantExact || lower.Cmp(want) > 0 || upper.Cmp(want) < 0 || upper.Cmp(near) > 0 || exact && lower.Cmp(upper) != 0 {
			t.Fatalf("exact is %t and the bounds are %v and %v, for %v", exact, lower, upper, want)
		}
	}
	d := verified[*Decomposition](t)(Decompose(t.Context(), g, opts...))
	for v, density := range want {
		lower, upper := d.Layers()[d.LayerOf(int64(v))].Bounds()
		holds(d.Exact(), lower, density, upper)
	}
	s := verified[*Subgraph](t)(Densest(t.Context(), g, opts...))
	lower, upper := s.Bounds()
	holds(s.Exact(), lower, slices.MaxFunc(append(want, new(big.Rat)), (*big.Rat).Cmp), upper)
}

func TestWeightedAnswersAreExact(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkDensities(t, brute.WeightedGraph(t, 5), true) })
}

// pastTheLimit returns a fraction near a whole number whose denominator alone is too long.
func pastTheLimit(near int64) *big.Rat {
	tiny := new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Exp(big.NewInt(3), big.NewInt(5200), nil))
	return tiny.Add(tiny, big.NewRat(near, 1))
}

func TestFractionsPastTheLimitGetCloseBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := &answer.WeightedGraph{Order: 3, Edges: [][2]int32{{0, 1}, {1, 2}}, EdgeWeights: exact.Ints([]int64{3, 1}), NodeWeights: exact.Ints([]int64{1, 2, 1})}
		list := rapid.SampledFrom([]*exact.List{g.EdgeWeights, g.NodeWeights}).Draw(t, "list")
		list.Set(rapid.IntRange(0, 1).Draw(t, "place"), exact.Rat(pastTheLimit(rapid.Int64Range(0, 9).Draw(t, "near"))))
		checkDensities(t, g, false)
	})
}

func weightedPath(weights ...float64) *simple.WeightedUndirectedGraph {
	g := simple.NewWeightedUndirectedGraph(0, 0)
	for i, w := range weights {
		g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(i), T: simple.Node(i + 1), W: w})
	}
	return g
}

func TestWeights(t *testing.T) {
	repeats := multi.NewWeightedUndirectedGraph()
	for _, w := range []float64{2, 5, 4} {
		repeats.SetWeightedLine(repeats.NewWeightedLine(multi.Node(0), multi.Node(1), w))
	}
	counted, _ := adapters.FromGonum(repeats, adapters.Multi())
	tests := []struct {
		name      string
		g         graph.Undirected
		option    Option
		want      string
		conflicts int
	}{
		{"ignored unless asked for", weightedPath(9, 1), nil, "2/3", 0},
		{"decimals", weightedPath(0.1, 0.2, 0.05), WithWeights(), "1/10", 0},
		{"a common factor", weightedPath(3e300, 1e300), WithWeights(), "15" + strings.Repeat("0", 299) + "/1", 0},
		{"far apart", weightedPath(1, 1e-30, 1), WithWeights(), "2" + strings.Repeat("0", 29) + "1/4" + strings.Repeat("0", 30), 0},
		{"all zero", weightedPath(0, 0), WithWeights(), "0/1", 0},
		{"the largest integer", weightedPath(1), WithEdgeWeights(func(graph.Edge) int64 { return math.MaxInt64 }), "9223372036854775807/2", 0},
		{"the largest repeat", repeats, WithWeights(), "5/2", 1},
		{"the sum of repeats", counted, WithWeights(), "11/2", 0},
		{"node weights alone", counted, WithNodeWeights(func(graph.Node) int { return 5 }), "3/10", 0},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			s := verified[*Subgraph](t)(Densest(t.Context(), test.g, test.option))
			if got := s.Density().String(); got != test.want || !s.Exact() || s.WeightConflicts() != test.conflicts {
				t.Errorf("density %s, exact %t, %d conflicts", got, s.Exact(), s.WeightConflicts())
			}
		})
	}
}

func TestRoundedWeightsGiveNoExactLabel(t *testing.T) {
	s := verified[*Subgraph](t)(Densest(t.Context(), weightedPath(1), WithEdgeWeights(func(graph.Edge) *big.Rat { return pastTheLimit(1) })))
	if got := s.Attributes(); fmt.Sprint(got) != "[{gd_version 1} {gd_weight gd_edge_weight} {gd_approximate true}]" {
		t.Errorf("the labels are %v", got)
	}
}

func TestBadWeightsAreNamed(t *testing.T) {
	tests := []struct {
		g      graph.Undirected
		option Option
		want   string
	}{
		{weightedPath(1, -2), WithWeights(), "between 1 and 2 has the weight -2"},
		{weightedPath(math.NaN()), WithWeights(), "between 0 and 1 has the weight NaN"},
		{weightedPath(math.Inf(1)), WithWeights(), "has the weight +Inf"},
		{simpleOf(2, [][2]int32{{0, 1}}), WithWeights(), "has no weight"},
		{weightedPath(1), WithEdgeWeights(func(graph.Edge) *big.Rat { return nil }), "has no weight"},
		{weightedPath(1), WithEdgeWeights[int](nil), "has no weight"},
		{weightedPath(1), WithNodeWeights(func(n graph.Node) int64 { return 1 - n.ID() }), "node 1 has the weight 0"},
	}
	for _, test := range tests {
		if _, err := Densest(t.Context(), test.g, test.option); !errors.Is(err, ErrWeight) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error with %q", err, test.want)
		}
	}
	if _, err := Analyze(t.Context(), weightedPath(1), WithWeights()); !errors.Is(err, ErrOption) || !strings.Contains(err.Error(), "NP-hard") {
		t.Errorf("Analyze with weights gives %v", err)
	}
}

func TestAResultKeepsItsWeights(t *testing.T) {
	first := verified[*Subgraph](t)(Densest(t.Context(), weightedPath(7, 5), WithWeights()))
	if again := verified[*Subgraph](t)(Densest(t.Context(), first, WithWeights())); again.Density().String() != "4/1" {
		t.Errorf("its density is %v", again.Density())
	}
}
