// Package flowtest checks that a flow engine keeps the promises of
// [flow.Engine].
package flowtest

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/testing/brute"
)

// Run tests the engines that a constructor makes.
func Run(t *testing.T, newEngine func(peel.Kernel, flow.Weights) flow.Engine) {
	t.Run("every cut is a minimum cut", func(t *testing.T) {
		rapid.Check(t, func(rt *rapid.T) {
			p, _ := peel.Run(t.Context(), brute.Graph(rt, 9, true))
			kernel := p.Core(rapid.Int64Range(0, 3).Draw(rt, "core"))
			if kernel.Len() > 0 {
				q := problem{kernel, drawWeights(rt, p)}
				q.divide(t.Context(), rt, newEngine(kernel, q.weights), kernel.All(), nil, 3)
			}
		})
	})
	t.Run("a canceled solve stops", func(t *testing.T) {
		p, _ := peel.Run(t.Context(), csr.FromEdges(generate.Mesh(9, 9, 1)))
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := newEngine(p.Core(0), flow.Weights{}).Solve(ctx, p.Core(0).All(), 5, 2); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}

func drawWeights(rt *rapid.T, p *peel.Peeling) flow.Weights {
	perhaps := func(name string, count int, least, most int64) []int64 {
		if rapid.Bool().Draw(rt, "without "+name) {
			return nil
		}
		return rapid.SliceOfN(rapid.Int64Range(least, most), count, count).Draw(rt, name)
	}
	return flow.Weights{
		Arc:  perhaps("arc weights", len(p.Tail), 0, 4),
		Node: perhaps("node weights", len(p.Order), 1, 3),
		Own:  perhaps("own loads", len(p.Order), -3, 3),
	}
}

type problem struct {
	kernel  peel.Kernel
	weights flow.Weights
}

// divide solves a set at a random density, and goes on with both parts. The set
// carries its edges to the denser nodes.
func (q problem) divide(ctx context.Context, rt *rapid.T, engine flow.Engine, set, denser []int32, depth int) {
	wantWeight, wantSize := q.carried(set, denser)
	if weight, size := engine.Density(set); weight != wantWeight || size != wantSize {
		rt.Fatalf("%v carries %d/%d, want %d/%d", set, weight, size, wantWeight, wantSize)
	}
	if depth == 0 {
		return
	}
	b := wantSize * rapid.Int64Range(1, 2).Draw(rt, "scale")
	a := wantWeight*b/wantSize + rapid.Int64Range(-b, b).Draw(rt, "offset")
	overload := func(part []int32) int64 {
		weight, size := q.carried(part, denser)
		return weight*b - size*a
	}
	var most int64
	for bits := range 1 << len(set) {
		var part []int32
		for j, i := range set {
			if bits>>j&1 == 1 {
				part = append(part, i)
			}
		}
		most = max(most, overload(part))
	}
	dense, err := engine.Solve(ctx, set, a, b)
	if err != nil || overload(set[:dense]) != most || (dense == 0) != (most == 0) {
		rt.Fatalf("at %d/%d, %v of %v is overloaded by %d, want %d; %v", a, b, set[:dense], set, overload(set[:dense]), most, err)
	}
	if !slices.IsSorted(set[:dense]) || !slices.IsSorted(set[dense:]) {
		rt.Fatalf("the parts %v and %v do not ascend", set[:dense], set[dense:])
	}
	if dense > 0 {
		q.divide(ctx, rt, engine.Fork(), set[:dense], denser, depth-1)
	}
	if dense < len(set) {
		q.divide(ctx, rt, engine, set[dense:], slices.Concat(denser, set[:dense]), depth-1)
	}
}

// carried returns the weight that a part adds to the denser nodes, and its size.
func (q problem) carried(part, denser []int32) (weight, size int64) {
	for _, i := range part {
		size += flow.WeightAt(q.weights.Node, q.kernel.Node(i))
		if q.weights.Own != nil {
			weight += q.weights.Own[q.kernel.Node(i)]
		}
	}
	return weight + q.within(slices.Concat(part, denser)) - q.within(denser), size
}

func (q problem) within(nodes []int32) (weight int64) {
	for _, i := range nodes {
		begin, end := q.kernel.Arcs(i)
		for arc := begin; arc < end; arc++ {
			if slices.Contains(nodes, q.kernel.Row[q.kernel.Tail[arc]]-q.kernel.First) {
				weight += flow.WeightAt(q.weights.Arc, arc)
			}
		}
	}
	return weight
}
