package density_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/density"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// drawProblem draws a multigraph, or a simple graph with weights that may be
// zero, tied or as large as the solver allows.
func drawProblem(t *testing.T, rt *rapid.T) (*csr.Graph, *peel.Peeling, *answer.Weights, density.Weights) {
	weighted := rapid.Bool().Draw(rt, "weighted")
	g := brute.Graph(rt, 9, !weighted)
	p, _ := peel.Run(t.Context(), g)
	if !weighted {
		return g, p, nil, density.Weights{}
	}
	limits := rapid.SampledFrom([][2]int64{{2, 1}, {5, 3}, {1 << 53, 1}, {1 << 30, 1 << 23}}).Draw(rt, "limits")
	w := &answer.Weights{
		Edge: rapid.SliceOfN(rapid.Int64Range(0, limits[0]), g.Size(), g.Size()).Draw(rt, "edge weights"),
		Node: rapid.SliceOfN(rapid.Int64Range(1, limits[1]), g.Order(), g.Order()).Draw(rt, "node weights"),
	}
	return g, p, w, weightsOf(g, p, w)
}

// weightsOf orders the weights of g for its peeling.
func weightsOf(g *csr.Graph, p *peel.Peeling, weights *answer.Weights) density.Weights {
	byArc := make([]int64, g.Size())
	for arc, edge := range csr.NewIndex(g).EdgesOf(&p.Oriented) {
		byArc[arc] = weights.Edge[edge]
	}
	return density.Weights{Arc: byArc, Node: weights.Node}
}

func TestDensestMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g, p, weights, byArc := drawProblem(t, rt)
		d, err := density.DensestOn(t.Context(), rapid.IntRange(0, len(density.Engines)-1).Draw(rt, "engine"), p, byArc)
		if err != nil {
			rt.Fatal(err)
		}
		if want, members := brute.Densest(g, weights); d.Lower.Cmp(want) != 0 || !slices.Equal(d.Members, members) {
			rt.Fatalf("got %v on %v, want %v on %v", d.Lower, d.Members, want, members)
		}
		if err := verify.Densest(g, weights, d); err != nil {
			rt.Fatal(err)
		}
	})
}

func TestLayersMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		g, p, weights, byArc := drawProblem(t, rt)
		l, err := density.LayersOn(t.Context(), rapid.IntRange(0, len(density.Engines)-1).Draw(rt, "engine"), p, byArc)
		if err != nil {
			rt.Fatal(err)
		}
		layer, densities := brute.Layers(g, weights)
		if !slices.Equal(l.Layer, layer) || !slices.EqualFunc(l.Density, densities, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 }) {
			rt.Fatalf("got %v with %v, want %v with %v", l.Layer, l.Density, layer, densities)
		}
		if err := verify.Layers(g, weights, l); err != nil {
			rt.Fatal(err)
		}
	})
}

// Small graphs reach neither the levelling nor the renumbering.
func TestLargeKernelsVerify(t *testing.T) {
	for name, g := range map[string]*csr.Graph{
		"levelled":            csr.FromEdges(generate.Random(80_000, 400_000, 1)),
		"too sparse to level": csr.FromEdges(generate.Random(120_000, 200_000, 1)),
		"renumbered":          csr.FromEdges(generate.Mesh(200, 200, 1)),
	} {
		t.Run(name, func(t *testing.T) {
			p, _ := peel.Run(t.Context(), g)
			d, err := density.Densest(t.Context(), p, density.Weights{})
			if err != nil {
				t.Fatal(err)
			}
			l, err := density.Layers(t.Context(), p, density.Weights{})
			if err == nil {
				err = errors.Join(verify.Densest(g, nil, d), verify.Layers(g, nil, l))
			}
			if err != nil {
				t.Fatal(err)
			}
		})
	}
}
