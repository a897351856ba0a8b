package gdense_test

import (
	"bytes"
	"errors"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"gdense.example/adapters"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/graphml"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

// verifyEverywhere checks a result, and the file that it is marshalled to.
func verifyEverywhere(t *testing.T, result interface {
	gdense.Result
	graph.Graph
}) {
	t.Helper()
	text, err := graphml.Marshal(result, "", "", "")
	if err = errors.Join(err, result.Verify()); err != nil {
		t.Fatal(err)
	}
	doc, err := graphfile.Read(t.Context(), bytes.NewReader(text), "", graphfile.ReadOptions{})
	if err == nil {
		_, err = label.Verify(t.Context(), doc)
	}
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
}

func TestDampedBridgesMatchTheMatrix(t *testing.T) {
	const n = 9
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		g, matrix := multi.NewWeightedUndirectedGraph(), mat.NewSymDense(n, nil)
		for range 25 {
			if u, v, w := random.IntN(n), random.IntN(n), float64(random.IntN(8))/4; u != v {
				g.SetWeightedLine(g.NewWeightedLine(multi.Node(u), multi.Node(v), w))
				matrix.SetSym(u, v, matrix.At(u, v)+w)
			}
		}
		rows := make([]*mat.VecDense, n)
		for v := range rows {
			row := mat.Row(nil, v, matrix)
			row[v] = slices.Max(row)
			rows[v] = mat.NewVecDense(n, row)
		}
		d, err := gdense.Densest(t.Context(), g, gdense.WithMulti(), gdense.WithWeights(), gdense.WithDampedBridges())
		if err != nil {
			t.Fatal(err)
		}
		verifyEverywhere(t, d)
		var best float64
		for set := uint(1); set < 1<<n; set++ {
			var weight float64
			for u := range n {
				for v := range u {
					if dot := mat.Dot(rows[u], rows[v]); set>>u&(set>>v)&1 == 1 && dot > 0 {
						weight += matrix.At(u, v) * dot * dot / mat.Dot(rows[u], rows[u]) / mat.Dot(rows[v], rows[v])
					}
				}
			}
			best = max(best, weight/float64(bits.OnesCount(set)))
		}
		if got, _ := d.Density().Float64(); !d.Exact() || math.Abs(got-best) > 1e-10 {
			t.Fatalf("got the density %v (exact: %v), want %v", got, d.Exact(), best)
		}
	}
}

func TestDirectedWeights(t *testing.T) {
	g := multi.NewWeightedDirectedGraph()
	for _, arc := range [][3]int64{{0, 1, 5}, {0, 1, 4}, {1, 0, 2}, {2, 3, 6}, {4, 5, 0}, {3, 3, 99}} {
		g.SetWeightedLine(g.NewWeightedLine(multi.Node(arc[0]), multi.Node(arc[1]), float64(arc[2])))
	}
	for _, c := range []struct {
		name      string
		option    gdense.Option
		squares   []string
		conflicts int
	}{
		{"the largest repeat", nil, []string{"36", "25"}, 1},
		{"the sum of repeats", gdense.WithMulti(), []string{"81", "36"}, 0},
	} {
		groups, err := gdense.DensestDirectedGroups(t.Context(), g, 5, gdense.WithWeights(), c.option)
		if err != nil {
			t.Fatal(err)
		}
		verifyEverywhere(t, groups)
		var squares []string
		for _, group := range groups.List() {
			squares = append(squares, group.SquaredDensity().RatString())
		}
		if !slices.Equal(squares, c.squares) || groups.WeightConflicts() != c.conflicts {
			t.Errorf("%s: got %v with %d conflicts", c.name, squares, groups.WeightConflicts())
		}
	}
}

func TestDirectedWeightsOfUndirectedEdges(t *testing.T) {
	g := simple.NewUndirectedGraph()
	g.SetEdge(g.NewEdge(simple.Node(0), simple.Node(1)))
	d, err := gdense.DensestDirected(t.Context(), g, gdense.WithEdgeWeights(func(graph.Edge) *big.Rat { return big.NewRat(1, 3) }))
	if err != nil || d.SquaredDensity().RatString() != "1/9" {
		t.Fatalf("got %v, %v", d, err)
	}
	verifyEverywhere(t, d)
}

func TestDirectedWeightsNeedBothArcs(t *testing.T) {
	g := simple.NewWeightedDirectedGraph(0, 0)
	g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(0), simple.Node(1), 1))
	g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(1), simple.Node(0), 2))
	merged, err := adapters.FromGonum(g)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := gdense.DensestDirected(t.Context(), merged, gdense.WithWeights()); !errors.Is(err, gdense.ErrGraph) {
		t.Errorf("got %v", err)
	}
}
