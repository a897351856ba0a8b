package weighted_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/solve/weighted"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// solved returns both answers, once they have been verified.
func solved(t rapid.TB, g *answer.WeightedGraph) (*answer.Densest, *answer.Layers) {
	t.Helper()
	d, errDensest := weighted.Densest(context.Background(), g)
	l, errLayers := weighted.Layers(context.Background(), g)
	if err := errors.Join(errDensest, errLayers); err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(verify.WeightedDensest(g, d), verify.WeightedLayers(g, l)); err != nil || !d.Exact {
		t.Fatalf("exact is %t: %v", d.Exact, err)
	}
	return d, l
}

func TestAnswersMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := brute.WeightedGraph(t, 6)
		d, l := solved(t, g)
		want := brute.NodeDensities(g)
		highest := slices.MaxFunc(append(want, new(big.Rat)), (*big.Rat).Cmp)
		var members []int32
		for v, density := range want {
			if got := l.Density[l.Layer[v]]; got.Cmp(density) != 0 {
				t.Fatalf("node %d has the density %v, want %v", v, got, density)
			}
			if density.Cmp(highest) == 0 && highest.Sign() > 0 {
				members = append(members, int32(v))
			}
		}
		if d.Lower.Cmp(highest) != 0 || !slices.Equal(d.Members, members) {
			t.Fatalf("got %v on %v, want %v on %v", d.Lower, d.Members, highest, members)
		}
	})
}

func TestLargerGraphsVerify(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { solved(t, brute.WeightedGraph(t, 20)) })
}

func grid(width, height int32) (g *answer.WeightedGraph) {
	g = &answer.WeightedGraph{Order: int(width * height)}
	for v := range width * height {
		if v%width > 0 {
			g.Edges = append(g.Edges, [2]int32{v - 1, v})
		}
		if v >= width {
			g.Edges = append(g.Edges, [2]int32{v - width, v})
		}
	}
	return g
}

// skewed returns a random graph in which the low nodes have the most edges.
func skewed(nodes, records int) *answer.WeightedGraph {
	random, edges := rand.New(rand.NewPCG(1, 2)), make([][2]int32, records)
	for i := range edges {
		edges[i] = [2]int32{random.Int32N(random.Int32N(int32(nodes)) + 1), random.Int32N(random.Int32N(int32(nodes)) + 1)}
	}
	rows, _, _ := csr.Build(context.Background(), nodes, edges, false)
	return weighted.FromRows(rows, nil, nil)
}

// distributions are the kinds of weights that data have, and one of near ties.
var distributions = map[string]func(*rand.Rand) float64{
	"counts":    func(r *rand.Rand) float64 { return float64(1 + r.IntN(5)) },
	"floats":    func(r *rand.Rand) float64 { return 1 - r.Float64() },
	"p-values":  func(r *rand.Rand) float64 { return math.Pow(1-r.Float64(), 12) },
	"near ties": func(r *rand.Rand) float64 { return 1 + float64(r.IntN(3))*0x1p-52 },
}

func drawn(count int, distribution string) *exact.List {
	random, weights := rand.New(rand.NewPCG(3, uint64(count))), exact.NewList(count)
	for i := range count {
		w, _ := exact.Float(distributions[distribution](random))
		weights.Set(i, w)
	}
	return weights
}

// A path stalls the first engine, so that the wide one starts from the second's split.
func TestShapesVerify(t *testing.T) {
	shapes := map[string]*answer.WeightedGraph{"path": grid(3000, 1), "ladder": grid(1500, 2), "grid": grid(40, 40), "skewed": skewed(1000, 8000)}
	for shape, g := range shapes {
		for distribution := range distributions {
			for _, onNodes := range []bool{false, true} {
				t.Run(fmt.Sprint(shape, "/", distribution, "/nodes=", onNodes), func(t *testing.T) {
					g.EdgeWeights, g.NodeWeights = drawn(len(g.Edges), distribution), nil
					if onNodes {
						g.NodeWeights = drawn(g.Order, distribution)
					}
					solved(t, g)
				})
			}
		}
	}
}

// Beside one far larger weight, the others all round to the same least integer.
func TestOutliersVerify(t *testing.T) {
	for name, onNodes := range map[string]bool{"heavy edges": false, "heavy nodes": true} {
		t.Run(name, func(t *testing.T) {
			g := grid(400, 10)
			g.EdgeWeights, g.NodeWeights = drawn(len(g.Edges), "near ties"), drawn(g.Order, "near ties")
			list := g.EdgeWeights
			if onNodes {
				list = g.NodeWeights
			}
			list.Set(0, exact.Decimal(1, 60))
			list.Set(900, exact.Decimal(1, 30))
			solved(t, g)
		})
	}
}

func TestAGraphOfSeveralShardsVerifies(t *testing.T) {
	g := skewed(3000, 150_000)
	g.EdgeWeights = drawn(len(g.Edges), "floats")
	solved(t, g)
}

func TestCombine(t *testing.T) {
	g := &answer.WeightedGraph{Order: 4, Edges: [][2]int32{{0, 1}, {2, 2}, {1, 0}, {1, 2}, {2, 1}, {0, 1}, {3, 2}, {2, 2}}, EdgeWeights: exact.Ints([]int64{2, 0, 5, 3, 3, 4, 1, 0})}
	tests := []struct {
		name      string
		add       bool
		disputed  map[int32]bool
		want      string
		conflicts int
	}{
		{"the largest", false, nil, "50030010", 1},
		{"the sum", true, nil, "110060010", 0},
		{"disputed edges", false, map[int32]bool{1: true, 2: true, 6: true}, "50030010", 2},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			weights, conflicts := weighted.Combine(g, test.add, test.disputed)
			var got string
			for i := range weights.Len() {
				got += weights.At(i).String()
			}
			if got != test.want || conflicts != test.conflicts {
				t.Errorf("got %s with %d conflicts", got, conflicts)
			}
		})
	}
}

func TestOnlyUnrelatedFractionsAreShortened(t *testing.T) {
	for last, wantExact := range map[int]bool{5000: true, 6000: false} {
		g := grid(int32(last+1), 1)
		g.EdgeWeights = exact.NewList(last)
		for i := range last {
			g.EdgeWeights.Set(i, exact.Rat(big.NewRat(1, int64(i+1))))
		}
		short, stretch := weighted.Shorten(g)
		if (stretch == nil) != wantExact || (short == g) != wantExact || short.EdgeWeights.At(2).Cmp(g.EdgeWeights.At(2)) > 0 {
			t.Errorf("up to 1/%d, a third becomes %v and the stretch is %v", last, short.EdgeWeights.At(2), stretch)
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, errDensest := weighted.Densest(ctx, grid(3, 3))
	_, errLayers := weighted.Layers(ctx, grid(3, 3))
	if !errors.Is(errDensest, context.Canceled) || !errors.Is(errLayers, context.Canceled) {
		t.Errorf("got %v and %v", errDensest, errLayers)
	}
}
